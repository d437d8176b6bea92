//! POLYVAL, of AES-GCM-SIV, in constant time.
//!
//! ```
//! use gf_tables::polyval::Polyval;
//!
//! // A block is little-endian, and the product of RFC 8452 is `montgomery_mul`.
//! let read = |block: u128| Polyval::new(block.swap_bytes());
//! let key = read(0x25629347589242761d31f826ba4b757b);
//! let mut hash = Polyval::ZERO;
//! for block in [0x4f4f95668c83dfb6401762bb2d01a262, 0xd1a24ddd2721d006bbe45f20d3c9f362] {
//!     hash = (hash + read(block)).montgomery_mul(key);
//! }
//! assert_eq!(hash, read(0xf7a3b47b846119fae5b7866cf5e5b77e));
//! ```
//!
//! | feature | gives |
//! | --- | --- |
//! | `polyval` | this module |

pub use crate::generated::polyval::*;
