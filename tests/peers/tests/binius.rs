//! The tower of Binius against Plonky3's.

use gf_tables::binius::*;
use gf_tables::ghash::Ghash;
use p3_binary_field::*;
use p3_field::Field;

fn samples() -> impl Iterator<Item = u128> + Clone {
    let next =
        |state: &u128| Some(state.wrapping_mul(0x2360_ed05_1fc6_5da4_4385_df64_9fcc_f645) + 1);
    std::iter::successors(Some(7), next).skip(2).take(40).map(|state| state.rotate_left(64))
}

#[test]
fn each_level_is_the_same_field_in_the_low_bits() {
    macro_rules! levels {
        ($($ours:ident $theirs:ident;)*) => {$(
            let low = |a: u128| (a & u128::MAX >> (128 - $ours::DEGREE)) as _;
            for (a, b) in samples().map(low).zip(samples().skip(1).map(low)) {
                let (x, y) = ($theirs::from_repr(a), $theirs::from_repr(b));
                assert_eq!(($ours::new(a) * $ours::new(b)).get(), (x * y).to_repr());
                assert_eq!($ours::new(a).inv().map($ours::get), x.try_inverse().map($theirs::to_repr));
                assert_eq!(Binius128::from($ours::new(a)).get(), u128::from(a));
            }
        )*};
    }
    levels! {
        Binius1 Gf2;
        Binius2 BinaryField2;
        Binius4 BinaryField4;
        Binius8 BinaryField8;
        Binius16 BinaryField16;
        Binius32 BinaryField32;
        Binius64 BinaryField64;
        Binius128 BinaryField128;
    }
}

#[test]
fn the_map_to_ghash_is_the_same() {
    for a in samples() {
        let image = Ghash::from(Binius128::new(a));
        assert_eq!(image.get(), Ghash128::from(BinaryField128::from_repr(a)).to_repr());
        assert_eq!(Binius128::from(image).get(), a);
    }
}
