//! `gfgen eval`, `poly`, `find`, `table` and `completions`.

#![cfg(feature = "cli")]

mod support;

use std::fs;
use std::process::Command;

use serde_json::json;
use support::{Run, command, finish, gfgen, json, tool, transcript};

const AES: &str = "--p 2 --modulus 0x11b";

/// The output for expressions on standard input, on one line.
fn eval(flags: &str, expressions: &str) -> String {
    let output =
        finish(&mut command(&format!("eval {flags}")), &expressions.replace("; ", "\n")).ok();
    output.lines().collect::<Vec<_>>().join("; ")
}

#[test]
fn worked_examples_in_fields() {
    assert_eq!(
        eval(AES, "{43}*{12}; {79}+{a4}; {a4}×{75}; {8a}·{2d}; {57}*{83}; {aa}²"),
        "0xda; 0xdd; 0x65; 0x58; 0xc1; 0xb2"
    );
    assert_eq!(
        eval(AES, "{f4}⁻¹; inv({83}); 1/{1a}; {0b}÷{21}; {a4}({b9}+{12}); {4d}*({c7}+{1f})"),
        "0x68; 0x80; 0xfd; 0xef; 0xe0; 0xb3"
    );
    assert_eq!(
        eval(AES, "order(x); log({57}); 3^log({57}); log(5, 3) + 1; log(1, 1)"),
        "51; 98; 0x57; 3; 0"
    );
    assert_eq!(
        eval(AES, "sqrt(4); trace(x^5); norm(7); frobenius(x); frobenius(x, -1); minpoly(3^85)"),
        "0x2; 0x1; 0x1; 0x4; 0xfa; x^2 + x + 1"
    );
    assert_eq!(
        eval("--p 2 --modulus 0x13", "3*2; {b}*6; 7*9; {d}^-1; {d}*(4+{a}^2); {a}*{b}*{c}*{d}"),
        "0x6; 0xf; 0xa; 0x4; 0x3; 0x6"
    );
    assert_eq!(
        eval(
            "--p 7 --modulus x^2+x+6",
            "order(10); frobenius(x); sqrt(4); trace(x); norm(x); 0^0; x^(10^100*48)"
        ),
        "48; 48; 2; 6; 6; 1; 1"
    );
    assert_eq!(
        eval("--p 3 --modulus x^2-x-1 --format polynomial", "(x+1)^-1; 1/(2x)"),
        "2x + 2; 2x + 1"
    );
    assert_eq!(
        eval("--p 2 --modulus 'x^4+x+1; y^2+y+0xc' --format poly", "y^2; x*y"),
        "y + 12; 2y"
    );
    let formats = ["hex", "decimal", "binary", "coefficients"]
        .map(|format| eval(&format!("--p 5 --n 2 --format {format}"), "2x+1"));
    assert_eq!(formats, ["0xb", "11", "0b1011", "asc[1,2]"]);
    assert_eq!(json(&format!("eval {AES} -x^8"))["value"], "27");
}

#[test]
fn worked_examples_in_rings() {
    assert_eq!(eval("--ring --p 3 --modulus x^2+x+1 --format poly", "(x+1)(2x+1)"), "x + 2");
    assert_eq!(eval("--ring --p 3 --modulus x^3+x+1 --format poly", "1/(x+1)"), "x^2 + 2x + 2");
    assert_eq!(eval("--ring --p 15", "7^-1; phi(15); 3^5"), "13; 8; 3");
    assert!(
        gfgen("eval --ring --p 3 --modulus x^3+x^2+x+1 1/(x+1)")
            .refused()
            .contains("gcd with the modulus is x + 1")
    );
    assert!(gfgen("eval --ring --p 15 inv(6)").refused().contains("gcd with the modulus is 3"));
    assert!(gfgen("eval --p 11 --steps inv(5)").ok().contains("1*11 - 2*5 = 1"));
}

