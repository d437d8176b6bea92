//! Every generated type against PARI/GP's answers and the naive reference.

#![allow(missing_docs, reason = "each function is a test, and named as one")]

use num_bigint::BigUint as N;

use crate::adapter::text;
use crate::naive::digits;
use crate::vectors::Known;
use crate::{Subject, Suite};

/// Every element of a field of up to 256, else samples: fewer where they are dear.
fn elements(known: &Known) -> Vec<N> {
    match u32::try_from(known.order()) {
        Ok(q @ ..=256) => (0..q).map(N::from).collect(),
        _ => known.samples(if known.order().bits() > 140 { 10 } else { 24 }),
    }
}

fn one(subject: &Subject, op: &str, args: &[N]) -> N {
    subject.run(op, args).remove(0)
}

/// Square and multiply on the type's product, which other checks hold to the reference.
fn power(subject: &Subject, a: &N, exponent: u64) -> N {
    let mul = |a: &N, b: &N| subject.run("arithmetic", &[a.clone(), b.clone()]).remove(2);
    (0..u64::BITS - exponent.leading_zeros()).rev().fold(N::ONE, |power, i| {
        let square = mul(&power, &power);
        if exponent >> i & 1 == 1 { mul(&square, a) } else { square }
    })
}

pub fn agrees_with_pari(suite: &Suite) {
    suite.for_each_field(|subjects| {
        for s in subjects {
            for case in &s.known.cases {
                let column = |i: usize| case[i].clone().unwrap();
                let (a, ab) = ([column(0)], [column(0), column(1)]);
                let arithmetic = s.run("arithmetic", &ab);
                assert_eq!(
                    [&arithmetic[0], &arithmetic[2]],
                    [&column(2), &column(3)],
                    "{}",
                    s.spec
                );
                assert_eq!(s.run("unary", &a)[2], column(4), "{}", s.spec);
                if s.spec.is_full(s.known) {
                    s.check("pow_limbs", &ab, &[column(5)]);
                    s.check("sqrt", &a, case[6].as_slice());
                    s.check("frobenius", &[column(0), N::ONE], &[column(7)]);
                    s.check("trace_norm", &a, &[column(8), column(9)]);
                }
            }
        }
    });
}

pub fn has_the_modulus_and_generator_that_pari_finds(suite: &Suite) {
    suite.for_each_field(|subjects| {
        for s in subjects {
            let Known { p, moduli, generator, .. } = s.known;
            let degree = digits(&s.known.order(), p).len() - 1;
            let modulus = moduli.last().unwrap().clone();
            s.check(
                "constants",
                &[],
                &[N::ZERO, N::ONE, p.clone(), s.known.order(), modulus, degree.into()],
            );
            if generator.is_some() {
                s.check("generator", &[], generator.as_slice());
            }
            if s.known.unprovable {
                s.check("size_of_generator", &[], &[N::ZERO]);
            }
        }
    });
}

pub fn pairs_agree_with_the_reference(suite: &Suite) {
    suite.for_each_field(|subjects| {
        let (naive, elements) = (subjects[0].naive, elements(subjects[0].known));
        for b in &elements {
            let negative = naive.neg(b);
            for a in &elements {
                let (args, product) = ([a.clone(), b.clone()], naive.mul(a, b));
                let expected = [naive.add(a, b), naive.add(a, &negative), product.clone(), product];
                subjects.iter().for_each(|s| s.check("arithmetic", &args, &expected));
            }
        }
    });
}

