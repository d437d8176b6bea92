//! `from_uniform_bytes`: an integer of any length, modulo q, as an encoding.

use proc_macro2::TokenStream;
use quote::quote;

use super::{Api, method};
use crate::algebra::Element;
use crate::emit::int::limbs_literal;
use crate::emit::item::number;
use crate::plan::Int;
use crate::plan::operations::Uniform;
use crate::spec::Group;

impl Api<'_> {
    pub(super) fn uniform(&self) -> TokenStream {
        let (field, bits) = (self.field, (self.field.order() - 1u8).bits() as usize);
        let bias = match field.is_binary() {
            true => format!(
                "That keeps the low {bits} bits, so uniform bytes that cover them give a uniform element."
            ),
            false => format!(
                "From k uniform bytes, the result is within a statistical distance of q/256^k of uniform: \
                 below 2^−128 from {} bytes on.",
                bits.div_ceil(8) + 16
            ),
        };
        let body = match &self.of.operations.uniform {
            Uniform::Converted => {
                let parent = self.parent.map(|parent| &parent.field);
                let stored =
                    self.stored_vector(&quote!(#parent::from_uniform_bytes(bytes).to_vector()));
                quote!(Self(#stored))
            }
            Uniform::LowBits => self.low_bits(bits),
            Uniform::Remainders => self.by_remainders(),
            Uniform::Horner { size, radix } => self.by_horner(*size, radix),
            Uniform::Doubling => self.by_doubling(),
        };
        let function = method(
            &format!(
                "The element whose encoding is the integer with these bytes, low first, modulo q.\n\n{bias}"
            ),
            &quote!(fn from_uniform_bytes(bytes: &[u8]) -> Self),
            &body,
        );
        self.in_group(Group::Extras, function)
    }

    fn low_bits(&self, bits: usize) -> TokenStream {
        let (int, size, limbs) = (self.int, number(bits.div_ceil(8)), number(self.int.limbs()));
        let low = if int.bits == 8 {
            quote!(bytes.first().copied().unwrap_or(0))
        } else {
            int.of_limbs(&quote!(limbs::from_bytes::<#limbs>(&bytes[..bytes.len().min(#size)])))
        };
        let (mask, n) = (int.literal(&(self.field.order() - 1u8)), number(bits));
        self.with_encoding(&match int.is_primitive() {
            _ if bits == int.bits => low,
            true => quote!(#low & #mask),
            false => quote!(gf2x::low(&#low, #n)),
        })
    }

    fn by_remainders(&self) -> TokenStream {
        let q = Int::with_bits(32, false).literal(&self.field.order());
        let element = self.with_encoding(&Int::with_bits(64, false).cast(&quote!(rest), self.int));
        quote! {
            let rest = bytes.iter().rfold(0, |rest, &byte| ((rest << 8) + u64::from(byte)) % #q);
            #element
        }
    }

    fn by_horner(&self, size: usize, radix: &Element) -> TokenStream {
        let radix = self.inline_constant(radix);
        let (size, limbs) = (number(size), number(self.int.limbs()));
        let piece =
            self.with_encoding(&self.int.of_limbs(&quote!(limbs::from_bytes::<#limbs>(piece))));
        quote!(bytes.chunks(#size).rfold(Self::ZERO, |sum, piece| sum * #radix + #piece))
    }

    fn by_doubling(&self) -> TokenStream {
        let p = self.field.characteristic();
        let digit = Int::holding(&p, false);
        let (n, limbs, p) =
            (number(self.field.degree()), number(digit.limbs()), limbs_literal(&p, digit.limbs()));
        let narrow = digit.of_limbs(&quote!(digit));
        let narrow = match digit.bits {
            ..=64 => quote!(.map(|digit| #narrow)),
            128 => quote!(.map(limbs::join)),
            _ => quote!(),
        };
        let stored = self.stored_vector(&quote!(digits));
        quote! {
            let digits = modular::digits::<#limbs, #n>(bytes, &#p) #narrow;
            Self(#stored)
        }
    }
}