#[test]
fn worked_examples_with_polynomials() {
    let cases = [
        ("divide --p 2 x^4+x^3+1 x^2+1", "quotient   x^2 + x + 1\nremainder  x\n"),
        ("divide --p 2 x^5+x x^3+x+1", "quotient   x^2 + 1\nremainder  x^2 + 1\n"),
        ("divide --p 5 x^4+3x+2 x^2+2", "quotient   x^2 + 3\nremainder  3x + 1\n"),
        ("divide --p 3 x^5+2x^2+1 2x^2+1", "quotient   2x^3 + 2x + 1\nremainder  x\n"),
        ("add --p 3 t+1 -t^2+t", "2t^2 + 2t + 1\n"),
        ("mul --p 2 --n 2 y+x y+x+1", "y^2 + y + 1\n"),
        ("gcd --p 3 x+1 x^3+x+1", "gcd  1\ns    x^2 + 2x + 2\nt    2\n"),
        ("factor --p 3 x^4+2x^3+2x+2", "(x^2 + 1)(x^2 + 2x + 2)\n"),
        ("factor --p 3 x^3+1", "(x + 1)^3\n"),
        ("factor --p 3 2", "2\n"),
        ("roots --p 3 x^3+1", "2 (multiplicity 3)\n"),
        (
            "roots --p 2 --modulus 0x11d x^8+x^4+x^3+x+1",
            "0x3\n0x5\n0x11\n0x1c\n0x4d\n0x5e\n0x84\n0x9c\n",
        ),
    ];
    for (line, expected) in cases {
        assert_eq!(gfgen(&format!("poly {line}")).ok(), expected, "{line}");
    }
    let verdicts = [
        ("0x11d", 0, "primitive\n"),
        ("0x11b", 0, "irreducible: x has order 51 of 255\n"),
        ("x", 0, "irreducible\n"),
        ("x^5+x^4+1", 1, "reducible: x^2 + x + 1 divides it\n"),
        ("0x7f", 1, "reducible: x^3 + x + 1 divides it\n"),
    ];
    for (method, (f, status, expected)) in
        ["rabin", "ben-or", "trial"].into_iter().flat_map(|m| verdicts.map(|v| (m, v)))
    {
        let run = gfgen(&format!("poly test --p 2 {f} --method {method}"));
        assert_eq!((run.status, &*run.stdout), (status, expected));
    }
}

#[test]
fn factors_roots_and_logarithms_agree_with_pari() {
    for (line, expected) in
        include_str!("vectors/polys.txt").lines().map(|line| line.split_once(" | ").unwrap())
    {
        let answer = json(line);
        let entry = |e: &serde_json::Value| {
            format!(
                "{}^{}",
                e.get("encoding").unwrap_or(&e["root"]).as_str().unwrap(),
                e["multiplicity"]
            )
        };
        let found = match answer.get("factors").or(answer.get("roots")) {
            Some(list) => list.as_array().unwrap().iter().map(entry).collect::<Vec<_>>().join(" "),
            None => answer["value"].as_str().unwrap().to_owned(),
        };
        assert_eq!(found, expected, "{line}");
    }
}

#[test]
fn working() {
    insta::assert_snapshot!(transcript(
        &[
            "eval --p 2 --modulus 0x11b --steps {57}*{13}",
            "eval --p 3 --n 2 --steps --format poly (2x+1)/x",
            "eval --p 101 --steps 3^44",
            "eval --p 101 --steps 3^44 --pow right-to-left",
            "eval --p 101 --steps 3^44 --pow window",
            "eval --p 11 --steps --json 1/5",
            "poly divide --p 2 x^4+x^3+1 x^2+1 --steps",
            "poly divide --p 3 x^5+2x^2+1 2x^2+1 --steps",
            "poly gcd --p 3 x^3+x^2+x+1 x^2+2 --steps",
            "poly test --p 2 x^6+x+1 --steps",
            "poly test --p 2 x^6+x+1 --steps --method ben-or",
            "poly test --p 2 x^4+x+1 --steps --method trial",
        ],
        Run::ok
    ));
}

