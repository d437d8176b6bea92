//! The codes and transforms stay inside the slices that they are given and the blocks that they allocate.
//! Each vector here touches a page that faults. On x86-64 they run on each back end that the CPU has.

#![cfg(target_os = "linux")]

#[path = "guard_pages/allocator.rs"]
mod allocator;

use gfgen_tests::random::Random;
use gfgen_tests::round_trip;

use self::allocator::at_both_ends;

include!(concat!(env!("OUT_DIR"), "/guard_pages.rs"));

/// Runs a check on each back end of the field in that module. No two tests share a field.
macro_rules! guarded {
    ($module:ident, $check:expr) => {
        #[cfg(target_arch = "x86_64")]
        {
            use $module::cpu::{AVX2, AVX512, GFNI, detect};
            let mut tried = Vec::new();
            let widths = [0, AVX512, AVX2 | AVX512, !0];
            for hidden in widths.into_iter().chain(widths.map(|wider| wider | GFNI)) {
                let features = detect(hidden);
                if !tried.contains(&features) {
                    tried.push(features);
                    at_both_ends($check);
                }
            }
        }
        #[cfg(not(target_arch = "x86_64"))]
        at_both_ends($check);
    };
}

/// Lengths below, at and past the width of each vector.
const LENGTHS: [usize; 12] = [1, 7, 15, 16, 17, 31, 32, 33, 63, 64, 65, 131];

/// Bytes in a shard that the FFT takes in several strips, with a short last one.
const LONG_SHARD: usize = 2182;

/// Builds the parity shard by shard, then follows a change.
macro_rules! in_parts {
    ($code:expr, $len:expr) => {{
        let mut code = $code.unwrap();
        let mut random = Random(2);
        let mut data = Vec::from_iter((0..code.data_shards()).map(|_| random.bytes($len)));
        let mut parity = vec![vec![0; $len]; code.parity_shards()];
        let mut outputs = Vec::from_iter(parity.iter_mut().map(Vec::as_mut_slice));
        for (i, shard) in data.iter().enumerate() {
            code.add_shard(i, shard, &mut outputs).unwrap();
        }
        let new = random.bytes($len);
        code.update(1, &data[1], &new, &mut outputs).unwrap();
        data[1] = new;
        let data = Vec::from_iter(data.iter().map(Vec::as_slice));
        assert_eq!(code.verify(&data, &Vec::from_iter(parity.iter().map(Vec::as_slice))), Ok(true));
    }};
}

/// The small shape runs on the matrix kernel, and the large one on the FFT.
#[test]
fn erasure_codes_of_bytes() {
    guarded!(gfgen_narrow, || {
        for len in LENGTHS {
            round_trip!(NarrowErasure::vandermonde(5, 3), len);
            in_parts!(NarrowErasure::cauchy(3, 2), len);
        }
        for len in [1, 33, 128, LONG_SHARD] {
            round_trip!(NarrowErasure::cauchy(32, 32), len);
        }
    });
}

#[test]
fn erasure_codes_of_wide_symbols() {
    guarded!(gfgen_wide, || {
        for symbols in LENGTHS {
            round_trip!(WideErasure::vandermonde(5, 3), 2 * symbols);
            round_trip!(WideErasure::leopard(3, 2), 2 * symbols);
            in_parts!(WideErasure::leopard(3, 2), 2 * symbols);
        }
        for len in [2, 66, 128, LONG_SHARD] {
            round_trip!(WideErasure::cauchy(32, 32), len);
            round_trip!(WideErasure::leopard(32, 32), len);
        }
    });
}

/// Encodes messages of each length, and corrects an error at each end of the word.
macro_rules! correct_words {
    ($field:ident, $code:ident, $bound:literal) => {
        for parity_len in [4, 17, 33] {
            let code = Box::new($code::<33>::new(parity_len, 1).unwrap());
            for len in LENGTHS {
                let mut random = Random(3);
                let message =
                    Vec::from_iter((0..len).map(|_| $field::new(random.below($bound) as _)));
                let mut parity = vec![$field::ZERO; parity_len];
                code.encode(&message, &mut parity);
                let sent = [message, parity].concat();
                let mut word = sent.clone();
                word[0] += $field::ONE;
                word[len + parity_len - 1] += $field::ONE;
                assert_eq!(code.correct(&mut word, &[]), Ok(2));
                assert_eq!(word, sent);
            }
        }
    };
}

#[test]
fn reed_solomon_codes() {
    guarded!(gfgen_bits8, || correct_words!(Bits8, Bits8ReedSolomon, 256));
    guarded!(gfgen_bits10, || correct_words!(Bits10, Bits10ReedSolomon, 1024));
}

#[test]
fn bch_codes() {
    guarded!(gfgen_bits13, || {
        for errors in [2, 8, 24] {
            let code = Box::new(Bits13Bch::<24>::new(errors).unwrap());
            for len in LENGTHS.into_iter().chain([512]) {
                let sent = Random(4).bytes(len);
                let mut parity = vec![0; code.parity_len()];
                code.encode_bytes(&sent, &mut parity).unwrap();
                let mut data = sent.clone();
                data[len - 1] ^= 1;
                parity[0] ^= 0x80;
                assert_eq!(code.correct_bytes(&mut data, &mut parity), Ok(2));
                assert_eq!(data, sent);
            }
        }
    });
}

/// Multiplies by one through each kind of transform, and takes matrices there and back.
macro_rules! transform {
    ($field:ident, $ntt:ident) => {
        let noise = |len| Vec::from_iter((0..len).map(|i| $field::new((i * i % 3329) as _)));
        for n in (0..=8).map(|bits| 1 << bits) {
            for ntt in [$ntt::cyclic(n).unwrap(), $ntt::negacyclic(n).unwrap()] {
                let mut one = vec![$field::ZERO; n];
                one[0] = $field::ONE;
                let mut values = noise(n);
                let mut product = vec![$field::ZERO; n];
                ntt.forward(&mut one);
                ntt.forward(&mut values);
                ntt.mul(&one, &values, &mut product);
                ntt.mul_add(&one, &values, &mut product);
                ntt.inverse(&mut product);
                assert!(product.into_iter().eq(noise(n).into_iter().map(|a| a + a)));
            }
        }
        let short = [2, 8, 32].into_iter().flat_map(|n| [2, 3, 17, 33].map(|width| (n, width)));
        // These two are past the size from which a transform works block by block.
        let long = [(256, 64), (256, 65)];
        for (n, width) in short.chain(long) {
            let ntt = $ntt::cyclic(n).unwrap();
            let mut matrix = noise(n * width);
            ntt.forward_columns(&mut matrix, width);
            assert_ne!(matrix, noise(n * width));
            ntt.inverse_columns(&mut matrix, width);
            assert_eq!(matrix, noise(n * width));
        }
    };
}

#[test]
fn transforms_on_lanes_of_each_width() {
    guarded!(gfgen_lanes16, || {
        transform!(Lanes16, Lanes16Ntt);
    });
    guarded!(gfgen_lanes32, || {
        transform!(Lanes32, Lanes32Ntt);
    });
    guarded!(gfgen_lanes64, || {
        transform!(Lanes64, Lanes64Ntt);
    });
}
