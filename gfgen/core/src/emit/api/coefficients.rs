//! Elements from and to their coefficients, which are the digits of their encodings.

use proc_macro2::TokenStream;
use quote::quote;

use super::{Api, method};
use crate::algebra::Natural;
use crate::emit::digits;
use crate::emit::item::number;
use crate::plan::{Int, Stored};

/// Panics unless each of the `coefficients` is below `bound`. `None` if their type ensures that.
fn range_check(digit: Int, bound: &Natural, count: usize) -> Option<TokenStream> {
    let (fits, count) = (digit.below(&quote!(coefficients[i]), bound)?, number(count));
    Some(quote! {
        let mut i = 0;
        while i < #count {
            ::core::assert!(#fits, "a coefficient is out of range");
            i += 1;
        }
    })
}

impl Api<'_> {
    pub(super) fn coefficients(&self) -> TokenStream {
        let (digit, n) = (self.digit, number(self.field.relative_degree()));
        let is_prime = self.field.degree() == 1;
        let (element, coefficients) = if is_prime {
            (quote!(Self::new(coefficients[0])), quote!([self.get()]))
        } else if self.field.is_tower() && self.stored == Stored::Digits {
            self.through_parts()
        } else if self.field.is_tower() {
            (
                self.with_encoding(&quote!(join_coefficients(coefficients))),
                quote!(split_coefficients(self.get())),
            )
        } else {
            self.through_digits()
        };
        let check = range_check(digit, &self.field.below().order(), self.field.relative_degree());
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
        let over_prime_field = (!is_prime).then(|| self.prime_coefficients());
        quote!(#from #to #over_prime_field)
    }

    fn prime_coefficients(&self) -> TokenStream {
        let p = self.field.characteristic();
        let (digit, n) = (Int::holding(&(&p - 1u8), false), number(self.field.degree()));
        let (element, coefficients) = if !self.field.is_tower() {
            (quote!(Self::from_coefficients(coefficients)), quote!(self.coefficients()))
        } else {
            let check = range_check(digit, &p, self.field.degree());
            let (element, coefficients) = self.through_digits();
            (quote!(#check #element), coefficients)
        };
        let from = method(
            "The element with these coordinates over GF(p), lowest first.\n# Panics\nIf one is not below p.",
            &quote!(const fn from_prime_coefficients(coefficients: [#digit; #n]) -> Self),
            &element,
        );
        let to = method(
            "The coordinates over GF(p), lowest first: the digits of the encoding in base p.",
            &quote!(const fn prime_coefficients(self) -> [#digit; #n]),
            &coefficients,
        );
        quote!(#from #to)
    }

    /// The element whose encoding has the digits `coefficients` in base p, and the digits of `self`.
    fn through_digits(&self) -> (TokenStream, TokenStream) {
        match self.stored {
            Stored::Digits => {
                (quote!(Self(arith::from_digits(coefficients))), quote!(arith::to_digits(self.0)))
            }
            _ => (
                self.with_encoding(&quote!(join_digits(coefficients))),
                quote!(split_digits(self.get())),
            ),
        }
    }

    /// The same for a tower's coefficients, each of which has a run of those digits.
    fn through_parts(&self) -> (TokenStream, TokenStream) {
        let (n, width) =
            (number(self.field.relative_degree()), number(self.field.below().degree()));
        let (zero, zero_digit) =
            (self.digit.zero(), Int::holding(&self.field.characteristic(), false).zero());
        let element = quote! {
            let (mut parts, mut i) = ([[#zero_digit; #width]; #n], 0);
            while i < #n {
                parts[i] = split_part(coefficients[i]);
                i += 1;
            }
            Self(arith::from_digits(*parts.as_flattened().first_chunk().unwrap()))
        };
        let coefficients = quote! {
            let (digits, mut coefficients, mut i) = (arith::to_digits(self.0), [#zero; #n], 0);
            while i < #n {
                coefficients[i] = join_part(digits.as_chunks().0[i]);
                i += 1;
            }
            coefficients
        };
        (element, coefficients)
    }

    /// The free functions that take encodings apart.
    pub(super) fn digit_functions(&self) -> TokenStream {
        let field = self.field;
        let digits = digits::functions("digits", &field.characteristic(), field.degree());
        let coefficients = field.is_tower().then(|| {
            let whole =
                digits::functions("coefficients", &field.below().order(), field.relative_degree());
            [whole, digits::functions("part", &field.characteristic(), field.below().degree())]
                .into_iter()
                .collect::<TokenStream>()
        });
        quote!(#digits #coefficients)
    }
}
