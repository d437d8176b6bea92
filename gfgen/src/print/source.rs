//! A module as the text of a file, laid out for a reviewer.

use std::fmt::Write;

use proc_macro2::TokenStream;
use quote::quote;

use gfgen_core::emit::{Item, Module};
use gfgen_core::plan::tables::Table;

/// A plain `#[rustfmt::skip]` does not resolve under `#![no_implicit_prelude]`.
const SKIP: &str = "#[cfg_attr(any(), rustfmt::skip)]";

pub fn render(module: &Module) -> String {
    let Module { export, attributes, condition, name, items, outside } = module;
    let opening = format(&quote!(#condition #attributes mod #name {}));
    let opening = opening.trim_end().trim_end_matches('}');
    let outside: String = outside
        .iter()
        .map(|item| {
            format!(
                "{SKIP}\n{}\n",
                format(&quote!(#[allow(dead_code, unreachable_pub, unused_qualifications)] #item))
            )
        })
        .collect();
    format!(
        "{SKIP}\n{}\n{outside}{SKIP}\n{opening}\n{}}}\n",
        format(&quote!(#condition #[allow(unreachable_pub, unused_imports)] #export)),
        render_items(items)
    )
}

/// The items, indented, with blank lines between.
fn render_items(items: &[Item]) -> String {
    let mut text = String::new();
    for item in items.iter().map(render_item) {
        if !text.is_empty() {
            text.push('\n');
        }
        for line in item.lines() {
            text.extend([if line.is_empty() { "" } else { "    " }, line, "\n"]);
        }
    }
    text
}

fn render_item(item: &Item) -> String {
    match item {
        Item::Code(tokens) => format(tokens),
        Item::Verbatim(source) => source.clone(),
        Item::Table(table) => render_table(table),
        Item::Module { doc, name, items } => {
            let doc = if doc.is_empty() { String::new() } else { format!("/// {doc}\n") };
            format!("{doc}pub mod {name} {{\n{}}}", render_items(items))
        }
    }
}

/// Formats items, then adds what tokens cannot carry: blank lines and comments.
fn format(tokens: &TokenStream) -> String {
    let file = syn::parse2(tokens.clone()).expect("gfgen writes valid Rust");
    let plain = prettyplease::unparse(&file);
    let (mut text, mut previous) = (String::new(), "");
    let mut lines = plain.lines();
    while let Some(line) = lines.next() {
        let code = line.trim_start();
        let opens_item =
            ["///", "#[", "impl", "operators::"].iter().any(|start| code.starts_with(start))
                || code.starts_with("note!(") && !line.starts_with("        ");
        if opens_item
            && previous.ends_with([';', '}'])
            && !previous.starts_with("///")
            && !previous.starts_with("type ")
        {
            text.push('\n');
        }
        previous = code;
        if code.starts_with("note!(") {
            // A long call is spread over three lines.
            let call = if code.ends_with(");") {
                line.to_owned()
            } else {
                lines.by_ref().take(2).collect()
            };
            text.extend([
                &line[..line.len() - code.len()],
                "// ",
                call.split('"').nth(1).unwrap_or(""),
            ]);
            previous = "";
        } else {
            text.push_str(line);
        }
        text.push('\n');
    }
    text
}

fn render_table(table: &Table) -> String {
    let Table { doc, name, entry, hex, entries } = table;
    let max = entries.iter().max().copied().unwrap_or(0);
    let cell = |n: u32, width: usize| match (*hex, max > 0xffff) {
        (true, true) => format!("0x{:04x}_{:04x},", n >> 16, n & 0xffff),
        (true, false) => format!("0x{n:0digits$x},", digits = if max > 0xff { 4 } else { 2 }),
        (false, _) => format!("{n:width$},"),
    };
    let width = cell(max, 0).len();
    let mut text =
        format!("/// {doc}\npub static {name}: [{}; {}] = [\n", entry.text(), entries.len());
    let columns = match (*hex, width) {
        (true, ..=5) => 16,
        (true, _) => 8,
        (false, _) => 10,
    };
    for row in entries.chunks(columns) {
        let cells: Vec<String> = row.iter().map(|&n| cell(n, width - 1)).collect();
        let _ = writeln!(text, "    {}", cells.join(" "));
    }
    text + "];"
}
