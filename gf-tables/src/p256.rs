//! The curve P-256, in constant time.
//!
//! ```
//! use gf_tables::p256::P256Base;
//!
//! // The base point lies on y² = x³ − 3x + b.
//! let read = |text: &str| text.parse::<P256Base>().unwrap();
//! let b = read("0x5ac635d8aa3a93e7b3ebbd55769886bc651d06b0cc53b0f63bce3c3e27d2604b");
//! let x = read("0x6b17d1f2e12c4247f8bce6e563a440f277037d812deb33a0f4a13945d898c296");
//! let y = read("0x4fe342e2fe1a7f9b8ee7eb4a7c0f9e162bce33576b315ececbb6406837bf51f5");
//! assert_eq!(y.square(), x.pow(3) - read("3") * x + b);
//! ```
//!
//! | feature | gives |
//! | --- | --- |
//! | `p256` | this module |
//! | `ntt` | `P256BaseNtt`, `P256ScalarNtt` |
//! | `fixed_ntt` | `P256BaseFixedNtt`, `P256ScalarFixedNtt` |

pub use crate::generated::p256_base::*;
pub use crate::generated::p256_scalar::*;
