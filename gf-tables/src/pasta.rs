//! The curves Pallas and Vesta, in constant time.
//!
//! ```
//! use gf_tables::pasta::PallasBase;
//!
//! // The point (−1, 2) lies on Pallas, y² = x³ + 5.
//! let read = |text: &str| text.parse::<PallasBase>().unwrap();
//! let x = -PallasBase::ONE;
//! assert_eq!((x.pow(3) + read("5")).sqrt(), Some(read("2")));
//! assert_eq!(PallasBase::TWO_ADICITY, 32);
//! ```
//!
//! | feature | gives |
//! | --- | --- |
//! | `pasta` | this module |
//! | `ntt` | `PallasBaseNtt`, `VestaBaseNtt` |
//! | `fixed_ntt` | `PallasBaseFixedNtt`, `VestaBaseFixedNtt` |

pub use crate::generated::pallas::*;
pub use crate::generated::vesta::*;

/// The scalars of the curve Pallas.
pub type PallasScalar = VestaBase;

/// The scalars of the curve Vesta.
pub type VestaScalar = PallasBase;
