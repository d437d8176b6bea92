//! Erasure codes against their definitions and ISA-L's bytes. tests/peers has the other libraries.

#[path = "erasure/own_matrix.rs"]
mod own_matrix;
#[path = "erasure/parts.rs"]
mod parts;

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

use gf_tables::leopard::{Leopard, LeopardErasure};
use gf_tables::qr::{Qr, QrErasure};
use gfgen_tests::random::Random;
use gfgen_tests::round_trip;

fn slices(shards: &[Vec<u8>]) -> Vec<&[u8]> {
    shards.iter().map(Vec::as_slice).collect()
}

fn slices_mut(shards: &mut [Vec<u8>]) -> Vec<&mut [u8]> {
    shards.iter_mut().map(Vec::as_mut_slice).collect()
}

#[test]
fn cauchy_gives_the_bytes_of_isa_l() {
    let lines = include_str!("../vectors/codes.txt")
        .lines()
        .filter_map(|line| line.strip_prefix("cauchy "));
    assert_eq!(lines.clone().count(), 6);
    for line in lines {
        let words: Vec<&str> = line.split(' ').collect();
        let [k, m, len] = [0, 1, 2].map(|i| words[i].parse().unwrap());
        let shards = round_trip!(QrErasure::cauchy(k, m), len);
        assert_eq!(Vec::from_iter(shards[k..].iter().map(hex::encode)), words[3..]);
    }
}

#[test]
fn vandermonde_shards_lie_on_a_polynomial() {
    for (k, m, len) in [
        (1, 255, 1),
        (255, 1, 3),
        (10, 4, 70),
        (32, 32, 130),
        (40, 41, 700),
        (128, 128, 2),
        (7, 100, 5),
    ] {
        let shards = round_trip!(QrErasure::vandermonde(k, m), len);
        let points: Vec<Qr> = (0..=255).map(Qr::new).collect();
        let values: Vec<Qr> = shards.iter().map(|shard| Qr::new(shard[len - 1])).collect();
        let (mut coefficients, mut expected) = (values[..k].to_vec(), values.clone());
        Qr::interpolate(&points[..k], &values[..k], &mut coefficients).unwrap();
        Qr::poly_eval(&coefficients, &points[..k + m], &mut expected).unwrap();
        assert_eq!(values, expected, "{k} + {m}");
    }
}

#[test]
fn symbols_of_two_bytes_are_little_endian() {
    for (k, m, len) in [(3, 2, 6), (300, 20, 134), (20, 300, 2)] {
        let shards = round_trip!(LeopardErasure::cauchy(k, m), len);
        let symbol = |i: usize| Leopard::from_le_bytes(*shards[i].last_chunk().unwrap()).unwrap();
        for i in k..k + m {
            let sum: Leopard = (0..k).map(|j| symbol(j) / Leopard::new((i ^ j) as u16)).sum();
            assert_eq!(symbol(i), sum);
        }
    }
}

#[test]
fn codes_of_seeded_shapes_recover() {
    let mut random = Random(2);
    for _ in 0..12 {
        let [k, m, len] = [70, 70, 80].map(|bound| 1 + random.below(bound));
        round_trip!(QrErasure::cauchy(k, m), len);
        round_trip!(LeopardErasure::leopard(k, m), 2 * len);
        round_trip!(LeopardErasure::vandermonde(m, k), 2);
    }
    round_trip!(LeopardErasure::leopard(20, 20), 0);
}

/// These counts of data leave whole fours of points empty, whose rows the FFT must clear.
#[test]
fn nothing_is_left_over_from_an_earlier_call() {
    let mut random = Random(6);
    for (k, m) in [(12, 32), (12, 100)] {
        let data = Vec::from_iter((0..k).map(|_| random.bytes(128)));
        let mut first = vec![vec![0; 128]; m];
        let mut second = first.clone();
        let mut code = QrErasure::leopard(k, m).unwrap();
        code.encode(&slices(&data), &mut slices_mut(&mut first)).unwrap();
        code.encode(&slices(&data), &mut slices_mut(&mut second)).unwrap();
        assert!(first == second, "{k} + {m}");
    }
}

