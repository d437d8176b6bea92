//! Elements as arrays of coefficients in GF(p), for an odd p: all that does not need a product.

use proc_macro2::TokenStream;
use quote::quote;

use crate::algebra::Natural;
use crate::emit::arith::parts::{self, function};
use crate::emit::item::number;
use crate::plan::prime::Prime;

pub struct Vector<'a> {
    pub base: &'a Prime,
    pub n: usize,
}

impl Vector<'_> {
    /// A `Raw`.
    pub fn literal<'n>(&self, residues: impl IntoIterator<Item = &'n Natural>) -> TokenStream {
        let literals = residues.into_iter().map(|c| self.base.literal(c));
        quote!([#(#literals),*])
    }

    /// A `Raw` whose entry i is `value`.
    pub fn each(&self, value: &TokenStream) -> TokenStream {
        let fill = self.fill(&quote!(ZERO), value);
        quote!(#fill c)
    }

    fn fill(&self, zero: &TokenStream, value: &TokenStream) -> TokenStream {
        let n = number(self.n);
        quote! {
            let (mut c, mut i) = ([#zero; #n], 0);
            while i < #n {
                c[i] = #value;
                i += 1;
            }
        }
    }

    /// `Raw`, `is_zero`, `add`, `sub`, `from_digits` and `to_digits`.
    pub fn code(&self) -> TokenStream {
        let (n, int, zero_digit) =
            (number(self.n), self.base.int, self.base.literal(&Natural::ZERO));
        let addition = parts::additive(
            &self.each(&quote!(base::add(a[i], b[i]))),
            &self.each(&quote!(base::sub(a[i], b[i]))),
        );
        let (from, to) = (
            self.each(&quote!(base::from_encoding(a[i]))),
            self.fill(&int.zero(), &quote!(base::to_encoding(a[i]))),
        );
        let from = function(
            "The element whose encoding has these digits.",
            &quote!(from_digits(a: [#int; #n]) -> Raw),
            &from,
        );
        let to = function(
            "The digits of the encoding of `a`.",
            &quote!(to_digits(a: Raw) -> [#int; #n]),
            &quote!(#to c),
        );
        quote! {
            /// The coefficients, ascending.
            pub type Raw = [base::Raw; #n];
            /// The coefficient 0.
            const ZERO: base::Raw = #zero_digit;
            /// `a == 0`
            #[inline]
            pub const fn is_zero(a: Raw) -> bool {
                let (mut all, mut i) = (true, 0);
                while i < #n {
                    all &= base::is_zero(a[i]);
                    i += 1;
                }
                all
            }
            #from #to #addition
        }
    }
}
