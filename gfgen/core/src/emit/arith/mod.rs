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
//! | `Dot::Lazy` | `dot`, for up to 4,096 pairs; with a kernel, `packed_dot` |
//! | `Scale::Shoup` | `scaler` |
//! | a kernel on words | `packed_scale` |

mod binary;
mod extension;
mod lookup;
mod normal;
mod parts;
mod prime;

use proc_macro2::TokenStream;

use self::extension::Vector;
use super::item::Item;
use super::names::Names;
use crate::algebra::{Element, Field};
use crate::plan::prime::Prime;
use crate::plan::{Arithmetic, Int, Plan, Type};

/// The module for a type. `names` are those of the field's own type.
pub fn module(plan: &Plan, of: &Type, names: &Names) -> Item<'static> {
    let field = plan.model.field();
    let code = match &of.arithmetic {
        Arithmetic::Bit => binary::gf2(Int::encoding(field)),
        Arithmetic::Lookup(lookup) => lookup::code(lookup, Int::encoding(field)),
        Arithmetic::Binary(binary) => binary.code(plan, &of.slices),
        Arithmetic::Prime(prime) => prime.code(&of.slices),
        Arithmetic::Extension(extension) => extension.code(field),
        Arithmetic::Normal(normal) => normal.code(field, names),
    };
    Item::module("Arithmetic on the stored form of an element.", "arith", code)
}

/// The module `base`, for the digits of a field of odd characteristic.
pub fn base_module(prime: &Prime) -> Item<'static> {
    Item::module("Arithmetic on one coefficient.", "base", prime.coefficients())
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
        Arithmetic::Extension(extension) => (a.residue().clone(), Some(&extension.base)),
        Arithmetic::Normal(normal) => (normal.digits(field, a), normal.coefficient.as_ref()),
        _ => return None,
    };
    Some(match base {
        None => Int::encoding(field).literal(&field.prime_ring().polys().encode(&digits)),
        Some(base) => {
            let residues = crate::plan::extension::coefficients(field, &Element::Residue(digits));
            Vector { base, n: field.degree() }.literal(&residues)
        }
    })
}
