//! The BCH codes of DVB-S2.
//!
//! ```
//! # #[cfg(feature = "bch")] {
//! // With the feature `bch`.
//! let code = gf_tables::codes::dvb_s2_short();
//! let mut frame = [0x5a; 879];
//! let mut parity = [0; 21];
//! code.encode_bytes(&frame, &mut parity).unwrap();
//!
//! frame[100] ^= 0b111;
//! assert_eq!(code.correct_bytes(&mut frame, &mut parity), Ok(3));
//! assert_eq!(frame[100], 0x5a);
//! # }
//! ```
//!
//! | feature | gives |
//! | --- | --- |
//! | `dvb_s2` | this module |
//! | `bch` | `Dvb14Bch`, `Dvb16Bch` |

pub use crate::generated::dvb14::*;
pub use crate::generated::dvb16::*;
