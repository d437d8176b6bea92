//! The Rust type for an unsigned integer of some size: `u8` to `u128`, or else `[u64; N]`.

use crate::algebra::{Field, Natural};

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Int {
    /// Of the type.
    pub bits: usize,
    /// Whether its literals are written in hex.
    pub hex: bool,
}

impl Int {
    pub fn with_bits(bits: usize, hex: bool) -> Self {
        let bits =
            if bits <= 128 { bits.next_power_of_two().max(8) } else { bits.next_multiple_of(64) };
        Self { bits, hex: hex || bits > 32 }
    }

    /// The smallest type that holds `max`.
    pub fn holding(max: &Natural, hex: bool) -> Self {
        Self::with_bits(max.bits() as usize, hex)
    }

    /// The type of a field's encodings.
    pub fn encoding(field: &Field) -> Self {
        Self::holding(&(field.order() - 1u8), field.is_binary())
    }

    pub fn is_primitive(self) -> bool {
        self.bits <= 128
    }

    pub fn limbs(self) -> usize {
        self.bits.div_ceil(64)
    }

    /// The smallest type that holds `count` digits of the field's characteristic.
    pub fn of_digits(field: &Field, count: usize) -> Self {
        Self::holding(&(field.characteristic().pow(count as u32) - 1u8), field.is_binary())
    }
}
