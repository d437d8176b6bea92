//! The types that `reed_solomon` and `erasure` add.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::Api;
use super::additions::listed;
use crate::emit::int::word;
use crate::emit::item::{doc, ident, number};
use crate::plan::Int;
use crate::plan::codes::SymbolBasis;

impl Api<'_> {
    pub(super) fn reed_solomon(&self) -> TokenStream {
        let (name, code) = (&self.names.field, self.names.suffixed("ReedSolomon"));
        let units = u128::try_from(self.field.order() - 1u8)
            .map_or(quote!(u128::MAX), |units| Int::with_bits(128, false).literal(&units.into()));
        let (engine, table) = match &self.plan.codes.byte_maps {
            Some(maps) => (quote!(byte_codes::Rows<MAX>), self.multiples(maps)),
            None => (quote!(reed_solomon::Plain), quote!()),
        };
        let mut methods = quote! {
            /// The code whose words have the roots `GENERATOR^(first_root + i)`, for i below `parity`.
            /// # Errors
            /// If `parity` is 0, is above `MAX`, or leaves no room for a message.
            pub fn new(parity: usize, first_root: u64) -> Result<Self, faults::Error> {
                Self::with_step(parity, first_root, 1)
            }
            /// The code with the roots `GENERATOR^(step * (first_root + i))`.
            /// # Errors
            /// As [`new`](Self::new), or if `GENERATOR^step` is one.
            pub fn with_step(parity: usize, first_root: u64, step: u64) -> Result<Self, faults::Error> {
                reed_solomon::Code::new(parity, first_root, step).map(Self)
            }
            /// The number of parity symbols.
            #[must_use]
            pub fn parity_len(&self) -> usize { self.0.generator.parity }
            /// The most symbols in a word, which is the order of `GENERATOR^step`.
            #[must_use]
            pub fn max_len(&self) -> usize { self.0.longest }
        };
        methods.extend(symbol_methods("", &quote!(super::#name)));
        if self.field.is_binary() && self.field.degree() == 8 {
            methods.extend(symbol_methods("_bytes", &quote!(u8)));
        }
        let listed = listed(&quote!(#code::<1>), &methods);
        let docs = doc(&format!(
            "A Reed–Solomon code over [`{name}`] with up to `MAX` parity symbols. A word is a message \
             and then its parity, with the highest power first. It may be shorter than the code allows."
        ));
        let shown = format!("{code} with {{}} parity symbols");
        quote! {
            #docs
            #[derive(Clone)]
            pub struct #code<const MAX: usize>(reed_solomon::Code<super::#name, #engine, MAX>);
            impl<const MAX: usize> #code<MAX> { #methods }
            impl<const MAX: usize> fmt::Debug for #code<MAX> {
                fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result { ::core::write!(f, #shown, self.parity_len()) }
            }
            impl reed_solomon::Cyclic for #name {
                const GENERATOR: Self = Self::GENERATOR;
                const UNITS: u128 = #units;
                #[inline]
                fn power(self, exponent: u64) -> Self { #name::pow(self, exponent) }
            }
            #table
            #listed
        }
    }

    fn multiples(&self, maps: &[u64]) -> TokenStream {
        let (name, maps) = (&self.names.field, maps.iter().copied().map(word));
        quote! {
            static MULTIPLES: [bytes::Table; 256] = byte_codes::multiples([#(#maps),*]);
            impl byte_codes::Byte for #name {
                #[inline]
                fn multiples() -> &'static [bytes::Table; 256] { &MULTIPLES }
            }
        }
    }

    pub(super) fn erasure(&self) -> TokenStream {
        let (name, code, int) = (&self.names.field, self.names.suffixed("Erasure"), self.int);
        let (size, bases) = (int.bits / 8, &self.plan.codes.bases);
        let statics = bases
            .iter()
            .zip(["PLAIN", "CANTOR"])
            .map(|(basis, name)| basis_static(basis, name, size));
        let (size, run) = (number(size), self.run(&quote!(kernel)));
        let make = |basis: &str, layout: &str| {
            let (basis, layout) = (ident(basis), ident(layout));
            quote!(erasure::Code::new::<super::#name>(&#basis, erasure::Layout::#layout, data, parity).map(Self))
        };
        let (vandermonde, cauchy) = (make("PLAIN", "Vandermonde"), make("PLAIN", "Cauchy"));
        let leopard = match bases.len() {
            2 => make("CANTOR", "Leopard"),
            _ => {
                quote!(let _ = (erasure::Layout::Leopard, data, parity); Err(faults::Error::OtherField))
            }
        };
        let methods = quote! {
            /// The layout of Backblaze, klauspost and reed-solomon-erasure. With the modulus 0x11d it gives their bytes.
            /// # Errors
            /// If a count is 0, or their sum is more than the order of the field.
            pub fn vandermonde(data: usize, parity: usize) -> Result<Self, faults::Error> { #vandermonde }
            /// The layout of ISA-L's `gf_gen_cauchy1_matrix`. With the modulus 0x11d it gives its bytes.
            /// # Errors
            /// If a count is 0, or their sum is more than the order of the field.
            pub fn cauchy(data: usize, parity: usize) -> Result<Self, faults::Error> { #cauchy }
            /// The layout of reed-solomon-simd 3, with its bytes.
            /// # Errors
            /// Unless the modulus is 0x1002d. Also if a count is 0, or their sum is above 65,536 once the
            /// smaller is rounded up to a power of two.
            pub fn leopard(data: usize, parity: usize) -> Result<Self, faults::Error> { #leopard }
            /// The number of data shards.
            #[must_use]
            pub fn data_shards(&self) -> usize { self.0.data }
            /// The number of parity shards.
            #[must_use]
            pub fn parity_shards(&self) -> usize { self.0.parity }
            /// Computes the parity shards.
            /// # Errors
            /// If a count is not the code's, or the lengths differ or cut a symbol. Then nothing is written.
            pub fn encode(&mut self, data: &[&[u8]], parity: &mut [&mut [u8]]) -> Result<(), faults::Error> {
                self.0.encode::<super::#name>(data, parity)
            }
            /// Rewrites the shards with the indices in `missing`. `shards` is the data and then the parity.
            /// # Errors
            /// As [`encode`](Self::encode). Also if more shards are missing than there are of parity, or an
            /// index repeats or is out of range. Then nothing is written.
            pub fn recover(&mut self, shards: &mut [&mut [u8]], missing: &[usize]) -> Result<(), faults::Error> {
                self.0.recover::<super::#name>(shards, missing)
            }
        };
        let listed = listed(&quote!(#code), &methods);
        let docs = doc(&format!(
            "An erasure code over [`{name}`]: any `data` of its shards give the others. A constructor \
             allocates all the memory that it needs."
        ));
        let shown = format!("{code} of {{}} + {{}} shards, {{:?}}");
        let (exp, index) = match int.bits {
            8 => {
                (quote!(u16::from(tables::EXP[log as usize])), quote!(usize::from(element & 0xff)))
            }
            _ => (quote!(tables::EXP[log as usize]), quote!(usize::from(element))),
        };
        quote! {
            #docs
            #[derive(Clone)]
            pub struct #code(erasure::Code<#size>);
            impl #code { #methods }
            impl fmt::Debug for #code {
                fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                    ::core::write!(f, #shown, self.0.data, self.0.parity, self.0.layout)
                }
            }
            impl symbols::Logs for #name {
                #[inline]
                fn antilog(log: u32) -> u16 { #exp }
                #[inline]
                fn logarithm(element: u16) -> u32 { u32::from(tables::LOG[#index]) }
            }
            impl erasure::Field for #name {
                #[inline]
                fn run(kernel: impl bytes::Kernel) { #run; }
            }
            #(#statics)*
            #listed
        }
    }
}

/// The methods on words of one type of symbol.
fn symbol_methods(suffix: &str, symbol: &TokenStream) -> TokenStream {
    let [encode, try_encode, correct] =
        ["encode", "try_encode", "correct"].map(|name| ident(&format!("{name}{suffix}")));
    let panics =
        doc(&format!("# Panics\nWhere [`{try_encode}`](Self::{try_encode}) gives an error."));
    quote! {
        /// Computes the parity of a message.
        #panics
        #[track_caller]
        pub fn #encode(&self, message: &[#symbol], parity: &mut [#symbol]) {
            if let Err(error) = self.#try_encode(message, parity) { ::core::panic!("{}", error); }
        }
        /// Computes the parity of a message.
        /// # Errors
        /// If `parity` does not have the code's length, or the word would be too long.
        pub fn #try_encode(&self, message: &[#symbol], parity: &mut [#symbol]) -> Result<(), faults::Error> {
            self.0.encode(message, parity)
        }
        /// Corrects e errors and s `erased` positions if 2e + s is at most the parity, and counts the
        /// symbols that it changed. With more damage it fails, or gives another codeword within that bound.
        /// # Errors
        /// If no codeword is that close, the word's length is out of range, or a position repeats or is
        /// out of range. Then the word is unchanged.
        pub fn #correct(&self, word: &mut [#symbol], erased: &[usize]) -> Result<usize, faults::Error> {
            self.0.correct(word, erased)
        }
    }
}

fn basis_static(basis: &SymbolBasis, name: &str, size: usize) -> TokenStream {
    let row = |row: &Vec<u64>| {
        let entries = row.iter().map(|&entry| Literal::u64_unsuffixed(entry));
        quote!(&[#(#entries),*])
    };
    let (values, slopes) = (basis.values.iter().map(row), row(&basis.slopes));
    let maps = basis.maps.iter().map(|map| {
        let rows = map
            .chunks(size)
            .map(|row| row.iter().copied().map(word))
            .map(|row| quote!([#(#row),*]));
        quote!([#(#rows),*])
    });
    let (name, nibbles, size) = (ident(name), number(2 * size), number(size));
    quote! {
        static #name: symbols::Basis<#size> = symbols::Basis {
            values: &[#(#values),*],
            slopes: #slopes,
            by_nibble: &symbols::by_nibble::<#size, #nibbles>(&[#(#maps),*]),
        };
    }
}
