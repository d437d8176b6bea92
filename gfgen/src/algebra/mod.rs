//! Integers, polynomials and finite fields. Nothing here knows of text or of Rust source.
//!
//! A macro runs this code unoptimised, so the innermost loops index slices in `while` loops:
//! there, iterator adapters cost ten times the arithmetic.

mod bits;
mod budget;
mod conjugates;
mod conway;
pub mod dlog;
mod embedding;
mod euclid;
mod factor;
mod field;
mod frobenius;
pub mod integer;
mod irreducible;
mod matrix;
mod moduli;
pub mod normal;
mod order;
mod poly;
mod powers;
pub mod progress;
mod ring;
mod roots;
mod search;
mod split;
mod steps;
mod sums;
mod tabulate;
mod two_adic;

pub use budget::Budget;
pub use conway::conway_polynomial;
pub use embedding::Embedding;
pub use field::Field;
pub use integer::{Factorization, Natural};
pub use matrix::Matrix;
pub use moduli::{
    Sought, default_modulus, has_irreducible_binomial, nearest_irreducible, primitive_modulus,
    with_constants, with_terms,
};
pub use order::{NoOrder, Units, order_of_unit};
pub use poly::{Poly, Polys};
pub use powers::PowerMethod;
pub use ring::{Element, Ring};
pub use split::Sequence;
pub use steps::{Step, Steps};
pub use tabulate::{Logarithms, linear_table};

#[cfg(test)]
mod tests;
