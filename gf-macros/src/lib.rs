//! Describe a finite field in one line, and [`gf_field!`] gives you a verified, specialised type for it.
//!
//! ```
//! gf_macros::gf_field!(p = 2, modulus = "X^8+X^4+X^3+X+1");
//!
//! let a = Gf256::new(0x57);
//! let b = Gf256::new(0x83);
//! assert_eq!(a * b, Gf256::new(0xc1));
//! assert_eq!(a * b / b, a);
//!
//! // Its tables: the powers of a generator, their logarithms, and inverses.
//! assert_eq!(Gf256::EXP[..4], [1, 3, 5, 15]);
//! assert_eq!(Gf256::LOG[15], 3);
//! assert_eq!(Gf256::INV[0x53], 0xca);
//! ```
//!
//! The code is `no_std` and needs no crate at run time. It picks the CPU's vector and carry-less
//! instructions as it runs, so it is fast with no `RUSTFLAGS`.
//!
//! # What is proved
//!
//! As your crate compiles, the macro checks that `p` is prime, and proves the modulus irreducible and
//! the generator primitive. A mistake is an error that says how to mend it:
//!
//! ```compile_fail
//! gf_macros::gf_field!(p = 2, modulus = "x^8+1");
//! // error: x^8 + 1 is reducible over GF(2): x + 1 divides it; try x^8 + x^4 + x^3 + x + 1
//! ```
//!
//! # Other fields
//!
//! Any prime below 2^1024 will do, as will extensions and towers of extensions, within
//! [the limits](gf_field!#limits). Without a modulus, the macro finds one.
//!
//! ```
//! use gf_macros::gf_field;
//!
//! gf_field!(p = 929);
//! gf_field!(p = 7, n = 2);
//! gf_field!(p = 2, modulus = "x^4+x+1; y^2+y+0xc", name = Tower);
//! gf_field!(p = "2^255-19", name = Curve, constant_time = true);
//!
//! assert_eq!(Gf929::new(900) + Gf929::new(30), Gf929::ONE);
//! assert_eq!(format!("{:#}", Gf49::new(10)), "x + 3");
//! assert_eq!(Tower::GENERATOR.pow(255), Tower::ONE);
//! assert_eq!((-Curve::ONE).square(), Curve::ONE);
//! ```
//!
//! # More than arithmetic
//!
//! Further [keys](gf_field!#keys) add normal bases, maps to other fields, other crates' traits, codes
//! and transforms. What you do not ask for is not generated. This code corrects two wrong bytes:
//!
//! ```
//! gf_macros::gf_field!(p = 2, modulus = 0x11d, name = Qr, with = [reed_solomon]);
//!
//! let code = QrReedSolomon::<4>::new(4, 0)?; // four bytes of parity
//! let mut word = *b"hello....";
//! let (message, parity) = word.split_at_mut(5);
//! code.encode_bytes(message, parity);
//!
//! word[..2].copy_from_slice(b"ba");
//! assert_eq!(code.correct_bytes(&mut word, &[])?, 2);
//! assert_eq!(&word[..5], b"hello");
//! # Ok::<(), QrError>(())
//! ```
//!
//! # When to use something else
//!
//! A crate that uses the macro compiles the generator once, and runs it unoptimised at each build. For
//! a field of several hundred bits that can add seconds, and for the largest tens of seconds. To save
//! most of that, give `modulus`, or set `opt-level = 2` under `[profile.dev.build-override]`.
//!
//! - The crate `gf-tables` has the standard fields ready-made, and compiles no generator.
//! - The command `gfgen` writes the same code to a file that you can review and commit.
//! - The library `gfgen` does so from a build script.
//!
//! # Further reading
//!
//! The page of [`gf_field!`] has [the keys](gf_field!#keys), [the notation](gf_field!#notation) and
//! [the generated API](gf_field!#the-generated-api). `cargo doc --open` in your own crate shows what
//! your type has.
//!
//! The tutorial and the pages on codes, transforms, vendoring, verification and speed are in the folder
//! `docs` of gfgen's repository. The docs of the crate `gfgen` have most of them too, as its module
//! `manual`: in a clone, run `cargo doc -p gfgen --open`.

mod error;
mod expand;
mod input;

use self::expand::{Expansion, Failure, expand};
use proc_macro::TokenStream;
use proc_macro2::{Ident, Span};
use quote::quote;

/// Defines a finite field type, after proving that its modulus is irreducible.
///
/// ```
/// gf_macros::gf_field!(p = 2, modulus = "X^8+X^4+X^3+X+1", name = Aes);
///
/// assert_eq!(Aes::new(0x57) * Aes::new(0x83), Aes::new(0xc1));
/// ```
///
/// It takes `key = value` pairs in any order, and stands in a module or a function. A number, a name or a
/// list of those needs no quotes; a polynomial or an expression does. [The spec](#the-spec) lists
/// the keys and their notation, and [the generated API](#the-generated-api) what the type has.
///
#[cfg_attr(
    all(doc, not(doctest)),
    doc = include_str!("../docs/links.md"),
    doc = include_str!("../docs/spec.md"),
    doc = include_str!("../docs/generated-api.md")
)]
#[proc_macro]
pub fn gf_field(tokens: TokenStream) -> TokenStream {
    let input = match input::Input::parse(tokens.into()) {
        Ok(input) => input,
        Err(error) => return error.into_compile_error().into(),
    };
    match expand(&input.entries) {
        Ok(Expansion { mut items, warnings }) => {
            items.extend(warnings.iter().map(|(entry, message)| warn(input.span(*entry), message)));
            items.into()
        }
        Err(failure) => report(&input, failure).into(),
    }
}

/// A stable macro cannot warn, but the use of a deprecated item does.
fn warn(span: Span, message: &str) -> proc_macro2::TokenStream {
    let used = Ident::new("LeftOut", span);
    quote!(const _: () = { #[deprecated = #message] struct LeftOut; let _ = #used; };)
}

/// The error, and a stub that keeps each use of the field's own type from adding another.
fn report(input: &input::Input, failure: Failure) -> proc_macro2::TokenStream {
    let error = input.error(failure.place, &failure.message).into_compile_error();
    // Once a macro has failed in a module, rustc reports no unresolved name there, and accepts
    // whatever is done with a type that has such a name. The body of a function does not count as a
    // module, so the stub has one of its own. rustc shows the two equal errors as one.
    let Some(name) = failure.name else { return error };
    let module = Ident::new(&format!("__failed_{name}"), Span::call_site());
    let name = Ident::new(&name, Span::call_site());
    quote! {
        #error
        mod #module {
            #error
            pub type #name = __NotGenerated;
        }
        pub use #module::#name;
    }
}
