//! The working of an algorithm, which it writes down as it goes if it is asked to.

use num_bigint::BigInt;

use crate::algebra::{Element, Natural, Poly};

/// One line of working.
pub enum Step {
    /// What the lines that follow work out.
    Product(Element, Element),
    Inverse(Element),
    Power(Element, Natural),
    /// What the lines since the last of those came to.
    Result(Element),
    /// A term of the quotient in a long division, and what is left after it.
    Division {
        term: Poly,
        rest: Poly,
    },
    /// A row of the extended Euclidean algorithm.
    Euclid(Bezout<Poly>, Option<Poly>),
    IntegerEuclid(Bezout<BigInt>, Option<BigInt>),
    /// `shifted` is a·x^i, and `sum` has had `digit` times that added.
    ShiftAdd {
        i: usize,
        digit: Element,
        shifted: Element,
        sum: Element,
    },
    /// The power with this exponent, and how it was reached.
    Raised {
        how: &'static str,
        exponent: Natural,
        value: Element,
    },
    /// x^(q^d) modulo the polynomial that is tested, and the gcd of that polynomial and x^(q^d) − x.
    Fixed {
        d: usize,
        power: Poly,
        gcd: Poly,
    },
    /// A trial division.
    Trial {
        divisor: Poly,
        rest: Poly,
    },
}

/// `s·a + t·b = r`
#[derive(Clone, Debug)]
pub struct Bezout<T> {
    pub r: T,
    pub s: T,
    pub t: T,
}

/// By default it keeps nothing, and costs nothing.
#[derive(Default)]
pub struct Steps(Option<Vec<Step>>);

impl Steps {
    pub fn new(keep: bool) -> Self {
        Self(keep.then(Vec::new))
    }

    pub fn are_kept(&self) -> bool {
        self.0.is_some()
    }

    pub fn record(&mut self, step: impl FnOnce() -> Step) {
        if let Some(steps) = &mut self.0 {
            steps.push(step());
        }
    }

    /// The steps since the last call.
    pub fn take(&mut self) -> Vec<Step> {
        self.0.as_mut().map(std::mem::take).unwrap_or_default()
    }
}
