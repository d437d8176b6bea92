//! A test that travels with a generated file, to catch a fault in a compiler or a CPU. Its answers
//! come from gfgen's own algebra. That shares the portable carry-less product with generated code,
//! so for binary fields they are not independent of it; gfgen's tests check that product.

use proc_macro2::TokenStream;
use quote::quote;

use super::Api;
use crate::algebra::{Element, Sequence};
use crate::emit::item::number;
use crate::spec::Group;

impl Api<'_> {
    pub(super) fn self_check(&self) -> Option<TokenStream> {
        if !self.model.options.self_check {
            return None;
        }
        let (name, field) = (&self.names.field, self.field);
        let mut sequence = Sequence::default();
        let last = field.decode(&(field.order() - 1u8));
        let mut pairs = vec![[last.clone(), last]];
        pairs.extend((0..3).map(|_| [(); 2].map(|()| sequence.element(field.flat()))));
        let rows = pairs.iter().map(|[a, b]| {
            let row: [Element; 5] = [
                a.clone(),
                b.clone(),
                field.add(a, b),
                field.mul(a, b),
                field.inv(a).unwrap_or_else(|| field.zero()),
            ];
            let literals = row.map(|value| self.int.literal(&field.encode(&value)));
            quote!([#(#literals),*])
        });
        // Long enough for the widest vectors, with some left over.
        let len = number(if self.int.bits <= 32 { 131 } else { 3 });
        let slices = self.plan.offers(Group::Slices).then(|| {
            quote! {
                let mut slice = [sum; #len];
                #name::mul_add_slice(a, &[b; #len], &mut slice);
                ::core::assert_eq!(slice, [sum + product; #len]);
            }
        });
        let square =
            if self.plan.offers(Group::Const) { quote!(a.const_mul(a)) } else { quote!(a * a) };
        Some(quote! {
            /// Each row is a, b, a + b, a·b and 1/a.
            #[cfg(test)]
            #[::core::prelude::v1::test]
            fn known_answers() {
                for row in [#(#rows),*] {
                    let [a, b, sum, product, inverse] = row.map(#name::new);
                    ::core::assert_eq!([a + b, sum - b, a * b, a.square()], [sum, a, product, #square]);
                    ::core::assert_eq!(a.inv_or_zero(), inverse);
                    #slices
                }
            }
        })
    }
}
