//! The module `arith`: a field's operations on its stored form, specialised to its modulus.
//!
//! Every representation defines the type `Raw`, the `const` functions `add`, `sub` and `is_zero`,
//! and `mul`, `square` and `inv`, where the inverse of zero is zero. The plan says what else:
//!
//! | if the plan has | there is |
//! | --- | --- |
//! | `Stored::Converted` | `from_encoding`, `to_encoding` |
//! | `Stored::Digits` | `from_digits`, `to_digits` |
//! | `Conjugates::Linear` | `frobenius`, `trace`, `norm` |
//! | const twins | `const_mul`, `const_inv` |
//! | native sums | `native_add`, `native_sub` |
//! | an odd p | `root` |
//! | `Dot::Lazy` | `dot`, for up to 4,096 pairs; with a kernel, `packed_dot` |
//! | `Scale::Shoup` | `scaler` |
//! | a kernel on words | `packed_scale` |

mod binary;
mod extension;
mod levels;
mod lookup;
mod native;
mod normal;
mod parts;
mod prime;
mod roots;

use proc_macro2::TokenStream;
use quote::quote;

use self::extension::Vector;
pub use self::levels::LEVELS;
use super::item::{Item, doc, ident};
use super::names::Names;
use crate::algebra::{Element, Field};
use crate::plan::extension::Extension;
use crate::plan::{Arithmetic, Int, Plan, Type};

/// The module for a type. `names` are those of the field's own type.
pub fn module(plan: &Plan, of: &Type, names: &Names) -> Item<'static> {
    let field = plan.model.field();
    let mut code = match &of.arithmetic {
        Arithmetic::Bit => binary::gf2(Int::encoding(field)),
        Arithmetic::Lookup(lookup) => lookup::code(lookup, Int::encoding(field)),
        Arithmetic::Binary(binary) => binary.code(plan, &of.slices),
        Arithmetic::Prime(prime) => prime.code(&of.slices),
        Arithmetic::Extension(extension) => extension.code(),
        Arithmetic::Normal(normal) => normal.code(field, names),
    };
    let raw = |a: &Element| match &of.arithmetic {
        Arithmetic::Prime(own) => own.prime.literal(&field.encode(a)),
        other => literal(other, field, a)
            .unwrap_or_else(|| Int::encoding(field).literal(&field.encode(a))),
    };
    if of.arithmetic.has_native_sums() {
        code.extend([("add", '+'), ("sub", '−')].map(|(name, sign)| native_sum(field, name, sign)));
    }
    code.extend(roots::code(&of.operations.square_root, field, &raw));
    Item::module("Arithmetic on the stored form of an element.", "arith", vec![Item::Code(code)])
}

/// `native_add` or `native_sub`.
fn native_sum(field: &Field, name: &str, sign: char) -> TokenStream {
    let (own, docs, name) = (
        ident(&format!("native_{name}")),
        doc(&format!("`a {sign} b`, at run time.")),
        ident(name),
    );
    let top = levels::module_name(field.levels().len());
    let body = match field.degree() {
        1 => quote!(native::#name(&a, &b)),
        _ => quote!(flatten(&#top::#name(nest(&a), nest(&b)))),
    };
    quote!(#docs #[inline] pub fn #own(a: Raw, b: Raw) -> Raw { #body })
}

/// The modules that `arith` and `linear` are built on, for an odd p.
pub fn helpers(plan: &Plan) -> Vec<Item<'static>> {
    let Some(base) = &plan.coefficient else { return Vec::new() };
    let mut modules = Vec::new();
    let native = match &plan.element.arithmetic {
        Arithmetic::Prime(field) => field.native.as_ref().map(|native| (native, quote!(arith))),
        Arithmetic::Extension(Extension { levels: Some(levels), .. }) => {
            modules = levels.modules(plan.model.field(), base);
            modules.reverse();
            levels.native.as_ref().map(|native| (native, quote!(base)))
        }
        _ => None,
    };
    modules.push(Item::module(
        "Arithmetic on one coefficient.",
        "base",
        vec![Item::Code(base.coefficients())],
    ));
    if let Some((native, home)) = native {
        modules.extend(native::Writer { prime: base, native, home }.modules());
    }
    modules
}

/// A sentence on how products are computed.
pub fn summary(arithmetic: &Arithmetic) -> String {
    match arithmetic {
        Arithmetic::Bit => "A product is an AND.".to_owned(),
        Arithmetic::Lookup(lookup) => lookup::summary(lookup).to_owned(),
        Arithmetic::Binary(binary) => binary.summary().to_owned(),
        Arithmetic::Prime(prime) => prime.summary(),
        Arithmetic::Extension(extension) => extension.summary().to_owned(),
        Arithmetic::Normal(normal) => normal.summary().to_owned(),
    }
}

/// An element as a `Raw`, where converting its encoding would be slow or is not enough.
pub fn literal(arithmetic: &Arithmetic, field: &Field, a: &Element) -> Option<TokenStream> {
    let (digits, base) = match arithmetic {
        Arithmetic::Extension(extension) => (field.coordinates(a), Some(&extension.base)),
        Arithmetic::Normal(normal) => (normal.digits(field, a), normal.coefficient.as_ref()),
        _ => return None,
    };
    Some(match base {
        None => Int::encoding(field).literal(&field.prime_ring().polys().encode(&digits)),
        Some(base) => {
            let residues = field.digits_of(&digits);
            Vector { base, n: field.degree() }.literal(&residues)
        }
    })
}
