//! Quotients and remainders by constants. Every carry, shift, truncation and comparison is one.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Zero};

use super::form::{Form, Var, power_of_two};
use super::row::{Row, centred};
use super::system::{Definition, Range, System};

/// A quotient whose samples are at most this far apart is worth a search for its exact range.
const FEW: u32 = 3;

/// How many remainders are looked through for a shorter form of a new one.
const LOOK_BACK: usize = 8;

/// The most carries and products in the top limb of a lazy sum.
const LONGEST_SUM: usize = 4096;

#[derive(Clone)]
pub struct Division {
    divisor: BigInt,
    quotient: Form,
    remainder: Form,
}

impl System {
    /// `⌊form/divisor⌋` and the remainder, for a divisor above zero.
    pub fn divide(&mut self, form: &Form, divisor: &BigInt) -> (Form, Form) {
        if !self.interval(form).divided(divisor).is_fixed()
            && let Some(division) = self.divide_further(form, divisor)
        {
            return division;
        }
        let (whole, rest) = split(form, divisor);
        let (quotient, remainder) = self.divide_rest(rest, divisor);
        (whole + &quotient, remainder)
    }

    /// 1 where the form is at least zero, and else 0.
    pub fn is_natural(&mut self, form: &Form) -> Form {
        let Range { low, high } = self.interval(form);
        let size = power_of_two(low.bits().max(high.bits()));
        self.divide(form, &size).0 + &BigInt::ONE
    }

    /// The digits of a number, low first. The last has all that is left.
    pub fn digits(&mut self, number: &Form, count: usize, width: u32) -> Vec<Form> {
        let mut digits = vec![number.clone()];
        for _ in 1..count {
            let (high, low) = self.divide(&digits[digits.len() - 1], &power_of_two(width));
            digits.pop();
            digits.extend([low, high]);
        }
        digits
    }

    /// Divides a form none of whose coefficients is a multiple of the divisor.
    fn divide_rest(&mut self, form: Form, divisor: &BigInt) -> (Form, Form) {
        let values = self.interval(&form);
        let range = values.divided(divisor);
        if range.is_fixed() || values.spread().is_one() {
            // Between two neighbouring values, any function is linear.
            let rise = if range.is_fixed() { Form::default() } else { form.clone() - &values.low };
            let quotient = rise + &range.low;
            let remainder = form - &(&quotient * divisor);
            return (quotient, remainder);
        }
        if let Some(division) = self.divide_by_parts(&form, divisor) {
            return division;
        }
        if let Some(division) = self.divide_further(&form, divisor) {
            return division;
        }
        let (quotient, remainder) = match self.known_remainder(&form, divisor) {
            Some(remainder) => {
                (self.exact_quotient(form.clone() - &remainder, divisor, range), remainder)
            }
            None => {
                let quotient = self.quotient(form.clone(), divisor, false);
                let remainder = self.alias_within(
                    form.clone() - &(&quotient * divisor),
                    Range::new(0, divisor - 1),
                );
                (quotient, remainder)
            }
        };
        let division = Division {
            divisor: divisor.clone(),
            quotient: quotient.clone(),
            remainder: remainder.clone(),
        };
        self.divisions.entry(form).or_default().push(division);
        (quotient, remainder)
    }

    /// The quotient of a division, given a form that is proved to be it. Unless more is known, later divisions use that.
    pub fn with_quotient(&mut self, form: Form, divisor: &BigInt, quotient: &Form) -> Form {
        if self.divisions.contains_key(&form) || self.known_remainder(&form, divisor).is_some() {
            return self.divide(&form, divisor).0;
        }
        let remainder =
            self.alias_within(form.clone() - &(quotient * divisor), Range::new(0, divisor - 1));
        let samples = self.samples(quotient);
        let range = self.interval(&form).divided(divisor);
        let quotient = self.define(Definition::Alias(quotient.clone()), range, samples);
        self.divisions.insert(
            form,
            vec![Division { divisor: divisor.clone(), quotient: quotient.clone(), remainder }],
        );
        quotient
    }

    /// Builds on an earlier division of the same form, so that the same bits are always the same variables.
    fn divide_further(&mut self, form: &Form, divisor: &BigInt) -> Option<(Form, Form)> {
        let is_related = |earlier: &&Division| {
            earlier.divisor.is_multiple_of(divisor) || divisor.is_multiple_of(&earlier.divisor)
        };
        let earlier = self.divisions.get(form)?.iter().find(is_related)?.clone();
        Some(if earlier.divisor == *divisor {
            (earlier.quotient, earlier.remainder)
        } else if earlier.divisor > *divisor {
            let (middle, low) = self.divide(&earlier.remainder, divisor);
            (&earlier.quotient * &(earlier.divisor / divisor) + &middle, low)
        } else {
            let (high, middle) = self.divide(&earlier.quotient, &(divisor / &earlier.divisor));
            (high, &middle * &earlier.divisor + &earlier.remainder)
        })
    }

