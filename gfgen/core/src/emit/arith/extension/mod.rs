//! GF(p^n) for an odd p, as arrays of coefficients.

mod frobenius;
mod vector;

use proc_macro2::{Ident, TokenStream};
use quote::quote;

pub use self::vector::Vector;
use crate::algebra::{Field, Natural};
use crate::emit::arith::parts::{self, function};
use crate::emit::int::word;
use crate::emit::item::{ident, note, number};
use crate::notation::show;
use crate::plan::extension::{Extension, Product, Quartic};

fn shifted_b(i: usize) -> Ident {
    ident(&if i == 0 { "b".to_owned() } else { format!("b{i}") })
}

impl Extension {
    pub(super) fn summary(&self) -> &'static str {
        match self.product {
            Product::ShiftAdd => "A product is a chain of shifts and sums.",
            Product::Formula { .. } => {
                "A product is an explicit formula, with one reduction for each coefficient."
            }
            Product::Schoolbook => {
                "A product is a schoolbook product, with one reduction for each coefficient."
            }
        }
    }

    pub(super) fn code(&self, field: &Field) -> TokenStream {
        let product = match self.product {
            Product::ShiftAdd => [self.times_x(field), self.shift_add()].into_iter().collect(),
            Product::Formula { is_inlined, .. } => {
                [self.times_x(field), self.formula(is_inlined)].into_iter().collect()
            }
            Product::Schoolbook => self.schoolbook(),
        };
        let square = match self.quartic() {
            Some(quartic) => self.on_vectors(quartic),
            None => parts::square(&quote!(mul(a, a))),
        };
        [self.basics(), product, square, self.conjugates(), self.inverse()].into_iter().collect()
    }

    fn vector(&self) -> Vector<'_> {
        Vector { base: &self.base, n: self.n }
    }

    fn basics(&self) -> TokenStream {
        let (n, vector) = (number(self.n), self.vector().code(self.is_flattened));
        let scale = function(
            "`a` times a coefficient.",
            &quote!(scale(a: Raw, k: base::Raw) -> Raw),
            &self.vector().each(&quote!(base::mul(a[i], k))),
        );
        quote! {
            #vector #scale
            /// A coefficient as an element.
            #[inline]
            const fn constant(k: base::Raw) -> Raw {
                let mut c = [ZERO; #n];
                c[0] = k;
                c
            }
        }
    }

    /// `Σ c·a[i]` over the terms (i, c), with no product by 0 or ±1.
    fn combination(&self, terms: impl IntoIterator<Item = (usize, Natural)>) -> TokenStream {
        let minus_one = &self.base.p - 1u8;
        let mut sum: Option<TokenStream> = None;
        for (i, c) in terms.into_iter().filter(|(_, c)| *c != Natural::ZERO) {
            let (i, literal) = (number(i), self.base.literal(&c));
            let term =
                if c == Natural::ONE { quote!(a[#i]) } else { quote!(base::mul(a[#i], #literal)) };
            sum = Some(match sum {
                None if c == minus_one => quote!(base::sub(ZERO, a[#i])),
                Some(sum) if c == minus_one => quote!(base::sub(#sum, a[#i])),
                None => term,
                Some(sum) => quote!(base::add(#sum, #term)),
            });
        }
        sum.unwrap_or_else(|| quote!(ZERO))
    }

    /// The linear map that sends x^i to the element with the coefficients `rows[i]`, written out.
    fn linear(&self, rows: &[Vec<Natural>]) -> TokenStream {
        let outputs = (0..self.n)
            .map(|j| self.combination(rows.iter().map(|row| row[j].clone()).enumerate()));
        quote!([#(#outputs),*])
    }

    fn times_x(&self, field: &Field) -> TokenStream {
        let ring = field.prime_ring();
        let tail =
            ring.polys().with_coefficients(self.tail.iter().map(|c| ring.decode(c)).collect());
        let doc = format!("`a·x`, where x^{} = {}.", self.n, show::brief_poly(ring, &tail));
        let unit = |i: usize| (0..self.n).map(|j| Natural::from(i == j)).collect();
        let rows: Vec<Vec<Natural>> = (1..self.n).map(unit).chain([self.tail.clone()]).collect();
        function(&doc, &quote!(times_x(a: Raw) -> Raw), &self.linear(&rows))
    }

    /// The name of a function that is `const`.
    fn constant(&self, name: &str) -> Ident {
        ident(&if self.quartic().is_some() { format!("const_{name}") } else { name.to_owned() })
    }

    /// Statements that define `b1`, `b2`, … as `b·x`, `b·x²`, …
    fn shift_b(&self) -> TokenStream {
        let names = (1..self.n).map(|i| (shifted_b(i), shifted_b(i - 1)));
        names.map(|(next, last)| quote!(let #next = times_x(#last);)).collect()
    }

    /// `mul`, `square`, `inv` and `packed_scale` with the kernel for four coefficients.
    fn on_vectors(&self, quartic: Quartic) -> TokenStream {
        let (p, inverse, shifts) =
            (self.base.raw(&self.base.p), word(quartic.inverse.into()), self.shift_b());
        let quartic = quote!(packed::Quartic { p: #p, inverse: #inverse, rows: [b, b1, b2, b3] });
        let scale = parts::packed_scale(&quote!(packed::Quartics(matrix(c))));
        quote! {
            /// The product with `b`, for vectors.
            #[inline(always)]
            const fn matrix(b: Raw) -> packed::Quartic { #shifts #quartic }
            /// `a·b`
            #[inline(always)]
            pub fn mul(a: Raw, b: Raw) -> Raw { simd_words::image(&matrix(b), a).unwrap_or_else(|| const_mul(a, b)) }
            /// `a²`
            #[inline]
            pub fn square(a: Raw) -> Raw { mul(a, a) }
            /// `1/a`, or zero for zero.
            #[inline]
            pub fn inv(a: Raw) -> Raw { const_inv(a) }
            #scale
        }
    }

    fn formula(&self, is_inlined: bool) -> TokenStream {
        let (shifts, mul) = (self.shift_b(), self.constant("mul"));
        let outputs = (0..self.n).map(number).map(|k| {
            let column = (0..self.n).map(shifted_b);
            quote!(base::short_dot(&a, &[#(#column[#k]),*]))
        });
        let (always, dot) = (is_inlined.then(|| quote!((always))), self.dot());
        quote! {
            /// `a·b`, as `Σ a[i]·(b·x^i)`.
            #[inline #always]
            pub const fn #mul(a: Raw, b: Raw) -> Raw { #shifts [#(#outputs),*] }
            #dot
        }
    }

    /// One long sum for each coefficient of the unreduced product.
    fn dot(&self) -> TokenStream {
        let (n, base) = (self.n, &self.base);
        let column = |k: usize| {
            let pairs: Vec<TokenStream> = (k.saturating_sub(n - 1)..=k.min(n - 1))
                .map(|i| (number(i), number(k - i)))
                .map(|(i, j)| quote!(a[#i], b[#j]))
                .collect();
            let k = number(k);
            base.accumulator(&quote!(base::), &quote!(sums[#k]), &pairs)
        };
        let ([start, _, read], count, indices) =
            (column(0), number(2 * n - 1), (0..2 * n - 1).map(number));
        let steps = (0..2 * n - 1).map(|k| column(k)[1].clone());
        parts::dot(&quote! {
            let mut sums = [#start; #count];
            for (a, b) in pairs {
                #(sums[#indices] = #steps;)*
            }
            sums.iter().rfold(constant(ZERO), |value, &sum| add(times_x(value), constant(#read(sum))))
        })
    }

    fn schoolbook(&self) -> TokenStream {
        let tail: Vec<_> =
            self.tail.iter().enumerate().filter(|(_, c)| **c != Natural::ZERO).collect();
        let (n, sums, count) = (number(self.n), number(2 * self.n - 1), number(tail.len()));
        let terms = tail
            .iter()
            .map(|(i, c)| (number(*i), self.base.literal(c)))
            .map(|(i, c)| quote!((#i, #c)));
        let (why, result) =
            (note("The terms of x^n, reduced."), self.vector().each(&quote!(base::total(sums[i]))));
        let body = quote! {
            #why
            const TAIL: &[(usize, base::Raw); #count] = &[#(#terms),*];
            let (mut sums, mut i) = ([base::EMPTY; #sums], 0);
            while i < #n {
                let mut j = 0;
                while j < #n {
                    sums[i + j] = base::add_product(sums[i + j], a[i], b[j]);
                    j += 1;
                }
                i += 1;
            }
            let mut k = #sums;
            while k > #n {
                k -= 1;
                let (top, mut t) = (base::total(sums[k]), 0);
                while t < TAIL.len() {
                    let at = k - #n + TAIL[t].0;
                    sums[at] = base::add_product(sums[at], top, TAIL[t].1);
                    t += 1;
                }
            }
            #result
        };
        parts::mul("`a·b`", &body)
    }

    fn shift_add(&self) -> TokenStream {
        let n = number(self.n);
        let body = quote! {
            let (mut sum, mut a, mut i) = ([ZERO; #n], a, 0);
            while i < #n {
                sum = add(sum, scale(a, b[i]));
                a = times_x(a);
                i += 1;
            }
            sum
        };
        parts::mul("`a·b`, by shift-and-add.", &body)
    }
}
