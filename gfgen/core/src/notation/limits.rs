//! The largest input that gfgen takes. Each limit is checked before anything large is allocated.

use crate::algebra::Natural;

pub const TEXT_BYTES: usize = 1 << 20;
pub const NESTING: usize = 64;

/// p is below 2 to this power.
pub const PRIME_BITS: u64 = 1024;

/// q is below 2 to this power.
pub const ORDER_BITS: u64 = 8192;

/// The largest field with tables that are indexed by an element.
pub const TABLE_ORDER: u32 = 1 << 16;

/// The largest field with a table of all products.
pub const CAYLEY_ORDER: u32 = 1 << 8;

/// The highest degree over GF(p).
pub fn degree(p: &Natural) -> usize {
    if *p == Natural::from(2u8) { 4096 } else { 256 }
}

/// Says that a degree is above [`degree`].
pub fn degree_message(p: &Natural) -> String {
    let kind = if p.bit(0) { "when p is odd" } else { "when p = 2" };
    format!("the degree is above the limit of {} {kind}; use a smaller one", degree(p))
}

/// Checks that GF(p^n) is within the limits.
pub fn check_field(p: &Natural, n: usize) -> Result<(), String> {
    if n > degree(p) {
        return Err(degree_message(p));
    }
    if p.pow(n as u32).bits() > ORDER_BITS {
        return Err(format!(
            "p^{n} is above the limit of 2^{ORDER_BITS} elements; use a smaller p or degree"
        ));
    }
    Ok(())
}
