//! The module `native`, with the products of a prime of several limbs that cannot be `const`. It has
//! two versions: one for x86-64 that uses MULX where the CPU has it, and one for other targets.

mod assembly;

use proc_macro2::TokenStream;
use quote::quote;

use self::assembly::Empty;
use crate::algebra::{Natural, integer};
use crate::emit::int::word;
use crate::emit::item::{doc, ident, note, number};
use crate::emit::{Item, X86};
use crate::plan::native::{Native, NativeReduction};
use crate::plan::prime::{Prime, Reduction};

/// A function of both versions.
struct Function {
    name: &'static str,
    doc: &'static str,
    /// The parameters, their names, and the result's type.
    signature: [TokenStream; 3],
    portable: TokenStream,
    /// It may use `adx`.
    fast: TokenStream,
}

pub struct Writer<'a> {
    pub prime: &'a Prime,
    pub native: &'a Native,
    /// The module with the portable arithmetic.
    pub home: TokenStream,
}

impl Writer<'_> {
    pub fn modules(&self) -> [Item<'static>; 2] {
        let (home, prime, functions) = (&self.home, self.prime, self.functions());
        let (limbs, block) = (prime.int.limbs(), self.native.block);
        let (p, minus_p) =
            (prime.raw(&prime.p), prime.raw(&((Natural::ONE << prime.int.bits) - &prime.p)));
        let head = quote! {
            /// The stored form.
            type Raw = #home::Raw;
            /// The characteristic.
            const P: Raw = #p;
        };
        let (dispatched, steps) = (functions.iter().map(Function::dispatched), self.steps());
        let mut x86 = vec![Item::Code(quote! {
            #head
            /// −p, in two's complement.
            const MINUS_P: Raw = #minus_p;
            /// `a + b`
            #[inline]
            pub fn add(a: &Raw, b: &Raw) -> Raw { reduce_once(limbs::add(*a, b)) }
            /// `a − b`
            #[inline]
            pub fn sub(a: &Raw, b: &Raw) -> Raw {
                let (rest, borrow) = modular::difference(*a, b, &P);
                let mask = hide(borrow.wrapping_neg());
                limbs::add(rest, &P.map(|limb| limb & mask)).0
            }
            #(#dispatched)* #steps
        })];
        x86.extend(
            [Empty::All, Empty::Top, Empty::None].map(|empty| assembly::row(empty, limbs, block)),
        );
        x86.extend([assembly::fold_row(limbs), assembly::round(), assembly::hide()]);
        x86.push(match self.native.interleaves_squares {
            true => assembly::interleaved_square(limbs, block),
            false => assembly::square(limbs, block),
        });
        if self.native.reduction == NativeReduction::Sparse {
            x86.push(assembly::sparse_step(&integer::to_words(&(&prime.p + 1u8), limbs)));
        }
        if self.native.selects_in_registers {
            x86.push(assembly::select(limbs, prime.p.bits() == prime.int.bits as u64));
        }
        let forwarded = functions.iter().map(Function::forwarded);
        let other = quote! {
            #head
            /// `a + b`
            #[inline]
            pub fn add(a: &Raw, b: &Raw) -> Raw { let (sum, carry) = limbs::add(*a, b); modular::reduce_once(sum, carry, &P) }
            /// `a − b`
            #[inline]
            pub fn sub(a: &Raw, b: &Raw) -> Raw { let (rest, borrow) = modular::difference(*a, b, &P); modular::correct(rest, &P, borrow) }
            #(#forwarded)*
        };
        // With 32-bit pointers, an address would not fill its register.
        let target = X86.replacen(", ", ", target_pointer_width = \"64\", ", 1);
        let module = |doc: &str, condition, items| Item::Module {
            doc: doc.to_owned(),
            condition,
            name: "native",
            items,
        };
        [
            module(
                "Products by MULX, ADCX and ADOX, where the CPU has them.",
                format!("#[cfg({target})]\n"),
                x86,
            ),
            module(
                "The same for other targets.",
                format!("#[cfg(not({target}))]\n"),
                vec![Item::Code(other)],
            ),
        ]
    }

    fn functions(&self) -> Vec<Function> {
        let (home, limbs) = (&self.home, self.prime.int.limbs());
        let (n, doubled) = (number(limbs), number(2 * limbs));
        let binary = |result| [quote!(a: &Raw, b: &Raw), quote!(&{ *a }, &{ *b }), result];
        let mut functions = vec![
            Function {
                name: "mul",
                doc: "`a·b`",
                signature: binary(quote!(Raw)),
                portable: quote!(#home::reduce(#home::product(*a, *b))),
                fast: self.mul(),
            },
            Function {
                name: "square",
                doc: "`a²`",
                signature: [quote!(a: &Raw), quote!(&{ *a }), quote!(Raw)],
                portable: quote!(#home::reduce(modular::square::<#n, #doubled>(*a))),
                fast: match self.native.interleaves_squares {
                    true => quote!(reduce_once((short_square(adx, a), 0))),
                    false => quote!(reduce(adx, wide_square(adx, a))),
                },
            },
            Function {
                name: "inv",
                doc: "`1/a`, or zero for zero.",
                signature: [quote!(a: &Raw), quote!(a), quote!(Raw)],
                portable: self.prime.divsteps(&quote!(a), &quote!(divsteps::round)),
                fast: self.prime.divsteps(&quote!(a), &quote!(round)),
            },
            Function {
                name: "product",
                doc: "The integer product.",
                signature: binary(quote!(modular::Wide<#n>)),
                portable: quote!(#home::product(*a, *b)),
                fast: quote!(wide_product(adx, a, b)),
            },
        ];
        if let Reduction::Montgomery { factor } = self.prime.reduction {
            let factor = word(factor);
            functions.push(Function {
                name: "total",
                doc: "The element that a sum of products stands for.",
                signature: [
                    quote!(sum: &level0::Wide, bounds: &level0::Bounds),
                    quote!(sum, bounds),
                    quote!(Raw),
                ],
                portable: quote!(lazy::portable_total(sum, bounds, &P, #factor)),
                fast: quote!(reduce_once(lazy::total(
                    sum,
                    bounds,
                    #[inline(always)]
                    |a| divide(adx, a),
                    |a, q| add_row(adx, a, &MINUS_P, q)
                ))),
            });
        }
        functions
    }

    fn mul(&self) -> TokenStream {
        if self.native.reduction != NativeReduction::Interleaved {
            return quote!(reduce(adx, wide_product(adx, a, b)));
        }
        let why = note("The sum stays below 2p, which fits as p has a spare bit.");
        quote! {
            #why
            let mut sum = step(adx, row(adx, b, a[0]));
            for &limb in &a[1..] {
                sum = step(adx, add_row(adx, sum, b, limb));
            }
            reduce_once((sum, 0))
        }
    }

    fn zero(&self) -> TokenStream {
        let n = number(self.prime.int.limbs());
        quote!([0; #n])
    }

    /// The private functions between the assembly and the public ones.
    fn steps(&self) -> TokenStream {
        let (n, zero, reduce) = (number(self.prime.int.limbs()), self.zero(), self.reduce());
        let select = (!self.native.selects_in_registers).then(|| {
            quote! {
                /// Reduces a number below 2p, whose top bit is `carry`.
                #[inline(always)]
                fn reduce_once((a, carry): (Raw, u64)) -> Raw { modular::reduce_once(a, carry, &P) }
            }
        });
        let montgomery = self.montgomery();
        quote! {
            /// The integer product.
            #[inline(always)]
            fn wide_product(adx: cpu::Adx, a: &Raw, b: &Raw) -> modular::Wide<#n> {
                let (mut low, mut high) = (#zero, #zero);
                for i in 0..#n {
                    let (sum, top) = if i == 0 { row(adx, b, a[0]) } else { add_row(adx, high, b, a[i]) };
                    (low[i], high) = (sum[0], modular::shift_in(sum, top));
                }
                (low, high)
            }
            #reduce #montgomery #select
        }
    }

    fn reduce(&self) -> TokenStream {
        let (home, n) = (&self.home, number(self.prime.int.limbs()));
        let (adx, body) = match self.native.reduction {
            NativeReduction::Portable => (quote!(_), quote!(#home::reduce((low, high)))),
            NativeReduction::Fold { k, c } => (quote!(adx), self.fold(k, c)),
            _ => (quote!(adx), quote!(reduce_once(limbs::add(divide(adx, low), &high)))),
        };
        quote! {
            /// The element that a product stands for.
            #[inline(always)]
            fn reduce(#adx: cpu::Adx, (low, high): modular::Wide<#n>) -> Raw { #body }
        }
    }

    /// The reduction of `low` and `high` modulo p = 2^k − c.
    fn fold(&self, k: usize, c: u64) -> TokenStream {
        let (spare, last) = (self.prime.int.bits - k, number(self.prime.int.limbs() - 1));
        let row = if self.native.folds_in_registers { quote!(fold_row) } else { quote!(add_row) };
        let (radix, mask, up, down) =
            (word(c << spare), word(u64::MAX >> spare), number(spare), number(64 - spare));
        let (cut, carry) = match spare {
            0 => (quote!(let above = top;), quote!(let (sum, overflow) = limbs::add(sum, &term);)),
            _ => (
                quote!(let (above, mut sum) = ((top << #up) | (sum[#last] >> #down), sum); sum[#last] &= #mask;),
                quote!(let (mut sum, _) = limbs::add(sum, &term); let overflow = sum[#last] >> #down; sum[#last] &= #mask;),
            ),
        };
        let why = note(&format!(
            "Folding in c = {c} once too often overflows 2^{k} exactly if p must be taken off."
        ));
        let (term, c) = (
            if c == 1 {
                quote!(above + 1)
            } else {
                let c = word(c);
                quote!((above + 1) * #c)
            },
            word(c),
        );
        quote! {
            let (sum, top) = #row(adx, low, &high, #radix);
            #cut
            #why
            let term = limbs::shift_right(&[hide(#term)], 0);
            #carry
            limbs::sub(sum, &limbs::shift_right(&[#c & hide(overflow.wrapping_sub(1))], 0)).0
        }
    }

    /// `step` and `divide`.
    fn montgomery(&self) -> Option<TokenStream> {
        let Reduction::Montgomery { factor } = self.prime.reduction else { return None };
        let (n, factor) = (number(self.prime.int.limbs()), word(factor));
        let is_sparse = self.native.reduction == NativeReduction::Sparse;
        let operand = if is_sparse { quote!(a) } else { quote!((a, 0)) };
        let step = (!is_sparse).then(|| {
            quote! {
                /// `(a + m·p)/2^64`, for the m that makes that exact.
                #[inline(always)]
                fn step(adx: cpu::Adx, a: (Raw, u64)) -> Raw {
                    let (sum, top) = add_long_row(adx, a, &P, a.0[0].wrapping_mul(#factor));
                    modular::shift_in(sum, top)
                }
            }
        });
        Some(quote! {
            /// `a` divided by the radix of the stored form, modulo p. The result is at most p.
            #[inline(always)]
            fn divide(adx: cpu::Adx, mut a: Raw) -> Raw {
                for _ in 0..#n {
                    a = step(adx, #operand);
                }
                a
            }
            #step
        })
    }
}

impl Function {
    fn dispatched(&self) -> TokenStream {
        let Self { name, signature: [parameters, arguments, result], portable, fast, .. } = self;
        let (docs, slow, name) = (doc(self.doc), ident(&format!("portable_{name}")), ident(name));
        let adx = if self.name == "inv" { quote!(_) } else { quote!(adx) };
        // The copies and `hide` keep the other path's memory traffic out of this one.
        let call = match self.name == "product" {
            true => {
                quote!({ let (low, high) = #slow(#arguments); (low.map(hide), high.map(hide)) })
            }
            false => quote!(#slow(#arguments).map(hide)),
        };
        quote! {
            #docs
            #[inline(always)]
            pub fn #name(#parameters) -> #result {
                let Some(#adx) = cpu::Adx::known() else { return #call };
                #fast
            }
            /// The same on an older CPU, and before the CPU has been asked.
            #[cold]
            #[inline(never)]
            fn #slow(#parameters) -> #result {
                let _ = cpu::features();
                #portable
            }
        }
    }

    fn forwarded(&self) -> TokenStream {
        let Self { signature: [parameters, _, result], portable, .. } = self;
        let (docs, name) = (doc(self.doc), ident(self.name));
        quote!(#docs #[inline] pub fn #name(#parameters) -> #result { #portable })
    }
}
