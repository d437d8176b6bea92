//! A bound on a degree must hold of the polynomial that a truth table gives.

use super::degrees::analyse;
use crate::term::tests::Formulas;

#[test]
fn no_bit_has_a_higher_degree_than_is_claimed() {
    let mut claims = 0;
    for seed in 0..200 {
        let mut formulas = Formulas::new(4, 16, seed);
        (0..12).for_each(|_| formulas.grow(true));
        let program = formulas.graph.program(&formulas.terms(), &[], &[]);
        let all = analyse(&program, 1, 2, None);
        for (output, (_, values)) in program.outputs.iter().zip(&formulas.words) {
            // After the Möbius transform, entry i has the bits whose polynomial has the product of the input bits of i.
            let mut terms = values.clone();
            for bit in 0..8 {
                (0..256)
                    .filter(|i| i >> bit & 1 == 1)
                    .for_each(|i| terms[i] ^= terms[i ^ 1 << bit]);
            }
            let degrees = all[output.index()];
            for (monomial, bits) in terms.iter().enumerate() {
                for (operand, own) in [monomial >> 4, monomial & 15].into_iter().enumerate() {
                    let allowed =
                        [u128::MAX, degrees.linear[operand], degrees.quadratic[operand], 0, 0];
                    assert_eq!(
                        bits & !degrees.wild & !allowed[own.count_ones() as usize],
                        0,
                        "seed {seed}"
                    );
                }
            }
            claims += usize::from(degrees.wild == 0 && degrees.linear != [0, 0]);
        }
    }
    assert!(claims > 500, "only {claims} words had a bound");
}
