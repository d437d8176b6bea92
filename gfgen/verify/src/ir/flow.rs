//! Where the two sides of a branch meet again.

use super::instructions::{Block, Exit};

fn successors(block: &Block) -> Vec<usize> {
    match &block.exit {
        Exit::Return(_) | Exit::Unreachable => Vec::new(),
        Exit::Jump(target) => vec![*target],
        Exit::Switch { cases, otherwise, .. } => {
            cases.iter().map(|&(_, target)| target).chain([*otherwise]).collect()
        }
    }
}

/// Sets `is_doomed`, and `join` to each block's immediate post-dominator among the paths that return.
/// This is the iteration of Cooper, Harvey and Kennedy, on the reversed graph.
pub fn find_joins(blocks: &mut [Block]) {
    // One more node stands for the return.
    let end = blocks.len();
    let mut after = Vec::new();
    let mut before = vec![Vec::new(); end + 1];
    for (i, block) in blocks.iter().enumerate() {
        let targets =
            if matches!(block.exit, Exit::Return(_)) { vec![end] } else { successors(block) };
        for &target in &targets {
            before[target].push(i);
        }
        after.push(targets);
    }
    let order = postorder(&before, end);
    let mut rank = vec![0; end + 1];
    for (place, &node) in order.iter().enumerate() {
        rank[node] = place;
    }

    let mut joins = vec![None; end + 1];
    joins[end] = Some(end);
    let mut is_settled = false;
    while !is_settled {
        is_settled = true;
        for &node in order.iter().rev().skip(1) {
            let reached = after[node].iter().copied().filter(|&next| joins[next].is_some());
            let join = reached.reduce(|mut a, mut b| {
                while a != b {
                    let lower = if rank[a] < rank[b] { &mut a } else { &mut b };
                    *lower = joins[*lower].unwrap_or(end);
                }
                a
            });
            is_settled &= joins[node] == join;
            joins[node] = join;
        }
    }
    for (block, join) in blocks.iter_mut().zip(joins) {
        block.is_doomed = join.is_none();
        block.join = join.filter(|&join| join != end);
    }
}

/// The nodes that `root` reaches, each after those that it leads to.
fn postorder(edges: &[Vec<usize>], root: usize) -> Vec<usize> {
    let mut order = Vec::new();
    let mut is_seen = vec![false; edges.len()];
    let mut stack = vec![(root, edges[root].iter())];
    while let Some((node, rest)) = stack.last_mut() {
        match rest.find(|&&next| !is_seen[next]) {
            Some(&next) => {
                is_seen[next] = true;
                stack.push((next, edges[next].iter()));
            }
            None => {
                order.push(*node);
                stack.pop();
            }
        }
    }
    order
}
