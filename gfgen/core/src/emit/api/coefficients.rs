//! Elements from and to their coefficients, which are the digits of their encodings.

use proc_macro2::TokenStream;
use quote::quote;

use super::{Api, method};
use crate::emit::digits;
use crate::emit::item::number;
use crate::plan::Stored;

impl Api<'_> {
    pub(super) fn coefficients(&self) -> TokenStream {
        let (digit, n) = (self.digit, number(self.field.relative_degree()));
        let is_prime = self.field.degree() == 1;
        let (element, coefficients) = if is_prime {
            (quote!(Self::new(coefficients[0])), quote!([self.get()]))
        } else if self.field.is_tower() {
            (
                self.with_encoding(&quote!(join_coefficients(coefficients))),
                quote!(split_coefficients(self.get())),
            )
        } else if self.stored == Stored::Digits {
            (quote!(Self(arith::from_digits(coefficients))), quote!(arith::to_digits(self.0)))
        } else {
            (
                self.with_encoding(&quote!(join_digits(coefficients))),
                quote!(split_digits(self.get())),
            )
        };
        let check =
            digit.below(&quote!(coefficients[i]), &self.field.below().order()).map(|fits| {
                quote! {
                    let mut i = 0;
                    while i < #n {
                        ::core::assert!(#fits, "a coefficient is out of range");
                        i += 1;
                    }
                }
            });
        let first =
            if self.parent.is_some() { "that of β first" } else { "the constant one first" };
        let kind =
            if self.field.is_tower() { " Each is an encoding of the level below." } else { "" };
        let panics = if check.is_some() { "\n# Panics\nIf one is out of range." } else { "" };
        let check = check.filter(|_| !is_prime);
        let from = method(
            &format!("The element with these coefficients, {first}.{kind}{panics}"),
            &quote!(const fn from_coefficients(coefficients: [#digit; #n]) -> Self),
            &quote!(#check #element),
        );
        let to = method(
            &format!("The coefficients, {first}.{kind}"),
            &quote!(const fn coefficients(self) -> [#digit; #n]),
            &coefficients,
        );
        quote!(#from #to)
    }

    /// The free functions that take encodings apart.
    pub(super) fn digit_functions(&self) -> TokenStream {
        let field = self.field;
        let digits = (!(field.is_tower() && field.is_binary()))
            .then(|| digits::functions("digits", &field.characteristic(), field.degree()));
        let coefficients = field.is_tower().then(|| {
            digits::functions("coefficients", &field.below().order(), field.relative_degree())
        });
        quote!(#digits #coefficients)
    }
}
