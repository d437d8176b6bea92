//! How products are reduced modulo an odd prime of one word.

use proc_macro2::TokenStream;
use quote::quote;

use crate::algebra::Natural;
use crate::emit::int::word;
use crate::emit::item::{note, number};
use crate::plan::Int;
use crate::plan::prime::{Prime, Reduction};

impl Reduction {
    pub fn summary(self) -> String {
        match self {
            Self::Remainder => "A product is an integer product and a remainder.".to_owned(),
            Self::Fold { k, c } => format!("A product is reduced by replacing 2^{k} with {c}."),
            Self::Goldilocks => "A product is reduced by replacing 2^64 with 2^32 − 1.".to_owned(),
            Self::Montgomery { .. } => {
                "Elements are stored in Montgomery form; `new` and `get` convert.".to_owned()
            }
        }
    }
}

impl Prime {
    /// Code that reduces `wide`, which is at most `max`, for a prime of one word. It may call
    /// `correct` and `sub`, and use `P`.
    pub(super) fn reduce_word(&self, max: Natural) -> TokenStream {
        let (p, raw, constant_time) = (&self.p, self.int, self.constant_time);
        let (width, wide) = (number(raw.bits), quote!(Wide));
        match self.reduction {
            Reduction::Remainder => quote!((wide % P as #wide) as Raw),
            Reduction::Fold { k, c } => fold(p, k, c, max, constant_time),
            Reduction::Goldilocks if constant_time => {
                let why =
                    note("2^96 is −1, and 2^64 is 2^32 − 1. The last operand is p − middle·2^64.");
                quote! {
                    #why
                    let (low, middle, top) = (wide as u64, (wide >> 64) as u32, (wide >> 96) as u64);
                    sub(sub(low, top), ((middle as u64) << 32 | !middle as u64).wrapping_neg())
                }
            }
            Reduction::Goldilocks => {
                let why = note("2^96 is −1, and 2^64 is 2^32 − 1.");
                let rarely =
                    note("Either comes once in 2^32 products, so the branch is always predicted.");
                let how = note(
                    "With 2^32 − 1 added beforehand, the sum carries when p can be taken off.",
                );
                quote! {
                    #[cold]
                    #[inline(never)]
                    const fn rare(low: u64, top: u64, term: u64) -> u64 { add(sub(sub(low, P), top), term) }
                    #why
                    let (low, high) = (wide as u64, (wide >> 64) as u64);
                    let (top, term) = (high >> 32, (high << 32) - (high & 0xffff_ffff));
                    #rarely
                    if low < top || low >= P {
                        return rare(low, top, term);
                    }
                    #how
                    let (raised, carry) = (low + 0xffff_ffff - top).overflowing_add(term);
                    if carry { raised } else { (low - top).wrapping_add(term) }
                }
            }
            Reduction::Montgomery { factor } => {
                let inverse = word(factor.wrapping_neg() & u64::MAX >> (64 - raw.bits));
                let why = note(
                    "m·p has the same low half as the input, so the difference is in the high halves.",
                );
                let multiple = match self.avoids_u128() {
                    true => quote!(limbs::mul_add(m, P, 0)),
                    false => quote!((m as #wide * P as #wide)),
                };
                quote! {
                    #why
                    let m = (wide as Raw).wrapping_mul(#inverse);
                    sub((wide >> #width) as Raw, (#multiple >> #width) as Raw)
                }
            }
        }
    }
}

/// Folds until the value is below 2p, then subtracts p once.
fn fold(p: &Natural, k: usize, c: u64, mut max: Natural, constant_time: bool) -> TokenStream {
    let raw = Int::holding(p, false);
    let low = (Natural::ONE << k) - 1u8;
    let (mask, shift) = (Int::with_bits(128, true).literal(&low), number(k));
    let (factor, width, top) = (number(c as usize), number(raw.bits), number(raw.bits - 1));
    let times = (c > 1).then(|| quote!(* #factor));
    let mut code = TokenStream::new();
    while max >= p * 2u8 {
        code.extend(match constant_time && raw.bits == 64 {
            true => quote!(let wide = limbs::mul_add((wide >> #shift) as u64, #factor, (wide & #mask) as u64);),
            false => quote!(let wide = (wide & #mask) + (wide >> #shift) #times;),
        });
        max = (max >> k) * c + &low;
    }
    code.extend(match max.bits() <= raw.bits as u64 {
        true => quote!(sub(wide as Raw, P)),
        false if constant_time => quote! {
            let (low, high) = (wide as Raw, (wide >> #width) as Raw);
            let c = low.wrapping_sub(P);
            correct(c, ((!low & P) | ((!low | P) & c)) & !(high << #top))
        },
        false => quote!(correct((wide as Raw).wrapping_sub(P), wide < P as Wide)),
    });
    code
}
