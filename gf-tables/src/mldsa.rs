//! ML-DSA, in constant time.
//!
//! ```
//! use gf_tables::mldsa::MlDsa;
//!
//! // The standard's ζ, of order 512.
//! let zeta = MlDsa::two_adic_root(9).unwrap();
//! assert_eq!(zeta, MlDsa::new(1753));
//! assert_eq!(zeta.pow(256), -MlDsa::ONE);
//! ```
//!
//! | feature | gives |
//! | --- | --- |
//! | `mldsa` | this module |
//! | `ntt` | `MlDsaNtt` |
//! | `fixed_ntt` | `MlDsaFixedNtt`, `NTT` |

pub use crate::generated::mldsa::*;

/// The transform of FIPS 204, modulo x^256 + 1.
#[cfg(feature = "fixed_ntt")]
pub static NTT: MlDsaFixedNtt<256> = MlDsaFixedNtt::negacyclic();
