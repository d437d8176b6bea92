//! GF(p^n) for an odd p, as arrays of coefficients.

use super::prime::Prime;
use super::{Method, doubling_chain};
use crate::algebra::{Element, Field, Natural};
use crate::model::Model;
use crate::spec::Multiplier;

/// Up to this degree, formulas are written out. Above it they are loops.
pub const WRITTEN_OUT: usize = 8;

pub struct Extension {
    pub base: Prime,
    pub n: usize,
    /// Whether the coefficients are those of an isomorphic flat field, as for a tower.
    pub is_flattened: bool,
    /// The coefficients of x^n, reduced.
    pub tail: Vec<Natural>,
    pub product: Product,
    pub frobenius: Frobenius,
    /// An addition chain for n − 1, which gives the product of an element's other conjugates.
    pub chain: Vec<[usize; 2]>,
}

pub enum Product {
    /// Each coefficient is a written-out sum of products.
    Formula {
        /// Whether it is short enough to belong in its caller's loop, where it can be vectorised.
        is_inlined: bool,
        vectors: Option<Quartic>,
    },
    Schoolbook,
    ShiftAdd,
}

/// A product of four coefficients in one vector.
#[derive(Clone, Copy)]
pub struct Quartic {
    /// 1/p modulo 2^32.
    pub inverse: u32,
}

pub struct Frobenius {
    /// Row i has the coefficients of x^(i·p).
    pub rows: Vec<Vec<Natural>>,
    /// The trace of each power of x.
    pub traces: Vec<Natural>,
    /// Whether these are formulas rather than arrays.
    pub is_written_out: bool,
}

/// The n coefficients of an element in the flat field.
pub fn coefficients(field: &Field, a: &Element) -> Vec<Natural> {
    let ring = field.prime_ring();
    (0..field.degree()).map(|i| ring.encode(&ring.polys().coefficient(a.residue(), i))).collect()
}

impl Extension {
    pub(super) fn new(model: &Model, method: Method, base: &Prime) -> Self {
        let (field, n) = (model.field(), model.field().degree());
        let (flat, ring) = (field.flat(), field.prime_ring());
        let product = match method.multiplier {
            Some(Multiplier::ShiftAdd) => Product::ShiftAdd,
            _ if n > WRITTEN_OUT => Product::Schoolbook,
            _ => {
                let fits = n == 4 && model.options.simd && base.is_montgomery();
                let vectors =
                    base.half_inverse().filter(|_| fits).map(|inverse| Quartic { inverse });
                Product::Formula { is_inlined: n * base.int.bits <= 128, vectors }
            }
        };
        let x_to_p = field.pow(&flat.x(), &field.characteristic());
        let frobenius = Frobenius {
            rows: flat.powers(&x_to_p, n).map(|image| coefficients(field, &image)).collect(),
            traces: flat.power_traces().iter().map(|trace| ring.encode(trace)).collect(),
            is_written_out: n <= WRITTEN_OUT,
        };
        let tail = coefficients(field, &flat.reduce(ring.polys().x_to(n)));
        let (base, is_flattened, chain) = (base.clone(), field.is_tower(), doubling_chain(n - 1));
        Self { base, n, is_flattened, tail, product, frobenius, chain }
    }

    pub fn quartic(&self) -> Option<Quartic> {
        if let Product::Formula { vectors, .. } = self.product { vectors } else { None }
    }
}
