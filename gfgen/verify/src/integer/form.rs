//! Linear forms with integer coefficients.

use std::ops::{Add, Mul, Neg, Sub};

use num_bigint::BigInt;
use num_traits::{One, Zero};

/// An integer that depends on the inputs. Its definition names only earlier ones.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Var(pub usize);

/// `constant + Σ coefficient·variable`. The variables ascend, and no coefficient is zero.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Form {
    pub terms: Vec<(Var, BigInt)>,
    pub constant: BigInt,
}

pub fn power_of_two(exponent: impl Into<u64>) -> BigInt {
    BigInt::ONE << exponent.into()
}

impl Form {
    pub fn constant(value: impl Into<BigInt>) -> Self {
        Self { terms: Vec::new(), constant: value.into() }
    }

    pub fn of(var: Var) -> Self {
        Self { terms: vec![(var, BigInt::ONE)], constant: BigInt::ZERO }
    }

    pub fn as_constant(&self) -> Option<&BigInt> {
        self.terms.is_empty().then_some(&self.constant)
    }

    /// The variable, if the form is just that.
    pub fn as_var(&self) -> Option<Var> {
        match &self.terms[..] {
            [(var, coefficient)] if coefficient.is_one() && self.constant.is_zero() => Some(*var),
            _ => None,
        }
    }

    pub fn latest(&self) -> Option<Var> {
        self.terms.last().map(|(var, _)| *var)
    }

    /// The form with `f` applied to each coefficient and to the constant.
    pub fn map(&self, f: impl Fn(&BigInt) -> BigInt) -> Self {
        let terms = self.terms.iter().map(|(var, coefficient)| (*var, f(coefficient)));
        Self {
            terms: terms.filter(|(_, coefficient)| !coefficient.is_zero()).collect(),
            constant: f(&self.constant),
        }
    }

    /// How often 2 divides every coefficient. The constant does not count.
    pub fn twos(&self) -> u64 {
        self.terms
            .iter()
            .filter_map(|(_, coefficient)| coefficient.trailing_zeros())
            .min()
            .unwrap_or(0)
    }
}

impl Add<&Form> for Form {
    type Output = Form;

    fn add(mut self, other: &Form) -> Form {
        self.constant += &other.constant;
        for (var, coefficient) in &other.terms {
            match self.terms.binary_search_by_key(var, |(var, _)| *var) {
                Err(place) => self.terms.insert(place, (*var, coefficient.clone())),
                Ok(place) => {
                    self.terms[place].1 += coefficient;
                    if self.terms[place].1.is_zero() {
                        self.terms.remove(place);
                    }
                }
            }
        }
        self
    }
}

impl Sub<&Form> for Form {
    type Output = Form;

    fn sub(self, other: &Form) -> Form {
        self + &-other
    }
}

impl Add<&BigInt> for Form {
    type Output = Form;

    fn add(self, constant: &BigInt) -> Form {
        Form { constant: self.constant + constant, ..self }
    }
}

impl Sub<&BigInt> for Form {
    type Output = Form;

    fn sub(self, constant: &BigInt) -> Form {
        Form { constant: self.constant - constant, ..self }
    }
}

impl Mul<&BigInt> for &Form {
    type Output = Form;

    fn mul(self, factor: &BigInt) -> Form {
        self.map(|coefficient| coefficient * factor)
    }
}

impl Neg for &Form {
    type Output = Form;

    fn neg(self) -> Form {
        self.map(|coefficient| -coefficient)
    }
}
