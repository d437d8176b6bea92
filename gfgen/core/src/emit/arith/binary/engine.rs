//! The two sources of carry-less products, for each of which a binary field has functions.

use proc_macro2::TokenStream;
use quote::quote;

use crate::emit::item::ident;
use crate::plan::binary::Binary;

/// Where carry-less word products come from. A `const fn` cannot use the instruction, so with
/// `clmul` the functions that need such products are emitted once for each engine.
#[derive(Clone, Copy)]
pub enum Engine {
    /// Integer multiplication. Its functions have this prefix.
    Portable(&'static str),
    /// The CPU's instruction. Its functions end in `_on`, and first take the proof `unit`.
    Hardware,
}

impl Engine {
    pub fn signature(&self, name: &str, parameters: &TokenStream) -> TokenStream {
        let name = self.name(name);
        match self {
            Self::Portable(_) => quote!(pub const fn #name(#parameters) -> Raw),
            Self::Hardware => quote!(fn #name(unit: clmul::Unit, #parameters) -> Raw),
        }
    }

    pub fn call(&self, name: &str, arguments: &TokenStream) -> TokenStream {
        let (name, unit) = (self.name(name), matches!(self, Self::Hardware).then(|| quote!(unit,)));
        quote!(#name(#unit #arguments))
    }

    fn name(&self, name: &str) -> proc_macro2::Ident {
        ident(&match self {
            Self::Portable(prefix) => format!("{prefix}{name}"),
            Self::Hardware => format!("{name}_on"),
        })
    }

    /// The unreduced product of two arrays of words.
    pub(super) fn product(&self, field: &Binary, a: &TokenStream, b: &TokenStream) -> TokenStream {
        match self {
            Self::Hardware => quote!(clmul::product(unit, #a, #b)),
            Self::Portable(_) if field.n <= 32 => quote!(gf2x::short_product(#a, #b)),
            Self::Portable(_) => quote!(gf2x::product(#a, #b)),
        }
    }
}

impl Binary {
    pub(super) fn engines(&self) -> Vec<Engine> {
        match self.uses_hardware() {
            true => vec![Engine::Hardware, Engine::Portable("const_")],
            false => vec![Engine::Portable("")],
        }
    }
}
