//! Carries and borrows, and the ways in which code without flags spells them.

use super::graph::Graph;
use super::{Op, Term};

/// How deep a bitwise formula for a carry may be.
const FORMULA_DEPTH: u32 = 5;

/// A word that is `a + b + c` or `a − b − c`, where c is 0 or 1.
#[derive(Clone, Copy)]
struct Step {
    is_sum: bool,
    a: Term,
    b: Term,
    c: Term,
}

impl Graph {
    /// Whether `a + b + c` does not fit.
    pub fn carry(&mut self, a: Term, b: Term, c: Term) -> Term {
        let (a, b) = self.ordered(a, b);
        self.node(1, Op::Carry(a, b, c))
    }

    /// Whether `a − b − c` is negative.
    pub fn borrow(&mut self, a: Term, b: Term, c: Term) -> Term {
        let most = self.possible(b).checked_add(self.possible(c));
        if self.known(b).is_some_and(|b| self.possible(a) < b) {
            self.flag(true)
        } else if a == b && self.possible(c) == 0
            || most.is_some_and(|most| most <= self.known(a).unwrap_or(0))
        {
            self.flag(false)
        } else {
            self.node(1, Op::Borrow(a, b, c))
        }
    }

    /// `a < b`
    pub fn less(&mut self, a: Term, b: Term) -> Term {
        let zero = self.zero_like(a);
        match self.op(a) {
            // A sum is below one of its terms exactly if it wrapped.
            Op::Add(x, y) if x == b || y == b => self.carry(x, y, zero),
            _ => self.borrow(a, b, zero),
        }
    }

    /// `a < b`, with both taken as signed.
    pub fn less_signed(&mut self, a: Term, b: Term) -> Term {
        let width = self.width(a);
        if self.known(b) == Some(0) {
            return self.top_bit(a);
        }
        let half = self.constant(width, 1 << (width - 1));
        let a = self.add(a, half);
        let b = self.add(b, half);
        let zero = self.zero_like(a);
        self.borrow(a, b, zero)
    }

    /// If `maximum` is the larger of `a` and another word: whether `a` is below that one.
    pub(super) fn below_maximum(&mut self, a: Term, maximum: Term) -> Option<Term> {
        let Op::Select { condition, yes, no } = self.op(maximum) else { return None };
        let zero = self.zero_like(a);
        let is_maximum = self.op(condition) == Op::Borrow(no, yes, zero) && (a == yes || a == no);
        is_maximum.then(|| self.borrow(a, if a == yes { no } else { yes }, zero))
    }

    /// Whether `a + b + c` leaves the signed range, given that sum.
    pub fn signed_carry(&mut self, a: Term, b: Term, sum: Term) -> Term {
        let [a, b, sum] = [a, b, sum].map(|word| self.top_bit(word));
        let first = self.xor(a, sum);
        let second = self.xor(b, sum);
        self.and(first, second)
    }

    /// `first | second` as one flag, if they are those of `a ± b` and of that result `± c`.
    pub(super) fn joined_carries(&mut self, first: Term, second: Term) -> Option<Term> {
        for (first, second) in [(first, second), (second, first)] {
            match (self.op(first), self.op(second)) {
                (Op::Carry(a, b, none), Op::Carry(x, y, also_none))
                    if self.possible(none) | self.possible(also_none) == 0 =>
                {
                    for (sum, c) in [(x, y), (y, x)] {
                        if self.op(sum) == Op::Add(a, b) && self.possible(c) <= 1 {
                            return Some(self.carry(a, b, c));
                        }
                    }
                }
                (Op::Borrow(a, b, none), Op::Borrow(rest, c, also_none))
                    if self.possible(none) | self.possible(also_none) == 0
                        && self.sub(a, b) == rest
                        && self.possible(c) <= 1 =>
                {
                    return Some(self.borrow(a, b, c));
                }
                _ => {}
            }
        }
        None
    }

