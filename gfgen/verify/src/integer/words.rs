//! The terms of a program as forms.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Zero};

use super::form::{Form, power_of_two};
use super::search::Goal;
use super::system::{Definition, Range, System};
use super::uses::Uses;
use crate::gap::{Result, gap};
use crate::term::{Op, Program, Term, ones};

/// What is known of one term.
#[derive(Clone)]
struct Word {
    /// Congruent to it modulo 2^width. Wrapping sums and products stay like this until a value is needed,
    /// so a sum may wrap on its way.
    wrapped: Form,
    value: Option<Form>,
}

pub struct Words<'a> {
    pub program: &'a Program,
    pub system: System,
    /// The value of each input word.
    inputs: Vec<Form>,
    words: Vec<Word>,
    uses: Uses,
}

impl<'a> Words<'a> {
    pub fn new(program: &'a Program, system: System, inputs: Vec<Form>) -> Self {
        Self { program, system, inputs, words: Vec::new(), uses: Uses::new(program) }
    }

    /// Translates each term up to this one.
    pub fn advance_to(&mut self, last: Term) -> Result<()> {
        while self.words.len() <= last.index() {
            let term = Term(self.words.len() as u32);
            let mut wrapped = self.translate(term)?;
            if self.ends_signed_sum(term, &wrapped) {
                wrapped = self.system.unwrapped(wrapped, &self.radix(term));
            }
            let wrapped = self.system.shortened(wrapped);
            self.words.push(Word { wrapped, value: None });
            if self.uses.is_needed[term.index()] {
                self.value(term);
            }
            self.system.spend(20)?;
        }
        Ok(())
    }

    /// Whether a term looks like the top limb of a lazy sum that has just been made positive. Its wraps are undone at once,
    /// as the steps of the reduction would hide them.
    fn ends_signed_sum(&self, term: Term, wrapped: &Form) -> bool {
        let node = self.program.node(term);
        if !matches!(node.op, Op::Add(..)) || node.width != 64 || self.uses.is_needed[term.index()]
        {
            return false;
        }
        let radix = self.radix(term);
        let samples = self.system.samples(wrapped);
        let wraps = !Range::around(samples.iter()).divided(&radix).is_fixed();
        wraps && samples.iter().all(|sample| !sample.bit(63))
    }

    fn radix(&self, term: Term) -> BigInt {
        power_of_two(self.program.node(term).width)
    }

    pub fn value(&mut self, term: Term) -> Form {
        if let Some(value) = &self.words[term.index()].value {
            return value.clone();
        }
        let radix = self.radix(term);
        let mut wrapped = self.words[term.index()].wrapped.clone();
        if matches!(self.program.node(term).op, Op::Add(..) | Op::Sub(..))
            && !self.uses.is_carried[term.index()]
        {
            wrapped = self.system.unwrapped(wrapped, &radix);
        }
        let ratio = if self.uses.is_factor[term.index()] {
            self.system.shoup_ratio(&wrapped, &radix)
        } else {
            None
        };
        let value = ratio.unwrap_or_else(|| self.system.divide(&wrapped, &radix).1);
        // A factor that may be cut in halves is cut as one variable.
        let node = self.program.node(term);
        let is_factor = node.width == 64
            && matches!(node.op, Op::Sub(..) | Op::Mul(..))
            && !self.is_of_halves(term);
        let value =
            if is_factor && self.system.has_halves() { self.system.alias(&value) } else { value };
        self.words[term.index()].value = Some(value.clone());
        value
    }

    /// Whether a term is a product that cannot wrap.
    fn is_of_halves(&self, term: Term) -> bool {
        let range = self.system.interval(&self.words[term.index()].wrapped);
        matches!(self.program.node(term).op, Op::Mul(..)) && range.high < self.radix(term)
    }

    /// A form that is congruent to a term modulo 2^width.
    fn congruent(&self, term: Term) -> Form {
        let word = &self.words[term.index()];
        word.value
            .as_ref()
            .filter(|_| self.uses.is_needed[term.index()])
            .unwrap_or(&word.wrapped)
            .clone()
    }

    /// The number with these limbs, low first.
    pub fn number(&mut self, limbs: &[Term]) -> Form {
        limbs
            .iter()
            .rfold(Form::default(), |high, &limb| &high * &self.radix(limb) + &self.value(limb))
    }

    /// The samples of that number. Unlike [`Self::number`], this defines no variable.
    pub fn samples(&self, limbs: &[Term]) -> Vec<BigInt> {
        let mut numbers = vec![BigInt::ZERO; self.system.sample_count];
        for &limb in limbs.iter().rev() {
            let radix = self.radix(limb);
            for (number, sample) in
                numbers.iter_mut().zip(self.system.samples(&self.congruent(limb)))
            {
                *number = &*number * &radix + sample.mod_floor(&radix);
            }
        }
        numbers
    }

