//! Maps to and from other field types, on plain values.
//!
//! The user's path to such a type means something only where the user wrote it. So the code that
//! names the type stands outside the module, and `conversions` writes it.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::{Api, matrix};
use crate::algebra::Field;
use crate::emit::item::{doc, ident, number};
use crate::emit::{digits, linear};
use crate::model::Map;
use crate::plan::Int;

/// Whether values pass to and from this field as coefficients. An encoding would take divisions.
pub(super) fn crosses_as_digits(other: &Field) -> bool {
    !other.is_binary() && !other.is_tower()
}

pub(super) fn names(map: &Map) -> [Ident; 2] {
    ["map_to", "map_from"].map(|prefix| ident(&format!("{prefix}_{}", map.label)))
}

impl Api<'_> {
    /// The matrices, and the conversions of bytes.
    pub(super) fn map_items(&self) -> TokenStream {
        let mut code = TokenStream::new();
        for map in &self.model.maps {
            let other = &map.other.field;
            let directions = ["to", "from"].into_iter().zip(map.matrices(self.field));
            for (direction, rows) in directions {
                let (name, path) = (format!("map_{direction}_{}", map.label), &map.path);
                let partial = if rows.rows.len() > rows.columns {
                    " It holds only on the subfield."
                } else {
                    ""
                };
                let docs = format!(
                    "The matrix of the map {direction} `{path}`: row i is the image of encoding p^i.{partial}"
                );
                code.extend(matrix(
                    &name,
                    &docs,
                    Int::of_digits(other, rows.columns),
                    rows.rows.len(),
                ));
                if self.plan.has_byte_methods() && other.degree() == self.field.degree() {
                    let name = ident(&format!("map_bytes_{direction}_{}", map.label));
                    code.extend(self.map_bytes(
                        &name,
                        &format!("Maps each encoding in `src` {direction} `{path}`"),
                        rows,
                    ));
                }
            }
        }
        code
    }

    /// For each map, a function to the other type's plain values and one from them.
    pub(super) fn map_functions(&self) -> TokenStream {
        let (name, error) = (&self.names.field, &self.names.error);
        let mut code = TokenStream::new();
        for map in &self.model.maps {
            let (other, [to, from]) = (&map.other.field, names(map));
            let mut plain = linear::vector(other, other.degree());
            let (mut exported, mut imported) = (None, quote!(value));
            if !other.is_binary() && !crosses_as_digits(other) {
                let label = format!("for_{}", map.label);
                code.extend(digits::functions(&label, &other.characteristic(), other.degree()));
                let (split, join, int) = (
                    ident(&format!("split_{label}")),
                    ident(&format!("join_{label}")),
                    Int::encoding(other),
                );
                (plain, exported, imported) =
                    (quote!(#int), Some(quote!(#join(image))), quote!(#split(value)));
            }
            let directions = [
                (
                    &to,
                    &from,
                    quote!(element: #name),
                    quote!(element.to_vector()),
                    plain.clone(),
                    exported,
                    other.degree() < self.field.degree(),
                ),
                (
                    &from,
                    &to,
                    quote!(value: #plain),
                    imported,
                    quote!(#name),
                    Some(quote!(#name::from_vector(image))),
                    other.degree() > self.field.degree(),
                ),
            ];
            for (forth, back, parameter, vector, output, result, is_partial) in directions {
                let docs = doc(&format!("The map with `{}`, on plain values.", map.path));
                code.extend(if is_partial {
                    let result = result.unwrap_or_else(|| quote!(image));
                    let same = self.same_vectors(
                        &quote!(linear::#back(image)),
                        other.degree().max(self.field.degree()),
                    );
                    quote! {
                        #docs
                        #[inline]
                        pub const fn #forth(#parameter) -> Result<#output, #error> {
                            let vector = #vector;
                            let image = linear::#forth(vector);
                            #same
                            if same { Ok(#result) } else { Err(#error(Fault::Subfield)) }
                        }
                    }
                } else {
                    let body = match result {
                        None => quote!(linear::#forth(#vector)),
                        Some(result) => quote!(let image = linear::#forth(#vector); #result),
                    };
                    quote!(#docs #[inline] pub const fn #forth(#parameter) -> #output { #body })
                });
            }
        }
        code
    }

    /// Sets `same` to whether `again` equals `vector`, which has `len` digits, without stopping early.
    fn same_vectors(&self, again: &TokenStream, len: usize) -> TokenStream {
        let equal = |int: Int, a: TokenStream, b: TokenStream| match int.is_primitive() {
            true => quote!(#a == #b),
            false => quote!(limbs::is_zero(&limbs::sub(#a, &#b).0)),
        };
        if self.field.is_binary() {
            let equal = equal(Int::of_digits(self.field, len), again.clone(), quote!(vector));
            return quote!(let same = #equal;);
        }
        let (equal, len) = (
            equal(Int::of_digits(self.field, 1), quote!(again[i]), quote!(vector[i])),
            number(len),
        );
        quote! {
            let (again, mut same, mut i) = (#again, true, 0);
            while i < #len {
                same &= #equal;
                i += 1;
            }
        }
    }
}
