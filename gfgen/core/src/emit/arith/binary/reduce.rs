//! Reduction of a product modulo a binary polynomial.

use proc_macro2::TokenStream;
use quote::quote;

use super::engine::Engine;
use crate::algebra::Natural;
use crate::emit::int::word;
use crate::emit::item::{doc, note, number};
use crate::plan::binary::{Binary, Reduction};

impl Binary {
    /// Whether reduction takes carry-less products on this engine, and so has a function for it.
    pub(super) fn reduces_on(&self, engine: &Engine) -> bool {
        match self.reduction {
            Reduction::Barrett { .. } => true,
            Reduction::Shifts { series } => series.is_some() && matches!(engine, Engine::Hardware),
        }
    }

    /// The function `reduce`, or one for each engine that it depends on.
    pub(super) fn reductions(&self, engines: &[Engine]) -> TokenStream {
        let wide = self.wide();
        let series = match &self.reduction {
            Reduction::Barrett { reciprocal } => {
                return engines.iter().map(|engine| self.barrett(engine, reciprocal)).collect();
            }
            Reduction::Shifts { series } => series.map(word),
        };
        let twin = series.map(|series| {
            let signature = Engine::Hardware.signature("reduce", &quote!(mut c: #wide));
            let body = self.divide(2 * self.n - 1, true);
            let why =
                note("The high word of a product with this is the rest of a word's quotient.");
            quote! {
                /// `reduce` on the CPU's instruction.
                #[inline(always)]
                #signature {
                    #why
                    const SERIES: u64 = #series;
                    #body
                }
            }
        });
        let body = self.straight_line(2 * self.n - 1);
        quote! {
            /// Reduces a product by long division, a word at a time from the top.
            #[inline(always)]
            const fn reduce(mut c: #wide) -> Raw { #body }
            #twin
        }
    }

    /// `wide` reduced, on an engine.
    pub(super) fn reduce(&self, engine: &Engine, wide: &TokenStream) -> TokenStream {
        if self.reduces_on(engine) { engine.call("reduce", wide) } else { quote!(reduce(#wide)) }
    }

    /// Code that reduces the words `c`, in which at most the low `len` bits are set.
    pub(super) fn straight_line(&self, len: usize) -> TokenStream {
        self.divide(len, false)
    }

    /// `straight_line`, which with `by_series` takes each quotient from one carry-less product.
    fn divide(&self, len: usize, by_series: bool) -> TokenStream {
        let (n, exponents) = (self.n, self.exponents());
        let mut code = TokenStream::new();
        for i in (n / 64..len.div_ceil(64)).rev() {
            // The part of word i at or above x^n, and where its lowest bit stands.
            let start = n.max(64 * i);
            let bits = len.min(64 * i + 64).saturating_sub(start);
            if bits == 0 {
                continue;
            }
            let (index, skipped) = (number(i), number(start % 64));
            code.extend(if start % 64 == 0 {
                quote!(let q = c[#index];)
            } else {
                quote!(let q = c[#index] >> #skipped;)
            });
            // Terms close below x^n feed back into this word. Dividing by 1 + u, for their sum u,
            // is multiplying by (1 + u)(1 + u²)(1 + u⁴)…
            if by_series {
                code.extend(quote!(let q = q ^ clmul::product::<1, 2>(unit, [q], [SERIES])[1];));
            } else {
                let mut gaps: Vec<usize> = exponents.iter().rev().map(|k| n - k).collect();
                while gaps[0] < bits {
                    let shifts = gaps.iter().filter(|&&gap| gap < bits).map(|&gap| number(gap));
                    code.extend(quote!(let q = q #(^ (q >> #shifts))*;));
                    gaps.iter_mut().for_each(|gap| *gap *= 2);
                }
            }
            // What lands at or above `start` has been allowed for, and is never read again.
            for target in (start - n) / 64..start.div_ceil(64) {
                let offsets =
                    exponents.iter().map(|k| (start - n + k) as isize - 64 * target as isize);
                let offsets: Vec<isize> =
                    offsets.filter(|offset| (1 - bits as isize..64).contains(offset)).collect();
                let (target, parts) = (
                    number(target),
                    offsets.iter().map(|&offset| shifted(offset, offsets.len() > 1)),
                );
                code.extend((!offsets.is_empty()).then(|| quote!(c[#target] ^= #(#parts)^*;)));
            }
        }
        let result = self.low_part(&quote!(c));
        quote!(#code #result)
    }

    /// The words `c` modulo x^n, as a `Raw`.
    fn low_part(&self, c: &TokenStream) -> TokenStream {
        let (n, int) = (number(self.n), self.int);
        if self.n > 64 {
            return int.of_limbs(&quote!(gf2x::low(&#c, #n)));
        }
        let mask = (self.n < int.bits).then(|| word((1 << self.n) - 1)).map(|mask| quote!(& #mask));
        let low = int.of_limbs(c);
        quote!(#low #mask)
    }

    fn barrett(&self, engine: &Engine, reciprocal: &Natural) -> TokenStream {
        let (reciprocal, tail) = (self.limbs(reciprocal), self.limbs(&self.tail));
        let (n, limbs, wide) = (number(self.n), number(self.int.limbs()), self.wide());
        let estimate = engine.product(self, &quote!(high), &quote!(RECIPROCAL));
        let multiple = engine.product(self, &quote!(quotient), &quote!(TAIL));
        let why =
            note("x^(2n) divided by the modulus, and the modulus, each less its leading term.");
        let (signature, result) =
            (engine.signature("reduce", &quote!(c: #wide)), self.low_part(&quote!(c)));
        let doc = doc("Barrett reduction of a product, which for polynomials needs no correction.");
        let always = matches!(engine, Engine::Hardware).then(|| quote!((always)));
        quote! {
            #doc
            #[inline #always]
            #signature {
                #why
                const RECIPROCAL: [u64; #limbs] = #reciprocal;
                const TAIL: [u64; #limbs] = #tail;
                let high: [u64; #limbs] = gf2x::high(&c, #n);
                let estimate: #wide = #estimate;
                let quotient = gf2x::add(high, gf2x::high(&estimate, #n));
                let c = gf2x::add(c, #multiple);
                #result
            }
        }
    }
}

/// `q·x^offset` within one word, in brackets if it is a shift and `is_term`.
fn shifted(offset: isize, is_term: bool) -> TokenStream {
    let shift = number(offset.unsigned_abs());
    let shifted = match offset {
        0 => return quote!(q),
        1.. => quote!(q << #shift),
        _ => quote!(q >> #shift),
    };
    if is_term { quote!((#shifted)) } else { shifted }
}