    /// Where the form is `g·high + low` with g dividing the divisor and `low` below g, only `high` is divided.
    fn divide_by_parts(&mut self, form: &Form, divisor: &BigInt) -> Option<(Form, Form)> {
        let most = divisor.trailing_zeros()?;
        let mut exponents: Vec<u64> =
            form.terms.iter().filter_map(|(_, c)| c.trailing_zeros()).collect();
        exponents.retain(|exponent| (1..most).contains(exponent));
        exponents.sort_unstable();
        exponents.dedup();
        for &exponent in exponents.iter().rev() {
            let factor = power_of_two(exponent);
            let (high, low) = split(form, &factor);
            let excess = self.interval(&low).divided(&factor);
            if excess.is_fixed() {
                let (quotient, remainder) =
                    self.divide(&(high + &excess.low), &(divisor / &factor));
                return Some((quotient, &remainder * &factor + &low - &(excess.low * factor)));
            }
        }
        None
    }

    /// The remainder, if putting in what earlier remainders were taken of leaves a form within one period. This
    /// is how the low word of a step of Montgomery's reduction is seen to be zero.
    fn known_remainder(&mut self, form: &Form, divisor: &BigInt) -> Option<Form> {
        if self.has_halves() && divisor.bits() <= 33 {
            return None;
        }
        // Whether the form is a multiple of one variable, as m·p is.
        let is_scaled = matches!(&form.terms[..], [(_, coefficient)] if !coefficient.is_one());
        let mut row = Row::modulo(self, form, divisor);
        for _ in 0..LOOK_BACK {
            let (var, coefficient) = row.pop()?;
            match &*self.definition(var) {
                Definition::Alias(meaning) => row.add(self, &coefficient, meaning),
                Definition::Quotient { dividend, divisor, is_exact: true }
                    if coefficient.is_multiple_of(divisor) =>
                {
                    row.add(self, &(coefficient / divisor), dividend);
                }
                &Definition::Product(x, y)
                    if is_scaled
                        && row.terms.is_empty()
                        && row.constant.is_multiple_of(divisor) =>
                {
                    return self.product_remainder([x, y], &coefficient, divisor);
                }
                _ if is_scaled => return self.small_remainder(form, divisor),
                _ => return None,
            }
            let short = row.to_form().map(|coefficient| centred(coefficient, divisor));
            let periods = self.interval(&short).divided(divisor);
            if periods.is_fixed() {
                return Some(short - &(periods.low * divisor));
            }
            let plain = row.to_form();
            if is_scaled && (plain.as_var().is_some() || self.was_divided(&plain)) {
                return Some(self.divide(&plain, divisor).1);
            }
        }
        None
    }

    /// The remainder, if reducing the form's numbers leaves one that is never negative and is below the divisor.
    /// With a tiny p, the m of Montgomery's m·p may never wrap, and then there is no earlier remainder to put in.
    fn small_remainder(&self, form: &Form, divisor: &BigInt) -> Option<Form> {
        let reduced = form.map(|number| number.mod_floor(divisor));
        let periods = self.interval(&reduced).divided(divisor);
        (periods == Range::new(0, 0)).then_some(reduced)
    }

    /// Whether a form was divided by anything before: as it is, or without the power of two that `divide_by_parts`
    /// takes out. It only guides the search, so the low bits of the constant do not matter.
    fn was_divided(&self, form: &Form) -> bool {
        let twos = form.twos();
        self.divisions.contains_key(form)
            || twos > 0 && self.divisions.contains_key(&form.map(|number| number >> twos))
    }

    /// The remainder of `coefficient·x·y`, if one factor is a remainder of another variable divided by the coefficient.
    /// A transform keeps its twiddles divided by p.
    fn product_remainder(
        &mut self,
        [x, y]: [Var; 2],
        coefficient: &BigInt,
        divisor: &BigInt,
    ) -> Option<Form> {
        for (own, other) in [(x, y), (y, x)] {
            if let Definition::Alias(meaning) = &*self.definition(own)
                && !coefficient.is_one()
                && let Some(var) =
                    (meaning * coefficient).map(|number| number.mod_floor(divisor)).as_var()
            {
                let product = self.product(&Form::of(var), &Form::of(other));
                return Some(self.divide(&product, divisor).1);
            }
        }
        None
    }

