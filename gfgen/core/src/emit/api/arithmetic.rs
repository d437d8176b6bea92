//! Squares, inverses and powers, at run time and in `const` contexts.

use proc_macro2::TokenStream;
use quote::quote;

use super::{Api, method};
use crate::emit::item::{ident, note, number};
use crate::plan::operations::Power;
use crate::spec::Group;

impl Api<'_> {
    pub(super) fn arithmetic(&self) -> TokenStream {
        let (pow, pow_limbs) = self.powers();
        let pow_limbs = method(
            "The power, for an exponent of any length, low limb first.",
            &quote!(fn pow_limbs(self, exponent: &[u64]) -> Self),
            &pow_limbs,
        );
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
            self.in_group(Group::Extras, pow_limbs),
        ]
        .into_iter()
        .collect()
    }

    /// The bodies of `pow` and `pow_limbs`.
    fn powers(&self) -> (TokenStream, TokenStream) {
        let (pow, limb) = match self.of.operations.power {
            Power::Windows => {
                let windows = quote!(generic::pow(self, exponent, Self::ONE, Self::square));
                return (quote!(self.pow_limbs(&[exponent])), windows);
            }
            Power::Logarithm { units, limb } => {
                let units = number(units);
                let pow = quote! {
                    match self.log() {
                        Some(log) => Self::exp(log * (exponent % #units)),
                        None if exponent == 0 => Self::ONE,
                        None => Self::ZERO,
                    }
                };
                (pow, limb)
            }
            Power::Bits { limb } => {
                let pow = quote! {
                    let bits = (0..64 - exponent.leading_zeros()).map(|i| exponent >> i & 1 == 1);
                    bits.rfold(Self::ONE, |a, bit| if bit { a.square() * self } else { a.square() })
                };
                (pow, limb)
            }
        };
        let (power, shifted) = match number(limb) {
            _ if limb == 1 => ("a".to_owned(), quote!(a)),
            limb => (format!("a^{limb}"), quote!(a.pow(#limb))),
        };
        let why = note(&format!("In this field, a^(2^64) is {power}."));
        let step = quote!(|a, &limb| #shifted * self.pow(limb));
        (pow, quote!(#why exponent.iter().rfold(Self::ONE, #step)))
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
        let binary = |name: &str, sign: &str, function: &TokenStream| {
            let (docs, name) = (format!("`self {sign} rhs`, for `const` contexts."), ident(name));
            let body = quote!(Self(arith::#function(self.0, rhs.0)));
            method(&docs, &quote!(const fn #name(self, rhs: Self) -> Self), &body)
        };
        let operators = [
            binary("const_add", "+", &quote!(add)),
            binary("const_sub", "-", &quote!(sub)),
            binary("const_mul", "*", &mul),
        ];
        let pow = method(
            "[`pow`](Self::pow), for `const` contexts.",
            &quote!(const fn const_pow(self, exponent: u64) -> Self),
            &pow,
        );
        let inverse = method(
            "[`inv`](Self::inv), for `const` contexts.",
            &quote!(const fn const_inv(self) -> Option<Self>),
            &inverse,
        );
        let operators = self.in_group(Group::Const, operators.into_iter().collect());
        // A type that maps to a tower checks the tower's moduli with this.
        let pow = if self.field.is_tower() { pow } else { self.in_group(Group::Const, pow) };
        [operators, pow, self.in_group(Group::Const, inverse)].into_iter().collect()
    }
}
