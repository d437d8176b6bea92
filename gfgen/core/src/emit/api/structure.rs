//! The Frobenius map, with the trace and norm that are built on it.

use proc_macro2::TokenStream;
use quote::quote;

use super::{Api, method};
use crate::algebra::Natural;
use crate::emit::int::limbs_literal;
use crate::emit::item::{note, number};
use crate::plan::operations::Conjugates;
use crate::spec::Group;

impl Api<'_> {
    pub(super) fn structure(&self) -> TokenStream {
        let field = self.field;
        let n = number(field.degree());
        let [frobenius, trace, norm] = match &self.of.operations.conjugates {
            Conjugates::Identity | Conjugates::Rotations => {
                [quote!(let _ = k; self), quote!(self), quote!(self)]
            }
            Conjugates::Squarings { trace_mask } => [
                quote!((0..k % #n).fold(self, |a, _| a.square())),
                self.binary_trace(trace_mask),
                quote!(if self.is_zero() { Self::ZERO } else { Self::ONE }),
            ],
            Conjugates::Linear => [
                quote!(Self(arith::frobenius(self.0, k % #n))),
                quote!(Self(arith::trace(self.0))),
                quote!(Self(arith::norm(self.0))),
            ],
            Conjugates::Powers { p, norm_exponent } => {
                let (p, norm_exponent) = (number(*p), number(*norm_exponent));
                [
                    quote!(self.pow(u64::pow(#p, (k % #n) as u32))),
                    quote!((0..#n).map(|k| self.frobenius(k)).sum()),
                    quote!(self.pow(#norm_exponent)),
                ]
            }
        };
        let mut code = method(
            "The conjugate `self^(p^k)`.",
            &quote!(fn frobenius(self, k: usize) -> Self),
            &frobenius,
        );
        code.extend(method(
            "The sum of the n conjugates, which lies in GF(p).",
            &quote!(fn trace(self) -> Self),
            &trace,
        ));
        code.extend(method(
            "The product of the n conjugates, which lies in GF(p).",
            &quote!(fn norm(self) -> Self),
            &norm,
        ));
        let (n, width) = (number(field.relative_degree()), number(field.below().degree()));
        code.extend(self.relative_structure(&quote!(self.frobenius(k % #n * #width))));
        let mut code = self.in_group(Group::Conjugates, code);
        code.extend(self.montgomery_mul());
        code
    }

    /// For a tower, the same over the level below, given the body of its Frobenius map.
    pub(super) fn relative_structure(&self, frobenius: &TokenStream) -> TokenStream {
        if !self.field.is_tower() {
            return TokenStream::new();
        }
        let n = number(self.field.relative_degree());
        let conjugates = quote!(::core::iter::successors(Some(self), |a| Some(a.relative_frobenius(1))).take(#n));
        [
            method(
                "The conjugate `self^(r^k)`, where the level below has r elements.",
                &quote!(fn relative_frobenius(self, k: usize) -> Self),
                frobenius,
            ),
            method(
                "The trace to the level below.",
                &quote!(fn relative_trace(self) -> Self),
                &quote!(#conjugates.sum()),
            ),
            method(
                "The norm to the level below.",
                &quote!(fn relative_norm(self) -> Self),
                &quote!(#conjugates.product()),
            ),
        ]
        .into_iter()
        .collect()
    }

    fn binary_trace(&self, mask: &Natural) -> TokenStream {
        let odd = if self.int.is_primitive() {
            let mask = self.int.literal(mask);
            quote!((self.get() & #mask).count_ones() % 2 == 1)
        } else {
            let mask = limbs_literal(mask, self.int.limbs());
            quote!(gf2x::inner_product(self.get(), #mask) == 1)
        };
        let why =
            note("The trace is linear, and the mask has the basis elements whose trace is 1.");
        quote!(#why if #odd { Self::ONE } else { Self::ZERO })
    }

    pub(super) fn montgomery_mul(&self) -> Option<TokenStream> {
        let factor = self.inline_constant(self.of.operations.montgomery_factor.as_ref()?);
        let docs = "The Montgomery product `self·rhs·x^(−n)`, which POLYVAL calls dot.\n\n\
            It costs two products. Where `rhs` is fixed, multiply by `rhs.montgomery_mul(Self::ONE)` instead.";
        let signature = quote!(fn montgomery_mul(self, rhs: Self) -> Self);
        Some(
            self.in_group(Group::Extras, method(docs, &signature, &quote!(self * (rhs * #factor)))),
        )
    }
}
