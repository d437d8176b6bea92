//! Checks the references that gfgen-emit marks in its templates against those that syn finds.
//!
//! A missing mark can go unseen in compiled code for as long as some other item keeps the same helper.

#![cfg(feature = "cli")]

#[allow(dead_code, reason = "the index uses the rest")]
#[path = "../link/tests/index/mentions.rs"]
mod mentions;
mod support;

use std::collections::BTreeSet;

use gfgen_core::model::Model;
use gfgen_core::spec::{Key, Spec};
use gfgen_emit::Form;
use gfgen_link::{Body, Item, Reference, Role, Visibility};
use mentions::Mentions;

/// The heads of paths that are always in scope.
const BUILT_IN: &str = "core fmt char str u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize";

#[derive(Clone, Copy)]
struct Module<'a> {
    items: &'a [Item],
    is_helper: bool,
}

impl Module<'_> {
    /// Whether the linker drops an item of this module when nothing refers to it.
    fn may_drop(self, item: &Item) -> bool {
        let is_own_type = matches!(item.body, Body::Code { role: Role::ModuleType, .. });
        let is_exported = item.visibility == Visibility::Public && !self.is_helper;
        !is_own_type && (!is_exported || item.group.is_some())
    }

    fn named(&self, name: &str) -> Option<&Item> {
        self.items.iter().find(|item| item.name.as_deref() == Some(name))
    }

    fn may_drop_member(self, name: &str) -> bool {
        self.items.iter().any(|item| {
            let Body::Impl { members, .. } = &item.body else { return false };
            let members = Module { items: members, ..self };
            members.named(name).is_some_and(|member| self.may_drop(member))
        })
    }
}

/// What an item names with no mark, although it needs one. `scope` ends with the item's module.
fn unmarked(item: &Item, scope: &[Module]) -> Vec<String> {
    let Body::Code { attributes, definition, .. } = &item.body else { return Vec::new() };
    let file: syn::File = syn::parse2(quote::quote!(#attributes #definition)).unwrap();
    let has = |reference: Reference| item.references.contains(&reference);
    let mut missing = Vec::new();
    for mentions in file.items.iter().map(Mentions::of) {
        let mut members = mentions.methods.clone();
        for path in &mentions.paths {
            let head = &path[0];
            if head == "Self" {
                members.extend(path.get(1).cloned());
            }
            let owner = scope.iter().rev().find(|module| module.named(head).is_some());
            let needs_mark = match owner {
                Some(module) => module.may_drop(module.named(head).unwrap()),
                None => {
                    let is_module = path.len() > 1 && head.starts_with(char::is_lowercase);
                    let is_in_other_field = path.iter().any(|name| name.starts_with("gfgen_"));
                    is_module && !is_in_other_field && !BUILT_IN.split(' ').any(|name| name == head)
                }
            };
            let is_marked = has(Reference::Item(head.clone()))
                || path.len() > 1
                    && has(Reference::Path { head: head.clone(), name: path[1].clone() });
            if needs_mark && !is_marked && item.name.as_ref() != Some(head) {
                missing.push(path.join("::"));
            }
        }
        for name in members {
            let is_marked =
                has(Reference::Member(name.clone())) || has(Reference::OuterMember(name.clone()));
            let module = scope[scope.len() - 1];
            if module.may_drop_member(&name) && !is_marked && item.name.as_ref() != Some(&name) {
                missing.push(format!(".{name}"));
            }
        }
    }
    missing
}

fn check<'a>(items: &'a [Item], scope: &mut Vec<Module<'a>>, missing: &mut BTreeSet<String>) {
    for item in items {
        match &item.body {
            Body::Module { items, is_helper, .. } => {
                scope.push(Module { items, is_helper: *is_helper });
                check(items, scope, missing);
                scope.pop();
            }
            Body::Impl { members, .. } => check(members, scope, missing),
            _ => {
                for name in unmarked(item, scope) {
                    missing
                        .insert(format!("{name} in {}", item.name.as_deref().unwrap_or("an impl")));
                }
            }
        }
    }
}

fn missing_marks(items: &[Item]) -> BTreeSet<String> {
    let mut missing = BTreeSet::new();
    check(items, &mut vec![Module { items, is_helper: false }], &mut missing);
    missing
}

fn items_of(flags: &str) -> Vec<Item> {
    let mut spec = Spec::default();
    for flag in flags.split("--").skip(1) {
        let words = support::words(flag);
        let key = Key::parse(&words[0].replace('-', "_")).unwrap();
        spec = spec.with(key, [words.get(1).map_or("true", String::as_str)]);
    }
    let plan = gfgen_planner::plan(&Model::prove(&spec).unwrap());
    gfgen_emit::program(&plan, Form::File).items
}

#[test]
fn every_reference_is_marked() {
    let mut missing = BTreeSet::new();
    let mut count = 0;
    for line in include_str!("emitted.txt").lines() {
        if let Some((_, flags)) = line.split_once(" generate --p ") {
            missing.extend(missing_marks(&items_of(
                &format!("--p {flags}").replace("--map ", "--maps "),
            )));
            count += 1;
        }
    }
    assert!(count > 30 && missing.is_empty(), "{missing:#?}");
}

#[test]
fn a_mark_that_is_taken_away_is_missed() {
    fn forget(items: &mut [Item]) {
        for item in items {
            item.references.clear();
            if let Body::Module { items, .. } | Body::Impl { members: items, .. } = &mut item.body {
                forget(items);
            }
        }
    }
    let mut items = items_of("--p 2^255-19");
    forget(&mut items);
    let missing = missing_marks(&items);
    for kind in ["arith::mul in ", "limbs::", ".pow_limbs in "] {
        assert!(missing.iter().any(|line| line.starts_with(kind)), "{kind} {missing:#?}");
    }
}
