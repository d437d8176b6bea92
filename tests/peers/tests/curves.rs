//! The fields of elliptic curves against arkworks and blst.

use ark_ff::{BigInteger, FftField, Field, PrimeField};
use gf_tables::bls12_381::{Bls381Fp, Bls381Fp2, Bls381Fp6, Bls381Fp12, Bls381Scalar};
use gf_tables::bn254::{Bn254Fp, Bn254Fp2, Bn254Fp6, Bn254Fp12, Bn254Scalar};
use gf_tables::{curve25519, p256, pasta, secp256k1};

fn limbs<F: PrimeField, const N: usize>(a: F) -> [u64; N] {
    let bytes = a.into_bigint().to_bytes_le();
    std::array::from_fn(|i| u64::from_le_bytes(bytes.as_chunks().0[i]))
}

fn digits<F: Field, const N: usize, const K: usize>(a: F) -> [[u64; N]; K] {
    Vec::from_iter(a.to_base_prime_field_elements().map(limbs)).try_into().unwrap()
}

/// Seeded elements, after those whose every digit is 0 or p − 1.
fn samples<F: Field>(count: usize) -> Vec<F> {
    let largest = vec![-F::BasePrimeField::ONE; F::extension_degree() as usize];
    let mut random = ark_std::test_rng();
    let edges = [F::ZERO, F::ONE, -F::ONE, F::from_base_prime_field_elems(largest).unwrap()];
    edges.into_iter().chain((0..count).map(|_| F::rand(&mut random))).collect()
}

/// `$ours` converts from the peer's type.
macro_rules! assert_same_field {
    ($theirs:ty, $ours:expr, $count:literal) => {
        let (ours, samples) = ($ours, samples::<$theirs>($count));
        for &a in &samples {
            for &b in &samples {
                let (x, y) = (ours(a), ours(b));
                assert_eq!(
                    [x + y, x - y, x * y, x.const_mul(y)],
                    [a + b, a - b, a * b, a * b].map(ours)
                );
            }
            assert_eq!(ours(a).square(), ours(a.square()));
            assert_eq!(ours(a).inv(), a.inverse().map(ours));
            assert_eq!(
                ours(a).sqrt().map(|root| root * root),
                (!a.legendre().is_qnr()).then(|| ours(a))
            );
            for k in 0..<$theirs>::extension_degree() as usize {
                assert_eq!(ours(a).frobenius(k), ours(a.frobenius_map(k)));
            }
        }
    };
}

macro_rules! prime_fields {
    ($($test:ident: $theirs:ty, $ours:ty;)*) => {$(
        #[test]
        fn $test() {
            assert_same_field!($theirs, |a: $theirs| <$ours>::new(limbs(a)), 20);
            let root = <$ours>::two_adic_root(<$theirs>::TWO_ADICITY).unwrap();
            // For P-256, arkworks starts from other generators.
            let is_same = root.get() == limbs(<$theirs>::TWO_ADIC_ROOT_OF_UNITY);
            assert_eq!(is_same, !stringify!($test).starts_with("p256"));
        }
    )*};
}

prime_fields! {
    bn254_scalars: ark_bn254::Fr, Bn254Scalar;
    bn254_base: ark_bn254::Fq, Bn254Fp;
    bls12_381_scalars: ark_bls12_381::Fr, Bls381Scalar;
    bls12_381_base: ark_bls12_381::Fq, Bls381Fp;
    pallas_base: ark_pallas::Fq, pasta::PallasBase;
    pallas_scalars: ark_pallas::Fr, pasta::PallasScalar;
    secp256k1_base: ark_secp256k1::Fq, secp256k1::Secp256k1Base;
    secp256k1_scalars: ark_secp256k1::Fr, secp256k1::Secp256k1Scalar;
    p256_base: ark_secp256r1::Fq, p256::P256Base;
    p256_scalars: ark_secp256r1::Fr, p256::P256Scalar;
    curve25519_base: ark_curve25519::Fq, curve25519::Curve25519Base;
    curve25519_scalars: ark_curve25519::Fr, curve25519::Curve25519Scalar;
}

macro_rules! towers {
    ($($test:ident: $theirs:ident, $fp:ident $fp2:ident $fp6:ident $fp12:ident;)*) => {$(
        #[test]
        fn $test() {
            use $theirs::{Fq, Fq2, Fq6, Fq12};
            assert_same_field!(Fq2, |a: Fq2| $fp2::from_prime_coefficients(digits(a)), 12);
            assert_same_field!(Fq6, |a: Fq6| $fp6::from_prime_coefficients(digits(a)), 4);
            assert_same_field!(Fq12, |a: Fq12| $fp12::from_prime_coefficients(digits(a)), 4);

            // A lower level sits in the low digits.
            let a = samples::<Fq6>(1)[4];
            let (middle, low) = ($fp6::from_prime_coefficients(digits(a)), $fp2::from_prime_coefficients(digits(a.c0)));
            assert_eq!($fp12::from(middle).prime_coefficients(), digits(Fq12::new(a, Fq6::from(0))));
            assert_eq!($fp12::from(low), $fp12::from($fp6::from(low)));
            assert_eq!($fp6::from(low).prime_coefficients()[..2], low.prime_coefficients());
            assert_eq!($fp::try_from($fp12::from(-$fp::ONE)), Ok($fp::new(limbs(-Fq::ONE))));
            assert!($fp2::try_from($fp12::from(middle)).is_err());
        }
    )*};
}

towers! {
    bn254_tower: ark_bn254, Bn254Fp Bn254Fp2 Bn254Fp6 Bn254Fp12;
    bls12_381_tower: ark_bls12_381, Bls381Fp Bls381Fp2 Bls381Fp6 Bls381Fp12;
}

#[test]
fn a_chain_in_fp12_gives_the_bytes_of_blst() {
    use blst::{blst_fp12, blst_fp12_frobenius_map, blst_fp12_inverse, blst_fp12_one};
    // blst writes the coefficients of w^0 to w^5, each as two big-endian numbers.
    let bytes = |a: Bls381Fp12| -> Vec<u8> {
        let digits = a.prime_coefficients();
        let order = (0..6).flat_map(|i| [0, 1].map(|j| i % 2 * 6 + i / 2 * 2 + j));
        order.flat_map(|i| Bls381Fp::new(digits[i]).to_be_bytes()).collect()
    };
    let seed: [[u64; 6]; 12] = digits(samples::<ark_bls12_381::Fq12>(1)[4]);
    let start = Bls381Fp12::from_prime_coefficients(seed);
    // SAFETY, for each call into blst: it passes references to whole values.
    let mut first: blst_fp12 = unsafe { *blst_fp12_one() };
    let places = first.fp6.iter_mut().flat_map(|a| &mut a.fp2).flat_map(|a| &mut a.fp);
    places
        .zip(seed)
        .for_each(|(place, digit)| unsafe { blst::blst_fp_from_uint64(place, digit.as_ptr()) });

    let (mut ours, mut theirs) = (start, first);
    for step in 0..300 {
        let k = step % 3 + 1;
        ours = (ours.square() * start).inv().unwrap().frobenius(k) * ours;
        let (product, mut inverse, mut image) = (theirs * theirs * first, first, first);
        unsafe {
            blst_fp12_inverse(&mut inverse, &product);
            blst_fp12_frobenius_map(&mut image, &inverse, k);
        }
        theirs = image * theirs;
        assert_eq!(bytes(ours), theirs.to_bendian(), "step {step}");
    }
}
