//! What the compiler does not keep of the layers: their order inside gfgen-core, and that no modules form a circle.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

use proc_macro2::{TokenStream, TokenTree};

const LAYERS: [&str; 4] = ["algebra", "notation", "spec", "model"];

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

/// The text of each Rust file at or under `path`, with the depth of its module.
fn sources(path: &Path, depth: usize) -> Vec<(String, usize)> {
    if !path.is_dir() {
        let is_rust = path.extension().is_some_and(|extension| extension == "rs");
        return Vec::from_iter(is_rust.then(|| (fs::read_to_string(path).unwrap(), depth)));
    }
    let paths = fs::read_dir(path).unwrap().map(|entry| entry.unwrap().path());
    paths.flat_map(|path| sources(&path, depth + usize::from(!path.ends_with("mod.rs")))).collect()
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
        for (source, depth) in
            sources(&Path::new(env!("CARGO_MANIFEST_DIR")).join("core/src").join(layer), 1)
        {
            roots(source.parse().unwrap(), depth, &mut found);
        }
        assert_eq!(LAYERS[i + 1..].iter().find(|later| found.contains(**later)), None, "{layer}");
        assert!(i == 0 || LAYERS[..i].iter().any(|earlier| found.contains(*earlier)), "{layer}");
    }
}

/// The modules that each module of a layer names. One that is a folder counts as one.
fn imports(layer: &Path) -> BTreeMap<String, BTreeSet<String>> {
    let prefix = match layer.file_name().unwrap().to_str().unwrap() {
        "src" => "crate::".to_owned(),
        name => format!("crate::{name}::"),
    };
    let mut imports = BTreeMap::new();
    for module in fs::read_dir(layer).unwrap().map(|entry| entry.unwrap().path()) {
        let mut found = BTreeSet::new();
        for (source, depth) in sources(&module, 1) {
            // With the layer as the root, the other layers are far away.
            let source = source
                .replace(&prefix, "ROOT::")
                .replace("crate::", "far::")
                .replace("ROOT::", "crate::");
            roots(source.parse().unwrap(), depth, &mut found);
        }
        let name = module.file_stem().unwrap().to_str().unwrap().to_owned();
        found.remove(&name);
        imports.insert(name, found);
    }
    imports
}

#[test]
fn modules_form_no_circle() {
    for layer in ["core/src/model", "planner/src", "emit/src", "link/src", "src/cli"] {
        let mut left = imports(&Path::new(env!("CARGO_MANIFEST_DIR")).join(layer));
        assert!(left.values().flatten().any(|name| left.contains_key(name)), "{layer}");
        while let Some(leaf) =
            left.keys().find(|name| left[*name].iter().all(|used| !left.contains_key(used)))
        {
            left.remove(&leaf.clone());
        }
        assert!(left.is_empty(), "{layer}: {:?}", left.keys());
    }
}

#[test]
fn the_checker_shares_nothing_with_the_emitter() {
    let manifest = include_str!("../verify/Cargo.toml");
    let own: Vec<&str> = manifest.lines().filter(|line| line.starts_with("gfgen")).collect();
    assert_eq!(own, ["gfgen-core.workspace = true"]);
}
