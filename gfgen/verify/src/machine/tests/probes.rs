//! Functions that between them use each instruction that the machine models. This file also compiles by itself.

#![allow(clippy::undocumented_unsafe_blocks, reason = "the test runs only what the CPU has")]
#![allow(clippy::pointers_in_nomem_asm_block, reason = "the machine must notice that too")]

use core::arch::asm;
use core::arch::x86_64::*;
use core::mem::transmute;

type Words = [u64; 8];
type Probe = unsafe fn(&Words, &Words, &mut Words);

/// Defines the functions that are compared with the CPU, and `all`, which lists them.
macro_rules! probes {
    ($($name:ident($feature:tt) |$a:ident, $b:ident| $body:expr;)*) => {
        $(
            #[unsafe(no_mangle)]
            #[target_feature(enable = $feature)]
            #[allow(unused_unsafe)]
            fn $name(&$a: &Words, &$b: &Words, out: &mut Words) {
                *out = unsafe { $body };
            }
        )*

        /// Each with its name, and whether this CPU can run it.
        #[cfg(test)]
        pub fn all() -> Vec<(&'static str, Probe, bool)> {
            vec![$((stringify!($name), $name, is_x86_feature_detected!($feature))),*]
        }
    };
}

/// Runs an instruction on `{x}`, `{y}` and the memory at `{m}`, after an addition has set the flags. It gives both
/// registers, the flags of carry, overflow and zero, and that memory.
macro_rules! after {
    ($a:ident, $b:ident, $instruction:literal) => {{
        let mut out = [$a[0], $b[0], 0, 0, 0, $b[2], $b[3], 0];
        let mut memory = [out[5], out[6]];
        asm!(
            "add {first}, {second}",
            $instruction,
            "/* {x} {y} {m} */ mov {first}, 1; cmovc {carry}, {first}; cmovz {zero}, {first}; adox {overflow}, {overflow}",
            x = inout(reg) out[0], y = inout(reg) out[1],
            carry = inout(reg) out[2], overflow = inout(reg) out[3], zero = inout(reg) out[4],
            first = inout(reg) $a[1] => _, second = in(reg) $b[1], m = in(reg) &raw mut memory, inout("rdx") $a[2] => out[7],
        );
        [out[5], out[6]] = memory;
        out
    }};
}

macro_rules! on_vectors {
    ($kind:ident, $class:ident, $instruction:literal, $a:expr, $b:expr) => {{
        let out: $kind;
        asm!(concat!($instruction, " {}, {}, {}"), lateout($class) out, in($class) $a, in($class) $b, options(pure, nomem, nostack));
        out
    }};
}

fn wide(a: Words) -> __m512i {
    unsafe { transmute(a) }
}

fn halves(a: Words) -> [__m256i; 2] {
    unsafe { transmute(a) }
}

fn quarters(a: Words) -> [__m128i; 4] {
    unsafe { transmute(a) }
}

/// The bytes of 512 bits of vectors.
fn words<T: Copy>(vectors: T) -> Words {
    assert_eq!(size_of::<T>(), 64);
    unsafe { core::mem::transmute_copy(&vectors) }
}

static TABLE: [[u16; 3]; 5] =
    [[1, 2, 3], [5, 8, 13], [21, 34, 55], [89, 144, 233], [377, 610, 987]];

