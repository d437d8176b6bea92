//! The vector back end, written once against the few instructions that it needs.

use super::bytes::Backend;

//= Lanes: prelude
/// An instruction set whose vectors are lanes of 16 bytes. A value of the type is the proof that
/// the CPU has it.
pub trait Lanes: Copy {
    type Vector: Copy;
    const WIDTH: usize;

    /// The first `WIDTH` bytes.
    fn load(self, bytes: &[u8]) -> Self::Vector;
    fn store(self, bytes: &mut [u8], a: Self::Vector);
    /// `word` in each eight bytes, little-endian.
    fn splat(self, word: u64) -> Self::Vector;
    fn xor(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// The low and the high four bits of each byte.
    fn nibbles(self, a: Self::Vector) -> [Self::Vector; 2];
    /// Looks each byte up in its lane of `table`. An index from 0x80 up gives zero.
    fn lookup(self, table: Self::Vector, indices: Self::Vector) -> Self::Vector;
    /// In each lane, the bytes of `a` and `b` in turn.
    fn zip8(self, a: Self::Vector, b: Self::Vector) -> [Self::Vector; 2];
    /// In each lane, the low halves of `a` and `b`, and the high halves.
    fn zip64(self, a: Self::Vector, b: Self::Vector) -> [Self::Vector; 2];

    /// The same 16 bytes in each lane, as two little-endian words.
    #[inline(always)]
    fn lane(self, low: u64, high: u64) -> Self::Vector {
        self.zip64(self.splat(low), self.splat(high))[0]
    }
}

//= Method: Backend Lanes prelude
/// How a linear map is applied to each byte of a vector.
pub trait Method<L: Lanes>: Copy {
    type Factor: Copy;

    fn factor(self, lanes: L, images: u64) -> Self::Factor;
    fn apply(self, lanes: L, factor: &Self::Factor, a: L::Vector) -> L::Vector;
}

impl<L: Lanes, M: Method<L>> Backend for (L, M) {
    type Vector = L::Vector;
    type Factor = M::Factor;
    const WIDTH: usize = L::WIDTH;

    #[inline(always)]
    fn zero(self) -> L::Vector {
        self.0.splat(0)
    }

    #[inline(always)]
    fn load(self, bytes: &[u8]) -> L::Vector {
        self.0.load(bytes)
    }

    #[inline(always)]
    fn store(self, bytes: &mut [u8], a: L::Vector) {
        self.0.store(bytes, a);
    }

    #[inline(always)]
    fn xor(self, a: L::Vector, b: L::Vector) -> L::Vector {
        self.0.xor(a, b)
    }

    #[inline(always)]
    fn unzip(self, a: L::Vector, b: L::Vector) -> [L::Vector; 2] {
        let even_first = self.0.lane(0x0e0c_0a08_0604_0200, 0x0f0d_0b09_0705_0301);
        self.0.zip64(self.0.lookup(a, even_first), self.0.lookup(b, even_first))
    }

    #[inline(always)]
    fn zip(self, even: L::Vector, odd: L::Vector) -> [L::Vector; 2] {
        self.0.zip8(even, odd)
    }

    #[inline(always)]
    fn factor(self, images: u64) -> M::Factor {
        self.1.factor(self.0, images)
    }

    #[inline(always)]
    fn apply(self, factor: &M::Factor, a: L::Vector) -> L::Vector {
        self.1.apply(self.0, factor, a)
    }
}

//= Nibbles: Lanes Method prelude
/// Looks up each half of a byte in a table of 16 images, as in Plank, Greenan and Miller's
/// "Screaming Fast Galois Field Arithmetic Using Intel SIMD Instructions" (2013).
#[derive(Clone, Copy)]
pub struct Nibbles;

impl<L: Lanes> Method<L> for Nibbles {
    type Factor = [L::Vector; 2];

    #[inline(always)]
    fn factor(self, l: L, images: u64) -> Self::Factor {
        // Entry j of a table is the sum of the images that the bits of j select.
        const SELECT: [[u64; 2]; 4] = [
            [0x0080_0080_0080_0080, 0x0080_0080_0080_0080],
            [0x0101_8080_0101_8080, 0x0101_8080_0101_8080],
            [0x0202_0202_8080_8080, 0x0202_0202_8080_8080],
            [0x8080_8080_8080_8080, 0x0303_0303_0303_0303],
        ];
        let mut tables = [l.splat(0); 2];
        for (table, &images) in tables.iter_mut().zip(&[images, images >> 32]) {
            for &[low, high] in &SELECT {
                *table = l.xor(*table, l.lookup(l.splat(images), l.lane(low, high)));
            }
        }
        tables
    }

    #[inline(always)]
    fn apply(self, l: L, tables: &Self::Factor, a: L::Vector) -> L::Vector {
        let [low, high] = l.nibbles(a);
        l.xor(l.lookup(tables[0], low), l.lookup(tables[1], high))
    }
}
