//! gfgen's side of each comparison of codes. It is built with no `RUSTFLAGS`.

use harness::{CODE_SHAPES, Cases, LEOPARD_SHAPES, RECOVERY_SHAPES, Shards, instruction_sets};

const WHO: &str = "gfgen";

macro_rules! erasure {
    ($cases:ident, $set:literal, $name:literal, $code:ident::$layout:ident, $shapes:ident, $recovery:ident) => {
        let new = |data, parity| $code::$layout(data, parity).unwrap();
        let encode = |code: &mut $code, data: &[&[u8]], parity: &mut Shards| {
            code.encode(data, parity).unwrap()
        };
        $cases.encode((concat!($name, " on ", $set, " encode"), WHO), $shapes, new, encode);
        $cases.recover(
            (concat!($name, " on ", $set, " recover"), WHO),
            $recovery,
            new,
            encode,
            |code, shards, missing| code.recover(shards, missing).unwrap(),
        );
    };
}

/// The codes, kept to one instruction set.
macro_rules! back_end {
    ($cases:ident, $set:literal, $file:literal) => {
        if instruction_sets().contains(&$set) {
            mod fields {
                include!(concat!(env!("OUT_DIR"), "/codes_", $file, ".rs"));
            }
            use fields::{CcsdsReedSolomon, NarrowErasure, WideErasure};
            erasure!(
                $cases,
                $set,
                "Vandermonde",
                NarrowErasure::vandermonde,
                CODE_SHAPES,
                RECOVERY_SHAPES
            );
            erasure!($cases, $set, "Leopard", WideErasure::leopard, LEOPARD_SHAPES, LEOPARD_SHAPES);
            $cases.words(
                (concat!("CCSDS on ", $set), WHO),
                || CcsdsReedSolomon::<32>::with_step(32, 112, 11).unwrap(),
                |code, word| {
                    let (message, parity) = word.split_at_mut(223);
                    code.encode_bytes(message, parity);
                },
                |code, word| _ = code.correct_bytes(word, &[]).unwrap(),
            );
        }
    };
}

fn main() {
    let mut cases = Cases::default();
    back_end!(cases, "AVX2", "avx2");
    back_end!(cases, "AVX-512 with GFNI", "avx512_gfni");
    cases.serve();
}
