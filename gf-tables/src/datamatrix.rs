//! Data Matrix.
//!
//! ```
//! use gf_tables::datamatrix::DataMatrix;
//!
//! // "123456" and its parity, lowest power first. It is zero at five powers of the generator.
//! let word = [102, 88, 5, 25, 114, 186, 164, 142].map(DataMatrix::new);
//! for k in 1..=5 {
//!     assert_eq!(DataMatrix::horner(&word, DataMatrix::exp(k)), DataMatrix::ZERO);
//! }
//! ```
//!
//! | feature | gives |
//! | --- | --- |
//! | `datamatrix`, on by default | this module |
//! | `reed_solomon` | `DataMatrixReedSolomon` |

pub use crate::generated::datamatrix::*;
