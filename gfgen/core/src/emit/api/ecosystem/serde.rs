//! serde's traits. Users store these forms, so they never change: an encoding of up to 64 bits is
//! an integer; a longer one is a decimal string where people read it, and else its bytes, low first.

use proc_macro2::TokenStream;
use quote::quote;

use crate::emit::api::Api;
use crate::emit::item::number;

impl Api<'_> {
    pub(super) fn serde(&self) -> TokenStream {
        let (name, int) = (&self.names.field, self.int);
        let (write, read) = match int.bits {
            ..=64 => (
                quote!(::serde::Serialize::serialize(&self.get(), serializer)),
                quote!(Self::try_new(<#int as ::serde::Deserialize>::deserialize(deserializer)?).map_err(::serde::de::Error::custom)),
            ),
            _ => (
                quote!(if serializer.is_human_readable() {
                    serializer.collect_str(self)
                } else {
                    serializer.serialize_bytes(&self.to_le_bytes())
                }),
                self.long_reader(),
            ),
        };
        quote! {
            impl ::serde::Serialize for #name {
                fn serialize<S: ::serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> { #write }
            }
            /// A value that is out of range is an error.
            impl<'de> ::serde::Deserialize<'de> for #name {
                fn deserialize<D: ::serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> { #read }
            }
        }
    }

    fn long_reader(&self) -> TokenStream {
        let (name, size) =
            (&self.names.field, (self.field.order() - 1u8).bits().div_ceil(8) as usize);
        let (expected, size) =
            (format!("an encoding, as a string or as {size} bytes"), number(size));
        quote! {
            struct Reader;
            impl ::serde::de::Visitor<'_> for Reader {
                type Value = #name;
                fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result { f.write_str(#expected) }
                fn visit_str<E: ::serde::de::Error>(self, text: &str) -> Result<#name, E> { text.parse().map_err(E::custom) }
                fn visit_bytes<E: ::serde::de::Error>(self, bytes: &[u8]) -> Result<#name, E> {
                    let bytes = <[u8; #size]>::try_from(bytes).map_err(|_| E::invalid_length(bytes.len(), &self))?;
                    #name::from_le_bytes(bytes).map_err(E::custom)
                }
            }
            if deserializer.is_human_readable() { deserializer.deserialize_str(Reader) } else { deserializer.deserialize_bytes(Reader) }
        }
    }
}
