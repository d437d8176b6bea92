//! Known answers and counts for the algebra.

use crate::algebra::*;

fn gf(p: u64) -> Field {
    Field::prime(&p.into()).unwrap()
}

/// From descending coefficients.
fn poly(field: &Field, coefficients: &[u64]) -> Poly {
    field
        .polys()
        .with_coefficients(coefficients.iter().rev().map(|&c| field.decode(&c.into())).collect())
}

fn monic_polys(field: &Field, n: u32) -> impl Iterator<Item = Poly> {
    let first = field.order().pow(n);
    integer::range(first.clone(), first * 2u8).map(|e| field.polys().decode(&e))
}

#[test]
fn long_division() {
    let cases: [(u64, [&[u64]; 4]); 4] = [
        (2, [&[1, 1, 0, 0, 1], &[1, 0, 1], &[1, 1, 1], &[1, 0]]),
        (2, [&[1, 0, 0, 0, 1, 0], &[1, 0, 1, 1], &[1, 0, 1], &[1, 0, 1]]),
        (5, [&[1, 0, 0, 3, 2], &[1, 0, 2], &[1, 0, 3], &[3, 1]]),
        (3, [&[1, 0, 0, 2, 0, 1], &[2, 0, 1], &[2, 0, 2, 1], &[1, 0]]),
    ];
    for (p, case) in cases {
        let field = gf(p);
        let [a, divisor, quotient, rest] = case.map(|c| poly(&field, c));
        assert_eq!(field.polys().div_rem(&a, &divisor), (quotient, rest));
    }
}

#[test]
fn inverses_in_rings_that_are_not_fields() {
    let f = gf(3);
    let inverse = |modulus: &[u64]| {
        let ring = f.flat().quotient(&poly(&f, modulus));
        ring.inv(&ring.reduce(poly(&f, &[1, 1]))).map(|a| a.residue().clone())
    };
    assert_eq!(inverse(&[1, 0, 1, 1]), Some(poly(&f, &[1, 2, 2])));
    assert_eq!(inverse(&[1, 1, 1, 1]), None);
    assert_eq!(Ring::Word(15).inv(&Element::Word(7)), Some(Element::Word(13)));
    assert_eq!(Ring::Word(15).inv(&Element::Word(6)), None);
}

#[test]
fn the_irreducibility_tests_agree_with_gauss_s_count() {
    let gf4 = gf(2).extend(&poly(&gf(2), &[1, 1, 1])).unwrap();
    let gf9 = gf(3).extend(&poly(&gf(3), &[1, 0, 1])).unwrap();
    let counts = [
        (gf(2), 1, 2),
        (gf(2), 8, 30),
        (gf(2), 12, 335),
        (gf(2), 13, 630),
        (gf(3), 6, 116),
        (gf(7), 4, 588),
        (gf4, 4, 60),
        (gf9, 3, 240),
    ];
    for (field, n, expected) in counts {
        let polys = field.polys();
        let mut count = 0;
        for f in monic_polys(&field, n) {
            let factor = polys.proper_factor(&f, &mut |_| ());
            assert_eq!(
                [polys.rabin(&f, &mut |_| ()), polys.is_irreducible(&f)],
                [factor.is_none(); 2],
                "{f:?}"
            );
            let least = (1..=f.degree() / 2).find_map(|d| {
                let first = polys.encode(&polys.x_to(d));
                let mut monic =
                    integer::range(first.clone(), first * 2u8).map(|e| polys.decode(&e));
                monic.find(|divisor| polys.rem(&f, divisor).is_zero())
            });
            assert_eq!(least, factor);
            match factor {
                Some(g) => {
                    assert!(
                        g.len() < f.len()
                            && polys.rabin(&g, &mut |_| ())
                            && polys.rem(&f, &g).is_zero()
                    )
                }
                None => count += 1,
            }
        }
        assert_eq!(count, expected);
    }
}

