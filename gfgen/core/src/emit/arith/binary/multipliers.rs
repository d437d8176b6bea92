//! `mul` and `square` for each binary multiplier.

use proc_macro2::TokenStream;
use quote::quote;

use super::engine::Engine;
use crate::algebra::Natural;
use crate::emit::arith::parts;
use crate::emit::int::word;
use crate::emit::item::{doc, number};
use crate::emit::masks::lowest_bit;
use crate::plan::binary::{Binary, Montgomery, Product};
use crate::plan::slices::{Dot, Slices};

impl Binary {
    pub(in crate::emit::arith) fn summary(&self) -> &'static str {
        match self.product {
            Product::ShiftAdd { .. } => {
                "A product is a right-to-left shift-and-add, reduced after each shift."
            }
            Product::Comb => "A product is a right-to-left comb, reduced a bit at a time.",
            Product::WindowComb => "A product is a left-to-right comb with 4-bit windows.",
            Product::Montgomery(Montgomery { is_bitwise: false, .. }) => {
                "Elements are stored in Montgomery form, and reduced a word at a time; `new` and `get` convert."
            }
            Product::Montgomery(_) => {
                "Elements are stored in Montgomery form, and reduced a bit at a time; `new` and `get` convert."
            }
            Product::Instruction => {
                "A product is carry-less: by PCLMULQDQ or PMULL where that is found, else by integer multiplication. \
                PMULL is found at run time on Linux and Android, and elsewhere only as a feature of the target."
            }
            Product::Carryless => "A product is carry-less, by integer multiplication.",
        }
    }

    /// `mul` and `square`, with what they need.
    pub(super) fn products(&self) -> TokenStream {
        match &self.product {
            Product::ShiftAdd { squares_by_matrix } => self.shift_add(*squares_by_matrix),
            Product::Comb => self.comb(),
            Product::WindowComb => self.window_comb(),
            Product::Montgomery(montgomery) => self.montgomery_product(montgomery),
            Product::Carryless | Product::Instruction => self.clmul(),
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
        parts::square(&quote!(reduce(gf2x::square(#a))))
    }

    fn shift_add(&self, squares_by_matrix: bool) -> TokenStream {
        let (n, top) = (number(self.n), number(self.n - 1));
        let body = if self.int.is_primitive() {
            // The leading term cancels the bit that is shifted past x^n, unless it falls off the end.
            let modulus = if self.n < self.int.bits {
                &self.tail + (Natural::ONE << self.n)
            } else {
                self.tail.clone()
            };
            let (modulus, one) = (self.int.literal(&modulus), lowest_bit(self.constant_time));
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
        let mul = parts::mul("`a·b`", &body);
        if squares_by_matrix {
            let square = parts::square(&quote!(linear::square(a)));
            return quote!(#mul #square);
        }
        let (reduction, square) = (self.reductions(&self.engines()), self.spread_square());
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
        let mul = parts::mul("`a·b`", &quote!(reduce(gf2x::comb #sizes(#a, #b, #n))));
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
        let mul = parts::mul("`a·b`", &quote!(reduce(gf2x::window_comb #sizes(#a, #b, #n))));
        let (square, reduction) = (self.spread_square(), self.reductions(&self.engines()));
        quote!(#mul #square #reduction)
    }

    fn montgomery_product(&self, montgomery: &Montgomery) -> TokenStream {
        let ((a, b), n, int, wide) = (self.operands(), number(self.n), self.int, self.wide());
        let product = match montgomery.is_bitwise {
            false => {
                let product = Engine::Portable("").product(self, &a, &b);
                quote!(reduce(#product))
            }
            true => int.of_limbs(&quote!(gf2x::montgomery_bitwise(#a, #b, &TAIL, #n))),
        };
        let inverse = word(montgomery.inverse);
        let functions = [
            self.tail_constant(),
            parts::mul("`a·b/x^n`, which keeps the stored form.", &product),
            self.spread_square(),
        ];
        let reduced = int.of_limbs(&quote!(gf2x::montgomery_reduce(c, &TAIL, #inverse, #n)));
        quote! {
            #(#functions)*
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
                code.extend(match engine {
                    Engine::Hardware if name == "mul" && self.folds_in_registers() => {
                        let (n, tail) = (number(self.n), self.int.literal(&self.tail));
                        let body = match self.int.bits {
                            64 => quote!(clmul::folded(unit, a, b, #n, #tail)),
                            _ => quote!(clmul::folded(unit, a as u64, b as u64, #n, #tail) as Raw),
                        };
                        quote!(#doc #[inline(always)] #signature { #body })
                    }
                    Engine::Hardware if self.n <= 256 => quote!(#doc #[inline(always)] #signature { #body }),
                    Engine::Hardware => quote!(#doc #[inline(never)] #signature { let unit = clmul::out_of_line(unit); #body }),
                    Engine::Portable(_) => quote!(#doc #[inline] #signature { #body }),
                });
            }
        }
        code.extend([self.dot(&engines), self.reductions(&engines)]);
        code
    }

    pub(super) fn packed_dot(&self, slices: &Slices) -> Option<TokenStream> {
        let sum = self.reduce(&Engine::Hardware, &quote!(sum));
        let unit = self
            .reduces_on(&Engine::Hardware)
            .then(|| quote!(let unit = <clmul::Unit as clmul::Multiplier>::find(false)?;));
        matches!(slices.dot, Dot::Lazy(Some(_)))
            .then(|| parts::packed_dot(&quote!(let sum = vpclmul::dot(a, b)?; #unit Some(#sum))))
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
        parts::dot(&match &sums.collect::<Vec<_>>()[..] {
            [fast, portable] => {
                quote!(clmul::dispatch(pairs, |unit, pairs| #fast, |pairs| #portable))
            }
            sums => quote!(#(#sums)*),
        })
    }
}
