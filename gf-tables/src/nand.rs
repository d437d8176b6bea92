//! The BCH codes of NAND flash in Linux.
//!
//! ```
//! # #[cfg(feature = "bch")] {
//! // With the feature `bch`.
//! let code = gf_tables::codes::nand_512::<4>(4).unwrap();
//! let mut sector = [0x5a; 512];
//! let mut parity = [0; 7];
//! code.encode_bytes(&sector, &mut parity).unwrap();
//!
//! sector[100] ^= 0b111;
//! assert_eq!(code.correct_bytes(&mut sector, &mut parity), Ok(3));
//! assert_eq!(sector[100], 0x5a);
//! # }
//! ```
//!
//! | feature | gives |
//! | --- | --- |
//! | `nand` | this module |
//! | `bch` | `Nand13Bch`, `Nand14Bch` |

pub use crate::generated::nand13::*;
pub use crate::generated::nand14::*;
