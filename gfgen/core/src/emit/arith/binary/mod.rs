//! GF(2^n) without lookup tables: one bit for each coefficient.

mod constant;
mod inverse;
mod multipliers;
mod reduce;

use proc_macro2::TokenStream;
use quote::quote;

use super::{Arithmetic, function};
use crate::algebra::{Element, Field, Natural};
use crate::emit::int::{self, Int};
use crate::emit::item::{note, number};
use crate::emit::linear::Linear;
use crate::model::Model;
use crate::notation::show;
use crate::spec::Multiplier;

/// What every part of a binary field's code needs to know.
struct Binary<'a> {
    model: &'a Model,
    field: &'a Field,
    n: usize,
    int: Int,
    /// The modulus without its leading term.
    tail: Natural,
    multiplier: Multiplier,
}

pub fn emit(model: &Model, linear: &mut Linear) -> Arithmetic {
    let field = model.field();
    let (n, int) = (field.degree(), Int::encoding(field));
    if n == 1 {
        return gf2(int);
    }
    let tail = field.prime_ring().polys().encode(field.flat().modulus()) - field.order();
    let multiplier = model.strategy.multiplier.unwrap_or(Multiplier::Clmul);
    let this = Binary { model, field, n, int, tail, multiplier };
    let modulus = show::brief_poly(field.prime_ring(), field.flat().modulus());
    let flat = if field.is_tower() {
        format!(" The tower is mapped to the field with modulus {modulus}.")
    } else {
        String::new()
    };
    let form = match this.is_montgomery() {
        true => format!("The element times x^{n}. Bit i is the coefficient of x^i."),
        false => "Bit i is the coefficient of x^i.".to_owned(),
    };
    let (mul_by, helpers): (Vec<_>, Vec<_>) =
        model.mul_by.iter().map(|c| this.mul_by(c, linear)).unzip();
    let (summary, product) = this.product(linear);
    let parts = [
        super::stored_as(int, &(form + &flat)),
        addition(int),
        this.conversions(),
        product,
        this.inverse(),
    ];
    let packed_dot = this.packed_dot();
    Arithmetic {
        modules: vec![super::module(&quote!(#(#parts)* #packed_dot #(#helpers)*))],
        summary: summary.to_owned(),
        converts: this.converts(),
        has_const_twins: this.uses_hardware(),
        has_dot: this.multiplier == Multiplier::Clmul,
        has_packed_dot: packed_dot.is_some(),
        mul_by,
        ..Arithmetic::default()
    }
}

/// Every multiplier comes to the same thing here.
fn gf2(int: Int) -> Arithmetic {
    let parts = [
        super::stored_as(int, "0 or 1."),
        addition(int),
        super::mul("`a·b`", &quote!(a & b)),
        super::square(&quote!(a)),
        function("`1/a`, or zero for zero.", &quote!(inv(a: Raw) -> Raw), &quote!(a)),
    ];
    Arithmetic {
        modules: vec![super::module(&quote!(#(#parts)*))],
        summary: "A product is an AND.".to_owned(),
        ..Arithmetic::default()
    }
}

pub fn addition(int: Int) -> TokenStream {
    let sum = if int.is_primitive() { quote!(a ^ b) } else { quote!(gf2x::add(a, b)) };
    super::additive(&sum, &quote!(add(a, b)))
}

/// Defines `one`, with which a bit is picked out to make a mask.
pub fn lowest_bit(constant_time: bool) -> TokenStream {
    if !constant_time {
        return quote!(let one = 1;);
    }
    let why = note(
        "The optimiser must not see that a mask has only two values, or it could branch on it.",
    );
    quote!(#why let one = ::core::hint::black_box(1);)
}

impl Binary<'_> {
    fn is_montgomery(&self) -> bool {
        matches!(self.multiplier, Multiplier::Montgomery | Multiplier::MontgomeryBitwise)
    }

    fn uses_hardware(&self) -> bool {
        self.multiplier == Multiplier::Clmul && self.model.options.simd
    }

    fn constant_time(&self) -> bool {
        self.model.options.constant_time
    }

    /// The type of an unreduced product.
    fn wide(&self) -> TokenStream {
        let words = number(2 * self.int.limbs());
        quote!([u64; #words])
    }

    fn limbs(&self, n: &Natural) -> TokenStream {
        int::limbs_literal(n, self.int.limbs())
    }

    /// The bits of a polynomial in x, which for a tower are not its encoding.
    fn bits(&self, a: &Element) -> Natural {
        self.field.prime_ring().polys().encode(a.residue())
    }

    fn x_to(&self, k: usize) -> Element {
        self.field.flat().reduce(self.field.prime_ring().polys().x_to(k))
    }

    /// Adds to `linear` the map on stored forms that sends x^i to `image(i)`.
    fn add_linear(
        &self,
        linear: &mut Linear,
        name: &str,
        what: &str,
        image: impl Fn(usize) -> Element,
    ) {
        let rows: Vec<Natural> = (0..self.n).map(|i| self.bits(&image(i))).collect();
        linear.add_binary(name, what, self.int, &rows);
    }

    fn converts(&self) -> bool {
        self.is_montgomery() || self.field.is_tower()
    }

    /// Into and out of the Montgomery form, if there is one.
    fn enter(&self, a: TokenStream) -> TokenStream {
        let r_squared = self.int.literal(&self.bits(&self.x_to(2 * self.n)));
        if self.is_montgomery() { quote!(mul(#a, #r_squared)) } else { a }
    }

    fn leave(&self, a: TokenStream) -> TokenStream {
        let one = self.int.literal(&Natural::ONE);
        if self.is_montgomery() { quote!(mul(#a, #one)) } else { a }
    }

    fn conversions(&self) -> TokenStream {
        if !self.converts() {
            return TokenStream::new();
        }
        let plain = self.leave(quote!(a));
        let (from, to) = if self.field.is_tower() {
            (quote!(linear::to_flat(a)), quote!(linear::from_flat(#plain)))
        } else {
            (quote!(a), plain)
        };
        let from = function(
            "The stored form of an encoding.",
            &quote!(from_encoding(a: Raw) -> Raw),
            &self.enter(from),
        );
        let to = function("The encoding of `a`.", &quote!(to_encoding(a: Raw) -> Raw), &to);
        quote!(#from #to)
    }
}
