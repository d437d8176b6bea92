//! Inversion in GF(p).

use proc_macro2::TokenStream;
use quote::quote;

use crate::algebra::Natural;
use crate::emit::arith::parts::function;
use crate::emit::int;
use crate::emit::item::{note, number};
use crate::plan::prime::{Inverse, Prime};

impl Prime {
    /// The function `inv`. For several limbs it takes the name that is given.
    pub(super) fn inversion(&self, name: &TokenStream) -> TokenStream {
        match &self.inverse {
            Inverse::Table => function(
                "`1/a`, or zero for zero.",
                &quote!(inv(a: Raw) -> Raw),
                &quote!(tables::INV[a as usize]),
            ),
            Inverse::Divsteps { .. } => function(
                "`1/a`, or zero for zero, by division steps.",
                &quote!(#name(a: Raw) -> Raw),
                &self.divsteps(&quote!(&a), &quote!(divsteps::round)),
            ),
            Inverse::Fermat(chain) => function(
                "`1/a`, or zero for zero, as a^(p−2).",
                &quote!(inv(a: Raw) -> Raw),
                &chain.code(&|a| quote!(square(#a)), &|a, b| quote!(mul(#a, #b))),
            ),
            Inverse::BinaryGcd(halves) => self.binary_gcd(halves),
        }
    }

    fn binary_gcd(&self, halves: &[Natural]) -> TokenStream {
        let (count, halves) = (number(halves.len()), halves.iter().map(|a| self.raw(a)));
        let table = note("Multiplying by entry k divides by 2^k, and gives the stored form.");
        let invariant =
            note("Throughout, u and v are odd, and a·s = ±v·2^k and a·r = ∓u·2^k modulo p.");
        let body = quote! {
            #table
            static HALVES: [Raw; #count] = [#(#halves),*];
            if a == 0 {
                return 0;
            }
            #invariant
            let (mut k, mut negative) = (a.trailing_zeros(), false);
            let (mut u, mut v, mut r, mut s) = (P, a >> k, 0, 1);
            while u != v {
                let (zeros, swap) = (u.wrapping_sub(v).trailing_zeros(), v < u);
                let (least, kept) = if swap { (v, s) } else { (u, r) };
                (u, v, r, s) = (least, u.abs_diff(v) >> zeros, kept << zeros, r + s);
                (k, negative) = (k + zeros, negative ^ swap);
            }
            mul(if negative { P - s } else { s }, HALVES[k as usize])
        };
        function("`1/a`, or zero for zero, by the binary gcd.", &quote!(inv(a: Raw) -> Raw), &body)
    }

    /// The body of `inv` by division steps, whose rounds `round` does. `a` is a reference.
    pub(in crate::emit::arith) fn divsteps(
        &self,
        a: &TokenStream,
        round: &TokenStream,
    ) -> TokenStream {
        let Inverse::Divsteps { scale, factor } = &self.inverse else {
            unreachable!("p has several limbs")
        };
        let (digits, fixed) =
            (number((self.p.bits() as usize + 2).div_ceil(60)), self.constant_time);
        let (scale, factor) = (self.raw(scale), int::word(*factor));
        quote! {
            let mut inversion = divsteps::Inversion::<#digits, #fixed>::new(#a, &#scale, &P, #factor);
            while let Some(start) = inversion.next() {
                inversion.advance(#round(start));
            }
            inversion.finish()
        }
    }
}
