//! The layers that `gfgen` and `gf-macros` share: from the text of a spec to the tokens of a field.
//!
//! This crate is released in step with those two, and has no stable API. Depend on one of them.

#![doc(hidden)]
#![allow(missing_docs, reason = "nothing here is API")]
#![allow(clippy::len_without_is_empty, reason = "a polynomial has `is_zero`")]

// Each layer uses only those before it: runtime, algebra, circuit, notation, spec, model, plan, emit.
pub mod algebra;
pub mod circuit;
pub mod emit;
pub mod error;
pub mod link;
pub mod macro_input;
pub mod model;
pub mod notation;
pub mod plan;
mod runtime;
pub mod sorted;
pub mod spec;
