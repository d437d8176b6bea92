//! The module `native`, with the products of a prime of several limbs that cannot be `const`. It has
//! two versions: one for x86-64 that uses MULX where the CPU has it, and one for other targets.

mod assembly;
mod instructions;
mod rows;
mod steps;

use gfgen_link::{Condition, Item, X86};
use gfgen_plan::native::{Native, Reduction, Square};
use gfgen_plan::prime;
use proc_macro2::{Ident, TokenStream};
use quote::quote;

use self::rows::Empty;
use super::Residues;
use super::levels::common::binary;
use super::prime::characteristic;
use crate::int::word;
use crate::template::helper_module;
use crate::text::{doc, ident, note, number};

pub struct Writer<'a> {
    pub prime: Residues<'a>,
    pub native: &'a Native,
    /// The module with the portable arithmetic.
    pub portable: Ident,
}

/// A public function of both versions.
struct Function {
    name: &'static str,
    doc: &'static str,
    parameters: TokenStream,
    result: TokenStream,
    /// The body for any CPU.
    portable: TokenStream,
    /// The pattern that takes the proof of ADX.
    proof: TokenStream,
    /// The body for a CPU with ADX.
    fast: TokenStream,
    /// The call of the portable version on x86-64. Its copies and its `hide` keep that path's memory
    /// traffic out of the fast one.
    fallback: TokenStream,
}

