//! Multiplication by a constant in a binary field.

use proc_macro2::TokenStream;
use quote::quote;

use super::Binary;
use crate::emit::arith::function;
use crate::emit::item::{ident, number};
use crate::emit::linear::Linear;
use crate::model::{self, Constant};
use crate::notation::show;
use crate::spec::Multiplier;

/// A constant of more terms is not worth shifting for.
const MOST_SHIFTS: usize = 8;

impl Binary<'_> {
    /// A call that multiplies `a` by the constant, and the function if that belongs in `arith`.
    /// Multiplying is the same map on Montgomery forms as on plain ones.
    pub(super) fn mul_by(
        &self,
        constant: &Constant,
        linear: &mut Linear,
    ) -> (Option<TokenStream>, Option<TokenStream>) {
        let (c, name) = (&constant.value, format!("mul_by_{}", constant.label));
        let (call, what) =
            (ident(&name), format!("The product with {}", show::element(self.field.flat(), c)));
        let exponents: Vec<usize> = c.residue().terms().into_iter().map(|(k, _)| k).collect();
        let small = model::is_small(self.field);
        if !small && self.is_sparse() && exponents.len() <= MOST_SHIFTS && c.residue().degree() > 0
        {
            let function = function(
                &format!("{what}, by shifts and XORs."),
                &quote!(#call(a: Raw) -> Raw),
                &self.shifts(&exponents),
            );
            return (Some(quote!(arith::#call(a))), Some(function));
        }
        // A small field has `MUL_BY` to look in, and a carry-less product beats large split tables.
        let widest = if self.multiplier == Multiplier::Clmul { 32 } else { 128 };
        let by_matrix =
            if small { self.constant_time() } else { !self.constant_time() && self.n <= widest };
        if by_matrix {
            self.add_linear(linear, &name, &format!("{what}."), |i| {
                self.field.mul(c, &self.x_to(i))
            });
        }
        (by_matrix.then(|| quote!(linear::#call(a))), None)
    }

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
}
