//! Sums and differences modulo a prime of one word.

use proc_macro2::TokenStream;
use quote::quote;

use crate::emit::arith::parts;
use crate::emit::item::{ident, note, number};
use crate::plan::prime::{Correction, WordSum};

impl WordSum {
    /// `P`, `correct`, `add` and `sub`.
    pub(in crate::emit::arith) fn code(&self) -> TokenStream {
        let Self { int, has_spare_bit, correction, .. } = *self;
        let (literal, constant_time) = (int.literal(&self.p), correction == Correction::Hidden);
        let (signed, top) = (ident(&format!("i{}", int.bits)), number(int.bits - 1));
        let add = if has_spare_bit { quote!(sub(a + b, P)) } else { quote!(sub(a, P - b)) };
        let sub = if constant_time {
            let (why, sign) = match has_spare_bit {
                true => (None, quote!(c)),
                false => (
                    Some(note("The top bit of this expression is the borrow.")),
                    quote!((!a & b) | ((!a | b) & c)),
                ),
            };
            quote!(let c = a.wrapping_sub(b); #why correct(c, #sign))
        } else if correction == Correction::Sign {
            quote!(let c = a.wrapping_sub(b); c.wrapping_add(P & (c as #signed >> #top) as Raw))
        } else {
            quote!(correct(a.wrapping_sub(b), a < b))
        };
        let correct = match constant_time {
            true => quote! {
                /// Adds p if the top bit of `sign` is set. The optimiser must not see that the mask has
                /// only two values, nor on a small core that `sign` is a comparison, or it could branch.
                #[inline]
                const fn correct(a: Raw, sign: Raw) -> Raw {
                    let sign = if limbs::IS_WIDE { sign } else { ::core::hint::black_box(sign) };
                    a.wrapping_add(P & ::core::hint::black_box((sign as #signed >> #top) as Raw))
                }
            },
            false => quote! {
                /// Adds p to a difference that went below zero.
                #[inline]
                const fn correct(a: Raw, wrapped: bool) -> Raw { a.wrapping_add(if wrapped { P } else { 0 }) }
            },
        };
        let functions = parts::additive(&add, &sub);
        quote! {
            /// The characteristic.
            const P: Raw = #literal;
            #correct
            #functions
        }
    }
}
