//! This target has no kernels on words, so callers use their plain loops.

//= run: prelude words::Job
/// Declines the job.
#[inline]
pub fn run<J: super::words::Job>(_: J) -> Option<J::Output> {
    None
}

//= image: packed::Quartic prelude
/// Declines the product.
#[inline(always)]
pub fn image(_: &super::packed::Quartic, _: [u32; 4]) -> Option<[u32; 4]> {
    None
}
