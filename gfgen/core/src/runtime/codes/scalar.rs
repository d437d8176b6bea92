//! What polynomials, matrices and codes need of a field.

use ::core::ops::{Add, Mul, Neg, Sub};

//= Scalar: Add Mul Neg Sub prelude
pub trait Scalar:
    Copy + PartialEq + Add<Output = Self> + Sub<Output = Self> + Mul<Output = Self> + Neg<Output = Self>
{
    const ZERO: Self;
    const ONE: Self;

    /// Zero for zero.
    fn reciprocal(self) -> Self;
    /// Adds `c * src[i]` to `dst[i]`, with the field's kernel.
    fn add_multiple(c: Self, src: &[Self], dst: &mut [Self]);
}
