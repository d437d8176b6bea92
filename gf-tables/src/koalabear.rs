//! KoalaBear, 2^31 − 2^24 + 1.
//!
//! ```
//! use gf_tables::koalabear::{KoalaBear, KoalaBear4};
//!
//! let root = KoalaBear::two_adic_root(24).unwrap();
//! assert_eq!(root.pow(1 << 23), -KoalaBear::ONE);
//!
//! let x = KoalaBear4::from_coefficients([0, 1, 0, 0]);
//! assert_eq!(x.pow(4), KoalaBear::new(3).into());
//! ```
//!
//! | feature | gives |
//! | --- | --- |
//! | `koalabear` | this module |
//! | `ntt` | `KoalaBearNtt`, `KoalaBear4Ntt` |
//! | `fixed_ntt` | `KoalaBearFixedNtt`, `KoalaBear4FixedNtt` |

pub use crate::generated::koalabear::*;
pub use crate::generated::koalabear4::*;
