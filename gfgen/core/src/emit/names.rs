//! The names in a generated module, which must not meet the user's.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::item::ident;
use crate::plan::Plan;

/// Generated code imports the prelude, because the user may have turned it off.
pub const IMPORT_PRELUDE: &str = "use ::core::prelude::rust_2021::*;";

/// The names that generated code takes from it.
#[rustfmt::skip]
pub const PRELUDE: &[&str] = &[
    "Clone", "Copy", "Default", "DoubleEndedIterator", "Eq", "Err", "ExactSizeIterator", "Fn",
    "FnMut", "FnOnce", "From", "Into", "IntoIterator", "Iterator", "None", "Ok", "Option", "Ord",
    "PartialEq", "PartialOrd", "Result", "Sized", "Some", "TryFrom", "size_of", "size_of_val",
];

/// The other types, constants and type parameters that are in scope wherever the type is named.
const OTHER_TYPES: &[&str] = &[
    "D",
    "E",
    "M",
    "Fault",
    "ZERO",
    "LISTED",
    "T",
    "H",
    "I",
    "R",
    "S",
    "Hash",
    "Limbs",
    "Raw",
    "Reader",
    "Repr",
    "Refusal",
    "MULTIPLES",
    "PLAIN",
    "CANTOR",
];

pub struct Names {
    /// As the user wrote it.
    pub public: Ident,
    /// The struct's name in its module: the same, unless that could hide something there.
    pub field: Ident,
    pub error: Ident,
    pub module: Ident,
}

impl Names {
    pub fn new(name: &str) -> Self {
        let is_taken = PRELUDE.contains(&name) || OTHER_TYPES.contains(&name);
        let is_safe = name.starts_with(|c: char| c.is_ascii_uppercase()) && !is_taken;
        // Different names must give different modules, or two fields could not stand side by side.
        let snake = name.chars().map(|c| match c {
            'A'..='Z' | '_' => format!("_{}", c.to_ascii_lowercase()),
            _ => c.to_string(),
        });
        Self {
            public: ident(name),
            field: ident(if is_safe { name } else { "Element" }),
            error: ident(&format!("Invalid{name}")),
            module: ident(&format!("gfgen{}", snake.collect::<String>())),
        }
    }

    /// Whether the naming lints would object to what is derived from the user's name.
    pub fn is_unconventional(&self) -> bool {
        let name = self.public.to_string();
        name.contains('_') || name.starts_with(char::is_lowercase)
    }

    /// The names of the type `<Name>Normal`.
    pub fn normal(&self) -> Self {
        let name = ident(&format!("{}Normal", self.public));
        Self {
            public: name.clone(),
            field: name,
            error: self.error.clone(),
            module: self.module.clone(),
        }
    }

    /// The name of a type that an addition defines.
    pub fn suffixed(&self, suffix: &str) -> Ident {
        ident(&format!("{}{suffix}", self.public))
    }

    pub fn prepared(&self) -> Ident {
        ident(&format!("Prepared{}", self.public))
    }

    /// The `use` that re-exports the public types, and the names that it gives them.
    pub fn export(&self, plan: &Plan) -> (TokenStream, Vec<Ident>) {
        let model = plan.model;
        let Self { public, field, error, module } = self;
        let vis: TokenStream = model.options.vis.parse().expect("the spec checked the visibility");
        let mut others = Vec::from_iter(model.normal.as_ref().map(|_| self.normal().public));
        others.extend(plan.has_byte_methods().then(|| self.prepared()));
        others.push(error.clone());
        let rename = (public != field).then(|| quote!(as #public));
        let export = quote!(#vis use #module::{#field #rename, #(#others),*};);
        (export, [vec![public.clone()], others].concat())
    }
}
