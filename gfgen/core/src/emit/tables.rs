//! The module `tables`.

use proc_macro2::TokenStream;
use quote::quote;

use super::item::Item;
use crate::plan::Plan;
use crate::plan::tables::Table;

/// The module, if there are any tables.
pub fn module<'a>(plan: &'a Plan) -> Option<Item<'a>> {
    let items: Vec<Item> = plan.tables.iter().map(Item::Table).collect();
    (!items.is_empty()).then(|| Item::module("Entries and indices are encodings.", "tables", items))
}

/// An error for targets with a 16-bit `usize`, if a table is larger than any object there.
pub fn refusal_on_16_bits(plan: &Plan) -> Option<TokenStream> {
    let largest =
        plan.tables.iter().map(Table::bytes).max().filter(|&size| size > i16::MAX as usize)?;
    let (model, mut remedies) = (plan.model, vec!["set `tables = false`"]);
    remedies
        .extend(model.options.mul.filter(|_| plan.method.looks_up()).map(|_| "leave `mul` out"));
    remedies.extend((!model.mul_by.is_empty()).then_some("leave `mul_by` out"));
    let message = format!(
        "`{}` has a table of {largest} bytes, which a 16-bit target cannot hold; {}",
        model.name,
        remedies.join(", and ")
    );
    Some(quote!(
        #[cfg(target_pointer_width = "16")]
        const _: () = ::core::compile_error!(#message);
    ))
}
