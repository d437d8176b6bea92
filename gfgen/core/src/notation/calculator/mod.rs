//! Evaluates a syntax tree as an integer, a polynomial or an element, under one budget of work.

mod doubts;
pub(super) mod element;
pub(super) mod functions;
pub(super) mod integer;
pub(super) mod names;
pub(super) mod polynomial;
pub(super) mod unknown;
