//! The copy of a file that is compiled. It differs from the file in four ways, none of which touches a function's logic:
//!
//! - Conditions on the target are settled, so that one installed target serves for the others' code.
//! - Paths to other generated files lead to their copies.
//! - Other crates' traits, and conversions to a type that is not at hand, are left out.
//! - `pub(in path)` is `pub(crate)`.

use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};

use super::{Target, module_name};
use crate::File;

/// The crates whose traits a file can implement.
const CRATES: &[&str] =
    &["bytemuck", "ff", "num_traits", "rand", "rand_core", "serde", "subtle", "zeroize"];

/// The modules of the runtime whose macros implement those traits.
const TRAIT_MODULES: &[&str] =
    &["ff_impls", "num_impls", "rand_impls", "serde_impls", "subtle_impls"];

pub struct Rewriter<'a> {
    pub target: Target,
    pub file: &'a File,
    /// Items to add to the module `with_transforms`.
    pub in_transforms: &'a str,
}

fn parse(text: &str) -> TokenStream {
    text.parse().expect("it is made of tokens")
}

fn is_word(token: Option<&TokenTree>, word: &str) -> bool {
    matches!(token, Some(TokenTree::Ident(name)) if name == word)
}

fn is_mark(token: Option<&TokenTree>, mark: char) -> bool {
    matches!(token, Some(TokenTree::Punct(punct)) if punct.as_char() == mark)
}

/// The names of the path that the tokens start with, and how many tokens that takes.
fn path_at(tokens: &[TokenTree]) -> (Vec<String>, usize) {
    let is_separator = |at: usize| is_mark(tokens.get(at), ':') && is_mark(tokens.get(at + 1), ':');
    let mut names = Vec::new();
    let mut length = 0;
    let mut next = if is_separator(0) { 2 } else { 0 };
    while let Some(TokenTree::Ident(name)) = tokens.get(next) {
        names.push(name.to_string());
        length = next + 1;
        if !is_separator(length) {
            break;
        }
        next = length + 2;
    }
    (names, length)
}

/// The names of a path after those that only say where it starts.
fn proper<S: AsRef<str>>(names: &[S]) -> &[S] {
    let start = names
        .iter()
        .take_while(|name| matches!(name.as_ref(), "" | "super" | "self" | "crate"))
        .count();
    &names[start..]
}

