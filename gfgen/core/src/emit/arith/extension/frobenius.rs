//! The Frobenius map of an extension, and the trace, norm and inverse that are built on it.

use proc_macro2::TokenStream;
use quote::quote;

use crate::emit::arith::parts::{self, function};
use crate::emit::item::{note, number};
use crate::plan::extension::{Extension, Frobenius};

impl Extension {
    pub(super) fn conjugates(&self) -> TokenStream {
        let (n, Frobenius { rows, traces, is_written_out }) = (number(self.n), &self.frobenius);
        let (matrix, step, trace) = if *is_written_out {
            (None, self.linear(rows), self.combination(traces.iter().cloned().enumerate()))
        } else {
            let column = |j: usize| rows.iter().map(|row| row[j].clone()).collect::<Vec<_>>();
            let columns = (0..self.n).map(|j| self.vector().literal(&column(j)));
            let matrix = quote! {
                /// Entry j of row i is coefficient i of x^(j·p).
                static FROBENIUS: [Raw; #n] = [#(#columns),*];
            };
            let traces = self.vector().literal(traces);
            (
                Some(matrix),
                self.vector().each(&quote!(base::short_dot(&a, &FROBENIUS[i]))),
                quote!(base::short_dot(&a, &#traces)),
            )
        };
        let step = function(
            "`a^p`, which is linear in the coefficients.",
            &quote!(conjugate(a: Raw) -> Raw),
            &step,
        );
        let trace = function(
            "The sum of the conjugates of `a`.",
            &quote!(trace(a: Raw) -> Raw),
            &quote!(constant(#trace)),
        );
        quote! {
            #matrix #step
            /// `a^(p^k)`
            #[inline]
            pub const fn frobenius(mut a: Raw, mut k: usize) -> Raw {
                while k > 0 {
                    a = conjugate(a);
                    k -= 1;
                }
                a
            }
            #trace
        }
    }

    pub(super) fn inverse(&self) -> TokenStream {
        let (mul, inv) = (self.constant("mul"), self.constant("inv"));
        let (chain, last) = parts::chain(&self.chain, &|t, k, by| {
            let k = number(k);
            quote!(#mul(frobenius(#t, #k), #by))
        });
        let why = (self.n > 2).then(|| note("tk is a^(1 + p + … + p^(k−1))."));
        quote! {
            /// The product of the other conjugates of `a`.
            #[inline]
            const fn cofactor(a: Raw) -> Raw {
                #why #chain
                conjugate(#last)
            }
            /// The product of the conjugates of `a`.
            #[inline]
            pub const fn norm(a: Raw) -> Raw {
                constant(#mul(a, cofactor(a))[0])
            }
            /// `1/a`, or zero for zero, by Itoh and Tsujii's method: only the norm is inverted.
            #[inline]
            pub const fn #inv(a: Raw) -> Raw {
                let cofactor = cofactor(a);
                scale(cofactor, base::inv(#mul(a, cofactor)[0]))
            }
        }
    }
}
