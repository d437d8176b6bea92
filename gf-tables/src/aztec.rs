//! Aztec codes, whose codewords have 6, 8, 10 or 12 bits by the size of the symbol.
//!
//! ```
//! use gf_tables::aztec::Aztec4;
//!
//! // A mode message and its parity, lowest power first. It is zero at five powers of the generator.
//! let word = [7, 11, 11, 2, 3, 6, 5].map(Aztec4::new);
//! for k in 1..=5 {
//!     assert_eq!(Aztec4::horner(&word, Aztec4::exp(k)), Aztec4::ZERO);
//! }
//! ```
//!
//! | feature | gives |
//! | --- | --- |
//! | `aztec`, on by default | this module |
//! | `reed_solomon` | `Aztec6ReedSolomon`, `Aztec10ReedSolomon`, `Aztec12ReedSolomon` |

pub use crate::generated::aztec6::*;
pub use crate::generated::aztec10::*;
pub use crate::generated::aztec12::*;
pub use crate::{datamatrix::DataMatrix as Aztec8, gf16::Gf16 as Aztec4};
