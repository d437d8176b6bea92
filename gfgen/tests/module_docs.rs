//! The table in each module of gf-tables names the types that the manifest gives it, each beside its feature.

#![cfg(feature = "cli")]

use std::fs;

const FOLDER: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../gf-tables/src");
const MANIFEST: &str = include_str!("../../gf-tables/gfgen.toml");
const CARGO: &str = include_str!("../../gf-tables/Cargo.toml");

/// Each addition that has a type, and the end of that type's name.
const ADDITIONS: [(&str, &str); 5] = [
    ("reed_solomon", "ReedSolomon"),
    ("erasure", "Erasure"),
    ("bch", "Bch"),
    ("ntt", "Ntt"),
    ("fixed_ntt", "FixedNtt"),
];

/// The types that an addition gives to the fields whose files a module exports whole.
fn types(module: &str, addition: &str, suffix: &str) -> Vec<String> {
    let mut types = Vec::new();
    for field in MANIFEST.split("[[field]]").skip(1) {
        let value = |key: &str| field.split_once(key).unwrap().1.split(['"', '.']).next().unwrap();
        let export = format!("crate::generated::{}::*", value("out = \"src/generated/"));
        if module.contains(&export) && field.contains(&format!("\"{addition}(")) {
            types.push(format!("`{}{suffix}`", value("name = \"")));
        }
    }
    types
}

#[test]
fn each_module_lists_its_features() {
    let defaults = CARGO.lines().find(|line| line.starts_with("default = ")).unwrap();
    let lib = fs::read_to_string(format!("{FOLDER}/lib.rs")).unwrap();
    let mut type_count = 0;
    for name in lib.lines().filter_map(|line| line.strip_prefix("pub mod ")?.strip_suffix(';')) {
        if matches!(name, "codes" | "manual") {
            continue;
        }
        let module = fs::read_to_string(format!("{FOLDER}/{name}.rs")).unwrap();
        assert!(module.contains("//! ```"), "{name} has no example");
        let note = if defaults.contains(&format!("\"{name}\"")) { ", on by default" } else { "" };
        assert!(
            module.contains(&format!("| `{name}`{note} | this module")),
            "{name} lacks its row"
        );
        for (addition, suffix) in ADDITIONS {
            let row =
                module.lines().find(|line| line.starts_with(&format!("//! | `{addition}` |")));
            let expected = types(&module, addition, suffix);
            assert_eq!(row.is_some(), !expected.is_empty(), "{name}, the row of {addition}");
            for type_name in expected {
                assert!(row.unwrap().contains(&type_name), "{name} does not list {type_name}");
                type_count += 1;
            }
        }
    }
    assert!(type_count > 50);
}
