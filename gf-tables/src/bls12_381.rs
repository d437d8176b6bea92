//! The pairing curve BLS12-381, in constant time.
//!
//! ```
//! use gf_tables::bls12_381::{Bls381Fp, Bls381Fp2, Bls381Fp12};
//!
//! // The tower starts with u² = −1.
//! let u = Bls381Fp2::from_prime_coefficients([[0; 6], [1, 0, 0, 0, 0, 0]]);
//! assert_eq!(u.square(), (-Bls381Fp::ONE).into());
//!
//! // Each level lies in those above it.
//! let lifted = Bls381Fp12::from(u);
//! assert_eq!(Bls381Fp2::try_from(lifted.frobenius(1)), Ok(-u));
//! ```
//!
//! | feature | gives |
//! | --- | --- |
//! | `bls12_381` | this module |
//! | `ntt` | `Bls381ScalarNtt`, `Bls381FpNtt`, `Bls381Fp2Ntt`, `Bls381Fp6Ntt`, `Bls381Fp12Ntt` |
//! | `fixed_ntt` | `Bls381ScalarFixedNtt`, `Bls381FpFixedNtt`, `Bls381Fp2FixedNtt`, `Bls381Fp6FixedNtt`, `Bls381Fp12FixedNtt` |

pub use crate::generated::bls381_fp::*;
pub use crate::generated::bls381_fp2::*;
pub use crate::generated::bls381_fp6::*;
pub use crate::generated::bls381_fp12::*;
pub use crate::generated::bls381_scalar::*;
