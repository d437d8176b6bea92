//! Which definitions the public items reach, and what they use from outside.

use super::definitions::{Definition, Scope};
use super::references::{self, Reference};
use super::runtime;
use crate::emit::{Item, LEVELS};
use crate::sorted;

/// The modules whose `pub` items are there for the rest of the generated code, not for the user.
fn is_helper(module: &str) -> bool {
    matches!(module, "arith" | "base" | "linear" | "native" | "tables") || LEVELS.contains(&module)
}

/// The modules of what `with` adds, which belong to the field's own type.
pub fn is_addition(module: &str) -> bool {
    module.starts_with("with_")
}

#[derive(Default)]
pub struct Reach {
    /// For each definition, whether it is used.
    pub is_live: Vec<bool>,
    /// The modules that use a name from further out.
    pub importers: Vec<Scope>,
    /// Pieces of the runtime, as a module and a name, in order.
    pub runtime: Vec<(String, String)>,
}

impl Definition<'_> {
    /// Whether the user can call it, or name it.
    pub fn is_exported(&self) -> bool {
        self.is_public && !self.scope.last().is_some_and(|module| is_helper(module))
    }

    fn references(&self) -> Vec<Reference> {
        match &self.item {
            Item::Code(code) | Item::Test(code) => references::of(code.clone()),
            Item::Array { entry: source, .. } | Item::Source { source, .. } => {
                references::of(source.parse().expect("gfgen writes valid tokens"))
            }
            _ => Vec::new(),
        }
    }
}

struct Search<'a> {
    all: &'a [Definition<'a>],
    /// The indices of the definitions with each name.
    named: sorted::Map<&'a str, Vec<usize>>,
    pending: Vec<usize>,
    found: Reach,
}

impl Reach {
    pub fn of(all: &[Definition]) -> Self {
        let mut search = Search {
            all,
            named: sorted::Map::default(),
            pending: Vec::new(),
            found: Self::default(),
        };
        search.found.is_live = vec![false; all.len()];
        for (index, definition) in all.iter().enumerate() {
            if let Some(name) = &definition.name {
                search.named.or_default(name).push(index);
            }
            if definition.name.is_none() || definition.is_exported() {
                search.pending.push(index);
            }
        }
        while let Some(index) = search.pending.pop() {
            if !std::mem::replace(&mut search.found.is_live[index], true) {
                let from = &all[index];
                from.references().into_iter().for_each(|reference| search.follow(from, reference));
            }
        }
        search.found
    }
}

impl Search<'_> {
    fn follow(&mut self, from: &Definition, reference: Reference) {
        let here = &from.scope[..];
        if reference.needs_prelude() {
            self.import(here, 0);
        }
        // Each type has a module of its own, which its `arith` is in too.
        let home = here
            .split_last()
            .filter(|(last, _)| is_helper(last) || is_addition(last))
            .map_or(here, |split| split.1);
        let is_own_member = |to: &Definition| match &from.owner {
            Some(_) => to.owner == from.owner,
            None => to.owner.is_some() && to.scope == home,
        };
        match reference {
            Reference::Bare(name) => {
                let is_at =
                    |depth: usize, to: &Definition| to.owner.is_none() && to.scope == here[..depth];
                let depth =
                    (0..=here.len()).rfind(|&depth| self.keep(&name, &|to| is_at(depth, to)));
                depth.into_iter().for_each(|depth| self.import(here, depth));
            }
            Reference::Path(head, name) if runtime::is_module(&head) => {
                self.import(here, 0);
                sorted::insert(&mut self.found.runtime, (head, name));
            }
            Reference::Path(head, name) if is_helper(&head) => {
                let parent = if head == "arith" { home } else { &[] };
                let scope = [parent, &[head.as_str()]].concat();
                assert!(
                    self.keep(&name, &|to| to.scope == scope),
                    "nothing defines {head}::{name}"
                );
                self.import(here, parent.len());
            }
            Reference::Path(head, name) if head == "Self" => {
                self.keep(&name, &is_own_member);
            }
            Reference::Path(head, name) => {
                self.keep(&name, &|to| to.owner.as_ref() == Some(&head));
            }
            // The type of any receiver but `self` is not known. It may be the field's own.
            Reference::Method { name, on_self } => {
                let is_outer_member = |to: &Definition| to.owner.is_some() && to.scope.is_empty();
                self.keep(&name, &|to| is_own_member(to) || !on_self && is_outer_member(to));
            }
        }
    }

    /// Keeps the definitions of `name` that `is_meant` accepts, and says whether there are any.
    fn keep(&mut self, name: &str, is_meant: &dyn Fn(&Definition) -> bool) -> bool {
        let before = self.pending.len();
        let candidates = self.named.get(name).into_iter().flatten();
        self.pending.extend(candidates.filter(|&&index| is_meant(&self.all[index])));
        self.pending.len() > before
    }

    /// Notes that `scope` uses a name of the module around it at this depth.
    fn import(&mut self, scope: &[&'static str], depth: usize) {
        for len in depth..scope.len() {
            sorted::insert(&mut self.found.importers, scope[..=len].to_vec());
        }
    }
}
