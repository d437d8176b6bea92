//! The traits of `core`.

use proc_macro2::TokenStream;
use quote::quote;

use super::Api;
use crate::algebra::Natural;
use crate::emit::item::{ident, number};
use crate::spec::Group;

impl Api<'_> {
    pub(super) fn traits(&self) -> TokenStream {
        let name = &self.names.field;
        let parts = [self.comparisons(), self.conversions(), self.debug(), self.text()];
        let sums = match self.of.arithmetic.has_native_sums() {
            true => quote!(arith::native_add, arith::native_sub),
            false => quote!(arith::add, arith::sub),
        };
        quote! {
            operators::implement!(#name, #sums, arith::mul);
            impl Default for #name {
                #[inline]
                fn default() -> Self { Self::ZERO }
            }
            #(#parts)*
        }
    }

    fn comparisons(&self) -> TokenStream {
        let name = &self.names.field;
        let order = match self.int.is_primitive() {
            true => quote!(self.get().cmp(&other.get())),
            false => quote!(self.get().iter().rev().cmp(other.get().iter().rev())),
        };
        // A derived comparison of arrays would stop at the first difference.
        let equality = self.model.options.constant_time.then(|| {
            quote! {
                impl PartialEq for #name {
                    #[inline]
                    fn eq(&self, other: &Self) -> bool { secret::equal(self.0, other.0) == 1 }
                }
                impl Eq for #name {}
                impl ::core::hash::Hash for #name {
                    #[inline]
                    fn hash<H: ::core::hash::Hasher>(&self, state: &mut H) { ::core::hash::Hash::hash(&self.0, state); }
                }
            }
        });
        quote! {
            #equality
            /// Elements are ordered by their encodings.
            impl Ord for #name {
                #[inline]
                fn cmp(&self, other: &Self) -> ::core::cmp::Ordering { #order }
            }
            impl PartialOrd for #name {
                #[inline]
                fn partial_cmp(&self, other: &Self) -> Option<::core::cmp::Ordering> { Some(self.cmp(other)) }
            }
        }
    }

    fn conversions(&self) -> TokenStream {
        let (name, error, int) = (&self.names.field, &self.names.error, self.int);
        let from = match self.in_range() {
            None => quote! {
                impl From<#int> for #name {
                    #[inline]
                    fn from(value: #int) -> Self { Self::new(value) }
                }
            },
            Some(_) => self.keeps_try_from().map_or(quote!(), |condition| {
                quote! {
                    #condition
                    impl TryFrom<#int> for #name {
                        type Error = #error;
                        #[inline]
                        fn try_from(value: #int) -> Result<Self, #error> { Self::try_new(value) }
                    }
                }
            }),
        };
        quote! {
            #from
            impl From<#name> for #int {
                #[inline]
                fn from(element: #name) -> Self { element.get() }
            }
        }
    }

    fn parsing(&self) -> TokenStream {
        let (name, error, int) = (&self.names.field, &self.names.error, self.int);
        let parsed = match int.bits {
            ..64 => quote! {
                let [value] = text::parse(text, Fault::Syntax, Fault::Range).map_err(#error)?;
                Self::try_new(#int::try_from(value).map_err(|_| #error(Fault::Range))?)
            },
            _ => {
                let count = number(int.limbs());
                let value = int.of_limbs(&quote!(text::parse::<_, #count>(text, Fault::Syntax, Fault::Range).map_err(#error)?));
                quote!(Self::try_new(#value))
            }
        };
        quote! {
            /// Reads an encoding in decimal, or with `0x`, `0o` or `0b`.
            impl ::core::str::FromStr for #name {
                type Err = #error;
                #[inline]
                fn from_str(text: &str) -> Result<Self, #error> { #parsed }
            }
        }
    }

    /// An implementation of one of the traits of `fmt`.
    fn style(&self, style: &str, body: &TokenStream) -> TokenStream {
        let (name, style) = (&self.names.field, ident(style));
        quote! {
            impl fmt::#style for #name {
                #[inline]
                fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result { #body }
            }
        }
    }

    /// The encoding, as something that formats as a number.
    fn printable(&self) -> TokenStream {
        if self.int.is_primitive() { quote!(self.get()) } else { quote!(text::Long(self.get())) }
    }

    fn debug(&self) -> TokenStream {
        let number = if self.field.is_binary() { "{:#x}" } else { "{}" };
        let (pattern, encoding) = (format!("{}({number})", self.names.public), self.printable());
        self.style("Debug", &quote!(::core::write!(f, #pattern, #encoding)))
    }

    fn text(&self) -> TokenStream {
        if !self.plan.offers(Group::Text) {
            return TokenStream::new();
        }
        let encoding = self.printable();
        let radixes = ["LowerHex", "UpperHex", "Binary"].map(|style| {
            let method = ident(style);
            self.style(style, &quote!(fmt::#method::fmt(&#encoding, f)))
        });
        let (parsing, display) = (self.parsing(), self.display());
        quote!(#parsing #display #(#radixes)*)
    }

    fn display(&self) -> TokenStream {
        let encoding = self.printable();
        let decimal = quote!(fmt::Display::fmt(&#encoding, f));
        if self.field.degree() == 1 && self.parent.is_none() {
            return self.style("Display", &decimal);
        }
        let (zero, one) = (self.digit.literal(&Natural::ZERO), self.digit.literal(&Natural::ONE));
        let show = if self.digit.is_primitive() { quote!(|c| c) } else { quote!(text::Long) };
        let variable = crate::notation::show::variable(self.field).to_string();
        let element = match self.parent.map(|parent| &parent.field) {
            Some(parent) => quote!(#parent::from_normal(*self)),
            None => quote!(self),
        };
        let polynomial =
            quote!(text::polynomial(f, #variable, &#element.coefficients(), [#zero, #one], #show));
        let display =
            self.style("Display", &quote!(if f.alternate() { #polynomial } else { #decimal }));
        quote! {
            /// The encoding in decimal, or with `{:#}` the polynomial.
            #display
        }
    }
}
