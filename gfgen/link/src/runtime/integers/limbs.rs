//! Unsigned integers as arrays of 64-bit limbs, low limb first.

/// Whether the target has 64-bit registers. If not, the compiler builds carries and 128-bit numbers
/// from comparisons, on which it may branch, so they are computed from bits and halves here.
pub const IS_WIDE: bool = ::core::cfg!(target_pointer_width = "64");

/// Bit 63 of `a`. Its origin is hidden from the optimiser, which would turn a carry back into a
/// comparison.
#[inline(always)]
const fn top_bit(a: u64) -> u64 {
    (::core::hint::black_box((a >> 32) as u32) >> 31) as u64
}

/// `a + b + carry`, and the carry out. A carry is 0 or 1.
#[inline(always)]
pub const fn add_limb(a: u64, b: u64, carry: u64) -> (u64, u64) {
    let (sum, first) = a.overflowing_add(b);
    let (sum, second) = sum.overflowing_add(carry);
    (sum, if IS_WIDE { (first | second) as u64 } else { top_bit((a & b) | ((a | b) & !sum)) })
}

/// `a − b − borrow`, and the borrow out. A borrow is 0 or 1.
#[inline(always)]
const fn sub_limb(a: u64, b: u64, borrow: u64) -> (u64, u64) {
    let (rest, first) = a.overflowing_sub(b);
    let (rest, second) = rest.overflowing_sub(borrow);
    (rest, if IS_WIDE { (first | second) as u64 } else { top_bit((!a & b) | ((!a | b) & rest)) })
}

/// `a + b`, and the carry.
#[inline]
pub const fn add<const N: usize>(mut a: [u64; N], b: &[u64; N]) -> ([u64; N], u64) {
    let mut carry = 0;
    let mut i = 0;
    while i < N {
        (a[i], carry) = add_limb(a[i], b[i], carry);
        i += 1;
    }
    (a, carry)
}

/// `a − b`, and the borrow.
#[inline]
pub const fn sub<const N: usize>(mut a: [u64; N], b: &[u64; N]) -> ([u64; N], u64) {
    let mut borrow = 0;
    let mut i = 0;
    while i < N {
        (a[i], borrow) = sub_limb(a[i], b[i], borrow);
        i += 1;
    }
    (a, borrow)
}

/// Whether `a < b`.
#[inline]
pub const fn less<const N: usize>(a: [u64; N], b: &[u64; N]) -> bool {
    sub(a, b).1 == 1
}

/// Whether `a` is zero, without stopping early.
#[inline]
pub const fn is_zero(a: &[u64]) -> bool {
    let mut any = 0;
    let mut i = 0;
    while i < a.len() {
        any |= a[i];
        i += 1;
    }
    any == 0
}

/// The length of `a` in bits.
#[inline]
pub const fn bits(a: &[u64]) -> usize {
    let mut len = a.len();
    while len > 0 {
        if a[len - 1] != 0 {
            return 64 * len - a[len - 1].leading_zeros() as usize;
        }
        len -= 1;
    }
    0
}

/// The low `N` limbs of `a >> shift`.
#[inline]
pub const fn shift_right<const N: usize>(a: &[u64], shift: usize) -> [u64; N] {
    let at = shift / 64;
    let shift = shift % 64;
    let mut out = [0; N];
    let mut i = 0;
    while i < N && at + i < a.len() {
        let next = if at + i + 1 < a.len() { a[at + i + 1] } else { 0 };
        out[i] = a[at + i] >> shift | next << 1 << (63 - shift);
        i += 1;
    }
    out
}

/// The low `n` bits of `a` in reverse order. `n` reaches into the top limb.
#[inline]
pub const fn reflect<const N: usize>(a: [u64; N], n: usize) -> [u64; N] {
    let mut reversed = [0; N];
    let mut i = 0;
    while i < N {
        reversed[i] = a[N - 1 - i].reverse_bits();
        i += 1;
    }
    shift_right(&reversed, 64 * N - n)
}

/// `a·b + c + carry`, as its low and high limb.
#[inline]
pub const fn mul_limb(a: u64, b: u64, c: u64, carry: u64) -> (u64, u64) {
    const LOW: u64 = 0xffff_ffff;
    if IS_WIDE {
        let wide = a as u128 * b as u128 + c as u128 + carry as u128;
        return (wide as u64, (wide >> 64) as u64);
    }
    // A product of two halves leaves room for two more halves. If the optimiser knew an operand,
    // a sum could become a plain carry, which it may branch on.
    let a = ::core::hint::black_box(a);
    let b = ::core::hint::black_box(b);
    let first = (a & LOW) * (b & LOW) + (c & LOW) + (carry & LOW);
    let second = (a >> 32) * (b & LOW) + (c >> 32) + (first >> 32);
    let third = (a & LOW) * (b >> 32) + (carry >> 32) + (second & LOW);
    (third << 32 | first & LOW, (a >> 32) * (b >> 32) + (second >> 32) + (third >> 32))
}

