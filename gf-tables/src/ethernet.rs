//! The Reed–Solomon codes of Ethernet.
//!
//! ```
//! # #[cfg(feature = "reed_solomon")] {
//! // With the feature `reed_solomon`.
//! use gf_tables::{codes, ethernet::Ethernet};
//!
//! let code = codes::ethernet_544();
//! let mut word = [Ethernet::new(0x2a5); 544];
//! let (message, parity) = word.split_at_mut(514);
//! code.encode(message, parity);
//!
//! word[..15].fill(Ethernet::ZERO);
//! assert_eq!(code.correct(&mut word, &[]), Ok(15));
//! # }
//! ```
//!
//! | feature | gives |
//! | --- | --- |
//! | `ethernet` | this module |
//! | `reed_solomon` | `EthernetReedSolomon` |

pub use crate::generated::ethernet::*;
