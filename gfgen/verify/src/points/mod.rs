//! Proofs by evaluating a program on enough inputs: on all of them, or on a set that is shown to settle the rest.

mod basis;
mod degrees;
mod grid;
mod small;
#[cfg(test)]
mod tests;

pub use self::basis::on_basis;
pub use self::small::{by_logarithms, exhaustively};

/// What evaluation found.
pub enum Finding {
    Proved,
    /// These words of the operands give a fault or a wrong result.
    Wrong(Vec<u128>),
}
