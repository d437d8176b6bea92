//! CCSDS telemetry, with its dual basis.
//!
//! ```
//! use gf_tables::ccsds::Ccsds;
//!
//! // A symbol is sent in the dual basis, with its bits reversed.
//! let sent = Ccsds::ONE.to_dual().reverse_bits();
//! assert_eq!(sent, 0x7b);
//! assert_eq!(Ccsds::from_dual(sent.reverse_bits()), Ccsds::ONE);
//! ```
//!
//! | feature | gives |
//! | --- | --- |
//! | `ccsds`, on by default | this module |
//! | `reed_solomon` | `CcsdsReedSolomon` |

pub use crate::generated::ccsds::*;
