//! The Markdown that sums the races up.

use crate::races::{Outcome, Race, TIE, count};

/// The name of each headline's row, and its first two cells. They are chosen for what users do most,
/// whatever the outcome.
const HEADLINES: [(&str, &str); 9] = [
    (
        "Cauchy on AVX-512 with GFNI encode 10+4 allocated, 64 KiB",
        "erasure `encode`, 10+4 shards of 64 KiB | AVX-512, GFNI",
    ),
    (
        "Cauchy on AVX-512 with GFNI encode 32+32 allocated, 1 KiB",
        "erasure `encode`, 32+32 shards of 1 KiB | AVX-512, GFNI",
    ),
    (
        "Leopard on AVX2 encode 128+128 allocated, 1 KiB",
        "the same in Leopard's layout, 128+128 | AVX2",
    ),
    ("CCSDS on AVX2 RS(255, 223), 16 errors", "correct 16 errors in RS(255, 223) | AVX2"),
    ("BCH, m = 13, t = 8, 512 bytes, encode", "BCH parity of 512 bytes, for 8 errors | PCLMULQDQ"),
    ("NTT, BabyBear, cyclic, 2^20, forward", "transform of 2²⁰ BabyBear values | AVX-512"),
    ("GF(2^8) product", "one product in GF(2⁸) | scalar"),
    ("GF(2^571) product", "one product in GF(2⁵⁷¹) | PCLMULQDQ"),
    ("BLS12-381 Fp12 product", "one product in BLS12-381's Fp12 | MULX, ADX"),
];

/// A headline that this CPU cannot run is left out.
pub fn headlines(races: &[Race], machine: &str) -> String {
    let mut table = String::from(
        "| work | instructions | gfgen | best peer | gfgen's speed ÷ the peer's |\n\
         | --- | --- | --- | --- | --- |\n",
    );
    for (work, cells) in HEADLINES {
        if let Some(race) = races.iter().find(|race| race.work == work) {
            let Race { figure, peer, ratio, .. } = race;
            let outcome = match race.outcome() {
                Outcome::Won => "won",
                Outcome::Tied => "a tie",
                Outcome::Lost => "lost",
            };
            let decimals = if *ratio < 2.0 { 2 } else { 1 };
            table += &format!("| {cells} | {figure} | {peer} | {ratio:.decimals$}, {outcome} |\n");
        } else {
            eprintln!("the headlines lack `{work}`, as no row has that name");
        }
    }
    let (least, most) = TIE.into_inner();
    table + &format!("\nA ratio from {least} to {most} is a tie. The machine had {machine}.\n")
}

pub fn score(races: &[Race]) -> String {
    format!(
        "Of {} rows that have a peer, gfgen wins {}, ties {} and loses {}.\n",
        races.len(),
        count(races, Outcome::Won),
        count(races, Outcome::Tied),
        count(races, Outcome::Lost),
    )
}

pub fn losses(races: &[Race]) -> String {
    let mut table =
        String::from("| work | best peer | gfgen's speed ÷ the peer's |\n| --- | --- | --- |\n");
    for race in races {
        if race.outcome() == Outcome::Lost {
            let Race { work, peer, ratio, .. } = race;
            table += &format!("| {work} | {peer} | {ratio:.2} |\n");
        }
    }
    table
}
