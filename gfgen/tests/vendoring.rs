//! Manifests, and `gfgen check`.

#![cfg(feature = "cli")]

mod support;

use std::fs;
use std::path::Path;
use std::process::Command;

use support::{finish, gfgen_in, tool};
use tempfile::TempDir;

const MANIFEST: &str = r#"# Three fields, ½ of them mapped.
shared_kernels = "src/kernels.rs"

[[field]]
out = "src/aes.rs"
p = 2
modulus = 0x11b
name = "Aes"
mul_by = { h = "0x66" }
maps = ["Rs(root = 5)", "crate::gf16::Gf16"]
self_check = true

[[field]]
out = 'src\rs.rs'
p = 2
modulus = "x⁸ + x⁴ + x³ + x² + 1"
name = "Rs"
normal_basis = "auto"

[[field]]
out = "./src/gf16.rs"
p = 2
n = 4
simd = false
self_check = true
"#;

const GENERATE: &str = "generate --manifest gfgen.toml";

fn project(manifest: impl AsRef<[u8]>) -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("gfgen.toml"), manifest).unwrap();
    folder
}

fn generated() -> TempDir {
    let folder = project(MANIFEST);
    gfgen_in(folder.path(), GENERATE).ok();
    folder
}

fn edit(path: &Path, change: impl FnOnce(String) -> String) {
    fs::write(path, change(fs::read_to_string(path).unwrap())).unwrap();
}

/// The report of a check that must find something stale.
fn stale(folder: &Path, line: &str) -> String {
    let run = gfgen_in(folder, line);
    assert_eq!((run.status, &*run.stderr), (1, ""));
    run.stdout
}

#[test]
#[ignore = "it compiles several fields"]
fn siblings_share_kernels_and_map_to_each_other() {
    let folder = project(MANIFEST);
    let dir = folder.path();
    // `out` is relative to the manifest, wherever the command runs.
    gfgen_in(
        dir.parent().unwrap(),
        &format!("generate --manifest '{}'", dir.join("gfgen.toml").display()),
    )
    .ok();
    let has_kernels = |file: &str| {
        fs::read_to_string(dir.join("src").join(file)).unwrap().contains("mod generic")
    };
    assert_eq!(
        ["kernels.rs", "aes.rs", "rs.rs", "gf16.rs"].map(has_kernels),
        [true, false, false, true]
    );
    let lib = "#![deny(warnings)] mod aes; mod gf16; mod kernels; mod rs;
        #[test] fn maps() {
            assert_eq!(rs::Rs::from(aes::Aes::new(2)).get(), 5);
            assert_eq!(aes::Aes::from(gf16::Gf16::new(2)).mul_by_h(), aes::Aes::new(92) * aes::Aes::new(0x66));
        }";
    fs::write(dir.join("src/lib.rs"), lib).unwrap();
    let test = || {
        tool(dir, "rustc --edition 2021 --test src/lib.rs");
        finish(&mut Command::new(dir.join("lib")), "").stdout
    };
    assert!(test().contains("3 passed; 0 failed"));
    gfgen_in(dir, "check src/aes.rs src/rs.rs src/gf16.rs src/kernels.rs").ok();

    edit(&dir.join("src/aes.rs"), |text| {
        text.replace("tables::INV[a as usize]", "tables::LOG[a as usize]")
    });
    assert!(test().contains("known_answers ... FAILED"));
}

#[test]
fn each_kind_of_staleness_is_told_apart() {
    let folder = generated();
    let (dir, file) = (folder.path(), folder.path().join("src/gf16.rs"));
    let fresh = fs::read_to_string(&file).unwrap();
    let version = format!("gfgen {} ", env!("CARGO_PKG_VERSION"));

    edit(&file, |text| text.replace(&version, "gfgen 0.0.1 "));
    gfgen_in(dir, "check src/gf16.rs").ok();
    edit(&file, |text| text.replace("The identity of addition", "Nothing"));
    assert!(
        stale(dir, "check src/gf16.rs")
            .contains("an older version of gfgen (0.0.1) wrote it, and it was edited")
    );

    // What an older version wrote has a checksum of its own.
    edit(&file, |text| {
        let [first, command, _, body] =
            text.splitn(4, '\n').collect::<Vec<_>>().try_into().unwrap();
        let sum = command[3..]
            .bytes()
            .chain(body.trim_end().bytes())
            .fold(0xcbf29ce484222325, |h: u64, b| (h ^ u64::from(b)).wrapping_mul(0x100000001b3));
        format!("{first}\n{command}\n// checksum: {sum:016x}\n{body}")
    });
    assert!(stale(dir, "check src/gf16.rs").contains(
        "an older version of gfgen (0.0.1) wrote it, and this one writes it differently"
    ));

    fs::write(&file, fresh.replace("0x01, 0x02, 0x04", "0x01, 0x02, 0x05")).unwrap();
    let report = stale(dir, "check src/aes.rs src/gf16.rs");
    assert!(
        report.starts_with("src/gf16.rs is stale: it was edited by hand")
            && report.contains("-            0x01, 0x02, 0x05"),
        "{report}"
    );

    fs::write(&file, &fresh).unwrap();
    edit(&dir.join("gfgen.toml"), |text| text.replace("n = 4", "modulus = 0x19"));
    fs::remove_file(dir.join("src/rs.rs")).unwrap();
    let report = stale(dir, &format!("{GENERATE} --check"));
    assert!(
        report.contains("gf16.rs is stale: its spec has changed")
            && report.contains("rs.rs is stale: it does not exist")
    );
    assert!(report.lines().count() < 60 && !dir.join("src/rs.rs").exists());
}

