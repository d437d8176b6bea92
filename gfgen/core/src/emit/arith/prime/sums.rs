//! Sums of products in GF(p), whose reduction is put off.

use proc_macro2::TokenStream;
use quote::quote;

use crate::algebra::Natural;
use crate::emit::arith::parts::function;
use crate::emit::item::{note, number};
use crate::plan::prime::{LongSums, Prime, Reduction};

impl Prime {
    pub(super) fn lazy(&self) -> TokenStream {
        [self.short_sums(), self.three_word_sums()].into_iter().collect()
    }

    /// `LongSum`, `EMPTY_LONG`, `add_long` and `long_total`. A long sum is a plain integer of three
    /// words. It is slower to reduce than a `Sum`, but quicker to add to.
    fn three_word_sums(&self) -> TokenStream {
        let weights =
            [0, 1, 2].map(|i| self.int.literal(&((Natural::ONE << (i * self.int.bits)) % &self.p)));
        let [first, second, third] = &weights;
        let total = quote!(add(add(total(product(words[0], #first)), total(product(words[1], #second))), total(product(words[2], #third))));
        let (docs, long_sum, empty, add, total) = match self.int.bits {
            _ if self.long_sums == LongSums::AsShort => return TokenStream::new(),
            32 => (
                "The sum of some products modulo 2^64, and the sum of their high halves.",
                quote!([u64; 2]),
                quote!([0; 2]),
                quote!([sum[0].wrapping_add(wide), sum[1] + (wide >> 32)]),
                quote! {
                    let high = sum[1] + (sum[0].wrapping_sub(sum[1] << 32) >> 32);
                    let words = [sum[0] as u32, high as u32, (high >> 32) as u32];
                    #total
                },
            ),
            _ => (
                "The sum of some products modulo 2^128, and how often it wrapped.",
                quote!((u128, u64)),
                quote!((0, 0)),
                match self.avoids_u128() {
                    true => {
                        quote!(let (low, carry) = limbs::add(limbs::split(sum.0), &limbs::split(wide)); (limbs::join(low), sum.1 + carry))
                    }
                    false => {
                        quote!(let (low, carry) = sum.0.overflowing_add(wide); (low, sum.1 + carry as u64))
                    }
                },
                quote!(let words = [sum.0 as u64, (sum.0 >> 64) as u64, sum.1]; #total),
            ),
        };
        let docs = crate::emit::item::doc(docs);
        let add =
            function("`sum + wide`", &quote!(add_long(sum: LongSum, wide: Wide) -> LongSum), &add);
        let total = function(
            "The element that a long sum stands for.",
            &quote!(long_total(sum: LongSum) -> Raw),
            &total,
        );
        quote! {
            #docs
            pub type LongSum = #long_sum;
            /// The long sum of no products.
            pub const EMPTY_LONG: LongSum = #empty;
            #add #total
        }
    }

    /// For a long sum of products, in the module at `path`: its start, the way to add these pairs
    /// to `sum`, and the function that reads it.
    pub(in crate::emit::arith) fn accumulator(
        &self,
        path: &TokenStream,
        sum: &TokenStream,
        pairs: &[TokenStream],
    ) -> [TokenStream; 3] {
        if self.long_sums == LongSums::AsShort {
            let added =
                pairs.iter().fold(sum.clone(), |sum, pair| quote!(#path add_product(#sum, #pair)));
            return [quote!(#path EMPTY), added, quote!(#path total)];
        }
        let added = pairs.chunks(self.batch()).fold(sum.clone(), |sum, pairs| {
            let products = pairs.iter().map(|pair| quote!(#path product(#pair)));
            quote!(#path add_long(#sum, #(#products)+*))
        });
        [quote!(#path EMPTY_LONG), added, quote!(#path long_total)]
    }

    /// `Sum`, `EMPTY`, `add_product`, `total` and `short_dot`.
    fn short_sums(&self) -> TokenStream {
        let (width, limbs) = (number(self.int.bits), number(self.int.limbs()));
        let (sum, empty, add, total) = match self.reduction {
            Reduction::Remainder => {
                (quote!(Wide), quote!(0), quote!(sum + product(a, b)), quote!(reduce(sum)))
            }
            Reduction::Fold { .. } if !self.is_word() => {
                (quote!(Raw), quote!([0; #limbs]), quote!(add(sum, mul(a, b))), quote!(sum))
            }
            _ if !self.is_word() => {
                let add = quote!(modular::add_wide(sum, product(a, b), &P));
                (quote!(Wide), quote!(([0; #limbs], [0; #limbs])), add, quote!(reduce(sum)))
            }
            reduction => {
                let why = note("Only the high half is reduced, which keeps it below p.");
                let next = match self.avoids_u128() {
                    true => quote!(limbs::mul_add(a, b, sum as Raw)),
                    false => quote!(product(a, b) + sum as Raw as Wide),
                };
                let add = quote! {
                    #why
                    let next = #next;
                    (add((sum >> #width) as Raw, (next >> #width) as Raw) as Wide) << #width | next as Raw as Wide
                };
                let total = match reduction {
                    Reduction::Fold { .. } => {
                        let code = self.reduce_word(&self.p << self.int.bits);
                        quote!(let wide = sum; #code)
                    }
                    _ => quote!(reduce(sum)),
                };
                (quote!(Wide), quote!(0), add, total)
            }
        };
        let batch = number(self.batch());
        let why = note(
            "This few products can be added as plain integers: the high half of their sum is below 2p.",
        );
        let few = (self.batch() > 1).then(|| {
            quote! {
                if K <= #batch {
                    #why
                    let (mut sum, mut i) = (0, 0);
                    while i < K {
                        sum += product(a[i], b[i]);
                        i += 1;
                    }
                    return total((sub((sum >> #width) as Raw, P) as Wide) << #width | sum as Raw as Wide);
                }
            }
        });
        let add =
            function("`sum + a·b`", &quote!(add_product(sum: Sum, a: Raw, b: Raw) -> Sum), &add);
        let total =
            function("The element that a sum stands for.", &quote!(total(sum: Sum) -> Raw), &total);
        quote! {
            /// A sum of up to 2^16 products, whose reduction is put off.
            pub type Sum = #sum;
            /// The sum of no products.
            pub const EMPTY: Sum = #empty;
            #add #total
            /// `Σ a[i]·b[i]`
            #[inline(always)]
            pub const fn short_dot<const K: usize>(a: &[Raw; K], b: &[Raw; K]) -> Raw {
                #few
                let (mut sum, mut i) = (EMPTY, 0);
                while i < K {
                    sum = add_product(sum, a[i], b[i]);
                    i += 1;
                }
                total(sum)
            }
        }
    }
}
