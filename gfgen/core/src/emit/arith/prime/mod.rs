//! GF(p) for an odd p, as a field by itself or as the coefficients of an extension.

mod addition;
mod inverse;
mod kernels;
mod reduction;
mod sums;

use proc_macro2::TokenStream;
use quote::quote;

use crate::algebra::Natural;
use crate::emit::arith::parts::{self, function};
use crate::emit::int;
use crate::emit::item::{doc, number};
use crate::emit::masks::lowest_bit;
use crate::plan::Int;
use crate::plan::prime::{Prime, PrimeField, Product, Reduction};
use crate::plan::slices::{Dot, Scale, Slices};

impl PrimeField {
    pub(super) fn summary(&self) -> String {
        match self.product {
            Product::ShiftAdd => "A product is a chain of doublings and sums.".to_owned(),
            Product::Integer => self.prime.reduction.summary(),
        }
    }

    pub(super) fn code(&self, slices: &Slices) -> TokenStream {
        let prime = &self.prime;
        let product = match self.product {
            Product::ShiftAdd => prime.shift_add(),
            Product::Integer if prime.reduction == Reduction::Remainder => prime.remainder(),
            Product::Integer if self.native.is_some() => prime.native_product(),
            Product::Integer => prime.product(),
        };
        let inv = if self.native.is_some() { quote!(const_inv) } else { quote!(inv) };
        let mut code = prime.code(&product, prime.converts(), &inv);
        code.extend(slices.kernel.as_ref().map(|kernel| prime.packed_scale(kernel)));
        if let Dot::Lazy(kernel) = slices.dot {
            code.extend(kernel.map(kernels::packed_dot));
            code.extend(if self.native.is_some() { prime.native_dot() } else { prime.dot() });
        }
        code.extend((slices.scale == Scale::Shoup).then(|| prime.scaler()));
        code
    }
}

