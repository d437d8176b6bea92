//! The modules `level0`, `level1`, …: an odd field level by level, from GF(p) up.
//!
//! Each has the same names, and takes its operands by reference. An element is an array of those of
//! the level below. A lazy level also has `Wide`, the same array with an unreduced sum for each digit.

mod ground;
mod inverse;
mod product;
mod root;
mod tail;

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use crate::algebra::{Field, Natural};
use crate::emit::item::{Item, doc, ident, number};
use crate::notation::show;
use crate::plan::levels::{Level, Levels};
use crate::plan::prime::Prime;

/// An odd field has a degree of at most 256, and so at most eight levels.
pub const LEVELS: &[&str] =
    &["level0", "level1", "level2", "level3", "level4", "level5", "level6", "level7", "level8"];

pub fn module_name(height: usize) -> Ident {
    ident(LEVELS[height])
}

/// Writes the module of one level above GF(p).
#[derive(Clone, Copy)]
struct Writer<'a> {
    base: &'a Prime,
    plan: &'a Levels,
    level: &'a Level,
    /// 1 for the lowest.
    height: usize,
}

impl Levels {
    pub(super) fn modules(&self, field: &Field, base: &Prime) -> Vec<Item<'static>> {
        let ground = ground::code(self, field, base);
        let mut modules = vec![Item::module(
            "GF(p), with the names that each level has.",
            LEVELS[0],
            vec![Item::Code(ground)],
        )];
        for (i, (level, field)) in self.all.iter().zip(field.levels()).enumerate() {
            let writer = Writer { base, plan: self, level, height: i + 1 };
            let docs = format!(
                "GF(p^{}), as polynomials in {} over `{}`.",
                field.degree(),
                show::VARIABLES[i],
                LEVELS[i]
            );
            let parts = [
                writer.basics(),
                writer.tail(),
                writer.products(),
                writer.inverse(),
                writer.inverse_root(),
            ];
            modules.push(Item::module(
                &docs,
                LEVELS[i + 1],
                vec![Item::Code(parts.into_iter().collect())],
            ));
        }
        modules
    }

    /// `nest` and `flatten`, between the stored form and the top level's.
    pub(super) fn conversions(&self) -> TokenStream {
        let (top, lower) = (module_name(self.all.len()), &self.all[1..]);
        let chunks = self.all[..lower.len()].iter().map(|level| number(level.degree));
        let flat = lower.iter().map(|_| quote!(.as_flattened()));
        let [nest, flatten] = match lower {
            [] => [quote!(a), quote!(*a)],
            _ => [
                quote!(a #(.as_chunks::<#chunks>().0)* .first_chunk().unwrap()),
                quote!(*a #(#flat)* .first_chunk().unwrap()),
            ],
        };
        quote! {
            /// An element as the top level sees it.
            #[inline(always)]
            fn nest(a: &Raw) -> &#top::Raw { #nest }
            /// The stored form of an element of the top level.
            #[inline(always)]
            fn flatten(a: &#top::Raw) -> Raw { #flatten }
        }
    }

    /// The degree over GF(p) of the level at this height.
    fn digits(&self, height: usize) -> usize {
        self.all[..height].iter().map(|level| level.degree).product()
    }

    /// An element of that level, from its digits.
    fn nested(&self, height: usize, digit: &dyn Fn(usize) -> TokenStream) -> TokenStream {
        let mut parts: Vec<TokenStream> = (0..self.digits(height)).map(digit).collect();
        for level in &self.all[..height] {
            parts = parts.chunks(level.degree).map(|part| quote!([#(#part),*])).collect();
        }
        parts.remove(0)
    }

    /// Digit `i` of an element of that level.
    fn digit(&self, height: usize, element: &TokenStream, i: usize) -> TokenStream {
        let indices = (0..height).rev().map(|k| number(i / self.digits(k) % self.all[k].degree));
        quote!(#element #([#indices])*)
    }
}

impl Writer<'_> {
    fn below(&self) -> Ident {
        module_name(self.height - 1)
    }

    /// A constant of the level at `height`.
    fn constant(&self, name: &str, docs: &str, height: usize, digits: &[Natural]) -> TokenStream {
        let (name, docs, below) = (ident(name), doc(docs), self.below());
        let value = self.plan.nested(height, &|i| self.base.literal(&digits[i]));
        let kind = if height == self.height { quote!(Raw) } else { quote!(#below::Raw) };
        quote!(#docs const #name: #kind = #value;)
    }

    /// The array with `entry(i)` at each index.
    fn each(&self, entry: &dyn Fn(TokenStream) -> TokenStream) -> TokenStream {
        if self.level.degree > 3 {
            let entry = entry(quote!(i));
            return quote!(::core::array::from_fn(|i| #entry));
        }
        let entries = (0..self.level.degree).map(number).map(|i| entry(quote!(#i)));
        quote!([#(#entries),*])
    }

    /// The types, and all that is done to each coefficient alone.
    fn basics(&self) -> TokenStream {
        let (below, degree) = (self.below(), number(self.level.degree));
        let binary = |name: &str, docs: &str, kind: TokenStream| {
            let always = (!matches!(name, "add" | "sub")).then(|| quote!((always)));
            let (name, docs) = (ident(name), doc(docs));
            let body = self.each(&|i| quote!(#below::#name(&a[#i], &b[#i])));
            quote!(#docs #[inline #always] pub fn #name(a: &#kind, b: &#kind) -> #kind { #body })
        };
        let functions = [
            binary("add", "`a + b`", quote!(Raw)),
            binary("sub", "`a − b`", quote!(Raw)),
            binary("add_unreduced", "`a + b`, unreduced, as an operand of a product.", quote!(Raw)),
            binary("add_wide", "`a + b`", quote!(Wide)),
            binary("sub_wide", "`a − b`", quote!(Wide)),
        ];
        let scale = self.each(&|i| quote!(#below::mul(&a[#i], k)));
        let less = self.each(&|i| quote!(#below::less_both(&sum[#i], &a[#i], &b[#i])));
        quote! {
            /// The coefficients, ascending.
            pub type Raw = [#below::Raw; #degree];
            /// A product before its reduction.
            pub type Wide = [#below::Wide; #degree];
            /// The identity of addition.
            pub const ZERO: Raw = [#below::ZERO; #degree];
            #(#functions)*
            /// `sum − a − b`
            #[inline(always)]
            pub fn less_both(sum: &Wide, a: &Wide, b: &Wide) -> Wide { #less }
            /// `−a`
            #[inline]
            pub fn neg(a: &Raw) -> Raw { sub(&ZERO, a) }
            /// `a` times a coefficient.
            #[inline]
            fn scale(a: &Raw, k: &#below::Raw) -> Raw { #scale }
        }
    }
}
