//! A level's products and squares.

use gfgen_link::Item;
use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::tail::suffix;
use super::{Writer, common};
use crate::int::{limbs_literal, word};
use crate::text::{commas, doc, ident, note, number};
use gfgen_plan::levels::{Coefficient, Estimate, Lazy, LevelProduct, Square};

/// The name of coefficient `k` of a product.
fn c(k: usize) -> Ident {
    ident(&format!("c{k}"))
}

impl Writer<'_> {
    /// `mul` and `square`, and for a lazy level `product`.
    pub(super) fn products(&self) -> Vec<Item> {
        let mut items = Vec::new();
        let mul = match &self.level.product {
            LevelProduct::Karatsuba(Some(lazy)) => {
                items.extend(self.lazy(lazy));
                self.totals()
            }
            LevelProduct::Karatsuba(None) => self.karatsuba(None),
            LevelProduct::Schoolbook => self.schoolbook(),
        };
        items.push(common::binary("`a·b`", "mul", &mul));
        items.push(common::unary("`a²`", "square", &self.square()));
        items
    }

    fn lazy(&self, lazy: &Lazy) -> [Item; 2] {
        let offset = limbs_literal(&lazy.offset, self.plan.wide_limbs);
        let estimate = match lazy.estimate {
            Some(Estimate { place, reciprocal }) => {
                let place = number(place);
                let reciprocal = word(reciprocal);
                quote!(@Some((#place, #reciprocal)))
            }
            None => quote!(@None),
        };
        let docs = doc(&format!(
            "Each digit of a product of reduced elements lies within ±{}·p².",
            lazy.size
        ));
        let product = self.karatsuba(Some(lazy));
        [
            item!(#docs const BOUNDS: @level0::Bounds = @lazy::Bounds { offset: #offset, estimate: #estimate };),
            item! {
                /// `a·b`, unreduced.
                #[inline]
                pub fn product(a: &Raw, b: &Raw) -> @Wide { #product }
            },
        ]
    }

    /// Above the lowest level it is a loop, so that a tower's product fits the CPU's cache of decoded instructions.
    fn totals(&self) -> TokenStream {
        if self.height > 1 {
            let mut digits = quote!(result);
            let mut sums = quote!(product);
            for _ in 1..self.height {
                digits.extend(quote!(.as_flattened_mut()));
                sums.extend(quote!(.as_flattened()));
            }
            return quote! {
                let product = @product(a, b);
                let mut result = @ZERO;
                for (digit, sum) in #digits.iter_mut().zip(#sums) {
                    *digit = @level0::total(sum, &@BOUNDS);
                }
                result
            };
        }
        let totals = self.each(&|i| quote!(total(&c[#i])));
        quote! {
            let c = @product(a, b);
            let total = |sum| @level0::total(sum, &@BOUNDS);
            #totals
        }
    }

    fn karatsuba(&self, lazy: Option<&Lazy>) -> TokenStream {
        let below = &self.below;
        let degree = self.level.degree;
        let is_wide = lazy.is_some();
        let mul = ident(if is_wide { "product" } else { "mul" });
        let join =
            ident(if lazy.is_some_and(|lazy| lazy.has_room) { "add_unreduced" } else { "add" });
        let add = ident(&format!("add{}", suffix(is_wide)));
        let mut code = note(
            "Karatsuba's method: the cross terms of a pair come from the product of its sums.",
        );
        for i in 0..degree {
            let name = c(2 * i);
            let i = number(i);
            code.extend(quote!(let #name = @#below::#mul(&a[#i], &b[#i]);));
        }
        // The last pair shares its coefficient with the middle product, which the others need.
        for (i, j) in [(0, 1), (1, 2), (0, 2)].into_iter().filter(|&(_, j)| j < degree) {
            let name = c(i + j);
            let first = c(2 * i);
            let second = c(2 * j);
            let cross = if is_wide {
                quote!(@#below::less_both(&sums, &#first, &#second))
            } else {
                quote!(@#below::sub(&@#below::sub(&sums, &#first), &#second))
            };
            let value = if j - i == 2 { quote!(@#below::#add(&#cross, &#name)) } else { cross };
            let i = number(i);
            let j = number(j);
            code.extend(quote! {
                let sums = @#below::#mul(&@#below::#join(&a[#i], &a[#j]), &@#below::#join(&b[#i], &b[#j]));
                let #name = #value;
            });
        }
        code.extend(self.folded(is_wide));
        code
    }

    /// The element with the 2d − 1 coefficients `c0`, `c1`, ….
    fn folded(&self, is_wide: bool) -> TokenStream {
        let degree = self.level.degree;
        let mut values = Vec::new();
        for k in 0..2 * degree - 1 {
            let name = c(k);
            values.push(quote!(#name));
        }
        // Whether a value is more than the name of its coefficient.
        let mut is_changed = vec![false; values.len()];
        let mut code = TokenStream::new();
        for k in (degree..values.len()).rev() {
            let top = c(k);
            if is_changed[k] {
                let value = &values[k];
                code.extend(quote!(let #top = #value;));
            }
            for i in 0..degree {
                let place = k - degree + i;
                let sum = &values[place];
                if let Some(next) = self.plus(i, is_wide, &quote!(&#sum), &quote!(&#top)) {
                    values[place] = next;
                    is_changed[place] = true;
                }
            }
        }
        let low = commas(&values[..degree]);
        quote!(#code [#low])
    }

    fn square(&self) -> TokenStream {
        match self.level.square {
            Square::Unreduced { both } => unreduced_square(both),
            Square::Complex => self.complex_square(),
            Square::Karatsuba => self.karatsuba_square(),
            Square::Cubic => self.cubic_square(),
            Square::AsProduct => quote!(@mul(a, a)),
        }
    }

    fn complex_square(&self) -> TokenStream {
        let below = &self.below;
        let other = self.plus_constant(&quote!(&a[0]), &quote!(&a[1]));
        let mut low = quote!(@#below::mul(&@#below::add(&a[0], &a[1]), &#other));
        if self.level.tail[0] != Coefficient::MinusOne {
            let excess = self.plus_constant(&quote!(&cross), &quote!(&cross));
            low = quote!(@#below::sub(&#low, &#excess));
        }
        let why = note("With x² = t, a0² + t·a1² is (a0 + a1)·(a0 + t·a1) − (1 + t)·a0·a1.");
        quote! {
            #why
            let cross = @#below::mul(&a[0], &a[1]);
            [#low, @#below::add(&cross, &cross)]
        }
    }

    fn karatsuba_square(&self) -> TokenStream {
        let below = &self.below;
        let folded = self.folded(false);
        quote! {
            let c0 = @#below::square(&a[0]);
            let c2 = @#below::square(&a[1]);
            let c1 = @#below::sub(&@#below::square(&@#below::add(&a[0], &a[1])), &@#below::add(&c0, &c2));
            #folded
        }
    }

    fn cubic_square(&self) -> TokenStream {
        let below = &self.below;
        let folded = self.folded(false);
        let why = note("The middle coefficient follows from the others and the value at −1.");
        quote! {
            let c0 = @#below::square(&a[0]);
            let c4 = @#below::square(&a[2]);
            let twice = @#below::add(&a[1], &a[1]);
            let c1 = @#below::mul(&a[0], &twice);
            let c3 = @#below::mul(&a[2], &twice);
            #why
            let value = @#below::square(&@#below::sub(&@#below::add(&a[0], &a[2]), &a[1]));
            let c2 = @#below::sub(&@#below::add(&value, &@#below::add(&c1, &c3)), &@#below::add(&c0, &c4));
            #folded
        }
    }

    fn schoolbook(&self) -> TokenStream {
        let below = &self.below;
        let degree = self.level.degree;
        let mut folds = TokenStream::new();
        for i in 0..degree {
            let back = number(degree - i);
            if let Some(sum) = self.plus(i, false, &quote!(&c[k - #back]), &quote!(&c[k])) {
                folds.extend(quote!(c[k - #back] = #sum;));
            }
        }
        let count = number(2 * degree - 1);
        let degree = number(degree);
        quote! {
            let mut c = [@#below::ZERO; #count];
            for (i, a) in a.iter().enumerate() {
                for (c, b) in c[i..].iter_mut().zip(b) {
                    *c = @#below::add(c, &@#below::mul(a, b));
                }
            }
            for k in (#degree..#count).rev() { #folds }
            ::core::array::from_fn(|i| c[i])
        }
    }
}

fn unreduced_square(both: bool) -> TokenStream {
    let (operands, sub) =
        if both { ("Each operand", "sub_unreduced") } else { ("The first operand", "sub") };
    let why = note(&format!("{operands} of a product in GF(p) may be below 2p."));
    let sub = ident(sub);
    quote! {
        #why
        let sum = @level0::add_unreduced(&a[0], &a[1]);
        let twice = @level0::add_unreduced(&a[0], &a[0]);
        let difference = @level0::#sub(&a[0], &a[1]);
        let cross = @level0::mul(&twice, &a[1]);
        [@level0::mul(&sum, &difference), cross]
    }
}
