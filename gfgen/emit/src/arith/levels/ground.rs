//! The module `level0`: GF(p), in terms of `base` and `native`.

use gfgen_link::Item;
use gfgen_plan::levels::Levels;
use gfgen_plan::operations::Tonelli;
use gfgen_plan::prime::Reduction;
use gfgen_plan::{Natural, Raw};
use quote::quote;

use super::common;
use crate::arith::{Residues, roots};
use crate::chain::Calls;
use crate::int::word;
use crate::text::{ident, number};

pub fn items(plan: &Levels, base: Residues) -> Vec<Item> {
    let is_native = plan.native.is_some();
    let unary = |name: &str| {
        let name = ident(name);
        if is_native { quote!(@native::#name(a)) } else { quote!(@base::#name(*a)) }
    };
    let binary = |name: &str| {
        let name = ident(name);
        if is_native { quote!(@native::#name(a, b)) } else { quote!(@base::#name(*a, *b)) }
    };
    let mut items = vec![
        item! {
            /// A residue, as `base` stores it.
            pub type Raw = @base::Raw;
        },
        common::zero(&base.raw(&Natural::ZERO)),
        common::binary("`a + b`", "add", &binary("add")),
        common::binary("`a − b`", "sub", &binary("sub")),
        common::neg(),
        item! {
            /// `k·a` for a small `k` above zero, by doubling and adding.
            #[inline(always)]
            pub fn times(a: &Raw, k: u64) -> Raw {
                (0..k.ilog2()).rfold(*a, |sum, i| if k >> i & 1 == 1 { @add(&@add(&sum, &sum), a) } else { @add(&sum, &sum) })
            }
        },
        common::binary("`a·b`", "mul", &binary("mul")),
        common::unary("`a²`", "square", &unary("square")),
        common::inv(&unary("inv")),
    ];
    if let (Some(_), Reduction::Montgomery { factor, .. }) = (plan.all[0].lazy(), &base.reduction) {
        items.extend(lazy_sums(plan, base, *factor));
    }
    items.extend(plan.roots.as_ref().map(|roots| inverse_root(&roots.base, base, is_native)));
    items
}

fn inverse_root(method: &Tonelli, base: Residues, is_native: bool) -> Item {
    let mut calls = Calls::by_reference();
    if is_native {
        // The chain has its own copy of each, so that its operand stays in registers.
        calls.square = quote!(@native::square);
        calls.mul = quote!(@native::mul);
    }
    let literal = |raw: &Raw| match raw {
        Raw::Number(n) => base.raw(n),
        Raw::Digits(_) => unreachable!("a residue is one number"),
    };
    let functions = quote!(mul: |a, b| @mul(&a, &b), square: |a| @square(&a));
    let start = roots::tonelli_start(method, &literal, &functions, &calls);
    common::inverse_root(&quote!(#start @tonelli::inverse_root(&FIELD, a, w)))
}

/// `factor` is that of Montgomery's reduction.
fn lazy_sums(plan: &Levels, base: Residues, factor: u64) -> Vec<Item> {
    let limbs = number(plan.wide_limbs);
    let p = base.raw(&base.p);
    let factor = word(factor);
    let (product, total) = match plan.native {
        Some(_) => (quote!(@native::product(a, b)), quote!(@native::total(sum, bounds))),
        None => (
            quote!(@modular::product(*a, *b)),
            quote!(@lazy::portable_total(sum, bounds, &#p, #factor)),
        ),
    };
    vec![
        item! {
            /// A sum of products, in two's complement.
            pub type Wide = [u64; #limbs];
        },
        item! {
            /// What its reduction needs to know of its size.
            pub type Bounds = @lazy::Bounds<#limbs>;
        },
        common::binary(
            "`a + b`, unreduced, as an operand of a product.",
            "add_unreduced",
            &quote!(@limbs::add(*a, b).0),
        ),
        common::binary(
            "`a + p − b`, unreduced, as an operand of a product.",
            "sub_unreduced",
            &quote!(@limbs::sub(@limbs::add(*a, ::core::hint::black_box(&#p)).0, b).0),
        ),
        item! {
            /// `a + b`
            #[inline]
            pub fn add_wide(a: &@Wide, b: &@Wide) -> @Wide { @limbs::add(*a, b).0 }
        },
        item! {
            /// `a − b`
            #[inline]
            pub fn sub_wide(a: &@Wide, b: &@Wide) -> @Wide { @limbs::sub(*a, b).0 }
        },
        item! {
            /// `sum − a − b`
            #[inline]
            pub fn less_both(sum: &@Wide, a: &@Wide, b: &@Wide) -> @Wide { @limbs::sub(@limbs::sub(*sum, a).0, b).0 }
        },
        item! {
            /// `k·a`
            #[inline]
            pub fn times_wide(a: &@Wide, k: u64) -> @Wide { @limbs::add_multiple([0; #limbs], a, k).0 }
        },
        item! {
            /// `a·b`, unreduced.
            #[inline(always)]
            pub fn product(a: &Raw, b: &Raw) -> @Wide { @lazy::widen(#product) }
        },
        item! {
            /// The element that a sum stands for.
            #[inline]
            pub fn total(sum: &@Wide, bounds: &@Bounds) -> Raw { #total }
        },
    ]
}
