//! Classic McEliece, in constant time.
//!
//! ```
//! use gf_tables::mceliece::McEliece12;
//!
//! // Unlike `inv`, this does not show whether the element is zero.
//! assert_eq!(McEliece12::new(2).inv_or_zero(), McEliece12::new(2052));
//! assert_eq!(McEliece12::ZERO.inv_or_zero(), McEliece12::ZERO);
//! ```
//!
//! | feature | gives |
//! | --- | --- |
//! | `mceliece` | this module |

pub use crate::generated::mceliece12::*;
pub use crate::generated::mceliece13::*;
