//! Inversion in GF(p).

use proc_macro2::TokenStream;
use quote::quote;

use crate::algebra::Natural;
use crate::emit::arith::parts::function;
use crate::emit::int;
use crate::emit::item::{note, number};
use crate::plan::prime::{Inverse, Prime};

impl Prime {
    /// The function `inv`.
    pub(super) fn inversion(&self) -> TokenStream {
        match &self.inverse {
            Inverse::Table => function(
                "`1/a`, or zero for zero.",
                &quote!(inv(a: Raw) -> Raw),
                &quote!(tables::INV[a as usize]),
            ),
            Inverse::Divsteps { scale, factor } => self.divsteps(scale, *factor),
            Inverse::ShortFermat(steps) => short_fermat(steps),
            Inverse::Fermat(windows) => fermat(windows),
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

    fn divsteps(&self, scale: &Natural, factor: u64) -> TokenStream {
        let (limbs, fixed) = (self.int.limbs(), self.constant_time);
        let (short, long) = (number(limbs), number(limbs + 1));
        let (scale, factor) = (self.raw(scale), int::word(factor));
        let body = quote!(divsteps::integer::<#short, #long, #fixed>(a, &#scale, &P, #factor));
        function("`1/a`, or zero for zero, by division steps.", &quote!(inv(a: Raw) -> Raw), &body)
    }
}

fn short_fermat(steps: &[usize]) -> TokenStream {
    let (mut statements, mut power) = (TokenStream::new(), quote!(a));
    for (i, &squarings) in steps.iter().enumerate() {
        if i > 0 {
            statements.extend(quote!(let power = #power;));
            power = quote!(power);
        }
        let squared = (0..squarings).fold(power, |power, _| quote!(square(#power)));
        power = quote!(mul(#squared, a));
    }
    function(
        "`1/a`, or zero for zero, as a^(p−2).",
        &quote!(inv(a: Raw) -> Raw),
        &quote!(#statements #power),
    )
}

/// `inv` as a^(p−2).
fn fermat(windows: &[(usize, usize)]) -> TokenStream {
    let mut windows = windows.to_vec();
    let powers = windows.iter().map(|(_, index)| index + 1).max().unwrap_or(1);
    let (first, powers, count) =
        (number(windows.remove(0).1), number(powers), number(windows.len()));
    let windows = windows.into_iter().map(|(squarings, index)| (number(squarings), number(index)));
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
