//! The pieces of a generated module, and helpers for the prose in them.

use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::quote;

use crate::plan::tables::Table;

pub enum Item<'a> {
    Code(TokenStream),
    /// A function that only the test harness calls.
    Test(TokenStream),
    /// Source that keeps its own layout and comments.
    Verbatim(String),
    /// A static with entries of the type `entry`, as source.
    Array {
        name: String,
        entry: String,
        source: String,
    },
    /// A function with assembly in it, which the printer could not lay out.
    Source {
        name: String,
        source: String,
    },
    Table(&'a Table),
    Module {
        doc: String,
        /// A line with a `cfg`, or nothing.
        condition: String,
        name: &'static str,
        items: Vec<Self>,
    },
}

impl Item<'_> {
    /// A static array, as text: a large matrix would be too many tokens.
    pub fn array(
        doc: &str,
        name: &str,
        entry: &str,
        entries: impl Iterator<Item = String>,
    ) -> Self {
        let entries: Vec<String> = entries.collect();
        let width = entries.iter().map(String::len).max().unwrap_or(0);
        let columns = 1 << (88 / (width + 2)).max(1).ilog2();
        let row = |row: &[String]| {
            row.iter().map(|entry| format!(" {entry:>width$},")).collect::<String>()
        };
        let rows: String =
            entries.chunks(columns).map(|entries| format!("   {}\n", row(entries))).collect();
        let source =
            format!("/// {doc}\npub static {name}: [{entry}; {}] = [\n{rows}];", entries.len());
        Self::Array { name: name.to_owned(), entry: entry.to_owned(), source }
    }

    pub fn module(doc: &str, name: &'static str, items: Vec<Self>) -> Self {
        Self::Module { doc: doc.to_owned(), condition: String::new(), name, items }
    }
}

pub fn ident(name: &str) -> Ident {
    Ident::new(name, Span::call_site())
}

/// A count, index or shift, with no type suffix.
pub fn number(n: usize) -> Literal {
    Literal::usize_unsuffixed(n)
}

/// A doc comment, with each line of `text` wrapped.
pub fn doc(text: &str) -> TokenStream {
    doc_lines(text.split('\n').flat_map(|line| wrap(line, 90)))
}

/// A doc comment with exactly these lines.
pub fn doc_lines(lines: impl Iterator<Item = String>) -> TokenStream {
    let lines = lines.map(|line| if line.is_empty() { line } else { format!(" {line}") });
    quote!(#(#[doc = #lines])*)
}

/// An ordinary comment. Tokens cannot hold one, so it travels as a call of `note!`, which a file
/// shows as `//` and a macro expands to nothing. `text` has no quotes or backslashes.
pub fn note(text: &str) -> TokenStream {
    let lines = wrap(text, 80);
    quote!(#(note!(#lines);)*)
}

fn wrap(text: &str, width: usize) -> Vec<String> {
    // A row of a Markdown table must stay on one line.
    if text.starts_with('|') {
        return vec![text.to_owned()];
    }
    let mut lines = vec![String::new()];
    for word in text.split(' ') {
        let line = lines.last_mut().expect("there is always a line");
        if line.is_empty() {
            line.push_str(word);
        } else if line.chars().count() + word.chars().count() < width
            || matches!(word, "+" | "-" | "*")
        {
            // Those three would start a Markdown list.
            line.extend([" ", word]);
        } else {
            lines.push(word.to_owned());
        }
    }
    lines
}
