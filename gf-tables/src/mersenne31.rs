//! Mersenne31, 2^31 − 1.
//!
//! ```
//! use gf_tables::mersenne31::Cm31;
//!
//! // This point of the circle x² + y² = 1 has the order 2³¹.
//! let point = Cm31::from_coefficients([311_014_874, 1_584_694_829]);
//! assert_eq!(point.norm(), Cm31::ONE);
//! assert_eq!(point.pow(1 << 30), -Cm31::ONE);
//! ```
//!
//! | feature | gives |
//! | --- | --- |
//! | `mersenne31` | this module |
//! | `ntt` | `Mersenne31Ntt`, `Cm31Ntt`, `Qm31Ntt` |
//! | `fixed_ntt` | `Mersenne31FixedNtt`, `Cm31FixedNtt`, `Qm31FixedNtt` |

pub use crate::generated::cm31::*;
pub use crate::generated::mersenne31::*;
pub use crate::generated::qm31::*;
