//! ML-KEM, in constant time.
//!
//! ```
//! use gf_tables::mlkem::MlKem;
//!
//! // The standard's ζ, of order 256.
//! let zeta = MlKem::two_adic_root(8).unwrap();
//! assert_eq!(zeta, MlKem::new(17));
//! assert_eq!(zeta.pow(128), -MlKem::ONE);
//! ```
//!
//! | feature | gives |
//! | --- | --- |
//! | `mlkem` | this module |
//! | `ntt` | `MlKemNtt` |
//! | `fixed_ntt` | `MlKemFixedNtt`, `NTT` |

pub use crate::generated::mlkem::*;

/// The transform of FIPS 203, modulo x^256 + 1. It leaves 128 remainders of two coefficients.
#[cfg(feature = "fixed_ntt")]
pub static NTT: MlKemFixedNtt<256> = MlKemFixedNtt::negacyclic();
