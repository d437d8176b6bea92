//! Builds terms. Equal terms are one node, and constants are folded.

use foldhash::HashMap;

use super::{Node, Op, Term, ones};

#[derive(Default)]
pub struct Graph {
    pub(super) nodes: Vec<Node>,
    /// For each node, the bits that can be 1.
    possible: Vec<u128>,
    terms: HashMap<Node, Term>,
    /// By width and value. Most lookups are of a few addresses and counters, which here stay in the CPU's cache.
    constants: HashMap<(u32, u128), Term>,
    pub(super) tables: Vec<Vec<Term>>,
    /// For each table, the bits that can be 1 in an entry.
    possible_entries: Vec<u128>,
}

/// Ones up to the highest 1 of `word`.
fn smeared(word: u128) -> u128 {
    ones(128 - word.leading_zeros())
}

impl Graph {
    pub fn size(&self) -> usize {
        self.nodes.len()
    }

    pub fn op(&self, a: Term) -> Op {
        self.nodes[a.index()].op
    }

    pub fn width(&self, a: Term) -> u32 {
        self.nodes[a.index()].width
    }

    /// The value of a constant.
    pub fn known(&self, a: Term) -> Option<u128> {
        self.nodes[a.index()].constant()
    }

    /// The bits that can be 1. As a number, this bounds the term.
    pub fn possible(&self, a: Term) -> u128 {
        self.possible[a.index()]
    }

    fn push(&mut self, node: Node, possible: u128) -> Term {
        self.nodes.push(node);
        self.possible.push(possible);
        Term(self.nodes.len() as u32 - 1)
    }

    fn intern(&mut self, node: Node, possible: u128) -> Term {
        if let Some(&term) = self.terms.get(&node) {
            return term;
        }
        let term = self.push(node, possible);
        self.terms.insert(node, term);
        term
    }

    pub fn constant(&mut self, width: u32, value: u128) -> Term {
        let value = value & ones(width);
        if let Some(&term) = self.constants.get(&(width, value)) {
            return term;
        }
        let op = Op::Constant([value as u64, (value >> 64) as u64]);
        let term = self.push(Node { width, op }, value);
        self.constants.insert((width, value), term);
        term
    }

    pub fn flag(&mut self, value: bool) -> Term {
        self.constant(1, value.into())
    }

    /// Zero, as wide as `a`.
    pub fn zero_like(&mut self, a: Term) -> Term {
        self.constant(self.width(a), 0)
    }

    pub fn input(&mut self, width: u32, number: u32) -> Term {
        self.intern(Node { width, op: Op::Input(number) }, ones(width))
    }

    /// A new word that can have any value.
    pub fn unknown(&mut self, width: u32) -> Term {
        self.push(Node { width, op: Op::Unknown }, ones(width))
    }

    /// A node with no rewriting but that of constants.
    pub(super) fn node(&mut self, width: u32, op: Op) -> Term {
        let node = Node { width, op };
        let mut values = [0; 3];
        let mut is_constant = true;
        for (value, operand) in values.iter_mut().zip(op.operands()) {
            *value = self.possible(operand);
            is_constant &= self.known(operand).is_some();
        }
        let first_width = op.operands().next().map_or(width, |first| self.width(first));
        if is_constant {
            return self.constant(width, node.with_meaning(first_width, values));
        }
        let [a, b, c] = values;
        let possible = ones(width)
            & match op {
                Op::Add(..) => smeared(a.saturating_add(b)),
                Op::Mul(..) => smeared(a.saturating_mul(b)),
                Op::Divide(..) => smeared(a),
                Op::Remainder(..) => smeared(a.min(b)),
                Op::Or(..) | Op::Xor(..) => a | b,
                Op::Select { .. } => b | c,
                Op::Lookup { table, .. } => self.possible_entries[table as usize],
                // Each of these can only gain ones when an operand does.
                Op::And(..)
                | Op::ShiftLeft(..)
                | Op::Extract(..)
                | Op::Concat { .. }
                | Op::SignExtend(_)
                | Op::Carry(..)
                | Op::MulOverflow(..) => node.with_meaning(first_width, values),
                _ => u128::MAX,
            };
        if possible == 0 { self.constant(width, 0) } else { self.intern(node, possible) }
    }

    /// The operands of a commutative operation in one order, with a constant last.
    pub(super) fn ordered(&self, a: Term, b: Term) -> (Term, Term) {
        let key = |term| (self.known(term).is_some(), term);
        if key(a) <= key(b) { (a, b) } else { (b, a) }
    }

