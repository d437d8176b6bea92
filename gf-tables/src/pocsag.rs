//! The BCH code of POCSAG pagers.
//!
//! ```
//! # #[cfg(feature = "bch")] {
//! // With the feature `bch`: the sync word, with one of its 21 bits of message wrong.
//! let received: u32 = 0x7cd2_15d8 ^ 1 << 24;
//! let mut data = received.to_be_bytes();
//! let mut parity = ((received << 5) as u16).to_be_bytes();
//! assert_eq!(gf_tables::codes::pocsag().correct_bits(&mut data, 21, &mut parity), Ok(1));
//! assert_eq!(data[0], 0x7c);
//! # }
//! ```
//!
//! | feature | gives |
//! | --- | --- |
//! | `pocsag` | this module |
//! | `bch` | `PocsagBch` |

pub use crate::generated::pocsag::*;
