//! The pages of gfgen's manual that describe these types. They hold no code, and exist only in the docs.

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
