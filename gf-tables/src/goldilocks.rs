//! Goldilocks, 2^64 − 2^32 + 1.
//!
//! ```
//! use gf_tables::goldilocks::{Goldilocks, Goldilocks2};
//!
//! let root = Goldilocks::two_adic_root(32).unwrap();
//! assert_eq!(root.pow(1 << 31), -Goldilocks::ONE);
//!
//! let x = Goldilocks2::from_coefficients([0, 1]);
//! assert_eq!(x.pow(2), Goldilocks::new(7).into());
//! ```
//!
//! | feature | gives |
//! | --- | --- |
//! | `goldilocks` | this module |
//! | `ntt` | `GoldilocksNtt`, `Goldilocks2Ntt` |
//! | `fixed_ntt` | `GoldilocksFixedNtt`, `Goldilocks2FixedNtt` |

pub use crate::generated::goldilocks::*;
pub use crate::generated::goldilocks2::*;
