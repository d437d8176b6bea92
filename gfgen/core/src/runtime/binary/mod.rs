//! Polynomials over GF(2).

use super::*;

pub mod carryless;
#[cfg(test)]
pub mod clmul;
#[cfg(test)]
pub mod gf2x;
#[cfg(test)]
pub mod normal;
