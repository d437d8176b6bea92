//! The five NIST binary fields with their Gaussian normal bases, in constant time.
//!
//! ```
//! use gf_tables::nist::{Nist163, Nist163Normal};
//!
//! // The base point of K-163 lies on y² + xy = x³ + x² + 1.
//! let x: Nist163 = "0x2fe13c0537bbc11acaa07d793de4e6d5e5c94eee8".parse().unwrap();
//! let y: Nist163 = "0x289070fb05d38ff58321f2e800536d538ccdaa3d9".parse().unwrap();
//! assert_eq!(y.square() + x * y, x.pow(3) + x.square() + Nist163::ONE);
//!
//! // The normal basis gives the same products.
//! assert_eq!(Nist163Normal::from(x) * Nist163Normal::from(y), (x * y).into());
//! ```
//!
//! | feature | gives |
//! | --- | --- |
//! | `nist` | this module |

pub use crate::generated::nist163::*;
pub use crate::generated::nist233::*;
pub use crate::generated::nist283::*;
pub use crate::generated::nist409::*;
pub use crate::generated::nist571::*;
