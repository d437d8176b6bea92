//! The key `without`: what is left still agrees with PARI/GP, and what is named is gone.

use gf_macros::gf_field;
use gfgen::Spec;

gf_field!(p = 13, name = Prime, without = all);
gf_field!(p = 2, modulus = 0x11b, name = Aes, without = all, self_check = true);
gf_field!(p = 2, modulus = 0x11b, name = AesPlain, without = all, tables = false);
gf_field!(p = 2, modulus = 0x11b, name = AesTables, without = all, tables = true, mul_by = [3]);
gf_field!(p = 3, modulus = "x^5+2x+1", name = Odd, without = all);
gf_field!(p = "2^127-1", name = Long, without = all, traits = [serde, ff]);
gf_field!(p = 3329, name = Kem, without = [roots, text], two_adic_root = 17);
gf_field!(p = 2, modulus = "x^4+x+1; y^2+y+0xc", name = Tower, without = all, normal_basis = auto);
gf_field!(
    p = 2,
    modulus = 0x11b,
    name = Mapped,
    without = all,
    maps = [Tower(modulus = "x^4+x+1; y^2+y+0xc")]
);

/// a·b, 1/a and a^1000003, as encodings.
macro_rules! results {
    ($field:ident, $a:expr, $b:expr) => {{
        let (a, b) = ($field::new($a), $field::new($b));
        assert_eq!((a * b / b, a.square(), a * $field::ZERO), (a, a * a, $field::ZERO));
        [a * b, a.inv().unwrap(), a.pow(1_000_003)].map($field::get)
    }};
}

#[test]
fn what_is_left_agrees_with_pari() {
    assert_eq!(results!(Prime, 7, 9), [11, 2, 6]);
    assert_eq!(results!(Aes, 0x57, 0x83), [193, 191, 18]);
    assert_eq!(results!(AesPlain, 0x57, 0x83), [193, 191, 18]);
    assert_eq!(results!(Odd, 100, 200), [162, 105, 115]);
    assert_eq!(format!("{:?}", Aes::GENERATOR), "Aes(0x3)");
    assert!(Prime::try_new(13).is_err());
    for (a, b) in (0..=255).flat_map(|a| (0..=255).map(move |b| (a, b))) {
        assert_eq!((Aes::new(a) * Aes::new(b)).get(), (AesPlain::new(a) * AesPlain::new(b)).get());
    }
}

#[test]
fn what_another_key_asks_for_stays() {
    assert_eq!((AesTables::EXP[1], AesTables::MUL_BY_3[0x80]), (3, 0x9b));
    assert_eq!(Kem::two_adic_root(8), Some(Kem::new(17)));
    assert_eq!(serde_json::to_string(&Long::new(49)).unwrap(), "\"49\"");
    assert_eq!(ff::Field::sqrt(&Long::new(49)).unwrap(), Long::new(7));
    let (a, b) = (Mapped::new(0x57), Mapped::new(0x83));
    let normal = |a: Mapped| Tower::from(a).to_normal();
    assert_eq!(normal(a) * normal(b), normal(Mapped::new(0xc1)));
}

#[test]
fn each_group_takes_its_own_items_and_no_others() {
    let groups = [
        ("slices", ["pub fn mul_add_slice(", "pub fn batch_inv("]),
        ("bytes", ["pub fn mul_matrix_bytes(", "pub struct PreparedGf256"]),
        ("text", ["FromStr for", "Display for Gf256"]),
        ("const", ["pub const fn const_mul(", "pub const fn const_pow("]),
        ("roots", ["pub fn sqrt(", "pub fn root_of_unity("]),
        ("conjugates", ["pub fn frobenius(", "pub fn trace("]),
        ("extras", ["pub fn pow_limbs(", "pub fn from_uniform_bytes("]),
    ];
    for left_out in groups.iter().map(|(name, _)| *name).chain(["all"]) {
        let source = Spec::new(2).n(8).without([left_out]).generate().unwrap().to_string();
        for (group, items) in groups {
            let stays = left_out != group && left_out != "all";
            assert_eq!(items.map(|item| source.contains(item)), [stays; 2], "{left_out}: {group}");
        }
    }
}

#[test]
fn small_fields_make_short_files() {
    let lines = |spec: Spec| spec.generate().unwrap().to_string().lines().count();
    assert!(lines(Spec::new(13)) <= 700);
    assert!(lines(Spec::new(13).without(["all"])) <= 250);
    assert!(lines(Spec::new(2).n(8).without(["all"])) <= 350);
}

#[test]
fn an_unknown_group_is_refused() {
    let refusal = |group| Spec::new(13).without([group]).generate().unwrap_err().to_string();
    assert!(refusal("slice").contains("`slices`"));
    assert!(refusal("tables").contains("tables = false"));
}
