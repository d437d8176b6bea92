//! The curve secp256k1, in constant time.
//!
//! ```
//! use gf_tables::secp256k1::Secp256k1Base;
//!
//! // The y of the base point, from its x and y² = x³ + 7.
//! let read = |text: &str| text.parse::<Secp256k1Base>().unwrap();
//! let x = read("0x79be667ef9dcbbac55a06295ce870b07029bfcdb2dce28d959f2815b16f81798");
//! let y = read("0x483ada7726a3c4655da4fbfc0e1108a8fd17b448a68554199c47d08ffb10d4b8");
//! assert_eq!((x.pow(3) + read("7")).sqrt(), Some(y));
//! ```
//!
//! | feature | gives |
//! | --- | --- |
//! | `secp256k1` | this module |
//! | `ntt` | `Secp256k1BaseNtt`, `Secp256k1ScalarNtt` |
//! | `fixed_ntt` | `Secp256k1BaseFixedNtt`, `Secp256k1ScalarFixedNtt` |

pub use crate::generated::secp256k1_base::*;
pub use crate::generated::secp256k1_scalar::*;
