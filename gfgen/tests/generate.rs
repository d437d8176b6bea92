//! `gfgen generate` and the library: what they write, and how they write it.

#![cfg(feature = "cli")]

mod support;

use std::fs;
use std::io::Read;
use std::process::{Command, Stdio};

use support::{command, finish, gfgen, gfgen_in, tool};

/// The generated source without the runtime, which is reviewed where it stands.
fn own_part(flags: &str) -> String {
    let source = gfgen(&format!("generate {flags}")).ok();
    source[source.find("\n\n").unwrap()..source.find("    pub mod operators {").unwrap()].to_owned()
}

/// The part that is specialised to the modulus.
fn arithmetic(flags: &str) -> String {
    let source = own_part(flags);
    source[source.find("    pub mod arith {").unwrap()..source.find("    /// Constants.").unwrap()]
        .to_owned()
}

#[test]
fn small_fields() {
    insta::assert_snapshot!("gf16", own_part("--p 2 --n 4 --mul-by 2"));
    insta::assert_snapshot!("gf49_arithmetic", arithmetic("--p 7 --modulus x^2+x+6"));
    insta::assert_snapshot!("aes_arithmetic", arithmetic("--p 2 --n 8 --constant-time"));
}

#[test]
fn large_fields() {
    insta::assert_snapshot!("gf2p163_arithmetic", arithmetic("--p 2 --n 163"));
    insta::assert_snapshot!("babybear4_arithmetic", arithmetic("--p 2013265921 --modulus x^4-11"));
}

#[test]
fn a_file_holds_only_the_runtime_that_it_uses() {
    let source = gfgen("generate --p 2^255-19").ok();
    assert!(source.contains("mod tonelli") && !source.contains("mod bytes"));
    assert!(!gfgen("generate --p 2^255-19 --simd false").ok().contains("unsafe"));
    assert!(!gfgen("generate --p 2 --n 8").ok().contains("mod tonelli"));
}

#[test]
fn each_spelling_and_route_gives_the_same_file() {
    let library = gfgen::Spec::new(2).modulus(0x11b).mul_by([2, 3]).name("Aes").generate().unwrap();
    for flags in ["--n 8 --mul-by 2,3", "--modulus X^8+X^4+X^3+X+1 --mul-by x --mul-by [0x3,2]"] {
        assert_eq!(gfgen(&format!("generate --p 2 --name Aes {flags}")).ok(), library.to_string());
    }
}

#[cfg(unix)]
#[test]
#[ignore = "tests/long runs it: it needs bash"]
fn the_recorded_command_remakes_the_file_and_text_stays_text() {
    let folder = tempfile::tempdir().unwrap();
    let docs = [
        "it's \"$(touch owned)\" `touch owned` */ \\n",
        "two\r\n\r\nlines'; touch owned; '\n} compile_error!(); \\",
    ];
    for doc in docs {
        let spec = gfgen::Spec::new(7)
            .modulus("2y^2+2y+5")
            .generator("y+3")
            .vis("")
            .doc(doc)
            .mul_by(["half = 1/2", "9"]);
        let source = spec
            .tables(false)
            .simd(false)
            .constant_time(true)
            .order_factors([3])
            .generate()
            .unwrap()
            .to_string();
        let recorded = source.lines().nth(1).unwrap().replacen("// gfgen", "\"$0\"", 1);
        let mut shell = Command::new("bash");
        shell.args(["-c", &recorded, env!("CARGO_BIN_EXE_gfgen")]).current_dir(&folder);
        assert_eq!(finish(&mut shell, "").ok(), source);
        assert!(!folder.path().join("owned").exists());
        fs::write(folder.path().join("lib.rs"), source).unwrap();
        tool(folder.path(), "rustc --edition 2021 --crate-type lib --emit metadata lib.rs");
    }
}

#[test]
fn the_aes_file_multiplies_a_real_file() {
    let folder = tempfile::tempdir().unwrap();
    gfgen_in(folder.path(), "generate --p 2 --modulus 'x^8+x^4+x^3+x+1' --name Aes -o aes.rs").ok();
    let main = r#"
        mod aes;
        fn main() {
            let data = std::fs::read("aes.rs").unwrap();
            let mut product = vec![0; data.len()];
            aes::Aes::mul_bytes(aes::Aes::new(3), &data, &mut product);
            let thrice = |b: &u8| b ^ (b << 1) ^ ((b >> 7) * 0x1b);
            print!("{}", data.iter().map(thrice).eq(product));
        }"#;
    fs::write(folder.path().join("main.rs"), main).unwrap();
    tool(folder.path(), "rustc --edition 2021 -O main.rs");
    assert_eq!(
        finish(Command::new(folder.path().join("main")).current_dir(&folder), "").ok(),
        "true"
    );
}

