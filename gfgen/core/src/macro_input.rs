//! The one call that `gf_field!` makes.

use proc_macro2::TokenStream;

use crate::model::{self, Model};
use crate::plan::Plan;
use crate::spec::{Key, Spec};
use crate::{emit, link};

/// `key = value`, or `key = [items]`.
pub struct Entry {
    /// As written.
    pub key: String,
    /// The text of the value, or of each item.
    pub items: Vec<String>,
}

/// The part of an entry that is at fault.
#[derive(Clone, Copy)]
pub enum Part {
    /// Its key.
    Key,
    /// Its whole value.
    Value,
    /// This item of its list.
    Item(usize),
}

/// An error, with what is needed to report it once and in the right place.
pub struct Failure {
    /// Names the cause and a remedy.
    pub message: String,
    /// The index of the entry at fault, and the part of it.
    pub place: Option<(usize, Part)>,
    /// The name that the type would have had, if that can be told.
    pub name: Option<String>,
}

/// What a call expands to.
pub struct Expansion {
    /// The items of the field.
    pub items: TokenStream,
    /// Messages, each with the index of the entry that it is about.
    pub warnings: Vec<(Option<usize>, String)>,
}

/// The items of a field.
///
/// # Errors
///
/// If a key is unknown or repeated, or if the values do not define a field.
pub fn expand(entries: &[Entry]) -> Result<Expansion, Failure> {
    let mut spec = Spec::default();
    let mut refusal = None;
    for (i, entry) in entries.iter().enumerate() {
        let is_repeated = entries[..i].iter().any(|earlier| earlier.key == entry.key);
        let problem = match Key::parse(&entry.key) {
            Ok(_) if is_repeated => format!("the key `{}` is given twice; remove one", entry.key),
            Ok(key) => {
                spec = spec.with_items(key, &entry.items);
                continue;
            }
            Err(message) => message,
        };
        refusal.get_or_insert((problem, Some((i, Part::Key))));
    }
    let (message, place) = match refusal.map_or_else(|| Ok(Model::prove(&spec)), Err) {
        Ok(Ok(model)) => {
            let place = |key: Key| entries.iter().position(|entry| entry.key == key.name());
            let warnings =
                model.warnings().into_iter().map(|warning| (place(warning.key), warning.message));
            // A stored file of kernels may be of an older release, so a macro always brings its own.
            let plan = Plan::new(&model);
            let linked = link::link(emit::module(&plan), None);
            return Ok(Expansion {
                items: link::expansion::render(linked, model.options.simd),
                warnings: warnings.collect(),
            });
        }
        Ok(Err(error)) => {
            let entry = entries.iter().position(|entry| Some(&*entry.key) == error.key());
            let in_list = error.key().is_some_and(|key| Key::parse(key).is_ok_and(Key::is_list));
            let item = error.place.filter(|_| in_list).map(|place| Part::Item(place.item));
            (error.message, entry.map(|entry| (entry, item.unwrap_or(Part::Value))))
        }
        Err(refusal) => refusal,
    };
    Err(Failure { message, place, name: model::intended_name(&spec) })
}