#[test]
fn a_bad_line_of_input_is_reported_and_the_rest_go_on() {
    let run =
        finish(&mut command("eval --p 7"), "\u{feff}2*4\r\n\r\n# a comment\n1/0\n3^-1 # five");
    assert_eq!((run.status, &*run.stdout), (2, "1\n5\n"));
    assert!(run.stderr.starts_with("error: line 4: this is zero"), "{}", run.stderr);
}

#[test]
fn counts_agree_with_lists() {
    let counts = [
        ("irreducible --p 2 --n 8", 30),
        ("primitive --p 2 --n 8", 16),
        ("irreducible --p 2 --n 1", 2),
        ("primitive --p 7 --n 1", 2),
        ("irreducible --p 3 --n 6", 116),
        ("irreducible --p 5 --n 2", 10),
        ("primitive --p 2 --modulus 7 --n 3", 12),
        ("trinomial --p 2 --n 7", 4),
        ("pentanomial --p 2 --n 8", 17),
        ("artin-schreier --p 3 --n 2", 6),
        ("artin-schreier --p 5", 4),
    ];
    for (flags, count) in counts {
        let all = gfgen(&format!("find {flags} --all")).ok();
        assert_eq!(
            (all.lines().count(), gfgen(&format!("find {flags} --count")).ok()),
            (count, format!("{count}\n")),
            "{flags}"
        );
        assert_eq!(gfgen(&format!("find {flags}")).ok().trim(), all.lines().next().unwrap());
        assert_eq!(json(&format!("find {flags} --all")).as_array().unwrap().len(), count);
    }
    for f in gfgen("find artin-schreier --p 3 --n 2 --all").ok().lines() {
        assert_eq!(json(&format!("poly test --p 3 --n 2 '{f}'"))["irreducible"], true);
    }
    assert_eq!(gfgen("find trinomial --p 2 --n 233").ok(), "x^233 + x^74 + 1\n");
    assert_eq!(
        gfgen("find artin-schreier --p 2 --n 128").ok(),
        format!("x^2 + x + {}\n", 1u128 << 121)
    );
    assert!(gfgen("find irreducible --p 2^127-1 --n 4").ok().starts_with("x^4 + x + "));
    let none = gfgen("find trinomial --p 2 --n 8");
    assert_eq!(
        (none.status, &*none.stderr),
        (1, "there is no irreducible trinomial of degree 8 over GF(2)\n")
    );
}

#[test]
fn tables_as_plain_arrays() {
    assert_eq!(
        json(&format!("table reduction {AES}")),
        json!([0x1b, 0x36, 0x6c, 0xd8, 0xab, 0x4d, 0x9a, 0x2f])
    );
    assert_eq!(
        json(&format!("table frobenius --of x {AES}")),
        json!([2, 4, 0x10, 0x1b, 0x5e, 0xe4, 0x4d, 0xfa])
    );
    assert_eq!(
        json("table exp --p 2 --modulus 0x19"),
        json!([1, 2, 4, 8, 9, 0xb, 0xf, 7, 0xe, 5, 0xa, 0xd, 3, 6, 0xc])
    );
    let tables = ["log", "inv", "zech", "mul-by --by 2", "frobenius"]
        .map(|kind| json(&format!("table {kind} --p 5")));
    assert_eq!(
        json!(tables),
        json!([
            [0, 0, 1, 3, 2],
            [0, 1, 3, 2, 4],
            [1, 3, null, 2],
            [0, 2, 4, 1, 3],
            [0, 1, 2, 3, 4]
        ])
    );
    assert_eq!(
        json("table mul --ring --p 4"),
        json!([[0, 0, 0, 0], [0, 1, 2, 3], [0, 2, 0, 2], [0, 3, 2, 1]])
    );
    assert_eq!(json("table add --ring --p 2 --modulus x^2")[1], json!([1, 0, 3, 2]));
}

