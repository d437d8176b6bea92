//! `gfgen verify`, as a user meets it. `verify_mutants` and `tests/verify` try it on many more files.

#![cfg(feature = "cli")]

mod support;

use std::fs;

use serde_json::Value;
use support::{Run, command, finish, gfgen, gfgen_in};
use tempfile::TempDir;

/// The largest prime of two limbs that leaves two bits.
const WIDE: &str = "--p 2^126-137 --mul montgomery --without all";

/// A folder whose `f.rs` is a generated file in which some text is replaced.
fn edited(flags: &str, edits: &[(&str, &str)]) -> TempDir {
    let mut text = gfgen(&format!("generate {flags}")).ok();
    for (old, new) in edits {
        assert!(text.contains(old), "{old}");
        text = text.replacen(old, new, 1);
    }
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("f.rs"), text).unwrap();
    folder
}

/// The exit status, and the claims about the first file.
fn verify(flags: &str, edits: &[(&str, &str)]) -> (i32, Vec<Value>) {
    let run = gfgen_in(edited(flags, edits).path(), "verify f.rs --json");
    let answer: Value = serde_json::from_str(&run.stdout).expect(&run.stderr);
    assert_eq!(answer["files"][0]["path"], "f.rs");
    (run.status, answer["files"][0]["claims"].as_array().unwrap().clone())
}

/// The claims in one state, each as `operation variant`.
fn with_state(claims: &[Value], state: &str) -> Vec<String> {
    let name =
        |claim: &Value| format!("{} {}", claim["operation"], claim["variant"]).replace('"', "");
    claims.iter().filter(|claim| claim["state"] == state).map(name).collect()
}

#[test]
fn a_harmless_edit_is_proved_in_each_variant() {
    let (status, claims) = verify(
        WIDE,
        &[
            ("native::mul(&a, &b)", "native::mul(&b, &a)"),
            ("a.overflowing_add(b)", "b.overflowing_add(a)"),
        ],
    );
    assert_eq!(status, 0, "{claims:#?}");
    let proved = with_state(&claims, "proved");
    for operation in ["new", "get", "add", "sub", "neg", "mul", "square"] {
        assert!(
            ["portable", "halves", "host"]
                .iter()
                .all(|variant| proved.contains(&format!("{operation} {variant}")))
        );
    }
    assert_eq!(proved.contains(&"mul adx".to_owned()), cfg!(target_arch = "x86_64"));
    assert!(with_state(&claims, "out_of_scope").contains(&"inv any".to_owned()));
}

#[test]
fn a_fault_for_one_input_is_refuted_with_that_input() {
    let fault = "fn square(a: Raw) -> Raw { if a == 0x1234_5678_9abc { return 1; }";
    let folder =
        edited("--p 2 --n 48 --without all --simd false", &[("fn square(a: Raw) -> Raw {", fault)]);
    let Run { status, stdout, .. } = gfgen_in(folder.path(), "verify f.rs");
    let square = gfgen("eval --p 2 --n 48 --json 0x123456789abc^2").ok();
    let square: u64 =
        serde_json::from_str::<Value>(&square).unwrap()["value"].as_str().unwrap().parse().unwrap();
    let line = format!(
        "  refuted square (portable, halves, host): for a = 0x123456789abc it gives 0x1, not {square:#x}\n"
    );
    assert_eq!(status, 1);
    assert!(stdout.starts_with("f.rs: 3 refuted, ") && stdout.contains(&line), "{stdout}");
}

#[test]
fn unusable_files_are_errors() {
    let folder = edited("--p 13 --without all", &[("{ a == 0 }", "{ a == zero }")]);
    let refusal = |line: &str| gfgen_in(folder.path(), line).refused();
    assert!(refusal("verify f.rs").contains("f.rs: it does not compile"));
    assert!(refusal("verify g.rs").contains("cannot verify g.rs"));
    let run = finish(command("verify f.rs").current_dir(&folder).env("RUSTC", "no-such-rustc"), "");
    assert!(run.refused().contains("cannot run `no-such-rustc`"));

    fs::write(folder.path().join("g.rs"), "fn main() {}").unwrap();
    assert!(refusal("verify g.rs").contains("gfgen did not generate it"));
    gfgen_in(folder.path(), "generate --p 2^61-1 --kernels crate::shared -o h.rs").ok();
    assert!(refusal("verify h.rs").contains("it needs `crate::shared`"));
    gfgen_in(folder.path(), "generate --kernels-only -o k.rs").ok();
    assert!(refusal("verify k.rs").contains("there is no field to verify"));
}