/// `a·b + c`. On an AVR, a few dozen copies of it would make a function too long.
#[cfg_attr(target_arch = "avr", inline(never))]
#[cfg_attr(not(target_arch = "avr"), inline)]
pub const fn mul_add(a: u64, b: u64, c: u64) -> u128 {
    let (low, high) = mul_limb(a, b, c, 0);
    join([low, high])
}

/// `sum + a·b`, and the limb that does not fit.
#[inline]
pub const fn add_multiple<const N: usize>(
    mut sum: [u64; N],
    a: &[u64; N],
    b: u64,
) -> ([u64; N], u64) {
    let mut carry = 0;
    let mut i = 0;
    while i < N {
        (sum[i], carry) = mul_limb(a[i], b, sum[i], carry);
        i += 1;
    }
    (sum, carry)
}

/// `a·radix + digit`, which must fit.
#[inline]
pub const fn push_digit<const N: usize>(a: [u64; N], radix: &[u64], digit: &[u64]) -> [u64; N] {
    let mut sum = shift_right::<N>(digit, 0);
    let mut j = 0;
    while j < radix.len() {
        let mut carry = 0;
        let mut i = 0;
        while i + j < N {
            (sum[i + j], carry) = mul_limb(a[i], radix[j], sum[i + j], carry);
            i += 1;
        }
        j += 1;
    }
    sum
}

/// The quotient and remainder of a division by one limb.
#[inline]
pub const fn div_rem_limb<const N: usize>(mut a: [u64; N], divisor: u64) -> ([u64; N], u64) {
    let mut rest = 0;
    let mut i = bits(&a).div_ceil(64);
    while i > 0 {
        i -= 1;
        let wide = (rest as u128) << 64 | a[i] as u128;
        (a[i], rest) = ((wide / divisor as u128) as u64, (wide % divisor as u128) as u64);
    }
    (a, rest)
}

/// The quotient and remainder of a long division by two limbs or more, the top one nonzero. Its time
/// shows the operands.
pub const fn div_rem<const N: usize, const D: usize>(
    a: [u64; N],
    divisor: &[u64; D],
) -> ([u64; N], [u64; D]) {
    let shift = bits(divisor) - 64 * (D - 1);
    let (minus, _) = sub([0; D], divisor);
    let [leading] = shift_right(&[divisor[D - 2], divisor[D - 1]], shift);
    let mut quotient = [0; N];
    let mut rest = [0; D];
    let mut i = bits(&a).div_ceil(64);
    while i > 0 {
        i -= 1;
        let mut top = a[i];
        let mut j = 0;
        while j < D {
            (rest[j], top, j) = (top, rest[j], j + 1);
        }
        // The leading bits give a limb of the quotient that is too small by at most three.
        let estimate =
            join(shift_right(&[rest[D - 2], rest[D - 1], top], shift)) / (leading as u128 + 1);
        let mut step = estimate as u64;
        while top > 0 || !less(rest, divisor) {
            let carry;
            (rest, carry) = add_multiple(rest, &minus, step);
            (top, quotient[i], step) = (top - (step - carry), quotient[i] + step, 1);
        }
    }
    (quotient, rest)
}

/// The number with these bytes, low first.
#[inline]
pub const fn from_bytes<const N: usize>(bytes: &[u8]) -> [u64; N] {
    let mut a = [0; N];
    let mut i = 0;
    while i < bytes.len() {
        a[i / 8] |= (bytes[i] as u64) << (i % 8 * 8);
        i += 1;
    }
    a
}

/// The low `B` bytes, low first.
#[inline]
pub const fn to_bytes<const B: usize>(a: &[u64]) -> [u8; B] {
    let mut bytes = [0; B];
    let mut i = 0;
    while i < B {
        bytes[i] = (a[i / 8] >> (i % 8 * 8)) as u8;
        i += 1;
    }
    bytes
}

/// The bytes in reverse order.
#[inline]
pub const fn reversed<const B: usize>(bytes: [u8; B]) -> [u8; B] {
    let mut out = [0; B];
    let mut i = 0;
    while i < B {
        out[i] = bytes[B - 1 - i];
        i += 1;
    }
    out
}

/// The limbs of a `u128`.
#[inline]
pub const fn split(a: u128) -> [u64; 2] {
    [a as u64, (a >> 64) as u64]
}

/// The `u128` with these limbs.
#[inline]
pub const fn join(a: [u64; 2]) -> u128 {
    (a[1] as u128) << 64 | a[0] as u128
}
