//! QR codes, RAID-6 and RaptorQ.
//!
//! ```
//! use gf_tables::qr::Raid6;
//!
//! // The Q syndrome of RAID-6 is the sum of 2ⁱ times disk i.
//! let disks = [[1, 2, 3], [0x80, 0xff, 0]];
//! let mut q = [0; 3];
//! for (i, disk) in (0..).zip(&disks) {
//!     Raid6::mul_add_bytes(Raid6::exp(i), disk, &mut q);
//! }
//! assert_eq!(q, [0x1c, 0xe1, 3]);
//! ```
//!
//! | feature | gives |
//! | --- | --- |
//! | `qr`, on by default | this module |
//! | `reed_solomon` | `QrReedSolomon` |
//! | `erasure` | `QrErasure` |

pub use crate::generated::qr::*;

/// The field of the Q syndrome of RAID-6.
pub type Raid6 = Qr;

/// The octets of RaptorQ (RFC 6330).
pub type RaptorQ = Qr;
