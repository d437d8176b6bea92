//! The modules `level0`, `level1`, …: an odd field level by level, from GF(p) up.
//!
//! Each has the same names, and takes its operands by reference. An element is an array of those of
//! the level below. A lazy level also has `Wide`, the same array with an unreduced sum for each digit.

pub mod common;
mod ground;
mod inverse;
mod product;
mod root;
mod tail;

use gfgen_link::Item;
use gfgen_plan::Natural;
use gfgen_plan::levels::{Level, Levels};
use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::Residues;
use crate::template::helper_module;
use crate::text::{array, commas, doc, ident, number};

pub fn module_name(height: usize) -> Ident {
    ident(&format!("level{height}"))
}

/// From the lowest up.
pub fn modules(plan: &Levels, base: Residues) -> Vec<Item> {
    let ground = ground::items(plan, base);
    let mut modules =
        vec![helper_module("GF(p), with the names that each level has.", "level0", ground)];
    for (i, level) in plan.all.iter().enumerate() {
        let height = i + 1;
        let writer = Writer { base, plan, level, height, below: module_name(i) };
        let mut items = writer.basics();
        items.extend(writer.tail());
        items.extend(writer.products());
        items.extend(writer.inverse());
        items.extend(writer.inverse_root());
        let docs = format!(
            "GF(p^{}), as polynomials in {} over `level{i}`.",
            writer.digits(height),
            level.variable
        );
        modules.push(helper_module(&docs, &format!("level{height}"), items));
    }
    modules
}

/// `nest` and `flatten`, between the stored form and the top level's.
pub fn conversions(plan: &Levels) -> [Item; 2] {
    let top = module_name(plan.all.len());
    let mut nest = quote!(a);
    let mut flatten = quote!(*a);
    for level in &plan.all[..plan.all.len() - 1] {
        let degree = number(level.degree);
        nest.extend(quote!(.as_chunks::<#degree>().0));
        flatten.extend(quote!(.as_flattened()));
    }
    let first = (plan.all.len() > 1).then(|| quote!(.first_chunk().unwrap()));
    [
        item! {
            /// An element as the top level sees it.
            #[inline(always)]
            fn nest(a: &Raw) -> &@#top::Raw { #nest #first }
        },
        item! {
            /// The stored form of an element of the top level.
            #[inline(always)]
            fn flatten(a: &@#top::Raw) -> Raw { #flatten #first }
        },
    ]
}

/// Writes the module of one level above GF(p).
struct Writer<'a> {
    base: Residues<'a>,
    plan: &'a Levels,
    level: &'a Level,
    /// 1 for the lowest.
    height: usize,
    /// The module of the level below.
    below: Ident,
}

impl Writer<'_> {
    /// The degree over GF(p) of the level at this height.
    fn digits(&self, height: usize) -> usize {
        let mut digits = 1;
        for level in &self.plan.all[..height] {
            digits *= level.degree;
        }
        digits
    }

    /// An element of the level at this height, from its digits.
    fn nested(&self, height: usize, digit: &dyn Fn(usize) -> TokenStream) -> TokenStream {
        let mut parts = Vec::new();
        for i in 0..self.digits(height) {
            parts.push(digit(i));
        }
        for level in &self.plan.all[..height] {
            let mut arrays = Vec::new();
            for entries in parts.chunks(level.degree) {
                let entries = commas(entries);
                arrays.push(quote!([#entries]));
            }
            parts = arrays;
        }
        parts.remove(0)
    }

    /// Digit `i` of an element of the level at this height.
    fn digit(&self, height: usize, mut element: TokenStream, i: usize) -> TokenStream {
        for k in (0..height).rev() {
            let index = number(i / self.digits(k) % self.plan.all[k].degree);
            element.extend(quote!([#index]));
        }
        element
    }

    /// A constant inside a function, of this level or of the one below.
    fn constant(&self, name: &str, docs: &str, height: usize, digits: &[Natural]) -> TokenStream {
        let name = ident(name);
        let docs = doc(docs);
        let below = &self.below;
        let value = self.nested(height, &|i| self.base.raw(&digits[i]));
        let kind = if height == self.height { quote!(Raw) } else { quote!(@#below::Raw) };
        quote!(#docs const #name: #kind = #value;)
    }

    /// The array with `entry(i)` at each index.
    fn each(&self, entry: &dyn Fn(TokenStream) -> TokenStream) -> TokenStream {
        if !self.level.is_written_out {
            let entry = entry(quote!(i));
            return quote!(::core::array::from_fn(|i| #entry));
        }
        array(self.level.degree, &|i| {
            let i = number(i);
            entry(quote!(#i))
        })
    }

    /// The attribute of a function on lazy sums. The lowest level's are called, as copies of them
    /// would crowd a tower's product out of the CPU's cache of decoded instructions.
    fn inline_of_wide(&self) -> TokenStream {
        if self.height == 1 { quote!(#[inline(never)]) } else { quote!(#[inline(always)]) }
    }

    /// The types, and all that is done to each coefficient alone.
    fn basics(&self) -> Vec<Item> {
        let below = &self.below;
        let degree = number(self.level.degree);
        let binary = |name: &str, docs: &str, kind: TokenStream| {
            let inline = match name {
                "add" | "sub" => quote!(#[inline]),
                "add_unreduced" => quote!(#[inline(always)]),
                _ => self.inline_of_wide(),
            };
            let name = ident(name);
            let docs = doc(docs);
            let body = self.each(&|i| quote!(@#below::#name(&a[#i], &b[#i])));
            item!(#docs #inline pub fn #name(a: &#kind, b: &#kind) -> #kind { #body })
        };
        let scale = self.each(&|i| quote!(@#below::mul(&a[#i], k)));
        let inline = self.inline_of_wide();
        let less = self.each(&|i| quote!(@#below::less_both(&sum[#i], &a[#i], &b[#i])));
        vec![
            item! {
                /// The coefficients, ascending.
                pub type Raw = [@#below::Raw; #degree];
            },
            item! {
                /// A product before its reduction.
                pub type Wide = [@#below::Wide; #degree];
            },
            common::zero(&quote!([@#below::ZERO; #degree])),
            binary("add", "`a + b`", quote!(Raw)),
            binary("sub", "`a − b`", quote!(Raw)),
            binary("add_unreduced", "`a + b`, unreduced, as an operand of a product.", quote!(Raw)),
            binary("add_wide", "`a + b`", quote!(@Wide)),
            binary("sub_wide", "`a − b`", quote!(@Wide)),
            item! {
                /// `sum − a − b`
                #inline
                pub fn less_both(sum: &@Wide, a: &@Wide, b: &@Wide) -> @Wide { #less }
            },
            common::neg(),
            item! {
                /// `a` times a coefficient.
                #[inline]
                fn scale(a: &Raw, k: &@#below::Raw) -> Raw { #scale }
            },
        ]
    }
}
