//! The traits of other crates, for those that `traits` names.

mod ff;
mod serde;

use proc_macro2::TokenStream;
use quote::quote;

use super::Api;
use crate::emit::item::{note, number};
use crate::model::Crate;
use crate::plan::Stored;

impl Api<'_> {
    pub(super) fn ecosystem(&self) -> TokenStream {
        let traits = &self.model.traits;
        let mut code = TokenStream::new();
        // Each group is one item, so that one `cfg` covers it.
        let mut add = |wanted_by: &[Crate], items: &dyn Fn() -> TokenStream| {
            let features: Vec<_> = wanted_by.iter().filter_map(|name| traits.get(name)).collect();
            let items = if features.is_empty() { return } else { items() };
            code.extend(
                match features.into_iter().cloned().collect::<Option<Vec<String>>>().as_deref() {
                    _ if items.is_empty() => items,
                    None => items,
                    Some([feature]) => quote!(#[cfg(feature = #feature)] const _: () = { #items };),
                    Some(features) => {
                        quote!(#[cfg(any(#(feature = #features),*))] const _: () = { #items };)
                    }
                },
            );
        };
        add(&[Crate::Serde], &|| self.serde());
        add(&[Crate::Rand, Crate::Ff], &|| self.sampler());
        add(&[Crate::Rand], &|| self.rand());
        add(&[Crate::NumTraits], &|| self.num_traits());
        add(&[Crate::Bytemuck], &|| self.bytemuck());
        let name = &self.names.field;
        add(&[Crate::Zeroize], &|| quote!(impl ::zeroize::DefaultIsZeroes for #name {}));
        add(&[Crate::Subtle, Crate::Ff], &|| self.subtle());
        add(&[Crate::Ff], &|| self.ff());
        code
    }

    fn sampler(&self) -> TokenStream {
        let (name, bits) = (&self.names.field, (self.field.order() - 1u8).bits() as usize);
        let (size, last, spare) = (
            number(bits.div_ceil(8)),
            number((bits - 1) / 8),
            number(bits.next_multiple_of(8) - bits),
        );
        let trim = (!bits.is_multiple_of(8)).then(|| quote!(bytes[#last] >>= #spare;));
        quote! {
            impl #name {
                /// A uniform element, by rejection: at least half of the draws are in range.
                fn sample<E>(mut fill: impl FnMut(&mut [u8]) -> Result<(), E>) -> Result<Self, E> {
                    let mut bytes = [0; #size];
                    loop {
                        fill(&mut bytes)?;
                        #trim
                        if let Ok(element) = Self::from_le_bytes(bytes) {
                            return Ok(element);
                        }
                    }
                }
            }
        }
    }

    fn rand(&self) -> TokenStream {
        let name = &self.names.field;
        quote! {
            /// Uniform over all the elements, zero among them.
            impl ::rand::distr::Distribution<#name> for ::rand::distr::StandardUniform {
                fn sample<R: ::rand::Rng + ?Sized>(&self, rng: &mut R) -> #name {
                    let Ok(element) = #name::sample(|bytes| ::rand::TryRng::try_fill_bytes(rng, bytes));
                    element
                }
            }
        }
    }

    fn num_traits(&self) -> TokenStream {
        let name = &self.names.field;
        quote! {
            impl ::num_traits::Zero for #name {
                #[inline]
                fn zero() -> Self { Self::ZERO }
                #[inline]
                fn is_zero(&self) -> bool { arith::is_zero(self.0) }
            }
            impl ::num_traits::One for #name {
                #[inline]
                fn one() -> Self { Self::ONE }
            }
            impl ::num_traits::ConstZero for #name { const ZERO: Self = Self::ZERO; }
            impl ::num_traits::ConstOne for #name { const ONE: Self = Self::ONE; }
            /// Panics on zero.
            impl ::num_traits::Inv for #name {
                type Output = Self;
                #[inline]
                fn inv(self) -> Self { Self::ONE / self }
            }
            impl ::num_traits::Pow<u64> for #name {
                type Output = Self;
                #[inline]
                fn pow(self, exponent: u64) -> Self { Self::pow(self, exponent) }
            }
            impl ::num_traits::CheckedDiv for #name {
                #[inline]
                fn checked_div(&self, divisor: &Self) -> Option<Self> { Self::checked_div(*self, *divisor) }
            }
        }
    }

    /// Bytes are offered only where they are the encoding, and taken unchecked only where every
    /// pattern is an element.
    fn bytemuck(&self) -> TokenStream {
        let (name, int) = (&self.names.field, self.int);
        let implement = |reason: &str, item: TokenStream| {
            let reason = note(&format!("SAFETY: {reason}"));
            quote!(#reason unsafe impl #item)
        };
        let zeroable = implement(
            "zero bytes are the element zero.",
            quote!(::bytemuck::Zeroable for #name {}),
        );
        if self.stored != Stored::Encoding {
            return zeroable;
        }
        if self.in_range().is_none() {
            let pod = implement(
                "the type wraps integers, and takes any value.",
                quote!(::bytemuck::Pod for #name {}),
            );
            return quote!(#zeroable #pod);
        }
        // By default bytemuck knows only arrays of these lengths.
        let (bits, value, wrapper) = match int.limbs() {
            ..=32 | 48 | 64 => (quote!(#int), quote!(*bits), quote!()),
            _ => {
                let traits = [quote!(Zeroable), quote!(Pod)].map(|name| {
                    implement(
                        "the type wraps integers, and takes any value.",
                        quote!(::bytemuck::#name for Limbs {}),
                    )
                });
                let wrapper = quote! {
                    /// An encoding that has not been checked.
                    #[derive(Clone, Copy, Debug)]
                    #[repr(transparent)]
                    pub struct Limbs(pub #int);
                    #(#traits)*
                };
                (quote!(Limbs), quote!(bits.0), wrapper)
            }
        };
        let plain =
            implement("the type wraps integers.", quote!(::bytemuck::NoUninit for #name {}));
        let checked = implement(
            "`Bits` has the type's layout, and the values in range are the valid ones.",
            quote!(::bytemuck::CheckedBitPattern for #name {
                type Bits = #bits;
                #[inline]
                fn is_valid_bit_pattern(bits: &#bits) -> bool { Self::try_new(#value).is_ok() }
            }),
        );
        quote!(#zeroable #wrapper #plain #checked)
    }

    fn subtle(&self) -> TokenStream {
        let name = &self.names.field;
        quote! {
            impl ::subtle::ConstantTimeEq for #name {
                #[inline]
                fn ct_eq(&self, other: &Self) -> ::subtle::Choice { secret::equal(self.0, other.0).into() }
            }
            impl ::subtle::ConditionallySelectable for #name {
                #[inline]
                fn conditional_select(a: &Self, b: &Self, choice: ::subtle::Choice) -> Self { Self(secret::select(a.0, b.0, choice.unwrap_u8())) }
            }
        }
    }
}
