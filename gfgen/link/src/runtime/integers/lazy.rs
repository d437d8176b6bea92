//! Sums and differences of integer products, which share one Montgomery reduction. They are kept in
//! two's complement, in `W` limbs: twice the `N` of the prime, or one more. A sum may wrap on its
//! way, as long as its final value is in range.

use super::modular::Wide;

/// Widens an integer product to `W` limbs.
#[inline(always)]
pub fn widen<const N: usize, const W: usize>((low, high): Wide<N>) -> [u64; W] {
    let mut wide = [0; W];
    wide[..N].copy_from_slice(&low);
    wide[N..2 * N].copy_from_slice(&high);
    // For a small core, the optimiser turns a borrow into a limb that it knows to be zero into a branch.
    if W > 2 * N && !super::limbs::IS_WIDE {
        wide[W - 1] = ::core::hint::black_box(0);
    }
    wide
}

/// What the reduction of a sum needs to know of its size.
pub struct Bounds<const W: usize> {
    /// A multiple of p that makes the sum positive. Its low `N` − 1 limbs are zero.
    pub offset: [u64; W],
    /// If the reduction can leave 2p or more, up to 2^12·p: the place of the top 24 bits of p, and
    /// 2^40 divided by one more than those bits.
    pub estimate: Option<(usize, u64)>,
}

/// `sum`/2^(64N) modulo p, as a number below 2p with its top bit apart. `divide` is Montgomery's
/// reduction of `N` limbs, and `take_off(a, q)` adds q·(2^(64N) − p) to `a`.
#[inline(always)]
pub fn total<const N: usize, const W: usize>(
    sum: &[u64; W],
    bounds: &Bounds<W>,
    divide: impl Fn([u64; N]) -> [u64; N],
    take_off: impl Fn([u64; N], u64) -> ([u64; N], u64),
) -> ([u64; N], u64) {
    let offset = ::core::hint::black_box(&bounds.offset);
    let mut sum = *sum;
    let mut carry = 0;
    for i in N - 1..W {
        (sum[i], carry) = super::limbs::add_limb(sum[i], offset[i], carry);
    }
    let low = super::limbs::shift_right(&sum, 0);
    let high = super::limbs::shift_right(&sum, 64 * N);
    let (rest, carry) = super::limbs::add(divide(low), &high);
    let top = carry + if W > 2 * N { sum[W - 1] } else { 0 };
    let Some((place, reciprocal)) = bounds.estimate else { return (rest, top) };
    // The estimate of the quotient is exact, or too small by one.
    let [leading] =
        super::limbs::shift_right(&[rest[N - 2], rest[N - 1], top], place - 64 * (N - 2));
    let quotient = (leading * reciprocal) >> 40;
    let (rest, excess) = take_off(rest, quotient);
    (rest, top + excess - quotient)
}

/// [`total`] without assembly, reduced in full. `factor` is −1/p modulo 2^64.
#[inline]
pub fn portable_total<const N: usize, const W: usize>(
    sum: &[u64; W],
    bounds: &Bounds<W>,
    p: &[u64; N],
    factor: u64,
) -> [u64; N] {
    let (minus_p, _) = super::limbs::sub([0; N], p);
    let take_off = |a, quotient| super::limbs::add_multiple(a, &minus_p, quotient);
    let (rest, top) = total(sum, bounds, |a| super::modular::divide(a, p, factor), take_off);
    super::modular::reduce_once(rest, top, p)
}
