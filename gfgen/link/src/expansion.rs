//! A program as a macro's expansion. Nobody reads this, so it is written to compile quickly.

use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::quote;

use crate::item::{Body, Condition, Item, Table, Visibility};
use crate::library::X86;
use crate::macros;
use crate::program::{Linked, Program};

pub fn render(linked: &Linked) -> TokenStream {
    let Program {
        name,
        is_open,
        condition,
        allowed_lints,
        is_portable,
        items,
        exports,
        outside,
        ..
    } = &linked.program;
    // `forbid(unsafe_code)` sees into an expansion only where that calls a `macro_rules!` of its own,
    // as the x86 kernels do. The first error then names this macro, and so the remedy.
    let signpost = linked.has_x86_macros.then(|| {
        let x86 = lex(X86);
        quote! {
            macro_rules! set_simd_false_to_avoid_unsafe_code { () => { unsafe extern "C" {} }; }
            #[cfg(#x86)]
            set_simd_false_to_avoid_unsafe_code!();
        }
    });
    let condition = lex(&condition.attribute());
    let visibility = is_open.then(|| quote!(pub(crate)));
    let lints = lex(&allowed_lints.join(", "));
    let items = tokens(items, !is_portable);
    let mut code = TokenStream::new();
    for export in exports {
        code.extend(export.import.clone());
    }
    // Every token has the span of the whole call, so in a call of several lines clippy takes
    // `[a - b]` for two elements with no comma between. Nor can it read the docs here.
    quote! {
        #code
        #condition
        #[allow(#lints, clippy::possible_missing_comma, clippy::missing_safety_doc)]
        #visibility mod #name {
            macro_rules! note { ($text:literal) => {}; }
            note!("Rust 1.89 warns of a macro with no call.");
            #signpost
            #items
        }
        #(#outside)*
    }
}

/// The tokens of some items.
pub fn tokens(items: &[Item], allows_unsafe: bool) -> TokenStream {
    let mut code = TokenStream::new();
    for item in items {
        let condition = lex(&item.condition.attribute());
        let name = item.name.as_ref().map(|name| Ident::new(name, Span::call_site()));
        code.extend(match &item.body {
            Body::Code { attributes, definition, .. } => {
                let visibility = (item.visibility == Visibility::Public).then(|| quote!(pub));
                quote!(#attributes #condition #visibility #definition)
            }
            // Only a call of the runtime's macros is source with references and no name.
            Body::Source(source)
                if item.name.is_none()
                    && !item.references.is_empty()
                    && item.condition == Condition::Always =>
            {
                macros::expand(lex(source))
            }
            Body::Source(source) => {
                lex(&(item.condition.attribute() + &macros::spare_unused(source)))
            }
            Body::Table(table) => {
                let definition = table_type_and_value(table, allows_unsafe);
                quote!(#condition pub static #name: #definition;)
            }
            Body::Impl { head, members, .. } => {
                let members = tokens(members, allows_unsafe);
                quote!(#condition #head { #members })
            }
            Body::Module { items, .. } => {
                let items = tokens(items, allows_unsafe);
                quote!(#condition pub mod #name { #items })
            }
        });
    }
    code
}

fn lex(source: &str) -> TokenStream {
    if source.is_empty() {
        TokenStream::new()
    } else {
        source.parse().expect("gfgen writes valid tokens")
    }
}

/// rustc reads one byte string thirty times faster than as many integer literals.
fn table_type_and_value(table: &Table, allows_unsafe: bool) -> TokenStream {
    let Table { bits, entries, .. } = table;
    let len = Literal::usize_unsuffixed(entries.len());
    let array = lex(&format!("[u{bits}; {len}]"));
    let bytes = Literal::byte_string(&little_endian(entries, bits / 8));
    let value = if *bits == 8 {
        quote!(*#bytes)
    } else if allows_unsafe {
        // Every bit pattern is an integer, and `transmute` checks the size.
        quote! {{
            let mut table: #array = unsafe { ::core::mem::transmute(*#bytes) };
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
    quote!(#array = #value)
}

fn little_endian(entries: &[u32], size: usize) -> Vec<u8> {
    let mut bytes = vec![0; entries.len() * size];
    // Unoptimised, this loop is ten times as quick as one over iterators.
    let places = &mut bytes[..];
    let mut i = 0;
    while i < places.len() {
        places[i] = (entries[i / size] >> (i % size * 8)) as u8;
        i += 1;
    }
    bytes
}
