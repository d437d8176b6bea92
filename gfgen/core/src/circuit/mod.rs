//! Graphs of gates for binary fields: built from the algebra, and checked against it.
//!
//! This is the part that `bitsliced` needs, which a macro must run quickly and unoptimised. The crate
//! gfgen-search has the searches of `gfgen circuit`.

mod builder;
pub mod check;
mod graph;
pub mod linear;
pub mod products;
mod random;
mod space;
pub mod towers;

pub use builder::{Builder, Depth, ZERO};
pub use graph::{Circuit, Gate, Op, Wire};
pub use random::Random;
pub use space::{LinearMap, Space, ones};
