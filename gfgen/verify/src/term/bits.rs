//! Bitwise operations, shifts and changes of width.

use super::graph::Graph;
use super::{Op, Term, ones};

impl Graph {
    /// The term whose complement `a` is, if it is written as one.
    pub fn negation_of(&self, a: Term) -> Option<Term> {
        match self.op(a) {
            Op::Xor(inner, mask) if self.known(mask) == Some(ones(self.width(a))) => Some(inner),
            _ => None,
        }
    }

    fn are_opposite(&self, a: Term, b: Term) -> bool {
        self.negation_of(a) == Some(b) || self.negation_of(b) == Some(a)
    }

    pub fn not(&mut self, a: Term) -> Term {
        let mask = self.constant(self.width(a), u128::MAX);
        self.xor(a, mask)
    }

    pub fn and(&mut self, a: Term, b: Term) -> Term {
        let (a, b) = self.ordered(a, b);
        let width = self.width(a);
        match self.known(b) {
            Some(mask) if self.possible(a) & !mask == 0 => a,
            Some(mask) if mask != 0 && mask == ones(mask.count_ones()) => {
                let low = self.extract(a, 0, mask.count_ones());
                self.resize(low, width)
            }
            _ if a == b => a,
            _ if self.are_opposite(a, b) => self.constant(width, 0),
            _ => self.by_lanes(a, b, Self::and).unwrap_or_else(|| self.node(width, Op::And(a, b))),
        }
    }

    /// A bitwise operation on a word that holds several lanes and on a constant, lane by lane.
    fn by_lanes(
        &mut self,
        a: Term,
        mask: Term,
        operation: fn(&mut Self, Term, Term) -> Term,
    ) -> Option<Term> {
        let Op::Concat { high, low } = self.op(a) else { return None };
        let mask = self.known(mask).filter(|_| self.known(high).is_none())?;
        let low_mask = self.constant(self.width(low), mask);
        let high_mask = self.constant(self.width(high), mask >> self.width(low));
        let low = operation(self, low, low_mask);
        let high = operation(self, high, high_mask);
        Some(self.concat(high, low))
    }

    pub fn or(&mut self, a: Term, b: Term) -> Term {
        let (a, b) = self.ordered(a, b);
        match self.known(b) {
            Some(0) => a,
            Some(mask) if self.possible(a) & !mask == 0 => b,
            _ if a == b => a,
            _ => {
                self.joined_carries(a, b).unwrap_or_else(|| self.node(self.width(a), Op::Or(a, b)))
            }
        }
    }

    pub fn xor(&mut self, a: Term, b: Term) -> Term {
        let (a, b) = self.ordered(a, b);
        let width = self.width(a);
        match (self.negation_of(a), self.known(b)) {
            (_, Some(0)) => a,
            (Some(inner), Some(1)) if width == 1 => inner,
            _ if a == b => self.constant(width, 0),
            _ => {
                let rewritten = self.by_lanes(a, b, Self::xor).or_else(|| self.masked_choice(a, b));
                rewritten
                    .or_else(|| self.masked_choice(b, a))
                    .unwrap_or_else(|| self.node(width, Op::Xor(a, b)))
            }
        }
    }

    /// `no ^ ((no ^ yes) & mask)` as a choice, where the mask is all ones or zero.
    fn masked_choice(&mut self, no: Term, masked: Term) -> Option<Term> {
        let Op::And(x, y) = self.op(masked) else { return None };
        for (both, mask) in [(x, y), (y, x)] {
            if let (Op::Xor(a, b), Op::SignExtend(condition)) = (self.op(both), self.op(mask))
                && self.width(condition) == 1
                && (a == no || b == no)
            {
                return Some(self.select(condition, if a == no { b } else { a }, no));
            }
        }
        None
    }

    /// `by` is below the width.
    pub fn shift_left(&mut self, a: Term, by: u32) -> Term {
        let width = self.width(a);
        match self.op(a) {
            _ if by == 0 => a,
            Op::ShiftLeft(inner, first) if first + by < width => self.shift_left(inner, first + by),
            _ => self.node(width, Op::ShiftLeft(a, by)),
        }
    }

    /// `by` is below the width.
    pub fn shift_right(&mut self, a: Term, by: u32) -> Term {
        let width = self.width(a);
        let high = self.extract(a, by, width - by);
        self.resize(high, width)
    }

    /// `by` is below the width.
    pub fn shift_right_signed(&mut self, a: Term, by: u32) -> Term {
        let width = self.width(a);
        let high = self.extract(a, by, width - by);
        self.sign_extend(high, width)
    }

    /// Drops high bits, or adds zeros.
    pub fn resize(&mut self, a: Term, width: u32) -> Term {
        let old = self.width(a);
        if width <= old {
            return self.extract(a, 0, width);
        }
        let zeros = self.constant(width - old, 0);
        self.concat(zeros, a)
    }

    /// `width` is at least that of `a`.
    pub fn sign_extend(&mut self, a: Term, width: u32) -> Term {
        match self.op(a) {
            _ if width == self.width(a) => a,
            _ if self.possible(a) >> (self.width(a) - 1) == 0 => self.resize(a, width),
            Op::SignExtend(inner) => self.sign_extend(inner, width),
            _ => self.node(width, Op::SignExtend(a)),
        }
    }

    pub fn top_bit(&mut self, a: Term) -> Term {
        self.extract(a, self.width(a) - 1, 1)
    }

    /// `width` bits from `place` up, all of which `a` has.
    pub fn extract(&mut self, a: Term, place: u32, width: u32) -> Term {
        if width == self.width(a) {
            return a;
        }
        match self.op(a) {
            Op::Extract(inner, start) => return self.extract(inner, start + place, width),
            Op::ShiftLeft(inner, by) if by <= place => {
                return self.extract(inner, place - by, width);
            }
            Op::Concat { high, low } => return self.extract_from_parts([high, low], place, width),
            Op::SignExtend(inner) if place + width <= self.width(inner) => {
                return self.extract(inner, place, width);
            }
            Op::SignExtend(inner) if place + 1 >= self.width(inner) => {
                let sign = self.top_bit(inner);
                return self.sign_extend(sign, width);
            }
            Op::Select { condition, yes, no } if self.known(yes).or(self.known(no)).is_some() => {
                let yes = self.extract(yes, place, width);
                let no = self.extract(no, place, width);
                return self.select(condition, yes, no);
            }
            _ => {}
        }
        if place + 1 == self.width(a)
            && let Some(carry) = self.carry_from_top_bits(a)
        {
            return carry;
        }
        self.node(width, Op::Extract(a, place))
    }

    fn extract_from_parts(&mut self, [high, low]: [Term; 2], place: u32, width: u32) -> Term {
        let border = self.width(low);
        if place >= border {
            return self.extract(high, place - border, width);
        }
        if place + width <= border {
            return self.extract(low, place, width);
        }
        let low = self.extract(low, place, border - place);
        let high = self.extract(high, 0, place + width - border);
        self.concat(high, low)
    }

    /// The two widths add up to at most 128.
    pub fn concat(&mut self, high: Term, low: Term) -> Term {
        let width = self.width(high) + self.width(low);
        match (self.op(high), self.op(low)) {
            (Op::Extract(a, above), Op::Extract(b, place))
                if a == b && above == place + self.width(low) =>
            {
                self.extract(a, place, width)
            }
            (Op::Constant(_), Op::Concat { high: middle, low }) if self.known(middle).is_some() => {
                let high = self.concat(high, middle);
                self.concat(high, low)
            }
            _ => self.node(width, Op::Concat { high, low }),
        }
    }
}
