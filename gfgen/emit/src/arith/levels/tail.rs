//! Products with the coefficients of a level's modulus, by which x^d is replaced.

use gfgen_link::Item;
use proc_macro2::TokenStream;
use quote::quote;

use super::Writer;
use crate::text::{doc, ident, number};
use gfgen_plan::levels::Coefficient;

/// The end of a function's name: nothing for reduced values, and `_wide` for lazy sums.
pub fn suffix(is_wide: bool) -> &'static str {
    if is_wide { "_wide" } else { "" }
}

impl Writer<'_> {
    /// `sum + t·a` in the level below, where t is coefficient `i` of the tail. Both are references.
    /// `None` if t is zero.
    pub(super) fn plus(
        &self,
        i: usize,
        is_wide: bool,
        sum: &TokenStream,
        a: &TokenStream,
    ) -> Option<TokenStream> {
        let below = &self.below;
        let suffix = suffix(is_wide);
        let function = match self.level.tail[i] {
            Coefficient::Zero => return None,
            Coefficient::One => ident(&format!("add{suffix}")),
            Coefficient::MinusOne => ident(&format!("sub{suffix}")),
            _ => {
                let function = ident(&format!("plus_t{i}{suffix}"));
                return Some(quote!(@#function(#sum, #a)));
            }
        };
        Some(quote!(@#below::#function(#sum, #a)))
    }

    /// `sum + t·a` for the constant coefficient t of the tail, which is never zero, on reduced values.
    pub(super) fn plus_constant(&self, sum: &TokenStream, a: &TokenStream) -> TokenStream {
        self.plus(0, false, sum, a).expect("the modulus is irreducible")
    }

    /// The functions that `plus` calls.
    pub(super) fn tail(&self) -> Vec<Item> {
        let below = &self.below;
        let x = self.level.variable;
        let degree = self.level.degree;
        let mut items = Vec::new();
        for (i, coefficient) in self.level.tail.iter().enumerate() {
            let docs = doc(&format!(
                "`sum + t·a`, where t is the coefficient of {x}^{i} in {x}^{degree}."
            ));
            let function = |is_wide: bool, body: TokenStream| {
                let name = ident(&format!("plus_t{i}{}", suffix(is_wide)));
                let kind = ident(if is_wide { "Wide" } else { "Raw" });
                let inline = match (is_wide, self.height) {
                    (false, _) => quote!(#[inline]),
                    (true, 1) => quote!(#[inline(always)]),
                    (true, _) => quote!(#[inline(never)]),
                };
                item!(#docs #inline fn #name(sum: &@#below::#kind, a: &@#below::#kind) -> @#below::#kind { #body })
            };
            match coefficient {
                Coefficient::Small(rows) => {
                    items.push(function(false, self.by_sums(rows, false)));
                    items.push(function(true, self.by_sums(rows, true)));
                }
                Coefficient::Large(digits) => {
                    let t = self.constant("T", "That coefficient.", self.height - 1, digits);
                    items.push(function(false, quote!(#t @#below::add(sum, &@#below::mul(a, &T)))));
                }
                _ => {}
            }
        }
        items
    }

    fn by_sums(&self, rows: &[Vec<i32>], is_wide: bool) -> TokenStream {
        let height = self.height - 1;
        let named = |name: &str| ident(&format!("{name}{}", suffix(is_wide)));
        let add = named("add");
        let sub = named("sub");
        let times = named("times");
        self.nested(height, &|i| {
            let reference = |name: TokenStream, i: usize| match self.digit(height, name, i) {
                digit if height == 0 => digit,
                digit => quote!(&#digit),
            };
            let mut value = TokenStream::new();
            let mut operand = reference(quote!(sum), i);
            for (j, &k) in rows[i].iter().enumerate() {
                if k == 0 {
                    continue;
                }
                let a = reference(quote!(a), j);
                let size = number(k.unsigned_abs() as usize);
                let term = if k.abs() == 1 { a } else { quote!(&@level0::#times(#a, #size)) };
                let function = if k > 0 { &add } else { &sub };
                value = quote!(@level0::#function(#operand, #term));
                operand = quote!(&#value);
            }
            value
        })
    }
}