    pub fn add(&mut self, a: Term, b: Term) -> Term {
        let (a, b) = self.ordered(a, b);
        if self.known(b) == Some(0) { a } else { self.node(self.width(a), Op::Add(a, b)) }
    }

    pub fn sub(&mut self, a: Term, b: Term) -> Term {
        match (self.known(a), self.known(b)) {
            (_, Some(0)) => a,
            _ if a == b => self.zero_like(a),
            (Some(0), None) if self.possible(b) == 1 => {
                let bit = self.extract(b, 0, 1);
                self.sign_extend(bit, self.width(a))
            }
            _ => self.node(self.width(a), Op::Sub(a, b)),
        }
    }

    pub fn mul(&mut self, a: Term, b: Term) -> Term {
        let (a, b) = self.ordered(a, b);
        match self.known(b) {
            Some(factor) if factor.is_power_of_two() => self.shift_left(a, factor.ilog2()),
            _ => self.node(self.width(a), Op::Mul(a, b)),
        }
    }

    pub fn divide(&mut self, a: Term, b: Term) -> Term {
        match self.known(b) {
            Some(divisor) if divisor.is_power_of_two() => self.shift_right(a, divisor.ilog2()),
            _ => self.node(self.width(a), Op::Divide(a, b)),
        }
    }

    pub fn remainder(&mut self, a: Term, b: Term) -> Term {
        match self.known(b) {
            Some(divisor) if divisor.is_power_of_two() => {
                let mask = self.constant(self.width(a), divisor - 1);
                self.and(a, mask)
            }
            _ => self.node(self.width(a), Op::Remainder(a, b)),
        }
    }

    pub fn mul_overflow(&mut self, a: Term, b: Term) -> Term {
        let (a, b) = self.ordered(a, b);
        self.node(1, Op::MulOverflow(a, b))
    }

    pub fn carryless(&mut self, a: Term, b: Term) -> Term {
        let (a, b) = self.ordered(a, b);
        self.node(128, Op::Carryless(a, b))
    }

    pub fn equal(&mut self, a: Term, b: Term) -> Term {
        let (a, b) = self.ordered(a, b);
        if a == b {
            return self.flag(true);
        }
        if let Some(is_less) = self.below_maximum(a, b).or_else(|| self.below_maximum(b, a)) {
            return self.not(is_less);
        }
        let Some(value) = self.known(b) else { return self.node(1, Op::Equal(a, b)) };
        if value & !self.possible(a) != 0 {
            return self.flag(false);
        }
        if self.possible(a) == 1 {
            let bit = self.extract(a, 0, 1);
            return if value == 1 { bit } else { self.not(bit) };
        }
        match self.op(a) {
            Op::Select { condition, yes, no } if self.known(yes).and(self.known(no)).is_some() => {
                let yes = self.equal(yes, b);
                let no = self.equal(no, b);
                self.select(condition, yes, no)
            }
            _ => self.node(1, Op::Equal(a, b)),
        }
    }

    pub fn select(&mut self, condition: Term, yes: Term, no: Term) -> Term {
        if let Some(value) = self.known(condition) {
            return if value == 1 { yes } else { no };
        }
        if let Some(opposite) = self.negation_of(condition) {
            return self.select(opposite, no, yes);
        }
        let width = self.width(yes);
        match (self.known(yes), self.known(no)) {
            _ if yes == no => yes,
            (Some(1), Some(0)) => self.resize(condition, width),
            (Some(all), Some(0)) if all == ones(width) => self.sign_extend(condition, width),
            (Some(0), Some(1)) => {
                let opposite = self.not(condition);
                self.resize(opposite, width)
            }
            _ => self.node(width, Op::Select { condition, yes, no }),
        }
    }

    /// Registers the entries of a table, which are not empty and have one width.
    pub fn table(&mut self, entries: Vec<Term>) -> u32 {
        self.possible_entries
            .push(entries.iter().fold(0, |bits, &entry| bits | self.possible(entry)));
        self.tables.push(entries);
        self.tables.len() as u32 - 1
    }

    pub fn lookup(&mut self, table: u32, index: Term) -> Term {
        let entries = &self.tables[table as usize];
        let width = self.width(entries[0]);
        match self.known(index) {
            Some(index) if index < entries.len() as u128 => entries[index as usize],
            Some(_) => self.constant(width, 0),
            None => self.node(width, Op::Lookup { table, index }),
        }
    }
}
