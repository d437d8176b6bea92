//! The way into the byte kernels, for binary fields of up to 32 bits.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::Api;
use super::slices::{LENGTHS_DIFFER, ONLY_PRODUCTS};
use crate::algebra::{Element, Field, Matrix, Natural, integer};
use crate::emit::int::{Int, limbs_literal};
use crate::emit::item::{doc, ident, note, number};
use crate::emit::linear::Linear;

/// Whether any string of bytes of the right length is a slice of elements.
pub fn fills_its_bytes(field: &Field) -> bool {
    field.is_binary() && matches!(field.degree(), 8 | 16 | 32)
}

impl Api<'_> {
    pub(super) fn fills_its_bytes(&self) -> bool {
        fills_its_bytes(self.field)
    }

    /// Whether slices of elements go to the kernels too. Viewing them as bytes takes `unsafe`, and
    /// needs a stored form on which a constant acts as it does on the encoding.
    fn has_vector_slices(&self) -> bool {
        let field = self.field;
        let is_other_basis = self.parent.is_some() || field.is_tower() && self.arithmetic.converts;
        field.is_binary()
            && (2..=32).contains(&field.degree())
            && self.model.options.simd
            && !is_other_basis
    }

    fn run(&self, kernel: &TokenStream) -> TokenStream {
        if self.model.options.simd {
            quote!(simd::run(#kernel))
        } else {
            quote!(bytes::portable(#kernel))
        }
    }

    fn scale(&self, map: &TokenStream, add: bool) -> TokenStream {
        let size = number(self.int.bits / 8);
        self.run(&quote!(bytes::Scale::<#size, #add>::new(#map, src, dst)))
    }

    /// The start of `mul_slice` or `mul_add_slice`, which hands long slices to the kernels.
    pub(super) fn scale_as_bytes(&self, add: bool) -> Option<TokenStream> {
        let endian = (self.int.bits > 8).then(|| quote!(::core::cfg!(target_endian = "little") &&));
        let why = note(ONLY_PRODUCTS);
        let run = self.scale(&quote!(c.byte_map()), add);
        self.has_vector_slices().then(|| quote! {
            if #endian src.len() >= 16 {
                #why
                let (src, dst) = unsafe { (src.align_to::<u8>().1, dst.align_to_mut::<u8>().1) };
                return #run;
            }
        })
    }

    pub(super) fn byte_slices(&self) -> TokenStream {
        let map = self.uses_kernels().then(|| self.byte_map());
        if !self.fills_its_bytes() {
            return quote!(#map);
        }
        let size = self.int.bits / 8;
        let (form, panics) = match size {
            1 => ("bytes".to_owned(), LENGTHS_DIFFER.to_owned()),
            _ => (
                format!("encodings of {size} bytes each, little-endian"),
                LENGTHS_DIFFER.replace('.', &format!(", or are not multiples of {size}.")),
            ),
        };
        let docs = |name: &str| doc(&format!("[`{name}`](Self::{name}) on {form}.{panics}"));
        let (set_doc, add_doc) = (docs("mul_slice"), docs("mul_add_slice"));
        let matrix_doc = doc(&format!(
            "Sets output i to the sum of `rows[i * sources.len() + j]` times source j, on {form}. \
             One call is quicker than a `mul_add_bytes` for each entry.{panics} Also if `rows` \
             does not have one entry for each pair of an output and a source."
        ));
        let prepared = self.names.prepared();
        let (group, size) = (number(16 / size), number(size));
        let matrix = self.run(
            &quote!(matrix::Product::<#size, #group, _>::new(rows.len(), entry, sources, outputs)),
        );
        quote! {
            #set_doc
            #[inline]
            #[track_caller]
            pub fn mul_bytes(c: Self, src: &[u8], dst: &mut [u8]) { c.prepare().mul_bytes(src, dst); }
            #add_doc
            #[inline]
            #[track_caller]
            pub fn mul_add_bytes(c: Self, src: &[u8], dst: &mut [u8]) { c.prepare().mul_add_bytes(src, dst); }
            /// Does the set-up of `mul_bytes` and `mul_add_bytes` once, for a constant that is reused.
            #[inline]
            #[must_use]
            pub const fn prepare(self) -> #prepared { #prepared(self.byte_map()) }
            #matrix_doc
            #[inline]
            #[track_caller]
            pub fn mul_matrix_bytes(rows: &[Self], sources: &[&[u8]], outputs: &mut [&mut [u8]]) {
                let entry = |i: usize| rows[i].byte_map();
                #matrix;
            }
            #map
        }
    }

    /// The type that `prepare` gives.
    pub(super) fn prepared_type(&self) -> TokenStream {
        if !self.fills_its_bytes() {
            return TokenStream::new();
        }
        let (name, prepared, size) =
            (&self.names.field, self.names.prepared(), number(self.int.bits / 8));
        let methods = [("mul_bytes", false), ("mul_add_bytes", true)].map(|(method, add)| {
            let docs = doc(&format!("[`{name}::{method}`] with this constant.\n\n# Panics\n\nAs that does."));
            let (method, run) = (ident(method), self.scale(&quote!(self.0), add));
            quote!(#docs #[inline] #[track_caller] pub fn #method(&self, src: &[u8], dst: &mut [u8]) { #run; })
        });
        quote! {
            /// A constant that is ready to multiply bytes.
            #[derive(Clone, Copy, Debug)]
            pub struct #prepared(bytes::Map<#size>);
            impl #prepared { #(#methods)* }
        }
    }

    fn uses_kernels(&self) -> bool {
        self.fills_its_bytes() || self.has_vector_slices()
    }

    fn byte_map(&self) -> TokenStream {
        let size = number(self.int.bits / 8);
        let map = if self.int.bits == 8 {
            quote!([[linear::byte_map(self.get())]])
        } else {
            quote!(bytes::nest(&linear::byte_map(self.get())))
        };
        quote! {
            /// Multiplication by `self`, as the byte kernels take it.
            #[inline]
            const fn byte_map(self) -> bytes::Map<#size> { #map }
        }
    }

    /// The map of a product is linear in the constant too, so it is a sum of these rows.
    pub(super) fn add_byte_map(&self, linear: &mut Linear) {
        if !self.uses_kernels() {
            return;
        }
        let (field, size) = (self.field, self.int.bits / 8);
        let basis: Vec<Element> = field.basis().collect();
        let row = |c| self.kernel_form(basis.iter().map(|a| field.encode(&field.mul(c, a))));
        let rows: Vec<Natural> = basis.iter().map(row).collect();
        linear.add_binary(
            "byte_map",
            "The words of the byte kernels' map for a constant.",
            Int::with_bits(64 * size * size, true),
            &rows,
        );
    }

    /// The words of a `bytes::Map`, from the image of each bit.
    fn kernel_form(&self, images: impl Iterator<Item = Natural>) -> Natural {
        let size = self.int.bits / 8;
        let mut words = vec![0; size * size];
        for (bit, image) in images.map(|image| integer::low_word(&image)).enumerate() {
            (0..size).for_each(|i| {
                words[i * size + bit / 8] |= (image >> (8 * i) & 0xff) << (bit % 8 * 8)
            });
        }
        integer::from_words(&words)
    }

    /// A method that applies a square matrix to each element of a slice of bytes.
    pub(super) fn map_bytes(&self, name: &Ident, what: &str, matrix: &Matrix) -> TokenStream {
        let size = self.int.bits / 8;
        let images = matrix.rows.iter().map(|row| self.field.prime_ring().polys().encode(row));
        let (words, size) = (limbs_literal(&self.kernel_form(images), size * size), number(size));
        let docs = doc(&format!(
            "{what}, into `dst`, laid out as for [`mul_bytes`](Self::mul_bytes).{LENGTHS_DIFFER}"
        ));
        let run =
            self.run(&quote!(bytes::Scale::<#size, false>::new(bytes::nest(&#words), src, dst)));
        quote! {
            #docs
            #[inline]
            #[track_caller]
            pub fn #name(src: &[u8], dst: &mut [u8]) { #run; }
        }
    }
}
