//! Squares, inverses and powers, at run time and in `const` contexts.

use proc_macro2::TokenStream;
use quote::quote;

use super::{Api, method};
use crate::emit::item::number;
use crate::plan::operations::Power;

impl Api<'_> {
    pub(super) fn arithmetic(&self) -> TokenStream {
        let pow = if let Power::Logarithm(units) = self.of.operations.power {
            let units = number(units);
            quote! {
                match self.log() {
                    Some(log) => Self::exp(log * (exponent % #units)),
                    None if exponent == 0 => Self::ONE,
                    None => Self::ZERO,
                }
            }
        } else {
            quote!(self.pow_limbs(&[exponent]))
        };
        [
            method(
                "The square.",
                &quote!(fn square(self) -> Self),
                &quote!(Self(arith::square(self.0))),
            ),
            method(
                "The inverse, unless this is zero.",
                &quote!(fn inv(self) -> Option<Self>),
                &quote!((!self.is_zero()).then(|| self.inv_or_zero())),
            ),
            method(
                "The inverse, or zero for zero.",
                &quote!(fn inv_or_zero(self) -> Self),
                &quote!(Self(arith::inv(self.0))),
            ),
            method(
                "The quotient, unless `divisor` is zero.",
                &quote!(fn checked_div(self, divisor: Self) -> Option<Self>),
                &quote!(Some(self * divisor.inv()?)),
            ),
            method("The power. 0^0 is 1.", &quote!(fn pow(self, exponent: u64) -> Self), &pow),
            method(
                "The power, for an exponent of any length, low limb first.",
                &quote!(fn pow_limbs(self, exponent: &[u64]) -> Self),
                &quote!(generic::pow(self, exponent, Self::ONE, Self::square)),
            ),
        ]
        .into_iter()
        .collect()
    }

    pub(super) fn const_arithmetic(&self) -> TokenStream {
        let (mul, inv) = match self.of.arithmetic.has_const_twins() {
            true => (quote!(const_mul), quote!(const_inv)),
            false => (quote!(mul), quote!(inv)),
        };
        let pow = quote! {
            let (mut power, mut i) = (Self::ONE, u64::BITS - exponent.leading_zeros());
            while i > 0 {
                i -= 1;
                power = power.const_mul(power);
                if exponent >> i & 1 == 1 {
                    power = power.const_mul(self);
                }
            }
            power
        };
        let inverse = quote!(if self.is_zero() { None } else { Some(Self(arith::#inv(self.0))) });
        [
            method(
                "`self + rhs`, for `const` contexts.",
                &quote!(const fn const_add(self, rhs: Self) -> Self),
                &quote!(Self(arith::add(self.0, rhs.0))),
            ),
            method(
                "`self - rhs`, for `const` contexts.",
                &quote!(const fn const_sub(self, rhs: Self) -> Self),
                &quote!(Self(arith::sub(self.0, rhs.0))),
            ),
            method(
                "`self * rhs`, for `const` contexts.",
                &quote!(const fn const_mul(self, rhs: Self) -> Self),
                &quote!(Self(arith::#mul(self.0, rhs.0))),
            ),
            method(
                "[`pow`](Self::pow), for `const` contexts.",
                &quote!(const fn const_pow(self, exponent: u64) -> Self),
                &pow,
            ),
            method(
                "[`inv`](Self::inv), for `const` contexts.",
                &quote!(const fn const_inv(self) -> Option<Self>),
                &inverse,
            ),
        ]
        .into_iter()
        .collect()
    }
}
