//! The module `linear`: matrices over GF(p), and `const` functions that apply them.
//!
//! A vector is an integer if p is 2, and else an array of digits.

use std::collections::BTreeMap;

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};

use super::arith::{Prime, lowest_bit};
use super::int::Int;
use super::item::{Item, doc, ident, number};
use crate::algebra::{Field, Matrix, Natural};
use crate::model::{Model, over_prime_field};

/// Collects the module's items.
pub struct Linear<'a> {
    model: &'a Model,
    items: Vec<Item>,
    /// By name, the functions that apply any matrix of one shape without tables.
    shapes: BTreeMap<String, TokenStream>,
}

/// The smallest type that holds `count` digits of the field's characteristic.
pub fn encoding_of(field: &Field, count: usize) -> Int {
    Int::holding(&(field.characteristic().pow(count as u32) - 1u8), field.is_binary())
}

/// The type of a vector of `count` digits.
pub fn vector(field: &Field, count: usize) -> TokenStream {
    let (digit, len) = (Int::holding(&field.characteristic(), false), number(count));
    if field.is_binary() {
        encoding_of(field, count).into_token_stream()
    } else {
        quote!([#digit; #len])
    }
}

impl<'a> Linear<'a> {
    /// With the changes of basis and the maps that the model has.
    pub fn new(model: &'a Model) -> Self {
        let mut this = Self { model, items: Vec::new(), shapes: BTreeMap::new() };
        let field = model.field();
        if let Some([from, to]) =
            field.flat().change_of_basis().filter(|_| !model.strategy.looks_up())
        {
            this.add(
                "to_flat",
                "From the tower's encoding to the field that products are taken in.",
                from,
            );
            this.add("from_flat", "Back to the tower's encoding.", to);
        }
        if let Some(normal) = model.normal.as_ref().map(|normal| &normal.basis) {
            this.add(
                "to_normal",
                "Into the normal basis.",
                &over_prime_field(field, &normal.to_normal),
            );
            this.add(
                "from_normal",
                "Out of the normal basis.",
                &over_prime_field(field, &normal.from_normal),
            );
            for (name, what, matrix) in [
                ("table", "The multiplication table.", &normal.table),
                ("lambda", "The Massey–Omura matrix.", &normal.lambda(field)),
            ] {
                let rows: Vec<Natural> =
                    matrix.rows.iter().map(|row| field.below().polys().encode(row)).collect();
                this.add_rows(name, what, Int::encoding(field), &rows);
            }
        }
        for (name, change) in [("basis", &model.basis), ("dual", &model.dual)] {
            if let Some(change) = change {
                this.add(&format!("to_{name}"), "To coordinates.", &change.to);
                this.add(&format!("from_{name}"), "From coordinates.", &change.from);
            }
        }
        for map in &model.maps {
            let [to, from] = map.matrices(field);
            this.add(&format!("map_to_{}", map.label), &format!("To `{}`.", map.path), to);
            this.add(&format!("map_from_{}", map.label), &format!("From `{}`.", map.path), from);
        }
        this
    }

    /// Adds the function `name`, and a static with that name in upper case that holds the rows.
    fn add(&mut self, name: &str, what: &str, matrix: &Matrix) {
        let field = self.model.field();
        let rows: Vec<Natural> =
            matrix.rows.iter().map(|row| field.prime_ring().polys().encode(row)).collect();
        if field.is_binary() {
            return self.add_binary(name, what, encoding_of(field, matrix.columns), &rows);
        }
        self.add_rows(name, what, encoding_of(field, matrix.columns), &rows);
        let (prime, base) = (Prime::for_coefficients(self.model), field.prime_ring());
        let columns = matrix.transpose(base).rows.into_iter().map(|column| {
            let entries = (0..rows.len()).map(|i| {
                prime.literal(&base.encode(&base.polys().coefficient(&column, i))).to_string()
            });
            format!("[{}]", entries.collect::<Vec<_>>().join(", "))
        });
        let by_column = format!("COLUMNS_{}", name.to_uppercase());
        self.items.push(Item::array(
            "The same matrix by columns.",
            &by_column,
            &format!("[base::Raw; {}]", rows.len()),
            columns,
        ));
        let (by_column, input, output) =
            (ident(&by_column), vector(field, rows.len()), vector(field, matrix.columns));
        self.add_function(name, what, &input, &output, &quote!(apply(a, &#by_column)));
    }

    /// As [`Self::add`], for a map on bits that is given by its rows.
    pub fn add_binary(&mut self, name: &str, what: &str, output: Int, rows: &[Natural]) {
        self.add_rows(name, what, output, rows);
        let input = Int::with_bits(rows.len(), true);
        let map = Bitwise { rows: ident(&name.to_uppercase()), count: rows.len(), input, output };
        let body = match map.table_width(self.model) {
            Some(width) => map.by_tables(width),
            None => {
                let shape = format!("apply_{}_by_{}", map.count, output.bits);
                let (apply, rows) = (ident(&shape), &map.rows);
                self.shapes.insert(shape, map.by_masks(&apply, self.model.options.constant_time));
                quote!(#apply(a, &#rows))
            }
        };
        self.add_function(name, what, &input, &output, &body);
    }

    fn add_rows(&mut self, name: &str, what: &str, int: Int, rows: &[Natural]) {
        let rows = rows.iter().map(|row| int.aligned(row));
        self.items.push(Item::array(what, &name.to_uppercase(), &int.text(), rows));
    }

    fn add_function(
        &mut self,
        name: &str,
        what: &str,
        input: &dyn ToTokens,
        output: &dyn ToTokens,
        body: &TokenStream,
    ) {
        let (name, what) = (ident(name), doc(what));
        self.items.push(Item::Code(
            quote!(#what #[inline] pub const fn #name(a: #input) -> #output { #body }),
        ));
    }

    pub fn is_empty(&self) -> bool {
        self.items.is_empty()
    }

    pub fn into_module(mut self) -> Option<Item> {
        let field = self.model.field();
        let digit = Int::holding(&field.characteristic(), false);
        let (nought, zero) = (digit.literal(&Natural::ZERO), quote!(columns[0][0]));
        let apply = (!field.is_binary()).then(|| quote! {
            /// The vector times a matrix.
            #[inline]
            const fn apply<const R: usize, const C: usize>(a: [#digit; R], columns: &[[base::Raw; R]; C]) -> [#digit; C] {
                let (mut stored, mut image, mut i) = ([#zero; R], [#nought; C], 0);
                while i < R {
                    stored[i] = base::from_encoding(a[i]);
                    i += 1;
                }
                i = 0;
                while i < C {
                    image[i] = base::to_encoding(base::short_dot(&stored, &columns[i]));
                    i += 1;
                }
                image
            }
        });
        (!self.is_empty()).then(|| {
            let shapes = self.shapes.values();
            self.items.insert(0, Item::Code(quote!(use super::*; #apply #(#shapes)*)));
            Item::Module {
                doc: "Linear maps. Row i of a matrix is the image of basis element i.",
                name: "linear",
                items: self.items,
            }
        })
    }
}

/// A linear map on the bits of `a`.
struct Bitwise {
    rows: Ident,
    count: usize,
    input: Int,
    output: Int,
}

impl Bitwise {
    /// How many bits to look up at a time, if tables are allowed and small enough.
    fn table_width(&self, model: &Model) -> Option<usize> {
        let size = |width: usize| (self.count.div_ceil(width) << width) * self.output.bits / 8;
        let is_allowed = !model.options.constant_time && model.options.tables != Some(false);
        let by_bytes = self.count > 4 && self.output.bits <= 64 && size(8) <= 16 << 10;
        (is_allowed && size(4) <= 32 << 10).then_some(if by_bytes { 8 } else { 4 })
    }

    /// The bits of `a` from `at` up, within one primitive, whose type is given too.
    fn shifted(&self, at: &TokenStream) -> (TokenStream, Int) {
        match self.input.is_primitive() {
            true => (quote!(a.rotate_right(#at as u32)), self.input),
            false => (quote!(a[#at / 64].rotate_right(#at as u32)), Int::with_bits(64, true)),
        }
    }

    /// A function that applies any matrix of this shape.
    fn by_masks(&self, name: &Ident, constant_time: bool) -> TokenStream {
        let Self { input, output, .. } = self;
        let (count, one, zero) = (number(self.count), lowest_bit(constant_time), output.zero());
        let (bits, from) = self.shifted(&quote!(i));
        let to = if output.is_primitive() { *output } else { Int::with_bits(64, true) };
        let bit = from.cast(&quote!((#bits & one)), to);
        let bit = if from.bits == to.bits { bit } else { quote!((#bit)) };
        let step = match output.is_primitive() {
            true => quote!(sum ^= rows[i] & #bit.wrapping_neg()),
            false => quote!(sum = gf2x::add_masked(sum, &rows[i], #bit.wrapping_neg())),
        };
        quote! {
            /// The sum of the rows that the bits of `a` select.
            #[inline(always)]
            const fn #name(a: #input, rows: &[#output; #count]) -> #output {
                #one
                let (mut sum, mut i) = (#zero, 0);
                while i < #count {
                    #step;
                    i += 1;
                }
                sum
            }
        }
    }

    /// One table for each `width` bits, with the sums of their rows.
    fn by_tables(&self, width: usize) -> TokenStream {
        let Self { rows, output, .. } = self;
        let (count, parts, entries, zero) = (
            number(self.count),
            number(self.count.div_ceil(width)),
            number(1 << width),
            output.zero(),
        );
        let (mask, width) = (number((1 << width) - 1), number(width));
        let add = |a: TokenStream, b: TokenStream| {
            if output.is_primitive() { quote!(#a ^ #b) } else { quote!(gf2x::add(#a, #b)) }
        };
        let (bits, _) = self.shifted(&quote!(at));
        let (entry, term) = (
            add(quote!(parts[part][j]), quote!(#rows[i])),
            quote!(PARTS[at / #width][#bits as usize & #mask]),
        );
        let step = if output.is_primitive() {
            quote!(sum ^= #term)
        } else {
            quote!(sum = gf2x::add(sum, #term))
        };
        quote! {
            static PARTS: [[#output; #entries]; #parts] = {
                let (mut parts, mut i) = ([[#zero; #entries]; #parts], 0);
                while i < #count {
                    let (part, bit, mut j) = (i / #width, 1 << (i % #width), 0);
                    while j < bit {
                        parts[part][bit + j] = #entry;
                        j += 1;
                    }
                    i += 1;
                }
                parts
            };
            let (mut sum, mut at) = (#zero, 0);
            while at < #count {
                #step;
                at += #width;
            }
            sum
        }
    }
}
