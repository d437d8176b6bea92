//! Expands the runtime's macros that define public items, for a macro's expansion.
//!
//! rustc spares the output of another crate's macro most lints, but not that of a `macro_rules!` inside it. So
//! a call that stayed there would break a crate that forbids `unreachable_pub`.

use std::borrow::Cow;

use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};

use crate::library::public_macro;

/// A parameter of a macro, with the tokens that a call gives it.
struct Argument {
    name: String,
    tokens: Vec<TokenTree>,
}

/// The code, with each call `module::name!(…);` of such a macro replaced by its body.
pub fn expand(code: TokenStream) -> TokenStream {
    substitute(code, &[])
}

/// A module of the runtime, with `_` before the name of each macro that it exports, and the old name as an alias.
/// Rust 1.89 would otherwise warn of each macro that is left with no call.
pub fn spare_unused(source: &str) -> Cow<'_, str> {
    let mut spared = Cow::Borrowed(source);
    for rest in source.split("macro_rules! ").skip(1) {
        let name = &rest[..rest.find(' ').expect("a macro has a body")];
        let export = format!("pub(crate) use {name};");
        if source.contains(&export) && !has_bare_call(source, name) {
            let renamed =
                spared.replace(&format!("macro_rules! {name} "), &format!("macro_rules! _{name} "));
            spared = renamed.replace(&export, &format!("pub(crate) use _{name} as {name};")).into();
        }
    }
    spared
}

/// A call with no path would reach a user's macro of that name before the alias.
fn has_bare_call(source: &str, name: &str) -> bool {
    source.match_indices(&format!("{name}!")).any(|(start, _)| !source[..start].ends_with("::"))
}

fn substitute(code: TokenStream, arguments: &[Argument]) -> TokenStream {
    let mut trees = Vec::new();
    let mut given = code.into_iter();
    while let Some(tree) = given.next() {
        match &tree {
            TokenTree::Punct(sign) if sign.as_char() == '$' => {
                let name = given.next().expect("a parameter has a name").to_string();
                let argument = arguments.iter().find(|argument| argument.name == name);
                trees.extend_from_slice(&argument.expect("the macro has this parameter").tokens);
            }
            TokenTree::Group(group) => {
                let inside = substitute(group.stream(), arguments);
                trees.push(Group::new(group.delimiter(), inside).into());
            }
            TokenTree::Punct(sign) if sign.as_char() == ';' => match expand_last_call(&trees) {
                Some(body) => {
                    trees.truncate(trees.len() - TREES_IN_A_CALL);
                    trees.extend(body);
                }
                None => trees.push(tree),
            },
            _ => trees.push(tree),
        }
    }
    trees.into_iter().collect()
}

/// The module, two colons, the name, `!` and the arguments.
const TREES_IN_A_CALL: usize = 6;

/// The body of the macro whose call the trees end with, if it is one to expand.
fn expand_last_call(trees: &[TokenTree]) -> Option<TokenStream> {
    let [TokenTree::Ident(module), _, _, TokenTree::Ident(name), bang, TokenTree::Group(given)] =
        trees.last_chunk::<TREES_IN_A_CALL>()?
    else {
        return None;
    };
    if !is_sign(bang, '!') {
        return None;
    }
    let definition = public_macro(&module.to_string(), &name.to_string())?;
    let definition: TokenStream = definition.parse().expect("the runtime is valid Rust");
    let Some(TokenTree::Group(rule)) = definition.into_iter().last() else { return None };
    let rule: Vec<TokenTree> = rule.stream().into_iter().collect();
    let [TokenTree::Group(pattern), _, _, TokenTree::Group(body), _] = &rule[..] else {
        panic!("{module}::{name} must have one rule");
    };
    Some(substitute(body.stream(), &bind(pattern.stream(), given.stream())))
}

/// Matches a pattern with no repetition. A fragment that is no `ident` reaches to the next comma.
fn bind(pattern: TokenStream, given: TokenStream) -> Vec<Argument> {
    let given: Vec<TokenTree> = given.into_iter().collect();
    let mut rest = &given[..];
    let mut pattern = pattern.into_iter();
    let mut arguments = Vec::new();
    while let Some(tree) = pattern.next() {
        if !is_sign(&tree, '$') {
            rest = &rest[1..];
            continue;
        }
        let name = pattern.next().expect("a parameter has a name").to_string();
        let kind = pattern.nth(1).expect("a parameter has a kind").to_string();
        let mut len = 1;
        while kind != "ident" && len < rest.len() && !is_sign(&rest[len], ',') {
            len += 1;
        }
        let mut tokens = rest[..len].to_vec();
        rest = &rest[len..];
        if kind == "expr" && len > 1 {
            tokens = vec![Group::new(Delimiter::Parenthesis, tokens.into_iter().collect()).into()];
        }
        arguments.push(Argument { name, tokens });
    }
    arguments
}

fn is_sign(tree: &TokenTree, sign: char) -> bool {
    matches!(tree, TokenTree::Punct(punct) if punct.as_char() == sign)
}
