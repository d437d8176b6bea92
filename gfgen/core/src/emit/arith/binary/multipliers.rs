//! `mul` and `square` for each binary multiplier.

use proc_macro2::TokenStream;
use quote::quote;

use super::{Binary, lowest_bit};
use crate::algebra::integer;
use crate::emit::arith;
use crate::emit::int::word;
use crate::emit::item::{doc, ident, number};
use crate::emit::linear::Linear;
use crate::spec::Multiplier;

/// Where carry-less word products come from. A `const fn` cannot use the instruction, so with
/// `clmul` the functions that need such products are emitted once for each engine.
#[derive(Clone, Copy)]
pub enum Engine {
    /// Integer multiplication. Its functions have this prefix.
    Portable(&'static str),
    /// The CPU's instruction. Its functions end in `_on`, and first take the proof `unit`.
    Hardware,
}

impl Engine {
    pub fn signature(&self, name: &str, parameters: &TokenStream) -> TokenStream {
        let name = self.name(name);
        match self {
            Self::Portable(_) => quote!(pub const fn #name(#parameters) -> Raw),
            Self::Hardware => quote!(fn #name(unit: clmul::Unit, #parameters) -> Raw),
        }
    }

    pub fn call(&self, name: &str, arguments: &TokenStream) -> TokenStream {
        let (name, unit) = (self.name(name), matches!(self, Self::Hardware).then(|| quote!(unit,)));
        quote!(#name(#unit #arguments))
    }

    fn name(&self, name: &str) -> proc_macro2::Ident {
        ident(&match self {
            Self::Portable(prefix) => format!("{prefix}{name}"),
            Self::Hardware => format!("{name}_on"),
        })
    }

    /// The unreduced product of two arrays of words.
    pub(super) fn product(&self, field: &Binary, a: &TokenStream, b: &TokenStream) -> TokenStream {
        match self {
            Self::Hardware => quote!(clmul::product(unit, #a, #b)),
            Self::Portable(_) if field.n <= 32 => quote!(gf2x::short_product(#a, #b)),
            Self::Portable(_) => quote!(gf2x::product(#a, #b)),
        }
    }
}

impl Binary<'_> {
    /// A summary, and `mul` and `square` with what they need.
    pub(super) fn product(&self, linear: &mut Linear) -> (&'static str, TokenStream) {
        match self.multiplier {
            Multiplier::ShiftAdd => (
                "A product is a right-to-left shift-and-add, reduced after each shift.",
                self.shift_add(linear),
            ),
            Multiplier::Comb => {
                ("A product is a right-to-left comb, reduced a bit at a time.", self.comb())
            }
            Multiplier::WindowComb => {
                ("A product is a left-to-right comb with 4-bit windows.", self.window_comb())
            }
            Multiplier::Montgomery => (
                "Products use Montgomery reduction by words, whose form never shows.",
                self.montgomery(),
            ),
            Multiplier::MontgomeryBitwise => (
                "Products use Montgomery reduction by bits, whose form never shows.",
                self.montgomery(),
            ),
            _ if self.uses_hardware() => (
                "A product is carry-less: by PCLMULQDQ or PMULL where that is found, else by integer multiplication. PMULL is found at run time on Linux and Android, and elsewhere only as a feature of the target.",
                self.clmul(),
            ),
            _ => ("A product is carry-less, by integer multiplication.", self.clmul()),
        }
    }

    pub(super) fn engines(&self) -> Vec<Engine> {
        match self.uses_hardware() {
            true => vec![Engine::Hardware, Engine::Portable("const_")],
            false => vec![Engine::Portable("")],
        }
    }

    fn operands(&self) -> (TokenStream, TokenStream) {
        (self.int.to_limbs(&quote!(a)), self.int.to_limbs(&quote!(b)))
    }

    pub(super) fn tail_constant(&self) -> TokenStream {
        let (limbs, tail) = (number(self.int.limbs()), self.limbs(&self.tail));
        quote! {
            /// The modulus without its leading term.
            const TAIL: [u64; #limbs] = #tail;
        }
    }

    /// `square` by spreading the bits, given a function `reduce`.
    fn spread_square(&self) -> TokenStream {
        let (a, _) = self.operands();
        arith::square(&quote!(reduce(gf2x::square(#a))))
    }

    fn shift_add(&self, linear: &mut Linear) -> TokenStream {
        let (n, top) = (number(self.n), number(self.n - 1));
        let body = if self.int.is_primitive() {
            // The leading term cancels the bit that is shifted past x^n, unless it falls off the end.
            let modulus = if self.n < self.int.bits {
                &self.tail + self.field.order()
            } else {
                self.tail.clone()
            };
            let (modulus, one) = (self.int.literal(&modulus), lowest_bit(self.constant_time()));
            quote! {
                #one
                let (mut sum, mut a, mut i) = (0, a, 0);
                while i < #n {
                    sum ^= a & (b.rotate_right(i) & one).wrapping_neg();
                    a = (a << 1) ^ (#modulus & (a.rotate_right(#top) & one).wrapping_neg());
                    i += 1;
                }
                sum
            }
        } else {
            let tail = self.limbs(&self.tail);
            quote!(gf2x::shift_add(a, b, &#tail, #n))
        };
        let mul = arith::mul("`a·b`", &body);
        if self.n <= 16 {
            self.add_linear(
                linear,
                "square",
                "Squaring, which is linear in characteristic 2.",
                |i| self.x_to(2 * i),
            );
            let square = arith::square(&quote!(linear::square(a)));
            return quote!(#mul #square);
        }
        let (reduction, square) = (self.reduction(&self.engines()), self.spread_square());
        quote!(#mul #square #reduction)
    }

    /// `::<N, N + 1, 2N>`
    fn comb_sizes(&self) -> TokenStream {
        let limbs = self.int.limbs();
        let sizes = [limbs, limbs + 1, 2 * limbs].map(number);
        quote!(::<#(#sizes),*>)
    }

    fn comb(&self) -> TokenStream {
        let ((a, b), sizes, wide) = (self.operands(), self.comb_sizes(), self.wide());
        let (n, longer, count) =
            (number(self.n), number(self.int.limbs() + 1), number(self.n.min(64)));
        let mul = arith::mul("`a·b`", &quote!(reduce(gf2x::comb #sizes(#a, #b, #n))));
        let (square, tail) = (self.spread_square(), self.tail_constant());
        let reduced = self.int.of_limbs(&quote!(gf2x::reduce_bitwise #sizes(c, &SHIFTS, #n)));
        quote! {
            #tail
            /// `TAIL·x^k` for each k.
            static SHIFTS: [[u64; #longer]; #count] = gf2x::tail_shifts(&TAIL);
            #mul #square
            /// Reduces a product a bit at a time.
            #[inline]
            const fn reduce(c: #wide) -> Raw { #reduced }
        }
    }

    fn window_comb(&self) -> TokenStream {
        let ((a, b), sizes, n) = (self.operands(), self.comb_sizes(), number(self.n));
        let mul = arith::mul("`a·b`", &quote!(reduce(gf2x::window_comb #sizes(#a, #b, #n))));
        let (square, reduction) = (self.spread_square(), self.reduction(&self.engines()));
        quote!(#mul #square #reduction)
    }

    fn montgomery(&self) -> TokenStream {
        let ((a, b), n, int, wide) = (self.operands(), number(self.n), self.int, self.wide());
        let product = match self.multiplier {
            Multiplier::Montgomery => {
                let product = Engine::Portable("").product(self, &a, &b);
                quote!(reduce(#product))
            }
            _ => int.of_limbs(&quote!(gf2x::montgomery_bitwise(#a, #b, &TAIL, #n))),
        };
        let polys = self.field.prime_ring().polys();
        let low_words = self.field.prime_ring().quotient(&polys.x_to(64));
        let inverse = low_words
            .inv(&low_words.reduce(self.field.flat().modulus().clone()))
            .expect("x does not divide the modulus");
        let inverse = word(integer::low_word(&low_words.encode(&inverse)));
        let parts = [
            self.tail_constant(),
            arith::mul("`a·b/x^n`, which keeps the stored form.", &product),
            self.spread_square(),
        ];
        let reduced = int.of_limbs(&quote!(gf2x::montgomery_reduce(c, &TAIL, #inverse, #n)));
        quote! {
            #(#parts)*
            /// Divides a product by x^n.
            #[inline]
            const fn reduce(c: #wide) -> Raw { #reduced }
        }
    }

    fn clmul(&self) -> TokenStream {
        let ((a, b), engines) = (self.operands(), self.engines());
        let mut code = TokenStream::new();
        if self.uses_hardware() {
            code.extend(quote! {
                /// `a·b`
                #[inline]
                pub fn mul(a: Raw, b: Raw) -> Raw {
                    clmul::dispatch((a, b), |unit, (a, b)| mul_on(unit, a, b), |(a, b)| const_mul(a, b))
                }
                /// `a²`
                #[inline]
                pub fn square(a: Raw) -> Raw {
                    clmul::dispatch(a, square_on, const_square)
                }
            });
        }
        for engine in &engines {
            let (how, square) = match engine {
                Engine::Hardware => ("on the CPU's instruction", quote!(clmul::square(unit, #a))),
                Engine::Portable(_) => ("on any CPU", quote!(gf2x::square(#a))),
            };
            let operations = [
                ("`a·b`", "mul", quote!(a: Raw, b: Raw), engine.product(self, &a, &b)),
                ("`a²`", "square", quote!(a: Raw), square),
            ];
            for (what, name, parameters, wide) in operations {
                let (doc, signature, body) = (
                    doc(&format!("{what} {how}.")),
                    engine.signature(name, &parameters),
                    self.reduce(engine, &wide),
                );
                let always =
                    (matches!(engine, Engine::Hardware) && self.n <= 256).then(|| quote!((always)));
                code.extend(quote!(#doc #[inline #always] #signature { #body }));
            }
        }
        code.extend([self.dot(&engines), self.reduction(&engines)]);
        code
    }

    /// For elements of two words, which fill a lane of VPCLMULQDQ.
    pub(super) fn packed_dot(&self) -> Option<TokenStream> {
        let sum = self.reduce(&Engine::Hardware, &quote!(vpclmul::dot(a, b)?));
        let unit = self
            .reduces_on(&Engine::Hardware)
            .then(|| quote!(let unit = <clmul::Unit as clmul::Multiplier>::find(true)?;));
        (self.uses_hardware() && self.int.bits == 128)
            .then(|| arith::packed::dot(&quote!(#unit Some(#sum))))
    }

    fn dot(&self, engines: &[Engine]) -> TokenStream {
        let ((a, b), words) = (self.operands(), number(2 * self.int.limbs()));
        let sums = engines.iter().map(|engine| {
            let sum = match engine {
                Engine::Hardware if self.int.is_primitive() => {
                    quote!(clmul::dot(unit, pairs.map(|(a, b)| (#a, #b))))
                }
                Engine::Hardware => quote!(clmul::dot(unit, pairs)),
                Engine::Portable(_) => {
                    let product = engine.product(self, &a, &b);
                    quote!(pairs.fold([0; #words], |sum, (a, b)| gf2x::add(sum, #product)))
                }
            };
            self.reduce(engine, &sum)
        });
        arith::dot(&match &sums.collect::<Vec<_>>()[..] {
            [fast, portable] => {
                quote!(clmul::dispatch(pairs, |unit, pairs| #fast, |pairs| #portable))
            }
            sums => quote!(#(#sums)*),
        })
    }
}