#[test]
fn large_factors_pass_the_sieve_but_not_the_test() {
    let field = gf(2);
    let polys = field.polys();
    let [a, b, c] = [0x11bu32, 0x11d, 0x211].map(|e| polys.decode(&e.into()));
    // Factors of one degree divide x^(2^n) − x, so only Rabin's gcds catch them.
    assert!(!polys.is_irreducible(&polys.mul(&a, &b)));
    assert!(!polys.is_irreducible(&polys.mul(&a, &c)));
    assert_eq!(polys.proper_factor(&polys.mul(&b, &a), &mut |_| ()), Some(a));
    assert_eq!(
        polys.proper_factor(&polys.decode(&0x7fu8.into()), &mut |_| ()),
        Some(polys.decode(&0xbu8.into()))
    );
}

#[test]
fn orders_match_repeated_multiplication() {
    for (p, n) in [(2, 1), (3, 1), (2, 6), (2, 8), (7, 2), (73, 1)] {
        let field = gf(p).extend(&default_modulus(&gf(p), n).unwrap()).unwrap();
        let factors = Factorization::of_power_less_one(&p.into(), n, &[]);
        let units = Units::new(&factors).unwrap();
        assert!(!units.is_primitive(field.flat(), &field.zero()));
        let mut primitive = Vec::new();
        for a in integer::range(Natural::ONE, field.order()).map(|e| field.decode(&e)) {
            let order = Natural::from(
                field.flat().powers(&a, 999).skip(1).position(|b| b == field.one()).unwrap() + 1,
            );
            assert_eq!(units.order_of(field.flat(), &a), order);
            assert_eq!(units.is_primitive(field.flat(), &a), order == *factors.value());
            primitive.extend((order == *factors.value()).then_some(a));
        }
        assert_eq!(units.smallest_primitive(&field).unwrap(), primitive[0]);
    }
}

#[test]
fn orders_in_rings_match_repeated_multiplication() {
    let mut rings: Vec<Ring> = (2..=64).map(Ring::Word).collect();
    // Every modulus, so with repeated factors, and with factors of one degree and of several.
    for (p, n) in [(2, 6), (3, 3), (5, 2)] {
        let field = gf(p);
        rings.extend(monic_polys(&field, n).map(|f| field.flat().quotient(&f)));
    }
    for ring in rings {
        for a in integer::range(Natural::ZERO, ring.order()).map(|e| ring.decode(&e)) {
            let steps = ring.powers(&a, 64).skip(1).position(|b| b == ring.one());
            match order_of_unit(&ring, &a) {
                Ok(order) => assert_eq!(Some(order), steps.map(|steps| Natural::from(steps + 1))),
                Err(NoOrder::NotAUnit) => assert_eq!(steps, None),
                Err(_) => panic!("no order for {a:?}"),
            }
        }
    }
}

#[test]
fn searches_find_the_sparsest_then_smallest() {
    for (p, degrees) in [(2, 2..=12), (3, 2..=7), (5, 2..=5), (7, 2..=4), (13, 2..=3)] {
        for n in degrees {
            let field = gf(p);
            let factors = Factorization::of_power_less_one(&p.into(), n, &[]);
            let units = Units::new(&factors).unwrap();
            let mut all: Vec<Poly> = monic_polys(&field, n as u32)
                .filter(|f| field.polys().rabin(f, &mut |_| ()))
                .collect();
            all.sort_by_key(|f| f.terms().len());
            assert_eq!(default_modulus(&field, n).unwrap(), all[0]);
            all.retain(|f| {
                units.is_primitive(&field.flat().quotient(f), &field.flat().quotient(f).x())
            });
            assert_eq!(primitive_modulus(&field, n, units).unwrap(), all[0]);
            assert!((p, n) != (2, 8) || all.len() == 16);
        }
    }
}

#[test]
fn default_moduli_are_those_of_the_standards() {
    let standards: [&[usize]; 7] = [
        &[0, 1, 3, 4, 8],
        &[0, 1, 2, 7, 128],
        &[0, 3, 6, 7, 163],
        &[0, 74, 233],
        &[0, 5, 7, 12, 283],
        &[0, 87, 409],
        &[0, 2, 5, 10, 571],
    ];
    for exponents in standards {
        let found = default_modulus(&gf(2), exponents[exponents.len() - 1]).unwrap().terms();
        assert_eq!(found.into_iter().map(|(i, _)| i).collect::<Vec<_>>(), exponents);
    }
}