probes! {
    add("adx") |a, b| after!(a, b, "add {x}, {y}");
    add_constant("adx") |a, b| after!(a, b, "add {x}, -3");
    adc("adx") |a, b| after!(a, b, "adc {x}, {y}");
    adc_zero("adx") |a, b| after!(a, b, "adc {x}, 0");
    adc_memory("adx") |a, b| after!(a, b, "adc [{m} + 8], {y}");
    sub("adx") |a, b| after!(a, b, "sub {x}, {y}");
    sbb("adx") |a, b| after!(a, b, "sbb {x}, [{m}]");
    sbb_same("adx") |a, b| after!(a, b, "sbb {x}, {x}");
    cmp("adx") |a, b| after!(a, b, "cmp {x}, {y}");
    adcx("adx") |a, b| after!(a, b, "adcx {x}, {y}");
    adcx_same("adx") |a, b| after!(a, b, "adcx rdx, rdx");
    adox("adx") |a, b| after!(a, b, "adox {x}, [{m} + 8]");
    and("adx") |a, b| after!(a, b, "and {x}, {y}");
    test("adx") |a, b| after!(a, b, "test {x}, {y}");
    or("adx") |a, b| after!(a, b, "or {x}, {y}");
    xor("adx") |a, b| after!(a, b, "xor {x}, {y}");
    clear("adx") |a, b| after!(a, b, "xor {x:e}, {x:e}");
    mov("adx") |a, b| after!(a, b, "mov {x}, 0xffffffff00000001; mov [{m}], {y}; mov rdx, [{m} + 8]");
    mulx("adx") |a, b| after!(a, b, "mulx {x}, {y}, [{m} + 8]");
    mulx_same("adx") |a, b| after!(a, b, "mulx {x}, {x}, rdx");
    cmov_carry("adx") |a, b| after!(a, b, "cmovc {x}, {y}; cmovnc rdx, {y}");
    cmov_zero("adx") |a, b| after!(a, b, "cmovz {x}, {y}; cmovnz rdx, {y}");
    pclmulqdq("pclmulqdq") |a, b| {
        let [mut w, mut x, mut y, mut z] = quarters(a);
        asm!(
            "pclmulqdq {0}, {4}, 0; pclmulqdq {1}, {4}, 1; pclmulqdq {2}, {4}, 16; pclmulqdq {3}, {4}, 0x11",
            inout(xmm_reg) w, inout(xmm_reg) x, inout(xmm_reg) y, inout(xmm_reg) z, in(xmm_reg) quarters(b)[0],
        );
        words([w, x, y, z])
    };
    vpclmulqdq("avx2") |a, b| {
        let mut out = quarters(a);
        asm!("vpclmulqdq {}, {}, {}, 16", lateout(xmm_reg) out[0], in(xmm_reg) out[1], in(xmm_reg) quarters(b)[0]);
        words(out)
    };
    products256("avx2") |a, b| {
        let [x, y] = [halves(a)[0], halves(b)[0]];
        words([on_vectors!(__m256i, ymm_reg, "vpmuludq", x, y), on_vectors!(__m256i, ymm_reg, "vpmulhuw", x, y)])
    };
    vpmuludq512("avx512bw") |a, b| words(on_vectors!(__m512i, zmm_reg, "vpmuludq", wide(a), wide(b)));
    vpmulhuw512("avx512bw") |a, b| words(on_vectors!(__m512i, zmm_reg, "vpmulhuw", wide(a), wide(b)));
    sse2("sse2") |a, b| {
        let [x, y] = [quarters(a)[0], quarters(b)[0]];
        let picked = _mm_castps_si128(_mm_shuffle_ps::<0x9c>(_mm_castsi128_ps(x), _mm_castsi128_ps(y)));
        words([_mm_mul_epu32(x, y), _mm_srai_epi32::<31>(_mm_sub_epi32(x, y)), _mm_unpacklo_epi64(x, y), picked])
    };
    avx2_compare("avx2") |a, b| {
        let [x, y] = [halves(a)[0], halves(b)[0]];
        words([_mm256_cmpgt_epi64(x, y), _mm256_andnot_si256(_mm256_cmpeq_epi16(_mm256_max_epu16(x, y), x), y)])
    };
    avx2_blend("avx2") |a, b| {
        let [x, y] = [halves(a)[0], halves(b)[0]];
        let [u, v] = [_mm256_castsi256_pd(x), _mm256_castsi256_pd(y)];
        let sum = _mm256_blend_epi32::<0xaa>(_mm256_min_epu32(x, y), _mm256_mullo_epi32(x, _mm256_srli_epi64::<32>(y)));
        words([_mm256_castpd_si256(_mm256_blendv_pd(u, v, u)), sum])
    };
    avx512_masks("avx512bw") |a, b| {
        let [x, y] = [wide(a), wide(b)];
        words(_mm512_mask_blend_epi32(0xaaaa, _mm512_maskz_mov_epi16(_mm512_cmplt_epu16_mask(x, y), x), y))
    };
    sums("sse2") |a, b| {
        let (sum, carry) = a[0].overflowing_add(b[0]);
        let (rest, borrow) = a[1].overflowing_sub(b[1]);
        let (_, signed) = (a[2] as i64).overflowing_add(b[2] as i64);
        let (_, below) = (a[2] as i64).overflowing_sub(b[2] as i64);
        let flags = [carry, borrow, signed, below].map(u64::from);
        [sum, rest, flags[0], flags[1], flags[2], flags[3], a[3].saturating_add(b[3]), a[3].saturating_sub(b[3])]
    };
    products("sse2") |a, b| {
        let wide = u128::from(a[0]) * u128::from(b[0]);
        let (low, wraps) = a[1].overflowing_mul(b[1]);
        let (_, signed) = (a[2] as i32).overflowing_mul(b[2] as i32);
        [wide as u64, (wide >> 64) as u64, low, wraps.into(), signed.into(), a[3] / (b[3] | 1), a[3] % 1000, a[3] % 64]
    };
    comparisons("sse2") |a, b| {
        let [x, y] = [a[0], b[0]];
        let [s, t] = [x as i8, y as i8];
        let bits = [x <= y, x >= y, x > y, x != y, s < t, s <= t, s > t, s >= t, s < 0].map(u64::from);
        let order = (x.cmp(&y) as i8) as u64;
        [bits[0] + 2 * bits[1], bits[2] + 2 * bits[3], bits[4] + 2 * bits[5], bits[6] + 2 * bits[7], bits[8], order, x.min(y), x.max(y)]
    };
    moves("sse2") |a, b| {
        let shifted = [a[0] << 7, a[0] >> 7, (b[0] as i64 >> 7) as u64, b[1] as i16 as u64];
        let turned = [a[1].rotate_left(13) ^ b[1].rotate_right(64), a[2].swap_bytes(), a[3].reverse_bits()];
        let counts = 0x50u32.leading_zeros() * 100 + 0x50u8.trailing_zeros() * 10 + 0x50u64.count_ones();
        [shifted[0], shifted[1], shifted[2], shifted[3], turned[0], turned[1], turned[2], counts.into()]
    };
    tables("sse2") |a, b| {
        let row = TABLE[(a[0] % 5) as usize];
        let mut bytes = [a[1] as u8; 16];
        bytes[3..11].copy_from_slice(&b[1].to_be_bytes());
        let mixed = u128::from_le_bytes(bytes);
        [row[0].into(), row[2].into(), b[(a[2] & 7) as usize], mixed as u64, (mixed >> 64) as u64, 0, 0, 0]
    };
    branches("sse2") |a, b| {
        let mut out = b;
        let mut length = 8;
        while length > 0 && a[length - 1] == 0 {
            out[length - 1] = 5;
            length -= 1;
        }
        out[0] = match a[0] {
            0 => out[1],
            1 | 2 => a[1].checked_sub(b[1]).unwrap_or(9),
            _ if a[2] < b[2] || a[3] == b[3] => length as u64,
            _ => a[4],
        };
        out
    };
}

