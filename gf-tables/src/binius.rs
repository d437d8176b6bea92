//! The binary tower of Binius, up to 128 bits. With the feature `ghash` it maps to that field.
//!
//! ```
//! use gf_tables::binius::{Binius8, Binius128};
//!
//! // A small field is the low bits of a larger one, and has the same products there.
//! let a = Binius8::new(0x57);
//! let b = Binius8::new(0x83);
//! assert_eq!(Binius128::from(a).get(), 0x57);
//! assert_eq!(Binius128::from(a) * Binius128::from(b), Binius128::from(a * b));
//! ```
//!
//! | feature | gives |
//! | --- | --- |
//! | `binius` | this module |

pub use crate::generated::binius1::*;
pub use crate::generated::binius2::*;
pub use crate::generated::binius4::*;
pub use crate::generated::binius8::*;
pub use crate::generated::binius16::*;
pub use crate::generated::binius32::*;
pub use crate::generated::binius64::*;
pub use crate::generated::binius128::*;
