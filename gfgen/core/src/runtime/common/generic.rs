//! Algorithms that need only a field's operations.

use ::core::ops::{Add, Mul};

//= pow: Mul limbs::bits prelude
/// Left-to-right square-and-multiply, with a sliding window once the exponent is long enough to
/// pay for its table. Its steps depend on the exponent alone.
#[inline]
pub fn pow<F: Copy + Mul<Output = F>>(
    base: F,
    exponent: &[u64],
    one: F,
    square: impl Fn(F) -> F,
) -> F {
    let bit = |i: usize| (exponent[i / 64] >> (i % 64) & 1) as usize;
    let mut left = super::limbs::bits(exponent);
    let width = if left > 64 {
        4
    } else if left > 24 {
        3
    } else {
        1
    };
    let mut odd_powers = [base; 8];
    if width > 1 {
        let step = square(base);
        for i in 1..1 << (width - 1) {
            odd_powers[i] = odd_powers[i - 1] * step;
        }
    }
    let mut power = None;
    while left > 0 {
        // A lone zero, or the longest window that starts and ends with a one.
        let mut len = if bit(left - 1) == 0 { 1 } else { left.min(width) };
        while len > 1 && bit(left - len) == 0 {
            len -= 1;
        }
        let mut window = 0;
        for _ in 0..len {
            left -= 1;
            window = window << 1 | bit(left);
            power = power.map(&square);
        }
        if window != 0 {
            let factor = odd_powers[window / 2];
            power = Some(power.map_or(factor, |power| power * factor));
        }
    }
    power.unwrap_or(one)
}

//= tonelli_shanks: Mul prelude
/// The Tonelli–Shanks square root, where q − 1 = 2^`twos`·t with t odd. `w` is a^((t − 1)/2), and
/// `unity` has order 2^`twos`.
pub fn tonelli_shanks<F: Copy + PartialEq + Mul<Output = F>>(
    a: F,
    w: F,
    mut unity: F,
    mut twos: u32,
    one: F,
) -> Option<F> {
    // Throughout, root² = a·error, and each round lowers the order of the error.
    let mut root = a * w;
    let mut error = root * w;
    while error != one {
        let (mut power, mut order) = (error, 0);
        while power != one {
            power = power * power;
            order += 1;
        }
        if order == twos {
            return None;
        }
        for _ in order + 1..twos {
            unity = unity * unity;
        }
        root = root * unity;
        unity = unity * unity;
        error = error * unity;
        twos = order;
    }
    Some(root)
}

//= fixed_tonelli_shanks: Mul prelude
/// [`tonelli_shanks`] with the same steps for every `a`, as in RFC 9380, appendix I.4. If `a` is no
/// square, the result means nothing. `unless_one(test, old, new)` is `old` if `test` is one, else `new`.
pub fn fixed_tonelli_shanks<F: Copy + Mul<Output = F>>(
    a: F,
    w: F,
    mut unity: F,
    twos: u32,
    unless_one: impl Fn(F, F, F) -> F,
) -> F {
    // Throughout, root² = a·error, and the order of the error divides 2^(bits − 1).
    let mut root = a * w;
    let mut error = root * w;
    for bits in (2..=twos).rev() {
        let test = (2..bits).fold(error, |power, _| power * power);
        root = unless_one(test, root, root * unity);
        unity = unity * unity;
        error = unless_one(test, error, error * unity);
    }
    root
}

//= batch_inv: Mul prelude share_inverse
/// Montgomery's batch inversion, applied to chunks and then within each. So arrays of `K` elements
/// serve `K`² values, at four products for each and one inversion for all. Zeros stay zero.
pub fn batch_inv<F: Copy + PartialEq + Mul<Output = F>, const K: usize>(
    values: &mut [F],
    [zero, one]: [F; 2],
    invert: impl Fn(F) -> F,
) {
    for block in values.chunks_mut(K * K) {
        let mut totals = [one; K];
        for (total, chunk) in totals.iter_mut().zip(block.chunks(K)) {
            *total = chunk.iter().filter(|a| **a != zero).fold(one, |product, &a| product * a);
        }
        let totals = &mut totals[..block.len().div_ceil(K)];
        let inverse = invert(totals.iter().fold(one, |product, &a| product * a));
        share_inverse::<F, K>(totals, inverse, [zero, one]);
        for (chunk, &inverse) in block.chunks_mut(K).zip(&*totals) {
            share_inverse::<F, K>(chunk, inverse, [zero, one]);
        }
    }
}

//= share_inverse: Mul prelude
/// Inverts up to `K` values, given the inverse of the product of those that are not zero.
fn share_inverse<F: Copy + PartialEq + Mul<Output = F>, const K: usize>(
    values: &mut [F],
    mut inverse: F,
    [zero, one]: [F; 2],
) {
    let (mut before, mut product) = ([one; K], one);
    for (before, &a) in before.iter_mut().zip(&*values).filter(|(_, a)| **a != zero) {
        (*before, product) = (product, product * a);
    }
    for (a, &before) in values.iter_mut().zip(&before).rev().filter(|(a, _)| **a != zero) {
        (*a, inverse) = (inverse * before, inverse * *a);
    }
}

//= horner: Add Mul prelude
/// Horner's rule on blocks of `K` coefficients, so that `dot` can put off its reductions and no
/// product waits for another.
#[inline]
pub fn horner<F: Copy + Add<Output = F> + Mul<Output = F>, const K: usize>(
    coefficients: &[F],
    x: F,
    [zero, one]: [F; 2],
    dot: impl Fn(&[F], &[F]) -> F,
) -> F {
    let (blocks, rest) = if coefficients.len() < 2 * K {
        (&[][..], coefficients)
    } else {
        coefficients.as_chunks::<K>()
    };
    let value = rest.iter().rfold(zero, |value, &c| value * x + c);
    if blocks.is_empty() {
        return value;
    }
    let mut powers = [x; K];
    powers[0] = one;
    for i in 2..K {
        powers[i] = powers[i / 2] * powers[i - i / 2];
    }
    let stride = powers[K - 1] * x;
    blocks.iter().rfold(value, |value, block| value * stride + dot(block, &powers))
}

//= same_length
/// Panics unless two slices have one length.
#[inline]
#[track_caller]
pub fn same_length(a: usize, b: usize) {
    ::core::assert!(a == b, "the slices must have the same length, but have {} and {}", a, b);
}
