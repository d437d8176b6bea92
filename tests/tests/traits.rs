//! The traits of other crates, used through those crates.

use std::fmt::Debug;

use bytemuck::checked::try_cast;
use ff::{Field, PrimeField};
use gf_macros::gf_field;
use gf_tables::babybear::{BabyBear, BabyBear4};
use gf_tables::nist::{Nist163, Nist163Normal};
use gf_tables::{
    aes::Aes, gf16::Gf16, ghash::Ghash, goldilocks::Goldilocks, mersenne31::Qm31, mlkem::MlKem,
    pdf417::Pdf417,
};
use rand::distr::{Distribution, StandardUniform};
use rand::rngs::StdRng;
use rand::{RngExt, SeedableRng};
use serde::{Serialize, de::DeserializeOwned};
use subtle::Choice;

gf_field!(
    p = "2^521-1",
    name = P521,
    traits = [serde, rand, num_traits, bytemuck, zeroize, subtle, ff],
    self_check = true
);
gf_field!(
    p = "2^127-1",
    n = 2,
    name = Wide,
    traits = [serde, rand, num_traits, zeroize, ff],
    self_check = true
);
gf_field!(p = "2^127-1", name = P127, traits = ff);
gf_field!(p = 3, n = 2, traits = ["rand", "num-traits"], self_check = true);

fn rng() -> StdRng {
    StdRng::seed_from_u64(1)
}

fn check_common<F>()
where
    F: Field
        + Serialize
        + DeserializeOwned
        + zeroize::Zeroize
        + num_traits::ConstZero
        + num_traits::ConstOne,
    F: num_traits::Inv<Output = F> + num_traits::Pow<u64, Output = F> + num_traits::CheckedDiv,
    StandardUniform: Distribution<F>,
{
    let (mut rng, zero, one) = (rng(), <F as Field>::ZERO, <F as Field>::ONE);
    assert_eq!(
        (F::zero(), F::one(), one.checked_div(&zero), zero.invert().into_option()),
        (zero, one, None, None)
    );
    let ratio =
        |num: F, div: F| (bool::from(F::sqrt_ratio(&num, &div).0), F::sqrt_ratio(&num, &div).1);
    assert_eq!(
        [ratio(zero, zero), ratio(zero, one), ratio(one, zero)],
        [(true, zero), (true, zero), (false, zero)]
    );
    for _ in 0..6 {
        let (a, mut b): (F, F) = (rng.random(), F::random(&mut rng));
        assert_eq!(serde_json::from_str::<F>(&serde_json::to_string(&a).unwrap()).unwrap(), a);
        assert_eq!(postcard::from_bytes::<F>(&postcard::to_allocvec(&a).unwrap()).unwrap(), a);
        assert_eq!([0, 1].map(|c| F::conditional_select(&a, &b, Choice::from(c))), [a, b]);
        assert_eq!([a, a + one].map(|c| bool::from(a.ct_eq(&c))), [true, false]);
        assert_eq!((a.double(), num_traits::Pow::pow(a, 3)), (a + a, a.cube()));
        if a != zero {
            assert_eq!((a.inv() * a, a.invert().unwrap() * a), (one, one));
            let (is_square, root) = ratio(b.square() * a, a);
            assert!(is_square && root.square() == b.square());
        }
        b.zeroize();
        assert!(num_traits::Zero::is_zero(&b));
    }
}

#[test]
fn every_kind_of_field_has_them() {
    check_common::<Aes>();
    check_common::<Pdf417>();
    check_common::<Ghash>();
    check_common::<Nist163>();
    check_common::<Nist163Normal>();
    check_common::<Goldilocks>();
    check_common::<BabyBear4>();
    check_common::<Qm31>();
    check_common::<P521>();
    check_common::<Wide>();
}

fn check_prime<F: PrimeField>() {
    assert_eq!((F::TWO_INV.double(), F::ROOT_OF_UNITY * F::ROOT_OF_UNITY_INV), (F::ONE, F::ONE));
    assert_eq!((1..F::S).fold(F::ROOT_OF_UNITY, |a, _| a.square()), -F::ONE);
    assert_eq!((0..F::S).fold(F::MULTIPLICATIVE_GENERATOR, |a, _| a.square()), F::DELTA);
    let p = num_bigint::BigUint::parse_bytes(&F::MODULUS.as_bytes()[2..], 16).unwrap();
    assert_eq!(
        (F::from_str_vartime(&p.to_string()), u64::from(F::NUM_BITS)),
        (Some(F::ZERO), p.bits())
    );
    assert_eq!(F::from(u64::MAX), F::from(1 << 32).square() - F::ONE);
    let mut repr = (-F::ONE).to_repr();
    assert_eq!(
        (repr.as_ref(), F::from_repr(repr).unwrap()),
        (&(&p - 1u8).to_bytes_le()[..], -F::ONE)
    );
    repr.as_mut()[0] += 1;
    assert!(bool::from(F::from_repr(repr).is_none() & F::ONE.is_odd() & F::from(2).is_even()));
    let (is_square, root) = F::sqrt_ratio(&F::MULTIPLICATIVE_GENERATOR, &F::ONE);
    assert_eq!(
        (bool::from(is_square), root.square()),
        (false, F::MULTIPLICATIVE_GENERATOR * F::ROOT_OF_UNITY)
    );
}

