//! The erasure codes beside libraries in C, Go and Python. `tests/long` says what they need.
//!
//! Each program of `programs/` takes `LAYOUT DATA PARITY LENGTH [MISSING]...` and all the shards, and writes
//! them back. It recovers those that are missing, or with none it encodes.

#[path = "../../src/random.rs"]
mod random;
#[path = "libraries/recipes.rs"]
mod recipes;

use std::fs;
use std::io::Write;
use std::process::{Command, Stdio};

use gf_tables::qr::{Qr, QrErasure};
use random::Random;

const PROGRAMS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/programs");
const BUILT: &str = env!("CARGO_TARGET_TMPDIR");
const PYTHON: &str = "/usr/bin/python3";
/// Where `tests/long` installs zfec.
const PYTHON_PACKAGES: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../target/zfec");

fn output(command: &mut Command, input: &[u8]) -> Vec<u8> {
    command.env("PYTHONPATH", PYTHON_PACKAGES);
    let child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn();
    let mut child = child.unwrap_or_else(|error| panic!("{command:?}: {error}"));
    child.stdin.take().unwrap().write_all(input).unwrap();
    let output = child.wait_with_output().unwrap();
    assert!(output.status.success(), "{command:?}");
    output.stdout
}

/// Both give the same parity, and each recovers from it. `program` ends with the layout.
fn check(program: &[&str], mut code: QrErasure) {
    const LEN: usize = 192;
    let k = code.data_shards();
    let m = code.parity_shards();
    let theirs = |shards: &[u8], missing: &[usize]| {
        let numbers = [k, m, LEN].into_iter().chain(missing.iter().copied()).map(|n| n.to_string());
        output(Command::new(program[0]).args(&program[1..]).args(numbers), shards)
    };
    let mut random = Random(8);
    let mut ours = random.bytes((k + m) * LEN);
    let encoded = theirs(&ours, &[]);
    let (data, parity) = ours.split_at_mut(k * LEN);
    code.encode(&Vec::from_iter(data.chunks(LEN)), &mut Vec::from_iter(parity.chunks_mut(LEN)))
        .unwrap();
    assert!(ours == encoded, "{program:?}, {k} + {m}");

    let mut missing = random.distinct(m, k + m);
    missing.sort_unstable();
    missing.iter().for_each(|&shard| ours[shard * LEN..][..LEN].fill(0));
    assert!(theirs(&ours, &missing) == encoded, "{program:?}, {k} + {m} without {missing:?}");
    code.recover(&mut Vec::from_iter(ours.chunks_mut(LEN)), &missing).unwrap();
    assert!(ours == encoded, "{program:?}, {k} + {m} without {missing:?}");
}

fn with_matrix(recipe: fn(usize, usize) -> Vec<Qr>, k: usize, m: usize) -> QrErasure {
    QrErasure::with_matrix(k, m, &recipe(k, m)).unwrap()
}

const SHAPES: [(usize, usize); 8] =
    [(1, 1), (2, 1), (1, 3), (4, 2), (10, 4), (3, 7), (40, 33), (200, 56)];

#[test]
fn klauspost_agrees() {
    let program = format!("{BUILT}/klauspost");
    let mut go = Command::new("go");
    go.envs([
        ("GO111MODULE", "off"),
        ("GOPATH", "/usr/share/gocode"),
        ("GOCACHE", &format!("{BUILT}/go")),
    ]);
    output(go.args(["build", "-o", &program, "klauspost.go"]).current_dir(PROGRAMS), &[]);
    for (k, m) in SHAPES {
        check(&[&program, "default"], QrErasure::vandermonde(k, m).unwrap());
        check(&[&program, "cauchy"], QrErasure::cauchy(k, m).unwrap());
    }
}

