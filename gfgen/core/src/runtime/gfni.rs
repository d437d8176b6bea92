//! GFNI's affine instruction, which applies any linear map to each byte in one step.

use super::lanes::{Lanes, Method};

/// An instruction set with GF2P8AFFINEQB.
pub trait Affine<L: Lanes>: Copy {
    /// Bit i of each byte becomes the parity of that byte AND byte 7 − i of its word of `matrix`.
    fn affine(self, lanes: L, a: L::Vector, matrix: L::Vector) -> L::Vector;
}

#[derive(Clone, Copy)]
pub struct Matrices<A>(pub A);

impl<L: Lanes, A: Affine<L>> Method<L> for Matrices<A> {
    type Factor = L::Vector;

    #[inline(always)]
    fn factor(self, l: L, images: u64) -> L::Vector {
        // The matrix is the transpose of the images, and the instruction can take that too.
        self.0.affine(l, l.splat(0x0102_0408_1020_4080), l.splat(images.swap_bytes()))
    }

    #[inline(always)]
    fn apply(self, l: L, matrix: &L::Vector, a: L::Vector) -> L::Vector {
        self.0.affine(l, a, *matrix)
    }
}