    /// A congruent form. If this one may wrap, and the one with all earlier wraps undone never does, it is
    /// that. The top limb of a lazy sum may wrap on its way, but not at its end.
    pub fn unwrapped(&mut self, mut form: Form, modulus: &BigInt) -> Form {
        if self.never_wraps(&form, modulus) {
            return form;
        }
        if *modulus == power_of_two(64u32) {
            form = self.with_whole_products(&form);
        }
        let mut row = Row::modulo(self, &form, modulus);
        let mut plain = Form::default();
        while let Some((var, coefficient)) = row.pop() {
            match &*self.definition(var) {
                Definition::Alias(meaning) => row.add(self, &coefficient, meaning),
                _ if plain.terms.len() > LONGEST_SUM => return form,
                _ => plain.terms.push((var, centred(&coefficient, modulus))),
            }
        }
        plain.terms.reverse();
        plain.constant = row.constant.mod_floor(modulus);
        if self.never_wraps(&plain, modulus) { plain } else { form }
    }

    /// Whether a form is shown to stay between two neighbouring multiples of the modulus.
    fn never_wraps(&mut self, form: &Form, modulus: &BigInt) -> bool {
        self.interval(form).divided(modulus).is_fixed()
            || Range::around(self.samples(form).iter()).divided(modulus).is_fixed()
                && self.tight_range(form).divided(modulus).is_fixed()
    }

    /// Whether bounds show that a form always has this value. If so, its latest variable is from then on defined by that.
    fn learn_constant(&mut self, form: &Form, value: &BigInt) -> bool {
        let zero = self.expanded(form) - value;
        if self.upper(&zero).value > BigInt::ZERO || self.upper(&-&zero).value > BigInt::ZERO {
            return false;
        }
        if let Some((var, sign)) =
            zero.terms.last().filter(|(_, coefficient)| coefficient.bits() == 1)
        {
            self.variables[var.0].definition =
                Definition::Alias(Form::of(*var) - &(&zero * sign)).into();
        }
        true
    }

    /// The quotient of a form that the divisor is known to divide. It is known to lie in `range`.
    pub fn exact_quotient(&mut self, dividend: Form, divisor: &BigInt, range: Range) -> Form {
        let quotient = self.quotient(dividend, divisor, true);
        if let Some(var) = quotient.as_var() {
            self.narrow(var, range);
        }
        quotient
    }

    /// A new variable for a quotient. A carry that is always zero is found here.
    fn quotient(&mut self, dividend: Form, divisor: &BigInt, is_exact: bool) -> Form {
        let dividends = self.samples(&dividend);
        if dividends.iter().all(|sample| *sample == dividends[0])
            && self.learn_constant(&dividend, &dividends[0])
        {
            return Form::constant(dividends[0].div_floor(divisor));
        }
        let samples: Vec<BigInt> =
            dividends.iter().map(|sample| sample.div_floor(divisor)).collect();
        let seen = Range::around(samples.iter());
        let mut range = self.interval(&dividend).divided(divisor);
        if seen.spread() <= FEW.into() {
            if seen.high < range.high {
                range.high = self.upper(&dividend).value.div_floor(divisor);
            }
            if seen.low > range.low {
                range.low = (-self.upper(&-&dividend).value).div_floor(divisor);
            }
        }
        // A quotient with two values says whether a form is at least zero. One that says the same is used again.
        let test = (range.spread().is_one() && !is_exact)
            .then(|| dividend.clone() - &(&range.high * divisor));
        if let Some(holds) = test.as_ref().and_then(|test| self.tests.get(test)) {
            return holds.clone() + &range.low;
        }
        if let Some(fails) = test.as_ref().and_then(|test| self.tests.get(&(-test - &BigInt::ONE)))
        {
            return -fails + &range.high;
        }
        let low = range.low.clone();
        let quotient = self.define(
            Definition::Quotient { dividend, divisor: divisor.clone(), is_exact },
            range,
            samples,
        );
        self.tests.extend(test.map(|test| (test, quotient.clone() - &low)));
        quotient
    }
}

/// `(whole, rest)` with `form = divisor·whole + rest`. `whole` has the terms that the divisor divides.
fn split(form: &Form, divisor: &BigInt) -> (Form, Form) {
    let (constant, rest) = form.constant.div_mod_floor(divisor);
    let mut whole = Form::constant(constant);
    let mut rest = Form::constant(rest);
    for (var, coefficient) in &form.terms {
        if coefficient.bits() >= divisor.bits() && (coefficient % divisor).is_zero() {
            whole.terms.push((*var, coefficient / divisor));
        } else {
            rest.terms.push((*var, coefficient.clone()));
        }
    }
    (whole, rest)
}