#[test]
fn conway_polynomials_are_the_published_ones() {
    for line in
        include_str!("../../tests/vectors/conway.txt").lines().filter(|l| !l.starts_with('#'))
    {
        let words: Vec<&str> = line.split(' ').collect();
        let field = gf(words[0].parse().unwrap());
        let n = words[1].parse().unwrap();
        let found = field::conway::computed(&field, n);
        assert_eq!(conway_polynomial(&field, n), found);
        assert_eq!(
            found.map(|f| field.polys().encode(&f).to_string()).as_deref(),
            Some(words[2]),
            "{line}"
        );
    }
}

#[test]
fn the_listed_conway_polynomials_are_irreducible_and_compatible() {
    let mut count = 0;
    for base in (2..100u8).filter_map(|p| Field::prime(&p.into())) {
        let listed = |n| field::conway::published(&base, n);
        for (n, f) in (1..=409).filter_map(|n| Some((n, listed(n)?))) {
            count += 1;
            assert_eq!(f.degree(), n);
            // The larger ones are proved when they are used.
            if base.order().bits() as usize * n > 160 {
                continue;
            }
            let field = base.extend(&f).unwrap();
            let ring = field.flat();
            let units = field.order() - 1u8;
            for m in integer::divisors(n) {
                let image = ring.pow(&ring.x(), &(&units / (base.order().pow(m as u32) - 1u8)));
                assert!(
                    base.polys()
                        .evaluate(&listed(m).unwrap(), ring, &image, |c| ring.constant(c))
                        .is_zero()
                );
            }
        }
    }
    assert_eq!(count, 1307);
}

/// GF(p) extended by each encoded modulus in turn.
fn tower(p: u64, moduli: &[u64]) -> Field {
    moduli.iter().fold(gf(p), |field, &m| field.extend(&field.polys().decode(&m.into())).unwrap())
}

fn default_field(p: u64, n: usize) -> Field {
    gf(p).extend(&default_modulus(&gf(p), n).unwrap()).unwrap()
}

fn small_fields() -> Vec<Field> {
    let flat = [
        (2, 2),
        (2, 4),
        (2, 6),
        (2, 7),
        (2, 8),
        (2, 9),
        (3, 2),
        (3, 3),
        (3, 4),
        (3, 6),
        (5, 3),
        (5, 4),
        (7, 3),
        (17, 2),
    ];
    let towers = [
        tower(2, &[0x13, 0x11c]),
        tower(2, &[7, 69]),
        tower(2, &[7, 22, 280]),
        tower(3, &[10, 85]),
    ];
    flat.into_iter().map(|(p, n)| default_field(p, n)).chain(towers).collect()
}

#[test]
fn normal_elements_match_a_search_of_every_element() {
    for field in small_fields() {
        let elements = integer::range(Natural::ZERO, field.order()).map(|e| field.decode(&e));
        let all: Vec<_> =
            elements.filter_map(|a| normal::NormalBasis::new(&field, &a).ok()).collect();
        assert_eq!(normal::first_normal_element(&field), all[0].element);
        let sparsest = all.iter().min_by_key(|basis| basis.complexity()).unwrap();
        assert!(sparsest.complexity() >= 2 * field.relative_degree() - 1);
        let factors =
            Factorization::of_power_less_one(&field.characteristic(), field.degree(), &[]);
        let generator = Units::new(&factors).unwrap().smallest_primitive(&field).unwrap();
        assert_eq!(normal::sparsest_normal_element(&field, &generator), sparsest.element);
    }
}

#[test]
fn gauss_periods_have_their_table_and_exist_when_wassermann_says() {
    use normal::gaussian::{Periods, can_exist};
    let flat = [2, 3, 5, 7].into_iter().flat_map(|p| (2..=28).map(move |n| default_field(p, n)));
    for field in flat.chain(small_fields()) {
        let all: Vec<Periods> =
            (1..=60).filter_map(|kind| Periods::new(&field, kind).ok()).collect();
        assert_eq!(can_exist(&field), !all.is_empty());
        for periods in all.iter().take(2) {
            let basis =
                normal::NormalBasis::new(&field, &periods.element(&field).unwrap()).unwrap();
            assert_eq!(basis.table, periods.table(field.below().flat()));
            let is_optimal = periods.kind() == 1 || periods.kind() == 2 && field.is_binary();
            assert!(!is_optimal || basis.complexity() == 2 * field.relative_degree() - 1);
        }
    }
}