    /// The top bit of a bitwise formula in some sums or differences. Where it agrees with the carry or the
    /// borrow of one for all top bits that the operands can have, it is that flag.
    pub(super) fn carry_from_top_bits(&mut self, formula: Term) -> Option<Term> {
        let (Op::And(x, y) | Op::Or(x, y) | Op::Xor(x, y)) = self.op(formula) else { return None };
        let mut results = Vec::new();
        self.find_results(formula, FORMULA_DEPTH, &mut results);
        if results.is_empty() {
            return None;
        }
        for result in results {
            for step in self.steps(result) {
                if self.is_flag_of(formula, step, result) {
                    let Step { is_sum, a, b, c } = step;
                    return Some(if is_sum { self.carry(a, b, c) } else { self.borrow(a, b, c) });
                }
            }
        }
        let x = self.top_bit(x);
        let y = self.top_bit(y);
        Some(match self.op(formula) {
            Op::And(..) => self.and(x, y),
            Op::Or(..) => self.or(x, y),
            _ => self.xor(x, y),
        })
    }

    fn find_results(&self, formula: Term, depth: u32, results: &mut Vec<Term>) {
        match self.op(formula) {
            Op::And(x, y) | Op::Or(x, y) | Op::Xor(x, y) if depth > 0 => {
                self.find_results(x, depth - 1, results);
                self.find_results(y, depth - 1, results);
            }
            Op::Add(..) | Op::Sub(..) if !results.contains(&formula) => results.push(formula),
            _ => {}
        }
    }

    /// The ways to read a sum or a difference as one step of a long one.
    fn steps(&mut self, result: Term) -> Vec<Step> {
        let zero = self.zero_like(result);
        let mut steps = Vec::new();
        match self.op(result) {
            Op::Add(x, y) => {
                for (inner, c) in [(x, y), (y, x)] {
                    if let Op::Add(a, b) = self.op(inner) {
                        steps.push(Step { is_sum: true, a, b, c });
                    }
                }
                steps.push(Step { is_sum: true, a: x, b: y, c: zero });
            }
            Op::Sub(x, c) => {
                if let Op::Sub(a, b) = self.op(x) {
                    steps.push(Step { is_sum: false, a, b, c });
                }
                steps.push(Step { is_sum: false, a: x, b: c, c: zero });
            }
            _ => {}
        }
        steps.retain(|step| self.possible(step.c) <= 1);
        steps
    }

    /// Tries each top bit of the two operands, with and without a carry from the bits below.
    fn is_flag_of(&self, formula: Term, step: Step, result: Term) -> bool {
        for case in 0..8 {
            let [a, b, from_below] = [case & 1 != 0, case & 2 != 0, case & 4 != 0];
            let is_excluded = self.known_top_bit(step.a) == Some(!a)
                || self.known_top_bit(step.b) == Some(!b)
                || step.a == step.b && a != b;
            let first = if step.is_sum { a } else { !a };
            let flag = u8::from(first) + u8::from(b) + u8::from(from_below) >= 2;
            let bits = [(step.a, a), (step.b, b), (result, a ^ b ^ from_below)];
            if !is_excluded && self.top_bit_given(formula, &bits, FORMULA_DEPTH) != Some(flag) {
                return false;
            }
        }
        true
    }

    fn known_top_bit(&self, a: Term) -> Option<bool> {
        let is_possible = self.possible(a) >> (self.width(a) - 1) == 1;
        (!is_possible || self.known(a).is_some()).then_some(is_possible)
    }

    /// The top bit of a formula, if those of the given terms settle it.
    fn top_bit_given(&self, formula: Term, bits: &[(Term, bool)], depth: u32) -> Option<bool> {
        if let Some(&(_, bit)) = bits.iter().find(|(term, _)| *term == formula) {
            return Some(bit);
        }
        let part = |term| self.top_bit_given(term, bits, depth.checked_sub(1)?);
        self.known_top_bit(formula).or_else(|| match self.op(formula) {
            Op::And(x, y) => Some(part(x)? & part(y)?),
            Op::Or(x, y) => Some(part(x)? | part(y)?),
            Op::Xor(x, y) => Some(part(x)? ^ part(y)?),
            _ => None,
        })
    }
}
