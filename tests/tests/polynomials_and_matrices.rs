//! What `polynomials` and `matrices` add, against PARI/GP's answers and against definitions.

use gf_tables::pdf417::{Pdf417 as F, Pdf417Error};
use gfgen_tests::random::Random;

fn of<const N: usize>(values: [u16; N]) -> [F; N] {
    values.map(F::new)
}

#[test]
fn gives_the_answers_of_pari() {
    let (a, b) = (of([3, 1, 4, 1, 5, 9]), of([2, 7, 18]));
    let (mut product, mut quotient, mut remainder, mut derivative) =
        (of([1; 8]), of([1; 4]), of([1; 2]), of([1; 5]));
    F::poly_mul(&a, &b, &mut product).unwrap();
    F::poly_div_rem(&a, &b, &mut quotient, &mut remainder).unwrap();
    F::poly_derivative(&a, &mut derivative).unwrap();
    assert_eq!(
        (product, derivative),
        (of([6, 23, 69, 48, 89, 71, 153, 162]), of([1, 8, 3, 20, 45]))
    );
    assert_eq!((quotient, remainder), (of([475, 615, 542, 465]), of([911, 91])));
    let mut coefficients = b;
    F::interpolate(&b, &a[..3], &mut coefficients).unwrap();
    assert_eq!(coefficients, of([471, 469, 113]));

    let (matrix, mut inverse) = (of([0, 2, 7, 1, 8, 2, 8, 1, 8]), of([1; 9]));
    F::invert(&mut { matrix }, &mut inverse).unwrap();
    assert_eq!(inverse, of([225, 282, 81, 59, 516, 400, 116, 118, 682]));
    assert_eq!(F::determinant(&mut { matrix }), Ok(F::new(504)));
    assert_eq!(F::rank(&mut of([0, 1, 2, 3, 0, 2, 4, 6, 0, 0, 0, 5]), 4), Ok(2));
    let mut connection = of([1; 7]);
    assert_eq!(
        F::berlekamp_massey(&of([0, 1, 1, 2, 3, 5]), &mut connection, &mut of([1; 7])),
        Ok(2)
    );
    assert_eq!(connection, of([1, 928, 928, 0, 0, 0, 0]));
}

macro_rules! identities {
    ($($test:ident: $field:ty;)*) => {$(
        #[test]
        fn $test() {
            type F = $field;
            let mut random = Random(5);
            let mut draw = |len: usize| Vec::from_iter((0..len).map(|_| F::from_uniform_bytes(&random.bytes(40))));
            for (n, m) in [0, 1, 2, 5, 20].into_iter().flat_map(|n| [(n, 1), (n, 3), (n, 18)]) {
                let (a, mut b, x) = (draw(n), draw(m), draw(1)[0]);
                b[m - 1] = -F::ONE;
                let (mut q, mut r, mut product) = (draw(n.saturating_sub(m - 1)), draw(m - 1), draw(if n < m { 0 } else { n }));
                F::poly_div_rem(&a, &b, &mut q, &mut r).unwrap();
                F::poly_mul(&q, &b, &mut product).unwrap();
                assert_eq!(F::horner(&product, x) + F::horner(&r, x), F::horner(&a, x));

                let points = Vec::from_iter((0..n as u8).map(|i| F::from_uniform_bytes(&[i])));
                let [mut values, mut found, mut weights] = [n; 3].map(&mut draw);
                F::poly_eval(&a, &points, &mut values).unwrap();
                F::interpolate(&points, &values, &mut found).unwrap();
                F::lagrange_weights(&points, x, &mut weights).unwrap();
                assert_eq!(found, a);
                assert_eq!([F::interpolate_at(&points, &values, x).unwrap(), F::dot(&weights, &values)], [F::horner(&a, x); 2]);

                // Vandermonde's matrix, whose determinant is known.
                let matrix = Vec::from_iter(points.iter().flat_map(|x| (0..n as u64).map(|k| x.pow(k))));
                let determinant: F = (0..n).flat_map(|i| (0..i).map(move |j| (i, j))).map(|(i, j)| points[i] - points[j]).product();
                assert_eq!(F::determinant(&mut matrix.clone()), Ok(determinant));
                let [solution, mut right] = [n * m; 2].map(&mut draw);
                F::matrix_mul(&matrix, &solution, &mut right, [n, n, m]).unwrap();
                F::solve(&mut matrix.clone(), &mut right).unwrap();
                assert_eq!(right, solution);

                // Power sums follow the recurrence whose connection has the inverse roots.
                let sums = Vec::from_iter((1..=2 * n as u64).map(|k| points.iter().map(|x| x.pow(k)).sum::<F>()));
                let [mut connection, mut scratch] = [2 * n + 1; 2].map(&mut draw);
                assert_eq!(F::berlekamp_massey(&sums, &mut connection, &mut scratch), Ok(n.saturating_sub(1)));
                assert!(points.iter().skip(1).all(|x| F::horner(&connection, x.inv_or_zero()).is_zero()));
            }
        }
    )*};
}

identities! {
    identities_hold_for_bytes: gf_tables::aes::Aes;
    identities_hold_for_a_prime: gf_tables::babybear::BabyBear;
    identities_hold_in_a_tower: gf_tables::mersenne31::Qm31;
    identities_hold_for_wide_elements: gf_tables::ghash::Ghash;
}

#[test]
fn mistakes_are_errors_that_name_their_cause() {
    let (a, mut out) = (of([1, 2, 1]), of([9; 3]));
    let text = |result: Result<(), Pdf417Error>| result.unwrap_err().to_string();
    assert_eq!(text(F::poly_mul(&a, &a, &mut out)), "the length of `product` is 3, but must be 5");
    assert_eq!(
        text(F::interpolate(&a, &a, &mut out)),
        "the point at index 2 repeats an earlier one; give each once"
    );
    assert_eq!(F::poly_div_rem(&a, &of([1, 0]), &mut [], &mut []), Err(Pdf417Error::ZeroDivisor));
    assert_eq!(
        text(F::invert(&mut { a }, &mut out)),
        "`matrix` must be square, but its length is 3"
    );
    assert!(text(F::solve(&mut of([1, 0, 0, 1]), &mut out)).contains("as many rows"));
    assert!(
        F::matrix_mul(&a, &a, &mut out, [usize::MAX, 3, 1]).is_err()
            && F::rank(&mut { a }, 0).is_err()
    );
    assert_eq!(out, of([9; 3]));
    assert_eq!(F::invert(&mut of([1, 2, 2, 4]), &mut of([0; 4])), Err(Pdf417Error::Singular));
    assert_eq!(F::determinant(&mut of([1, 2, 2, 4])), Ok(F::ZERO));
}
