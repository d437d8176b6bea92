//! Each mistake in the macro gives one error, on its own token.
//!
//! The test calls rustc with the macro that cargo built for it. trybuild would build the generator once more.
//! `GFGEN_RECORD=1` writes the `.stderr` files anew.

use std::env::consts::{DLL_PREFIX, DLL_SUFFIX};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

fn files_in(folder: &Path, prefix: &str, suffix: &str) -> Vec<PathBuf> {
    let mut files = Vec::new();
    for entry in fs::read_dir(folder).unwrap() {
        let name = entry.unwrap().file_name().into_string().unwrap();
        if name.starts_with(prefix) && name.ends_with(suffix) {
            files.push(folder.join(name));
        }
    }
    files
}

/// Builds from older source may lie beside it, but none of them is newer.
fn built_macro() -> PathBuf {
    let test = env::current_exe().unwrap();
    let builds = files_in(test.parent().unwrap(), &format!("{DLL_PREFIX}gf_macros-"), DLL_SUFFIX);
    let newest = builds.into_iter().max_by_key(|file| file.metadata().unwrap().modified().unwrap());
    newest.expect("the macro lies beside this test, unless cargo was given --target")
}

/// What rustc prints, without its closing count.
fn errors(program: &Path) -> String {
    let output = Command::new("rustc")
        .args(["--edition", "2024", "--emit", "metadata", "--diagnostic-width", "140"])
        .args(["--out-dir", env!("CARGO_TARGET_TMPDIR"), "--extern"])
        .arg(format!("gf_macros={}", built_macro().display()))
        .arg(program)
        .output()
        .unwrap();
    let text = String::from_utf8(output.stderr).unwrap().replace("ui\\", "ui/");
    let (errors, _) = text.split_once("\nerror: aborting due to").expect("it must not compile");
    errors.to_owned()
}

/// Whether rustc is older than the one that wrote the records. Rust 1.89 also reports the name in the stub.
fn is_rustc_older() -> bool {
    let output = Command::new("rustc").arg("--version").output().unwrap();
    let version = String::from_utf8(output.stdout).unwrap();
    version.split('.').nth(1).unwrap().parse::<u32>().unwrap() < 95
}

/// The errors that the macro words itself, which have no code.
fn own_errors(text: &str) -> Vec<&str> {
    text.split("\n\n").filter(|error| error.starts_with("error: ")).map(str::trim_end).collect()
}

#[test]
fn messages() {
    let programs = files_in(Path::new("tests/ui"), "", ".rs");
    assert!(!programs.is_empty());
    let is_older = is_rustc_older();
    for program in programs {
        let found = errors(&program);
        let record = program.with_extension("stderr");
        if env::var_os("GFGEN_RECORD").is_some() {
            fs::write(&record, &found).unwrap();
        }
        let expected = fs::read_to_string(&record).unwrap();
        let agrees = if is_older {
            own_errors(&found) == own_errors(&expected)
        } else {
            found.lines().eq(expected.lines())
        };
        assert!(agrees, "{} should be:\n{found}", record.display());
    }
}
