//! The function `root`, for an odd p: a square root if there is one, with the same steps for every
//! element.

use proc_macro2::TokenStream;
use quote::quote;

use crate::algebra::{Element, Field};
use crate::emit::item::{note, number};
use crate::plan::operations::SquareRoot;
use crate::plan::roots::TwoAdic;

/// `literal` writes an element as a `Raw`.
pub fn code(
    method: &SquareRoot,
    field: &Field,
    literal: &dyn Fn(&Element) -> TokenStream,
) -> Option<TokenStream> {
    let (square, mul) = (|a| quote!(square(#a)), |a, b| quote!(mul(#a, #b)));
    let body = match method {
        SquareRoot::Power(chain) => {
            let (why, power) = (
                note("q is 3 mod 4, so the root of a square is its power (q + 1)/4."),
                chain.code(&square, &mul),
            );
            quote!(#why #power)
        }
        SquareRoot::Tonelli(method) => {
            let start = method.statements(field, literal, &quote!(mul, square), &square, &mul);
            quote!(#start mul(a, tonelli::inverse_root(&FIELD, a, w).0))
        }
        SquareRoot::Levels => {
            let top = super::levels::module_name(field.levels().len());
            quote!(mul(a, flatten(&#top::inverse_root(nest(&a)).0)))
        }
        _ => return None,
    };
    Some(quote! {
        /// A square root of `a`. For a non-square the result means nothing.
        #[inline]
        pub fn root(a: Raw) -> Raw { #body }
    })
}

impl TwoAdic {
    /// Defines `FIELD`, and `w` from `a`, as `tonelli::inverse_root` takes them. `functions` are the
    /// members `mul` and `square` of that struct.
    pub(super) fn statements(
        &self,
        field: &Field,
        literal: &dyn Fn(&Element) -> TokenStream,
        functions: &TokenStream,
        square: &dyn Fn(TokenStream) -> TokenStream,
        mul: &dyn Fn(TokenStream, TokenStream) -> TokenStream,
    ) -> TokenStream {
        let (one, count, powers) =
            (literal(&field.one()), number(self.powers.len()), self.powers.iter().map(literal));
        let power = match &self.chain {
            Some(chain) => chain.expression(square, mul),
            None => quote!(FIELD.one),
        };
        quote! {
            const FIELD: tonelli::Field<'static, Raw, #count> =
                tonelli::Field { one: #one, powers: &[#(#powers),*], #functions };
            let w = #power;
        }
    }
}
