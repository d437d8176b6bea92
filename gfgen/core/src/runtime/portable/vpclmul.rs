//! This target has no vectors of carry-less products, so callers use their plain loops.

//= dot: prelude
/// Declines the job.
#[inline]
pub fn dot(_: &[u8], _: &[u8]) -> Option<[u64; 4]> {
    None
}