#[test]
fn a_mistake_is_an_error_before_anything_is_written() {
    let mut code = QrErasure::vandermonde(2, 2).unwrap();
    let mut recover = |lengths: &[usize], missing: &[usize]| {
        let original: Vec<Vec<u8>> =
            lengths.iter().map(|&len| Random(len as u64).bytes(len)).collect();
        let mut shards = original.clone();
        let error =
            code.recover(&mut Vec::from_iter(shards.iter_mut().map(Vec::as_mut_slice)), missing);
        assert_eq!(shards, original);
        error.unwrap_err().to_string()
    };
    assert_eq!(recover(&[4; 3], &[0]), "the number of shards is 3, but must be 4");
    assert_eq!(recover(&[4, 4, 4, 5], &[0]), "the length of a shard is 5, but must be 4");
    assert_eq!(recover(&[0, 4, 4, 4], &[0]), "the length of a shard is 0, but must be 4");
    assert_eq!(
        recover(&[4; 4], &[0, 1, 2]),
        "the number of missing shards is 3, but must be from 0 to 2"
    );
    assert_eq!(
        recover(&[4; 4], &[0, 4]),
        "the index of a missing shard is 4, but must be from 0 to 3"
    );
    assert!(recover(&[4; 4], &[1, 1]).contains("at index 1 repeats"));
    assert!(code.encode(&[&[1], &[2]], &mut [&mut [0]]).is_err());
    for (k, m) in [(0, 1), (1, 0), (200, 57), (usize::MAX, 2), (2, usize::MAX)] {
        assert!(QrErasure::cauchy(k, m).is_err());
    }
    assert!(LeopardErasure::leopard(32_769, 16_385).is_err());
    assert!(QrErasure::leopard(193, 33).unwrap_err().to_string().contains("the parity padded"));
    let odd = LeopardErasure::leopard(1, 1).unwrap().encode(&[&[1]], &mut [&mut [0]]);
    assert!(odd.unwrap_err().to_string().contains("two bytes"));
}

struct Counting;

thread_local!(static ALLOCATED: Cell<usize> = const { Cell::new(0) });

// SAFETY: it passes each call on to the system's allocator.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        ALLOCATED.set(ALLOCATED.get() + layout.size());
        // SAFETY: the caller's promises are the same.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        // SAFETY: the caller's promises are the same.
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

#[test]
fn only_the_constructor_allocates() {
    let with_matrix = |k: usize, m: usize| {
        let entry = |i: usize| Leopard::ONE / Leopard::new(((i / k) ^ (m + i % k)) as u16);
        LeopardErasure::with_matrix(k, m, &Vec::from_iter((0..k * m).map(entry)))
    };
    let mut random = Random(3);
    for (k, m) in [(10, 4), (40, 40), (5, 70), (300, 9)] {
        for new in [LeopardErasure::vandermonde, LeopardErasure::leopard, with_matrix] {
            let before = ALLOCATED.get();
            let mut code = new(k, m).unwrap();
            assert!(ALLOCATED.get() > before);
            let mut bytes = vec![0; 2 * (k + m)];
            let mut shards = Vec::from_iter(bytes.chunks_mut(2));
            let ones = vec![&[1, 1][..]; k + m];
            let losses = [1, m / 2, m].map(|lost| random.distinct(lost, k + m));
            let before = ALLOCATED.get();
            code.update(k - 1, &[1, 2], &[3, 4], &mut shards[k..]).unwrap();
            code.encode(&ones[..k], &mut shards[k..]).unwrap();
            for missing in &losses {
                code.recover(&mut shards, missing).unwrap();
                code.recover_some(&mut shards, missing, &missing[..1]).unwrap();
                code.verify(&ones[..k], &ones[k..]).unwrap();
            }
            assert_eq!(ALLOCATED.get(), before, "{code:?}");
        }
    }
}
