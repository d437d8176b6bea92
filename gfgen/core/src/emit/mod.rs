//! A model as Rust. Nothing here can fail.
//!
//! A field becomes one private module, whose type is re-exported. In it, `api` is the public
//! face, much the same for every field; `arith` computes on the stored form, and is specialised
//! to the modulus; and `splice` adds the parts of `runtime` that those two call.

mod api;
mod arith;
mod digits;
mod int;
mod item;
mod linear;
mod masks;
mod names;
mod splice;
mod tables;
mod tokens;

use proc_macro2::TokenStream;
use quote::quote;

pub use self::item::Item;
use self::names::Names;
use crate::plan::{Plan, Stored};

/// The code for one field, ready to become a file or a macro's expansion.
pub struct Module<'a> {
    /// Re-exports the public types.
    pub export: TokenStream,
    /// The lints that are allowed in a file. rustc reports few of them in a macro's expansion.
    pub attributes: TokenStream,
    /// Keeps the module from targets that cannot hold it.
    pub condition: TokenStream,
    pub name: proc_macro2::Ident,
    pub items: Vec<Item<'a>>,
    /// Items that name the user's types, and so stand beside the module.
    pub outside: Vec<TokenStream>,
}

/// The module that fields with the key `kernels` refer to: all of the runtime.
pub fn kernels() -> Module<'static> {
    let mut items = splice::all();
    items.push(names::prelude());
    let export = quote!(
        pub(crate) use gfgen_kernels::*;
    );
    Module {
        export,
        attributes: allowed_lints(false),
        condition: TokenStream::new(),
        name: item::ident("gfgen_kernels"),
        items,
        outside: Vec::new(),
    }
}

/// The expansion of `gf_field!`.
pub fn expansion(plan: &Plan) -> TokenStream {
    let (model, mut module) = (plan.model, module(plan));
    // An `allow` is an error in a crate that forbids the lint, and these never fire in an expansion.
    module.attributes = allowed_lints_in_expansion(Names::new(&model.name).is_unconventional());
    // Every token has the span of the whole call, so in a call of several lines clippy takes
    // `[a - b]` for two elements.
    module.attributes.extend(quote!(#[allow(clippy::possible_missing_comma)]));
    tokens::render(module, model.options.simd)
}

pub fn module<'a>(plan: &'a Plan) -> Module<'a> {
    let (model, names) = (plan.model, Names::new(&plan.model.name));
    let mut items = api::items(plan, &names);
    items.push(arith::module(plan, &plan.element, &names));
    let has_digits =
        plan.element.arithmetic.stored() == Stored::Digits || !plan.matrices.is_empty();
    items.extend(plan.coefficient.as_ref().filter(|_| has_digits).map(arith::base_module));
    items.extend(linear::module(plan));
    items.extend(tables::module(plan));
    let too_large = tables::refusal_on_16_bits(plan);
    match &model.options.kernels {
        Some(path) => items.insert(0, splice::import(&items, path)),
        None => items.extend(splice::used_by(&items)),
    }
    items.push(names::prelude());
    Module {
        export: names.export(plan),
        attributes: allowed_lints(names.is_unconventional()),
        condition: too_large
            .as_ref()
            .map(|_| quote!(#[cfg(not(target_pointer_width = "16"))]))
            .unwrap_or_default(),
        outside: too_large.into_iter().chain(api::outside(model, &names)).collect(),
        name: names.module,
        items,
    }
}

fn allowed_lints(odd_name: bool) -> TokenStream {
    let always = allowed_lints_in_expansion(odd_name);
    quote!(#[allow(dead_code, unreachable_pub, unused_imports, unused_macros, unused_qualifications)] #always)
}

fn allowed_lints_in_expansion(odd_name: bool) -> TokenStream {
    let odd_name = odd_name.then(|| quote!(non_snake_case, non_camel_case_types,));
    quote! {
        #[allow(
            #odd_name
            clippy::cast_lossless, clippy::cast_possible_truncation, clippy::cast_possible_wrap,
            clippy::cast_sign_loss, clippy::doc_markdown, clippy::inline_always,
            clippy::many_single_char_names, clippy::needless_bitwise_bool, clippy::similar_names, clippy::too_many_lines,
            clippy::uninlined_format_args, clippy::unused_self, clippy::wildcard_imports
        )]
    }
}
