//! GF(2^n) without lookup tables: one bit for each coefficient.

mod engine;
mod inverse;
mod multipliers;
mod reduce;

use proc_macro2::TokenStream;
use quote::quote;

use crate::algebra::Natural;
use crate::emit::arith::parts::{self, function};
use crate::emit::int;
use crate::emit::item::number;
use crate::notation::show;
use crate::plan::binary::Binary;
use crate::plan::slices::Slices;
use crate::plan::{ByConstant, Int, Plan};

/// Every multiplier comes to the same thing here.
pub fn gf2(int: Int) -> TokenStream {
    let functions = [
        parts::stored_as(int, "0 or 1."),
        parts::xor(int),
        parts::mul("`a·b`", &quote!(a & b)),
        parts::square(&quote!(a)),
        function("`1/a`, or zero for zero.", &quote!(inv(a: Raw) -> Raw), &quote!(a)),
    ];
    functions.into_iter().collect()
}

impl Binary {
    pub(super) fn code(&self, plan: &Plan, slices: &Slices) -> TokenStream {
        let field = plan.model.field();
        let mut form = match self.montgomery() {
            Some(_) => format!("The element times x^{}. Bit i is the coefficient of x^i.", self.n),
            None => "Bit i is the coefficient of x^i.".to_owned(),
        };
        if self.is_flattened {
            let modulus = show::brief_poly(field.prime_ring(), field.flat().modulus());
            form += &format!(" The tower is mapped to the field with modulus {modulus}.");
        }
        let mut code = parts::stored_as(self.int, &form);
        code.extend([parts::xor(self.int), self.conversions(), self.products(), self.inverses()]);
        code.extend(self.packed_dot(slices));
        for (constant, product) in plan.model.mul_by.iter().zip(&plan.constants) {
            if let ByConstant::Shifts(exponents) = &product.method {
                let name = crate::emit::item::ident(&format!("mul_by_{}", constant.label));
                let docs = format!(
                    "The product with {}, by shifts and XORs.",
                    show::element(field.flat(), &constant.value)
                );
                code.extend(function(
                    &docs,
                    &quote!(#name(a: Raw) -> Raw),
                    &self.shifts(exponents),
                ));
            }
        }
        code
    }

    /// `a` times the sum of x^k over these exponents.
    fn shifts(&self, exponents: &[usize]) -> TokenStream {
        let (a, words) = (self.int.to_limbs(&quote!(a)), number(2 * self.int.limbs()));
        let reduction = self.straight_line(self.n + exponents[exponents.len() - 1]);
        let exponents = exponents.iter().map(|&k| number(k));
        quote! {
            let mut c = [0; #words];
            #(c = gf2x::add_shifted(c, &#a, #exponents);)*
            #reduction
        }
    }

    /// The type of an unreduced product.
    fn wide(&self) -> TokenStream {
        let words = number(2 * self.int.limbs());
        quote!([u64; #words])
    }

    fn limbs(&self, n: &Natural) -> TokenStream {
        int::limbs_literal(n, self.int.limbs())
    }

    /// Into the Montgomery form, if there is one.
    fn enter(&self, a: TokenStream) -> TokenStream {
        let Some(montgomery) = self.montgomery() else { return a };
        let r_squared = self.int.literal(&montgomery.r_squared);
        quote!(mul(#a, #r_squared))
    }

    /// Out of the Montgomery form, if there is one.
    fn leave(&self, a: TokenStream) -> TokenStream {
        let one = self.int.literal(&Natural::ONE);
        if self.montgomery().is_some() { quote!(mul(#a, #one)) } else { a }
    }

    fn conversions(&self) -> TokenStream {
        if !self.converts() {
            return TokenStream::new();
        }
        let plain = self.leave(quote!(a));
        let (from, to) = if self.is_flattened {
            (quote!(linear::to_flat(a)), quote!(linear::from_flat(#plain)))
        } else {
            (quote!(a), plain)
        };
        let from = function(
            "The stored form of an encoding.",
            &quote!(from_encoding(a: Raw) -> Raw),
            &self.enter(from),
        );
        let to = function("The encoding of `a`.", &quote!(to_encoding(a: Raw) -> Raw), &to);
        quote!(#from #to)
    }
}
