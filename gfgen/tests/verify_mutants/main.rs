//! `gfgen verify` must not prove a file that is wrong. This changes generated files in one place at a time, and
//! fails for each mutant that is proved, unless no claim reaches its line or `equivalent.txt` says why it is right.
//!
//! `GFGEN_MUTANTS` is the most mutants of each field, `GFGEN_SAMPLE` the seed that picks them, and `GFGEN` a command
//! to run in the place of this build's.

#![cfg(feature = "cli")]

mod mutations;
#[path = "../support/mod.rs"]
mod support;

use std::collections::BTreeMap;
use std::path::Path;
use std::process::Command;
use std::{env, fs};

use mutations::Mutant;

/// One field for each kind of arithmetic.
const FIELDS: &[&str] = &[
    "--p 0x30644e72e131a029b85045b68181585d2833e84879b9709143e1f593f0000001 --constant-time --without all",
    "--p 2^256-2^224+2^192+2^96-1 --without all",
    "--p 2^256-2^32-977 --without all",
    "--p 2^130-5 --constant-time --without all",
    "--p 2^64-2^32+1 --without text,const,roots,conjugates,extras",
    "--p 2^31-2^27+1 --with fixed_ntt --without text,const,roots,conjugates,extras",
    "--p 2^61-1 --constant-time --without all",
    "--p 2^31-2^27+1 --modulus x^4-11 --without all",
    "--p 0x3fffffffffffffffffffffffffffcadf --modulus 'x^2+1; y^2-(x+2)' --without all",
    "--p 2 --n 163 --without all",
    "--p 2 --n 70 --mul montgomery --without all",
    "--p 2 --modulus 'x^4+x+1; y^5+y^2+1' --normal-basis auto --without all",
    "--p 2 --n 12 --mul log --without all",
    "--p 3 --n 6 --without all",
];

const EQUIVALENT: &str = include_str!("equivalent.txt");

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Fate {
    Refuted,
    Unproved,
    Proved,
    Equivalent,
    Unreached,
    Uncompiled,
}

fn verify(folder: &Path, lines: &[String]) -> Fate {
    let path = folder.join("field.rs");
    fs::write(&path, lines.join("\n")).unwrap();
    let command = env::var_os("GFGEN").unwrap_or(env!("CARGO_BIN_EXE_gfgen").into());
    let run = support::finish(Command::new(command).arg("verify").arg(&path), "");
    match run.status {
        0 => Fate::Proved,
        1 if run.stdout.contains("  refuted ") => Fate::Refuted,
        1 => Fate::Unproved,
        2 if run.stderr.contains("does not compile")
            || run.stderr.contains("does not have the size") =>
        {
            Fate::Uncompiled
        }
        _ => panic!("{}{}", run.stdout, run.stderr),
    }
}

fn with_line(lines: &[String], number: usize, line: &str) -> Vec<String> {
    let mut lines = lines.to_vec();
    lines[number] = line.to_owned();
    lines
}

/// The lines of a file, and which of them no claim reaches.
struct Original<'a> {
    folder: &'a Path,
    lines: Vec<String>,
    is_reached: BTreeMap<(usize, usize), bool>,
}

impl Original<'_> {
    /// Whether a panic at this line and column makes a difference.
    fn reaches(&mut self, place: (usize, usize)) -> bool {
        let Self { folder, lines, is_reached } = self;
        *is_reached.entry(place).or_insert_with(|| {
            let (before, after) = lines[place.0].split_at(place.1);
            let line = format!("{before} if true {{ ::core::panic!(); }} {after}");
            verify(folder, &with_line(lines, place.0, &line)) != Fate::Proved
        })
    }

    fn fate(&mut self, mutant: &Mutant) -> Fate {
        if mutant.function.is_some_and(|start| !self.reaches(start)) {
            return Fate::Unreached;
        }
        match verify(self.folder, &with_line(&self.lines, mutant.number, &mutant.line)) {
            Fate::Proved if EQUIVALENT.lines().any(|line| line == mutant.key) => Fate::Equivalent,
            Fate::Proved if !self.reaches((mutant.number, 0)) => Fate::Unreached,
            fate => fate,
        }
    }
}

fn setting(name: &str, default: usize) -> usize {
    env::var(name).map_or(default, |value| value.parse().unwrap())
}

#[test]
#[ignore = "each mutant is compiled three times"]
fn no_wrong_mutant_is_proved() {
    let folder = tempfile::tempdir().unwrap();
    let mut counts: BTreeMap<Fate, usize> = BTreeMap::new();
    for field in FIELDS {
        let lines: Vec<String> =
            support::gfgen(&format!("generate {field}")).ok().lines().map(str::to_owned).collect();
        assert_eq!(verify(folder.path(), &lines), Fate::Proved, "{field}");
        let mutants = mutations::shuffled(&lines, setting("GFGEN_SAMPLE", 1) as u64);
        let mut original = Original { folder: folder.path(), lines, is_reached: BTreeMap::new() };
        let mut left = setting("GFGEN_MUTANTS", 3);
        for mutant in mutants {
            let fate = original.fate(&mutant);
            *counts.entry(fate).or_default() += 1;
            if fate == Fate::Proved {
                println!("proved for {field}:\n{}", mutant.key);
            }
            left -= usize::from(!matches!(fate, Fate::Unreached | Fate::Uncompiled));
            if left == 0 {
                break;
            }
        }
        println!("after {field}: {counts:?}");
    }
    assert!(!counts.contains_key(&Fate::Proved), "look into each mutant that was proved");
    assert!(counts[&Fate::Refuted] >= FIELDS.len());
}
