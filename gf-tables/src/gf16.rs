//! GF(16).
//!
//! ```
//! use gf_tables::gf16::Gf16;
//!
//! assert_eq!(*Gf16::EXP, [1, 2, 4, 8, 3, 6, 12, 11, 5, 10, 7, 14, 15, 13, 9]);
//! assert_eq!(format!("{:#}", Gf16::exp(7)), "x^3 + x + 1");
//! ```
//!
//! | feature | gives |
//! | --- | --- |
//! | `gf16`, on by default | this module |
//! | `reed_solomon` | `Gf16ReedSolomon` |
//! | `bch` | `Gf16Bch` |

pub use crate::generated::gf16::*;
