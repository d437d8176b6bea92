//! Small fields that multiply by lookup: in the table of all products, or by logarithms.

use proc_macro2::TokenStream;
use quote::quote;

use super::{Arithmetic, function};
use crate::algebra::{Natural, integer};
use crate::emit::int::{Int, word};
use crate::emit::item::{note, number};
use crate::emit::tables::{self, Table};
use crate::model::Model;
use crate::spec::Multiplier;

/// From this degree on, a table of packed digits finds the carries of a sum sooner than division
/// does. Zech logarithms at best draw level; see docs/performance.md.
const PACKED_FROM: usize = 5;

pub fn emit(model: &Model) -> Arithmetic {
    let field = model.field();
    let int = Int::encoding(field);
    let q = integer::low_word(&field.order()) as usize;
    let (order, units) = (number(q), number(q - 1));
    let (summary, product) = if model.strategy.multiplier == Some(Multiplier::Table) {
        (
            "A product is one lookup, in the table of all products.",
            quote!(tables::PRODUCTS[a as usize * #order + b as usize]),
        )
    } else {
        let body = if let Some(len) = tables::padded_exp_len(model) {
            let mask = number(len - 1);
            quote!(tables::EXP[(tables::PADDED_LOG[a as usize] + tables::PADDED_LOG[b as usize]) as usize & #mask])
        } else {
            let index = match field.is_binary() {
                true => {
                    let n = number(field.degree());
                    quote!((log + (log >> #n)) & #units)
                }
                false => quote!(if log < #units { log } else { log - #units }),
            };
            quote! {
                if a == 0 || b == 0 {
                    return 0;
                }
                let log = tables::LOG[a as usize] as usize + tables::LOG[b as usize] as usize;
                tables::EXP[#index]
            }
        };
        ("A product adds two logarithms, which are looked up.", body)
    };
    let parts = [
        super::stored_as(int, "The encoding."),
        addition(model),
        super::mul("`a·b`", &product),
        super::square(&quote!(mul(a, a))),
        function(
            "`1/a`, or zero for zero.",
            &quote!(inv(a: Raw) -> Raw),
            &quote!(tables::INV[a as usize]),
        ),
    ];
    Arithmetic {
        modules: vec![super::module(&quote!(#(#parts)*))],
        summary: summary.to_owned(),
        ..Arithmetic::default()
    }
}

fn addition(model: &Model) -> TokenStream {
    let field = model.field();
    if field.is_binary() {
        return super::binary::addition(Int::encoding(field));
    }
    if field.degree() == 1 {
        return super::prime::word_addition(&field.order(), false, false);
    }
    let digits = Digits::new(model);
    let why = note("Work on the encodings as integers, then undo each carry between digits.");
    let [add, sub] = if digits.n < PACKED_FROM { digits.by_division() } else { digits.by_table() };
    let gather = (digits.n >= PACKED_FROM).then(|| digits.gather());
    let functions = super::additive(&quote!(#why #add), &sub);
    quote!(#functions #gather)
}

/// The table `PACKED`, if sums need it.
pub fn packed_digits(model: &Model) -> Option<Table> {
    let field = model.field();
    (model.strategy.looks_up() && !field.is_binary() && field.degree() >= PACKED_FROM).then(|| {
        let Digits { p, n, lane, .. } = Digits::new(model);
        let mut entries = vec![0];
        for a in 1..p.pow(n as u32) {
            entries.push(entries[a / p] << lane | (a % p) as u32);
        }
        let doc = format!("The digits of each element, {lane} bits apiece.");
        Table {
            doc,
            name: "PACKED".to_owned(),
            entry: Int::with_bits(32, true),
            hex: true,
            entries,
        }
    })
}

/// The base-p digits of an encoding.
struct Digits {
    p: usize,
    n: usize,
    /// Bits for a packed digit, one of them spare. n of them fit in 32 bits for every field here.
    lane: usize,
    int: Int,
}

impl Digits {
    fn new(model: &Model) -> Self {
        let field = model.field();
        let p: Natural = field.characteristic();
        Self {
            p: integer::low_word(&p) as usize,
            n: field.degree(),
            lane: p.bits() as usize + 1,
            int: Int::encoding(field),
        }
    }

    fn by_division(&self) -> [TokenStream; 2] {
        let p = number(self.p);
        let digit = |name: TokenStream, i: usize| {
            let place = number(self.p.pow(i as u32));
            match i {
                0 => quote!(#name % #p),
                _ if i == self.n - 1 => quote!(#name / #place),
                _ => quote!(#name / #place % #p),
            }
        };
        let (mut add, mut sub) =
            (quote!(let mut c = a.wrapping_add(b);), quote!(let mut c = a.wrapping_sub(b);));
        for i in 0..self.n {
            let (a, b, next) =
                (digit(quote!(a), i), digit(quote!(b), i), number(self.p.pow(i as u32 + 1)));
            add.extend(quote!(c = c.wrapping_sub(if #a + #b >= #p { #next } else { 0 });));
            sub.extend(quote!(c = c.wrapping_add(if #a < #b { #next } else { 0 });));
        }
        [quote!(#add c), quote!(#sub c)]
    }

    /// `value` in each lane.
    fn in_lanes(&self, value: usize) -> TokenStream {
        word((0..self.n).map(|i| (value as u64) << (self.lane * i)).sum())
    }

    fn by_table(&self) -> [TokenStream; 2] {
        let spare = 1 << (self.lane - 1);
        let (to_overflow, spares) = (self.in_lanes(spare - self.p), self.in_lanes(spare));
        let (a, b) = (quote!(tables::PACKED[a as usize]), quote!(tables::PACKED[b as usize]));
        [
            quote!(a.wrapping_add(b).wrapping_sub(carries(#a + #b + #to_overflow))),
            quote!(a.wrapping_sub(b).wrapping_add(carries(!(#a + #spares - #b)))),
        ]
    }

    fn gather(&self) -> TokenStream {
        let (shift, ones, p, int) =
            (number(self.lane - 1), self.in_lanes(1), number(self.p), self.int);
        let steps = (0..self.n.next_power_of_two().ilog2()).map(|step| {
            let width = self.lane << step;
            let mask = word(
                (0..32).filter(|bit| (bit / width).is_multiple_of(2)).map(|bit| 1 << bit).sum(),
            );
            let (width, place) = (number(width), number(self.p.pow(1 << step)));
            quote!(let c = (c & #mask) + (c >> #width & #mask) * #place;)
        });
        quote! {
            /// The sum of p^(i+1) over the lanes i whose spare bit is set.
            #[inline]
            const fn carries(lanes: u32) -> Raw {
                let c = lanes >> #shift & #ones;
                #(#steps)*
                (c * #p) as #int
            }
        }
    }
}
