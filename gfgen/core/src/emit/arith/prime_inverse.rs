//! Inversion in GF(p).

use proc_macro2::TokenStream;
use quote::quote;

use super::function;
use super::prime::Prime;
use super::reduction::Reduction;
use crate::algebra::{Natural, integer};
use crate::emit::int;
use crate::emit::item::{note, number};

impl Prime {
    /// `inv`, by `lookup` if there is a table.
    pub(super) fn inverse(&self, lookup: Option<TokenStream>) -> TokenStream {
        match lookup {
            Some(lookup) => {
                function("`1/a`, or zero for zero.", &quote!(inv(a: Raw) -> Raw), &lookup)
            }
            None if !self.is_word() => self.divsteps(),
            None if self.constant_time || self.int.bits <= 16 => self.fermat(),
            None => self.binary_gcd(),
        }
    }

    fn binary_gcd(&self) -> TokenStream {
        let shift = if self.reduction == Reduction::Montgomery { 3 * self.int.bits } else { 0 };
        let halve = |a: &Natural| Some(if a.bit(0) { a + &self.p } else { a.clone() } >> 1);
        let count = 2 * self.p.bits() as usize;
        let halves = std::iter::successors(Some((Natural::ONE << shift) % &self.p), halve)
            .take(count)
            .map(|a| self.raw(&a));
        let count = number(count);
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

    fn divsteps(&self) -> TokenStream {
        let (limbs, fixed) = (self.int.limbs(), self.constant_time);
        let (short, long) = (number(limbs), number(limbs + 1));
        let shift = if self.reduction == Reduction::Montgomery { 2 * self.int.bits } else { 0 };
        let (scale, factor) = (
            self.raw(&((Natural::ONE << shift) % &self.p)),
            int::word(integer::negated_word_inverse(integer::low_word(&self.p))),
        );
        let body = quote!(divsteps::integer::<#short, #long, #fixed>(a, &#scale, &P, #factor));
        function("`1/a`, or zero for zero, by division steps.", &quote!(inv(a: Raw) -> Raw), &body)
    }

    /// `inv` as a^(p−2), by sliding windows that are chosen now.
    fn fermat(&self) -> TokenStream {
        let exponent = &self.p - 2u8;
        let width = if exponent.bits() <= 12 { 1 } else { 3 };
        // p − 2 is odd, so each window has a value.
        let windows = integer::windows(&exponent, width).into_iter();
        let mut windows: Vec<(usize, usize)> =
            windows.map(|(squarings, value)| (squarings as usize, value / 2)).collect();
        let powers = windows.iter().map(|(_, index)| index + 1).max().unwrap_or(1);
        let (first, powers, count) =
            (number(windows.remove(0).1), number(powers), number(windows.len()));
        if windows.is_empty() {
            return function(
                "`1/a`, which is `a` in GF(3).",
                &quote!(inv(a: Raw) -> Raw),
                &quote!(a),
            );
        }
        let windows =
            windows.into_iter().map(|(squarings, index)| (number(squarings), number(index)));
        let windows = windows.map(|(squarings, index)| quote!((#squarings, #index)));
        let why =
            note("The exponent's windows: square so many times, then multiply by this odd power.");
        let body = quote! {
            #why
            const WINDOWS: [(u16, u8); #count] = [#(#windows),*];
            let (mut odd_powers, step, mut i) = ([a; #powers], square(a), 1);
            while i < odd_powers.len() {
                odd_powers[i] = mul(odd_powers[i - 1], step);
                i += 1;
            }
            let (mut power, mut i) = (odd_powers[#first], 0);
            while i < WINDOWS.len() {
                let (mut squarings, index) = WINDOWS[i];
                while squarings > 0 {
                    power = square(power);
                    squarings -= 1;
                }
                power = mul(power, odd_powers[index as usize]);
                i += 1;
            }
            power
        };
        function("`1/a`, or zero for zero, as a^(p−2).", &quote!(inv(a: Raw) -> Raw), &body)
    }
}