    /// From here on, these limbs are the digits of this number. That must be so.
    pub fn rename(&mut self, limbs: &[Term], number: &Form) {
        let digits = self.system.digits(number, limbs.len(), self.program.node(limbs[0]).width);
        for (limb, digit) in limbs.iter().zip(digits) {
            if self.program.node(*limb).constant().is_none() {
                self.words[limb.index()] = Word { wrapped: digit.clone(), value: Some(digit) };
            }
        }
    }

    fn translate(&mut self, term: Term) -> Result<Form> {
        let node = self.program.node(term);
        Ok(match node.op {
            Op::Constant(_) => Form::constant(node.constant().unwrap_or_default()),
            Op::Input(number) => self.inputs[number as usize].clone(),
            Op::Unknown => {
                let samples = vec![BigInt::ZERO; self.system.sample_count];
                self.system.define(Definition::Free, Range::new(0, ones(node.width)), samples)
            }
            Op::Add(a, b) => {
                let sum = self.congruent(a) + &self.congruent(b);
                self.system.as_high_word(&sum).unwrap_or(sum)
            }
            Op::Sub(a, b) => self.congruent(a) - &self.congruent(b),
            Op::Mul(a, b) if self.program.node(b).constant().is_some() => {
                self.system.product(&self.congruent(a), &self.congruent(b))
            }
            Op::Mul(a, b) => self.product(a, b),
            Op::ShiftLeft(a, by) => &self.congruent(a) * &power_of_two(by),
            Op::Divide(a, b) => self.divide(a, b)?.0,
            Op::Remainder(a, b) => self.divide(a, b)?.1,
            Op::And(a, b) => self.and(a, b)?,
            Op::Or(a, b) => self.or(a, b)?,
            Op::Xor(a, b) => self.xor(a, b)?,
            Op::Extract(a, 0) => self.congruent(a),
            Op::Extract(a, place) => self.above(a, place),
            Op::Concat { high, low } => &self.congruent(high) * &self.radix(low) + &self.value(low),
            Op::SignExtend(a) => {
                let sign = self.above(a, self.program.node(a).width - 1);
                self.value(a) - &(&sign * &self.radix(a))
            }
            Op::Carry(a, b, c) => {
                let sum = self.value(a) + &self.value(b) + &self.value(c);
                let carry = self.system.divide(&sum, &self.radix(a)).0;
                self.is_positive(carry)
            }
            Op::Borrow(a, b, c) => {
                let rest = self.value(a) - &self.value(b) - &self.value(c);
                let borrow = -&self.system.divide(&rest, &self.radix(a)).0;
                self.is_positive(borrow)
            }
            Op::MulOverflow(a, b) => {
                let product = self.product(a, b);
                let high = self.system.divide(&product, &self.radix(a)).0;
                self.is_positive(high)
            }
            Op::Equal(a, b) => {
                let rest = self.value(a) - &self.value(b);
                self.system.is_natural(&rest) - &self.system.is_natural(&(rest - &BigInt::ONE))
            }
            Op::Select { condition, yes, no } => {
                let [condition, yes, no] = [condition, yes, no].map(|operand| self.value(operand));
                self.system.choice(&condition, yes, no)
            }
            Op::Carryless(..) => return Err(gap!("it has a carry-less product among integers")),
            Op::Lookup { table, index } => {
                let entries = self.program.tables[table as usize].iter();
                let entries: Option<Vec<u128>> =
                    entries.map(|&entry| self.program.node(entry).constant()).collect();
                let index = self.value(index);
                let entry = entries.and_then(|entries| self.system.linear_entry(&entries, &index));
                entry
                    .ok_or_else(|| gap!("it looks up a table that is not linear in the operands"))?
            }
        })
    }

    fn product(&mut self, a: Term, b: Term) -> Form {
        let a = self.value(a);
        let b = self.value(b);
        self.system.product(&a, &b)
    }

    /// The bits of a term from this place up.
    fn above(&mut self, a: Term, place: u32) -> Form {
        let a = self.value(a);
        self.system.divide(&a, &power_of_two(place)).0
    }

    fn divide(&mut self, a: Term, b: Term) -> Result<(Form, Form)> {
        let a = self.value(a);
        match self.program.node(b).constant() {
            Some(divisor @ 1..) => Ok(self.system.divide(&a, &divisor.into())),
            _ => Err(gap!("it divides by a number that depends on an operand")),
        }
    }