#[test]
fn prime_fields() {
    check_prime::<MlKem>();
    check_prime::<BabyBear>();
    check_prime::<Goldilocks>();
    check_prime::<P127>();
    check_prime::<P521>();
}

#[test]
fn try_from_refuses_a_large_word_although_ff_reduces_it() {
    use gf_tables::goldilocks::{Goldilocks2, InvalidGoldilocks, InvalidGoldilocks2};

    let _: InvalidGoldilocks = Goldilocks::try_from(u64::MAX).unwrap_err();
    assert!(Goldilocks::try_from(Goldilocks::ORDER).is_err());
    assert_eq!(Goldilocks::try_from(5), Ok(Goldilocks::from(Goldilocks::ORDER + 5)));
    let _: InvalidGoldilocks2 = Goldilocks::try_from(Goldilocks2::GENERATOR).unwrap_err();
    assert_eq!(Goldilocks::try_from(Goldilocks2::ONE), Ok(Goldilocks::ONE));
}

/// Users have stored these forms, so they must not change.
#[test]
fn serialised_forms_are_canonical() {
    fn check<F: Serialize + DeserializeOwned + PartialEq + Debug>(
        element: F,
        json: &str,
        bytes: &[u8],
    ) {
        assert_eq!(
            (serde_json::to_string(&element).unwrap(), postcard::to_allocvec(&element).unwrap()),
            (json.to_owned(), bytes.to_vec())
        );
        assert_eq!(
            [serde_json::from_str::<F>(json).unwrap(), postcard::from_bytes(bytes).unwrap()]
                .each_ref(),
            [&element; 2]
        );
    }
    check(Aes::new(0x57), "87", &[0x57]);
    check(BabyBear::new(5), "5", &[5]);
    check(Ghash::new(258), "\"258\"", &[[16, 2, 1].as_slice(), &[0; 14]].concat());
    check(Nist163::ONE, "\"1\"", &[[21, 1].as_slice(), &[0; 20]].concat());
    assert!(serde_json::from_str::<Pdf417>("929").unwrap_err().to_string().contains("too large"));
    assert!(serde_json::from_str::<Nist163>(&format!("\"0x8{}\"", "0".repeat(40))).is_err());
    assert!(
        postcard::from_bytes::<Nist163>(&[21; 22]).is_err()
            && postcard::from_bytes::<Nist163>(&[1, 1]).is_err()
    );
}

#[test]
fn random_elements_are_uniform() {
    /// Pearson's statistic has mean q − 1 and variance 2(q − 1).
    fn check(q: usize, mut draw: impl FnMut() -> usize) {
        let mut counts = vec![0.0; q];
        (0..200 * q).for_each(|_| counts[draw()] += 1.0);
        let statistic: f64 = counts.iter().map(|count| (count - 200.0_f64).powi(2) / 200.0).sum();
        assert!(statistic < q as f64 + 4.0 * (2.0 * q as f64).sqrt(), "{q}: {statistic}");
    }
    let mut rng = rng();
    check(9, || rng.random::<Gf9>().get().into());
    check(16, || rng.random::<Gf16>().get().into());
    check(256, || rng.random::<Aes>().get().into());
    check(929, || rng.random::<Pdf417>().get().into());
}

#[test]
fn bytes_are_offered_only_where_they_are_the_encoding() {
    assert_eq!(bytemuck::cast_slice::<u8, Aes>(&[1, 2]), [Aes::ONE, Aes::new(2)]);
    assert_eq!(bytemuck::cast::<Pdf417, u16>(Pdf417::new(928)), 928);
    assert_eq!([928, 929].map(|n| try_cast::<u16, Pdf417>(n).ok()), [Some(Pdf417::new(928)), None]);
    assert_eq!(<BabyBear as bytemuck::Zeroable>::zeroed(), BabyBear::ZERO);

    // An inherent constant hides a trait's only where its bound holds.
    struct Probe<T>(T);
    trait Fallback {
        const SHOWS_BYTES: bool = false;
    }
    impl<T> Fallback for Probe<T> {}
    impl<T: bytemuck::NoUninit> Probe<T> {
        const SHOWS_BYTES: bool = true;
    }
    assert_eq!(
        [
            Probe::<Goldilocks>::SHOWS_BYTES,
            Probe::<BabyBear>::SHOWS_BYTES,
            Probe::<Qm31>::SHOWS_BYTES
        ],
        [true, false, false]
    );
}
