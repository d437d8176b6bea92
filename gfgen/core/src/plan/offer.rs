//! Which groups of items are public: those that `without` leaves, and those that other keys ask for.

use super::Int;
use crate::model::{Crate, Model};
use crate::spec::Group;

impl super::Plan<'_> {
    pub fn offers(&self, group: Group) -> bool {
        // serde writes a long encoding as text.
        let is_needed = group == Group::Text
            && self.model.traits.contains_key(&Crate::Serde)
            && Int::encoding(self.model.field()).bits > 64;
        is_needed || !is_left_out(self.model, group)
    }

    /// Whether the type has `mul_bytes` and the like, and with them the type `Prepared<Name>`.
    pub fn has_byte_methods(&self) -> bool {
        self.offers(Group::Bytes) && self.bytes.is_some_and(|bytes| bytes.fills_bytes)
    }
}

pub(super) fn is_left_out(model: &Model, group: Group) -> bool {
    [group, Group::All].iter().any(|group| model.options.without.contains(group))
}
