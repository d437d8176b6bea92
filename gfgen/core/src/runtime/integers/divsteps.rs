//! Inversion by Bernstein and Yang's division steps, a form of Euclid's algorithm that works from
//! the low end. Some sixty steps depend on one word of each operand, so they are done on those
//! words and gathered into a matrix. No branch or address depends on an operand.
//!
//! See their "Fast constant-time gcd computation and modular inversion" (2019).

//= binary: clmul::Unit clmul::combine limbs::shift_right prelude
/// x^(2n−2)/`a` modulo the polynomial `f` of degree `n`, or zero for zero. `M` words hold n + 1 bits.
#[inline]
pub fn binary<const M: usize>(
    unit: super::clmul::Unit,
    a: [u64; M],
    mut f: [u64; M],
    n: usize,
) -> [u64; M] {
    // Throughout, d·a = f·x^k and e·a = g·x^k in the field, after k steps.
    let (mut g, mut d, mut e) = (a, [0; M], super::limbs::shift_right(&[1], 0));
    let (mut minus_delta, mut left) = (-1i64, 2 * n as u32 - 1);
    let one = ::core::hint::black_box(1);
    while left > 0 {
        let steps = left.min(63);
        let (mut low_f, mut low_g, [mut u, mut v, mut q, mut r]) = (f[0], g[0], [1, 0, 0, 1]);
        for _ in 0..steps {
            // (δ, f, g) becomes (1 − δ, g, (g + f)/x) if g is odd and δ > 0,
            // and otherwise (1 + δ, f, (g + g(0)·f)/x).
            let odd = (low_g & one).wrapping_neg();
            let swap = odd & (minus_delta >> 63) as u64;
            (low_g, q, r) = (low_g ^ (low_f & odd), q ^ (u & odd), r ^ (v & odd));
            (low_f, u, v) = (low_f ^ (low_g & swap), u ^ (q & swap), v ^ (r & swap));
            (low_g, u, v) = (low_g >> 1, u << 1, v << 1);
            minus_delta = (minus_delta ^ swap as i64) - swap as i64 - 1;
        }
        (f, g) = (
            super::clmul::combine(unit, [u, v], &f, &g, steps),
            super::clmul::combine(unit, [q, r], &f, &g, steps),
        );
        (d, e) = (
            super::clmul::combine(unit, [u, v], &d, &e, 0),
            super::clmul::combine(unit, [q, r], &d, &e, 0),
        );
        left -= steps;
    }
    super::limbs::shift_right(&d, 1)
}

//= BATCH
/// Steps in a batch for integers, after which a row of the matrix sums to at most 2^62.
const BATCH: u32 = 62;

