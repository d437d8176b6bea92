//! The shapes of the functions that every representation has.

use proc_macro2::TokenStream;
use quote::quote;

use crate::emit::item::{self, ident};
use crate::plan::Int;

/// A public `const fn` with a one-line doc comment.
pub fn function(doc: &str, signature: &TokenStream, body: &TokenStream) -> TokenStream {
    let doc = item::doc(doc);
    quote!(#doc #[inline] pub const fn #signature { #body })
}

/// `add` and `sub`, from their bodies in `a` and `b`.
pub fn additive(add: &TokenStream, sub: &TokenStream) -> TokenStream {
    let add = function("`a + b`", &quote!(add(a: Raw, b: Raw) -> Raw), add);
    let sub = function("`a − b`", &quote!(sub(a: Raw, b: Raw) -> Raw), sub);
    quote!(#add #sub)
}

/// `Raw` and `is_zero`, where an element is stored as one integer.
pub fn stored_as(int: Int, doc: &str) -> TokenStream {
    let doc = item::doc(doc);
    let is_zero = function("`a == 0`", &quote!(is_zero(a: Raw) -> bool), &int.is_zero(&quote!(a)));
    quote!(#doc pub type Raw = #int; #is_zero)
}

pub fn mul(doc: &str, body: &TokenStream) -> TokenStream {
    function(doc, &quote!(mul(a: Raw, b: Raw) -> Raw), body)
}

pub fn square(body: &TokenStream) -> TokenStream {
    function("`a²`", &quote!(square(a: Raw) -> Raw), body)
}

/// `dot`, from a body that takes `pairs`.
pub fn dot(body: &TokenStream) -> TokenStream {
    quote! {
        /// The sum of the pairs' products, with one reduction for all.
        #[inline(always)]
        pub fn dot(pairs: impl Iterator<Item = (Raw, Raw)>) -> Raw { #body }
    }
}

/// `add` and `sub` in characteristic 2.
pub fn xor(int: Int) -> TokenStream {
    let sum = if int.is_primitive() { quote!(a ^ b) } else { quote!(gf2x::add(a, b)) };
    additive(&sum, &quote!(add(a, b)))
}

/// Statements that follow an addition chain from t(1) = `a`, and the name of the last result.
/// `step(t(j), k, t(k))` gives t(j + k).
pub fn chain(
    steps: &[[usize; 2]],
    step: &dyn Fn(&TokenStream, usize, &TokenStream) -> TokenStream,
) -> (TokenStream, TokenStream) {
    let name = |k: usize| {
        let name = ident(&if k == 1 { "a".to_owned() } else { format!("t{k}") });
        quote!(#name)
    };
    let statements = steps.iter().map(|&[j, k]| {
        let (next, value) = (name(j + k), step(&name(j), k, &name(k)));
        quote!(let #next = #value;)
    });
    (statements.collect(), name(steps.last().map_or(1, |[j, k]| j + k)))
}

/// `packed_scale`, from statements that end in the `packed::Factor` of `c`.
pub fn packed_scale(factor: &TokenStream) -> TokenStream {
    quote! {
        /// Multiplies elements, given as bytes, on vectors. `None` if the CPU has none or the slice is short.
        #[inline]
        pub fn packed_scale<const ADD: bool>(c: Raw, src: &[u8], dst: &mut [u8]) -> Option<()> {
            if dst.len() < words::WIDEST {
                return None;
            }
            let factor = #factor;
            simd_words::run(packed::Scale::<_, ADD>(factor, src, dst))
        }
    }
}

/// `packed_dot`, from its body.
pub fn packed_dot(body: &TokenStream) -> TokenStream {
    quote! {
        /// `dot` of elements, given as bytes, on vectors. `None` if the CPU has none or the slices are short.
        #[inline]
        pub fn packed_dot(a: &[u8], b: &[u8]) -> Option<Raw> { #body }
    }
}

/// `mul` and `square`, where they cannot be `const`.
pub fn run_time_products(mul: &TokenStream, square: &TokenStream) -> TokenStream {
    quote! {
        /// `a·b`
        #[inline(always)]
        pub fn mul(a: Raw, b: Raw) -> Raw { #mul }
        /// `a²`
        #[inline]
        pub fn square(a: Raw) -> Raw { #square }
    }
}
