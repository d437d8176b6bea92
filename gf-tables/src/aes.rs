//! AES, in constant time.
//!
//! ```
//! use gf_tables::aes::{Aes, AesTower};
//!
//! // The first byte that MixColumns gives for a column.
//! let [a, b, c, d] = [0xdb, 0x13, 0x53, 0x45].map(Aes::new);
//! assert_eq!(a.mul_by_2() + b.mul_by_3() + c + d, Aes::new(0x8e));
//!
//! // The inversion inside the S-box gives the same when it goes through the tower.
//! assert_eq!(c.inv_or_zero(), Aes::new(0xca));
//! assert_eq!(Aes::from(AesTower::from(c).inv_or_zero()), Aes::new(0xca));
//! ```
//!
//! | feature | gives |
//! | --- | --- |
//! | `aes`, on by default | this module |

pub use crate::generated::aes::*;
pub use crate::generated::aes_nibble::*;
pub use crate::generated::aes_tower::*;