#[test]
fn a_file_is_replaced_whole_or_not_at_all() {
    let folder = tempfile::tempdir().unwrap();
    let (dir, path) = (folder.path(), folder.path().join("f.rs"));
    let read = || fs::read_to_string(&path).unwrap();
    fs::write(&path, "fn mine() {}").unwrap();
    assert!(gfgen_in(dir, "generate --p 3 -o f.rs").refused().contains("--force"));
    assert!(gfgen::Spec::new(3).generate().unwrap().write(&path).is_err());
    assert_eq!(read(), "fn mine() {}");

    gfgen_in(dir, "generate --p 3 -o f.rs --force").ok();
    gfgen_in(dir, "generate --p 5 -o f.rs").ok();
    gfgen_in(dir, "generate --p 6 -o f.rs").refused();
    assert_eq!(read(), gfgen("generate --p 5").ok());

    let long_ago = std::time::UNIX_EPOCH + std::time::Duration::from_secs(1 << 30);
    fs::File::options().write(true).open(&path).unwrap().set_modified(long_ago).unwrap();
    gfgen_in(dir, "generate --p 5 -o f.rs").ok();
    assert_eq!(fs::metadata(&path).unwrap().modified().unwrap(), long_ago);

    assert!(gfgen_in(dir, "generate --p 5 -o none/f.rs").refused().contains("create its folder"));
    assert!(gfgen_in(dir, "generate --p 5 -o .").refused().contains("cannot write"));
    assert_eq!(fs::read_dir(dir).unwrap().count(), 1);
}

#[cfg(unix)]
#[test]
fn a_write_that_runs_out_of_room_keeps_the_old_file() {
    let folder = tempfile::tempdir().unwrap();
    gfgen_in(folder.path(), "generate --p 3 -o f.rs").ok();
    // With the signal ignored the write fails, as on a full disk. Otherwise it kills the process.
    for (signal, files) in [("trap '' XFSZ;", 1), ("", 2)] {
        let script =
            format!("{signal} ulimit -c 0; ulimit -f 4; \"$0\" generate --p 5 -o f.rs; exit $?");
        let mut shell = Command::new("sh");
        shell.args(["-c", &script, env!("CARGO_BIN_EXE_gfgen")]).current_dir(&folder);
        assert_ne!(finish(&mut shell, "").status, 0);
        assert_eq!(
            fs::read_to_string(folder.path().join("f.rs")).unwrap(),
            gfgen("generate --p 3").ok()
        );
        assert_eq!(fs::read_dir(&folder).unwrap().count(), files);
    }
}

#[cfg(unix)]
#[test]
fn a_read_only_folder_keeps_the_old_file() {
    use std::os::unix::fs::{MetadataExt, PermissionsExt};
    use std::os::unix::process::CommandExt;

    let folder = tempfile::tempdir().unwrap();
    let (dir, mode) = (folder.path(), fs::Permissions::from_mode);
    gfgen_in(dir, "generate --p 3 -o f.rs").ok();
    // Root may write anywhere, so it runs a copy of the command as a user with no rights.
    tool(dir, &format!("cp '{}' gfgen", env!("CARGO_BIN_EXE_gfgen")));
    let mut copy = Command::new(dir.join("gfgen"));
    if fs::metadata(dir).unwrap().uid() == 0 {
        copy.uid(65534);
    }
    fs::set_permissions(dir, mode(0o555)).unwrap();
    let run = finish(copy.args(["generate", "--p", "5", "-o", "f.rs"]).current_dir(dir), "");
    fs::set_permissions(dir, mode(0o700)).unwrap();
    assert!(run.refused().contains("choose a path that can be written"));
    assert_eq!(fs::read_to_string(dir.join("f.rs")).unwrap(), gfgen("generate --p 3").ok());
}

#[cfg(unix)]
#[test]
fn a_link_is_written_through() {
    let folder = tempfile::tempdir().unwrap();
    std::os::unix::fs::symlink("real.rs", folder.path().join("link.rs")).unwrap();
    gfgen_in(folder.path(), "generate --p 3 -o real.rs").ok();
    gfgen_in(folder.path(), "generate --p 5 -o link.rs").ok();
    assert!(fs::read_to_string(folder.path().join("real.rs")).unwrap().contains("Gf5"));
}

#[test]
fn a_closed_pipe_is_not_an_error() {
    let mut child = command("generate --p 2 --n 16")
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    child.stdout.take().unwrap().read_exact(&mut [0; 16]).unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), vec![]));
}

#[test]
fn what_is_left_out_gives_a_warning() {
    let folder = tempfile::tempdir().unwrap();
    let manifest = "[[field]]\nout = 'f.rs'\np = '2^1024-105'\ntraits = ['ff']";
    fs::write(folder.path().join("gfgen.toml"), manifest).unwrap();
    for (line, expected) in [
        ("generate --p 2 --traits ff", "warning: `ff::PrimeField` is left out"),
        ("generate --p 2^1024-105 --order-factors 2", "warning: `GENERATOR` is left out"),
        ("generate --manifest gfgen.toml", "warning: gfgen.toml:1: `ff::PrimeField` is left out"),
        ("generate --p 3 --n 2 --mul-by 5x", "note: 5 is not reduced"),
    ] {
        let run = gfgen_in(folder.path(), line);
        assert!(run.status == 0 && run.stderr.starts_with(expected), "{line}: {}", run.stderr);
    }
}

/// The test runs itself again, as cargo would run a build script.
#[test]
fn a_build_script_passes_warnings_to_cargo() {
    let generated = gfgen::Spec::new(2).traits(["ff"]).generate().unwrap();
    assert!(generated.warnings()[0].contains("PrimeField"));
    if std::env::var_os("CARGO_CFG_TARGET_ARCH").is_none() {
        let mut again = Command::new(std::env::current_exe().unwrap());
        again.args(["a_build_script_passes", "--nocapture"]);
        let output = finish(again.env("OUT_DIR", ".").env("CARGO_CFG_TARGET_ARCH", "any"), "").ok();
        assert!(output.contains("cargo::warning=Gf2: `ff::PrimeField` is left out"), "{output}");
    }
}
