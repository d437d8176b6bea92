//! A level's products and squares.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::Writer;
use super::tail::suffix;
use crate::emit::int::{limbs_literal, word};
use crate::emit::item::{doc, ident, note, number};
use crate::plan::levels::{Coefficient, Lazy, Product};

/// The name of coefficient `k` of a product.
fn c(k: usize) -> Ident {
    ident(&format!("c{k}"))
}

impl Writer<'_> {
    /// `mul` and `square`, and for a lazy level `product`.
    pub(super) fn products(&self) -> TokenStream {
        let (helpers, mul, square) = match &self.level.product {
            Product::Karatsuba(Some(lazy)) => (self.lazy(lazy), self.totals(), self.square()),
            Product::Karatsuba(None) => (quote!(), self.karatsuba(None), self.square()),
            Product::Schoolbook => (quote!(), self.schoolbook(), quote!(mul(a, a))),
        };
        quote! {
            #helpers
            /// `a·b`
            #[inline]
            pub fn mul(a: &Raw, b: &Raw) -> Raw { #mul }
            /// `a²`
            #[inline]
            pub fn square(a: &Raw) -> Raw { #square }
        }
    }

    fn lazy(&self, lazy: &Lazy) -> TokenStream {
        let offset = limbs_literal(&(self.base.p.pow(2) * lazy.size), self.plan.wide_limbs);
        let estimate = lazy.estimate.map_or(quote!(None), |(place, reciprocal)| {
            let (place, reciprocal) = (number(place), word(reciprocal));
            quote!(Some((#place, #reciprocal)))
        });
        let docs = doc(&format!(
            "Each digit of a product of reduced elements lies within ±{}·p².",
            lazy.size
        ));
        let product = self.karatsuba(Some(lazy));
        quote! {
            #docs
            const BOUNDS: level0::Bounds = lazy::Bounds { offset: #offset, estimate: #estimate };
            /// `a·b`, unreduced.
            #[inline]
            pub fn product(a: &Raw, b: &Raw) -> Wide { #product }
        }
    }

    fn totals(&self) -> TokenStream {
        let totals = self.plan.nested(self.height, &|i| {
            let sum = self.plan.digit(self.height, &quote!(c), i);
            quote!(total(&#sum))
        });
        quote! {
            let (c, total) = (product(a, b), |sum| level0::total(sum, &BOUNDS));
            #totals
        }
    }

    fn karatsuba(&self, lazy: Option<&Lazy>) -> TokenStream {
        let (below, degree, is_wide) = (self.below(), self.level.degree, lazy.is_some());
        let mul = ident(if is_wide { "product" } else { "mul" });
        let join =
            ident(if lazy.is_some_and(|lazy| lazy.has_room) { "add_unreduced" } else { "add" });
        let add = ident(&format!("add{}", suffix(is_wide)));
        let mut code = note(
            "Karatsuba's method: the cross terms of a pair come from the product of its sums.",
        );
        code.extend((0..degree).map(|i| {
            let (name, i) = (c(2 * i), number(i));
            quote!(let #name = #below::#mul(&a[#i], &b[#i]);)
        }));
        // The last pair shares its coefficient with the middle product, which the others need.
        for (i, j) in [(0, 1), (1, 2), (0, 2)].into_iter().filter(|&(_, j)| j < degree) {
            let (name, first, second) = (c(i + j), c(2 * i), c(2 * j));
            let cross = match is_wide {
                true => quote!(#below::less_both(&sums, &#first, &#second)),
                false => quote!(#below::sub(&#below::sub(&sums, &#first), &#second)),
            };
            let value = if j - i == 2 { quote!(#below::#add(&#cross, &#name)) } else { cross };
            let (i, j) = (number(i), number(j));
            code.extend(quote! {
                let sums = #below::#mul(&#below::#join(&a[#i], &a[#j]), &#below::#join(&b[#i], &b[#j]));
                let #name = #value;
            });
        }
        code.extend(self.folded(is_wide));
        code
    }

    /// The element with the 2d − 1 coefficients `c0`, `c1`, ….
    fn folded(&self, is_wide: bool) -> TokenStream {
        let degree = self.level.degree;
        let mut values: Vec<TokenStream> =
            (0..2 * degree - 1).map(c).map(|name| quote!(#name)).collect();
        let mut code = TokenStream::new();
        for k in (degree..values.len()).rev() {
            let (top, value) = (c(k), &values[k]);
            code.extend((top != value.to_string()).then(|| quote!(let #top = #value;)));
            for i in 0..degree {
                let sum = &values[k - degree + i];
                if let Some(next) = self.plus(i, is_wide, &quote!(&#sum), &quote!(&#top)) {
                    values[k - degree + i] = next;
                }
            }
        }
        let low = &values[..degree];
        quote!(#code [#(#low),*])
    }

    fn square(&self) -> TokenStream {
        let (below, folded) = (self.below(), self.folded(false));
        match self.level.degree {
            2 if self.height == 1
                && self.level.is_binomial()
                && self.level.tail[0] == Coefficient::MinusOne
                && self.level.lazy().is_some_and(|lazy| lazy.has_room) =>
            {
                let why = note("The first operand of a product in GF(p) may be below 2p.");
                quote! {
                    #why
                    let (sum, twice) = (level0::add_unreduced(&a[0], &a[1]), level0::add_unreduced(&a[0], &a[0]));
                    [level0::mul(&sum, &level0::sub(&a[0], &a[1])), level0::mul(&twice, &a[1])]
                }
            }
            2 if self.level.is_binomial() => {
                let other = self.plus_constant(&quote!(&a[0]), &quote!(&a[1]));
                let mut low = quote!(#below::mul(&#below::add(&a[0], &a[1]), &#other));
                if self.level.tail[0] != Coefficient::MinusOne {
                    let excess = self.plus_constant(&quote!(&cross), &quote!(&cross));
                    low = quote!(#below::sub(&#low, &#excess));
                }
                let why =
                    note("With x² = t, a0² + t·a1² is (a0 + a1)·(a0 + t·a1) − (1 + t)·a0·a1.");
                quote! {
                    #why
                    let cross = #below::mul(&a[0], &a[1]);
                    [#low, #below::add(&cross, &cross)]
                }
            }
            2 => quote! {
                let (c0, c2) = (#below::square(&a[0]), #below::square(&a[1]));
                let c1 = #below::sub(&#below::square(&#below::add(&a[0], &a[1])), &#below::add(&c0, &c2));
                #folded
            },
            _ => {
                let why =
                    note("The middle coefficient follows from the others and the value at −1.");
                quote! {
                    let (c0, c4) = (#below::square(&a[0]), #below::square(&a[2]));
                    let twice = #below::add(&a[1], &a[1]);
                    let (c1, c3) = (#below::mul(&a[0], &twice), #below::mul(&a[2], &twice));
                    #why
                    let value = #below::square(&#below::sub(&#below::add(&a[0], &a[2]), &a[1]));
                    let c2 = #below::sub(&#below::add(&value, &#below::add(&c1, &c3)), &#below::add(&c0, &c4));
                    #folded
                }
            }
        }
    }

    fn schoolbook(&self) -> TokenStream {
        let (below, degree) = (self.below(), self.level.degree);
        let folds = (0..degree).filter_map(|i| {
            let back = number(degree - i);
            let sum = self.plus(i, false, &quote!(&c[k - #back]), &quote!(&c[k]))?;
            Some(quote!(c[k - #back] = #sum;))
        });
        let (count, degree) = (number(2 * degree - 1), number(degree));
        quote! {
            let mut c = [#below::ZERO; #count];
            for (i, a) in a.iter().enumerate() {
                for (c, b) in c[i..].iter_mut().zip(b) {
                    *c = #below::add(c, &#below::mul(a, b));
                }
            }
            for k in (#degree..#count).rev() { #(#folds)* }
            ::core::array::from_fn(|i| c[i])
        }
    }
}
