//! Linear maps on the digits of an extension's elements.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use crate::algebra::Natural;
use crate::emit::item::{doc, number};
use crate::plan::extension::{Extension, Linear};

/// Whether a function is `const`, or takes the quicker products of `level0`.
#[derive(Clone, Copy, PartialEq)]
pub enum Context {
    Const,
    RunTime,
}

impl Context {
    pub fn keyword(self) -> Option<TokenStream> {
        (self == Self::Const).then(|| quote!(const))
    }
}

impl Extension {
    /// `Σ c·a[i]` over the terms (i, c), with no product by 0 or ±1.
    pub(super) fn combination(&self, terms: &[&Natural], context: Context) -> TokenStream {
        let minus_one = &self.base.p - 1u8;
        let mut sum: Option<TokenStream> = None;
        for (i, &c) in terms.iter().enumerate().filter(|(_, c)| c.bits() > 0) {
            let listed = self.frobenius.constants.iter().position(|listed| listed == c).map(number);
            let (i, factor) =
                (number(i), listed.map_or_else(|| self.base.literal(c), |k| quote!(FACTORS[#k])));
            let term = match context {
                _ if *c == Natural::ONE => quote!(a[#i]),
                Context::Const => quote!(base::mul(a[#i], #factor)),
                Context::RunTime => quote!(level0::mul(&a[#i], &#factor)),
            };
            sum = Some(match sum {
                None if *c == minus_one => quote!(base::sub(ZERO, a[#i])),
                Some(sum) if *c == minus_one => quote!(base::sub(#sum, a[#i])),
                None => term,
                Some(sum) => quote!(base::add(#sum, #term)),
            });
        }
        sum.unwrap_or_else(|| quote!(ZERO))
    }

    /// A private function that applies the map.
    pub(super) fn linear(
        &self,
        docs: &str,
        name: &Ident,
        map: &Linear,
        context: Context,
    ) -> TokenStream {
        let columns = (0..self.n).map(|j| map.rows.iter().map(|row| &row[j]).collect::<Vec<_>>());
        let body = if map.is_written_out {
            let outputs = columns.map(|column| self.combination(&column, context));
            quote!([#(#outputs),*])
        } else {
            let columns = columns.map(|column| self.vector().literal(column));
            let (n, image) =
                (number(self.n), self.vector().each(&quote!(base::short_dot(&a, &COLUMNS[i]))));
            quote!(static COLUMNS: [Raw; #n] = [#(#columns),*]; #image)
        };
        let (docs, keyword) = (doc(docs), context.keyword());
        quote!(#docs #[inline] #keyword fn #name(a: Raw) -> Raw { #body })
    }
}
