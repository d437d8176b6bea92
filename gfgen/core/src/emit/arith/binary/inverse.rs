//! Inversion in a binary field: by table, by Itoh and Tsujii's chain, or by two forms of Euclid's
//! algorithm. The measurements behind the choice are in docs/performance.md.

use proc_macro2::TokenStream;
use quote::quote;

use super::Binary;
use super::multipliers::Engine;
use crate::emit::arith::{self, doubling_chain};
use crate::emit::int::limbs_literal;
use crate::emit::item::{note, number};

impl Binary<'_> {
    /// `inv`, and `const_inv` if that differs.
    pub(super) fn inverse(&self) -> TokenStream {
        let engines = self.engines();
        let mut code = TokenStream::new();
        let table = arith::inverse_by_table(self.model);
        let is_euclid_quick = !self.constant_time() && self.n > 16;
        let needs_hardware = table.is_none() && !(is_euclid_quick && self.n <= 96);
        if self.uses_hardware() {
            let body = if !needs_hardware {
                quote!(const_inv(a))
            } else {
                quote!(clmul::dispatch(a, inv_on, const_inv))
            };
            code.extend(quote! {
                /// `1/a`, or zero for zero.
                #[inline]
                pub fn inv(a: Raw) -> Raw { #body }
            });
        }
        for engine in &engines {
            code.extend(match (engine, &table) {
                (Engine::Hardware, _) if !needs_hardware => continue,
                (Engine::Hardware, _) => self.divsteps(engine),
                (_, Some(lookup)) => self.lookup(engine, lookup),
                _ if is_euclid_quick => self.euclid(engine),
                _ => self.itoh_tsujii(engine),
            });
        }
        code
    }

    fn lookup(&self, engine: &Engine, lookup: &TokenStream) -> TokenStream {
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

    fn divsteps(&self, engine: &Engine) -> TokenStream {
        let (field, n) = (self.field, number(self.n));
        let modulus = limbs_literal(&(&self.tail + field.order()), self.n / 64 + 1);
        let factor = field.inv(&self.x_to(2 * self.n - 2)).expect("x is not zero");
        let (factor, a, limbs) = (
            self.int.literal(&self.bits(&factor)),
            self.int.to_limbs(&quote!(a)),
            number(self.int.limbs()),
        );
        let (signature, result) = (
            engine.signature("inv", &quote!(a: Raw)),
            self.int.of_limbs(&quote!(limbs::shift_right::<#limbs>(&scaled, 0))),
        );
        quote! {
            /// `1/a`, or zero for zero, by division steps, whose power of x is then divided out.
            #[inline]
            #signature {
                let scaled = divsteps::binary(unit, limbs::shift_right(&#a, 0), #modulus, #n);
                mul_on(unit, #result, #factor)
            }
        }
    }

    fn itoh_tsujii(&self, engine: &Engine) -> TokenStream {
        let (chain, last) = doubling_chain(self.n - 1, |t, k, by| {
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
