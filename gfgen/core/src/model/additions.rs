//! The key `with`.

use super::Definition;
use crate::error::Error;
use crate::notation::{Value, show};
use crate::sorted;
use crate::spec::Options;

/// Something to generate for the field.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Addition {
    Polynomials,
    Matrices,
    ReedSolomon,
    Erasure,
    Bitsliced,
}

const ADDITIONS: &[(&str, Addition)] = &[
    ("polynomials", Addition::Polynomials),
    ("matrices", Addition::Matrices),
    ("reed_solomon", Addition::ReedSolomon),
    ("erasure", Addition::Erasure),
    ("bitsliced", Addition::Bitsliced),
];

impl Addition {
    pub fn name(self) -> &'static str {
        ADDITIONS[self as usize].0
    }

    /// Why the field cannot have it.
    fn objection(self, definition: &Definition, options: &Options) -> Option<String> {
        let (field, name) = (&definition.field, show::field(&definition.field));
        match self {
            Self::ReedSolomon if definition.generator().is_none() => Some(format!(
                "needs a generator, and {name} has none; give `order_factors`, or `generator = assumed(…)`"
            )),
            Self::ReedSolomon if field.is_binary() && field.degree() == 1 => {
                Some("needs more than two elements; use a larger field".to_owned())
            }
            Self::Erasure if !field.is_binary() || !matches!(field.degree(), 8 | 16) => {
                Some(format!("is for GF(2^8) and GF(2^16), not {name}; use `reed_solomon`"))
            }
            Self::Erasure if options.tables == Some(false) => {
                Some("needs tables of logarithms; leave `tables = false` out".to_owned())
            }
            Self::Bitsliced if !field.is_binary() || field.degree() > 64 => {
                Some(format!("is for binary fields of up to 64 bits, not {name}; leave it out"))
            }
            _ => None,
        }
    }
}

/// Each addition, with the cargo feature that it depends on, if any.
pub type Additions = sorted::Map<Addition, Option<String>>;

pub fn read(
    values: &[Value],
    definition: &Definition,
    options: &Options,
) -> Result<Additions, Error> {
    let mut additions = Additions::default();
    for value in values {
        // Flags and cargo features have a hyphen, so users will write one here.
        let text = value.trimmed()?;
        let text = text.replacen('-', "_", usize::from(text.starts_with("reed-")));
        let call = value.part(&text).call(&["feature"])?;
        let addition = value.part(&call.path).choice("addition", ADDITIONS)?;
        if let Some(reason) = addition.objection(definition, options) {
            return Err(value.error(format!("`{}` {reason}", addition.name())));
        }
        if additions.insert(addition, call.feature()?).is_some() {
            return Err(value.error(format!("`{}` is listed twice; remove one", addition.name())));
        }
    }
    Ok(additions)
}
