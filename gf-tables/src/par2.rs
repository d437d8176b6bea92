//! PAR2.
//!
//! ```
//! use gf_tables::par2::Par2;
//!
//! // Each slice of input has a constant: a power of 2 whose exponent is coprime to 65,535.
//! let constants = [1, 2, 4, 7].map(Par2::exp);
//! assert_eq!(constants.map(Par2::get), [2, 4, 16, 128]);
//!
//! // A slice of recovery data is a sum of such multiples, on little-endian words.
//! let mut recovery = [0; 2];
//! Par2::mul_add_bytes(constants[0], &[0x00, 0x80], &mut recovery);
//! assert_eq!(recovery, [0x0b, 0x10]);
//! ```
//!
//! | feature | gives |
//! | --- | --- |
//! | `par2` | this module |

pub use crate::generated::par2::*;
