//! Copies into a generated module the items of `runtime` that it reaches, and no others.

use std::collections::BTreeSet;

use proc_macro2::{TokenStream, TokenTree};

use super::item::Item;

macro_rules! files {
    ($($name:literal)*) => { &[$(($name, include_str!(concat!("../runtime/", $name, ".rs")))),*] };
}

/// In the order in which they are emitted.
const FILES: &[(&str, &str)] = files!(
    "operators" "generic" "secret" "text" "limbs" "modular" "divsteps" "normal" "gf2x" "carryless" "clmul" "pclmul" "pmull"
    "vpclmul" "packed" "words" "x86_words" "bytes" "matrix" "simd" "lanes" "gfni" "x86" "aarch64" "widest" "cpu"
);

/// A file, and a name in it.
type Reference = (&'static str, String);

/// A top-level item with its comments.
struct Chunk {
    text: String,
    /// What it defines or implements. An item with no owner comes along with its file.
    owner: Option<String>,
    kept: bool,
}

/// The runtime modules that `items` need.
pub fn used_by(items: &[Item]) -> Vec<Item<'static>> {
    let mut pending = Vec::new();
    collect(items, &mut pending);
    let mut files: Vec<Vec<Chunk>> = FILES.iter().map(|_| Vec::new()).collect();
    let mut seen = BTreeSet::new();
    while let Some(reference) = pending.pop() {
        if !seen.insert(reference.clone()) {
            continue;
        }
        let (file, name) = reference;
        let index =
            FILES.iter().position(|(known, _)| *known == file).expect("references name files");
        if files[index].is_empty() {
            files[index] = chunks(FILES[index].1);
        }
        let owners: Vec<String> =
            files[index].iter().filter_map(|chunk| chunk.owner.clone()).collect();
        for chunk in &mut files[index] {
            if !chunk.kept && chunk.owner.as_ref().is_none_or(|owner| *owner == name) {
                chunk.kept = true;
                let code = without_comments(&chunk.text);
                pending.extend(
                    owners.iter().filter(|o| mentions(&code, o)).map(|o| (file, o.clone())),
                );
                references(&code, &mut pending);
            }
        }
    }
    let used = FILES.iter().zip(files).filter(|(_, chunks)| !chunks.is_empty());
    used.map(|((name, _), chunks)| module(name, &chunks)).collect()
}

/// Every runtime module, whole.
pub fn all() -> Vec<Item<'static>> {
    let whole = |source| {
        chunks(source).into_iter().map(|chunk| Chunk { kept: true, ..chunk }).collect::<Vec<_>>()
    };
    FILES.iter().map(|(name, source)| module(name, &whole(source))).collect()
}

/// Brings in the runtime modules that `items` name, from the user's `path`.
pub fn import(items: &[Item], path: &str) -> Item<'static> {
    let mut found = Vec::new();
    collect(items, &mut found);
    let files: BTreeSet<&str> = found.into_iter().map(|(file, _)| file).collect();
    // The path is relative to the module outside this one.
    let is_absolute = path.starts_with("crate::") || path.starts_with("::");
    let path = if is_absolute {
        path.to_owned()
    } else {
        format!("super::{}", path.trim_start_matches("self::"))
    };
    Item::Verbatim(format!("use {path}::{{{}}};", Vec::from_iter(files).join(", ")))
}

fn collect(items: &[Item], found: &mut Vec<Reference>) {
    for item in items {
        match item {
            Item::Code(tokens) => references_in(tokens.clone(), found),
            Item::Module { items, .. } => collect(items, found),
            Item::Verbatim(_) | Item::Table(_) => {}
        }
    }
}

