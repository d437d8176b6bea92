//! The back ends for AArch64.

use super::*;

pub mod simd;
pub mod unit;
