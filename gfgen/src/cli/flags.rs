//! The keys of a spec as flags. Their text goes to the spec's parser untouched.

use gfgen_core::spec::{Key, Spec};

/// The flags that say which field.
#[derive(clap::Args)]
#[command(next_help_heading = "Field")]
pub struct FieldFlags {
    /// The characteristic: a prime such as 7 or 2^255-19
    #[arg(long, value_name = "PRIME", allow_hyphen_values = true)]
    p: Option<String>,
    /// The degree [default: that of the modulus, else 1]
    #[arg(long, value_name = "DEGREE", allow_hyphen_values = true)]
    n: Option<String>,
    /// A polynomial, a tower such as 'x^4+x+1; y^2+y+0xc', `conway` or `primitive` [default: fewest terms, then smallest encoding]
    #[arg(long, value_name = "POLY", allow_hyphen_values = true)]
    modulus: Option<String>,
    /// A primitive element, or assumed(ELEMENT) where that cannot be proved [default: the one of smallest encoding]
    #[arg(long, value_name = "ELEMENT", allow_hyphen_values = true)]
    generator: Option<String>,
    /// Primes of q-1 that are too hard to find
    #[arg(long, value_name = "PRIME,...")]
    order_factors: Vec<String>,
}

/// The flags that say what code is wanted.
#[derive(clap::Args)]
#[command(next_help_heading = "Code")]
pub struct CodeFlags {
    /// An element of order 2^TWO_ADICITY, whose powers two_adic_root gives
    #[arg(long, value_name = "ELEMENT", allow_hyphen_values = true)]
    two_adic_root: Option<String>,
    /// The type's name [default: Gf256, Gf2p128 or Gf, by size]
    #[arg(long)]
    name: Option<String>,
    /// The type's visibility: pub, pub(crate), private, ... [default: pub]
    #[arg(long)]
    vis: Option<String>,
    /// Text to open the type's documentation
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    doc: Option<String>,
    /// auto, table, log, shift_add, comb, window_comb, clmul, montgomery or montgomery_bitwise
    #[arg(long, value_name = "MULTIPLIER")]
    mul: Option<String>,
    /// Emit EXP, LOG and INV [default: up to 65,536 elements, unless constant-time]
    #[arg(long, value_name = "BOOL", num_args = 0..=1, default_missing_value = "true")]
    tables: Option<String>,
    /// Constants that get a method of their own: 2,3 or h=0x66
    #[arg(long, value_name = "ELEMENT,...", allow_hyphen_values = true)]
    mul_by: Vec<String>,
    /// No branch or address depends on an element's value [default: false]
    #[arg(long, value_name = "BOOL", num_args = 0..=1, default_missing_value = "true")]
    constant_time: Option<String>,
    /// With false, portable code with no `unsafe` [default: true]
    #[arg(long, value_name = "BOOL", num_args = 0..=1, default_missing_value = "true")]
    simd: Option<String>,
    /// Add a type in a normal basis: auto, optimal, gaussian(T) or a normal element; or one for each level, as 'auto; auto'
    #[arg(long, value_name = "BASIS", allow_hyphen_values = true)]
    normal_basis: Option<String>,
    /// Add conversions to and from the basis with these elements
    #[arg(long, value_name = "ELEMENT,...", allow_hyphen_values = true)]
    basis: Vec<String>,
    /// Add conversions to and from the trace dual of this element's powers
    #[arg(long, value_name = "ELEMENT", allow_hyphen_values = true)]
    dual_basis: Option<String>,
    /// Add conversions with another type: 'Rs(modulus=0x11d)'; can be repeated
    #[arg(long, visible_alias = "maps", value_name = "TYPE(...)")]
    map: Vec<String>,
    /// Crates whose traits to implement: serde, rand, num_traits, bytemuck, zeroize, subtle, ff
    #[arg(long, value_name = "CRATE,...")]
    traits: Vec<String>,
    /// Items to leave out: slices, bytes, text, const, roots, conjugates, extras, or all
    #[arg(long, value_name = "GROUP,...")]
    without: Vec<String>,
    /// Items to add: polynomials, matrices, reed_solomon, erasure, bitsliced
    #[arg(long, value_name = "ADDITION,...")]
    with: Vec<String>,
    /// Add a small #[test] with known answers [default: false]
    #[arg(long, value_name = "BOOL", num_args = 0..=1, default_missing_value = "true")]
    self_check: Option<String>,
    /// Use the kernels in this module, such as super::kernels, rather than a copy of them
    #[arg(long, value_name = "PATH")]
    kernels: Option<String>,
}

impl FieldFlags {
    pub fn spec(&self) -> Spec {
        Spec::default()
            .with(Key::P, &self.p)
            .with(Key::N, &self.n)
            .with(Key::Modulus, &self.modulus)
            .with(Key::Generator, &self.generator)
            .with(Key::OrderFactors, &self.order_factors)
    }
}

impl CodeFlags {
    pub fn add_to(&self, spec: Spec) -> Spec {
        spec.with(Key::TwoAdicRoot, &self.two_adic_root)
            .with(Key::Name, &self.name)
            .with(Key::Vis, &self.vis)
            .with(Key::Doc, &self.doc)
            .with(Key::Mul, &self.mul)
            .with(Key::Tables, &self.tables)
            .with(Key::MulBy, &self.mul_by)
            .with(Key::ConstantTime, &self.constant_time)
            .with(Key::Simd, &self.simd)
            .with(Key::NormalBasis, &self.normal_basis)
            .with(Key::Basis, &self.basis)
            .with(Key::DualBasis, &self.dual_basis)
            .with(Key::Maps, &self.map)
            .with(Key::Traits, &self.traits)
            .with(Key::Without, &self.without)
            .with(Key::With, &self.with)
            .with(Key::SelfCheck, &self.self_check)
            .with(Key::Kernels, &self.kernels)
    }
}
