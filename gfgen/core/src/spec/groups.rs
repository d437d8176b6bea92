//! The key `without`.

use crate::error::Error;
use crate::notation::Value;
use crate::sorted;

/// Items that can be left out together.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Group {
    Slices,
    Bytes,
    Text,
    Const,
    Roots,
    Conjugates,
    Extras,
    /// Every other group, and the public tables unless `tables` asks for them.
    All,
}

const GROUPS: &[(&str, Group)] = &[
    ("slices", Group::Slices),
    ("bytes", Group::Bytes),
    ("text", Group::Text),
    ("const", Group::Const),
    ("roots", Group::Roots),
    ("conjugates", Group::Conjugates),
    ("extras", Group::Extras),
    ("all", Group::All),
];

impl Group {
    pub fn name(self) -> &'static str {
        GROUPS[self as usize].0
    }
}

/// The groups that are listed. `all` stands alone.
pub(super) fn read(values: &[Value]) -> Result<Vec<Group>, Error> {
    let mut groups = Vec::new();
    for value in values {
        if value.trimmed()? == "tables" {
            return Err(value.error("the tables have a key of their own; set `tables = false`"));
        }
        sorted::insert(&mut groups, value.choice("group", GROUPS)?);
    }
    Ok(if groups.contains(&Group::All) { Vec::from([Group::All]) } else { groups })
}
