//! An odd field as the tower that its moduli define, in which each level computes on the one below.

use gfgen_core::algebra::{Element, Field, integer};
use gfgen_core::model::Model;
use gfgen_core::notation::show;
use gfgen_plan::levels::{Coefficient, Estimate, Lazy, Level, LevelProduct, Levels, Square};
use gfgen_plan::prime::Prime;

use crate::prime::stored_all;
use crate::{native, roots};

/// A lazy sum may come to this many times p after its reduction. `lazy::total` relies on it.
const MOST_MULTIPLES: u32 = 1 << 12;

/// A product with a constant is written out as sums only in a field of up to this degree.
const MOST_WRITTEN_OUT: usize = 24;

pub fn plan(model: &Model, base: &Prime) -> Levels {
    // The size of the lazy sums of the level below, while the levels are lazy.
    let mut size = (base.is_montgomery() && !base.is_word()).then_some(1);
    let mut all = Vec::new();
    let mut wide_limbs = 2 * base.int.limbs();
    for (i, field) in model.field().levels().into_iter().enumerate() {
        let below = field.below();
        let degree = field.relative_degree();
        let mut tail = Vec::new();
        for k in 0..degree {
            tail.push(coefficient(
                below,
                base,
                &below.neg(&below.polys().coefficient(field.top().modulus(), k)),
            ));
        }
        let lazy = size.and_then(|size| lazy(base, i + 1, &tail, size));
        size = lazy.as_ref().map(|lazy| lazy.size);
        if lazy.as_ref().is_some_and(|lazy| lazy.offset.bits() + 1 > 2 * base.int.bits as u64) {
            wide_limbs = 2 * base.int.limbs() + 1;
        }
        let mut level = Level {
            variable: show::VARIABLES[i],
            degree,
            is_written_out: degree <= 3,
            tail,
            product: if degree <= 3 {
                LevelProduct::Karatsuba(lazy)
            } else {
                LevelProduct::Schoolbook
            },
            square: Square::AsProduct,
        };
        level.square = square(base, &level, i == 0);
        all.push(level);
    }
    Levels {
        native: native::plan(model, base),
        all,
        wide_limbs,
        roots: roots::by_levels(model.field(), base),
    }
}

fn square(base: &Prime, level: &Level, is_lowest: bool) -> Square {
    let has_room = level.lazy().is_some_and(|lazy| lazy.has_room);
    match level.degree {
        2 if !level.is_binomial() => Square::Karatsuba,
        2 if is_lowest && has_room && level.tail[0] == Coefficient::MinusOne => {
            Square::Unreduced { both: base.p.bits() as usize + 2 <= base.int.bits }
        }
        2 => Square::Complex,
        ..=3 => Square::Cubic,
        _ => Square::AsProduct,
    }
}

fn coefficient(field: &Field, base: &Prime, c: &Element) -> Coefficient {
    if c.is_zero() {
        return Coefficient::Zero;
    }
    if *c == field.one() {
        return Coefficient::One;
    }
    if *c == field.neg(&field.one()) {
        return Coefficient::MinusOne;
    }
    // A product of words costs only a few sums.
    let most = if base.is_word() { 4 } else { 32 };
    match small_matrix(field, c).map(Coefficient::Small) {
        Some(small) if weight(&small) <= Some(most) => small,
        _ => Coefficient::Large(stored_all(base, &field.digits(c))),
    }
}

/// The most by which a product with a coefficient can enlarge a digit, if it is done by sums.
fn weight(c: &Coefficient) -> Option<u32> {
    match c {
        Coefficient::Zero => Some(0),
        Coefficient::One | Coefficient::MinusOne => Some(1),
        Coefficient::Small(rows) => {
            let mut most = 0;
            for row in rows {
                let mut sum = 0;
                for k in row {
                    sum += k.unsigned_abs();
                }
                most = most.max(sum);
            }
            Some(most)
        }
        Coefficient::Large(_) => None,
    }
}

/// The matrix of the product with `c`, if its entries are close to zero.
fn small_matrix(field: &Field, c: &Element) -> Option<Vec<Vec<i32>>> {
    let p = field.characteristic();
    let n = field.degree();
    if n > MOST_WRITTEN_OUT {
        return None;
    }
    let mut rows = vec![Vec::new(); n];
    for j in 0..n {
        let image = field.mul(c, &field.decode(&p.pow(j as u32)));
        for (i, digit) in field.digits(&image).iter().enumerate() {
            let is_negative = *digit > &p >> 1;
            let size = if is_negative { &p - digit } else { digit.clone() };
            let size = i32::from(u8::try_from(size).ok()?);
            rows[i].push(if is_negative { -size } else { size });
        }
    }
    Some(rows)
}

/// For the level at this height, over one whose sums have the size `below`.
fn lazy(base: &Prime, height: usize, tail: &[Coefficient], below: u32) -> Option<Lazy> {
    let p = &base.p;
    let degree = tail.len();
    let has_room = p.bits() as usize + height <= base.int.bits;
    // With unreduced operands, Karatsuba's terms are exactly the schoolbook's.
    let mut sizes = match (degree, has_room) {
        (2, true) => vec![1, 2, 1],
        (2, false) => vec![1, 3, 1],
        (3, true) => vec![1, 2, 3, 2, 1],
        (3, false) => vec![1, 3, 4, 3, 1],
        _ => return None,
    };
    for k in (degree..sizes.len()).rev() {
        for (i, c) in tail.iter().enumerate() {
            sizes[k - degree + i] += weight(c)? * sizes[k];
        }
    }
    let size = below.checked_mul(*sizes[..degree].iter().max()?)?;
    let zeros = base.int.bits - 64;
    let factor = (((p * size) >> zeros) + 1u8) << zeros;
    // With its offset the sum is below 2·factor·p, and its reduction adds at most p.
    let multiples = ((&factor * 2u8) >> base.int.bits) + 2u8;
    let place = p.bits() as usize - 24;
    let reciprocal = (1 << 40) / (integer::low_word(&(p >> place)) + 1);
    let estimate = (multiples > 2u8.into()).then_some(Estimate { place, reciprocal });
    (multiples <= MOST_MULTIPLES.into()).then(|| Lazy {
        has_room,
        size,
        offset: p * factor,
        estimate,
    })
}
