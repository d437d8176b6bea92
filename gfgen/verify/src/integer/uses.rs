//! How a program uses each of its terms. That guides which variables are made for it, and is not trusted.

use foldhash::HashSet;

use crate::term::{Op, Program, Term};

pub struct Uses {
    /// Whether some operation needs a term's value. Its other users then take that too, and so share its carry.
    pub is_needed: Vec<bool>,
    pub is_carried: Vec<bool>,
    pub is_factor: Vec<bool>,
}

impl Uses {
    pub fn new(program: &Program) -> Self {
        let is_carried = carried(program);
        Self { is_needed: needed(program, &is_carried), is_carried, is_factor: factors(program) }
    }
}

/// The terms whose value some operation needs, rather than only their class modulo 2^width.
fn needed(program: &Program, is_carried: &[bool]) -> Vec<bool> {
    let mut is_needed = is_carried.to_vec();
    for node in &program.nodes {
        match node.op {
            Op::Add(..) | Op::Sub(..) | Op::Mul(..) | Op::ShiftLeft(..) | Op::Extract(_, 0) => {}
            Op::And(..) | Op::Xor(..) => {}
            Op::Concat { low, .. } => is_needed[low.index()] = true,
            op => op.operands().for_each(|operand| is_needed[operand.index()] = true),
        }
    }
    // The low part of a word shares its variables with the high part.
    for (i, node) in program.nodes.iter().enumerate() {
        if let Op::Extract(whole, 0) = node.op {
            is_needed[i] |= is_needed[whole.index()];
        }
    }
    is_needed
}

/// The sums and differences whose carry the program looks at.
fn carried(program: &Program) -> Vec<bool> {
    let mut steps = HashSet::default();
    for node in &program.nodes {
        if let Op::Carry(a, b, c) | Op::Borrow(a, b, c) = node.op {
            let is_sum = matches!(node.op, Op::Carry(..));
            let mut operands = vec![a, b, c];
            operands.retain(|&operand| program.node(operand).constant() != Some(0));
            operands.sort();
            steps.insert((is_sum, operands));
        }
    }
    let is_carried = |term: Term| {
        let op = program.node(term).op;
        let (Op::Add(x, y) | Op::Sub(x, y)) = op else { return false };
        let mut readings = vec![vec![x, y]];
        for (inner, c) in [(x, y), (y, x)] {
            if let Op::Add(a, b) | Op::Sub(a, b) = program.node(inner).op {
                readings.push(vec![a, b, c]);
            }
        }
        readings.into_iter().any(|mut operands| {
            operands.retain(|&operand| program.node(operand).constant() != Some(0));
            operands.sort();
            steps.contains(&(matches!(op, Op::Add(..)), operands))
        })
    };
    program.terms().map(is_carried).collect()
}

/// The terms that are multiplied by another that is not constant, perhaps after they are widened.
fn factors(program: &Program) -> Vec<bool> {
    let mut is_factor = vec![false; program.nodes.len()];
    for term in program.terms().rev() {
        match program.node(term).op {
            Op::Mul(a, b) if program.node(b).constant().is_none() => {
                is_factor[a.index()] = true;
                is_factor[b.index()] = true;
            }
            Op::Concat { low, .. } => is_factor[low.index()] |= is_factor[term.index()],
            _ => {}
        }
    }
    is_factor
}
