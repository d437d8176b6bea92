//! The public tables, and multiplication by the constants of `mul_by`.

use proc_macro2::TokenStream;
use quote::quote;

use super::{Api, method};
use crate::algebra::integer;
use crate::emit::item::{doc, ident, number};
use crate::model;
use crate::notation::show;

impl Api<'_> {
    /// The number of elements of a small field.
    fn table_len(&self) -> usize {
        integer::low_word(&self.field.order()) as usize
    }

    pub(super) fn logarithms(&self) -> TokenStream {
        if !self.model.strategy.public_tables {
            return TokenStream::new();
        }
        let (int, q, units) = (self.int, number(self.table_len()), number(self.table_len() - 1));
        let exp = match self.table_len() {
            2 => quote!(let _ = k; Self::ONE),
            _ => self.with_encoding(&quote!(Self::EXP[(k % #units) as usize])),
        };
        let exp =
            method("The generator raised to `k`.", &quote!(const fn exp(k: u64) -> Self), &exp);
        let log = method(
            "The least k for which this is `exp(k)`, unless this is zero.",
            &quote!(const fn log(self) -> Option<u64>),
            &quote!(if self.is_zero() {
                None
            } else {
                Some(Self::LOG[self.get() as usize] as u64)
            }),
        );
        quote! {
            /// The encoding of each power of the generator.
            pub const EXP: &'static [#int; #units] = tables::EXP.first_chunk().unwrap();
            /// The logarithm of each element, by its encoding. The entry for zero is 0.
            pub const LOG: &'static [#int; #q] = &tables::LOG;
            /// The encoding of each element's inverse, by its encoding. The entry for zero is 0.
            pub const INV: &'static [#int; #q] = &tables::INV;
            #exp #log
        }
    }

    pub(super) fn mul_by(&self) -> TokenStream {
        let mut code = TokenStream::new();
        for (i, constant) in self.model.mul_by.iter().enumerate() {
            let shown = show::element_in_full(self.field, &constant.value);
            let (name, value) = (
                ident(&format!("mul_by_{}", constant.label)),
                self.inline_constant(&constant.value),
            );
            let special = self
                .arithmetic
                .mul_by
                .get(i)
                .and_then(Option::as_ref)
                .map(|call| quote!(let a = self.0; Self(#call)));
            let docs = format!("The product with {shown}.");
            if !model::is_small(self.field) {
                code.extend(method(
                    &docs,
                    &quote!(fn #name(self) -> Self),
                    &special.unwrap_or_else(|| quote!(self * #value)),
                ));
                continue;
            }
            let (table, int, q) = (
                ident(&format!("MUL_BY_{}", constant.label.to_uppercase())),
                self.int,
                number(self.table_len()),
            );
            let table_doc =
                doc(&format!("The encoding of each element times {shown}, by its encoding."));
            code.extend(
                quote!(#table_doc pub const #table: &'static [#int; #q] = &tables::#table;),
            );
            let body = match self.model.options.constant_time {
                true => special.unwrap_or_else(|| quote!(self.const_mul(#value))),
                false => self.with_encoding(&quote!(Self::#table[self.get() as usize])),
            };
            code.extend(method(&docs, &quote!(const fn #name(self) -> Self), &body));
        }
        code
    }
}
