//! The byte kernels without vector instructions.

//= run: bytes::Kernel bytes::portable
/// Runs a kernel on integers.
#[inline]
pub fn run(kernel: impl super::bytes::Kernel) {
    super::bytes::portable(kernel);
}