#[test]
fn jerasure_and_isa_l_agree() {
    let program = format!("{BUILT}/codes");
    let flags = ["-I/usr/include/jerasure", "-lJerasure", "-lisal", "-Wall", "-Werror"];
    output(
        Command::new("cc").args(["codes.c", "-o", &program]).args(flags).current_dir(PROGRAMS),
        &[],
    );
    for (k, m) in SHAPES {
        check(&[&program, "reed_sol_van"], with_matrix(recipes::reed_sol_van, k, m));
        check(&[&program, "gf_gen_rs_matrix"], with_matrix(recipes::isa_l_rs, k, m));
    }
    for k in [2, 4, 17, 253] {
        check(&[&program, "raid6"], with_matrix(recipes::isa_l_rs, k, 2));
    }
}

#[test]
fn zfec_agrees() {
    for (k, m) in SHAPES {
        check(
            &[PYTHON, &format!("{PROGRAMS}/run_zfec.py"), "zfec"],
            with_matrix(recipes::zfec, k, m),
        );
    }
}

#[test]
fn a_file_that_zfec_split_is_recovered_from_five_of_its_eight_shares() {
    // zfec cuts a file into stripes of 4,096 bytes for each share. Its header for these counts has 3 bytes.
    const STRIPE: usize = 4096;
    const HEADER: usize = 3;
    let folder = format!("{BUILT}/shares");
    fs::create_dir_all(&folder).unwrap();
    // Two whole stripes, and a short one that needs padding.
    let original = Random(9).bytes(2 * 5 * STRIPE + 1003);
    let path = format!("{folder}/original");
    fs::write(&path, &original).unwrap();
    let mut zfec = Command::new(PYTHON);
    zfec.args(["-c", "from zfec.cmdline_zfec import main; raise SystemExit(main())"]);
    output(zfec.args(["-k", "5", "-m", "8", "--force", "-d", &folder, "-p", "file", &path]), &[]);
    let share = |index: usize| fs::read(format!("{folder}/file.{index}_8.fec")).unwrap();
    let len = share(7).len() - HEADER;
    // After 8 bits for the number of shares and 3 for that of data shares, the header has 3 for the padding.
    let padding = usize::from(share(7)[1] >> 2 & 7);

    let missing = [0, 3, 6];
    let mut shards = vec![vec![0; len]; 8];
    for index in (0..8).filter(|index| !missing.contains(index)) {
        shards[index].copy_from_slice(&share(index)[HEADER..]);
    }
    let mut slices = Vec::from_iter(shards.iter_mut().map(Vec::as_mut_slice));
    with_matrix(recipes::zfec, 5, 3).recover_some(&mut slices, &missing, &[0, 3]).unwrap();
    let mut file = Vec::new();
    for start in (0..len).step_by(STRIPE) {
        for shard in &shards[..5] {
            file.extend_from_slice(&shard[start..len.min(start + STRIPE)]);
        }
    }
    file.truncate(file.len() - padding);
    assert!(file == original);
}

#[test]
fn the_manual_has_these_recipes() {
    let manual = include_str!("../../../docs/codes.md");
    assert!(manual.contains(include_str!("libraries/recipes.rs")));
}

/// The manual warns of this.
#[test]
fn layouts_that_agree_on_a_small_code_differ_beyond_it() {
    let parities = |k: usize, m: usize| {
        [
            round_trip!(QrErasure::with_matrix(k, m, &recipes::reed_sol_van(k, m)), 8),
            round_trip!(QrErasure::with_matrix(k, m, &recipes::isa_l_rs(k, m)), 8),
            round_trip!(QrErasure::with_matrix(k, m, &recipes::zfec(k, m)), 8),
            round_trip!(QrErasure::vandermonde(k, m), 8),
        ]
    };
    let [jerasure, isa_l, zfec, vandermonde] = parities(2, 1);
    assert!(jerasure == isa_l && zfec == vandermonde);
    assert_eq!(std::collections::BTreeSet::from(parities(4, 2)).len(), 4);
}
