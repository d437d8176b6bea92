//! Chooses a back end for the byte kernels.

/// Runs a kernel on the best instructions that the CPU has.
#[inline]
#[allow(unreachable_code)]
pub fn run(kernel: impl super::bytes::Kernel) {
    #[cfg(all(
        target_arch = "x86_64",
        target_feature = "sse2",
        not(miri),
        not(target_env = "sgx")
    ))]
    return super::x86::run(kernel, !0);
    #[cfg(all(
        target_arch = "aarch64",
        target_feature = "neon",
        target_endian = "little",
        not(miri)
    ))]
    return super::aarch64::run(kernel);
    super::bytes::portable(kernel);
}
