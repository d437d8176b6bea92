//! The arithmetic of the type `<Name>Normal`.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::prime::Prime;
use super::vector::Vector;
use super::{Arithmetic, function};
use crate::algebra::Element;
use crate::algebra::normal::NormalBasis;
use crate::emit::int::Int;
use crate::emit::item::{note, number};
use crate::model::{Model, over_prime_field};

/// `parent` is the field's own type, and `name` the normal one.
pub fn emit(model: &Model, basis: &NormalBasis, parent: &Ident, name: &Ident) -> Arithmetic {
    let field = model.field().clone();
    let (int, to_normal) = (Int::encoding(&field), over_prime_field(&field, &basis.to_normal));
    let vector = (!field.is_binary()).then(|| Vector {
        base: Prime::for_coefficients(model),
        ring: field.prime_ring().clone(),
        n: field.degree(),
    });
    let basics = match &vector {
        Some(vector) => vector.code(false),
        None => [
            super::stored_as(int, "The digits in the normal basis."),
            super::binary::addition(int),
            rotation(model),
        ]
        .into_iter()
        .collect(),
    };
    let through = |value: TokenStream| quote!(#value.to_normal().0);
    let (summary, product, const_product) = match is_native_faster(model, basis) {
        true => (
            "A product is Reyhani-Masoleh–Hasan's.",
            quote!(const_mul(a, b)),
            written_out(model, basis),
        ),
        false => (
            "A product goes through the polynomial basis.",
            through(quote!((leave(a) * leave(b)))),
            through(quote!(leave(a).const_mul(leave(b)))),
        ),
    };
    let square = if field.below().is_gf2() && field.degree() > 1 {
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
    let code = quote! {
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
    };
    Arithmetic {
        modules: vec![super::module(&code)],
        summary: summary.to_owned(),
        by_digits: vector.is_some(),
        has_const_twins: true,
        literal: Some(Box::new(move |a: &Element| {
            let digits = to_normal.apply(field.prime_ring(), &field.coordinates(a));
            vector.as_ref().map_or_else(
                || int.literal(&field.prime_ring().polys().encode(&digits)),
                |vector| vector.literal(&vector.residues(&digits)),
            )
        })),
        ..Arithmetic::default()
    }
}

/// The measurements behind this are in docs/performance.md.
fn is_native_faster(model: &Model, basis: &NormalBasis) -> bool {
    let n = model.field().degree();
    let is_cheap = n <= 4 || model.options.constant_time && n <= 64 && basis.complexity() <= 3 * n;
    model.field().below().is_gf2() && is_cheap
}

fn rotation(model: &Model) -> TokenStream {
    let (n, int) = (model.field().degree(), Int::encoding(model.field()));
    let (bits, top, mask) = (number(n), number(n - 1), int.literal(&(model.field().order() - 1u8)));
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
fn written_out(model: &Model, basis: &NormalBasis) -> TokenStream {
    let n = model.field().degree();
    let rotated = |name: TokenStream, k: usize| {
        let by = number(k);
        if k == 0 { name } else { quote!(rotate(#name, #by)) }
    };
    let steps = (0..=n / 2).map(|j| {
        let (a, b) = (rotated(quote!(a), (n - j) % n), rotated(quote!(b), (n - j) % n));
        let pairs =
            if (2 * j).is_multiple_of(n) { quote!(a & #b) } else { quote!((a & #b) ^ (#a & b)) };
        let terms = basis.table.rows[j].terms().into_iter().map(|(k, _)| rotated(quote!(pairs), k));
        quote!(let pairs = #pairs; c ^= #(#terms)^*;)
    });
    let why =
        note("Step j takes the digits that are j apart, and spreads them by row j of the table.");
    quote!(#why let mut c = 0; #(#steps)* c)
}
