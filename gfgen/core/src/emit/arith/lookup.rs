//! Small fields that multiply by lookup: in the table of all products, or by logarithms.

use proc_macro2::TokenStream;
use quote::quote;

use super::parts::{self, function};
use crate::emit::int::word;
use crate::emit::item::{note, number};
use crate::plan::Int;
use crate::plan::lookup::{Digits, Lookup, Product, Sum};

pub fn summary(lookup: &Lookup) -> &'static str {
    match lookup.product {
        Product::Table => "A product is one lookup, in the table of all products.",
        _ => "A product adds two logarithms, which are looked up.",
    }
}

pub fn code(lookup: &Lookup, int: Int) -> TokenStream {
    let inverse = quote!(tables::INV[a as usize]);
    let functions = [
        parts::stored_as(int, "The encoding."),
        addition(&lookup.sum, int),
        parts::mul("`a·b`", &product(lookup)),
        parts::square(&quote!(mul(a, a))),
        function("`1/a`, or zero for zero.", &quote!(inv(a: Raw) -> Raw), &inverse),
    ];
    functions.into_iter().collect()
}

fn product(lookup: &Lookup) -> TokenStream {
    let (order, units) = (number(lookup.order), number(lookup.order - 1));
    let index = match lookup.product {
        Product::Table => return quote!(tables::PRODUCTS[a as usize * #order + b as usize]),
        Product::PaddedLogarithms(len) => {
            let mask = number(len - 1);
            return quote!(tables::EXP[(tables::PADDED_LOG[a as usize] as usize + tables::PADDED_LOG[b as usize] as usize) & #mask]);
        }
        Product::FoldedLogarithms { bits } => {
            let n = number(bits);
            quote!((log + (log >> #n)) & #units)
        }
        Product::Logarithms => quote!(if log < #units { log } else { log - #units }),
    };
    quote! {
        if a == 0 || b == 0 {
            return 0;
        }
        let log = tables::LOG[a as usize] as usize + tables::LOG[b as usize] as usize;
        tables::EXP[#index]
    }
}

fn addition(sum: &Sum, int: Int) -> TokenStream {
    let ([add, sub], helper) = match sum {
        Sum::Xor => return parts::xor(int),
        Sum::Residues(sum) => return sum.code(),
        Sum::Divided(digits) => (digits.by_division(), None),
        Sum::Packed(digits) => (digits.by_table(), Some(digits.carries(int))),
    };
    let why = note("Work on the encodings as integers, then undo each carry between digits.");
    let functions = parts::additive(&quote!(#why #add), &sub);
    quote!(#functions #helper)
}

impl Digits {
    fn by_division(&self) -> [TokenStream; 2] {
        let p = number(self.p);
        let digit = |name: TokenStream, i: usize| {
            let place = number(self.p.pow(i as u32));
            match i {
                0 => quote!(#name % #p),
                _ if i == self.n - 1 => quote!(#name / #place),
                _ => quote!(#name / #place % #p),
            }
        };
        let (mut add, mut sub) =
            (quote!(let mut c = a.wrapping_add(b);), quote!(let mut c = a.wrapping_sub(b);));
        for i in 0..self.n {
            let (a, b, next) =
                (digit(quote!(a), i), digit(quote!(b), i), number(self.p.pow(i as u32 + 1)));
            add.extend(quote!(c = c.wrapping_sub(if #a + #b >= #p { #next } else { 0 });));
            sub.extend(quote!(c = c.wrapping_add(if #a < #b { #next } else { 0 });));
        }
        [quote!(#add c), quote!(#sub c)]
    }

    /// `value` in each lane.
    fn in_lanes(&self, value: usize) -> TokenStream {
        word((0..self.n).map(|i| (value as u64) << (self.lane * i)).sum())
    }

    fn by_table(&self) -> [TokenStream; 2] {
        let spare = 1 << (self.lane - 1);
        let (to_overflow, spares) = (self.in_lanes(spare - self.p), self.in_lanes(spare));
        let (a, b) = (quote!(tables::PACKED[a as usize]), quote!(tables::PACKED[b as usize]));
        [
            quote!(a.wrapping_add(b).wrapping_sub(carries(#a + #b + #to_overflow))),
            quote!(a.wrapping_sub(b).wrapping_add(carries(!(#a + #spares - #b)))),
        ]
    }

    fn carries(&self, int: Int) -> TokenStream {
        let (shift, ones, p) = (number(self.lane - 1), self.in_lanes(1), number(self.p));
        let steps = (0..self.n.next_power_of_two().ilog2()).map(|step| {
            let width = self.lane << step;
            let mask = word(
                (0..32).filter(|bit| (bit / width).is_multiple_of(2)).map(|bit| 1 << bit).sum(),
            );
            let (width, place) = (number(width), number(self.p.pow(1 << step)));
            quote!(let c = (c & #mask) + (c >> #width & #mask) * #place;)
        });
        quote! {
            /// The sum of p^(i+1) over the lanes i whose spare bit is set.
            #[inline]
            const fn carries(lanes: u32) -> Raw {
                let c = lanes >> #shift & #ones;
                #(#steps)*
                (c * #p) as #int
            }
        }
    }
}