pub fn single_elements_agree_with_the_reference(suite: &Suite) {
    suite.for_each_field(|subjects| {
        let Subject { naive, known, spec, .. } = subjects[0];
        let constants =
            spec.get("mul_by").unwrap().split(',').map(|c| c[2..].parse::<N>().unwrap());
        let constants: Vec<N> = constants.collect();
        let elements = elements(known);
        for (a, b) in elements.iter().zip(elements.iter().rev()) {
            let args = [a.clone(), b.clone()];
            let inverse = subjects[0].run("unary", &args).remove(2);
            assert_eq!(naive.mul(a, &inverse), N::ONE.min(a.clone()), "{spec}");
            assert_eq!(inverse == N::ZERO, *a == N::ZERO, "{spec}");
            let unary = [naive.neg(a), naive.mul(a, a), inverse.clone(), inverse];
            let multiples: Vec<N> = constants.iter().map(|c| naive.mul(a, c)).collect();
            for s in subjects {
                s.check("unary", &args, &unary);
                s.check("mul_by", &args, &multiples);
                s.check("less", &args, &[(a < b).into(), (a == b).into()]);
                s.check("less", &[a.clone(), a.clone()], &[N::ZERO, N::ONE]);
                if known.is_small() {
                    s.check("MUL_BY", &args, &multiples);
                }
            }
        }
    });
}

pub fn divides_and_takes_powers_and_roots(suite: &Suite) {
    suite.for_each_full(|s| {
        let (q, naive) = (s.known.order(), s.naive);
        let degree = digits(&q, &s.known.p).len() - 1;
        s.check("inv", &[N::ZERO], &[]);
        s.check("div", &[N::ONE, N::ZERO], &[]);
        s.check("sqrt", &[N::ZERO], &[N::ZERO]);
        let mut elements = elements(s.known);
        if !s.known.is_small() {
            elements = elements.split_off(elements.len() - 2);
        }
        for a in elements.into_iter().chain([N::ZERO]) {
            let square = naive.mul(&a, &a);
            let fifth = naive.mul(&naive.mul(&square, &square), &a);
            s.check("pow", &[a.clone(), N::ZERO], &[N::ONE, N::ONE]);
            s.check("pow", &[a.clone(), 5u8.into()], &[fifth.clone(), fifth]);
            for exponent in [u64::MAX, 0x1_0000_9d01, 1 << 63] {
                let args = [a.clone(), exponent.into()];
                let expected = power(s, &a, exponent);
                s.check("pow", &args, &vec![expected.clone(); 2]);
                s.check("pow_limbs", &args, &[expected]);
            }
            s.check("sqrt", std::slice::from_ref(&square), &[naive.neg(&a).min(a.clone())]);
            let once = one(s, "frobenius", &[a.clone(), (degree + 1).into()]);
            s.check("frobenius", &[once, (degree - 1).into()], std::slice::from_ref(&a));
            if a != N::ZERO {
                s.check("div", &[square, a.clone()], &[a]);
            }
        }
    });
}

pub fn roots_of_unity_have_their_order(suite: &Suite) {
    suite.for_each_full(|s| {
        let units = s.known.order() - 1u8;
        for order in (0..=17u64).filter(|_| s.known.generator.is_some()) {
            let found = s.run("root_of_unity", &[order.into()]);
            let exists = order != 0 && &units % order == N::ZERO;
            let first_one =
                found.first().map(|root| (1..=order).find(|&k| power(s, root, k) == N::ONE));
            assert_eq!(first_one, exists.then_some(Some(order)), "order {order} with {}", s.spec);
        }
        if s.known.is_binary() {
            return;
        }
        // If each is the square of the next and the second is −1, each has its order.
        let twos = units.trailing_zeros().unwrap();
        s.check("two_adic_root", &[(twos + 1).into()], &[]);
        s.check("two_adic_root", &[N::ONE], &[s.naive.neg(&N::ONE)]);
        for bits in 0..twos {
            let above = one(s, "two_adic_root", &[(bits + 1).into()]);
            s.check("two_adic_root", &[bits.into()], &[power(s, &above, 2)]);
        }
    });
}