/// Defines functions that are only given to the machine.
macro_rules! never_run {
    ($($name:ident |$a:ident, $b:ident| $body:expr;)*) => {$(
        #[unsafe(no_mangle)]
        #[allow(unused_unsafe, unused_mut, unused_variables, unused_assignments)]
        fn $name(&(mut $a): &Words, &$b: &Words, out: &mut Words) {
            unsafe { $body };
            *out = $a;
        }
    )*};
}

static mut CALLS: u64 = 0;

never_run! {
    sometimes_panics |a, b| a[0] = if a[0] < 100 { b[a[0] as usize] } else { a[0] + b[0] };
    unknown_instruction |a, b| asm!("bsr {0}, {0}", inout(reg) a[0]);
    undefined_flag |a, b| asm!("adc {0}, {0}", inout(reg) a[0]);
    written_input |a, b| asm!("add {0}, {0}", in(reg) a[0]);
    late_output |a, b| asm!("mov {0}, 1; add {0}, {1}", lateout(reg) a[0], in(reg) b[0]);
    denied_memory |a, b| asm!("add {0}, [{1}]", inout(reg) a[0], in(reg) &b, options(nomem));
    denied_write |a, b| asm!("mov [{}], {}", in(reg) b.as_ptr(), inout(reg) a[0], options(pure, readonly));
    impure_write |a, b| asm!("mov [{}], {}", in(reg) b.as_ptr(), in(reg) a[0], options(readonly));
    denied_flags |a, b| asm!("add {0}, 1", inout(reg) a[0], options(preserves_flags));
    unbound_register |a, b| asm!("add {0}, rdx", inout(reg) a[0]);
    endless_loop |a, b| while a[0] > b[0] { a[0] -= 1 };
    counter |a, b| CALLS += 1;
    float |a, b| a[0] = (a[0] as f64 * 0.5) as u64;
}
