//! Products of 64-bit words that the code builds from products of their 32-bit halves. Each is tied to the whole
//! product, so that it is treated as if one instruction had computed it.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::One;

use super::form::{Form, Var, power_of_two};
use super::system::{Definition, System};

/// `whole = 2^32·high + low`
struct Halves {
    whole: Form,
    high: Form,
    low: Form,
}

#[derive(Clone, Copy, PartialEq)]
enum Half {
    High,
    Low,
}

impl System {
    /// Longer numbers need no such help, as all four products of halves are in their sums.
    pub fn has_halves(&self) -> bool {
        (33..=64).contains(&self.p.bits())
    }

    /// The word of which a variable is that half.
    fn halves(&mut self, var: Var, half: Half) -> Option<Halves> {
        if !self.has_halves() {
            return None;
        }
        let radix = power_of_two(32u32);
        let quotient = match &*self.definition(var) {
            Definition::Alias(form) if half == Half::Low => form.latest()?,
            _ => var,
        };
        let Definition::Quotient { dividend, divisor, .. } = &*self.definition(quotient) else {
            return None;
        };
        if *divisor != radix {
            return None;
        }
        let (high, low) = self.divide(dividend, &radix);
        let own = if half == Half::High { &high } else { &low };
        (own.as_var() == Some(var)).then(|| Halves { whole: dividend.clone(), high, low })
    }

    /// `x·y − 2^32·(x₁·y₀ + x₀·y₁)`, which is `2^64·x₁·y₁ + x₀·y₀`.
    fn outer_terms(&mut self, x: &Halves, y: &Halves) -> Form {
        let cross = self.product(&x.high, &y.low) + &self.product(&x.low, &y.high);
        self.product(&x.whole, &y.whole) - &(&cross * &power_of_two(32u32))
    }

    /// The product of two high halves, in terms of the whole product.
    pub fn product_of_high_halves(&mut self, x: Var, y: Var) -> Option<Form> {
        let x = self.halves(x, Half::High)?;
        let y = self.halves(y, Half::High)?;
        let scaled = self.outer_terms(&x, &y) - &self.product(&x.low, &y.low);
        let range = self.interval(&x.high).times(&self.interval(&y.high));
        Some(self.exact_quotient(scaled, &power_of_two(64u32), range))
    }

    /// A form that is congruent modulo 2^64, with whole products in the place of those of two low halves.
    pub fn with_whole_products(&mut self, form: &Form) -> Form {
        let mut whole = form.clone();
        for (var, coefficient) in &form.terms {
            if let Definition::Product(x, y) = *self.definition(*var)
                && let Some((x, y)) = self.halves(x, Half::Low).zip(self.halves(y, Half::Low))
            {
                whole = whole + &(&(self.outer_terms(&x, &y) - &Form::of(*var)) * coefficient);
            } else if let Some(x) = self.halves(*var, Half::Low) {
                // With a constant factor c, the terms are c·x₀ and (2^32·c mod 2^64)·x₁.
                let high = &x.high * &(coefficient << 32u32).mod_floor(&power_of_two(64u32));
                let rest = whole.clone() - &high - &(&x.low * coefficient);
                let rest = rest.map(|number| {
                    if number.trailing_zeros() >= Some(64) { BigInt::ZERO } else { number.clone() }
                });
                if rest.terms.len() + 2 == whole.terms.len() {
                    whole = rest + &(&x.whole * coefficient);
                }
            }
        }
        whole
    }

    /// The high word of a whole product, if bounds show that the form is that.
    pub fn as_high_word(&mut self, form: &Form) -> Option<Form> {
        if !self.has_halves() {
            return None;
        }
        let radix = power_of_two(64u32);
        for (var, coefficient) in &form.terms {
            let product = match &*self.definition(*var) {
                Definition::Quotient { dividend, is_exact: true, .. } if coefficient.is_one() => {
                    let whole = dividend.terms.iter().find(|(_, coefficient)| coefficient.is_one());
                    whole.map(|(var, _)| Form::of(*var))
                }
                _ if *coefficient == &self.p >> 32 => {
                    self.halves(*var, Half::High).map(|x| &x.whole * &self.p)
                }
                _ => None,
            };
            let Some(product) = product else { continue };
            let low = product.clone() - &(form * &radix);
            if self.samples(&low).iter().all(|sample| sample.div_floor(&radix) == BigInt::ZERO)
                && self.upper(&low).value < radix
                && self.upper(&-&low).value <= BigInt::ZERO
            {
                return Some(self.with_quotient(product, &radix, form));
            }
        }
        None
    }
}
