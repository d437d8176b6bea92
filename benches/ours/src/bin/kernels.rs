//! gfgen's side of each comparison on bytes. It is built with no `RUSTFLAGS`.

use harness::{Cases, bytes, instruction_sets, sizes};

const WHO: &str = "gfgen";

/// GF(2^8), kept to one instruction set.
macro_rules! back_end {
    ($cases:ident, $set:literal, $file:literal) => {
        if instruction_sets().contains(&$set) {
            #[allow(unused_imports, reason = "the error type is not used")]
            mod field {
                include!(concat!(env!("OUT_DIR"), "/", $file, ".rs"));
            }
            use field::{Gf256, PreparedGf256};
            let (name, (lengths, shapes)) = (concat!("GF(2^8) on ", $set), sizes($set));
            if $set == "AVX2" {
                let kernel = |c: &field::Wide, src: &[u8], dst: &mut [u8]| {
                    field::Wide::mul_add_bytes(*c, src, dst)
                };
                $cases.mul_add(
                    ("GF(2^16) on AVX2", WHO),
                    &[16 << 10],
                    |c| field::Wide::new(c as u16),
                    kernel,
                );
            }
            let work = format!("{name} matrix");
            let matrix = |data, parity| bytes(3, data * parity).into_iter().map(Gf256::new);
            $cases.mul_add(
                (name, WHO),
                lengths,
                |c| Gf256::new(c as u8).prepare(),
                PreparedGf256::mul_add_bytes,
            );
            $cases.mul_add(
                (name, "unprepared"),
                lengths,
                |c| Gf256::new(c as u8),
                |c, src, dst| Gf256::mul_add_bytes(*c, src, dst),
            );
            $cases.encode(
                (&work, WHO),
                shapes,
                move |data, parity| matrix(data, parity).map(Gf256::prepare).collect::<Vec<_>>(),
                |rows, data, parity| PreparedGf256::mul_matrix_bytes(rows, data, parity),
            );
            $cases.encode(
                (&work, "unprepared"),
                shapes,
                move |data, parity| matrix(data, parity).collect::<Vec<_>>(),
                |rows, data, parity| Gf256::mul_matrix_bytes(rows, data, parity),
            );
        }
    };
}

fn main() {
    let mut cases = Cases::default();
    back_end!(cases, "SSSE3", "ssse3");
    back_end!(cases, "AVX2", "avx2");
    back_end!(cases, "AVX-512", "avx512");
    back_end!(cases, "AVX2 with GFNI", "avx2_gfni");
    back_end!(cases, "AVX-512 with GFNI", "avx512_gfni");
    macro_rules! mul_add {
        ($name:literal, $modulus:literal) => {{
            gf_macros::gf_field!(name = F, p = 2, modulus = $modulus);
            cases.mul_add(
                ($name, WHO),
                &[16 << 10],
                |c| F::new(c as _),
                |c, src, dst| F::mul_add_bytes(*c, src, dst),
            );
        }};
    }
    mul_add!("GF(2^16)", 0x1100b);
    mul_add!("GF(2^32)", 0x1_0040_0007);
    mul_add!("GF((2^8)^2)", "0x11b; y^2+y+0x20");
    mul_add!("GF(((2^8)^2)^2)", "0x11b; y^2+y+0x20; z^2+z+0x2000");
    cases.serve();
}