pub fn converts_to_and_from_integers_bytes_and_text(suite: &Suite) {
    suite.for_each_full(|s| {
        let q = s.known.order();
        let size = (&q - 1u8).bits().div_ceil(8);
        let radix = s.known.orders().into_iter().nth_back(1).unwrap();
        for a in s.known.samples(12) {
            let args = [a.clone()];
            s.check("try_new", &args, &args);
            s.check("from_bytes", &args, &args);
            s.check("to_bytes", &args, &[a.clone(), a.clone(), size.into()]);
            for written in [
                format!("{a}"),
                format!("{a:#x}"),
                format!("0X0_{a:X}"),
                format!("{a:#b}"),
                format!("{a:#o}"),
            ] {
                s.check("parse", &[text(written)], &args);
            }
            let mut coefficients = digits(&a, &radix);
            let variable = ["x", "y", "z", "u", "v", "w", "s"][s.known.moduli.len() - 1];
            let numbers = format!("{a} {a:#x} {a:X} {a:b} {a:>3}");
            s.check("format", &args, &[text(numbers), text(polynomial(&coefficients, variable))]);
            coefficients.resize(digits(&q, &radix).len() - 1, N::ZERO);
            s.check("coefficients", &args, &coefficients);
            if s.known.is_binary() {
                let reflected =
                    (0..q.bits() - 1).fold(N::ZERO, |r, i| (r << 1) + u8::from(a.bit(i)));
                s.check("reflect", &args, &[reflected.clone(), reflected]);
            }
        }
        for len in [0, 1, size, size + 1, 2 * size + 17] {
            let top = N::ONE << (8 * len);
            for integer in [&top - 1u8, &q % &top, (&q * &q * 0x9e37_79b9_u32 + &q / 3u8) % &top] {
                s.check("uniform", &[integer.clone(), len.into()], &[integer % &q]);
            }
        }
        for outside in [q.clone(), &q + 1u8, &q << 64, &q << 640] {
            s.check("parse", &[text(outside.to_string())], &[]);
            let args = [outside];
            s.check("try_new", &args, &[]);
            s.check("from_bytes", &args, &[]);
        }
        for nonsense in ["", "_", "0x", "-1", "1 ", "0b2", "1f", "x", "١"] {
            s.check("parse", &[text(nonsense)], &[]);
        }
    });
}

fn polynomial(coefficients: &[N], variable: &str) -> String {
    let nonzero = coefficients.iter().enumerate().rev().filter(|(_, c)| **c != N::ZERO);
    let terms = nonzero.map(|(i, c)| {
        let c = if *c == N::ONE && i > 0 { String::new() } else { c.to_string() };
        c + &[String::new(), variable.to_owned(), format!("{variable}^{i}")][i.min(2)]
    });
    terms.reduce(|sum, term| format!("{sum} + {term}")).unwrap_or("0".to_owned())
}

pub fn tables_hold_the_powers_of_the_generator(suite: &Suite) {
    suite.for_each_field(|subjects| {
        let Subject { known, naive, .. } = subjects[0];
        if !subjects.iter().any(|s| s.spec.has_tables(known)) {
            return;
        }
        let q = usize::try_from(known.order()).unwrap();
        let next = |a: &N| Some(naive.mul(a, known.generator.as_ref().unwrap()));
        let exp: Vec<N> = std::iter::successors(Some(N::ONE), next).take(q - 1).collect();
        let (mut log, mut inv) = (vec![N::ZERO; q], vec![N::ZERO; q]);
        for (k, a) in exp.iter().enumerate() {
            let a = usize::try_from(a).unwrap();
            (log[a], inv[a]) = (k.into(), exp[(q - 1 - k) % (q - 1)].clone());
        }
        for s in subjects.iter().filter(|s| s.spec.has_tables(known)) {
            s.check("EXP", &[], &exp);
            s.check("LOG", &[], &log);
            s.check("INV", &[], &inv);
            s.check("log", &[N::ZERO], &[]);
            s.check("log", &[(q - 1).into()], &log[q - 1..]);
            s.check(
                "exp",
                &[u64::MAX.into()],
                &[exp[(u64::MAX % (q as u64 - 1)) as usize].clone()],
            );
        }
    });
}

