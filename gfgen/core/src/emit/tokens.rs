//! A module as a macro's expansion. Nobody reads this, so it is written to compile quickly.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::Module;
use super::item::{Item, ident, number};
use crate::plan::tables::Table;

pub fn render(module: Module, allow_unsafe: bool) -> TokenStream {
    let Module { export, attributes, condition, name, items, outside } = module;
    // `forbid(unsafe_code)` sees into an expansion only where that calls a `macro_rules!` of its own,
    // as the x86 kernels do. The first error then names this macro, and so the remedy.
    let has_x86_kernels =
        items.iter().any(|item| matches!(item, Item::Module { name: "x86" | "x86_words", .. }));
    let signpost = has_x86_kernels.then(|| quote! {
        macro_rules! set_simd_false_to_avoid_unsafe_code { () => { unsafe extern "C" {} }; }
        #[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(miri), not(target_env = "sgx")))]
        set_simd_false_to_avoid_unsafe_code!();
    });
    let items = items.into_iter().map(|item| render_item(item, allow_unsafe));
    quote! {
        #condition #export
        #condition #attributes
        mod #name {
            macro_rules! note { ($text:literal) => {}; }
            #signpost
            #(#items)*
        }
        #(#outside)*
    }
}

fn render_item(item: Item, allow_unsafe: bool) -> TokenStream {
    match item {
        Item::Code(tokens) => tokens,
        Item::Verbatim(source) => lex(&source),
        Item::Table(table) => render_table(&table, allow_unsafe),
        Item::Module { name, items, .. } => {
            let (name, items) =
                (ident(name), items.into_iter().map(|item| render_item(item, allow_unsafe)));
            quote!(pub mod #name { #(#items)* })
        }
    }
}

fn lex(source: &str) -> TokenStream {
    source.parse().expect("gfgen writes valid tokens")
}

/// rustc reads one byte string thirty times faster than as many integer literals.
fn render_table(table: &Table, allow_unsafe: bool) -> TokenStream {
    let Table { name, entry, entries, .. } = table;
    let (name, len, size) = (ident(name), number(entries.len()), entry.bits / 8);
    let bytes = Literal::byte_string(&little_endian(entries, size));
    let value = if size == 1 {
        quote!(*#bytes)
    } else if allow_unsafe {
        // Every bit pattern is an integer, and `transmute` checks the size.
        quote! {{
            let mut table: [#entry; #len] = unsafe { ::core::mem::transmute(*#bytes) };
            let mut i = 0;
            while ::core::cfg!(target_endian = "big") && i < #len {
                table[i] = table[i].swap_bytes();
                i += 1;
            }
            table
        }}
    } else {
        lex(&format!("{entries:?}"))
    };
    quote!(pub static #name: [#entry; #len] = #value;)
}

fn little_endian(entries: &[u32], size: usize) -> Vec<u8> {
    let mut bytes = vec![0; entries.len() * size];
    let (to, mut i) = (&mut bytes[..], 0);
    while i < to.len() {
        to[i] = (entries[i / size] >> (i % size * 8)) as u8;
        i += 1;
    }
    bytes
}
