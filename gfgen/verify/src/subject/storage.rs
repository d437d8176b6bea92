//! The form in which a type stores its elements.
//!
//! The header does not say, so it is guessed from a few calls of the type's own conversions. The guess is not trusted:
//! every claim is stated in it, those about the conversions too, so they cannot all hold of a wrong one.

use gfgen_core::algebra::{Matrix, Natural};

use super::operations::{Content, Place, Probe, Subject, Type};
use super::space::Space;
use super::statement::Statement;
use crate::shape::Shape;

/// Calls the probe with this number on some words, each time for one operand.
pub type Caller<'a> = &'a dyn Fn(usize, &Shape, &Shape, &[Vec<u128>]) -> Option<Vec<Vec<u128>>>;

/// The space of each type.
pub struct Storage {
    spaces: Vec<Space>,
    /// Whether a space is only what the constructor gave, rather than one of the usual ones.
    pub is_observed: bool,
}

impl Storage {
    /// `layout` is the size and the alignment of each type. The error is the name of one whose size fits no form.
    pub fn guess(subject: &Subject, layouts: &[[usize; 2]], call: Caller) -> Result<Self, String> {
        let mut storage = Self { spaces: Vec::new(), is_observed: false };
        for (kind, &[size, alignment]) in subject.types.iter().zip(layouts) {
            let encodings = Space::of_encodings(&subject.field).in_basis(kind.basis.clone());
            let digits = Space::of_digits(&subject.field).in_basis(kind.basis.clone());
            let is_packed = subject.field.is_binary()
                || size == alignment && size != digits.shape.bytes && size <= 2;
            let is_packed = is_packed || size < digits.shape.count * digits.shape.bytes;
            let plain = if is_packed { encodings } else { digits };
            if size != plain.shape.count * plain.shape.bytes {
                return Err(kind.name.clone());
            }
            storage.spaces.push(if subject.field.is_binary() {
                let observed = with_matrix(&plain, kind, call);
                storage.is_observed |= observed.is_some();
                observed.unwrap_or(plain)
            } else if is_packed {
                plain
            } else {
                with_factor(plain, kind, call)
            });
        }
        Ok(storage)
    }

    fn space(&self, place: &Place) -> Space {
        match &place.content {
            Content::Element(number) => self.spaces[*number].clone(),
            Content::Plain(space, _) => (**space).clone(),
        }
    }

    pub fn statement(&self, probe: &Probe) -> Statement {
        Statement {
            operands: probe.operands.iter().map(|place| self.space(place)).collect(),
            result: self.space(&probe.result),
            lanes: probe.operands.iter().map(|place| place.lanes).collect(),
            result_lanes: probe.result.lanes,
            meaning: probe.meaning.clone(),
        }
    }
}

/// Montgomery's form, if a conversion of 1 agrees with that.
fn with_factor(plain: Space, kind: &Type, call: Caller) -> Space {
    let shape = &plain.shape;
    let factor = (Natural::ONE << (8 * shape.bytes)) % &shape.bound;
    let first = |number: &Natural| {
        let mut numbers = vec![Natural::ZERO; shape.count];
        numbers[0] = number.clone();
        vec![shape.split(&numbers)]
    };
    let [one, scaled] = [&Natural::ONE, &factor].map(first);
    let is_montgomery = call(kind.constructor, shape, shape, &one).as_ref() == Some(&scaled)
        || call(kind.getter, shape, shape, &scaled) == Some(one);
    if is_montgomery { plain.in_montgomery_form() } else { plain }
}

/// For p = 2, the linear map that agrees with the constructor on each single bit, unless that changes nothing.
fn with_matrix(plain: &Space, kind: &Type, call: Caller) -> Option<Space> {
    let shape = &plain.shape;
    let ring = plain.field.prime_ring();
    let columns = plain.field.degree();
    let bits: Vec<Vec<u128>> = (0..columns).map(|i| shape.split(&[Natural::ONE << i])).collect();
    let images = call(kind.constructor, shape, shape, &bits).filter(|images| *images != bits)?;
    let mut rows = Vec::new();
    for image in images {
        let number = shape.join(&image).pop().filter(|number| *number < shape.bound)?;
        rows.push(ring.polys().decode(&number));
    }
    let mut to = Matrix { rows, columns };
    if let Some([into_basis, _]) = &plain.basis {
        to = into_basis.then(ring, &to);
    }
    let from = to.inverse(ring).ok()?;
    Some(plain.clone().in_basis(Some([to, from])))
}
