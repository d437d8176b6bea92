//! Conversions with other field types.
//!
//! The user's path to such a type means something only where the user wrote it. So the module
//! computes on plain values, and the code that names the type stands outside.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::{Api, matrix};
use crate::algebra::{Field, Natural};
use crate::emit::item::{doc, ident, number};
use crate::emit::names::Names;
use crate::emit::{digits, linear};
use crate::model::{Map, Model};
use crate::notation::show;
use crate::plan::Int;

/// Whether values cross to a field as its coefficients. That takes no division, as an encoding would.
fn crosses_as_digits(other: &Field) -> bool {
    !other.is_binary() && !other.is_tower()
}

fn names(map: &Map) -> [Ident; 2] {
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

/// For each map, one item to stand beside the module.
pub fn outside(model: &Model, names: &Names) -> Vec<TokenStream> {
    model.maps.iter().map(|map| conversions(model.field(), names, map)).collect()
}

fn conversions(field: &Field, own: &Names, map: &Map) -> TokenStream {
    let (Names { public: name, module, error, .. }, other, [to, from]) =
        (own, &map.other.field, names(map));
    let path: TokenStream = map.path.parse().expect("the spec checked the path");
    let (make, take) = if crosses_as_digits(other) {
        (quote!(from_coefficients), quote!(coefficients))
    } else {
        (quote!(new), quote!(get))
    };
    let (small, large) = if map.is_from_subfield(field) { (other, field) } else { (field, other) };
    let root = format!(
        "The root {} of {} goes to {}.",
        show::variable(small),
        show::field(small),
        show::element(large.flat(), map.embedding.root())
    );
    let result = quote!(::core::result::Result);
    // A variable cannot have the name of a tuple struct that is in scope.
    let [value, argument] = ["value", "other"].map(|usual| {
        ident(&if name == usual || map.path == usual {
            format!("the_{usual}")
        } else {
            usual.to_owned()
        })
    });

    let mut methods = TokenStream::new();
    let mut traits = TokenStream::new();
    let directions = [
        (
            format!("This element as a `{}`.", map.path),
            quote!(#to(self)),
            quote!(#name),
            path.clone(),
            quote!(#value.#to()),
            other.degree() < field.degree(),
        ),
        (
            format!("A `{}` as an element here.", map.path),
            quote!(#from(#argument: #path)),
            path.clone(),
            quote!(#name),
            quote!(Self::#from(#value)),
            other.degree() > field.degree(),
        ),
    ];
    for (i, (docs, signature, source, target, call, is_partial)) in
        directions.into_iter().enumerate()
    {
        let body = match (i, is_partial) {
            (0, false) => quote!(#path::#make(#module::#to(self))),
            (0, true) => quote! {
                match #module::#to(self) {
                    #result::Ok(#value) => #result::Ok(#path::#make(#value)),
                    #result::Err(#argument) => #result::Err(#argument),
                }
            },
            _ => quote!(#module::#from(#argument.#take())),
        };
        if is_partial {
            let docs =
                doc(&format!("{docs} {root}\n# Errors\nIf it does not lie in the subfield."));
            methods.extend(quote!(#docs #[inline] pub const fn #signature -> #result<#target, #error> { #body }));
            traits.extend(quote! {
                impl ::core::convert::TryFrom<#source> for #target {
                    type Error = #error;
                    #[inline]
                    fn try_from(#value: #source) -> #result<Self, #error> { #call }
                }
            });
        } else {
            methods.extend(super::method(
                &format!("{docs} {root}"),
                &quote!(const fn #signature -> #target),
                &body,
            ));
            traits.extend(quote! {
                impl ::core::convert::From<#source> for #target {
                    #[inline]
                    fn from(#value: #source) -> Self { #call }
                }
            });
        }
    }
    let feature = map.feature.as_ref().map(|feature| quote!(#[cfg(feature = #feature)]));
    let checks = identity_checks(other, &path);
    let message = format!(
        "`{}` is not the field over GF({}) with modulus {}",
        map.path,
        other.characteristic(),
        show::excerpt(&show::moduli(other))
    );
    quote! {
        #feature
        #[allow(private_interfaces, trivial_numeric_casts, clippy::all, clippy::pedantic)]
        const _: () = {
            ::core::assert!(#(#checks)&&*, #message);
            impl #name { #methods }
            /// Names the methods, so that rustc does not call them dead where they are unused.
            #[used]
            static GFGEN_LISTED: () = { let _ = (#name::#to, #name::#from); };
            #traits
        };
    }
}

/// Conditions, for `const` evaluation, under which the type at `path` is the field `other`.
fn identity_checks(other: &Field, path: &TokenStream) -> Vec<TokenStream> {
    let is = |value: TokenStream, int: Int, expected: &Natural| {
        let literal = int.literal(expected);
        if int.is_primitive() {
            quote!(#value as ::core::primitive::u128 == #literal)
        } else {
            quote!(::core::matches!(#value, #literal))
        }
    };
    let constant = |value: TokenStream, expected: &Natural| {
        is(value, Int::holding(expected, other.is_binary()), expected)
    };
    let mut checks = vec![
        constant(quote!(#path::CHARACTERISTIC), &other.characteristic()),
        constant(quote!(#path::DEGREE), &other.degree().into()),
        constant(quote!(#path::MODULUS), &other.below().polys().encode(other.top().modulus())),
        // The modulus of a tower can have the same encoding as that of a plain field.
        constant(quote!(#path::ZERO.coefficients().len()), &other.relative_degree().into()),
    ];
    let int = Int::encoding(other);
    for (level, root) in
        other.levels().into_iter().zip(other.variables()).take(other.levels().len() - 1)
    {
        for exponent in [level.relative_degree() - 1, level.relative_degree()] {
            let (base, power) = (
                int.literal(&other.encode(&root)),
                other.encode(&other.pow(&root, &exponent.into())),
            );
            let exponent = number(exponent);
            checks.push(is(quote!(#path::new(#base).const_pow(#exponent).get()), int, &power));
        }
    }
    checks
}
