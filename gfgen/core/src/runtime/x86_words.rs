//! Vectors of words on SSE2, AVX2 and AVX-512.

#![cfg(all(target_arch = "x86_64", target_feature = "sse2", not(miri), not(target_env = "sgx")))]

use super::cpu;
use super::words::{Job, WIDEST, WideWords, Words};
use ::core::arch::x86_64 as arch;

/// Methods that are one instruction on two vectors.
macro_rules! binary {
    ($($method:ident $instruction:ident),*) => {$(
        #[inline(always)]
        fn $method(self, a: Self::Vector, b: Self::Vector) -> Self::Vector {
            // SAFETY: `self` proves the instruction.
            unsafe { arch::$instruction(a, b) }
        }
    )*};
}

/// The items of `Words` that differ between instruction sets only in their names.
macro_rules! basics {
    ($vector:ident, $width:literal: $load:ident $store:ident $shuffle:ident $to_floats:ident $from_floats:ident) => {
        type Vector = arch::$vector;
        const WIDTH: usize = $width;

        #[inline(always)]
        fn load(self, bytes: &[u8]) -> Self::Vector {
            // SAFETY: `self` proves the instruction, which reads the checked slice unaligned.
            unsafe { arch::$load(bytes[..$width].as_ptr().cast()) }
        }

        #[inline(always)]
        fn store(self, bytes: &mut [u8], a: Self::Vector) {
            // SAFETY: `self` proves the instruction, which writes the checked slice unaligned.
            unsafe { arch::$store(bytes[..$width].as_mut_ptr().cast(), a) }
        }

        #[inline(always)]
        fn repeat(self, halves: [u32; 4]) -> Self::Vector {
            // SAFETY: both types are plain data, and `transmute` checks their sizes.
            unsafe {
                ::core::mem::transmute::<[[u32; 4]; $width / 16], Self::Vector>(
                    [halves; $width / 16],
                )
            }
        }

        #[inline(always)]
        fn pick<const PICK: i32>(self, a: Self::Vector, b: Self::Vector) -> Self::Vector {
            // SAFETY: `self` proves the instruction.
            unsafe {
                arch::$from_floats(arch::$shuffle::<PICK>(arch::$to_floats(a), arch::$to_floats(b)))
            }
        }
    };
}

/// It is part of the target, so it needs no detection, and can be inlined anywhere.
#[derive(Clone, Copy)]
pub struct Sse2;

impl Words for Sse2 {
    basics!(__m128i, 16: _mm_loadu_si128 _mm_storeu_si128 _mm_shuffle_ps _mm_castsi128_ps _mm_castps_si128);
    binary!(add _mm_add_epi64, mul _mm_mul_epu32, sub_halves _mm_sub_epi32);

    #[inline(always)]
    fn correct(self, a: Self::Vector, p: Self::Vector) -> Self::Vector {
        // SAFETY: the target has SSE2.
        unsafe { arch::_mm_add_epi32(a, arch::_mm_and_si128(arch::_mm_srai_epi32::<31>(a), p)) }
    }
}

/// Made only by `avx2`.
#[derive(Clone, Copy)]
struct Avx2;

impl Words for Avx2 {
    basics!(__m256i, 32: _mm256_loadu_si256 _mm256_storeu_si256 _mm256_shuffle_ps _mm256_castsi256_ps _mm256_castps_si256);
    binary!(add _mm256_add_epi64, mul _mm256_mul_epu32, sub_halves _mm256_sub_epi32);

    #[inline(always)]
    fn correct(self, a: Self::Vector, p: Self::Vector) -> Self::Vector {
        // SAFETY: `self` proves the instructions.
        unsafe { arch::_mm256_min_epu32(a, arch::_mm256_add_epi32(a, p)) }
    }
}

impl WideWords for Avx2 {
    binary!(sub _mm256_sub_epi64, and _mm256_and_si256, mul_halves _mm256_mullo_epi32, above _mm256_cmpgt_epi64);

    #[inline(always)]
    fn high(self, a: Self::Vector) -> Self::Vector {
        // SAFETY: `self` proves the instruction.
        unsafe { arch::_mm256_srli_epi64::<32>(a) }
    }

    #[inline(always)]
    fn blend(self, a: Self::Vector, b: Self::Vector) -> Self::Vector {
        // SAFETY: `self` proves the instruction.
        unsafe { arch::_mm256_blend_epi32::<0xaa>(a, b) }
    }
}

/// Made only by `avx512`.
#[derive(Clone, Copy)]
struct Avx512;

impl Words for Avx512 {
    basics!(__m512i, 64: _mm512_loadu_si512 _mm512_storeu_si512 _mm512_shuffle_ps _mm512_castsi512_ps _mm512_castps_si512);
    binary!(add _mm512_add_epi64, mul _mm512_mul_epu32, sub_halves _mm512_sub_epi32);

    #[inline(always)]
    fn correct(self, a: Self::Vector, p: Self::Vector) -> Self::Vector {
        // SAFETY: `self` proves the instructions.
        unsafe { arch::_mm512_min_epu32(a, arch::_mm512_add_epi32(a, p)) }
    }
}

impl WideWords for Avx512 {
    binary!(sub _mm512_sub_epi64, and _mm512_and_si512, mul_halves _mm512_mullo_epi32);

    #[inline(always)]
    fn high(self, a: Self::Vector) -> Self::Vector {
        // SAFETY: `self` proves the instruction.
        unsafe { arch::_mm512_srli_epi64::<32>(a) }
    }

    #[inline(always)]
    fn blend(self, a: Self::Vector, b: Self::Vector) -> Self::Vector {
        // SAFETY: `self` proves the instruction.
        unsafe { arch::_mm512_mask_blend_epi32(0xaaaa, a, b) }
    }

    #[inline(always)]
    fn above(self, a: Self::Vector, b: Self::Vector) -> Self::Vector {
        // SAFETY: `self` proves the instructions.
        unsafe { arch::_mm512_maskz_set1_epi64(arch::_mm512_cmpgt_epi64_mask(a, b), -1) }
    }
}

#[target_feature(enable = "avx2")]
fn avx2<J: Job>(job: J) -> J::Output {
    job.run(Avx2)
}

#[target_feature(enable = "avx512f")]
fn avx512<J: Job>(job: J) -> J::Output {
    job.run(Avx512)
}

/// Does a job that is long enough on the widest vectors, using only `allowed` features.
#[inline]
pub fn run<J: Job>(job: J, allowed: u32) -> Option<J::Output> {
    let features = if job.bytes() < WIDEST { 0 } else { cpu::features() & allowed };
    // SAFETY: each call comes after a check for the features that its function enables.
    unsafe {
        if features & cpu::AVX512 != 0 {
            Some(avx512(job))
        } else if features & cpu::AVX2 != 0 {
            Some(avx2(job))
        } else {
            None
        }
    }
}