#[test]
fn a_header_that_cannot_be_used_is_refused() {
    let folder = generated();
    let (dir, file) = (folder.path(), folder.path().join("src/gf16.rs"));
    let fresh = fs::read_to_string(&file).unwrap();
    let damages = [
        ("format 1", "format 2", "use a newer gfgen"),
        ("--p 2", "--p 2 -o stolen.rs", "not understood"),
        ("--p 2", "--p '2", "header is damaged"),
        ("--p 2", "--p 4", "4 is not prime"),
        ("// @generated", "// generated", "gfgen did not generate it"),
    ];
    for (old, new, expected) in damages {
        fs::write(&file, fresh.replacen(old, new, 1)).unwrap();
        assert!(gfgen_in(dir, "check src/gf16.rs").refused().contains(expected), "{new}");
    }
    assert!(gfgen_in(dir, "check none.rs").refused().contains("cannot check none.rs"));
}

#[test]
fn a_crlf_checkout_is_fresh_and_is_left_alone() {
    let folder = generated();
    let (dir, file) = (folder.path(), folder.path().join("src/aes.rs"));
    edit(&file, |text| text.replace('\n', "\r\n"));
    for line in ["check src/aes.rs", &format!("{GENERATE} --check"), GENERATE] {
        gfgen_in(dir, line).ok();
    }
    assert!(fs::read_to_string(&file).unwrap().contains("\r\n"));
}

#[test]
fn a_manifest_reads_alike_however_it_was_saved() {
    let folder = generated();
    let marked = format!("\u{feff}{}", MANIFEST.replace('\n', "\r\n"));
    let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| {
        text.encode_utf16().flat_map(bytes).collect::<Vec<u8>>()
    };
    let mut latin_comment = b"# caf\xe9\n".to_vec();
    latin_comment.extend(MANIFEST.bytes());
    let saves = [
        marked.clone().into_bytes(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(MANIFEST, u16::to_le_bytes),
        MANIFEST.replace('\n', "\r").into_bytes(),
        (MANIFEST.replace("\np = ", "\n\u{a0}\tp =\u{a0}") + "\u{1a}").into_bytes(),
        latin_comment,
    ];
    for save in saves {
        fs::write(folder.path().join("gfgen.toml"), save).unwrap();
        gfgen_in(folder.path(), &format!("{GENERATE} --check")).ok();
    }
}

#[test]
fn a_faulty_manifest_writes_nothing() {
    let faults = [
        ("n = 4", "degre = 4"),
        ("n = 4", "n = 4\nmul-by = [2]"),
        ("n = 4", "modulus = 'x^4+1'"),
        ("n = 4", "modulus = x^4+x+1"),
        ("n = 4", "modulus = “x^4+x+1”"),
        ("n = 4", "modulus = [1, 0, 0, 1, 1]"),
        ("n = 4", "n = 4.0"),
        ("n = 4", "n = 4\nmaps = ['Aes']"),
        ("\"Rs(root = 5)\"", "\"Qr\""),
        ("out = \"./src/gf16.rs\"", ""),
        ("./src/gf16.rs", "src/../src/AES.rs"),
        ("./src/gf16.rs", "src\\new.rs"),
        ("./src/gf16.rs", "gfgen.toml"),
        ("./src/gf16.rs", "mine.rs"),
        ("shared_kernels", "shared_kernel"),
        ("shared_kernels = \"src/kernels.rs\"", "format = 2"),
        (MANIFEST, "[field]\np = 2"),
        (MANIFEST, ""),
    ];
    let messages = faults.map(|(old, new)| {
        let folder = project(MANIFEST.replace(old, new));
        fs::write(folder.path().join("mine.rs"), "mine").unwrap();
        let message = gfgen_in(folder.path(), GENERATE).refused();
        assert_eq!(fs::read_dir(&folder).unwrap().count(), 2, "{new}");
        message
    });
    insta::assert_snapshot!(messages.concat());
}

#[test]
fn the_files_in_this_repository_are_fresh() {
    for folder in ["../gf-tables", "../examples/vendored"] {
        gfgen_in(
            &Path::new(env!("CARGO_MANIFEST_DIR")).join(folder),
            &format!("{GENERATE} --check"),
        )
        .ok();
    }
}

#[test]
fn a_field_takes_the_defaults_that_it_does_not_set() {
    let fields = "[[field]]\nout = 'a.rs'\n[[field]]\nout = 'b.rs'\np = 5\nmul_by = []";
    let folder = project(format!("[defaults]\np = 3\nmul_by = [2]\n{fields}"));
    gfgen_in(folder.path(), "generate --manifest gfgen.toml").ok();
    for (file, flags) in [("a.rs", "--p 3 --mul-by 2"), ("b.rs", "--p 5")] {
        let expected = gfgen_in(folder.path(), &format!("generate {flags}")).ok();
        assert_eq!(fs::read_to_string(folder.path().join(file)).unwrap(), expected);
    }
    for (default, expected) in [
        ("p = 4", ":2: 4 is not prime"),
        ("out = 'c.rs'", "cannot share"),
        ("pp = 3", ":2: unknown key"),
    ] {
        let folder = project(format!("[defaults]\n{default}\n{fields}"));
        let message = gfgen_in(folder.path(), "generate --manifest gfgen.toml").refused();
        assert!(message.contains(expected), "{message}");
    }
}