#[test]
#[ignore = "it compiles each file four times"]
fn a_fault_in_one_variant_fails_only_that() {
    let (status, claims) =
        verify(WIDE, &[("| halves[i][0] as u64", "| (halves[i][0] | 1) as u64")]);
    assert_eq!(status, 1);
    assert!(with_state(&claims, "refuted").contains(&"mul halves".to_owned()));
    assert!(with_state(&claims, "proved").contains(&"mul portable".to_owned()));
    if cfg!(target_arch = "x86_64") {
        let (_, claims) = verify(WIDE, &[("adc {2}, 0", "add {2}, 0")]);
        assert_eq!(with_state(&claims, "refuted"), ["mul adx"]);
        let (status, claims) = verify(WIDE, &[("adc {2}, 0", "adc {2}, 0; nop")]);
        assert_eq!((status, with_state(&claims, "unproved")), (1, vec!["mul adx".to_owned()]));
        let unproved = claims.iter().find(|claim| claim["state"] == "unproved").unwrap();
        assert!(unproved["reason"].as_str().unwrap().contains("`nop`"));
    }
}

#[test]
#[ignore = "it compiles each file four times"]
fn a_tower_with_a_large_constant_is_proved() {
    let flags = "--p 1267649712093728800574957425963 --modulus 'x^2+1; y^2-(x+9)' --without all";
    let (status, claims) = verify(flags, &[]);
    assert_eq!(status, 0, "{claims:#?}");
}

#[test]
#[ignore = "it compiles each file four times"]
fn a_montgomery_product_by_an_even_constant_is_proved() {
    for p in ["2^64-2^32+1", "2^63+29"] {
        let (status, claims) =
            verify(&format!("--p {p} --n 2 --mul montgomery --without all"), &[]);
        assert_eq!(status, 0, "{claims:#?}");
    }
}

#[test]
#[ignore = "it compiles each file four times"]
fn a_montgomery_product_whose_multiple_of_p_never_wraps_is_proved() {
    let flags = "--p 5 --n 8 --mul shift_add --constant-time true --mul-by d=239948 --without all";
    let (status, claims) = verify(flags, &[]);
    assert_eq!(status, 0, "{claims:#?}");
}

#[test]
#[ignore = "it compiles each file four times"]
fn shift_and_add_is_proved_in_a_normal_basis() {
    for n in [62, 67] {
        let flags = format!("--p 2 --n {n} --mul shift_add --normal-basis auto --without all");
        let (status, claims) = verify(&flags, &[]);
        assert_eq!(status, 0, "{claims:#?}");
        assert!(with_state(&claims, "proved").contains(&"normal::mul portable".to_owned()));
    }
}

#[test]
#[ignore = "it compiles each file four times"]
fn an_edit_may_use_std() {
    let edit = ("{ a == 0 }", "{ ::std::hint::black_box(a) == 0 }");
    let (status, claims) = verify("--p 13 --without all", &[edit]);
    assert_eq!(status, 0, "{claims:#?}");
}

#[test]
#[ignore = "it compiles each file four times"]
fn the_header_names_the_field() {
    let (_, claims) =
        verify("--p 2 --modulus 0x11b --without all", &[("x^8+x^4+x^3+x+1", "x^8+x^4+x^3+x^2+1")]);
    assert!(with_state(&claims, "refuted").contains(&"mul portable".to_owned()));
    let (_, claims) = verify("--p 2^61-1 --without all", &[("value < 0x1fff", "value <= 0x1fff")]);
    assert_eq!(with_state(&claims, "refuted"), ["new portable", "new halves", "new host"]);
}

#[test]
#[ignore = "it compiles each file four times"]
fn a_manifest_is_proved_with_its_maps_traits_and_kernels() {
    let folder = tempfile::tempdir().unwrap();
    let manifest = r#"shared_kernels = "kernels.rs"
        defaults = { p = 2, traits = ["serde", "ff", "bytemuck"], vis = "pub(in crate::fields)" }
        field = [{ out = "a.rs", name = "A", n = 8, maps = ["B", "elsewhere::C(n = 4)"] }, { out = "b.rs", name = "B", n = 32 }]"#;
    fs::write(folder.path().join("gfgen.toml"), manifest).unwrap();
    gfgen_in(folder.path(), "generate --manifest gfgen.toml").ok();
    let run = gfgen_in(folder.path(), "verify --manifest gfgen.toml --json");
    assert_eq!(run.status, 0, "{}{}", run.stdout, run.stderr);
    let answer: Value = serde_json::from_str(&run.stdout).unwrap();
    assert_eq!(answer["files"][1]["uses"], serde_json::json!(["kernels.rs", "b.rs"]));
    let claims = answer["files"][1]["claims"].as_array().unwrap();
    assert!(with_state(claims, "proved").contains(&"map_to_b portable".to_owned()));
    assert!(with_state(claims, "out_of_scope").contains(&"map_to_c any".to_owned()));
}

#[test]
#[ignore = "it compiles each file four times"]
fn files_of_earlier_releases_are_proved() {
    for name in ["format1", "stored/with", "stored/without"] {
        let path = format!("{}/tests/promises/{name}.rs.txt", env!("CARGO_MANIFEST_DIR"));
        let run = gfgen(&format!("verify '{path}'"));
        assert_eq!(run.status, 0, "{}{}", run.stdout, run.stderr);
    }
}