impl Rewriter<'_> {
    /// The error says what is wrong with the text.
    pub fn file(&self) -> Result<String, &'static str> {
        let tokens: TokenStream = self.file.text.parse().map_err(
            |_| "it has an open bracket, quote or comment; mend it, or generate it again",
        )?;
        Ok(self.items(tokens).to_string())
    }

    /// The items of a module. Each ends with a semicolon or with braces.
    fn items(&self, tokens: TokenStream) -> TokenStream {
        let tokens: Vec<TokenTree> = tokens.into_iter().collect();
        let mut kept = TokenStream::new();
        let mut start = 0;
        for (i, token) in tokens.iter().enumerate() {
            let is_body =
                matches!(token, TokenTree::Group(group) if group.delimiter() == Delimiter::Brace);
            if !(is_mark(Some(token), ';')
                || is_body && !is_mark(tokens.get(i + 1), ';')
                || i + 1 == tokens.len())
            {
                continue;
            }
            let item = &tokens[start..=i];
            start = i + 1;
            match item {
                [head @ .., keyword, name, TokenTree::Group(body)]
                    if is_body && is_word(Some(keyword), "mod") =>
                {
                    kept.extend(self.tokens(head));
                    let mut items = self.items(body.stream());
                    if is_word(Some(name), "with_transforms") {
                        items.extend(parse(self.in_transforms));
                    }
                    kept.extend([
                        keyword.clone(),
                        name.clone(),
                        Group::new(Delimiter::Brace, items).into(),
                    ]);
                }
                _ if self.is_foreign(item) => {}
                _ => kept.extend(self.tokens(item)),
            }
        }
        kept
    }

    /// Whether an item implements a trait of another crate, or is the unnamed constant with the conversions to a missing
    /// type. No function is left out, as a call of it could then reach another.
    fn is_foreign(&self, mut item: &[TokenTree]) -> bool {
        while is_mark(item.first(), '#') {
            item = item.get(if is_mark(item.get(1), '!') { 3 } else { 2 }..).unwrap_or_default();
        }
        let item = &item[usize::from(is_word(item.first(), "unsafe"))..];
        if is_word(item.first(), "const") && is_word(item.get(1), "_") {
            return self.names_missing_type(item);
        }
        if is_word(item.first(), "impl") {
            let (names, _) = path_at(&item[1..]);
            return names.len() > 1 && CRATES.contains(&names[0].as_str());
        }
        let (names, length) = path_at(item);
        names.len() == 2
            && TRAIT_MODULES.contains(&names[0].as_str())
            && is_mark(item.get(length), '!')
    }

    fn names_missing_type(&self, tokens: &[TokenTree]) -> bool {
        (0..tokens.len()).any(|at| match &tokens[at] {
            TokenTree::Group(group) => {
                self.names_missing_type(&group.stream().into_iter().collect::<Vec<_>>())
            }
            _ if at > 0
                && is_mark(tokens.get(at - 1), ':')
                && is_mark(tokens.get(at.wrapping_sub(2)), ':') =>
            {
                false
            }
            _ => matches!(self.link(&path_at(&tokens[at..]).0), Some((None, _))),
        })
    }

    /// If a path starts with one that the header gives: the file that it leads to, and the rest of the path in that.
    fn link<'n>(&self, names: &'n [String]) -> Option<(Option<usize>, &'n [String])> {
        let names = proper(names);
        for link in &self.file.links {
            let written: Vec<&str> = link.path.split("::").collect();
            let written = proper(&written);
            let module = &written[..written.len().saturating_sub(link.names_inside)];
            let has = |prefix: &[&str]| {
                names.len() >= prefix.len() && names.iter().zip(prefix).all(|(a, b)| a == b)
            };
            // The code of a type lies in a module beside it.
            let is_beside = has(module)
                && !module.is_empty()
                && names.get(module.len()).is_some_and(|name| name.starts_with("gfgen_"));
            if !written.is_empty() && has(written) || is_beside {
                return Some((link.file, &names[module.len()..]));
            }
        }
        None
    }

    fn tokens(&self, tokens: &[TokenTree]) -> TokenStream {
        let mut out = TokenStream::new();
        let mut at = 0;
        while let Some(token) = tokens.get(at) {
            let before = |back: usize| tokens.get(at.wrapping_sub(back));
            if let TokenTree::Group(group) = token {
                let inside: Vec<TokenTree> = group.stream().into_iter().collect();
                let name = if is_mark(before(1), '!') { before(2) } else { before(1) };
                let inside = if is_word(name, "cfg") || is_word(name, "cfg_attr") {
                    self.condition(&inside)
                } else if is_word(name, "pub") && is_word(inside.first(), "in") {
                    parse("crate")
                } else {
                    self.tokens(&inside)
                };
                out.extend([TokenTree::Group(Group::new(group.delimiter(), inside))]);
                at += 1;
                continue;
            }
            let (names, mut length) = path_at(&tokens[at..]);
            if matches!(token, TokenTree::Ident(name) if ["impl", "use", "for", "as", "dyn"].iter().any(|word| name == word))
            {
                length = 1;
                out.extend([token.clone()]);
            } else if let Some((Some(file), rest)) = self.link(&names) {
                out.extend(parse(
                    &[&["crate".to_owned(), module_name(file)], rest].concat().join("::"),
                ));
            } else {
                out.extend(tokens[at..at + length.max(1)].iter().cloned());
            }
            at += length.max(1);
        }
        out
    }

    /// A `cfg` predicate, with `all()` for each test that is taken to be true, and `any()` for each that is false.
    fn condition(&self, tokens: &[TokenTree]) -> TokenStream {
        let mut out = TokenStream::new();
        let mut rest = tokens;
        while let [first, after @ ..] = rest {
            rest = after;
            if let [mark, TokenTree::Literal(value), after @ ..] = after
                && is_mark(Some(mark), '=')
                && let Some(holds) =
                    self.test(&first.to_string(), value.to_string().trim_matches('"'))
            {
                out.extend(parse(if holds { "all()" } else { "any()" }));
                rest = after;
            } else if let TokenTree::Group(group) = first {
                let inside = self.condition(&group.stream().into_iter().collect::<Vec<_>>());
                out.extend([TokenTree::Group(Group::new(group.delimiter(), inside))]);
            } else {
                out.extend([first.clone()]);
            }
        }
        out
    }

    fn test(&self, key: &str, value: &str) -> Option<bool> {
        match (key, self.target) {
            ("feature", _) => Some(self.file.features.iter().any(|feature| feature == value)),
            (_, Target::Host | Target::Debug) => None,
            ("target_arch" | "target_feature", _) => Some(false),
            ("target_pointer_width", Target::Portable) => Some(value == "64"),
            ("target_pointer_width", Target::Halves) => Some(value == "32"),
            _ => None,
        }
    }
}
