//! Runs plain code as compiled for the widest vectors that the CPU has.

/// `work()`, in a function that may use AVX2 or AVX-512 if it is inlined there.
#[inline(always)]
pub fn run<R>(work: impl FnOnce() -> R) -> R {
    #[cfg(all(
        target_arch = "x86_64",
        target_feature = "sse2",
        not(miri),
        not(target_env = "sgx")
    ))]
    {
        #[target_feature(enable = "avx512bw")]
        fn avx512<R>(work: impl FnOnce() -> R) -> R {
            work()
        }
        #[target_feature(enable = "avx2")]
        fn avx2<R>(work: impl FnOnce() -> R) -> R {
            work()
        }
        let features = super::cpu::features();
        if features & super::cpu::AVX512 != 0 {
            // SAFETY: the CPU has the features that the function enables.
            return unsafe { avx512(work) };
        } else if features & super::cpu::AVX2 != 0 {
            // SAFETY: the CPU has the features that the function enables.
            return unsafe { avx2(work) };
        }
    }
    work()
}
