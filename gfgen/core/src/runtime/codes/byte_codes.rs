//! Reed–Solomon codes over GF(2^8) on vectors. Each long step is a sum of multiples of fixed rows.

use super::bytes::{Backend, Kernel, Table};
use super::reed_solomon::{Cyclic, Engine, Generator};

//= Byte: Cyclic Table prelude
/// GF(2^8).
pub trait Byte: Cyclic + From<u8> + Into<u8> {
    /// Multiplication by each element.
    fn multiples() -> &'static [Table; 256];
}

//= multiples: Table bytes::tables
/// Multiplication by each element, from the images of the bits under multiplication by each bit.
pub const fn multiples(by_bit: [u64; 8]) -> [Table; 256] {
    let (mut all, mut c) = ([super::bytes::tables(&[[0]])[0][0]; 256], 1_usize);
    while c < 256 {
        let images = all[c & (c - 1)].images ^ by_bit[c.trailing_zeros() as usize];
        all[c] = super::bytes::tables(&[[images]])[0][0];
        c += 1;
    }
    all
}

//= Sum: +fetch Backend Kernel Table prelude
/// Sets `out` to the sum of each factor times its row. Its length is a multiple of 32.
struct Sum<'a, I> {
    factors: I,
    /// Row i starts at `i * stride`, and is as long as `out`.
    rows: &'a [u8],
    stride: usize,
    out: &'a mut [u8],
}

impl<I: Iterator<Item = &'static Table> + Clone> Kernel for Sum<'_, I> {
    #[inline(always)]
    fn elements(&self) -> usize {
        if self.out.len().is_multiple_of(64) { 64 } else { 32 }
    }

    #[inline(always)]
    fn run<B: Backend>(self, b: B) {
        for (i, out) in self.out.chunks_exact_mut(B::WIDTH).enumerate() {
            let (mut sum, mut at) = (b.zero(), i * B::WIDTH);
            for table in self.factors.clone() {
                let row = b.load(&self.rows[at..at + B::WIDTH]);
                sum = b.xor(sum, b.apply(&b.fetch(table), row));
                at += self.stride;
            }
            b.store(out, sum);
        }
    }
}

//= Rows: Byte Engine Generator Sum prelude simd::run
/// The rows for one code.
#[derive(Clone)]
pub struct Rows<const MAX: usize> {
    /// Row i is the parity of a one with i zeros after it. A vector may read on into later rows.
    parities: [[u8; MAX]; 255 + 32],
    /// Entry t of row j is β^((j + 1)·t).
    powers: [[u8; 256]; MAX],
}

impl<const MAX: usize> Rows<MAX> {
    /// At least the first `len` entries of the sum of each factor times its row.
    #[inline(always)]
    fn sum<F: Byte>(
        factors: impl Iterator<Item = F> + Clone,
        rows: &[u8],
        stride: usize,
        len: usize,
    ) -> [u8; 256] {
        let (mut sum, multiples) = ([0; 256], F::multiples());
        let factors = factors.map(|c| &multiples[usize::from(Into::<u8>::into(c))]);
        super::simd::run(Sum { factors, rows, stride, out: &mut sum[..len.next_multiple_of(32)] });
        sum
    }
}

impl<F: Byte, const MAX: usize> Engine<F, MAX> for Rows<MAX> {
    fn new(g: &Generator<F, MAX>) -> Self {
        let mut rows = Self { parities: [[0; MAX]; 255 + 32], powers: [[0; 256]; MAX] };
        let (mut parity, n) = (g.tail, g.parity);
        for row in &mut rows.parities[..255 - n] {
            *row = parity.map(Into::into);
            let feedback = ::core::mem::replace(&mut parity[0], F::ZERO);
            parity[..n].rotate_left(1);
            F::add_multiple(feedback, &g.tail[..n], &mut parity[..n]);
        }
        let first: [u8; 255] = ::core::array::from_fn(|t| g.beta.power(t as u64).into());
        for (j, row) in rows.powers[..n].iter_mut().enumerate() {
            *row = ::core::array::from_fn(|t| first[(j + 1) * t % 255]);
        }
        rows
    }

    #[inline]
    fn parity<S: Copy + Into<F>>(&self, g: &Generator<F, MAX>, message: &[S]) -> [F; MAX] {
        let symbols = message.iter().rev().map(|&symbol| symbol.into());
        let sum = Self::sum::<F>(symbols, self.parities.as_flattened(), MAX, g.parity);
        ::core::array::from_fn(|i| F::from(sum[i % 256]))
    }

    fn syndromes(&self, g: &Generator<F, MAX>, remainder: &[F]) -> [F; MAX] {
        let (mut terms, root) = ([F::ZERO; MAX], g.beta.power(g.first));
        for (j, (term, &c)) in terms.iter_mut().zip(remainder.iter().rev()).enumerate() {
            *term = c * root.power(j as u64);
        }
        let sum = Self::sum(
            terms[1..g.parity].iter().copied(),
            self.powers.as_flattened(),
            256,
            g.parity,
        );
        ::core::array::from_fn(|i| F::from(sum[i % 256]) + terms[0])
    }

    fn search(
        &self,
        _: &Generator<F, MAX>,
        locator: &[F],
        len: usize,
        mut found: impl FnMut(usize),
    ) {
        // β^−i is in column 255 − i, and the constant term is one.
        let width = len.next_multiple_of(32);
        let rows = &self.powers.as_flattened()[256 - width..];
        let sum = Self::sum(locator[1..].iter().copied(), rows, 256, len);
        for (power, &value) in sum[width - len..width].iter().rev().enumerate() {
            if value == 1 {
                found(power);
            }
        }
    }
}
