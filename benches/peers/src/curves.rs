//! The fields of elliptic curves, in blst and fiat-crypto.
//!
//! SAFETY, for each call into blst: it passes references to whole values.

use blst::*;
use fiat_crypto::curve25519_64 as c25519;
use fiat_crypto::p256_64 as p256;
use harness::{Cases, Field, coordinates, digest};

pub fn add(cases: &mut Cases) {
    bls12_381(cases);
    fiat(cases);
}

/// A value that blst writes through its first argument.
macro_rules! out {
    ($function:ident($($argument:expr),*)) => {{
        let mut out = std::mem::MaybeUninit::uninit();
        unsafe {
            $function(out.as_mut_ptr(), $($argument),*);
            out.assume_init()
        }
    }};
}

fn read_fp(bytes: &[u8]) -> blst_fp {
    out!(blst_fp_from_lendian(bytes.as_ptr()))
}

fn write_fp(a: &blst_fp) -> Vec<u8> {
    let mut bytes = vec![0; 48];
    unsafe { blst_lendian_from_fp(bytes.as_mut_ptr(), a) };
    bytes
}

fn bls12_381(cases: &mut Cases) {
    // blst writes each result in place, as its own callers would.
    macro_rules! rows {
        ($field:ident: $($work:literal $function:ident($($operand:tt),*);)*) => {$(
            $field.slices(cases, $work, |a, b, out| {
                for ((out, a), b) in out.iter_mut().zip(a).zip(b) {
                    unsafe { $function(out, $([a, b][$operand]),*) };
                }
            });
        )*};
    }
    let who = "blst";
    let fp = Field { name: "BLS12-381 Fp", who, bits: 380, read: read_fp, write: write_fp };
    rows!(fp: "product" blst_fp_mul(0, 1); "square" blst_fp_sqr(0); "sum" blst_fp_add(0, 1); "inverse" blst_fp_inverse(0););
    fp.chain(cases, "product latency", |a, b| out!(blst_fp_mul(a, b)));

    let fp2 = Field {
        name: "BLS12-381 Fp2",
        who,
        bits: 380,
        read: |bytes| blst_fp2 { fp: coordinates(bytes).map(|c| read_fp(&c)) },
        write: |a| digest(a.fp.iter().map(write_fp)),
    };
    rows!(fp2: "product" blst_fp2_mul(0, 1); "square" blst_fp2_sqr(0); "sum" blst_fp2_add(0, 1););
    // The two roots have one square.
    let square = |a: &blst_fp2| out!(blst_fp2_sqr(a));
    fp2.each(cases, "square root", move |a, _| square(&out!(blst_fp2_sqrt(&square(a)))));

    let fp12 = Field {
        name: "BLS12-381 Fp12",
        who,
        bits: 380,
        read: |bytes| {
            let (mut a, all) = (blst_fp12::default(), coordinates::<12>(bytes));
            let places = a.fp6.iter_mut().flat_map(|a| &mut a.fp2).flat_map(|a| &mut a.fp);
            places.zip(all).for_each(|(place, c)| *place = read_fp(&c));
            a
        },
        write: |a| digest(a.fp6.iter().flat_map(|a| &a.fp2).flat_map(|a| &a.fp).map(write_fp)),
    };
    rows!(fp12: "product" blst_fp12_mul(0, 1); "square" blst_fp12_sqr(0); "inverse" blst_fp12_inverse(0););
    fp12.each(cases, "Frobenius map", |a, _| out!(blst_fp12_frobenius_map(a, 1)));
}

fn fiat(cases: &mut Cases) {
    let who = "fiat-crypto";
    let field = Field {
        name: "2^255-19, constant time,",
        who,
        bits: 254,
        read: |bytes| {
            let mut a = c25519::fiat_25519_tight_field_element([0; 5]);
            c25519::fiat_25519_from_bytes(&mut a, bytes.first_chunk().unwrap());
            a
        },
        write: |a| {
            let mut bytes = [0; 32];
            c25519::fiat_25519_to_bytes(&mut bytes, a);
            bytes.to_vec()
        },
    };
    let mul = |a: &c25519::fiat_25519_tight_field_element,
               b: &c25519::fiat_25519_tight_field_element| {
        let (mut c, [a, b]) = (*a, [a.0, b.0].map(c25519::fiat_25519_loose_field_element));
        c25519::fiat_25519_carry_mul(&mut c, &a, &b);
        c
    };
    field.each(cases, "product", mul);
    field.chain(cases, "product latency", mul);

    let field = Field {
        name: "P-256",
        who,
        bits: 255,
        read: |bytes| {
            let (mut plain, mut a) =
                ([0; 4], p256::fiat_p256_montgomery_domain_field_element([0; 4]));
            p256::fiat_p256_from_bytes(&mut plain, bytes.first_chunk().unwrap());
            p256::fiat_p256_to_montgomery(
                &mut a,
                &p256::fiat_p256_non_montgomery_domain_field_element(plain),
            );
            a
        },
        write: |a| {
            let (mut plain, mut bytes) =
                (p256::fiat_p256_non_montgomery_domain_field_element([0; 4]), [0; 32]);
            p256::fiat_p256_from_montgomery(&mut plain, a);
            p256::fiat_p256_to_bytes(&mut bytes, &plain.0);
            bytes.to_vec()
        },
    };
    let mul = |a: &_, b: &_| {
        let mut c = p256::fiat_p256_montgomery_domain_field_element([0; 4]);
        p256::fiat_p256_mul(&mut c, a, b);
        c
    };
    field.each(cases, "product", mul);
    field.chain(cases, "product latency", mul);
}
