//! The statics that are indexed by an element or a logarithm.

use proc_macro2::TokenStream;
use quote::quote;

use super::int::Int;
use super::item::Item;
use crate::algebra::linear_table;
use crate::model::{self, Model};
use crate::notation::show;
use crate::spec::Multiplier;

/// A static array of integers of at most 32 bits.
pub struct Table {
    pub doc: String,
    pub name: String,
    pub entry: Int,
    pub hex: bool,
    pub entries: Vec<u32>,
}

/// In a field of up to 256 elements that multiplies by logarithms, `EXP` goes round twice and then
/// has zeros, to this length. `PADDED_LOG` sends zero there, so that a product needs no branch.
pub fn padded_exp_len(model: &Model) -> Option<usize> {
    let units = model
        .tables
        .as_ref()
        .filter(|_| model.strategy.multiplier == Some(Multiplier::Log))?
        .exp
        .len();
    (units < 256).then(|| (4 * units).next_power_of_two())
}

pub fn all(model: &Model) -> Vec<Table> {
    let field = model.field();
    let table = |name: &str, doc: &str, entries: &[u32]| Table {
        doc: doc.to_owned(),
        name: name.to_owned(),
        entry: Int::encoding(field),
        hex: field.is_binary(),
        entries: entries.to_vec(),
    };
    let mut all = Vec::new();
    if let Some(tables) = &model.tables {
        if model.strategy.public_tables || model.strategy.multiplier == Some(Multiplier::Log) {
            let mut exp = tables.exp.repeat(2);
            if let Some(len) = padded_exp_len(model) {
                let log = [&[exp.len() as u32 - 1], &tables.log[1..]].concat();
                exp.pop();
                exp.resize(len, 0);
                all.push(table(
                    "EXP",
                    "The powers of the generator twice round, then zeros.",
                    &exp,
                ));
                let log =
                    table("PADDED_LOG", "`LOG`, but with zero sent to the zeros of `EXP`.", &log);
                all.push(Table { entry: Int::with_bits(16, true), ..log });
            } else {
                all.push(table(
                    "EXP",
                    "The powers of the generator, up to 1 again.",
                    &exp[..tables.log.len()],
                ));
            }
            all.push(table("LOG", "The logarithm of each element; 0 for zero.", &tables.log));
        }
        all.push(table("INV", "The inverse of each element; 0 for zero.", &tables.inverses()));
        if model.strategy.multiplier == Some(Multiplier::Table) {
            all.push(table("PRODUCTS", "The product of a and b, at a·q + b.", &tables.cayley()));
        }
        all.extend(super::arith::packed_digits(model));
    }
    for constant in model.mul_by.iter().filter(|_| model::is_small(field)) {
        let doc = format!("Each element times {}.", show::element(field.flat(), &constant.value));
        let name = format!("MUL_BY_{}", constant.label.to_uppercase());
        all.push(table(&name, &doc, &linear_table(field, |a| field.mul(&constant.value, a))));
    }
    all
}

/// An error for targets with a 16-bit `usize`, if a table is larger than any object there.
pub fn refusal_on_16_bits(model: &Model, tables: &[Table]) -> Option<TokenStream> {
    let size = |table: &Table| table.entries.len() * table.entry.bits / 8;
    let largest = tables.iter().map(size).max().filter(|&size| size > i16::MAX as usize)?;
    let mut remedies = vec!["set `tables = false`"];
    remedies
        .extend(model.options.mul.filter(|_| model.strategy.looks_up()).map(|_| "leave `mul` out"));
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

/// The module `tables`, if there are any.
pub fn module(tables: Vec<Table>) -> Option<Item> {
    let items: Vec<Item> = tables.into_iter().map(Item::Table).collect();
    (!items.is_empty()).then_some(Item::Module {
        doc: "Entries and indices are encodings.",
        name: "tables",
        items,
    })
}
