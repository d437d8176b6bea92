//! Coordinates in a listed basis and in a dual one.

use proc_macro2::TokenStream;
use quote::quote;

use super::{Api, matrix, method};
use crate::emit::item::ident;
use crate::emit::linear;
use crate::model::Change;
use crate::notation::show;

impl Api<'_> {
    pub(super) fn bases(&self) -> TokenStream {
        let given = |change: &Change| {
            let elements: Vec<String> =
                change.given.iter().map(|a| show::element(self.field.flat(), a)).collect();
            show::excerpt(&elements.join(", "))
        };
        let listed = self
            .model
            .basis
            .as_ref()
            .map(|change| self.change("basis", &format!("the basis {}", given(change))));
        let dual = self.model.dual.as_ref().map(|change| {
            self.change(
                "dual",
                &format!("the basis that is trace-dual to the powers of {}", given(change)),
            )
        });
        let model = self.model;
        let is_used =
            listed.is_some() || dual.is_some() || model.normal.is_some() || !model.maps.is_empty();
        let vectors = is_used.then(|| self.vector_conversions());
        quote!(#listed #dual #vectors)
    }

    fn vector_conversions(&self) -> TokenStream {
        let vector = linear::vector(self.field, self.field.degree());
        let (to, from) = (self.vector_of(&quote!(self)), self.stored_vector(&quote!(vector)));
        quote! {
            /// The digits of the encoding, as linear maps take them.
            #[inline]
            const fn to_vector(self) -> #vector { #to }
            /// The element with these digits.
            #[inline]
            const fn from_vector(vector: #vector) -> Self { Self(#from) }
        }
    }

    fn change(&self, name: &str, basis: &str) -> TokenStream {
        let (to, from, int) = (format!("to_{name}"), format!("from_{name}"), self.int);
        let constants = [&to, &from].map(|name| {
            matrix(
                name,
                &format!("The matrix of [`{name}`](Self::{name}): row i is its value at p^i."),
                int,
                self.field.degree(),
            )
        });
        let (to, from, check) = (ident(&to), ident(&from), self.range_check());
        let coordinates = self.split(&quote!(value));
        let to = method(
            &format!("The coordinates in {basis}, as the digits of an integer, low first."),
            &quote!(const fn #to(self) -> #int),
            &self.join(&quote!(linear::#to(self.to_vector()))),
        );
        let element = quote!(Self::from_vector(linear::#from(#coordinates)));
        let docs = format!(
            "The element with these coordinates in {basis}.{}",
            self.out_of_range("Panics")
        );
        let from =
            method(&docs, &quote!(const fn #from(value: #int) -> Self), &quote!(#check #element));
        quote!(#(#constants)* #to #from)
    }
}
