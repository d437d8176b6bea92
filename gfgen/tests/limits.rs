//! Input at each limit completes, and input past it is refused by name, in 1 GiB of memory.

#![cfg(all(feature = "cli", target_os = "linux"))]

mod support;

use std::process::Command;

use support::{Run, finish, words};

fn capped(line: &str, input: &str) -> Run {
    let mut shell = Command::new("sh");
    shell.args(["-c", "ulimit -v 1048576 && exec \"$0\" \"$@\"", env!("CARGO_BIN_EXE_gfgen")]);
    finish(shell.args(words(line)), input)
}

fn nested(depth: usize) -> String {
    format!("{}1{}", "(".repeat(depth), ")".repeat(depth))
}

/// An expression for 1, with so many bytes.
fn long(bytes: usize) -> String {
    "0".repeat(bytes - 1) + "1"
}

#[test]
fn past_each_limit() {
    let refusals = [
        ("generate --p 2^1024+643", "", "limit of 2^1024"),
        ("generate --p 9^9^9^9", "", "limit of 2^1024"),
        ("generate --p 2 --n 4097", "", "limit of 4096"),
        ("generate --p 2 --n 9^9^9^9", "", "limit of 4096"),
        ("generate --p 2 --modulus x^9^9^9^9+1", "", "limit of 4096"),
        ("generate --p 2 --modulus 'x^2+x+1; y^2049+y+x'", "", "limit of 4096"),
        ("generate --p 3 --n 257", "", "limit of 256"),
        ("generate --p 2^32+15 --n 256", "", "limit of 2^8192"),
        ("generate --p 2 --n 4 --normal-basis gaussian(4097)", "", "from 1 to 4096"),
        ("poly mul --p 2 x^99999999999 x", "", "limit of"),
        ("eval --p 2 --n 8 x^9^9^9^9", "", "limit of"),
        ("eval --p 2", &nested(65), "limit of 64"),
        ("eval --p 2", &nested(1 << 18), "limit of 64"),
        ("eval --p 2", &long((1 << 20) + 1), "limit of 1 MiB"),
    ];
    for (line, input, expected) in refusals {
        let message = capped(line, input).refused();
        assert!(message.contains(expected) && message.len() < 1000, "{line}: {message}");
    }
}

#[test]
fn at_each_limit() {
    let answers = [
        ("eval --p 2^1024-105 2^1024", "", "105"),
        ("eval --p 2 --modulus x^4096+x^27+x^15+x+1 x^4096", "", "0x8008003"),
        ("eval --p 257 --modulus x^256-3 x^256", "", "3"),
        ("eval --p 2^1024-105 --n 8 x/x", "", "1"),
        ("eval --p 3", &nested(64), "1"),
        ("eval --p 3", &long(1 << 20), "1"),
    ];
    for (line, input, expected) in answers {
        assert_eq!(capped(line, input).ok().trim_end(), expected, "{line}");
    }
}

/// Each of these would try p candidates or more, all in one subfield. The answers are PARI/GP's.
#[test]
fn searches_jump_over_subfields() {
    let generator = |line: &str| support::json(&format!("info {line}"))["generator"].clone();
    assert_eq!(generator("--p 2^31-1 --modulus 'i^2+1; y^3-5'"), "4611686016279904258");
    assert_eq!(generator("--p 2^31-1 --modulus 'x^3-5; y^2+1'"), "9903520300447984152500764672");
    assert!(capped("generate --p 2^31-1 --modulus 'i^2+1; y^3-5'", "").ok().contains("fn sqrt"));
    let first = capped("find irreducible --p 2^31-1 --modulus i^2+1 --n 2", "").ok();
    assert_eq!(first, "x^2 + 2147483649\n");
}
