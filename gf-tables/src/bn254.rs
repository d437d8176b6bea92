//! The pairing curve BN254, in constant time.
//!
//! ```
//! use gf_tables::bn254::{Bn254Fp, Bn254Fp2, Bn254Fp12};
//!
//! // The tower starts with u² = −1.
//! let u = Bn254Fp2::from_prime_coefficients([[0; 4], [1, 0, 0, 0]]);
//! assert_eq!(u.square(), (-Bn254Fp::ONE).into());
//!
//! // Each level lies in those above it.
//! let lifted = Bn254Fp12::from(u);
//! assert_eq!(Bn254Fp2::try_from(lifted.frobenius(1)), Ok(-u));
//! ```
//!
//! | feature | gives |
//! | --- | --- |
//! | `bn254` | this module |
//! | `ntt` | `Bn254ScalarNtt`, `Bn254FpNtt`, `Bn254Fp2Ntt`, `Bn254Fp6Ntt`, `Bn254Fp12Ntt` |
//! | `fixed_ntt` | `Bn254ScalarFixedNtt`, `Bn254FpFixedNtt`, `Bn254Fp2FixedNtt`, `Bn254Fp6FixedNtt`, `Bn254Fp12FixedNtt` |

pub use crate::generated::bn254_fp::*;
pub use crate::generated::bn254_fp2::*;
pub use crate::generated::bn254_fp6::*;
pub use crate::generated::bn254_fp12::*;
pub use crate::generated::bn254_scalar::*;
