//! PDF417.
//!
//! ```
//! use gf_tables::pdf417::Pdf417;
//!
//! // The generator polynomial of level 1, lowest power first. It is zero at four powers of the generator.
//! let word = [522, 568, 723, 809, 1].map(Pdf417::new);
//! for k in 1..=4 {
//!     assert_eq!(Pdf417::horner(&word, Pdf417::exp(k)), Pdf417::ZERO);
//! }
//! ```
//!
//! | feature | gives |
//! | --- | --- |
//! | `pdf417`, on by default | this module |
//! | `reed_solomon` | `Pdf417ReedSolomon` |
//! | `ntt` | `Pdf417Ntt` |
//! | `fixed_ntt` | `Pdf417FixedNtt` |

pub use crate::generated::pdf417::*;
