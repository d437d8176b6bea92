//! Polynomials modulo p in the variables of a proof.

use foldhash::HashMap;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Zero;

use super::form::Var;
use crate::gap::{Result, gap};

/// The highest degree.
const DEGREE: usize = 4;

/// Fills the places of a monomial that its variables do not.
const NONE: Var = Var(usize::MAX);

/// No coefficient is zero, and each is reduced. So equal polynomials compare as equal.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Polynomial(HashMap<[Var; DEGREE], BigInt>);

impl Polynomial {
    /// The number of terms.
    pub fn size(&self) -> usize {
        self.0.len()
    }

    /// Adds the product of a coefficient and at most four variables.
    pub fn add_term(&mut self, variables: &[Var], coefficient: BigInt, p: &BigInt) {
        let mut monomial = [NONE; DEGREE];
        monomial[..variables.len()].copy_from_slice(variables);
        monomial.sort_unstable();
        let sum = self.0.entry(monomial).or_default();
        *sum = (&*sum + coefficient).mod_floor(p);
        if sum.is_zero() {
            self.0.remove(&monomial);
        }
    }

    pub fn add_product(&mut self, a: &Self, b: &Self, p: &BigInt) -> Result<()> {
        let mut variables = Vec::new();
        for (first, x) in &a.0 {
            for (second, y) in &b.0 {
                variables.clear();
                variables.extend(first.iter().chain(second).filter(|var| **var != NONE));
                if variables.len() > DEGREE {
                    return Err(gap!("it computes a polynomial of a degree above {DEGREE}"));
                }
                self.add_term(&variables, x * y, p);
            }
        }
        Ok(())
    }
}
