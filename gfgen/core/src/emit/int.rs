//! Integer types, their literals and the conversions between them, as tokens.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

use super::item::{ident, number};
use crate::algebra::{Natural, integer};
use crate::plan::Int;

impl Int {
    pub fn literal(self, n: &Natural) -> TokenStream {
        match self.is_primitive() {
            true if self.hex && n.bits() > 1 => hex(n, self.bits.min(8) / 4),
            true => grouped("", &n.to_string(), if n.bits() > 16 { 3 } else { 5 }),
            false => limbs_literal(n, self.limbs()),
        }
    }

    /// A literal as text, with every hex digit written so that a column of them lines up.
    pub fn aligned(self, n: &Natural) -> String {
        if !self.is_primitive() {
            let limbs = integer::to_words(n, self.limbs())
                .into_iter()
                .map(|limb| group("0x", &format!("{limb:016x}"), 4));
            return format!("[{}]", limbs.collect::<Vec<_>>().join(", "));
        }
        if self.hex {
            group("0x", &format!("{n:0digits$x}", digits = self.bits / 4), 4)
        } else {
            self.literal(n).to_string()
        }
    }

    pub fn zero(self) -> TokenStream {
        let limbs = number(self.limbs());
        if self.is_primitive() { quote!(0) } else { quote!([0; #limbs]) }
    }

    /// The type as text.
    pub fn text(self) -> String {
        if self.is_primitive() {
            format!("u{}", self.bits)
        } else {
            format!("[u64; {}]", self.limbs())
        }
    }

    /// `value` as `[u64; N]`. It must bind tighter than `as`.
    pub fn to_limbs(self, value: &impl ToTokens) -> TokenStream {
        match self.bits {
            ..64 => quote!([#value as u64]),
            64 => quote!([#value]),
            128 => quote!(limbs::split(#value)),
            _ => quote!(#value),
        }
    }

    /// `[u64; N]` as this type. It must bind tighter than indexing.
    pub fn of_limbs(self, limbs: &impl ToTokens) -> TokenStream {
        match self.bits {
            ..64 => quote!(#limbs[0] as #self),
            64 => quote!(#limbs[0]),
            128 => quote!(limbs::join(#limbs)),
            _ => quote!(#limbs),
        }
    }

    /// `value` as another primitive type. It must bind tighter than `as`.
    pub fn cast(self, value: &impl ToTokens, to: Self) -> TokenStream {
        if self.bits == to.bits { quote!(#value) } else { quote!(#value as #to) }
    }

    /// Whether `value` is below `bound`; `None` if every value of the type is.
    pub fn below(self, value: &impl ToTokens, bound: &Natural) -> Option<TokenStream> {
        (bound.bits() <= self.bits as u64).then(|| {
            let bound = self.literal(bound);
            if self.is_primitive() {
                quote!(#value < #bound)
            } else {
                quote!(limbs::less(#value, &#bound))
            }
        })
    }

    pub fn is_zero(self, value: &impl ToTokens) -> TokenStream {
        if self.is_primitive() { quote!(#value == 0) } else { quote!(limbs::is_zero(&#value)) }
    }
}

impl ToTokens for Int {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let limbs = number(self.limbs());
        match self.is_primitive() {
            true => ident(&format!("u{}", self.bits)).to_tokens(tokens),
            false => tokens.extend(quote!([u64; #limbs])),
        }
    }
}

/// `[u64; count]`, low limb first.
pub fn limbs_literal(n: &Natural, count: usize) -> TokenStream {
    let limbs = integer::to_words(n, count).into_iter().map(word);
    quote!([#(#limbs),*])
}

/// As few limbs as hold `n`, for use as an exponent.
pub fn exponent(n: &Natural) -> TokenStream {
    limbs_literal(n, n.bits().div_ceil(64).max(1) as usize)
}

pub fn word(n: u64) -> TokenStream {
    if n < 10 { grouped("", &n.to_string(), 1) } else { hex(&n.into(), 1) }
}

fn hex(n: &Natural, width: usize) -> TokenStream {
    grouped("0x", &format!("{n:0width$x}"), 4)
}

fn grouped(prefix: &str, digits: &str, size: usize) -> TokenStream {
    group(prefix, digits, size)
        .parse::<proc_macro2::Literal>()
        .expect("digits make a literal")
        .into_token_stream()
}

fn group(prefix: &str, digits: &str, size: usize) -> String {
    let mut text = prefix.to_owned();
    for (i, digit) in digits.char_indices() {
        if i > 0 && (digits.len() - i).is_multiple_of(size) {
            text.push('_');
        }
        text.push(digit);
    }
    text
}