impl Prime {
    /// The module `base` of an extension, which also has sums of products with one reduction.
    pub fn coefficients(&self) -> TokenStream {
        let (code, lazy) = (self.code(&self.product(), true, &quote!(inv)), self.lazy());
        quote!(#code #lazy)
    }

    fn dot(&self) -> TokenStream {
        if self.reduction == Reduction::Remainder {
            let wide = self.wide();
            return parts::dot(
                &quote!((pairs.map(|(a, b)| a as #wide * b as #wide).sum::<#wide>() % P as #wide) as Raw),
            );
        }
        let [start, step, read] = self.accumulator(&quote!(), &quote!(sum), &[quote!(a, b)]);
        let (lazy, dot) = (
            self.lazy(),
            parts::dot(&quote! {
                let mut sum = #start;
                for (a, b) in pairs {
                    sum = #step;
                }
                #read(sum)
            }),
        );
        quote!(#dot #lazy)
    }

    fn native_dot(&self) -> TokenStream {
        let zero = self.raw(&Natural::ZERO);
        parts::dot(&match self.is_montgomery() {
            true => {
                quote!(reduce(pairs.fold((#zero, #zero), |sum, (a, b)| modular::add_wide(sum, native::product(&a, &b), &P))))
            }
            false => quote!(pairs.fold(#zero, |sum, (a, b)| native::add(&sum, &mul(a, b)))),
        })
    }

    /// Shoup's product by a fixed factor.
    fn scaler(&self) -> TokenStream {
        let factor = self.converts().then(|| quote!(let c = to_encoding(c);));
        let (width, twice) = (number(self.int.bits), Int::with_bits(2 * self.int.bits, false));
        quote! {
            /// The product with `c`, by Shoup's method: c/p is known, so each quotient is one product.
            #[inline(always)]
            pub fn scaler(c: Raw) -> impl Fn(Raw) -> Raw + Copy {
                #factor
                let ratio = (((c as #twice) << #width) / P as #twice) as Raw;
                move |a| {
                    let quotient = ((a as #twice * ratio as #twice) >> #width) as Raw;
                    let rest = a.wrapping_mul(c).wrapping_sub(quotient.wrapping_mul(P));
                    rest.min(rest.wrapping_sub(P))
                }
            }
        }
    }

    /// A residue in the stored form.
    pub fn literal(&self, n: &Natural) -> TokenStream {
        self.raw(&self.stored(n))
    }

    pub fn raw(&self, n: &Natural) -> TokenStream {
        if self.is_word() { self.int.literal(n) } else { int::limbs_literal(n, self.int.limbs()) }
    }

    fn code(&self, product: &TokenStream, converts: bool, inv: &TokenStream) -> TokenStream {
        let form = match self.reduction {
            Reduction::Montgomery { .. } => {
                format!("The residue times 2^{}, reduced.", self.int.bits)
            }
            _ => "The residue.".to_owned(),
        };
        let basics = if let Some(sum) = &self.sum {
            let (stored, addition) = (parts::stored_as(self.int, &form), sum.code());
            quote!(#stored #addition)
        } else {
            let (form, limbs, p) = (doc(&form), number(self.int.limbs()), self.raw(&self.p));
            let is_zero =
                function("`a == 0`", &quote!(is_zero(a: Raw) -> bool), &quote!(limbs::is_zero(&a)));
            let addition =
                parts::additive(&quote!(modular::add(a, b, &P)), &quote!(modular::sub(a, b, &P)));
            quote! {
                #form
                pub type Raw = [u64; #limbs];
                /// The characteristic.
                const P: Raw = #p;
                #is_zero
                #addition
            }
        };
        let conversions = converts.then(|| self.conversions());
        let inverse = self.inversion(inv);
        quote!(#basics #conversions #product #inverse)
    }

    fn conversions(&self) -> TokenStream {
        let int = self.int;
        let mut from = if self.is_word() { quote!(a) } else { int.to_limbs(&quote!(a)) };
        let mut to = quote!(a);
        if self.is_montgomery() {
            let r_squared = self.raw(&self.radix_power(2));
            let limbs = number(int.limbs());
            from = if self.is_word() {
                quote!(mul(#from, #r_squared))
            } else {
                quote!(reduce(product(#from, #r_squared)))
            };
            to = if self.is_word() {
                quote!(reduce(a as Wide))
            } else {
                quote!(reduce((a, [0; #limbs])))
            };
        }
        let to = if self.is_word() { to } else { int.of_limbs(&to) };
        let from = function(
            "The stored form of a residue.",
            &quote!(from_encoding(a: #int) -> Raw),
            &from,
        );
        let to =
            function("The residue that `a` stands for.", &quote!(to_encoding(a: Raw) -> #int), &to);
        quote!(#from #to)
    }

    /// The type that holds a product.
    fn wide(&self) -> TokenStream {
        let limbs = number(self.int.limbs());
        // For `%` it has room for 2^16 products.
        let factor = if self.reduction == Reduction::Remainder { 4 } else { 2 };
        let primitive = Int::with_bits(factor * self.int.bits, false);
        if self.is_word() { quote!(#primitive) } else { quote!(modular::Wide<#limbs>) }
    }

    /// `mul` and `square` for a small prime field, where nothing else needs their steps.
    fn remainder(&self) -> TokenStream {
        let wide = self.wide();
        let mul = parts::mul("`a·b`", &quote!((a as #wide * b as #wide % P as #wide) as Raw));
        [mul, parts::square(&quote!(mul(a, a)))].into_iter().collect()
    }

    /// The steps of a product, `mul` and `square`.
    fn product(&self) -> TokenStream {
        let (limbs, doubled) = (number(self.int.limbs()), number(2 * self.int.limbs()));
        let square = if self.is_word() {
            quote!(mul(a, a))
        } else {
            quote!(reduce(modular::square::<#limbs, #doubled>(a)))
        };
        [self.steps(), parts::mul("`a·b`", &quote!(reduce(product(a, b)))), parts::square(&square)]
            .into_iter()
            .collect()
    }

    /// The same by way of the module `native`, with twins for `const` contexts.
    fn native_product(&self) -> TokenStream {
        let steps = self.steps();
        quote! {
            #steps
            /// `a·b`
            #[inline]
            pub fn mul(a: Raw, b: Raw) -> Raw { native::mul(&a, &b) }
            /// `a²`
            #[inline]
            pub fn square(a: Raw) -> Raw { native::square(&a) }
            /// `a·b`, for `const` contexts.
            #[inline]
            pub const fn const_mul(a: Raw, b: Raw) -> Raw { reduce(product(a, b)) }
            /// `1/a`, or zero for zero.
            #[inline]
            pub fn inv(a: Raw) -> Raw { native::inv(&a) }
        }
    }

    /// `Wide`, `product` and `reduce`.
    fn steps(&self) -> TokenStream {
        let (wide, limbs) = (self.wide(), number(self.int.limbs()));
        let (product, reduce) = if self.is_word() {
            let max = (&self.p - 1u8).pow(2);
            (
                if self.avoids_u128() {
                    quote!(limbs::mul_add(a, b, 0))
                } else {
                    quote!(a as Wide * b as Wide)
                },
                self.reduce_word(max),
            )
        } else {
            let fixed = self.constant_time;
            let reduce = match self.reduction {
                Reduction::Fold { k, c } => {
                    let (k, c) = (number(k), int::word(c));
                    quote!(modular::fold::<#limbs, #fixed>(wide, &P, #k, #c))
                }
                Reduction::Remainder | Reduction::Goldilocks => {
                    unreachable!("these are for one word")
                }
                Reduction::Montgomery { factor } => {
                    let factor = int::word(factor);
                    quote!(modular::montgomery::<#limbs, #fixed>(wide, &P, #factor))
                }
            };
            (quote!(modular::product(a, b)), reduce)
        };
        let product =
            function("The integer product.", &quote!(product(a: Raw, b: Raw) -> Wide), &product);
        let reduce = function(
            "The element that a product stands for.",
            &quote!(reduce(wide: Wide) -> Raw),
            &reduce,
        );
        quote! {
            /// A product before its reduction.
            pub type Wide = #wide;
            #product #reduce
        }
    }

    fn shift_add(&self) -> TokenStream {
        let bits = number(self.p.bits() as usize);
        let body = if self.is_word() {
            let one = lowest_bit(self.constant_time);
            quote! {
                #one
                let (mut sum, mut a, mut i) = (0, a, 0);
                while i < #bits {
                    sum = add(sum, a & (b.rotate_right(i) & one).wrapping_neg());
                    a = add(a, a);
                    i += 1;
                }
                sum
            }
        } else {
            quote!(modular::shift_add(a, b, &P, #bits))
        };
        let (mul, square) = (
            parts::mul("`a·b`, by doubling and adding.", &body),
            parts::square(&quote!(mul(a, a))),
        );
        quote!(#mul #square)
    }
}
