//! The module `linear`: matrices over GF(p), and `const` functions that apply them.
//!
//! A vector is an integer if p is 2, and else an array of digits.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};

use super::item::{Item, doc, ident, number};
use super::masks::lowest_bit;
use crate::algebra::{Field, Natural};
use crate::plan::linear::{Application, LinearMap};
use crate::plan::prime::Prime;
use crate::plan::{Int, Plan};
use crate::sorted;

/// The type of a vector of `count` digits.
pub fn vector(field: &Field, count: usize) -> TokenStream {
    let (digit, len) = (Int::holding(&field.characteristic(), false), number(count));
    if field.is_binary() {
        Int::of_digits(field, count).into_token_stream()
    } else {
        quote!([#digit; #len])
    }
}

/// The module, if there are any matrices.
pub fn module(plan: &Plan) -> Option<Item<'static>> {
    // By name, the functions that apply any matrix of one shape without tables.
    let (mut items, mut shapes) = (Vec::new(), sorted::Map::default());
    for map in &plan.matrices {
        let rows = map.rows.iter().map(|row| map.output.aligned(row));
        items.push(Item::array(&map.doc, &map.name.to_uppercase(), &map.output.text(), rows));
        let (count, output) = (map.rows.len(), map.output);
        let bits = Bitwise {
            rows: ident(&map.name.to_uppercase()),
            count,
            input: Int::with_bits(count, true),
            output,
        };
        match &map.application {
            Application::Never => {}
            Application::Tables { width } => {
                items.push(function(map, &bits.input, &output, &bits.by_tables(*width)))
            }
            Application::Masks => {
                let shape = format!("apply_{count}_by_{}", output.bits);
                let (apply, rows) = (ident(&shape), &bits.rows);
                shapes.insert(shape, bits.by_masks(&apply, plan.model.options.constant_time));
                items.push(function(map, &bits.input, &output, &quote!(#apply(a, &#rows))));
            }
            Application::Copy { count: to } => items.push(by_copying(plan.model.field(), map, *to)),
            Application::Columns(columns) => items.extend(by_columns(plan, map, columns)),
        }
    }
    let (apply, shapes) = (
        plan.coefficient.as_ref().map(apply_columns),
        shapes.entries().iter().map(|(_, code)| code),
    );
    (!items.is_empty()).then(|| {
        items.insert(0, Item::Code(quote!(#apply #(#shapes)*)));
        Item::module(
            "Linear maps. Row i of a matrix is the image of basis element i.",
            "linear",
            items,
        )
    })
}

fn function(
    map: &LinearMap,
    input: &dyn ToTokens,
    output: &dyn ToTokens,
    body: &TokenStream,
) -> Item<'static> {
    let (name, docs) = (ident(&map.name), doc(&map.doc));
    Item::Code(quote!(#docs #[inline] pub const fn #name(a: #input) -> #output { #body }))
}

fn by_copying(field: &Field, map: &LinearMap, count: usize) -> Item<'static> {
    let zero = Int::holding(&field.characteristic(), false).zero();
    let (len, kept) = (number(count), number(count.min(map.rows.len())));
    let body = quote! {
        let (mut image, mut i) = ([#zero; #len], 0);
        while i < #kept {
            image[i] = a[i];
            i += 1;
        }
        image
    };
    function(map, &vector(field, map.rows.len()), &vector(field, count), &body)
}

fn by_columns(plan: &Plan, map: &LinearMap, columns: &[Vec<Natural>]) -> [Item<'static>; 2] {
    let (field, prime) = (plan.model.field(), plan.coefficient.as_ref().expect("p is odd"));
    let text = |column: &Vec<Natural>| {
        let entries: Vec<String> =
            column.iter().map(|entry| prime.literal(entry).to_string()).collect();
        format!("[{}]", entries.join(", "))
    };
    let (name, entry) = (
        format!("COLUMNS_{}", map.name.to_uppercase()),
        format!("[base::Raw; {}]", map.rows.len()),
    );
    let array = Item::array("The same matrix by columns.", &name, &entry, columns.iter().map(text));
    let (name, input, output) =
        (ident(&name), vector(field, map.rows.len()), vector(field, columns.len()));
    [array, function(map, &input, &output, &quote!(apply(a, &#name)))]
}

fn apply_columns(prime: &Prime) -> TokenStream {
    let digit = prime.int;
    let (zero_digit, zero) = (digit.literal(&Natural::ZERO), quote!(columns[0][0]));
    quote! {
            /// The vector times a matrix.
            #[inline]
            const fn apply<const R: usize, const C: usize>(a: [#digit; R], columns: &[[base::Raw; R]; C]) -> [#digit; C] {
                let (mut stored, mut image, mut i) = ([#zero; R], [#zero_digit; C], 0);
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
        let has_one_part = self.count <= width;
        let (mask, width) = (number((1 << width) - 1), number(width));
        let add = |a: TokenStream, b: TokenStream| {
            if output.is_primitive() { quote!(#a ^ #b) } else { quote!(gf2x::add(#a, #b)) }
        };
        let entry = add(quote!(parts[part][j]), quote!(#rows[i]));
        let (bits, _) = self.shifted(&quote!(at));
        let term = quote!(PARTS[at / #width][#bits as usize & #mask]);
        let step = match output.is_primitive() {
            true => quote!(sum ^= #term),
            false => quote!(sum = gf2x::add(sum, #term)),
        };
        let lookup = match has_one_part {
            true => quote!(PARTS[0][a as usize & #mask]),
            false => quote! {
                let (mut sum, mut at) = (#zero, 0);
                while at < #count {
                    #step;
                    at += #width;
                }
                sum
            },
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
            #lookup
        }
    }
}
