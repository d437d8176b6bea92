//! The Rust crates for binary fields.

#![allow(clippy::manual_strip, reason = "in what the macro of gf256 writes")]
#![allow(long_running_const_eval, reason = "gf256 builds its tables that way")]

use fgf::{Elem, FiniteField, Polynomial};
use harness::{Cases, Field, LEN, bytes};
use polyval::universal_hash::UniversalHash;

g2p::g2p!(G8, 8, modulus: 0x11d);
g2p::g2p!(G16, 16, modulus: 0x1002d);

#[gf256::gf::gf(polynomial = 0x11d, generator = 0x2, table)]
type Table8;
#[gf256::gf::gf(polynomial = 0x1002d, generator = 0x2, table)]
type Table16;

type Fgf8 = FiniteField<2, 8, Polynomial<0x11d>>;
type Fgf16 = FiniteField<2, 16, fgf::Extension<fgf::Rijndael16, 2>>;
type Fgf32 = FiniteField<2, 32, fgf::Extension<fgf::Rijndael32, 2>>;

pub fn add(cases: &mut Cases) {
    slices(cases);
    elements(cases);
    hash(cases);
}

fn slices(cases: &mut Cases) {
    macro_rules! fgf {
        ($name:expr, $field:ty, $lengths:expr) => {
            let prepare = |c| Elem::<$field>::from_raw(c as _);
            cases.mul_add(($name, "fgf"), $lengths, prepare, |c, src, dst| {
                fgf::ops::mul_add::<$field>(dst, *c, src)
            });
        };
    }
    fgf!(&crate::best_bytes(), Fgf8, harness::LENGTHS);
    fgf!("GF((2^8)^2)", Fgf16, &[16 << 10]);
    fgf!("GF(((2^8)^2)^2)", Fgf32, &[16 << 10]);
    cases.mul_add(
        (&crate::best_bytes(), "reed-solomon-erasure"),
        harness::LENGTHS,
        |c| c as u8,
        |c, src, dst| {
            reed_solomon_erasure::galois_8::mul_slice_xor(*c, src, dst);
        },
    );
}

fn elements(cases: &mut Cases) {
    macro_rules! field {
        ($name:literal, $who:literal, $int:ty, $read:expr, $write:expr) => {
            Field {
                name: $name,
                who: $who,
                bits: <$int>::BITS as usize,
                read: |bytes| $read(<$int>::from_le_bytes(*bytes.first_chunk().unwrap())),
                write: |&a| <$int>::to_le_bytes($write(a)).to_vec(),
            }
        };
    }
    macro_rules! small {
        ($field:expr, $invert:expr) => {
            $field.each(cases, "product", |&a, &b| a * b);
            $field.each(cases, "inverse", |&a, _| $invert(a));
        };
    }
    small!(field!("GF(2^8)", "g2p", u8, G8, u8::from), |a| G8(1) / a);
    field!("GF(2^8)", "g2p", u8, G8, u8::from).each(cases, "mul_slices", |&a, &b| a * b);
    small!(field!("GF(2^16)", "g2p", u16, G16, u16::from), |a| G16(1) / a);
    small!(field!("GF(2^8)", "gf256", u8, Table8::new, Table8::get), Table8::recip);
    small!(field!("GF(2^16)", "gf256", u16, Table16::new, Table16::get), Table16::recip);
    small!(
        field!("GF(2^16)", "gf256 by Barrett", u16, gf256::gf2p16::new, gf256::gf2p16::get),
        gf256::gf2p16::recip
    );
    small!(
        field!("GF(2^8)", "fgf", u8, Elem::<Fgf8>::from_raw, Elem::<Fgf8>::to_raw),
        Elem::<Fgf8>::inv
    );
    macro_rules! wide {
        ($name:literal, $int:ty, $field:ty) => {
            let field = field!($name, "gf256", $int, <$field>::new, <$field>::get);
            field.chain(cases, "product latency", |a, b| a * b);
            field.slices(cases, "dot", |a, b, out| {
                out[0] = a.iter().zip(b).map(|(a, b)| a * b).sum()
            });
            field.each(cases, "inverse", |a, _| a.recip());
        };
    }
    wide!("GF(2^32)", u32, gf256::gf2p32);
    wide!("GF(2^64)", u64, gf256::gf2p64);
}

fn hash(cases: &mut Cases) {
    cases.add(
        ("GF(2^128) horner, 16 KiB", "polyval"),
        16 * LEN,
        || {
            (
                polyval::Polyval::new(bytes(1, 16)[..].try_into().unwrap()),
                bytes(2, 16 * LEN),
                polyval::Tag::default(),
            )
        },
        |(key, data, tag)| {
            let mut hash = key.clone();
            hash.update_padded(data);
            *tag = hash.finalize();
        },
        |(_, _, tag)| tag.to_vec(),
    );
}
