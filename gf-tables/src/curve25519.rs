//! Curve25519, in constant time.
//!
//! ```
//! use gf_tables::curve25519::Curve25519Base as F;
//!
//! // The curve v² = u³ + 486662·u² + u has a point with u = 9, and none with u = 2.
//! let a: F = "486662".parse().unwrap();
//! let right_side = |u: F| u.pow(3) + a * u.square() + u;
//! assert!(right_side("9".parse().unwrap()).sqrt().is_some());
//! assert!(right_side("2".parse().unwrap()).sqrt().is_none());
//! ```
//!
//! | feature | gives |
//! | --- | --- |
//! | `curve25519` | this module |
//! | `ntt` | `Curve25519BaseNtt`, `Curve25519ScalarNtt` |
//! | `fixed_ntt` | `Curve25519BaseFixedNtt`, `Curve25519ScalarFixedNtt` |

pub use crate::generated::curve25519_base::*;
pub use crate::generated::curve25519_scalar::*;
