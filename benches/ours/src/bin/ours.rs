//! gfgen's side of each comparison on elements. It is built with no `RUSTFLAGS`.

use harness::{Cases, Field, LEN, bytes, coordinates, digest};
use ours::field;

const WHO: &str = "gfgen";

macro_rules! scalar {
    ($cases:ident, $name:literal: $($work:ident)*; $($spec:tt)*) => {{
        field!(field = $name, WHO; $($spec)*);
        $(scalar!($work, field, $cases);)*
    }};
    (product, $field:ident, $cases:ident) => { $field.each($cases, "product", |a, b| a * b) };
    (square, $field:ident, $cases:ident) => { $field.each($cases, "square", |a, _| a.square()) };
    (sum, $field:ident, $cases:ident) => { $field.each($cases, "sum", |a, b| a + b) };
    (latency, $field:ident, $cases:ident) => { $field.chain($cases, "product latency", |a, b| a * b) };
    (inverse, $field:ident, $cases:ident) => { $field.each($cases, "inverse", |a, _| a.inv_or_zero()) };
    (inverses, $field:ident, $cases:ident) => { $field.chain($cases, "inverse latency", |a, b| (a + b).inv_or_zero()) };
    (dot, $field:ident, $cases:ident) => { $field.slices($cases, "dot", |a, b, out| out[0] = F::dot(a, b)) };
    (pairs, $field:ident, $cases:ident) => { $field.slices($cases, "mul_slices", F::mul_slices) };
    (scale, $field:ident, $cases:ident) => { $field.slices($cases, "mul_slice", |a, b, out| F::mul_slice(b[0], a, out)) };
}

fn main() {
    let mut all = Cases::default();
    let cases = &mut all;
    scalar!(cases, "GF(2^8)": product inverse pairs; p = 2, modulus = 0x11d);
    {
        field!(field = "GF(2^8)", "mul = table"; p = 2, modulus = 0x11d, mul = table);
        scalar!(product, field, cases);
    }
    scalar!(cases, "GF(2^16)": product inverse; p = 2, modulus = 0x1002d);
    scalar!(cases, "GF(2^32)": latency dot inverse; p = 2, n = 32, modulus = 0xaf);
    scalar!(cases, "GF(2^64)": latency dot inverse; p = 2, n = 64);

    gf_macros::gf_field!(
        name = Polyval,
        p = 2,
        modulus = "x^128+x^127+x^126+x^121+1",
        constant_time = true
    );
    let blocks = |seed, count: usize| {
        bytes(seed, 16 * count)
            .as_chunks()
            .0
            .iter()
            .rev()
            .map(|&block| Polyval::new(u128::from_le_bytes(block)))
            .collect::<Vec<_>>()
    };
    cases.add(
        ("GF(2^128) horner, 16 KiB", WHO),
        16 * LEN,
        move || (blocks(1, 1)[0].montgomery_mul(Polyval::ONE), blocks(2, LEN), Polyval::ZERO),
        |(key, data, tag)| *tag = Polyval::horner(data, *key) * *key,
        |(_, _, tag)| tag.to_le_bytes().to_vec(),
    );

    scalar!(cases, "GF(2^163)": product inverse; p = 2, n = 163);
    scalar!(cases, "GF(2^233)": product inverse; p = 2, n = 233);
    scalar!(cases, "GF(2^283)": product inverse; p = 2, n = 283);
    scalar!(cases, "GF(2^409)": product inverse; p = 2, n = 409);
    scalar!(cases, "GF(2^571)": product inverse; p = 2, n = 571);
    scalar!(cases, "BabyBear": latency scale pairs dot inverses inverse; p = 2013265921);
    scalar!(cases, "Mersenne31": latency scale pairs dot inverses inverse; p = "2^31-1");
    scalar!(cases, "Goldilocks": latency scale pairs dot inverses inverse; p = "2^64-2^32+1");
    scalar!(cases, "BabyBear^4": latency scale dot inverses inverse; p = 2013265921, modulus = "x^4-11");
    scalar!(cases, "2^255-19": product latency inverse; p = "2^255-19");
    scalar!(cases, "BLS12-381 scalars": product latency inverse; p = "0x73eda753299d7d483339d80809a1d80553bda402fffe5bfeffffffff00000001");
    curves(cases);
    all.serve();
}

/// The fields of elliptic curves, in constant time.
fn curves(cases: &mut Cases) {
    scalar!(cases, "2^255-19, constant time,": product latency; p = "2^255-19", constant_time = true);
    scalar!(cases, "P-256": product latency; p = "2^256-2^224+2^192+2^96-1", constant_time = true);
    scalar!(cases, "BN254": product latency inverse; constant_time = true,
        p = "21888242871839275222246405745257275088696311157297823662689037894645226208583");
    scalar!(cases, "BLS12-381 Fp": product latency square sum inverse; constant_time = true,
        p = "0x1a0111ea397fe69a4b1ba7b6434bacd764774b84f38512bf6730d2a0f6b0f6241eabfffeb153ffffb9feffffffffaaab");
    macro_rules! tower {
        ($field:ident = $name:literal, $modulus:literal: $($work:ident)*) => {
            gf_macros::gf_field!(name = F, modulus = $modulus, constant_time = true,
                p = "0x1a0111ea397fe69a4b1ba7b6434bacd764774b84f38512bf6730d2a0f6b0f6241eabfffeb153ffffb9feffffffffaaab");
            let $field = Field {
                name: $name,
                who: WHO,
                bits: 380,
                read: |bytes| {
                    let limbs = |c: [u8; 48]| std::array::from_fn(|i| u64::from_le_bytes(c.as_chunks().0[i]));
                    F::from_prime_coefficients(coordinates(bytes).map(limbs))
                },
                write: |a| digest(a.prime_coefficients().iter().map(|c| c.map(u64::to_le_bytes).concat())),
            };
            $(scalar!($work, $field, cases);)*
        };
    }
    {
        tower!(field = "BLS12-381 Fp2", "u^2+1": product square sum);
        field.each(cases, "square root", |a, _| a.square().sqrt().unwrap().square());
    }
    {
        tower!(field = "BLS12-381 Fp12", "u^2+1; v^3-u-1; w^2-v": product square inverse);
        field.each(cases, "Frobenius map", |a, _| a.frobenius(1));
    }
}