/// Finds each `file::name`. Docs and strings, which can hold the user's text, are single tokens.
fn references_in(tokens: TokenStream, found: &mut Vec<Reference>) {
    use TokenTree::{Group, Ident, Punct};
    let tokens: Vec<TokenTree> = tokens.into_iter().collect();
    for i in 0..tokens.len() {
        match &tokens[i..] {
            [Group(group), ..] => references_in(group.stream(), found),
            [Ident(file), Punct(a), Punct(b), Ident(name), ..]
                if [a.as_char(), b.as_char()] == [':'; 2] =>
            {
                let file = FILES.iter().find(|(known, _)| file == known);
                found.extend(file.map(|(file, _)| (*file, name.to_string())));
            }
            _ => {}
        }
    }
}

/// Finds each `file::name` and `file::{names}`.
fn references(code: &str, found: &mut Vec<Reference>) {
    let parts: Vec<&str> = code.split("::").collect();
    for pair in parts.windows(2) {
        let before = pair[0].trim_end().rsplit(|c| !in_name(c)).next();
        let Some((file, _)) = FILES.iter().find(|(file, _)| Some(*file) == before) else {
            continue;
        };
        let after = pair[1].trim_start();
        let names = match after.strip_prefix('{') {
            Some(list) => list.split('}').next(),
            None => after.split(|c| !in_name(c)).next(),
        };
        found.extend(names.unwrap_or("").split(',').map(|name| (*file, name.trim().to_owned())));
    }
}

fn in_name(c: char) -> bool {
    c.is_ascii_alphanumeric() || c == '_'
}

fn mentions(code: &str, name: &str) -> bool {
    code.match_indices(name).any(|(at, _)| {
        let (before, after) = (&code[..at], &code[at + name.len()..]);
        let is_member = before.ends_with("::") && !before.ends_with("self::")
            || before.ends_with('.') && !before.ends_with("..");
        !before.ends_with(in_name) && !after.starts_with(in_name) && !is_member
    })
}

fn without_comments(text: &str) -> String {
    text.lines().filter(|line| !line.trim_start().starts_with("//")).collect::<Vec<_>>().join("\n")
}

fn chunks(source: &str) -> Vec<Chunk> {
    let mut chunks: Vec<Chunk> = Vec::new();
    // Git may have checked the source out with CRLF.
    for paragraph in source.replace('\r', "").trim_end().split("\n\n") {
        match chunks.last_mut() {
            Some(open) if paragraph.starts_with(' ') => open.text.extend(["\n\n", paragraph]),
            _ => chunks.push(Chunk {
                text: paragraph.to_owned(),
                owner: owner(paragraph),
                kept: false,
            }),
        }
    }
    // An impl for a type from elsewhere has no owner here.
    for chunk in &mut chunks {
        if chunk.text.contains("\nimpl") || chunk.text.starts_with("impl") {
            chunk.owner.take_if(|name| {
                !source.contains(&format!("struct {name}"))
                    && !source.contains(&format!("enum {name}"))
            });
        }
    }
    chunks
}

/// The name that an item defines, or the type that it implements something for.
fn owner(text: &str) -> Option<String> {
    let line = text.lines().find(|line| line.starts_with(|c: char| c.is_ascii_alphabetic()))?;
    let line = line.strip_prefix("pub ").unwrap_or(line);
    let keywords = ["const fn ", "fn ", "const ", "static ", "type ", "struct ", "enum ", "trait "];
    let rest = match line.starts_with("impl") {
        true => {
            line.rsplit_once(" for ").or_else(|| line.split_once("> ")).map(|(_, rest)| rest)?
        }
        false => keywords.iter().find_map(|keyword| line.strip_prefix(keyword))?,
    };
    rest.split(|c| !in_name(c)).next().filter(|name| !name.is_empty()).map(str::to_owned)
}

fn module(name: &'static str, chunks: &[Chunk]) -> Item<'static> {
    let mut texts: Vec<&str> =
        chunks.iter().filter(|chunk| chunk.kept).map(|chunk| &*chunk.text).collect();
    let head =
        texts.iter().take_while(|text| text.starts_with("//!") || text.starts_with("#![")).count();
    texts.insert(head, "use super::prelude::*;");
    Item::Module { doc: "", name, items: vec![Item::Verbatim(texts.join("\n\n"))] }
}
