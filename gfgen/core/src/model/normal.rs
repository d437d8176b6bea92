//! The `normal_basis` key. Users store coordinates, so what each choice gives never changes.

use super::Definition;
use crate::algebra::normal::gaussian::{self, Obstacle, Periods};
use crate::algebra::normal::{self, NormalBasis};
use crate::algebra::{Element, Field, Natural, integer};
use crate::error::Error;
use crate::notation::{Value, show};
use crate::spec::NormalChoice;

/// `auto` tries every basis of a field of up to this many elements.
const EXHAUSTIVE_ORDER: u32 = 1 << 20;

/// A basis that was not built as a Gaussian one is compared with the types up to this.
const RECOGNISED_TYPES: usize = 64;

pub struct Normal {
    pub basis: NormalBasis,
    pub gaussian_type: Option<usize>,
    /// Whether it was built from the periods of that type, rather than recognised.
    pub is_constructed: bool,
}

impl Normal {
    pub fn prove(value: &Value, definition: &Definition) -> Result<Self, Error> {
        let field = &definition.field;
        let from_periods = |periods: Periods| {
            let element = periods.element(field).ok_or_else(|| value.error(TOO_LONG))?;
            Ok::<_, Error>((element, Some(periods.kind())))
        };
        let (element, kind) = match value.normal_choice()? {
            NormalChoice::Element => (value.element(definition.notation())?, None),
            NormalChoice::Auto if field.degree() == 1 => (field.one(), None),
            NormalChoice::Auto if field.order() <= Natural::from(EXHAUSTIVE_ORDER) => {
                let generator = definition.generator().expect("a small q − 1 is factored");
                (normal::sparsest_normal_element(field, generator), None)
            }
            NormalChoice::Auto => match Periods::lowest(field) {
                Some(periods) => from_periods(periods)?,
                None => (normal::first_normal_element(field), None),
            },
            NormalChoice::Optimal => {
                from_periods(optimal(field).map_err(|message| value.error(message))?)?
            }
            NormalChoice::Gaussian(kind) => {
                from_periods(periods(field, kind).map_err(|message| value.error(message))?)?
            }
        };
        let basis = NormalBasis::new(field, &element)
            .map_err(|rank| value.error(not_normal(field, &element, rank)))?;
        let matches = |kind: &usize| {
            Periods::new(field, *kind)
                .is_ok_and(|periods| periods.table(field.below().flat()) == basis.table)
        };
        Ok(Self {
            is_constructed: kind.is_some(),
            gaussian_type: kind.or_else(|| (1..=RECOGNISED_TYPES).find(matches)),
            basis,
        })
    }
}

const TOO_LONG: &str = "finding the Gauss period in this field takes more work than the limit; give a normal element instead";

fn not_normal(field: &Field, element: &Element, rank: usize) -> String {
    format!(
        "{} is not normal: its {} conjugates span only {rank} dimensions; try {}, or `auto`",
        show::element_in_full(field, element),
        field.relative_degree(),
        show::excerpt(&show::element(field.flat(), &normal::first_normal_element(field))),
    )
}

/// Which condition on the type fails.
fn condition(field: &Field, kind: usize, obstacle: &Obstacle) -> String {
    let (n, q) = (field.relative_degree(), show::excerpt(&field.below().order().to_string()));
    let r = n * kind + 1;
    match obstacle {
        Obstacle::Composite => format!("{kind}*{n} + 1 = {r} is not prime"),
        Obstacle::Characteristic => format!("the prime {r} that it needs is the characteristic"),
        Obstacle::Order(order) => {
            format!("{q} has order {order} modulo {r}, and {}/{order} is not coprime to {n}", r - 1)
        }
    }
}

/// What to ask for instead.
fn remedy(field: &Field) -> String {
    Periods::lowest(field)
        .map_or("use `auto`".to_owned(), |periods| format!("try gaussian({})", periods.kind()))
}

fn periods(field: &Field, kind: Option<usize>) -> Result<Periods, String> {
    let (name, n, m) = (show::field(field), field.relative_degree(), field.below().degree());
    if !gaussian::can_exist(field) {
        let p = field.characteristic();
        let reason = match integer::gcd(&m.into(), &n.into()) == Natural::ONE {
            true => format!(
                "{} divides its degree {n}",
                if integer::low_word(&p) % 4 == 1 { p * 2u8 } else { p * 4u8 }
            ),
            false => format!("its degree {n} is not coprime to the degree {m} of the level below"),
        };
        return Err(format!("{name} has no Gaussian normal basis, since {reason}; use `auto`"));
    }
    let Some(kind) = kind else {
        return Periods::lowest(field)
            .ok_or(format!("{name} has no Gaussian normal basis of a low type; use `auto`"));
    };
    Periods::new(field, kind).map_err(|obstacle| {
        format!(
            "{name} has no Gaussian normal basis of type {kind}: {}; {}",
            condition(field, kind, &obstacle),
            remedy(field)
        )
    })
}

fn optimal(field: &Field) -> Result<Periods, String> {
    Periods::new(field, 1).or_else(|first| {
        let second = match field.is_binary().then(|| Periods::new(field, 2)) {
            Some(Ok(periods)) => return Ok(periods),
            Some(Err(obstacle)) => condition(field, 2, &obstacle),
            None => "p is not 2".to_owned(),
        };
        Err(format!(
            "{} has no optimal normal basis: for type I, {}; for type II, {second}; {}",
            show::field(field),
            condition(field, 1, &first),
            remedy(field),
        ))
    })
}
