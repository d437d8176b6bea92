//! How an operand or a result lies in memory.

use num_bigint::BigUint;

/// Some numbers in a row, each of which is little-endian.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Shape {
    pub count: usize,
    /// The bytes of each number: 1, 2, 4, or a multiple of 8.
    pub bytes: usize,
    /// Each number of an operand is at least this.
    pub least: BigUint,
    /// Each number is below this.
    pub bound: BigUint,
}

impl Shape {
    /// Numbers below `bound`, in the smallest of `u8` to `u128` that holds them, and else in 64-bit limbs.
    pub fn below(bound: &BigUint, count: usize) -> Self {
        let bytes = (bound - 1u8).bits().div_ceil(8) as usize;
        let bytes = if bytes <= 16 { bytes.next_power_of_two() } else { bytes.next_multiple_of(8) };
        Self { count, bytes, least: BigUint::ZERO, bound: bound.clone() }
    }

    /// The Rust type of one number.
    pub fn number_type(&self) -> String {
        if self.bytes <= 16 {
            format!("u{}", 8 * self.bytes)
        } else {
            format!("[u64; {}]", self.limbs())
        }
    }

    /// The words in each number.
    pub fn limbs(&self) -> usize {
        self.bytes.div_ceil(8)
    }

    pub fn word_width(&self) -> u32 {
        8 * self.bytes.min(8) as u32
    }

    pub fn words(&self) -> usize {
        self.count * self.limbs()
    }

    /// How many low bits of this word can be 1.
    pub fn significant_bits(&self, word: usize) -> u32 {
        let below = 64 * (word % self.limbs()) as u64;
        (&self.bound - 1u8).bits().saturating_sub(below).min(64) as u32
    }

    /// The words of some numbers.
    pub fn split(&self, numbers: &[BigUint]) -> Vec<u128> {
        let mut words = Vec::with_capacity(self.words());
        for number in numbers {
            let limbs = number.iter_u64_digits().chain(std::iter::repeat(0));
            words.extend(limbs.take(self.limbs()).map(u128::from));
        }
        words
    }

    /// The numbers of some words.
    pub fn join(&self, words: &[u128]) -> Vec<BigUint> {
        let number =
            |limbs: &[u128]| limbs.iter().rfold(BigUint::ZERO, |high, &limb| (high << 64) + limb);
        words.chunks(self.limbs()).map(number).collect()
    }
}