#[test]
fn tables_in_each_format() {
    insta::assert_snapshot!(transcript(
        &[
            "table elements --p 2 --n 3",
            "table elements --p 3 --format json",
            "table add --p 3 --format markdown",
            "table zech --p 2 --n 2 --format csv",
            "table mul --p 2 --n 2",
            "table inv --p 2 --n 5 --format rust",
            "table mul --p 3 --format c --name products",
        ],
        Run::ok
    ));
}

#[test]
fn arrays_compile_and_hold_the_right_values() {
    let folder = tempfile::tempdir().unwrap();
    let tables = [
        format!("mul {AES} --name MUL"),
        format!("log {AES} --name LOG"),
        "reduction --p 2 --n 128 --name WIDE".to_owned(),
    ];
    let source = |format| {
        tables
            .each_ref()
            .map(|table| gfgen(&format!("table {table} --format {format}")).ok())
            .concat()
    };
    let check = "MUL[0x57][0x83] == 0xc1 && LOG[0x57] == 98 && WIDE[64][1] == 0x87";
    fs::write(
        folder.path().join("r.rs"),
        format!("{}fn main() {{ assert!({check}); }}", source("rust")),
    )
    .unwrap();
    fs::write(
        folder.path().join("c.c"),
        format!("{}int main(void) {{ return !({check}); }}\n", source("c")),
    )
    .unwrap();
    tool(folder.path(), "rustc r.rs");
    finish(&mut Command::new(folder.path().join("r")), "").ok();
    // Where rustc links through `cc`, that is a C compiler too.
    if cfg!(unix) {
        tool(folder.path(), "cc -std=c99 -Wall -Wextra -pedantic -Werror c.c -o c");
        finish(&mut Command::new(folder.path().join("c")), "").ok();
    }
}

#[test]
fn refusals() {
    insta::assert_snapshot!(transcript(
        &[
            "eval --p 7 9^9^9^9",
            "eval --p 7 sqrt(3)",
            "eval --p 7 log(0)",
            "eval --p 7 log(3,2)",
            "eval --p 7 inv(minpoly(2))",
            "eval --p 7 sqr(2)",
            "eval --p 2 --n 127 log(3)",
            "eval --p 15 1",
            "eval --ring --p 15 sqrt(4)",
            "eval --ring --p 4 --modulus x^2+1 1/x",
            "eval --ring --p 4 --modulus 2x^2+1 x",
            "poly divide --p 3 x 0",
            "poly add --p 3 x",
            "poly factor --p 3 3x",
            "poly factor --p 2 --n 64 x^4000+x+1",
            "poly test --p 2 x^64+x+1 --method trial",
            "find primitive --p 2",
            "find artin-schreier --p 257",
            "table mul --p 2 --n 16",
            "table exp --p 2 --n 128",
            "table mul-by --p 7",
            "table inv --ring --p 15",
            "table elements --p 7 --format c",
        ],
        Run::refused
    ));
}

#[test]
fn each_command_has_examples_json_and_completions() {
    let script = gfgen("completions bash").ok();
    for name in [
        "generate",
        "check",
        "info",
        "table",
        "eval",
        "poly",
        "find",
        "normal-basis",
        "map",
        "completions",
    ] {
        let help = gfgen(&format!("{name} --help")).ok();
        assert!(
            help.contains("Example") && help.contains("--json") && script.contains(name),
            "{name}"
        );
        let examples = help.lines().filter_map(|line| line.strip_prefix("  gfgen "));
        for example in examples.filter(|line| !line.contains(['>', '.'])) {
            let run = gfgen(example);
            assert!(
                run.status < 2 && !run.stdout.is_empty() && !run.stdout.contains('\x1b'),
                "{example}"
            );
        }
    }
}