//= integer: BATCH limbs::bits limbs::is_zero limbs::shift_right mix mix_modulo
/// `scale`/`a` modulo the odd `p`, or zero for zero. `factor` is −1/p modulo 2^64, and `M` is `N` + 1,
/// for a sign. Unless `FIXED`, it stops as soon as it is done, which shows in its time.
pub const fn integer<const N: usize, const M: usize, const FIXED: bool>(
    a: [u64; N],
    scale: &[u64; N],
    p: &[u64; N],
    factor: u64,
) -> [u64; N] {
    let p: [u64; M] = super::limbs::shift_right(p, 0);
    // Throughout, d·a = f·scale and e·a = g·scale modulo p.
    let (mut f, mut g) = (p, super::limbs::shift_right::<M>(&a, 0));
    let (mut d, mut e) = ([0; M], super::limbs::shift_right::<M>(scale, 0));
    // The number of steps that always suffices, by Bernstein and Yang's theorem 11.2.
    let mut batches = ((49 * super::limbs::bits(&p) as u32 + 57) / 17).div_ceil(BATCH);
    let (mut minus_delta, one) = (-1i64, ::core::hint::black_box(1));
    while batches > 0 && (FIXED || !super::limbs::is_zero(&g)) {
        let (mut low_f, mut low_g, [mut u, mut v, mut q, mut r]) =
            (f[0] as i64, g[0] as i64, [1i64, 0, 0, 1]);
        let mut step = 0;
        while step < BATCH {
            // (δ, f, g) becomes (1 − δ, g, (g − f)/2) if g is odd and δ > 0,
            // and otherwise (1 + δ, f, (g + (g mod 2)·f)/2).
            let (odd, sign) = (-(low_g & one), minus_delta >> 63);
            low_g = low_g.wrapping_add((low_f ^ sign).wrapping_sub(sign) & odd);
            (q, r) = (q + (((u ^ sign) - sign) & odd), r + (((v ^ sign) - sign) & odd));
            let swap = odd & sign;
            (low_f, u, v) = (low_f.wrapping_add(low_g & swap), u + (q & swap), v + (r & swap));
            (low_g, u, v) = (low_g >> 1, u << 1, v << 1);
            (minus_delta, step) = ((minus_delta ^ swap) - swap - 1, step + 1);
        }
        (f, g) = (mix([u, v], &f, &g, 0, &p), mix([q, r], &f, &g, 0, &p));
        (d, e) = (mix_modulo([u, v], &d, &e, &p, factor), mix_modulo([q, r], &d, &e, &p, factor));
        batches -= 1;
    }
    // f is 1 or −1.
    let sign = (f[M - 1] as i64 >> 63) | 1;
    super::limbs::shift_right(&mix_modulo([sign << BATCH, 0], &d, &d, &p, factor), 0)
}

//= mix: BATCH add_signed_multiple limbs::IS_WIDE limbs::add_multiple limbs::shift_right
/// `(s·a + t·b + m·p)/2^62`, in two's complement.
#[inline(always)]
const fn mix<const M: usize>(
    [s, t]: [i64; 2],
    a: &[u64; M],
    b: &[u64; M],
    m: u64,
    p: &[u64; M],
) -> [u64; M] {
    let mut c = [0; M];
    if super::limbs::IS_WIDE {
        let (mut sum, mut i) = (0i128, 0);
        while i < M {
            sum = (sum >> 64)
                + s as i128 * a[i] as i128
                + t as i128 * b[i] as i128
                + m as i128 * p[i] as i128;
            c[i] = sum as u64;
            i += 1;
        }
    } else {
        c = add_signed_multiple(
            add_signed_multiple(super::limbs::add_multiple(c, p, m).0, a, s),
            b,
            t,
        );
    }
    let mut shifted: [u64; M] = super::limbs::shift_right(&c, BATCH as usize);
    shifted[M - 1] = (c[M - 1] as i64 >> BATCH) as u64;
    shifted
}

//= add_signed_multiple: limbs::add_multiple limbs::sub
/// `sum + a·s`, in two's complement. As an unsigned number, a negative `s` is too large by 2^64.
#[inline]
const fn add_signed_multiple<const M: usize>(sum: [u64; M], a: &[u64; M], s: i64) -> [u64; M] {
    let (sign, mut excess, mut i) = (::core::hint::black_box((s >> 63) as u64), [0; M], 1);
    while i < M {
        excess[i] = a[i - 1] & sign;
        i += 1;
    }
    super::limbs::sub(super::limbs::add_multiple(sum, a, s as u64).0, &excess).0
}

//= mix_modulo: BATCH mix modular::correct modular::reduce_once
/// `(s·a + t·b)/2^62` modulo p, from 0 to p − 1 as `a` and `b` are.
#[inline(always)]
const fn mix_modulo<const M: usize>(
    [s, t]: [i64; 2],
    a: &[u64; M],
    b: &[u64; M],
    p: &[u64; M],
    factor: u64,
) -> [u64; M] {
    let low = a[0].wrapping_mul(s as u64).wrapping_add(b[0].wrapping_mul(t as u64));
    let c = mix([s, t], a, b, low.wrapping_mul(factor) & (!0 >> (64 - BATCH)), p);
    super::modular::reduce_once(super::modular::correct(c, p, c[M - 1] >> 63), 0, p)
}
