//! Inputs to try. They guide a proof or refute a claim, and never prove one.

use num_bigint::BigUint;

use crate::shape::Shape;

/// Steele, Lea and Flood's SplitMix64. It starts from a fixed seed, so that every run gives the same answers.
#[derive(Default)]
pub struct Random(u64);

impl Random {
    #[cfg(test)]
    pub fn from_seed(seed: u64) -> Self {
        Self(seed << 32)
    }

    pub fn word(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let word = (self.0 ^ self.0 >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let word = (word ^ word >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        word ^ word >> 31
    }

    pub fn below(&mut self, count: usize) -> usize {
        (self.word() % count as u64) as usize
    }

    /// Any number that an operand of this shape can have.
    pub fn number(&mut self, shape: &Shape) -> BigUint {
        let long = (0..=shape.limbs()).fold(BigUint::ZERO, |high, _| (high << 64) + self.word());
        long % (&shape.bound - &shape.least) + &shape.least
    }

    /// A number whose limbs are mostly near a power of two, or near those of the bound. Such numbers reach rare carries.
    pub fn edgy_number(&mut self, shape: &Shape) -> BigUint {
        let width = shape.word_width();
        let mut limbs = shape.split(&[&shape.bound - 1u8]);
        for (i, limb) in limbs.iter_mut().enumerate() {
            let bits = shape.significant_bits(i);
            let near = match self.below(8) {
                0..=2 => 0,
                3 | 4 => *limb,
                5 => 1 << (width / 2),
                6 => 1 << self.below(width as usize),
                _ => self.word().into(),
            };
            *limb = (near + [0, 0, 1, 1, 1, 2][self.below(6)]).wrapping_sub(1)
                & crate::term::ones(bits);
        }
        (&shape.join(&limbs)[0] % &shape.bound).max(shape.least.clone())
    }
}

/// A few inputs, each with the numbers of all operands: the extremes, mixtures of those, and random ones.
pub fn guides(operands: &[Shape]) -> Vec<Vec<BigUint>> {
    let mut random = Random::default();
    let mut guides = Vec::new();
    for i in 0..20 {
        let mut numbers = Vec::new();
        for shape in operands {
            for _ in 0..shape.count {
                numbers.push(match i {
                    0..=11 => random.number(shape),
                    12..=14 => random.edgy_number(shape),
                    15..=17 if random.below(2) == 0 => shape.least.clone(),
                    18 => shape.least.clone(),
                    _ => &shape.bound - 1u8,
                });
            }
        }
        guides.push(numbers);
    }
    guides
}