impl Writer<'_> {
    pub fn modules(&self) -> [Item; 2] {
        let functions = self.functions();
        // With 32-bit pointers, an address would not fill its register.
        let target = X86.replacen(", ", ", target_pointer_width = \"64\", ", 1);
        let other_targets = Condition::Predicate(format!("not({target})"));
        [
            helper_module(
                "Products by MULX, ADCX and ADOX, where the CPU has them.",
                "native",
                self.for_x86(&functions),
            )
            .when(Condition::Predicate(target)),
            helper_module(
                "Products for the targets that have no assembly.",
                "native",
                self.for_others(&functions),
            )
            .when(other_targets),
        ]
    }

    /// `Raw` and `P`.
    fn head(&self) -> Vec<Item> {
        let portable = &self.portable;
        let raw = item! {
            /// The stored form.
            type Raw = @#portable::Raw;
        };
        vec![raw, characteristic(&self.prime.raw(&self.prime.p))]
    }

    fn for_x86(&self, functions: &[Function]) -> Vec<Item> {
        let limbs = self.prime.int.limbs();
        let Native { block, .. } = *self.native;
        let minus_p = self.prime.raw(&self.native.minus_p);
        let difference = quote! {
            let (rest, borrow) = @modular::difference(*a, b, &@P);
            let mask = @hide(borrow.wrapping_neg());
            @limbs::add(rest, &@P.map(|limb| limb & mask)).0
        };
        let mut items = self.head();
        items.push(item! {
            /// −p, in two's complement.
            const MINUS_P: Raw = #minus_p;
        });
        items.push(binary("`a + b`", "add", &quote!(@reduce_once(@limbs::add(*a, b)))));
        items.push(binary("`a − b`", "sub", &difference));
        for function in functions {
            items.extend(function.dispatched());
        }
        items.extend(self.steps());
        for &empty in &[Empty::All, Empty::Top, Empty::None] {
            items.push(assembly::row(empty, limbs, block));
        }
        items.push(assembly::fold_row(limbs));
        items.push(assembly::round());
        items.push(assembly::hide());
        items.push(match self.native.square {
            Square::Interleaved => assembly::interleaved_square(limbs, block),
            Square::Wide { in_registers } => assembly::wide_square(limbs, block, in_registers),
        });
        if let Reduction::Sparse(next) = &self.native.reduction {
            items.push(assembly::sparse_step(next));
        }
        if self.native.selects_in_registers {
            items.push(assembly::select(limbs, self.native.has_carry));
        }
        items
    }

    fn for_others(&self, functions: &[Function]) -> Vec<Item> {
        let sum =
            quote!(let (sum, carry) = @limbs::add(*a, b); @modular::reduce_once(sum, carry, &@P));
        let difference = quote!(let (rest, borrow) = @modular::difference(*a, b, &@P); @modular::correct(rest, &@P, borrow));
        let mut items = self.head();
        items.push(binary("`a + b`", "add", &sum));
        items.push(binary("`a − b`", "sub", &difference));
        for function in functions {
            items.push(function.forwarded());
        }
        items
    }

    fn functions(&self) -> Vec<Function> {
        let module = &self.portable;
        let n = number(self.prime.int.limbs());
        let doubled = number(2 * self.prime.int.limbs());
        let mut functions = vec![
            Function {
                name: "mul",
                doc: "`a·b`",
                parameters: quote!(a: &Raw, b: &Raw),
                result: quote!(Raw),
                portable: quote!(@#module::reduce(@#module::product(*a, *b))),
                proof: quote!(adx),
                fast: self.mul(),
                fallback: quote!(@portable_mul(&{ *a }, &{ *b }).map(@hide)),
            },
            Function {
                name: "square",
                doc: "`a²`",
                parameters: quote!(a: &Raw),
                result: quote!(Raw),
                portable: quote!(@#module::reduce(@modular::square::<#n, #doubled>(*a))),
                proof: quote!(adx),
                fast: match self.native.square {
                    Square::Interleaved => quote!(@reduce_once((@short_square(adx, a), 0))),
                    Square::Wide { .. } => quote!(@reduce(adx, @wide_square(adx, a))),
                },
                fallback: quote!(@portable_square(&{ *a }).map(@hide)),
            },
            Function {
                name: "inv",
                doc: "`1/a`, or zero for zero.",
                parameters: quote!(a: &Raw),
                result: quote!(Raw),
                portable: self.prime.divsteps(&quote!(a), &quote!(@divsteps::round)),
                proof: quote!(_),
                fast: self.prime.divsteps(&quote!(a), &quote!(@round)),
                fallback: quote!(@portable_inv(a).map(@hide)),
            },
            Function {
                name: "product",
                doc: "The integer product.",
                parameters: quote!(a: &Raw, b: &Raw),
                result: quote!(@modular::Wide<#n>),
                portable: quote!(@#module::product(*a, *b)),
                proof: quote!(adx),
                fast: quote!(@wide_product(adx, a, b)),
                fallback: quote!({ let (low, high) = @portable_product(&{ *a }, &{ *b }); (low.map(@hide), high.map(@hide)) }),
            },
        ];
        if let prime::Reduction::Montgomery { factor, .. } = self.prime.reduction {
            functions.push(total(factor));
        }
        functions
    }

    fn mul(&self) -> TokenStream {
        if self.native.reduction != Reduction::Interleaved {
            return quote!(@reduce(adx, @wide_product(adx, a, b)));
        }
        let why = note("The sum stays below b + p, which fits in the limbs.");
        quote! {
            #why
            let mut sum = @step(adx, @row(adx, b, a[0]));
            for &limb in &a[1..] {
                sum = @step(adx, @add_row(adx, sum, b, limb));
            }
            @reduce_once((sum, 0))
        }
    }
}

/// The reduction of a tower's lazy sum. `factor` is that of Montgomery's reduction.
fn total(factor: u64) -> Function {
    let factor = word(factor);
    Function {
        name: "total",
        doc: "The element that a sum of products stands for.",
        parameters: quote!(sum: &@level0::Wide, bounds: &@level0::Bounds),
        result: quote!(Raw),
        portable: quote!(@lazy::portable_total(sum, bounds, &@P, #factor)),
        proof: quote!(adx),
        fast: quote!(@reduce_once(@lazy::total(sum, bounds, #[inline(always)] |a| @divide(adx, a), |a, q| @add_row(adx, a, &@MINUS_P, q)))),
        fallback: quote!(@portable_total(sum, bounds).map(@hide)),
    }
}

impl Function {
    /// The function for x86-64, and its portable version.
    fn dispatched(&self) -> [Item; 2] {
        let Self { parameters, result, portable, proof, fast, fallback, .. } = self;
        let docs = doc(self.doc);
        let name = ident(self.name);
        let slow_docs =
            doc(&format!("`{name}` on an older CPU, and before the CPU has been asked."));
        let slow = ident(&format!("portable_{name}"));
        [
            item! {
                #docs
                #[inline(always)]
                pub fn #name(#parameters) -> #result {
                    let @Some(#proof) = @cpu::Adx::known() else { return #fallback };
                    #fast
                }
            },
            item! {
                #slow_docs
                #[cold]
                #[inline(never)]
                fn #slow(#parameters) -> #result {
                    let _ = @cpu::features();
                    #portable
                }
            },
        ]
    }

    /// The function for other targets.
    fn forwarded(&self) -> Item {
        let Self { parameters, result, portable, .. } = self;
        let docs = doc(self.doc);
        let name = ident(self.name);
        item!(#docs #[inline] pub fn #name(#parameters) -> #result { #portable })
    }
}