    /// 1 where a form that is never negative is above zero, and else 0.
    fn is_positive(&mut self, form: Form) -> Form {
        if self.system.interval(&form).high <= BigInt::ONE {
            form
        } else {
            self.system.is_natural(&(form - &BigInt::ONE))
        }
    }

    /// Whether a form that is never negative is shown to be below a bound.
    fn is_below(&mut self, form: &Form, bound: &BigInt) -> bool {
        self.system.interval(form).high < *bound
            || self.system.samples(form).iter().all(|sample| sample < bound)
                && self.system.prove(&[Goal::Natural(-form + &(bound - 1))])
    }

    /// 1 where a term is all ones and 0 where it is zero, if it is always one of those.
    fn mask_bit(&mut self, term: Term) -> Option<Form> {
        let wrapped = &self.words[term.index()].wrapped;
        let range = self.system.interval(wrapped);
        let is_mask = range.spread().is_one() && range.high.mod_floor(&self.radix(term)).is_zero();
        is_mask.then(|| -wrapped + &range.high)
    }

    /// The value of a term, if that is only ever 0 or 1.
    fn bit(&mut self, term: Term) -> Option<Form> {
        let value = self.value(term);
        self.is_below(&value, &2.into()).then_some(value)
    }

    /// `⌊form/2⌋` and the remainder.
    fn halve(&mut self, form: &Form) -> (Form, Form) {
        self.system.divide(form, &2.into())
    }

    fn and(&mut self, a: Term, b: Term) -> Result<Form> {
        for (mask, other) in [(a, b), (b, a)] {
            if self.program.node(mask).width > 1
                && let Some(bit) = self.mask_bit(mask)
            {
                let other = self.value(other);
                return Ok(self.system.product(&bit, &other));
            }
        }
        if let Some(mask) = self.program.node(b).constant() {
            return Ok(self.fields(a, mask));
        }
        for (bit, other) in [(a, b), (b, a)] {
            if let Some(bit) = self.bit(bit) {
                let other = self.halve(&self.congruent(other)).1;
                return Ok(self.halve(&(bit + &other)).0);
            }
        }
        Err(gap!("it takes the AND of two words, of which neither is a mask or a flag"))
    }

    /// The bits of a term that a constant mask has, as the sum of their runs.
    fn fields(&mut self, a: Term, mut mask: u128) -> Form {
        let mut sum = Form::default();
        while mask != 0 {
            let place = mask.trailing_zeros();
            let length = (mask >> place).trailing_ones();
            let above = self.above(a, place);
            sum = sum
                + &(&self.system.divide(&above, &power_of_two(length)).1 * &power_of_two(place));
            mask &= !ones(place + length);
        }
        sum
    }

    /// The sum of two terms, if all the bits of one lie below all those of the other.
    fn disjoint_sum(&mut self, a: Term, b: Term) -> Option<Form> {
        let a = self.value(a);
        let b = self.value(b);
        for (high, low) in [(&a, &b), (&b, &a)] {
            let numbers =
                high.terms.iter().map(|(_, coefficient)| coefficient).chain([&high.constant]);
            let twos = numbers.filter_map(BigInt::trailing_zeros).min();
            if twos.is_none_or(|twos| self.system.interval(low).high < power_of_two(twos)) {
                return Some(high.clone() + low);
            }
        }
        None
    }

    fn or(&mut self, a: Term, b: Term) -> Result<Form> {
        if let Some(sum) = self.disjoint_sum(a, b) {
            return Ok(sum);
        }
        let bits = self.bit(a).zip(self.bit(b));
        let (a, b) =
            bits.ok_or_else(|| gap!("it takes the OR of two words whose bits may overlap"))?;
        let sum = a + &b;
        if self.is_below(&sum, &2.into()) {
            return Ok(self.system.alias_within(sum, Range::new(0, 1)));
        }
        Ok(self.halve(&(sum + &BigInt::ONE)).0)
    }

    fn xor(&mut self, a: Term, b: Term) -> Result<Form> {
        let width = self.program.node(a).width;
        match self.program.node(b).constant() {
            Some(mask) if mask == ones(width) => {
                return Ok(-&self.congruent(a) + &BigInt::from(mask));
            }
            Some(mask) if mask == 1 << (width - 1) => {
                return Ok(self.congruent(a) + &BigInt::from(mask));
            }
            Some(mask) => {
                return Ok(
                    self.value(a) + &BigInt::from(mask) - &(&self.fields(a, mask) * &2.into())
                );
            }
            None => {}
        }
        if let Some(sum) = self.disjoint_sum(a, b) {
            return Ok(sum);
        }
        let (a, b) =
            self.bit(a).zip(self.bit(b)).ok_or_else(|| gap!("it takes the XOR of two integers"))?;
        Ok(self.halve(&(a + &b)).1)
    }
}
