//! Inversion in a binary field: by table, by Itoh and Tsujii's chain, or by two forms of Euclid's
//! algorithm.

use proc_macro2::TokenStream;
use quote::quote;

use super::engine::Engine;
use crate::algebra::Natural;
use crate::emit::arith::parts;
use crate::emit::int::limbs_literal;
use crate::emit::item::{note, number};
use crate::plan::binary::{Binary, Divsteps, Inverse};

impl Binary {
    /// `inv`, and `const_inv` if that differs.
    pub(super) fn inverses(&self) -> TokenStream {
        let mut code = TokenStream::new();
        if self.uses_hardware() {
            let body = match self.divsteps {
                Some(_) => quote!(clmul::dispatch(a, inv_on, const_inv)),
                None => quote!(const_inv(a)),
            };
            code.extend(quote! {
                /// `1/a`, or zero for zero.
                #[inline]
                pub fn inv(a: Raw) -> Raw { #body }
            });
        }
        code.extend(self.divsteps.as_ref().map(|divsteps| self.by_divsteps(divsteps)));
        let portable = self.engines().pop().expect("the last engine runs on any CPU");
        code.extend(match &self.inverse {
            Inverse::Table => self.lookup(&portable),
            Inverse::Euclid => self.euclid(&portable),
            Inverse::ItohTsujii(chain) => self.itoh_tsujii(&portable, chain),
        });
        code
    }

    fn lookup(&self, engine: &Engine) -> TokenStream {
        let lookup = quote!(tables::INV[a as usize]);
        let body = if self.converts() {
            quote!(let a = to_encoding(a); from_encoding(#lookup))
        } else {
            lookup.clone()
        };
        let signature = engine.signature("inv", &quote!(a: Raw));
        quote! {
            /// `1/a`, or zero for zero.
            #[inline]
            #signature { #body }
        }
    }

    fn euclid(&self, engine: &Engine) -> TokenStream {
        let (a, tail, n) =
            (self.int.to_limbs(&self.leave(quote!(a))), self.limbs(&self.tail), number(self.n));
        let body = self.enter(self.int.of_limbs(&quote!(gf2x::invert(#a, &#tail, #n))));
        let signature = engine.signature("inv", &quote!(a: Raw));
        quote! {
            /// `1/a`, or zero for zero, by the extended Euclidean algorithm.
            #[inline]
            #signature { #body }
        }
    }

    fn by_divsteps(&self, divsteps: &Divsteps) -> TokenStream {
        let (engine, n) = (Engine::Hardware, number(self.n));
        let modulus = limbs_literal(&(&self.tail + (Natural::ONE << self.n)), self.n / 64 + 1);
        let (factor, a, limbs) = (
            self.int.literal(&divsteps.factor),
            self.int.to_limbs(&quote!(a)),
            number(self.int.limbs()),
        );
        let (signature, result) = (
            engine.signature("inv", &quote!(a: Raw)),
            self.int.of_limbs(&quote!(limbs::shift_right::<#limbs>(&scaled, 0))),
        );
        quote! {
            /// `1/a`, or zero for zero, by division steps, whose power of x is then divided out.
            #[inline(never)]
            #signature {
                let unit = clmul::out_of_line(unit);
                let scaled = divsteps::binary(unit, limbs::shift_right(&#a, 0), #modulus, #n);
                mul_on(unit, #result, #factor)
            }
        }
    }

    fn itoh_tsujii(&self, engine: &Engine, steps: &[[usize; 2]]) -> TokenStream {
        let (chain, last) = parts::chain(steps, &|t, k, by| {
            let count = number(k);
            let shifted = if k == 1 {
                engine.call("square", t)
            } else {
                engine.call("squares", &quote!(#t, #count))
            };
            engine.call("mul", &quote!(#shifted, #by))
        });
        let why = (self.n > 2).then(|| note("tk is a^(2^k − 1)."));
        let (inv, result) =
            (engine.signature("inv", &quote!(a: Raw)), engine.call("square", &last));
        let (squares, step) = (
            engine.signature("squares", &quote!(mut a: Raw, mut k: usize)),
            engine.call("square", &quote!(a)),
        );
        quote! {
            /// `1/a`, or zero for zero, as a^(2^n − 2) by Itoh and Tsujii's chain.
            #[inline]
            #inv { #why #chain #result }
            /// `a` squared `k` times.
            #[inline]
            #squares {
                while k > 0 {
                    a = #step;
                    k -= 1;
                }
                a
            }
        }
    }
}
