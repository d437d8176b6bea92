//! Code that is the same for every field. It is compiled, linted and tested here, and
//! `emit::splice` copies the items that a field uses into its module.
//!
//! So each file must build with `core` alone, in every edition from 2018 on, and keep to the shape
//! that the splicer reads: a blank line between top-level items, and tests apart in `tests/`.

#![allow(dead_code, unused_imports, unused_macros, reason = "the callers are generated")]

pub mod carryless;

#[cfg(test)]
mod aarch64;
#[cfg(test)]
mod bytes;
#[cfg(test)]
mod clmul;
#[cfg(test)]
mod cpu;
#[cfg(test)]
mod divsteps;
#[cfg(test)]
mod generic;
#[cfg(test)]
mod gf2x;
#[cfg(test)]
mod gfni;
#[cfg(test)]
mod lanes;
#[cfg(test)]
mod limbs;
#[cfg(test)]
mod matrix;
#[cfg(test)]
mod modular;
#[cfg(test)]
mod normal;
#[cfg(test)]
mod operators;
#[cfg(test)]
mod packed;
#[cfg(test)]
mod pclmul;
#[cfg(test)]
mod pmull;
#[cfg(test)]
mod secret;
#[cfg(test)]
mod simd;
#[cfg(test)]
mod tests;
#[cfg(test)]
mod text;
#[cfg(test)]
mod vpclmul;
#[cfg(test)]
mod widest;
#[cfg(test)]
mod words;
#[cfg(test)]
mod x86;
#[cfg(test)]
mod x86_words;
