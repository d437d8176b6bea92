//! The error type of the conversions that can fail.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

use super::Api;
use crate::emit::item::doc;
use crate::spec::Group;

impl Api<'_> {
    /// The causes that this field's code can give, each with its message.
    fn faults(&self) -> Vec<(TokenStream, String)> {
        let reads_text = self.plan.offers(Group::Text);
        let maps = &self.model.maps;
        let has_partial_map =
            maps.iter().any(|map| map.other.field.degree() != self.field.degree());
        let all = [
            (
                reads_text,
                quote!(Syntax),
                "expected a number in decimal, or with 0x, 0o or 0b".to_owned(),
            ),
            (reads_text || self.in_range().is_some(), quote!(Range), self.range_message()),
            (
                has_partial_map,
                quote!(Subfield),
                "the element does not lie in the subfield".to_owned(),
            ),
        ];
        all.into_iter()
            .filter_map(|(occurs, name, message)| occurs.then_some((name, message)))
            .collect()
    }

    pub(super) fn error(&self) -> TokenStream {
        let error = &self.names.error;
        let (faults, messages): (Vec<TokenStream>, Vec<String>) = self.faults().into_iter().unzip();
        let message = match &messages[..] {
            [] => self.range_message().into_token_stream(),
            [only] => quote!(#only),
            _ => quote!(match self.0 { #(Fault::#faults => #messages,)* }),
        };
        let cause = if faults.is_empty() { quote!(()) } else { quote!(Fault) };
        let docs = doc(&format!(
            "A value that is not an element of [`{}`], or of a subfield that it maps to.",
            self.names.field
        ));
        quote! {
            #docs
            #[derive(Clone, Copy, Debug, PartialEq, Eq)]
            pub struct #error(#cause);
            #[derive(Clone, Copy, Debug, PartialEq, Eq)]
            enum Fault { #(#faults),* }
            impl ::core::convert::AsRef<str> for #error {
                #[inline]
                fn as_ref(&self) -> &'static str { #message }
            }
            impl fmt::Display for #error {
                #[inline]
                fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result { f.write_str(self.as_ref()) }
            }
            impl ::core::error::Error for #error {}
        }
    }
}
