//! The module `arith`: a field's operations on its stored form, specialised to its modulus.
//!
//! Every representation defines the type `Raw`, the `const` functions `add`, `sub` and `is_zero`,
//! and `mul`, `square` and `inv`, where the inverse of zero is zero. [`Arithmetic`] says what else.

mod binary;
mod extension;
mod lazy;
mod lookup;
mod normal;
mod packed;
mod prime;
mod prime_inverse;
mod reduction;
mod vector;

use proc_macro2::TokenStream;
use quote::quote;

use super::int::Int;
use super::item::Item;
use super::linear::Linear;
use crate::algebra::Element;
use crate::model::Model;

pub use binary::lowest_bit;
pub use lookup::packed_digits;
pub use normal::emit as normal;
pub use prime::Prime;

/// What a representation gives to the public API.
#[derive(Default)]
pub struct Arithmetic {
    /// `arith`, until it is moved to its place.
    pub modules: Vec<Item>,
    /// A sentence on how products are computed.
    pub summary: String,
    /// Whether `Raw` differs from the encoding. Then there are `from_encoding` and `to_encoding`.
    pub converts: bool,
    /// Whether `Raw` is an array over GF(p). Then there are `from_digits` and `to_digits` in place
    /// of those two and, except in a normal basis, `frobenius`, `trace` and `norm`.
    pub by_digits: bool,
    /// Whether `mul` and `inv` are not `const`. Then there are `const_mul` and `const_inv`.
    pub has_const_twins: bool,
    /// Whether there is a `dot`, which takes up to 4,096 pairs and puts off its reductions.
    pub has_dot: bool,
    /// Whether loops over elements gain from wider vectors.
    pub vectorises: bool,
    /// Whether there is a `scaler(c)`, which gives a quicker way to multiply many elements by `c`.
    pub has_scaler: bool,
    /// Whether there is a `packed_scale`, which may do all of `mul_slice` or `mul_add_slice`.
    pub has_packed_scale: bool,
    /// Whether there is a `packed_dot`, which may do the work of `dot`.
    pub has_packed_dot: bool,
    /// Writes an element as a `Raw`, where converting its encoding would be slow.
    pub literal: Option<Literal>,
    /// For each constant of `mul_by`, an expression in `a: Raw`, if one beats a general product.
    pub mul_by: Vec<Option<TokenStream>>,
}

type Literal = Box<dyn Fn(&Element) -> TokenStream>;

/// The module `base`, for the digits of a field of odd characteristic.
pub fn base_module(model: &Model) -> Item {
    Item::module(
        "Arithmetic on one coefficient.",
        "base",
        &Prime::for_coefficients(model).coefficients(),
    )
}

pub fn choose(model: &Model, linear: &mut Linear) -> Arithmetic {
    let field = model.field();
    if model.strategy.looks_up() {
        lookup::emit(model)
    } else if field.is_binary() {
        binary::emit(model, linear)
    } else if field.degree() == 1 {
        prime::emit(model)
    } else {
        extension::emit(model)
    }
}

fn module(code: &TokenStream) -> Item {
    Item::module("Arithmetic on the stored form of an element.", "arith", code)
}

/// A public `const fn` with a one-line doc comment.
fn function(doc: &str, signature: &TokenStream, body: &TokenStream) -> TokenStream {
    let doc = super::item::doc(doc);
    quote!(#doc #[inline] pub const fn #signature { #body })
}

/// `add` and `sub`, from their bodies in `a` and `b`.
fn additive(add: &TokenStream, sub: &TokenStream) -> TokenStream {
    let add = function("`a + b`", &quote!(add(a: Raw, b: Raw) -> Raw), add);
    let sub = function("`a − b`", &quote!(sub(a: Raw, b: Raw) -> Raw), sub);
    quote!(#add #sub)
}

/// `Raw` and `is_zero`, where an element is stored as one integer.
fn stored_as(int: Int, doc: &str) -> TokenStream {
    let doc = super::item::doc(doc);
    let is_zero = function("`a == 0`", &quote!(is_zero(a: Raw) -> bool), &int.is_zero(&quote!(a)));
    quote!(#doc pub type Raw = #int; #is_zero)
}

fn mul(doc: &str, body: &TokenStream) -> TokenStream {
    function(doc, &quote!(mul(a: Raw, b: Raw) -> Raw), body)
}

fn square(body: &TokenStream) -> TokenStream {
    function("`a²`", &quote!(square(a: Raw) -> Raw), body)
}

/// `dot`, from a body that takes `pairs`.
fn dot(body: &TokenStream) -> TokenStream {
    quote! {
        /// The sum of the pairs' products, with one reduction for all.
        #[inline(always)]
        pub fn dot(pairs: impl Iterator<Item = (Raw, Raw)>) -> Raw { #body }
    }
}

/// `inv` by `INV`, if the model allows that.
fn inverse_by_table(model: &Model) -> Option<TokenStream> {
    let allowed = model.tables.is_some() && !model.options.constant_time;
    allowed.then(|| quote!(tables::INV[a as usize]))
}

/// Statements that compute t(`count`) from t(1) = `a`, where t(j + k) = shift(t(j), k)·t(k), with
/// about log₂ `count` products; and the name of the result. Itoh–Tsujii inversion is built on it.
fn doubling_chain(
    count: usize,
    step: impl Fn(&TokenStream, usize, &TokenStream) -> TokenStream,
) -> (TokenStream, TokenStream) {
    let name = |k: usize| {
        let name = super::item::ident(&if k == 1 { "a".to_owned() } else { format!("t{k}") });
        quote!(#name)
    };
    let (mut statements, mut k) = (TokenStream::new(), 1);
    for bit in (0..count.ilog2()).rev() {
        for by in [k].into_iter().chain((count >> bit & 1 == 1).then_some(1)) {
            let (next, value) = (name(k + by), step(&name(k), by, &name(by)));
            statements.extend(quote!(let #next = #value;));
            k += by;
        }
    }
    (statements, name(k))
}
