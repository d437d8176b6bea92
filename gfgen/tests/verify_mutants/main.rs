//! `gfgen verify` must not prove a file that is wrong. This changes generated files in one place at a time. A mutant
//! may be proved only if it gives the very formulas of the original, or if `equivalent.txt` says why it is right.
//!
//! `GFGEN_MUTANTS` is the most mutants of each field. They come in a fixed order, so that a smaller run is part of a larger one.
//! `GFGEN_FIELDS` picks some of the fields by their numbers, as in `0,5,6`. Otherwise a seed in `GFGEN_SAMPLE` picks a fifth.

#![cfg(feature = "cli")]

mod mutations;
#[path = "../support/mod.rs"]
mod support;

use std::collections::BTreeMap;
use std::env;

use gfgen_core::model::Model;
use gfgen_core::spec::{Key, Spec};
use gfgen_verify::{Claim, File, State};
use mutations::Mutant;

/// One field for each kind of arithmetic.
const FIELDS: &[&str] = &[
    "--p 0x30644e72e131a029b85045b68181585d2833e84879b9709143e1f593f0000001 --constant-time true --without all",
    "--p 2^256-2^224+2^192+2^96-1 --without all",
    "--p 2^256-2^32-977 --without all",
    "--p 2^130-5 --constant-time true --without all",
    "--p 2^64-2^32+1 --without text,const,roots,conjugates,extras",
    "--p 2^31-2^27+1 --with fixed_ntt --without text,const,roots,conjugates,extras",
    "--p 2^61-1 --constant-time true --without all",
    "--p 2^31-2^27+1 --modulus x^4-11 --without all",
    "--p 0x3fffffffffffffffffffffffffffcadf --modulus 'x^2+1; y^2-(x+2)' --without all",
    "--p 85070591730234614685252031140530748547 --modulus 'x^2+1; y^2-(x+2)' --without all",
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
    /// Proved, with no reason on record.
    Unexplained,
    Equivalent,
    SameFormulas,
}

struct Original {
    model: Model,
    lines: Vec<String>,
    digests: Vec<u64>,
    /// For the start of each function, whether any claim reaches it.
    is_reached: BTreeMap<(usize, usize), bool>,
}

fn digests(claims: &[Claim]) -> Vec<u64> {
    claims.iter().map(|claim| claim.digest).collect()
}

fn is_proved(claims: &[Claim]) -> bool {
    claims.iter().all(|claim| matches!(claim.state, State::Proved | State::OutOfScope))
}

impl Original {
    fn new(flags: &str) -> Self {
        let mut spec = Spec::default();
        for pair in support::words(flags).chunks(2) {
            spec = spec
                .with(Key::parse_among(&pair[0][2..].replace('-', "_"), &[]).unwrap(), [&pair[1]]);
        }
        let lines: Vec<String> =
            support::gfgen(&format!("generate {flags}")).ok().lines().map(str::to_owned).collect();
        let mut this = Self {
            model: Model::prove(&spec).unwrap(),
            lines,
            digests: Vec::new(),
            is_reached: BTreeMap::new(),
        };
        let claims = this.verify_with(0, "").unwrap();
        assert!(is_proved(&claims), "{flags}");
        this.digests = digests(&claims);
        this
    }

    /// The claims with one line replaced. `None` if that does not compile.
    fn verify_with(&self, number: usize, line: &str) -> Option<Vec<Claim>> {
        let mut lines = self.lines.clone();
        lines[number] = line.to_owned();
        let file = File {
            path: "mutant.rs".into(),
            text: lines.join("\n"),
            links: Vec::new(),
            features: Vec::new(),
        };
        match gfgen_verify::verify(&[file], &[Some(&self.model)], &mut |_, _, _| ()) {
            Ok(mut claims) => claims.pop(),
            Err(error) if error.message.starts_with("cannot verify mutant.rs") => None,
            Err(error) => panic!("{line}: {}", error.message),
        }
    }

    /// Whether a panic at this line and column makes a difference.
    fn reaches(&mut self, place: (usize, usize)) -> bool {
        if !self.is_reached.contains_key(&place) {
            let (before, after) = self.lines[place.0].split_at(place.1);
            let claims = self
                .verify_with(place.0, &format!("{before} if true {{ ::core::panic!(); }} {after}"));
            self.is_reached.insert(place, claims.is_none_or(|claims| !is_proved(&claims)));
        }
        self.is_reached[&place]
    }

    /// `None` for a mutant that does not compile, or is in a function that no claim reaches.
    fn fate(&mut self, mutant: &Mutant) -> Option<Fate> {
        if mutant.function.is_some_and(|start| !self.reaches(start)) {
            return None;
        }
        let claims = self.verify_with(mutant.number, &mutant.line)?;
        Some(if claims.iter().any(|claim| matches!(claim.state, State::Refuted(_))) {
            Fate::Refuted
        } else if !is_proved(&claims) {
            Fate::Unproved
        } else if digests(&claims) == self.digests {
            Fate::SameFormulas
        } else if EQUIVALENT.lines().any(|line| line == mutant.key) {
            Fate::Equivalent
        } else {
            Fate::Unexplained
        })
    }
}

fn chosen_fields() -> Vec<&'static str> {
    if let Ok(numbers) = env::var("GFGEN_FIELDS") {
        return numbers.split(',').map(|number| FIELDS[number.parse::<usize>().unwrap()]).collect();
    }
    match env::var("GFGEN_SAMPLE") {
        Ok(seed) => {
            FIELDS.iter().copied().skip(seed.parse::<usize>().unwrap() % 5).step_by(5).collect()
        }
        Err(_) => FIELDS.to_vec(),
    }
}

#[test]
#[ignore = "each mutant is compiled four times"]
fn no_wrong_mutant_is_proved() {
    let most = env::var("GFGEN_MUTANTS").map_or(4, |count| count.parse().unwrap());
    let mut counts: BTreeMap<Fate, usize> = BTreeMap::new();
    let fields = chosen_fields();
    for field in &fields {
        let mut original = Original::new(field);
        let mutants = mutations::shuffled(&original.lines);
        let fates = mutants.iter().filter_map(|mutant| Some((mutant, original.fate(mutant)?)));
        for (mutant, fate) in fates.take(most) {
            *counts.entry(fate).or_default() += 1;
            if matches!(fate, Fate::Unproved | Fate::Unexplained) {
                println!("{fate:?}: {}", mutant.key);
            }
        }
        println!("{counts:?} after {field}");
    }
    assert!(!counts.contains_key(&Fate::Unexplained), "look into each mutant that was proved");
    assert!(counts[&Fate::Refuted] >= fields.len());
}
