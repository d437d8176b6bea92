//! A linear form that is rewritten from its latest variable back.

use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Zero;

use super::form::{Form, Var};
use super::system::System;

#[derive(Default)]
pub struct Row {
    pub terms: BTreeMap<Var, BigInt>,
    pub constant: BigInt,
    /// If it has one, coefficients count only modulo this.
    modulus: Option<BigInt>,
}

impl Row {
    pub fn new(system: &System, form: &Form) -> Self {
        let mut row = Self::default();
        row.add(system, &BigInt::ONE, form);
        row
    }

    pub fn modulo(system: &System, form: &Form, modulus: &BigInt) -> Self {
        let mut row = Self { modulus: Some(modulus.clone()), ..Self::default() };
        row.add(system, &BigInt::ONE, form);
        row
    }

    /// Adds `factor·form`. A variable with only one value in the current case becomes that value.
    pub fn add(&mut self, system: &System, factor: &BigInt, form: &Form) {
        system.work.set(system.work.get() + 1 + form.terms.len() as u64);
        if !form.constant.is_zero() {
            self.constant += factor * &form.constant;
        }
        for (var, coefficient) in &form.terms {
            let range = system.range(*var);
            if range.is_fixed() {
                self.constant += factor * coefficient * &range.low;
                continue;
            }
            let sum = self.terms.entry(*var).or_default();
            *sum += factor * coefficient;
            if let Some(modulus) = &self.modulus {
                *sum = sum.mod_floor(modulus);
            }
            if sum.is_zero() {
                self.terms.remove(var);
            }
        }
    }

    pub fn latest(&self) -> Option<Var> {
        self.terms.last_key_value().map(|(var, _)| *var)
    }

    pub fn pop(&mut self) -> Option<(Var, BigInt)> {
        self.terms.pop_last()
    }

    pub fn scale(&mut self, factor: &BigInt) {
        self.constant *= factor;
        self.terms.values_mut().for_each(|coefficient| *coefficient *= factor);
    }

    pub fn to_form(&self) -> Form {
        let terms = self.terms.iter().map(|(var, coefficient)| (*var, coefficient.clone()));
        let constant = self
            .modulus
            .as_ref()
            .map_or(self.constant.clone(), |modulus| self.constant.mod_floor(modulus));
        Form { terms: terms.collect(), constant }
    }
}

/// The number of least size that is congruent to `value`.
pub fn centred(value: &BigInt, modulus: &BigInt) -> BigInt {
    let rest = value.mod_floor(modulus);
    if &rest * 2 > *modulus { rest - modulus } else { rest }
}
