//! What does not follow from the tables of keys and choices is written by hand for each row.

use gfgen_core::model::{Addition, Crate};
use gfgen_core::spec::{Group, Key, Multiplier};

const API: &str = include_str!("../../docs/generated-api.md");
const BUILDER: &str = include_str!("../src/spec.rs");
const REFERENCE: &str = include_str!("../../docs/spec.md");

/// The row of a Markdown table that has the key in its first column.
fn row(text: &str, key: Key) -> Option<&str> {
    let name = format!("`{}`", key.name());
    text.lines().find(|line| line.split('|').nth(1).is_some_and(|cell| cell.contains(&name)))
}

/// The row or the section that lists a key's choices.
fn choices_in_manual(key: Key) -> &'static str {
    let section =
        |page: &'static str, title| page.split_once(title).unwrap().1.split("\n#").next().unwrap();
    match key {
        Key::Mul => section(REFERENCE, "# Multipliers"),
        Key::Without => section(API, "# Leaving items out"),
        _ => row(REFERENCE, key).unwrap(),
    }
}

/// The builder's method for a key, with its docs.
fn method(key: Key) -> Option<&'static str> {
    let name = if key == Key::P { "new" } else { key.name() };
    BUILDER.split("\n\n").find(|item| item.contains(&format!("pub fn {name}(")))
}

#[test]
fn every_key_has_a_method_that_sets_it() {
    for &key in Key::ALL {
        let sets_it = method(key).is_some_and(|code| code.contains(&format!("(Key::{key:?}, ")));
        assert!(sets_it, "gfgen/src/spec.rs has no method for `{}`", key.name());
    }
}

#[test]
fn every_key_is_documented() {
    for &key in Key::ALL {
        assert!(row(REFERENCE, key).is_some(), "docs/spec.md has no row for `{}`", key.name());
    }
}

#[test]
fn every_choice_is_documented() {
    for (key, names) in [
        (Key::Mul, Multiplier::NAMES),
        (Key::Traits, Crate::NAMES),
        (Key::Without, Group::NAMES),
        (Key::With, Addition::NAMES),
    ] {
        for name in names {
            let quoted = format!("`{name}`");
            assert!(method(key).unwrap().contains(&quoted), "gfgen/src/spec.rs lacks {quoted}");
            assert!(choices_in_manual(key).contains(&quoted), "the manual lacks {quoted}");
            // The command adds the other two lists to their help.
            if matches!(key, Key::Mul | Key::Without) {
                assert!(key.help().contains(name), "the help of --{} lacks {quoted}", key.flag());
            }
        }
    }
}
