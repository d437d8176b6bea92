//! The ways into the vector kernels of odd fields: `packed_scale` and `packed_dot`.

use proc_macro2::TokenStream;
use quote::quote;

use crate::algebra::Natural;
use crate::emit::arith::parts;
use crate::emit::int::word;
use crate::emit::item::note;
use crate::plan::prime::Prime;
use crate::plan::slices::{DotKernel, Kernel};

impl Prime {
    /// The plain residue of `c·factor`, whatever the stored form of `c`.
    fn plain_product(&self, factor: Natural) -> TokenStream {
        let factor = self.raw(&(factor % &self.p));
        quote!(mul(c, #factor))
    }

    pub(super) fn packed_scale(&self, kernel: &Kernel) -> TokenStream {
        let (p, half) = (&self.p, Natural::ONE << 32u8);
        if matches!(kernel, Kernel::Mersenne) {
            return parts::packed_scale(&quote!(packed::Mersenne(c)));
        }
        let Kernel::Shoup { factor } = kernel else {
            let [low, high] = [p - &half, p - (&half - 1u8)].map(|k| self.plain_product(k));
            return parts::packed_scale(&quote!(packed::Goldilocks(#low, #high)));
        };
        let (plain, rest, factor) =
            (self.plain_product(Natural::ONE), self.plain_product(half), word((*factor).into()));
        let why = note(
            "2^32·c minus its residue is a multiple of p, so the quotient is a product with 1/p modulo 2^32.",
        );
        parts::packed_scale(
            &quote!({ #why packed::Shoup { p: P, c: #plain, ratio: #rest.wrapping_mul(#factor) } }),
        )
    }
}

pub fn packed_dot(kernel: DotKernel) -> TokenStream {
    parts::packed_dot(&match kernel {
        DotKernel::Halves => quote!(
            simd_words::run(dots::Dot31(a, b))
                .map(|sum| long_total([sum as u64, (sum >> 32) as u64]))
        ),
        _ => quote!(simd_words::run(dots::Dot64(a, b)).map(long_total)),
    })
}
