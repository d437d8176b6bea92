//! The use of MULX, ADCX and ADOX for a prime of several limbs.

use super::Int;
use crate::algebra::{Natural, integer};

#[derive(Clone)]
pub struct Native {
    /// The most limbs that one block of assembly adds to. With its other operands they take 12 of
    /// the 13 registers that `asm!` can count on.
    pub block: usize,
    pub reduction: NativeReduction,
    /// Whether a square takes a step of the reduction after each row. Its sum can reach 3p.
    pub interleaves_squares: bool,
    /// Whether both halves of a product fit in registers while they are folded.
    pub folds_in_registers: bool,
    /// Whether a number and its difference from p fit in registers together.
    pub selects_in_registers: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum NativeReduction {
    /// Montgomery's, a row after each row of the product. That needs a spare bit.
    Interleaved,
    /// Montgomery's, after the product.
    Separate,
    /// The same, where p + 1 ends in a zero limb and has no two nonzero limbs side by side, as for
    /// P-256. Then a row needs no factor, and has one chain of carries.
    Sparse,
    /// For p = 2^k − c: the high half times 2^(64N) modulo p, which is one limb.
    Fold { k: usize, c: u64 },
    /// The portable code.
    Portable,
}

impl Native {
    /// `fold` is k and c if products are reduced by folding, as p = 2^k − c.
    pub(super) fn new(p: &Natural, int: Int, fold: Option<(usize, u64)>) -> Self {
        let limbs = int.limbs();
        let spare = int.bits - p.bits() as usize;
        let next = integer::to_words(&(p + 1u8), limbs);
        let is_sparse = next[0] == 0 && next.windows(2).all(|pair| pair.contains(&0));
        let reduction = match fold {
            Some((k, c)) => {
                // The second fold adds at most this to a number below 2^k.
                let second = ((Natural::ONE << spare) + c + 1u8) * c;
                let fits = (Natural::from(c) << spare).bits() < 64 && second.bits() < 64;
                if fits { NativeReduction::Fold { k, c } } else { NativeReduction::Portable }
            }
            _ if is_sparse && next[limbs - 1] != 0 && limbs <= 8 => NativeReduction::Sparse,
            _ if spare > 0 => NativeReduction::Interleaved,
            _ => NativeReduction::Separate,
        };
        let interleaves_squares =
            reduction == NativeReduction::Interleaved && (p * 3u8).bits() <= int.bits as u64;
        Self {
            block: 7,
            reduction,
            interleaves_squares,
            folds_in_registers: limbs <= 4,
            selects_in_registers: limbs <= 6,
        }
    }
}
