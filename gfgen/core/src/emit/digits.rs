//! Functions between an encoding and its digits.

use proc_macro2::TokenStream;
use quote::quote;

use super::int::{limbs_literal, word};
use super::item::{doc, ident, number};
use crate::algebra::Natural;
use crate::plan::Int;

/// The private functions `split_<name>` and `join_<name>`, for `count` digits.
pub fn functions(name: &str, radix: &Natural, count: usize) -> TokenStream {
    let binary = radix.count_ones() == 1;
    let (int, digit) = (
        Int::holding(&(radix.pow(count as u32) - 1u8), binary),
        Int::holding(&(radix - 1u8), false),
    );
    let (split, join, n) =
        (ident(&format!("split_{name}")), ident(&format!("join_{name}")), number(count));
    let (zero, zero_digit, [take, put]) = (int.zero(), digit.zero(), steps(int, digit, radix));
    let docs = doc(&format!(
        "The digits of an encoding in base {}, low first.",
        crate::notation::show::excerpt(&radix.to_string())
    ));
    quote! {
        #docs
        #[inline]
        const fn #split(value: #int) -> [#digit; #n] {
            let (mut digits, mut rest, mut i) = ([#zero_digit; #n], value, 0);
            while i < #n {
                #take
                i += 1;
            }
            digits
        }
        /// The encoding with these digits.
        #[inline]
        const fn #join(digits: [#digit; #n]) -> #int {
            let (mut value, mut i) = (#zero, #n);
            while i > 0 {
                i -= 1;
                #put
            }
            value
        }
    }
}

/// Statements that move the low digit of `rest` to `digits[i]`, and `digits[i]` to the low end of
/// `value`.
fn steps(int: Int, digit: Int, radix: &Natural) -> [TokenStream; 2] {
    if int.is_primitive() {
        let radix = Int::with_bits(32, false).literal(radix);
        let low = if int.bits == digit.bits {
            quote!(rest % #radix)
        } else {
            quote!((rest % #radix) as #digit)
        };
        let next = digit.cast(&quote!(digits[i]), int);
        return [
            quote!((digits[i], rest) = (#low, rest / #radix);),
            quote!(value = value * #radix + #next;),
        ];
    }
    let next = digit.to_limbs(&quote!(digits[i]));
    if radix.count_ones() == 1 {
        let (bits, count) = (number(radix.bits() as usize - 1), number(digit.limbs()));
        let low = digit.of_limbs(&quote!(low));
        let place = if radix.bits() == 2 { quote!(i) } else { quote!(i * #bits) };
        return [
            quote!(let low: [u64; #count] = gf2x::low(&rest, #bits); (digits[i], rest) = (#low, gf2x::high(&rest, #bits));),
            quote!(value = gf2x::add_shifted(value, &#next, #place);),
        ];
    }
    let limbs = limbs_literal(radix, digit.limbs());
    let (division, low) = match u64::try_from(radix).map(word) {
        Ok(radix) => (
            quote!(limbs::div_rem_limb(rest, #radix)),
            Int::with_bits(64, true).cast(&quote!(low), digit),
        ),
        Err(_) => (quote!(limbs::div_rem(rest, &#limbs)), digit.of_limbs(&quote!(low))),
    };
    [
        quote!(let (quotient, low) = #division; (digits[i], rest) = (#low, quotient);),
        quote!(value = limbs::push_digit(value, &#limbs, &#next);),
    ]
}
