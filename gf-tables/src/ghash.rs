//! GHASH, of AES-GCM, in constant time.
//!
//! ```
//! use gf_tables::ghash::Ghash;
//!
//! // GCM writes a block with its lowest power first.
//! let key = Ghash::from_reflected(0x66e94bd4ef8a2c3b884cfa59ca342b2e);
//! let block = Ghash::from_reflected(0x0388dace60b6a392f328c2b971b2fe78);
//! assert_eq!((block * key).to_reflected(), 0x5e2ec746917062882c85b0685353deb7);
//! ```
//!
//! | feature | gives |
//! | --- | --- |
//! | `ghash` | this module |

pub use crate::generated::ghash::*;