#[test]
fn root_finding_reaches_these_degrees() {
    // p, the least prime factor of the degree, the degree, and that of the field.
    let edges = [
        [(2, 2161, 2161, 2161), (2, 2179, 2179, 2179)],
        [(2, 41, 1681, 1681), (2, 41, 1763, 1763)],
        [((1 << 61) - 1, 131, 131, 131), ((1 << 61) - 1, 137, 137, 137)],
        [((1 << 31) - 1, 11, 121, 121), ((1 << 31) - 1, 11, 121, 242)],
        [(3, 251, 251, 251), (65_537, 251, 251, 251)],
    ];
    for pair in edges {
        let reached = pair.map(|(p, least, m, n)| {
            field::roots::is_in_reach(m, least, &gf(p).flat().quotient(&gf(p).polys().x_to(n)))
        });
        assert_eq!(reached, [true, false], "{pair:?}");
    }
}

#[test]
fn random_elements_come_from_splitmix64_and_fill_the_field() {
    let mut random = Sequence::default();
    assert_eq!([random.word(), random.word()], [0xe220_a839_7b1d_cdaf, 0x6e78_9e6a_a1b9_65f4]);
    let field = default_field(2, 256);
    assert!(field.encode(&random.element(field.flat())).bits() > 240);
}

#[test]
fn every_embedding_keeps_sums_products_and_one() {
    let mut random = Sequence::default();
    let large =
        [(2, 1), (2, 24), (2, 35), (2, 67), (3, 12), (5, 1), (7, 6), (65_537, 3), (65_537, 6)];
    let mut fields = small_fields();
    fields.extend(large.map(|(p, n)| default_field(p, n)));
    // With so large a p, roots cannot be told apart by luck.
    fields.extend([3, 6].map(|n| default_field((1 << 61) - 1, n)));
    fields.extend([tower(2, &[0x11d]), tower(2, &[3]), tower(7, &[7 * 7 * 7 + 2 * 7 * 7 + 1])]);
    let prime = gf(2);
    fields.push(
        prime
            .extend(
                &nearest_irreducible(&prime, &prime.polys().decode(&(Natural::ONE << 67))).unwrap(),
            )
            .unwrap(),
    );
    fields.push(
        prime
            .extend(
                &nearest_irreducible(&prime, &prime.polys().decode(&(Natural::from(7u8) << 65)))
                    .unwrap(),
            )
            .unwrap(),
    );
    for (source, target) in fields.iter().flat_map(|a| fields.iter().map(move |b| (a, b))) {
        if source.characteristic() != target.characteristic()
            || !target.degree().is_multiple_of(source.degree())
        {
            continue;
        }
        let matrices: Vec<Matrix> = Embedding::all(source, target)
            .unwrap()
            .iter()
            .map(|e| e.matrix(source, target))
            .collect();
        assert_eq!(matrices.len(), source.degree());
        for (i, matrix) in matrices.iter().enumerate().take(8) {
            assert!(!matrices[..i].contains(matrix));
            let map = |a: &Element| {
                target
                    .flat()
                    .with_coordinates(&matrix.apply(source.prime_ring(), &source.coordinates(a)))
            };
            let a = random.element(source.flat());
            let b = random.element(source.flat());
            assert_eq!(map(&source.one()), target.one());
            assert_eq!(map(&source.add(&a, &b)), target.add(&map(&a), &map(&b)));
            assert_eq!(map(&source.mul(&a, &b)), target.mul(&map(&a), &map(&b)));
            let inverse = matrix.inverse(source.prime_ring()).unwrap();
            assert_eq!(
                inverse.apply(source.prime_ring(), &target.coordinates(&map(&a))),
                source.coordinates(&a)
            );
        }
    }
}
