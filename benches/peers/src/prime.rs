//! Plonky3, packed where the work allows, and arkworks.

use std::hint::black_box;

use ark_ff::{BigInteger, Fp256, MontBackend, MontConfig};
use harness::{Cases, Field, LEN};
use p3_baby_bear::BabyBear;
use p3_field::extension::BinomialExtensionField;
use p3_field::{
    BasedVectorSpace, ExtensionField, Field as _, PackedFieldExtension, PackedValue, PrimeField64,
};

type Quartic = BinomialExtensionField<BabyBear, 4>;
type PackedQuartic = <Quartic as ExtensionField<BabyBear>>::ExtensionPacking;

#[derive(MontConfig)]
#[modulus = "57896044618658097711785492504343953926634992332820282019728792003956564819949"]
#[generator = "2"]
struct Curve25519;

#[derive(MontConfig)]
#[modulus = "52435875175126190479447740508185965837690552500527637822603658699938581184513"]
#[generator = "7"]
struct Bls;

#[derive(MontConfig)]
#[modulus = "21888242871839275222246405745257275088696311157297823662689037894645226208583"]
#[generator = "3"]
struct Bn254;

pub fn add(cases: &mut Cases) {
    plonky3::<BabyBear>(cases, "BabyBear");
    plonky3::<p3_mersenne_31::Mersenne31>(cases, "Mersenne31");
    plonky3::<p3_goldilocks::Goldilocks>(cases, "Goldilocks");
    quartic(cases);
    arkworks::<Fp256<MontBackend<Curve25519, 4>>>(cases, "2^255-19", 254);
    arkworks::<Fp256<MontBackend<Bls, 4>>>(cases, "BLS12-381 scalars", 254);
    arkworks::<Fp256<MontBackend<Bn254, 4>>>(cases, "BN254", 253);
}

fn plonky3<F: PrimeField64>(cases: &mut Cases, name: &'static str) {
    let field = Field {
        name,
        who: "Plonky3",
        bits: F::ORDER_U64.ilog2() as usize,
        read: |bytes| F::from_u64(u64::from_le_bytes(*bytes.first_chunk().unwrap())),
        write: |a| a.as_canonical_u64().to_le_bytes().to_vec(),
    };
    field.chain(cases, "product latency", |&a, &b| a * b);
    field.each(cases, "inverse", |a, _| a.inverse());
    field.chain(cases, "inverse latency", |&a, &b| (a + b).inverse());
    field.slices(cases, "mul_slice", |a, b, out| {
        let c = F::Packing::from(b[0]);
        F::Packing::pack_slice_mut(out)
            .iter_mut()
            .zip(F::Packing::pack_slice(a))
            .for_each(|(out, &a)| *out = a * c);
    });
    field.slices(cases, "mul_slices", |a, b, out| {
        let pairs = F::Packing::pack_slice(a).iter().zip(F::Packing::pack_slice(b));
        F::Packing::pack_slice_mut(out)
            .iter_mut()
            .zip(pairs)
            .for_each(|(out, (&a, &b))| *out = a * b);
    });
    field.slices(cases, "dot", |a, b, out| {
        let [a, b] = [a, b].map(|slice| F::Packing::pack_slice(slice).as_chunks::<4>().0);
        let sum: F::Packing = a
            .iter()
            .zip(b)
            .map(|(a, b)| p3_field::PrimeCharacteristicRing::dot_product(a, b))
            .sum();
        out[0] = sum.as_slice().iter().copied().sum();
    });
}

fn quartic(cases: &mut Cases) {
    const P: u128 = BabyBear::ORDER_U64 as u128;
    let field = Field {
        name: "BabyBear^4",
        who: "Plonky3",
        bits: 120,
        read: |bytes| {
            let encoding = u128::from_le_bytes(*bytes.first_chunk().unwrap());
            Quartic::from_basis_coefficients_fn(|i| {
                BabyBear::new((encoding / P.pow(i as u32) % P) as u32)
            })
        },
        write: |a| {
            let digits: &[BabyBear] = a.as_basis_coefficients_slice();
            digits
                .iter()
                .rfold(0, |n, digit| n * P + u128::from(digit.as_canonical_u64()))
                .to_le_bytes()
                .to_vec()
        },
    };
    field.chain(cases, "product latency", |&a, &b| a * b);
    field.each(cases, "inverse", |a, _| a.inverse());
    field.chain(cases, "inverse latency", |&a, &b| (a + b).inverse());
    // Its users keep such data packed, so packing and unpacking are not timed.
    let pack = |slice: &[Quartic]| {
        slice
            .chunks(<BabyBear as p3_field::Field>::Packing::WIDTH)
            .map(PackedQuartic::from_ext_slice)
            .collect::<Vec<_>>()
    };
    let unpack = |packed: &[PackedQuartic]| {
        <PackedQuartic as PackedFieldExtension<BabyBear, Quartic>>::to_ext_iter(packed.to_vec())
            .collect::<Vec<_>>()
    };
    field.prepared(
        cases,
        "mul_slice",
        move |a, b| (pack(a), b[0], pack(b)),
        |(a, c, out)| {
            out.iter_mut().zip(black_box(a)).for_each(|(out, a)| *out = *a * *c);
        },
        move |(_, _, out)| unpack(out),
    );
    field.prepared(
        cases,
        "dot",
        move |a, b| (pack(a), pack(b), b.to_vec()),
        move |(a, b, out)| {
            out[0] = unpack(&[a.iter().zip(&*b).map(|(&a, &b)| a * b).sum()]).into_iter().sum();
        },
        |(_, _, out)| out[..LEN].to_vec(),
    );
}

fn arkworks<F: ark_ff::PrimeField>(cases: &mut Cases, name: &'static str, bits: usize) {
    let field = Field {
        name,
        who: "ark-ff",
        bits,
        read: F::from_le_bytes_mod_order,
        write: |a| a.into_bigint().to_bytes_le(),
    };
    field.each(cases, "product", |&a, b| a * b);
    field.chain(cases, "product latency", |&a, b| a * b);
    field.each(cases, "inverse", |a, _| a.inverse().unwrap());
}
