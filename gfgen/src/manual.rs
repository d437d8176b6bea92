//! The manual. Start with the [`tutorial`]. These modules hold no code, and exist only in the docs.

/// From `gf_field!` to a program that recovers lost disks.
///
#[doc = include_str!("../docs/links.md")]
#[doc = include_str!("../docs/tutorial.md")]
pub mod tutorial {}

/// The mathematics, on the command line.
///
#[doc = include_str!("../docs/links.md")]
#[doc = include_str!("../docs/tutorial-cli.md")]
pub mod tutorial_cli {}

/// The keys, the notation and the limits.
///
#[doc = include_str!("../docs/links.md")]
#[doc = include_str!("../docs/spec.md")]
pub mod spec {}

/// What a field type has.
///
#[doc = include_str!("../docs/links.md")]
#[doc = include_str!("../docs/generated-api.md")]
pub mod generated_api {}

/// Erasure and Reed–Solomon codes, polynomials and matrices.
///
#[doc = include_str!("../docs/links.md")]
#[doc = include_str!("../docs/codes.md")]
pub mod codes {}

/// Binary BCH codes, and how to choose one.
///
#[doc = include_str!("../docs/links.md")]
#[doc = include_str!("../docs/bch.md")]
pub mod bch {}

/// Number-theoretic transforms, and long products.
///
#[doc = include_str!("../docs/links.md")]
#[doc = include_str!("../docs/transforms.md")]
pub mod transforms {}

/// Checked circuits as Verilog, C and Rust, and bit planes.
///
#[doc = include_str!("../docs/links.md")]
#[doc = include_str!("../docs/circuits.md")]
pub mod circuits {}

/// Every command, with its JSON.
///
#[doc = include_str!("../docs/links.md")]
#[doc = include_str!("../docs/cli.md")]
pub mod cli {}

/// Generated files, manifests and `gfgen check`.
///
#[doc = include_str!("../docs/links.md")]
#[doc = include_str!("../docs/vendoring.md")]
pub mod vendoring {}

/// What is in gf-tables.
///
#[doc = include_str!("../docs/links.md")]
#[doc = include_str!("../docs/standard-fields.md")]
pub mod standard_fields {}

/// From gf256, g2p, Plonky3, galois, Sage and MATLAB.
///
#[doc = include_str!("../docs/links.md")]
#[doc = include_str!("../docs/migrating.md")]
pub mod migrating {}

/// What is proved, what is tested and what is not.
///
#[doc = include_str!("../docs/links.md")]
#[doc = include_str!("../docs/verification.md")]
pub mod verification {}
