//! The module `level0`: GF(p), in terms of `base` and `native`.

use proc_macro2::TokenStream;
use quote::quote;

use crate::algebra::{Field, Natural};
use crate::emit::int::word;
use crate::emit::item::number;
use crate::plan::levels::Levels;
use crate::plan::prime::{Prime, Reduction};

pub fn code(plan: &Levels, field: &Field, base: &Prime) -> TokenStream {
    let zero = if base.is_word() { quote!(0) } else { base.raw(&Natural::ZERO) };
    let [add, sub, mul, square, inv] = match plan.native {
        Some(_) => [
            quote!(native::add(a, b)),
            quote!(native::sub(a, b)),
            quote!(native::mul(a, b)),
            quote!(native::square(a)),
            quote!(native::inv(a)),
        ],
        None => [
            quote!(base::add(*a, *b)),
            quote!(base::sub(*a, *b)),
            quote!(base::mul(*a, *b)),
            quote!(base::square(*a)),
            quote!(base::inv(*a)),
        ],
    };
    let lazy = plan.all[0].lazy().map(|_| lazy(plan, base));
    let root = plan.roots.as_ref().map(|roots| {
        let ring = field.prime_field();
        let functions = quote!(mul: |a, b| mul(&a, &b), square: |a| square(&a));
        // The chain has its own copy of each, so that its operand stays in registers.
        let path = plan.native.as_ref().map(|_| quote!(native::));
        let (square, mul) = (|a| quote!(#path square(&#a)), |a, b| quote!(#path mul(&#a, &#b)));
        let start = roots.base.statements(ring, &|a| base.literal(&ring.encode(a)), &functions, &square, &mul);
        quote! {
            /// For a nonzero `a`: a t with t²·a = 1 and the flag 1, or if there is none, one for which
            /// t²·a is a fixed non-square and the flag 0.
            #[inline]
            pub fn inverse_root(&a: &Raw) -> (Raw, u8) { #start tonelli::inverse_root(&FIELD, a, w) }
        }
    });
    quote! {
        /// A residue, as `base` stores it.
        pub type Raw = base::Raw;
        /// The identity of addition.
        pub const ZERO: Raw = #zero;
        /// `a + b`
        #[inline]
        pub fn add(a: &Raw, b: &Raw) -> Raw { #add }
        /// `a − b`
        #[inline]
        pub fn sub(a: &Raw, b: &Raw) -> Raw { #sub }
        /// `−a`
        #[inline]
        pub fn neg(a: &Raw) -> Raw { sub(&ZERO, a) }
        /// `k·a` for a small `k` above zero, by doubling and adding.
        #[inline(always)]
        pub fn times(a: &Raw, k: u64) -> Raw {
            (0..k.ilog2()).rfold(*a, |sum, i| if k >> i & 1 == 1 { add(&add(&sum, &sum), a) } else { add(&sum, &sum) })
        }
        /// `a·b`
        #[inline]
        pub fn mul(a: &Raw, b: &Raw) -> Raw { #mul }
        /// `a²`
        #[inline]
        pub fn square(a: &Raw) -> Raw { #square }
        /// `1/a`, or zero for zero.
        #[inline]
        pub fn inv(a: &Raw) -> Raw { #inv }
        #lazy #root
    }
}

fn lazy(plan: &Levels, base: &Prime) -> TokenStream {
    let limbs = number(plan.wide_limbs);
    let (product, total) = match plan.native {
        Some(_) => (quote!(native::product(a, b)), quote!(native::total(sum, bounds))),
        None => (quote!(modular::product(*a, *b)), base.portable_total()),
    };
    quote! {
        /// A sum of products, in two's complement.
        pub type Wide = [u64; #limbs];
        /// What its reduction needs to know of its size.
        pub type Bounds = lazy::Bounds<#limbs>;
        /// `a + b`, unreduced, as an operand of a product.
        #[inline]
        pub fn add_unreduced(a: &Raw, b: &Raw) -> Raw { limbs::add(*a, b).0 }
        /// `a + b`
        #[inline]
        pub fn add_wide(a: &Wide, b: &Wide) -> Wide { limbs::add(*a, b).0 }
        /// `a − b`
        #[inline]
        pub fn sub_wide(a: &Wide, b: &Wide) -> Wide { limbs::sub(*a, b).0 }
        /// `sum − a − b`
        #[inline]
        pub fn less_both(sum: &Wide, a: &Wide, b: &Wide) -> Wide { limbs::sub(limbs::sub(*sum, a).0, b).0 }
        /// `k·a`
        #[inline]
        pub fn times_wide(a: &Wide, k: u64) -> Wide { limbs::add_multiple([0; #limbs], a, k).0 }
        /// `a·b`, unreduced.
        #[inline(always)]
        pub fn product(a: &Raw, b: &Raw) -> Wide { lazy::widen(#product) }
        /// The element that a sum stands for.
        #[inline]
        pub fn total(sum: &Wide, bounds: &Bounds) -> Raw { #total }
    }
}

impl Prime {
    /// The body of `total`, without assembly.
    pub(in crate::emit::arith) fn portable_total(&self) -> TokenStream {
        let Reduction::Montgomery { factor } = self.reduction else { return TokenStream::new() };
        let (p, factor) = (self.raw(&self.p), word(factor));
        quote!(lazy::portable_total(sum, bounds, &#p, #factor))
    }
}
