//! The `traits` key.

use crate::error::Error;
use crate::notation::Value;
use crate::sorted;
use crate::spec::Options;

/// A crate whose traits can be implemented.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Crate {
    Serde,
    Rand,
    NumTraits,
    Bytemuck,
    Zeroize,
    Subtle,
    Ff,
}

const CRATES: &[(&str, Crate)] = &[
    ("serde", Crate::Serde),
    ("rand", Crate::Rand),
    ("num_traits", Crate::NumTraits),
    ("bytemuck", Crate::Bytemuck),
    ("zeroize", Crate::Zeroize),
    ("subtle", Crate::Subtle),
    ("ff", Crate::Ff),
];

impl Crate {
    pub fn name(self) -> &'static str {
        CRATES[self as usize].0
    }
}

/// Each crate, with the cargo feature that its traits depend on, if any.
pub type Traits = sorted::Map<Crate, Option<String>>;

pub fn read(values: &[Value], options: &Options) -> Result<Traits, Error> {
    let mut traits = Traits::default();
    for value in values {
        // The crate is num-traits, and its path num_traits.
        let call = value
            .part(&value.trimmed()?.replacen(
                "num-traits",
                "num_traits",
                usize::from(value.trimmed()?.starts_with("num-")),
            ))
            .call(&["feature"])?;
        let name = value.part(&call.path).choice("crate", CRATES)?;
        if name == Crate::Bytemuck && !options.simd {
            return Err(value.error(
                "bytemuck's traits need `unsafe`, which `simd = false` forbids; leave one out",
            ));
        }
        if traits.insert(name, call.feature()?).is_some() {
            return Err(value.error(format!("`{}` is listed twice; remove one", call.path)));
        }
    }
    Ok(traits)
}
