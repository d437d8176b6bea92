//! The keys of a spec.

use crate::notation::{show, unknown_word};

/// A key, which is also a flag of `gfgen generate`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Key {
    P,
    N,
    Modulus,
    Generator,
    OrderFactors,
    TwoAdicRoot,
    Name,
    Vis,
    Doc,
    Mul,
    Tables,
    MulBy,
    ConstantTime,
    Simd,
    NormalBasis,
    Basis,
    DualBasis,
    Maps,
    Traits,
    SelfCheck,
    Kernels,
    Without,
    With,
}

const NAMES: &[(&str, Key)] = &[
    ("p", Key::P),
    ("n", Key::N),
    ("modulus", Key::Modulus),
    ("generator", Key::Generator),
    ("order_factors", Key::OrderFactors),
    ("two_adic_root", Key::TwoAdicRoot),
    ("name", Key::Name),
    ("vis", Key::Vis),
    ("doc", Key::Doc),
    ("mul", Key::Mul),
    ("tables", Key::Tables),
    ("mul_by", Key::MulBy),
    ("constant_time", Key::ConstantTime),
    ("simd", Key::Simd),
    ("normal_basis", Key::NormalBasis),
    ("basis", Key::Basis),
    ("dual_basis", Key::DualBasis),
    ("maps", Key::Maps),
    ("traits", Key::Traits),
    ("self_check", Key::SelfCheck),
    ("kernels", Key::Kernels),
    ("without", Key::Without),
    ("with", Key::With),
];

/// What other tools call the same things.
const SYNONYMS: &[(&str, &str)] = &[
    ("characteristic", "p"),
    ("prime", "p"),
    ("degree", "n"),
    ("m", "n"),
    ("poly", "modulus"),
    ("polynomial", "modulus"),
    ("irreducible_poly", "modulus"),
    ("primitive_element", "generator"),
];

impl Key {
    /// The key with this name, or a message that offers the nearest.
    pub fn parse(name: &str) -> Result<Self, String> {
        Self::parse_among(name, &[])
    }

    /// As [`Self::parse`], where a misspelling may also have meant one of `others`.
    pub fn parse_among(name: &str, others: &[&str]) -> Result<Self, String> {
        if let Some((_, key)) = NAMES.iter().find(|(known, _)| *known == name) {
            return Ok(*key);
        }
        let name = &show::excerpt(name);
        Err(
            match SYNONYMS
                .iter()
                .find(|(synonym, _)| strsim::osa_distance(synonym, name) <= synonym.len() / 5)
            {
                Some((_, ours)) => format!("unknown key `{name}`; did you mean `{ours}`?"),
                None => unknown_word(
                    "key",
                    name,
                    NAMES.iter().map(|(name, _)| *name).chain(others.iter().copied()),
                ),
            },
        )
    }

    pub fn name(self) -> &'static str {
        NAMES[self as usize].0
    }

    /// Its flag, without the dashes in front.
    pub fn flag(self) -> String {
        if self == Self::Maps { "map".to_owned() } else { self.name().replace('_', "-") }
    }

    pub fn is_list(self) -> bool {
        matches!(
            self,
            Self::OrderFactors
                | Self::MulBy
                | Self::Basis
                | Self::Maps
                | Self::Traits
                | Self::Without
                | Self::With
        )
    }
}
