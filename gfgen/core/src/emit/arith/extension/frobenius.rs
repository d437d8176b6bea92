//! The Frobenius map of an extension, and the trace, norm and inverse that are built on it.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::linear::Context;
use crate::emit::arith::levels;
use crate::emit::arith::parts::{self, function};
use crate::emit::item::{doc, ident, note, number};
use crate::plan::extension::{Extension, Frobenius, Product};

impl Extension {
    /// `frobenius`, `trace`, `norm` and `inv`, and `const_inv` if that differs.
    pub(super) fn conjugates(&self) -> TokenStream {
        let Frobenius { steps, traces, constants } = &self.frobenius;
        let trace = match steps[0].1.is_written_out {
            true => self.combination(&Vec::from_iter(traces), Context::Const),
            false => {
                let traces = self.vector().literal(traces);
                quote!(base::short_dot(&a, &#traces))
            }
        };
        let trace = function(
            "The sum of the conjugates of `a`.",
            &quote!(trace(a: Raw) -> Raw),
            &quote!(constant(#trace)),
        );
        let (count, constants) =
            (number(constants.len()), constants.iter().map(|c| self.base.literal(c)));
        let mut code = quote! {
            /// The constants of the Frobenius maps.
            static FACTORS: [base::Raw; #count] = [#(#constants),*];
            #trace
        };
        code.extend(self.itoh_tsujii(Context::Const));
        let top = levels::module_name(self.variables.len());
        let inverse = match self.product {
            _ if self.inverts_by_levels() => quote!(flatten(&#top::inv(nest(&a)))),
            Product::Levels => {
                quote!(let cofactor = cofactor(a); scale(cofactor, base::inv(mul(a, cofactor)[0])))
            }
            _ => quote!(const_inv(a)),
        };
        code.extend(
            matches!(self.product, Product::Levels).then(|| self.itoh_tsujii(Context::RunTime)),
        );
        code.extend(self.has_const_twins().then(|| {
            quote! {
                /// `1/a`, or zero for zero.
                #[inline]
                pub fn inv(a: Raw) -> Raw { #inverse }
            }
        }));
        code
    }

    /// The name of a function that has a quicker twin if products are by levels.
    fn twin(&self, name: &str, context: Context) -> Ident {
        let is_second = context == Context::Const && matches!(self.product, Product::Levels);
        ident(&if is_second { format!("const_{name}") } else { name.to_owned() })
    }

    fn frobenius(&self, context: Context) -> TokenStream {
        let steps = &self.frobenius.steps[..];
        let steps = if context == Context::Const { &steps[..1] } else { steps };
        let (mut code, mut loops) = (TokenStream::new(), TokenStream::new());
        for (k, step) in steps.iter().rev() {
            let (name, docs) = match k {
                1 => (
                    self.twin("conjugate", context),
                    "`a^p`, which is linear in the digits.".to_owned(),
                ),
                _ => (ident(&format!("conjugate{k}")), format!("`a^(p^{k})`")),
            };
            code.extend(self.linear(&docs, &name, step, context));
            let (less, k) = (number(k - 1), number(*k));
            loops.extend(quote!(while k > #less { (a, k) = (#name(a), k - #k); }));
        }
        let (docs, keyword, name) =
            (doc("`a^(p^k)`"), context.keyword(), self.twin("frobenius", context));
        quote!(#code #docs #[inline] pub #keyword fn #name(mut a: Raw, mut k: usize) -> Raw { #loops a })
    }

    /// `frobenius`, `norm`, and for `const` contexts the inverse.
    fn itoh_tsujii(&self, context: Context) -> TokenStream {
        let mul = if context == Context::Const { self.constant("mul") } else { ident("mul") };
        let [frobenius, conjugate, cofactor, norm] =
            ["frobenius", "conjugate", "cofactor", "norm"].map(|name| self.twin(name, context));
        let (chain, last) = parts::chain(&self.chain, &|t, k, by| {
            let k = number(k);
            quote!(#mul(#frobenius(#t, #k), #by))
        });
        let why = (self.n > 2).then(|| note("tk is a^(1 + p + … + p^(k−1))."));
        let (maps, keyword, inv) =
            (self.frobenius(context), context.keyword(), self.constant("inv"));
        let inverse = keyword.is_some().then(|| {
            quote! {
                /// `1/a`, or zero for zero, by Itoh and Tsujii's method: only the norm is inverted.
                #[inline]
                pub const fn #inv(a: Raw) -> Raw {
                    let cofactor = #cofactor(a);
                    scale(cofactor, base::inv(#mul(a, cofactor)[0]))
                }
            }
        });
        quote! {
            #maps
            /// The product of the other conjugates of `a`.
            #[inline]
            #keyword fn #cofactor(a: Raw) -> Raw {
                #why #chain
                #conjugate(#last)
            }
            /// The product of the conjugates of `a`.
            #[inline]
            pub #keyword fn #norm(a: Raw) -> Raw { constant(#mul(a, #cofactor(a))[0]) }
            #inverse
        }
    }
}
