//! Fields that share the code of their additions, or of their levels.

#![cfg(feature = "cli")]

mod support;

use std::fs;
use std::path::Path;
use std::process::Command;

use support::{finish, gfgen, gfgen_in, tool};

const ADDITIONS: &str = r#"
shared_kernels = "kernels.rs"
defaults = { shares_additions = true, with = ["polynomials"] }
field = [
    { out = "seven.rs", name = "Seven", p = 7 },
    { out = "byte.rs", name = "Byte", p = 2, modulus = 0x11d, with = ["polynomials", "erasure(feature=shards)"] },
]
"#;

const LEVELS: &str = r#"
defaults = { p = "2^127-1" }
field = [
    { out = "top.rs", name = "Top", modulus = "i^2+1; u^2-2-i", lends_levels = true },
    { out = "middle.rs", name = "Middle", modulus = "i^2+1", levels_from = "super::top::Top" },
]
"#;

fn generated(manifest: &str, program: &str) -> tempfile::TempDir {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("gfgen.toml"), manifest).unwrap();
    fs::write(folder.path().join("main.rs"), program).unwrap();
    gfgen_in(folder.path(), "generate --manifest gfgen.toml").ok();
    folder
}

fn has(folder: &Path, file: &str, text: &str) -> bool {
    fs::read_to_string(folder.join(file)).unwrap().contains(text)
}

fn run(folder: &Path, flags: &str) -> String {
    tool(folder, &format!("rustc --edition 2021 -D warnings {flags} main.rs"));
    finish(&mut Command::new(folder.join("main")), "").ok()
}

#[test]
#[ignore = "it compiles several fields"]
fn an_addition_is_held_once() {
    let program = r#"mod byte; mod kernels; mod seven;
        fn main() {
            let factor = [seven::Seven::new(3), seven::Seven::new(1)];
            let mut square = [seven::Seven::ZERO; 3];
            seven::Seven::poly_mul(&factor, &factor, &mut square).unwrap();
            print!("{:?}", square.map(seven::Seven::get));
            #[cfg(feature = "shards")]
            {
                let mut parity = [0];
                byte::ByteErasure::cauchy(2, 1).unwrap().encode(&[&[2], &[3]], &mut [&mut parity]).unwrap();
                print!(" {parity:?}");
            }
        }"#;
    let folder = generated(ADDITIONS, program);
    let dir = folder.path();
    for module in ["mod polys", "mod erasure "] {
        let holders = ["kernels.rs", "seven.rs", "byte.rs"].map(|file| has(dir, file, module));
        assert_eq!(holders, [true, false, false], "{module}");
    }
    assert_eq!(run(dir, ""), "[2, 6, 1]");
    // The row is 1/2 and 1/3, so the parity is 1 + 1.
    assert_eq!(run(dir, "--cfg feature=\"shards\""), "[2, 6, 1] [0]");

    let by_flags =
        gfgen("generate --kernels-only --additions polynomials,erasure(feature=shards)").ok();
    assert_eq!(fs::read_to_string(dir.join("kernels.rs")).unwrap(), by_flags);
    gfgen_in(dir, "check kernels.rs seven.rs byte.rs").ok();
}

const TOWER_PROGRAM: &str = r#"mod middle; mod top;
    fn main() {
        let a = middle::Middle::from_coefficients([3, 4]);
        let conjugate = a.frobenius(1);
        print!("{} {}", a * conjugate, a * a.inv().unwrap());
    }"#;

#[test]
#[ignore = "it compiles several fields"]
fn a_level_is_held_once() {
    let folder = generated(LEVELS, TOWER_PROGRAM);
    let dir = folder.path();
    assert!(has(dir, "top.rs", "mod level1") && !has(dir, "middle.rs", "mod level1"));
    assert_eq!(run(dir, ""), "25 1");
}

#[test]
fn a_manifest_refuses_the_levels_of_another_field() {
    for (old, new, cause) in [
        (r#""i^2+1", "#, r#""i^2+2", "#, "the same p, lower moduli"),
        ("lends_levels = true", "tables = false", "give it `lends_levels = true`"),
    ] {
        let folder = tempfile::tempdir().unwrap();
        fs::write(folder.path().join("gfgen.toml"), LEVELS.replace(old, new)).unwrap();
        let message = gfgen_in(folder.path(), "generate --manifest gfgen.toml").refused();
        assert!(message.contains("gfgen.toml:5: ") && message.contains(cause), "{message}");
    }
}

#[test]
#[ignore = "it compiles several fields"]
fn the_levels_of_another_field_do_not_compile() {
    let folder = generated(LEVELS, "mod middle; mod top; fn main() {}");
    let dir = folder.path();
    for field in ["--p 2^127-1 --modulus i^2+2", "--p 7", "--p 7 --n 2"] {
        let flags = "--name Middle --levels-from super::top::Top -o middle.rs";
        gfgen_in(dir, &format!("generate {field} {flags}")).ok();
        let mut rustc = Command::new("rustc");
        rustc.args(["--edition", "2021", "--emit", "metadata", "main.rs"]).current_dir(dir);
        let errors = finish(&mut rustc, "").stderr;
        assert!(errors.contains("`Middle` cannot use the levels of `super::top::Top`"), "{errors}");
    }
}

#[test]
fn additions_that_cannot_be_shared_give_a_warning() {
    let run = gfgen("generate --p 7 --with matrices --shares-additions");
    assert!(run.stderr.contains("does nothing without `kernels`"), "{}", run.stderr);
}

#[test]
fn keys_that_cannot_share_are_refused() {
    for (flags, cause) in [
        ("--p 2 --n 8 --lends-levels", "only fields over an odd p"),
        ("--p 7 --lends-levels --levels-from Other", "cannot lend the levels that it takes"),
        ("--p 7 --additions matrices", "cannot be used with"),
        ("--kernels-only --additions matrix", "matrices"),
    ] {
        let message = gfgen(&format!("generate {flags}")).refused();
        assert!(message.contains(cause), "{message}");
    }
}
