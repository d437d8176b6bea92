//! `gfgen info`

#![cfg(feature = "cli")]

mod support;

use support::{Run, gfgen, json, transcript};

#[test]
fn describes_fields() {
    insta::assert_snapshot!(transcript(
        &[
            "info --p 2 --modulus 0x11b",
            "info --p 2 --modulus 0x11b --json",
            "info --p 2",
            "info --p 7 --modulus -x^2-x+1",
            "info --p 2^255-19",
            "info --p 2^1024-105",
        ],
        Run::ok
    ));
}

#[test]
fn finds_the_smallest_generator() {
    let generators = [
        ("--p 3", "2"),
        ("--p 103", "5"),
        ("--p 65537", "3"),
        ("--p 2^32-2^30+1", "5"),
        ("--p 2^64-59", "2"),
        ("--p 2^256-2^224+2^192+2^96-1", "6"),
        ("--p 2400610585866217", "11"),
        ("--p 2 --modulus x^256+x^241+x^178+x^121+1", "2"),
        ("--p 2 --modulus x^571+x^10+x^5+x^2+1", "2"),
        ("--p 2 --modulus x^12+x^3+1", "3"),
        ("--p 7 --modulus x^2+x+6", "10"),
        ("--p 2013265921 --modulus x^4-11", "2013265929"),
    ];
    for (flags, generator) in generators {
        assert_eq!(json(&format!("info {flags}"))["generator"], generator, "{flags}");
    }
}

#[test]
#[ignore = "it spends the whole budget for factoring"]
fn order_factors_supply_what_the_search_cannot_find() {
    // p − 1 is 282 times two primes of 31 and 32 digits.
    let (p, hard) = ("2*141*(10^30+57)*(10^31+33)+1", "10^30+57");
    let without = json(&format!("info --p {p}"));
    assert!(without["generator"].is_null() && without["primitive"].is_null());
    assert!(without["generator_note"].as_str().unwrap().contains("order_factors"));
    let source = support::gfgen(&format!("generate --p {p}")).ok();
    assert!(!source.contains("const GENERATOR") && source.contains("`order_factors`"));
    assert_eq!(json(&format!("info --p {p} --order-factors {hard}"))["generator"], "2");
}

#[test]
fn says_which_methods_a_spec_gets() {
    let method =
        |flags: &str, job: &str| support::json(&format!("info {flags}"))["methods"][job].clone();
    assert_eq!(method("--p 2 --n 8", "product")["method"], "logarithms");
    assert_eq!(method("--p 2 --n 8 --constant-time", "product")["method"], "shift-and-add");
    assert_eq!(method("--p 2 --n 8 --mul comb", "product")["reason"], "mul = comb asks for it");
    assert_eq!(method("--p 2^255-19", "reduction")["reason"], "p = 2^255 - 19");
}

#[test]
fn has_the_published_conway_polynomials() {
    let info = json("info --p 2 --n 64 --modulus conway");
    assert_eq!(info["modulus"], "18446744083506674871");
    assert_eq!(info["primitive"], true);
    assert_eq!(
        json("info --p 2 --n 409 --modulus conway")["modulus_text"],
        "x^409 + x^7 + x^5 + x^3 + 1"
    );
}

#[test]
fn the_primes_of_standard_curves_have_their_generators() {
    let rows: Vec<_> = include_str!("vectors/generators.txt").lines().skip(1).collect();
    assert_eq!(rows.len(), 40);
    for (p, generator) in rows.iter().map(|row| row.split_once(' ').unwrap()) {
        assert_eq!(json(&format!("info --p {p}"))["generator"], generator, "{p}");
    }
}

#[test]
#[ignore = "each command spends the whole budget for factoring"]
fn an_assumed_generator_is_checked_as_far_as_it_can_be_and_called_unproved() {
    let field = |generator| format!("--p 2*141*(10^30+57)*(10^31+33)+1 --generator {generator}");
    let info = json(&format!("info {}", field("assumed(2)")));
    assert_eq!(info["generator"], "2");
    assert!(
        info["generator_note"].as_str().unwrap().contains("unproved")
            && info["primitive"].is_null()
    );
    let source = gfgen(&format!("generate {}", field("assumed(2)"))).ok();
    assert!(source.lines().nth(1).unwrap().contains("--generator 'assumed(2)'"));
    assert!(source.contains("const GENERATOR") && source.matches("unproved").count() == 3);
    let eval = gfgen(&format!("eval {} g^3", field("assumed(2)")));
    assert!(eval.stdout == "8\n" && eval.stderr.contains("unproved"));
    assert!(
        gfgen(&format!("eval {} log(8)", field("assumed(2)")))
            .refused()
            .contains("cannot be proved")
    );

    let refusal = |generator| gfgen(&format!("info {}", field(generator))).refused();
    assert!(refusal("assumed(8)").contains("divides (q - 1)/3"));
    assert!(refusal("assumed(0)").contains("zero") && refusal("assumed()").contains("assumed(3)"));
    assert!(refusal("2").contains("assumed("));
    // Where it can be proved, it is.
    assert!(json("info --p 13 --generator assumed(2)")["generator_note"].is_null());
    assert!(gfgen("info --p 13 --generator assumed(3)").refused().contains("its order is 3"));
}
