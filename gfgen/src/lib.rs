//! Describe a finite field in one line and get verified, specialised, dependency-free Rust for it.
//!
//! This is the library behind the `gfgen` command and `gf_macros::gf_field!`. Use it directly from
//! a build script, with `default-features = false` to leave the command's dependencies out:
//!
//! ```no_run
//! // build.rs
//! fn main() -> Result<(), Box<dyn std::error::Error>> {
//!     let path = std::path::Path::new(&std::env::var("OUT_DIR")?).join("rs.rs");
//!     gfgen::Spec::new(2).modulus("0x11d").name("Rs").generate()?.write(path)?;
//!     println!("cargo::rerun-if-changed=build.rs");
//!     Ok(())
//! }
//! ```
//!
//! Then `include!(concat!(env!("OUT_DIR"), "/rs.rs"));` defines the type `Rs`.

// The command reads and checks files, where the library only writes them.
#![cfg_attr(not(feature = "cli"), allow(dead_code))]

#[cfg(feature = "cli")]
mod cli;
mod error;
mod files;
mod generated;
mod print;
mod spec;
mod text_file;

pub use error::Error;
pub use generated::Generated;
pub use spec::Spec;

/// For the `gfgen` binary. Not API.
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod __private {
    pub use crate::cli::main;
}