pub fn slices_agree_with_single_elements(suite: &Suite) {
    suite.for_each_full(|s| {
        let add = |a: &N, b: &N| one(s, "arithmetic", &[a.clone(), b.clone()]);
        let mul = |a: &N, b: &N| s.run("arithmetic", &[a.clone(), b.clone()]).remove(2);
        let longest = match s.known.order().bits() {
            ..=33 => 1100,
            34..=130 => 150,
            _ => 37,
        };
        for len in [0, 1, 19, longest] {
            let mut args = s.known.samples(2 * len + 9).split_off(8);
            // Runs of the largest value make lazy sums overflow, if they can.
            args[1..].iter_mut().step_by(5).for_each(|a| *a = N::ZERO);
            args[1..]
                .chunks_mut(len.max(1))
                .for_each(|half| half[len / 2..].fill(s.known.order() - 1u8));
            let (c, (src, other)) = (&args[0], args[1..].split_at(len));
            let result = s.run("slices", &args);
            let products: Vec<N> = src.iter().map(|a| mul(c, a)).collect();
            let sums: Vec<N> = products.iter().zip(other).map(|(a, b)| add(a, b)).collect();
            assert_eq!(result[..2 * len], [&products[..], &sums].concat(), "{}", s.spec);
            for (a, inverse) in src.iter().zip(&result[2 * len..]) {
                assert_eq!(
                    if *a == N::ZERO { inverse + 1u8 } else { mul(a, inverse) },
                    N::ONE,
                    "{}",
                    s.spec
                );
            }
            let dot = src.iter().zip(other).fold(N::ZERO, |sum, (a, b)| add(&sum, &mul(a, b)));
            let value = src.iter().rfold(N::ZERO, |value, a| add(&mul(&value, c), a));
            let pairs = src.iter().zip(other).map(|(a, b)| mul(a, b)).collect();
            assert_eq!(
                result[3 * len..],
                [vec![dot, value], pairs].concat(),
                "{len} with {}",
                s.spec
            );

            if s.known.fills_bytes() {
                let d = s.known.order() - 3u8;
                let first = products.iter().zip(other).map(|(a, b)| add(a, &mul(&d, b))).collect();
                let second = src.iter().zip(other).map(|(a, b)| add(a, &mul(c, b))).collect();
                s.check(
                    "bytes",
                    &[&[c.clone(), d], &args[1..]].concat(),
                    &[products, sums, first, second].concat(),
                );
            }
        }
    });
}

pub fn towers_and_normal_bases(suite: &Suite) {
    suite.for_each_full(|s| {
        let (naive, orders) = (s.naive, s.known.orders());
        let below = &orders[orders.len() - 2];
        let n = digits(&s.known.order(), below).len() - 1;
        let next = |a: &N| Some(one(s, "pow_limbs", &[a.clone(), below.clone()]));
        let conjugates =
            |a: &N| std::iter::successors(Some(a.clone()), next).take(n).collect::<Vec<N>>();
        let samples = s.known.samples(if s.known.is_small() { 40 } else { 11 });
        let pairs = samples.iter().zip(samples.iter().rev()).map(|(a, b)| [a.clone(), b.clone()]);
        let pairs: Vec<[N; 2]> = pairs.step_by(if s.known.is_small() { 1 } else { 5 }).collect();
        for args in pairs.iter().filter(|_| orders.len() > 2) {
            let all = conjugates(&args[0]);
            let trace = all.iter().fold(N::ZERO, |sum, a| naive.add(&sum, a));
            let norm = all.iter().fold(N::ONE, |product, a| naive.mul(&product, a));
            assert!(trace < *below && norm < *below, "{}", s.spec);
            s.check("relative", args, &[all[1].clone(), trace, norm]);
        }
        if s.spec.get("normal_basis").is_none() {
            return;
        }
        let basis = conjugates(&one(s, "element", &[]));
        for args in &pairs {
            let coordinates = s.run("normal_digits", args);
            let sum = coordinates
                .iter()
                .zip(&basis)
                .fold(N::ZERO, |sum, (c, b)| naive.add(&sum, &naive.mul(c, b)));
            assert_eq!(sum, args[0], "{}", s.spec);
            let (binary, unary) = (s.run("arithmetic", args), s.run("unary", args));
            let frobenius = s.run("frobenius", &[args[0].clone(), N::ONE]);
            let expected =
                [&binary, &binary[3..], &unary[1..3], &frobenius, &s.run("trace_norm", args)]
                    .concat();
            s.check("normal_results", args, &expected);
            if s.known.is_binary() {
                s.check("reyhani", args, &binary[3..]);
            }
        }
    });
}
