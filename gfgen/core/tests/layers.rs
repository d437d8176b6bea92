//! Each layer of the library uses only those before it.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

use proc_macro2::{TokenStream, TokenTree};

const LAYERS: [&str; 7] = ["runtime", "algebra", "notation", "spec", "model", "plan", "emit"];

/// Adds the top-level modules that the tokens of a module at this depth name: after `crate::`, or
/// after enough `super::`, alone or in braces.
fn roots(tokens: TokenStream, depth: usize, found: &mut BTreeSet<String>) {
    let (mut supers, mut is_at_root) = (0, false);
    for token in tokens {
        match token {
            TokenTree::Punct(colon) if colon.as_char() == ':' => continue,
            TokenTree::Ident(name) if name == "crate" || name == "super" => {
                supers += 1;
                is_at_root = name == "crate" || supers == depth;
                continue;
            }
            TokenTree::Ident(name) if is_at_root => found.extend([name.to_string()]),
            TokenTree::Group(list) if is_at_root => {
                let items: Vec<TokenTree> = list.stream().into_iter().collect();
                let items = items.split(|token| token.to_string() == ",");
                found.extend(items.filter_map(|item| item.first().map(ToString::to_string)));
            }
            TokenTree::Group(group) => roots(group.stream(), depth, found),
            _ => {}
        }
        (supers, is_at_root) = (0, false);
    }
}

fn roots_in_folder(folder: &Path, depth: usize, found: &mut BTreeSet<String>) {
    for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        if path.is_dir() {
            roots_in_folder(&path, depth + 1, found);
        } else if path.extension().is_some_and(|extension| extension == "rs") {
            let depth = depth + usize::from(!path.ends_with("mod.rs"));
            roots(fs::read_to_string(path).unwrap().parse().unwrap(), depth, found);
        }
    }
}

#[test]
fn every_way_to_name_a_layer_is_seen() {
    let code = "use crate::{a, b::{x, y}}; use super::super::c::z; use super::near;
        fn f() { crate::d::g(); } // crate::comment";
    let mut found = BTreeSet::new();
    roots(code.parse().unwrap(), 2, &mut found);
    assert!(found.iter().eq(["a", "b", "c", "d"]));
}

#[test]
fn layers_point_one_way() {
    for (i, layer) in LAYERS.iter().enumerate() {
        let mut found = BTreeSet::new();
        roots_in_folder(
            &Path::new(env!("CARGO_MANIFEST_DIR")).join("src").join(layer),
            1,
            &mut found,
        );
        assert_eq!(LAYERS[i + 1..].iter().find(|later| found.contains(**later)), None, "{layer}");
        assert!(i == 0 || LAYERS[..i].iter().any(|earlier| found.contains(*earlier)), "{layer}");
    }
}
