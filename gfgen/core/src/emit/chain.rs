//! Powers with a known exponent.

use proc_macro2::TokenStream;
use quote::quote;

use super::item::{ident, note, number};
use crate::plan::chain::{Chain, Step};

impl Chain {
    /// A block's contents that raise `a` to the power, and can be `const`. `square` and `mul` write
    /// those operations.
    pub fn code(
        &self,
        square: &dyn Fn(TokenStream) -> TokenStream,
        mul: &dyn Fn(TokenStream, TokenStream) -> TokenStream,
    ) -> TokenStream {
        if self.is_written_out {
            return self.written_out(square, mul);
        }
        let (slots, last) = (number(self.slots), number(self.slots - 1));
        let steps: Vec<_> = (self.steps.iter())
            .flat_map(|step| [step.to, step.from, step.squarings, step.by.unwrap_or(self.slots)])
            .map(number)
            .collect();
        let (squared, product) =
            (square(quote!(power)), mul(quote!(power), quote!(slots[by as usize])));
        let why = note(
            "An addition chain. A step is four numbers: a slot to fill, a slot to square, how often, and a slot \
             to multiply that by, if there is such a slot.",
        );
        quote! {
            #why
            const STEPS: &[[u16; 4]] = [#(#steps),*].as_chunks().0;
            let (mut slots, mut i) = ([a; #slots], 0);
            while i < STEPS.len() {
                let [to, from, mut squarings, by] = STEPS[i];
                let mut power = slots[from as usize];
                while squarings > 0 {
                    (power, squarings) = (#squared, squarings - 1);
                }
                slots[to as usize] = if by < #slots { #product } else { power };
                i += 1;
            }
            slots[#last]
        }
    }

    /// The same as an expression.
    pub fn expression(
        &self,
        square: &dyn Fn(TokenStream) -> TokenStream,
        mul: &dyn Fn(TokenStream, TokenStream) -> TokenStream,
    ) -> TokenStream {
        let code = self.code(square, mul);
        if self.is_written_out && self.steps.len() <= 1 { code } else { quote!({ #code }) }
    }

    fn written_out(
        &self,
        square: &dyn Fn(TokenStream) -> TokenStream,
        mul: &dyn Fn(TokenStream, TokenStream) -> TokenStream,
    ) -> TokenStream {
        let name = |exponent: usize| {
            ident(&if exponent == 1 { "a".to_owned() } else { format!("a{exponent}") })
        };
        let (mut exponents, mut statements, mut value) = (vec![1; self.slots], quote!(), quote!(a));
        for (i, &Step { to, from, squarings, by }) in self.steps.iter().enumerate() {
            let (start, factor) = (name(exponents[from]), by.map(|by| name(exponents[by])));
            value = (0..squarings).fold(quote!(#start), |power, _| square(power));
            if let Some(factor) = factor {
                value = mul(value, quote!(#factor));
            }
            exponents[to] = (exponents[from] << squarings) + by.map_or(0, |by| exponents[by]);
            let result = name(exponents[to]);
            statements.extend((i + 1 < self.steps.len()).then(|| quote!(let #result = #value;)));
        }
        quote!(#statements #value)
    }
}
