//! The ways into the vector kernels of odd fields: `packed_scale` and `packed_dot`.

use proc_macro2::TokenStream;
use quote::quote;

use super::prime::Prime;
use super::reduction::Reduction;
use crate::algebra::{Natural, integer};
use crate::emit::int::word;
use crate::emit::item::note;

/// `packed_scale`, from statements that end in the `packed::Factor` of `c`.
pub fn scale(factor: &TokenStream) -> TokenStream {
    quote! {
        /// Multiplies the elements in some bytes on vectors, unless the CPU or the length is unfit.
        #[inline]
        pub fn packed_scale<const ADD: bool>(c: Raw, src: &[u8], dst: &mut [u8]) -> Option<()> {
            let factor = #factor;
            words::run(packed::Scale::<_, ADD>(factor, src, dst))
        }
    }
}

/// `packed_dot`, from its body.
pub fn dot(body: &TokenStream) -> TokenStream {
    quote! {
        /// `dot` of the elements in some bytes on vectors, unless the CPU or the length is unfit.
        #[inline]
        pub fn packed_dot(a: &[u8], b: &[u8]) -> Option<Raw> { #body }
    }
}

impl Prime {
    /// Whether a residue takes 32 bits, with one to spare.
    fn fits_halves(&self) -> bool {
        (17..=31).contains(&self.p.bits())
    }

    /// 1/p modulo 2^32.
    fn half_inverse(&self) -> u32 {
        integer::negated_word_inverse(integer::low_word(&self.p)).wrapping_neg() as u32
    }

    /// The plain residue of `c·factor`, whatever the stored form of `c`.
    fn plain_product(&self, factor: Natural) -> TokenStream {
        let factor = self.raw(&(factor % &self.p));
        quote!(mul(c, #factor))
    }

    pub(super) fn packed_scale(&self) -> Option<TokenStream> {
        let (p, half) = (&self.p, Natural::ONE << 32u8);
        if self.reduction == Reduction::Goldilocks {
            let [low, high] = [p - &half, p - (&half - 1u8)].map(|k| self.plain_product(k));
            return Some(scale(&quote!(packed::Goldilocks(#low, #high))));
        }
        self.fits_halves().then(|| {
            let (plain, rest) = (self.plain_product(Natural::ONE), self.plain_product(half));
            let inverse = word(self.half_inverse().wrapping_neg().into());
            let why = note("2^32·c less its residue is a multiple of p, so no division is needed.");
            scale(&quote!({ #why packed::Shoup { p: P, c: #plain, ratio: #rest.wrapping_mul(#inverse) } }))
        })
    }

    pub(super) fn packed_dot(&self) -> Option<TokenStream> {
        match self.int.bits {
            64 => Some(dot(&quote!(words::run(packed::Dot64(a, b)).map(count)))),
            _ => self.fits_halves().then(|| {
                dot(&quote!(
                    words::run(packed::Dot31(a, b))
                        .map(|sum| count([sum as u64, (sum >> 32) as u64]))
                ))
            }),
        }
    }

    /// The `packed::Quartic` with these rows, if it serves for coefficients modulo this prime.
    pub(super) fn quartic(&self, rows: &TokenStream) -> Option<TokenStream> {
        let (p, inverse) = (self.raw(&self.p), word(self.half_inverse().into()));
        (self.fits_halves() && self.reduction == Reduction::Montgomery)
            .then(|| quote!(packed::Quartic { p: #p, inverse: #inverse, rows: #rows }))
    }
}
