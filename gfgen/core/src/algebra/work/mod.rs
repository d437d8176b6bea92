//! How much work an algorithm may do, how far it has come, and what it did.

pub(super) mod budget;
pub mod progress;
pub(super) mod steps;
