//! Whatever is proved of random formulas on narrow words must hold for each input.

use num_bigint::{BigInt, BigUint};

use super::search::Goal;
use crate::shape::Shape;
use crate::term::tests::Formulas;

/// How many true claims were proved, and how many were made.
fn attempt(seeds: std::ops::Range<u64>) -> [usize; 2] {
    let mut counts = [0; 2];
    for seed in seeds {
        let p = [7, 13, 17, 29, 31][seed as usize % 5];
        let mut formulas = Formulas::new(5, p, seed);
        (0..10).for_each(|_| formulas.grow(false));
        let terms = formulas.terms();
        let hints: Vec<_> = terms.iter().map(|term| vec![*term]).collect();
        let program = formulas.graph.program(&terms, &[], &hints);
        let modulus = BigUint::from(p);
        let mut words = super::start(&program, &modulus, &[Shape::below(&modulus, 2)]);
        if words.run().is_err() {
            continue;
        }
        let forms: Vec<_> = program.outputs.iter().map(|&output| words.value(output)).collect();
        let system = &mut words.system;
        for (i, (form, (_, values))) in forms.iter().zip(&formulas.words).enumerate() {
            let least = BigInt::from(*values.iter().min().unwrap());
            let most = BigInt::from(*values.iter().max().unwrap());
            for slack in [-form + &most, form.clone() - &least] {
                assert!(
                    !system.prove(&[Goal::Natural(slack.clone() - &BigInt::ONE)]),
                    "seed {seed}: word {i}"
                );
                counts[0] += usize::from(system.prove(&[Goal::Natural(slack)]));
                counts[1] += 1;
            }
            for (other, (_, others)) in forms.iter().zip(&formulas.words).take(i) {
                let difference = form.clone() - other;
                let is_zero = system
                    .polynomial(&difference, &mut Default::default())
                    .is_ok_and(|rest| rest.size() == 0);
                if is_zero || system.prove(&[Goal::Multiple(difference)]) {
                    assert!(
                        values.iter().zip(others).all(|(x, y)| x % p == y % p),
                        "seed {seed}: word {i}"
                    );
                }
            }
        }
        assert!(system.is_consistent(), "seed {seed}");
    }
    counts
}

#[test]
fn no_false_bound_or_congruence_is_proved() {
    let [proved, made] = attempt(0..10);
    assert!(2 * proved > made, "only {proved} of {made} true bounds were proved");
}

#[test]
#[ignore = "it takes a while"]
fn no_false_bound_or_congruence_is_proved_of_many_formulas() {
    let [proved, made] =
        attempt(10..std::env::var("GFGEN_FORMULAS").map_or(300, |count| count.parse().unwrap()));
    assert!(2 * proved > made, "only {proved} of {made} true bounds were proved");
}
