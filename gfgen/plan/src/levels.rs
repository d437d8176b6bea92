//! An odd field as the tower that its moduli define, in which each level computes on the one below.
//! A constant is given by its digits, each in the stored form of a coefficient.

use crate::Natural;
use crate::chain::Chain;
use crate::native::Native;
use crate::operations::Tonelli;

pub struct Levels {
    pub native: Option<Native>,
    /// Lowest first.
    pub all: Vec<Level>,
    /// The limbs of a lazy sum.
    pub wide_limbs: usize,
    pub roots: Option<Roots>,
}

pub struct Level {
    pub variable: char,
    /// Over the level below.
    pub degree: usize,
    /// Whether work on each coefficient is written out, rather than a loop.
    pub is_written_out: bool,
    /// The coefficients of x^degree, reduced.
    pub tail: Vec<Coefficient>,
    pub product: LevelProduct,
    pub square: Square,
}

/// How the level below multiplies by one coefficient of the tail.
#[derive(PartialEq)]
pub enum Coefficient {
    Zero,
    One,
    MinusOne,
    /// By sums. Entry j of row i is the multiple of digit j that digit i of the product has.
    Small(Vec<Vec<i32>>),
    /// By a product with this constant.
    Large(Vec<Natural>),
}

pub enum LevelProduct {
    /// For the degrees 2 and 3, in 3 and 6 products.
    Karatsuba(Option<Lazy>),
    Schoolbook,
}

#[derive(Clone, Copy)]
pub enum Square {
    /// For x² = −1 over GF(p) with a spare bit: two products, whose first operands are unreduced.
    /// With two spare bits, `both` may be.
    Unreduced {
        both: bool,
    },
    /// For x² = t: two products.
    Complex,
    /// For any other modulus of degree 2: three squares.
    Karatsuba,
    /// For degree 3: three squares and two products, after Chung and Hasan.
    Cubic,
    AsProduct,
}

/// The products in GF(p) are added as integers, and each digit of the result is reduced once.
pub struct Lazy {
    /// Whether p has a spare bit for each level up to this one, so that operands are added unreduced.
    pub has_room: bool,
    /// A digit's sum lies within ±`size`·p².
    pub size: u32,
    /// A multiple of p just above `size`·p², which makes that sum positive. It is zero in each limb below the top limb of p.
    pub offset: Natural,
    /// Unless the sum is below 2p after its reduction.
    pub estimate: Option<Estimate>,
}

/// How a small quotient by p is estimated: as the bits from `place` up, times `reciprocal`/2^40.
#[derive(Clone, Copy)]
pub struct Estimate {
    pub place: usize,
    pub reciprocal: u64,
}

/// The methods of square roots in GF(p), and in each level above it.
///
/// Each finds an *inverse root* of a nonzero a: a t for which t²·a is 1 if a is a square, and otherwise
/// one fixed non-square, the method's *defect*. That is what the level above needs.
pub struct Roots {
    pub base: Tonelli,
    pub levels: Vec<Root>,
}

pub enum Root {
    /// For an odd degree d over GF(r): the root of the norm, and the power (r + … + r^(d−1))/2. The
    /// defect stays the same.
    Odd(Chain),
    Quadratic(Quadratic),
}

/// The complex method, for x² = β.
pub struct Quadratic {
    /// One over the defect of the level below.
    pub repair: Vec<Natural>,
    /// An element whose norm is `repair`. It is one over this level's defect.
    pub twist: Vec<Natural>,
    /// A root of `repair`/β.
    pub turn: Vec<Natural>,
    /// β times `turn`.
    pub beta_turn: Vec<Natural>,
    pub half: Vec<Natural>,
}

impl Level {
    pub fn is_binomial(&self) -> bool {
        self.tail[1..].iter().all(|c| *c == Coefficient::Zero)
    }

    /// Whether it has a formula for its inverse in terms of its norm.
    pub fn has_inverse(&self) -> bool {
        self.degree == 2 || self.degree == 3 && self.is_binomial()
    }

    pub fn lazy(&self) -> Option<&Lazy> {
        if let LevelProduct::Karatsuba(lazy) = &self.product { lazy.as_ref() } else { None }
    }
}
