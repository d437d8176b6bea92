//! GF(p^n) for an odd p, as arrays of coefficients.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::prime::Prime;
use super::vector::Vector;
use super::{Arithmetic, function};
use crate::algebra::{Element, Field, Natural};
use crate::emit::item::{ident, note, number};
use crate::model::Model;
use crate::notation::show;
use crate::spec::Multiplier;

/// Up to this degree the formulas are written out; above it they are loops.
const WRITTEN_OUT: usize = 8;

struct Extension {
    field: Field,
    vector: Vector,
    n: usize,
    /// The terms of x^n, reduced.
    tail: Vec<(usize, Natural)>,
    /// The `packed::Quartic` of `b`, if products are taken on vectors. Then `mul` is not `const`.
    quartic: Option<TokenStream>,
}

pub fn emit(model: &Model) -> Arithmetic {
    let field = model.field();
    let n = field.degree();
    let tail = field.flat().reduce(field.prime_ring().polys().x_to(n)).residue().terms();
    let tail = tail.iter().map(|(i, c)| (*i, field.prime_ring().encode(c))).collect();
    let is_written_out =
        n <= WRITTEN_OUT && model.strategy.multiplier != Some(Multiplier::ShiftAdd);
    let base = Prime::for_coefficients(model);
    let quartic = base.quartic(&quote!([b, b1, b2, b3]));
    let this = Extension {
        field: field.clone(),
        vector: Vector { base, ring: field.prime_ring().clone(), n },
        n,
        tail,
        quartic: quartic.filter(|_| n == 4 && is_written_out && model.options.simd),
    };
    let (summary, product) = match model.strategy.multiplier {
        Some(Multiplier::ShiftAdd) => {
            ("A product is a chain of shifts and sums.", this.shift_add())
        }
        _ if n <= WRITTEN_OUT => (
            "A product is an explicit formula, with one reduction for each coefficient.",
            this.formula(),
        ),
        _ => (
            "A product is a schoolbook product, with one reduction for each coefficient.",
            this.schoolbook(),
        ),
    };
    let parts = [
        this.basics(),
        product,
        this.on_vectors().unwrap_or_else(|| super::square(&quote!(mul(a, a)))),
        this.frobenius(),
        this.inverse(),
    ];
    let mul_by = model.mul_by.iter().map(|constant| this.mul_by(&constant.value)).collect();
    Arithmetic {
        modules: vec![super::module(&quote!(#(#parts)*))],
        summary: summary.to_owned(),
        by_digits: true,
        has_dot: is_written_out,
        vectorises: is_written_out && this.vector.base.int.bits <= 32,
        has_const_twins: this.quartic.is_some(),
        has_packed_scale: this.quartic.is_some(),
        mul_by,
        literal: Some(Box::new(move |a| this.vector.literal(&this.coefficients(a)))),
        ..Arithmetic::default()
    }
}

fn shifted_b(i: usize) -> Ident {
    ident(&if i == 0 { "b".to_owned() } else { format!("b{i}") })
}

impl Extension {
    fn coefficients(&self, a: &Element) -> Vec<Natural> {
        self.vector.residues(a.residue())
    }

    fn basics(&self) -> TokenStream {
        let (n, vector) = (number(self.n), self.vector.code(self.field.is_tower()));
        let scale = function(
            "`a` times a coefficient.",
            &quote!(scale(a: Raw, k: base::Raw) -> Raw),
            &self.vector.each(&quote!(base::mul(a[i], k))),
        );
        quote! {
            #vector #scale
            /// A coefficient as an element.
            #[inline]
            const fn constant(k: base::Raw) -> Raw {
                let mut c = [NOUGHT; #n];
                c[0] = k;
                c
            }
        }
    }

    /// `Σ c·a[i]` over the terms (i, c), with no product by 0 or ±1.
    fn combination(&self, terms: impl IntoIterator<Item = (usize, Natural)>) -> TokenStream {
        let minus_one = self.field.characteristic() - 1u8;
        let mut sum: Option<TokenStream> = None;
        for (i, c) in terms.into_iter().filter(|(_, c)| *c != Natural::ZERO) {
            let (i, literal) = (number(i), self.vector.base.literal(&c));
            let term =
                if c == Natural::ONE { quote!(a[#i]) } else { quote!(base::mul(a[#i], #literal)) };
            sum = Some(match sum {
                None if c == minus_one => quote!(base::sub(NOUGHT, a[#i])),
                Some(sum) if c == minus_one => quote!(base::sub(#sum, a[#i])),
                None => term,
                Some(sum) => quote!(base::add(#sum, #term)),
            });
        }
        sum.unwrap_or_else(|| quote!(NOUGHT))
    }

    /// The linear map that sends x^i to `images[i]`, written out.
    fn linear(&self, images: &[Element]) -> TokenStream {
        let rows: Vec<Vec<Natural>> = images.iter().map(|image| self.coefficients(image)).collect();
        let outputs = (0..self.n)
            .map(|j| self.combination(rows.iter().map(|row| row[j].clone()).enumerate()));
        quote!([#(#outputs),*])
    }

    /// `c`, `c·x`, `c·x²`, …
    fn shifts(&self, c: &Element) -> Vec<Element> {
        let x = self.field.flat().x();
        self.field.flat().powers(&x, self.n).map(|power| self.field.mul(&power, c)).collect()
    }

    fn times_x(&self) -> TokenStream {
        let x_to_n = self.field.flat().reduce(self.field.prime_ring().polys().x_to(self.n));
        let doc = format!(
            "`a·x`, where x^{} = {}.",
            self.n,
            show::brief_poly(self.field.prime_ring(), x_to_n.residue())
        );
        function(
            &doc,
            &quote!(times_x(a: Raw) -> Raw),
            &self.linear(&self.shifts(&self.field.flat().x())),
        )
    }

    /// The name of a function that is `const`.
    fn constant(&self, name: &str) -> Ident {
        ident(&if self.quartic.is_some() { format!("const_{name}") } else { name.to_owned() })
    }

    /// Statements that define `b1`, `b2`, … as `b·x`, `b·x²`, …
    fn shift_b(&self) -> TokenStream {
        let names = (1..self.n).map(|i| (shifted_b(i), shifted_b(i - 1)));
        names.map(|(next, last)| quote!(let #next = times_x(#last);)).collect()
    }

    /// `mul`, `square`, `inv` and `packed_scale`, where there is a kernel for them.
    fn on_vectors(&self) -> Option<TokenStream> {
        let (quartic, shifts) = (self.quartic.as_ref()?, self.shift_b());
        let scale = super::packed::scale(&quote!(matrix(c)));
        Some(quote! {
            /// The product with `b`, for vectors.
            #[inline(always)]
            const fn matrix(b: Raw) -> packed::Quartic { #shifts #quartic }
            /// `a·b`
            #[inline(always)]
            pub fn mul(a: Raw, b: Raw) -> Raw { matrix(b).image(a).unwrap_or_else(|| const_mul(a, b)) }
            /// `a²`
            #[inline]
            pub fn square(a: Raw) -> Raw { mul(a, a) }
            pub use self::const_inv as inv;
            #scale
        })
    }

    fn formula(&self) -> TokenStream {
        let (shifts, mul) = (self.shift_b(), self.constant("mul"));
        let outputs = (0..self.n).map(number).map(|k| {
            let column = (0..self.n).map(shifted_b);
            quote!(base::short_dot(&a, &[#(#column[#k]),*]))
        });
        // A short formula belongs in its caller's loop, where it can be vectorised.
        let always = (self.n * self.vector.base.int.bits <= 128).then(|| quote!((always)));
        let (times_x, mul) = (
            self.times_x(),
            quote! {
                /// `a·b`, as `Σ a[i]·(b·x^i)`.
                #[inline #always]
                pub const fn #mul(a: Raw, b: Raw) -> Raw { #shifts [#(#outputs),*] }
            },
        );
        let dot = self.dot();
        quote!(#times_x #mul #dot)
    }

    /// One long sum for each coefficient of the unreduced product.
    fn dot(&self) -> TokenStream {
        let (n, base) = (self.n, &self.vector.base);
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
        super::dot(&quote! {
            let mut sums = [#start; #count];
            for (a, b) in pairs {
                #(sums[#indices] = #steps;)*
            }
            sums.iter().rfold(constant(NOUGHT), |value, &sum| add(times_x(value), constant(#read(sum))))
        })
    }

    fn schoolbook(&self) -> TokenStream {
        let (n, sums, count) = (number(self.n), number(2 * self.n - 1), number(self.tail.len()));
        let terms = self
            .tail
            .iter()
            .map(|(i, c)| (number(*i), self.vector.base.literal(c)))
            .map(|(i, c)| quote!((#i, #c)));
        let (why, result) =
            (note("The terms of x^n, reduced."), self.vector.each(&quote!(base::total(sums[i]))));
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
        super::mul("`a·b`", &body)
    }

    fn shift_add(&self) -> TokenStream {
        let n = number(self.n);
        let body = quote! {
            let (mut sum, mut a, mut i) = ([NOUGHT; #n], a, 0);
            while i < #n {
                sum = add(sum, scale(a, b[i]));
                a = times_x(a);
                i += 1;
            }
            sum
        };
        let (times_x, mul) = (self.times_x(), super::mul("`a·b`, by shift-and-add.", &body));
        quote!(#times_x #mul)
    }

    fn frobenius(&self) -> TokenStream {
        let field = &self.field;
        let n = number(self.n);
        let x_to_p = field.pow(&field.flat().x(), &field.characteristic());
        let images: Vec<Element> = field.flat().powers(&x_to_p, self.n).collect();
        let traces: Vec<Natural> =
            field.flat().power_traces().iter().map(|t| field.prime_ring().encode(t)).collect();
        let (matrix, step, trace) = if self.n <= WRITTEN_OUT {
            (None, self.linear(&images), self.combination(traces.into_iter().enumerate()))
        } else {
            let rows: Vec<Vec<Natural>> =
                images.iter().map(|image| self.coefficients(image)).collect();
            let columns = (0..self.n).map(|j| {
                self.vector.literal(&rows.iter().map(|row| row[j].clone()).collect::<Vec<_>>())
            });
            let matrix = quote! {
                /// Entry j of row i is coefficient i of x^(j·p).
                static FROBENIUS: [Raw; #n] = [#(#columns),*];
            };
            let traces = self.vector.literal(&traces);
            (
                Some(matrix),
                self.vector.each(&quote!(base::short_dot(&a, &FROBENIUS[i]))),
                quote!(base::short_dot(&a, &#traces)),
            )
        };
        let step = function(
            "`a^p`, which is linear in the coefficients.",
            &quote!(conjugate(a: Raw) -> Raw),
            &step,
        );
        let trace = function(
            "The sum of the conjugates of `a`.",
            &quote!(trace(a: Raw) -> Raw),
            &quote!(constant(#trace)),
        );
        quote! {
            #matrix #step
            /// `a^(p^k)`
            #[inline]
            pub const fn frobenius(mut a: Raw, mut k: usize) -> Raw {
                while k > 0 {
                    a = conjugate(a);
                    k -= 1;
                }
                a
            }
            #trace
        }
    }

    fn inverse(&self) -> TokenStream {
        let (mul, inv) = (self.constant("mul"), self.constant("inv"));
        let (chain, last) = super::doubling_chain(self.n - 1, |t, k, by| {
            let k = number(k);
            quote!(#mul(frobenius(#t, #k), #by))
        });
        let why = (self.n > 2).then(|| note("tk is a^(1 + p + … + p^(k−1))."));
        quote! {
            /// The product of the other conjugates of `a`.
            #[inline]
            const fn cofactor(a: Raw) -> Raw {
                #why #chain
                conjugate(#last)
            }
            /// The product of the conjugates of `a`.
            #[inline]
            pub const fn norm(a: Raw) -> Raw {
                constant(#mul(a, cofactor(a))[0])
            }
            /// `1/a`, or zero for zero, by Itoh and Tsujii's method: only the norm is inverted.
            #[inline]
            pub const fn #inv(a: Raw) -> Raw {
                let cofactor = cofactor(a);
                scale(cofactor, base::inv(#mul(a, cofactor)[0]))
            }
        }
    }

    fn mul_by(&self, c: &Element) -> Option<TokenStream> {
        let k = self.vector.base.literal(&self.coefficients(c)[0]);
        (c.residue().degree() == 0).then(|| quote!(arith::scale(a, #k)))
    }
}
