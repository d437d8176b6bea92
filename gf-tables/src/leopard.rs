//! The erasure code of reed-solomon-simd, for up to 65,536 shards, and its field in the polynomial
//! basis.
//!
//! ```
//! # #[cfg(feature = "erasure")] {
//! // With the feature `erasure`.
//! use gf_tables::leopard::LeopardErasure;
//!
//! let mut code = LeopardErasure::leopard(2, 1).unwrap();
//! let mut parity = [0; 4];
//! code.encode(&[b"left", b"over"], &mut [&mut parity]).unwrap();
//!
//! let mut lost = [0; 4];
//! code.recover(&mut [&mut lost, &mut { *b"over" }, &mut parity], &[0]).unwrap();
//! assert_eq!(&lost, b"left");
//! # }
//! ```
//!
//! | feature | gives |
//! | --- | --- |
//! | `leopard` | this module |
//! | `reed_solomon` | `LeopardReedSolomon` |
//! | `erasure` | `LeopardErasure` |

pub use crate::generated::leopard::*;
