//! The arithmetic of the type `<Name>Normal`.

use proc_macro2::TokenStream;
use quote::quote;

use super::extension::Vector;
use super::parts::{self, function};
use crate::algebra::Field;
use crate::emit::item::{note, number};
use crate::emit::names::Names;
use crate::plan::Int;
use crate::plan::normal::{NormalArithmetic, Product};

impl NormalArithmetic {
    pub(super) fn summary(&self) -> &'static str {
        match self.product {
            Product::Rotations(_) => "A product is Reyhani-Masoleh–Hasan's.",
            Product::Converted => "A product goes through the polynomial basis.",
        }
    }

    /// `names` are those of the field's own type.
    pub(super) fn code(&self, field: &Field, names: &Names) -> TokenStream {
        let (parent, name, int) = (&names.field, names.normal().field, Int::encoding(field));
        let basics = match &self.coefficient {
            Some(base) => Vector { base, n: field.degree() }.code(),
            None => [
                parts::stored_as(int, "The digits in the normal basis."),
                parts::xor(int),
                rotation(field),
            ]
            .into_iter()
            .collect(),
        };
        let through = |value: TokenStream| quote!(#value.to_normal().0);
        let (product, const_product) = match &self.product {
            Product::Rotations(rows) => {
                (quote!(const_mul(a, b)), written_out(field.degree(), rows))
            }
            Product::Converted => (
                through(quote!((leave(a) * leave(b)))),
                through(quote!(leave(a).const_mul(leave(b)))),
            ),
        };
        let square = if self.squares_by_rotation {
            quote!(rotate(a, 1))
        } else {
            through(quote!(leave(a).square()))
        };
        let (inverse, const_inverse) =
            (through(quote!(leave(a).inv_or_zero())), through(quote!(inverse)));
        let const_mul = function(
            "`a·b`, for `const` contexts.",
            &quote!(const_mul(a: Raw, b: Raw) -> Raw),
            &const_product,
        );
        quote! {
            #basics
            /// `a` in the polynomial basis.
            #[inline]
            const fn leave(a: Raw) -> #parent { #parent::from_normal(#name(a)) }
            /// `a·b`
            #[inline]
            pub fn mul(a: Raw, b: Raw) -> Raw { #product }
            #const_mul
            /// `a²`
            #[inline]
            pub fn square(a: Raw) -> Raw { #square }
            /// `1/a`, or zero for zero.
            #[inline]
            pub fn inv(a: Raw) -> Raw { #inverse }
            /// `1/a`, or zero for zero, for `const` contexts.
            #[inline]
            pub const fn const_inv(a: Raw) -> Raw {
                match leave(a).const_inv() {
                    Some(inverse) => #const_inverse,
                    None => a,
                }
            }
        }
    }
}

fn rotation(field: &Field) -> TokenStream {
    let (n, int) = (field.degree(), Int::encoding(field));
    let (bits, top, mask) = (number(n), number(n - 1), int.literal(&(field.order() - 1u8)));
    let body = match int.is_primitive() {
        true if n == int.bits => quote!(a.rotate_left(k as u32)),
        true => quote!(((a << k) | (a >> 1 >> (#top - k))) & #mask),
        false => quote!(normal::rotate(a, k, #bits)),
    };
    function(
        "`a` with each bit moved `k` places up and round, for a `k` below the degree.",
        &quote!(rotate(a: Raw, k: usize) -> Raw),
        &body,
    )
}

/// Reyhani-Masoleh–Hasan's product, without loops.
fn written_out(n: usize, rows: &[Vec<usize>]) -> TokenStream {
    let rotated = |name: TokenStream, k: usize| {
        let by = number(k);
        if k == 0 { name } else { quote!(rotate(#name, #by)) }
    };
    let steps = (0..=n / 2).map(|j| {
        let (a, b) = (rotated(quote!(a), (n - j) % n), rotated(quote!(b), (n - j) % n));
        let pairs =
            if (2 * j).is_multiple_of(n) { quote!(a & #b) } else { quote!((a & #b) ^ (#a & b)) };
        let terms = rows[j].iter().map(|&k| rotated(quote!(pairs), k));
        quote!(let pairs = #pairs; c ^= #(#terms)^*;)
    });
    let why =
        note("Step j takes the digits that are j apart, and spreads them by row j of the table.");
    quote!(#why let mut c = 0; #(#steps)* c)
}
