//! Checks `mul`, `tables` and `constant_time` against the field and each other, and settles `auto`.

use super::is_small;
use crate::algebra::{Field, Natural};
use crate::error::Error;
use crate::notation::{limits, show};
use crate::spec::{Key, Multiplier, Options, Spec};

#[derive(Clone, Copy, Debug)]
pub struct Strategy {
    /// `None` is integer multiplication, with the reduction that suits an odd p.
    pub multiplier: Option<Multiplier>,
    /// Whether `EXP`, `LOG` and `INV` are public.
    pub public_tables: bool,
}

impl Strategy {
    pub fn choose(spec: &Spec, options: &Options, field: &Field) -> Result<Self, Error> {
        let small = is_small(field);
        if let Some(value) = spec.get(Key::Tables)
            && options.tables == Some(true)
            && !small
        {
            return Err(value.error(format!(
                "tables need a field of at most {} elements, and {} is larger; leave `tables` out",
                limits::TABLE_ORDER,
                show::field(field)
            )));
        }
        let public_tables = options.tables.unwrap_or(small && !options.constant_time);
        if let (Some(value), Some(multiplier)) = (spec.get(Key::Mul), options.mul)
            && let Some(reason) = objection(multiplier, options, field)
        {
            return Err(value.error(format!("`{}` {reason}; use `auto`", multiplier.name())));
        }
        let may_look_up = public_tables && !options.constant_time;
        Ok(Self { multiplier: options.mul.or_else(|| fastest(field, may_look_up)), public_tables })
    }

    pub fn looks_up(self) -> bool {
        matches!(self.multiplier, Some(Multiplier::Table | Multiplier::Log))
    }

    pub fn needs_logarithms(self) -> bool {
        self.public_tables || self.looks_up()
    }
}

/// Why a multiplier cannot serve.
fn objection(multiplier: Multiplier, options: &Options, field: &Field) -> Option<String> {
    use Multiplier::{Clmul, Comb, Log, MontgomeryBitwise, Table, WindowComb};
    let name = show::field(field);
    let at_most =
        |limit| format!("needs a field of at most {limit} elements, and {name} is larger");
    Some(match multiplier {
        Table | Log | WindowComb if options.constant_time => {
            "indexes a table by its operands, which `constant_time` forbids".to_owned()
        }
        Table if field.order() > Natural::from(limits::CAYLEY_ORDER) => {
            at_most(limits::CAYLEY_ORDER)
        }
        Log if !is_small(field) => at_most(limits::TABLE_ORDER),
        Comb | WindowComb | Clmul | MontgomeryBitwise if !field.is_binary() => {
            format!("is for binary fields, and {name} is not one")
        }
        _ => return None,
    })
}

/// The measurements behind this are in docs/performance.md.
fn fastest(field: &Field, may_look_up: bool) -> Option<Multiplier> {
    match (field.is_binary(), field.degree()) {
        (true, 1) => Some(Multiplier::ShiftAdd),
        (false, 1) => None,
        // Up to here the table of all products takes at most 4 KiB.
        _ if may_look_up && field.order() <= Natural::from(64u8) => Some(Multiplier::Table),
        _ if may_look_up => Some(Multiplier::Log),
        (true, ..=8) => Some(Multiplier::ShiftAdd),
        (true, _) => Some(Multiplier::Clmul),
        (false, _) => None,
    }
}
