//! BabyBear, 2^31 − 2^27 + 1.
//!
//! ```
//! use gf_tables::babybear::{BabyBear, BabyBear4};
//!
//! let root = BabyBear::two_adic_root(27).unwrap();
//! assert_eq!(root.pow(1 << 26), -BabyBear::ONE);
//!
//! let x = BabyBear4::from_coefficients([0, 1, 0, 0]);
//! assert_eq!(x.pow(4), BabyBear::new(11).into());
//! ```
//!
//! | feature | gives |
//! | --- | --- |
//! | `babybear` | this module |
//! | `ntt` | `BabyBearNtt`, `BabyBear4Ntt` |
//! | `fixed_ntt` | `BabyBearFixedNtt`, `BabyBear4FixedNtt` |

pub use crate::generated::babybear::*;
pub use crate::generated::babybear4::*;
