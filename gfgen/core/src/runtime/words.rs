//! Vectors of 64-bit words, each of which is also two 32-bit halves, and the choice of their width.

/// What every vector instruction set has. A value of the type is the proof that the CPU has it.
pub trait Words: Copy {
    type Vector: Copy;
    /// Bytes in a vector.
    const WIDTH: usize;

    /// The first `WIDTH` bytes.
    fn load(self, bytes: &[u8]) -> Self::Vector;
    fn store(self, bytes: &mut [u8], a: Self::Vector);
    /// These four halves in each 16 bytes.
    fn repeat(self, halves: [u32; 4]) -> Self::Vector;
    fn add(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// The whole product of the low halves.
    fn mul(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn sub_halves(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// Adds `p` to each half that is from −p to −1. The others are below p.
    fn correct(self, a: Self::Vector, p: Self::Vector) -> Self::Vector;
    /// In each 16 bytes, two halves of `a` and two of `b`, each picked by two bits of `PICK`.
    fn pick<const PICK: i32>(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;

    #[inline(always)]
    fn splat(self, word: u64) -> Self::Vector {
        let (low, high) = (word as u32, (word >> 32) as u32);
        self.repeat([low, high, low, high])
    }

    /// A factor for `mul` should come from here. If the optimiser sees that its high halves are
    /// zero, it forgets that inside a loop, and multiplies whole words.
    #[inline(always)]
    fn splat_halves(self, half: u32) -> Self::Vector {
        self.repeat([half; 4])
    }
}

/// What it takes AVX2 to do.
pub trait WideWords: Words {
    fn sub(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn and(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// Each word's high half, as a word.
    fn high(self, a: Self::Vector) -> Self::Vector;
    /// The low halves of `a` with the high halves of `b`.
    fn blend(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn mul_halves(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// All ones in each word where `a` is above `b`, with both taken as signed.
    fn above(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
}

/// Bytes in the widest vector.
pub const WIDEST: usize = 64;

/// Work on slices of at least [`WIDEST`] bytes.
pub trait Job {
    type Output;

    /// The bytes in each slice.
    fn bytes(&self) -> usize;
    fn run<W: WideWords>(self, w: W) -> Self::Output;
}

/// Does a job on the widest vectors that the CPU has, unless it has none or the job is too short.
#[inline]
#[allow(unreachable_code, unused_variables, clippy::needless_pass_by_value)]
pub fn run<J: Job>(job: J) -> Option<J::Output> {
    #[cfg(all(
        target_arch = "x86_64",
        target_feature = "sse2",
        not(miri),
        not(target_env = "sgx")
    ))]
    return super::x86_words::run(job, !0);
    None
}
