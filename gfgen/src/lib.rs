//! Describe a finite field in one line and get verified, specialised, dependency-free Rust for it.
//!
//! gfgen proves the modulus irreducible and finds a primitive element. Then it writes a `no_std` type
//! with that field's arithmetic and tables, and on request its normal bases, isomorphisms, codes and
//! transforms. The code picks the CPU's vector and carry-less instructions at run time.
//!
//! This crate is the generator, as a library and as the command `gfgen`. If one line in your source
//! will do, use the macro `gf_field!` of the crate `gf-macros`; for a standard field, the crate
//! `gf-tables`. All give the same type for the same [keys](manual::spec#keys).
//!
//! # In a build script
//!
//! Put gfgen under `[build-dependencies]`, with `default-features = false`. Describe the field with a
//! [`Spec`], and write what it [generates](Spec::generate):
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
//! Your crate then includes the file, and has the type `Rs` with [this API](manual::generated_api):
//!
//! ```text
//! include!(concat!(env!("OUT_DIR"), "/rs.rs"));
//!
//! assert_eq!(Rs::new(0x80) * Rs::new(2), Rs::new(0x1d));
//! ```
//!
//! Values are text, in [the notation](manual::spec#notation) of papers and of other tools. One that does
//! not define a field gives an [`Error`] with the cause and a remedy:
//!
//! ```
//! let error = gfgen::Spec::new(2).modulus("x^8+1").generate().unwrap_err();
//! assert!(error.to_string().contains("x + 1 divides it; try x^8 + x^4 + x^3 + x + 1"));
//! ```
//!
//! # On the command line
//!
//! The command writes a file to commit, checks that it is still what its header says, and proves its
//! sums and products right for every input:
//!
//! ```sh
//! gfgen generate --p 2 --modulus 0x11d --name Rs -o src/rs.rs
//! gfgen check src/rs.rs
//! gfgen verify src/rs.rs
//! ```
//!
//! It also [computes in a field](manual::cli), prints tables and finds [small circuits](manual::circuits).
//!
//! # Cargo features
//!
//! `cli`, which is on by default, builds the command. The library does not need it.
//!
//! # Further reading
//!
//! The [`manual`] starts with [a tutorial](manual::tutorial). The repository also has programs in its
//! folder `examples`, and the pages on performance and architecture in `docs`.

// The command reads and checks files, where the library only writes them.
#![cfg_attr(not(feature = "cli"), allow(dead_code))]

#[cfg(feature = "cli")]
mod cli;
mod error;
mod files;
mod generated;
#[cfg(all(doc, not(doctest)))]
pub mod manual;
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
