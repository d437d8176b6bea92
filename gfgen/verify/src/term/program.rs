//! The terms that one run of a function depends on, apart from all others.

use super::graph::Graph;
use super::{Node, Op, Term};

/// Two runs that compute the same in the same way give equal programs.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Program {
    pub nodes: Vec<Node>,
    pub tables: Vec<Vec<Term>>,
    /// The words of the result, low first.
    pub outputs: Vec<Term>,
    /// Flags, each of which is set where the code panics or is undefined.
    pub faults: Vec<Term>,
    /// The limbs of numbers that functions returned. One that is a residue can shorten a proof, but none is trusted.
    pub hints: Vec<Vec<Term>>,
}

impl Graph {
    pub fn program(&self, outputs: &[Term], faults: &[Term], hints: &[Vec<Term>]) -> Program {
        let mut is_used = vec![false; self.nodes.len()];
        let mut table_numbers: Vec<Option<u32>> = vec![None; self.tables.len()];
        let mut order = Vec::new();
        for root in outputs.iter().chain(faults) {
            is_used[root.index()] = true;
        }
        for (i, node) in self.nodes.iter().enumerate().rev() {
            if !is_used[i] {
                continue;
            }
            node.op.operands().for_each(|operand| is_used[operand.index()] = true);
            if let Op::Lookup { table, .. } = node.op
                && table_numbers[table as usize].is_none()
            {
                table_numbers[table as usize] = Some(order.len() as u32);
                order.push(table as usize);
                self.tables[table as usize].iter().for_each(|entry| is_used[entry.index()] = true);
            }
        }
        let mut kept_hints = Vec::new();
        for hint in hints {
            let mut unknown = hint.iter().filter(|&&limb| self.known(limb).is_none()).peekable();
            if unknown.peek().is_some() && unknown.all(|limb| is_used[limb.index()]) {
                hint.iter().for_each(|limb| is_used[limb.index()] = true);
                kept_hints.push(hint);
            }
        }

        // The constants come first and in order, since when a run first met one is of no account.
        let mut kept: Vec<usize> = (0..self.nodes.len()).filter(|&i| is_used[i]).collect();
        kept.sort_by_key(|&i| {
            let node = &self.nodes[i];
            node.constant().map_or((u32::MAX, 0), |value| (node.width, value))
        });
        let mut places = vec![Term(0); self.nodes.len()];
        let mut nodes = Vec::with_capacity(kept.len());
        for i in kept {
            let mut op = self.nodes[i].op.map(|operand| places[operand.index()]);
            if let Op::Lookup { table, .. } = &mut op {
                *table = table_numbers[*table as usize].unwrap_or_default();
            }
            places[i] = Term(nodes.len() as u32);
            nodes.push(Node { width: self.nodes[i].width, op });
        }
        let moved = |terms: &[Term]| -> Vec<Term> {
            terms.iter().map(|term| places[term.index()]).collect()
        };
        let mut hints: Vec<Vec<Term>> = kept_hints.into_iter().map(|hint| moved(hint)).collect();
        hints.sort_by(|a, b| a.iter().max().cmp(&b.iter().max()).then(a.cmp(b)));
        hints.dedup();
        let mut faults = moved(faults);
        faults.sort();
        faults.dedup();
        let tables = order.into_iter().map(|table| moved(&self.tables[table])).collect();
        Program { nodes, tables, outputs: moved(outputs), faults, hints }
    }
}

impl Program {
    pub fn node(&self, term: Term) -> &Node {
        &self.nodes[term.index()]
    }

    pub fn terms(&self) -> impl DoubleEndedIterator<Item = Term> + use<> {
        (0..self.nodes.len() as u32).map(Term)
    }

    pub fn has_unknowns(&self) -> bool {
        self.nodes.iter().any(|node| node.op == Op::Unknown)
    }

    /// The operands of a term, and of a lookup also the entries that are not constant.
    pub fn sources(&self, term: Term) -> impl Iterator<Item = Term> {
        let op = self.node(term).op;
        let entries = match op {
            Op::Lookup { table, .. } => &self.tables[table as usize][..],
            _ => &[],
        };
        op.operands()
            .chain(entries.iter().copied().filter(|&entry| self.node(entry).constant().is_none()))
    }

    /// For each term, its sources that no later term has, and that are no output or fault.
    pub fn last_uses(&self) -> Vec<Vec<Term>> {
        let mut is_needed = vec![false; self.nodes.len()];
        for root in self.outputs.iter().chain(&self.faults) {
            is_needed[root.index()] = true;
        }
        let mut last_uses = vec![Vec::new(); self.nodes.len()];
        for term in self.terms().rev() {
            for source in self.sources(term) {
                if !is_needed[source.index()] && self.node(source).constant().is_none() {
                    is_needed[source.index()] = true;
                    last_uses[term.index()].push(source);
                }
            }
        }
        last_uses
    }

    /// For each term, the set of operands that it depends on, as bits. `owner` gives the operand of an input word.
    pub fn dependence(&self, owner: impl Fn(u32) -> usize) -> Vec<u8> {
        let mut sets: Vec<u8> = Vec::with_capacity(self.nodes.len());
        for term in self.terms() {
            sets.push(match self.node(term).op {
                Op::Input(number) => 1 << owner(number),
                _ => self.sources(term).fold(0, |set, source| set | sets[source.index()]),
            });
        }
        sets
    }
}
