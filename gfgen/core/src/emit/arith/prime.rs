//! GF(p) for an odd p, as a field by itself or as the coefficients of an extension.

use proc_macro2::TokenStream;
use quote::quote;

use super::reduction::Reduction;
use super::{Arithmetic, function};
use crate::algebra::{Natural, integer};
use crate::emit::int::{self, Int};
use crate::emit::item::{doc, ident, note, number};
use crate::model::Model;
use crate::spec::Multiplier;

pub struct Prime {
    pub(super) p: Natural,
    /// The type of an encoding.
    pub int: Int,
    pub reduction: Reduction,
    pub(super) constant_time: bool,
    is_coefficient: bool,
}

pub fn emit(model: &Model) -> Arithmetic {
    let mut prime = Prime::for_coefficients(model);
    if model.strategy.multiplier == Some(Multiplier::ShiftAdd) {
        // Doubling and adding works on plain residues, and reduces no product.
        prime.reduction = Reduction::Remainder;
    }
    let (summary, product) = match model.strategy.multiplier {
        Some(Multiplier::ShiftAdd) => {
            ("A product is a chain of doublings and sums.".to_owned(), prime.shift_add())
        }
        _ => (prime.reduction.summary(), prime.product()),
    };
    let converts = prime.converts();
    let inverse = super::inverse_by_table(model).filter(|_| !converts);
    let has_dot = model.strategy.multiplier != Some(Multiplier::ShiftAdd);
    let scaler = prime.scaler().filter(|_| has_dot);
    let (code, dot) = (prime.code(&product, inverse, converts), has_dot.then(|| prime.dot()));
    let [packed_scale, packed_dot] = [prime.packed_scale(), prime.packed_dot()]
        .map(|code| code.filter(|_| has_dot && model.options.simd));
    Arithmetic {
        modules: vec![super::module(&quote!(#code #packed_scale #packed_dot #dot #scaler))],
        summary,
        converts,
        has_dot,
        vectorises: prime.int.bits <= 32 && packed_dot.is_none(),
        has_scaler: scaler.is_some(),
        has_packed_scale: packed_scale.is_some(),
        has_packed_dot: packed_dot.is_some(),
        ..Arithmetic::default()
    }
}

impl Prime {
    pub fn for_coefficients(model: &Model) -> Self {
        let (p, constant_time) = (model.field().characteristic(), model.options.constant_time);
        let reduction = match model.strategy.multiplier {
            Some(Multiplier::Montgomery) => Reduction::Montgomery,
            _ => Reduction::choose(&p, constant_time),
        };
        Self {
            int: Int::holding(&p, false),
            p,
            reduction,
            constant_time,
            is_coefficient: model.field().degree() > 1,
        }
    }

    pub(super) fn is_word(&self) -> bool {
        self.int.bits <= 64
    }

    /// Whether 128-bit sums and products must come from `limbs`, which has no branch on any target.
    pub(super) fn avoids_u128(&self) -> bool {
        self.constant_time && self.int.bits == 64
    }

    fn converts(&self) -> bool {
        self.reduction == Reduction::Montgomery || self.int.bits == 128
    }

    /// The module `base` of an extension, which also has sums of products with one reduction.
    pub fn coefficients(&self) -> TokenStream {
        let (code, lazy) = (self.code(&self.product(), None, true), self.lazy());
        quote!(#code #lazy)
    }

    fn dot(&self) -> TokenStream {
        let [start, step, read] = self.accumulator(&quote!(), &quote!(sum), &[quote!(a, b)]);
        let (lazy, dot) = (
            self.lazy(),
            super::dot(&quote! {
                let mut sum = #start;
                for (a, b) in pairs {
                    sum = #step;
                }
                #read(sum)
            }),
        );
        quote!(#dot #lazy)
    }

    /// Shoup's product by a fixed factor, for a prime with a bit to spare. Its set-up divides.
    fn scaler(&self) -> Option<TokenStream> {
        let factor = self.converts().then(|| quote!(let c = to_encoding(c);));
        let (width, twice) = (number(self.int.bits), Int::with_bits(2 * self.int.bits, false));
        let is_apt = self.is_word() && self.p.bits() < self.int.bits as u64 && !self.constant_time;
        is_apt.then(|| {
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
        })
    }

    /// A residue in the stored form.
    pub fn literal(&self, n: &Natural) -> TokenStream {
        match self.reduction {
            Reduction::Montgomery => self.raw(&((n << self.int.bits) % &self.p)),
            _ => self.raw(n),
        }
    }

    pub(super) fn raw(&self, n: &Natural) -> TokenStream {
        if self.is_word() { self.int.literal(n) } else { int::limbs_literal(n, self.int.limbs()) }
    }

    fn code(
        &self,
        product: &TokenStream,
        inverse: Option<TokenStream>,
        converts: bool,
    ) -> TokenStream {
        let form = match self.reduction {
            Reduction::Montgomery => format!("The residue times 2^{}, reduced.", self.int.bits),
            _ => "The residue.".to_owned(),
        };
        let basics = if self.is_word() {
            let (stored, addition) = (
                super::stored_as(self.int, &form),
                word_addition(&self.p, self.constant_time, self.is_coefficient),
            );
            quote!(#stored #addition)
        } else {
            let (form, limbs, p) = (doc(&form), number(self.int.limbs()), self.raw(&self.p));
            let is_zero =
                function("`a == 0`", &quote!(is_zero(a: Raw) -> bool), &quote!(limbs::is_zero(&a)));
            let addition =
                super::additive(&quote!(modular::add(a, b, &P)), &quote!(modular::sub(a, b, &P)));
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
        let inverse = self.inverse(inverse);
        quote!(#basics #conversions #product #inverse)
    }

    fn conversions(&self) -> TokenStream {
        let int = self.int;
        let mut from = if self.is_word() { quote!(a) } else { int.to_limbs(&quote!(a)) };
        let mut to = quote!(a);
        if self.reduction == Reduction::Montgomery {
            let r_squared = self.raw(&((Natural::ONE << (2 * int.bits)) % &self.p));
            let limbs = number(int.limbs());
            from = quote!(mul(#from, #r_squared));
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

    /// `Wide`, `product`, `reduce`, `mul` and `square`.
    fn product(&self) -> TokenStream {
        let (wide, limbs, doubled) =
            (self.wide(), number(self.int.limbs()), number(2 * self.int.limbs()));
        let (product, square, reduce) = if self.is_word() {
            let max = (&self.p - 1u8).pow(2);
            (
                if self.avoids_u128() {
                    quote!(limbs::mul_add(a, b, 0))
                } else {
                    quote!(a as Wide * b as Wide)
                },
                quote!(mul(a, a)),
                self.reduction.word(&self.p, max, self.constant_time),
            )
        } else {
            let fixed = self.constant_time;
            let reduce = match self.reduction {
                Reduction::Fold { k, c } => {
                    let (k, c) = (number(k), int::word(c));
                    quote!(modular::fold::<#limbs, #fixed>(wide, &P, #k, #c))
                }
                _ => {
                    let factor =
                        int::word(integer::negated_word_inverse(integer::low_word(&self.p)));
                    quote!(modular::montgomery::<#limbs, #fixed>(wide, &P, #factor))
                }
            };
            (
                quote!(modular::product(a, b)),
                quote!(reduce(modular::square::<#limbs, #doubled>(a))),
                reduce,
            )
        };
        let product =
            function("The integer product.", &quote!(product(a: Raw, b: Raw) -> Wide), &product);
        let reduce = function(
            "The element that a product stands for.",
            &quote!(reduce(wide: Wide) -> Raw),
            &reduce,
        );
        let (mul, square) =
            (super::mul("`a·b`", &quote!(reduce(product(a, b)))), super::square(&square));
        quote! {
            /// A product before its reduction.
            pub type Wide = #wide;
            #product #reduce #mul #square
        }
    }

    fn shift_add(&self) -> TokenStream {
        let bits = number(self.p.bits() as usize);
        let body = if self.is_word() {
            let one = super::binary::lowest_bit(self.constant_time);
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
            super::mul("`a·b`, by doubling and adding.", &body),
            super::square(&quote!(mul(a, a))),
        );
        quote!(#mul #square)
    }
}

/// `P`, `correct`, `add` and `sub` for a prime of one word.
///
/// With `by_sign` and a bit to spare, a difference is corrected by its sign. That takes a cycle
/// more than a conditional move, but the optimiser never turns it into a branch.
pub fn word_addition(p: &Natural, constant_time: bool, by_sign: bool) -> TokenStream {
    let int = Int::holding(p, false);
    let literal = int.literal(p);
    let has_spare_bit = p.bits() < int.bits as u64;
    let (signed, top) = (ident(&format!("i{}", int.bits)), number(int.bits - 1));
    let add = if has_spare_bit { quote!(sub(a + b, P)) } else { quote!(sub(a, P - b)) };
    let sub = if constant_time {
        let (why, sign) = match has_spare_bit {
            true => (None, quote!(c)),
            false => (
                Some(note("The top bit of this expression is the borrow.")),
                quote!((!a & b) | ((!a | b) & c)),
            ),
        };
        quote!(let c = a.wrapping_sub(b); #why correct(c, #sign))
    } else if by_sign && has_spare_bit {
        quote!(let c = a.wrapping_sub(b); c.wrapping_add(P & (c as #signed >> #top) as Raw))
    } else {
        quote!(correct(a.wrapping_sub(b), a < b))
    };
    let correct = match constant_time {
        true => quote! {
            /// Adds p if the top bit of `sign` is set. The optimiser must not see that the mask has
            /// only two values, nor on a small core that `sign` is a comparison, or it could branch.
            #[inline]
            const fn correct(a: Raw, sign: Raw) -> Raw {
                let sign = if limbs::IS_WIDE { sign } else { ::core::hint::black_box(sign) };
                a.wrapping_add(P & ::core::hint::black_box((sign as #signed >> #top) as Raw))
            }
        },
        false => quote! {
            /// Adds p to a difference that went below zero.
            #[inline]
            const fn correct(a: Raw, wrapped: bool) -> Raw { a.wrapping_add(if wrapped { P } else { 0 }) }
        },
    };
    let functions = super::additive(&add, &sub);
    quote! {
        /// The characteristic.
        const P: Raw = #literal;
        #correct
        #functions
    }
}
