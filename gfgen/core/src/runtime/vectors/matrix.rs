//! A matrix of constants times a column of byte slices, as in erasure coding. Each vector of a
//! source is loaded once for several outputs, whose sums stay in registers.

use super::bytes::{self, Backend, Block, Factors, Kernel, Map};
use ::core::ops::Range;

//= STRIPE
/// Bytes of each slice that are finished before the next are begun, so that a matrix that takes
/// several passes finds them in the cache.
const STRIPE: usize = 16 << 10;

//= Product: Backend Kernel Map Range STRIPE bytes bytes::prepare bytes::whole_elements generic::same_length prelude store sums
/// `outputs[i] = Σ entry(i·k + j)(sources[j])` for k sources, taken `G` at a time.
pub struct Product<'a, 'b, const P: usize, const G: usize, F> {
    entry: F,
    sources: &'a [&'a [u8]],
    outputs: &'a mut [&'b mut [u8]],
}

impl<'a, 'b, const P: usize, const G: usize, F: Fn(usize) -> Map<P>> Product<'a, 'b, P, G, F> {
    #[track_caller]
    pub fn new(
        entries: usize,
        entry: F,
        sources: &'a [&'a [u8]],
        outputs: &'a mut [&'b mut [u8]],
    ) -> Self {
        let (rows, columns) = (outputs.len(), sources.len());
        ::core::assert!(
            rows.checked_mul(columns) == Some(entries),
            "the matrix must have {} rows of {} entries, but has {} entries",
            rows,
            columns,
            entries
        );
        let mut lengths = sources.iter().map(|s| s.len()).chain(outputs.iter().map(|o| o.len()));
        let len = lengths.next().unwrap_or(0);
        for other in lengths {
            super::generic::same_length(len, other);
        }
        bytes::whole_elements::<P>(len);
        Self { entry, sources, outputs }
    }

    /// Fills `range` of the `R` outputs from `row` on.
    #[inline(always)]
    fn rows<B: Backend, const R: usize>(&mut self, b: B, row: usize, range: &Range<usize>) {
        let (columns, size) = (self.sources.len(), P * B::WIDTH);
        let outputs = &mut self.outputs[row..row + R];
        let mut factors = [[bytes::prepare(b, &[[0; P]; P]); R]; G];
        // With no sources there is still one pass, which writes zeros.
        for first in (0..columns.max(1)).step_by(G) {
            let sources = &self.sources[first..columns.min(first + G)];
            for (j, column) in factors[..sources.len()].iter_mut().enumerate() {
                for (i, factors) in column.iter_mut().enumerate() {
                    *factors = bytes::prepare(b, &(self.entry)((row + i) * columns + first + j));
                }
            }
            // The last block is computed first and stored last, so it may overlap the one before.
            let last = range.end - size;
            let tail = sums(b, &factors, sources, outputs, first > 0, last);
            let mut at = range.start;
            while at < last {
                let blocks = sums(b, &factors, sources, outputs, first > 0, at);
                store(b, outputs, at, &blocks);
                at += size;
            }
            store(b, outputs, last, &tail);
        }
    }
}

impl<const P: usize, const G: usize, F: Fn(usize) -> Map<P>> Kernel for Product<'_, '_, P, G, F> {
    #[inline(always)]
    fn elements(&self) -> usize {
        self.outputs.first().map_or(0, |output| output.len() / P)
    }

    #[inline(always)]
    fn run<B: Backend>(mut self, b: B) {
        let (len, rows) = (P * self.elements(), self.outputs.len());
        let one_pass = rows * P <= 4 && self.sources.len() <= G;
        let mut start = 0;
        while start < len {
            let end = if one_pass || len - start < 2 * STRIPE { len } else { start + STRIPE };
            let mut row = 0;
            while row < rows {
                // Four vectors of sums leave room in the registers of every back end.
                let count = (rows - row).min(4 / P);
                match count {
                    4 if const { P == 1 } => self.rows::<B, 4>(b, row, &(start..end)),
                    3 if const { P == 1 } => self.rows::<B, 3>(b, row, &(start..end)),
                    2 if const { P <= 2 } => self.rows::<B, 2>(b, row, &(start..end)),
                    _ => self.rows::<B, 1>(b, row, &(start..end)),
                }
                row += count;
            }
            start = end;
        }
    }
}

//= sums: Backend Block Factors bytes bytes::accumulate bytes::finish bytes::load bytes::to_planes prelude
/// The new value of each output's block at byte `at`.
#[inline(always)]
fn sums<B: Backend, const P: usize, const R: usize>(
    b: B,
    factors: &[[Factors<B, P>; R]],
    sources: &[&[u8]],
    outputs: &[&mut [u8]],
    add: bool,
    at: usize,
) -> [Block<B, P>; R] {
    let mut sums = [[b.zero(); P]; R];
    for (source, column) in sources.iter().zip(factors) {
        let planes = bytes::to_planes(b, bytes::load(b, source, at));
        for (sum, factors) in sums.iter_mut().zip(column) {
            bytes::accumulate(b, sum, factors, &planes);
        }
    }
    for (sum, output) in sums.iter_mut().zip(outputs) {
        *sum = bytes::finish(b, *sum, add.then_some(&**output), at);
    }
    sums
}

//= store: Backend Block bytes bytes::store prelude
#[inline(always)]
fn store<B: Backend, const P: usize>(
    b: B,
    outputs: &mut [&mut [u8]],
    at: usize,
    blocks: &[Block<B, P>],
) {
    for (output, &block) in outputs.iter_mut().zip(blocks) {
        bytes::store(b, output, at, block);
    }
}
