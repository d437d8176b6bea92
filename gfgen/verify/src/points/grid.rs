//! Evaluates a program on each pair of a row and a column.

use super::Finding;
use crate::gap::{Result, gap};
use crate::term::{Batch, Column, Program, Term};

/// The most steps of evaluation in one proof.
pub const WORK: u64 = 1 << 37;

/// From this many terms that join both operands, batches are better square.
const MANY_TERMS: usize = 2000;

/// The words of one operand.
pub type Point = Vec<u128>;

pub struct Grid<'a> {
    pub rows: &'a [Point],
    pub columns: &'a [Point],
    /// Whether the one operand is the XOR of the row and the column. If not, the row's words come before the column's.
    pub is_mixed: bool,
}

/// The words of some points, by word.
pub fn transposed(points: &[Point]) -> Vec<Column> {
    (0..points[0].len())
        .map(|word| Column::of(points.iter().map(|point| point[word]).collect()))
        .collect()
}

impl Grid<'_> {
    fn point(&self, row: usize, column: usize) -> Point {
        let [row, column] = [&self.rows[row], &self.columns[column]];
        if self.is_mixed {
            row.iter().zip(column).map(|(a, b)| a ^ b).collect()
        } else {
            [&row[..], column].concat()
        }
    }

    /// Checks that there is no fault, and that word w of the result is `expected(row, column, w)`.
    pub fn check(
        &self,
        program: &Program,
        lanes: usize,
        expected: impl Fn(usize, usize, usize) -> u128,
    ) -> Result<Finding> {
        let row_words = self.rows[0].len();
        let sets = program.dependence(|word| usize::from(word as usize >= row_words));
        let joint = sets.iter().filter(|set| **set == 3).count();
        let apart = sets.iter().filter(|set| matches!(**set, 1 | 2)).count();
        if joint > MANY_TERMS && joint > apart && self.rows.len() > 8 * lanes {
            return self.check_in_squares(program, lanes, expected);
        }
        // What no row affects is computed once for all rows.
        let (by_row, once): (Vec<Term>, Vec<Term>) =
            program.terms().partition(|term| sets[term.index()] & 1 == 1);
        let mut batch = Batch::new(program);
        for (chunk, columns) in self.columns.chunks(lanes).enumerate() {
            let mut inputs = vec![Column::Same(0); if self.is_mixed { 0 } else { row_words }];
            inputs.extend(transposed(columns));
            batch.run(once.iter().copied(), &inputs);
            let first = chunk * lanes;
            for (i, row) in self.rows.iter().enumerate() {
                for (word, &value) in row.iter().enumerate() {
                    inputs[word] = if self.is_mixed {
                        Column::of(columns.iter().map(|column| column[word] ^ value).collect())
                    } else {
                        Column::Same(value)
                    };
                }
                batch.run(by_row.iter().copied(), &inputs);
                let wanted = |lane, word| expected(i, first + lane, word);
                if let Some(lane) = first_wrong(program, &batch, columns.len(), wanted) {
                    return Ok(Finding::Wrong(self.point(i, first + lane)));
                }
                if batch.work > WORK {
                    return Err(gap!("the proof takes more steps than the limit"));
                }
            }
        }
        Ok(Finding::Proved)
    }
    /// The same with several rows in each batch. In a very large field nearly all terms are zero for one pair of words,
    /// and it is passing over them that takes the time.
    fn check_in_squares(
        &self,
        program: &Program,
        side: usize,
        expected: impl Fn(usize, usize, usize) -> u128,
    ) -> Result<Finding> {
        let last_uses = program.last_uses();
        let mut batch = Batch::new(program);
        for (row_chunk, rows) in self.rows.chunks(side).enumerate() {
            for (column_chunk, columns) in self.columns.chunks(side).enumerate() {
                let lanes = rows.len() * columns.len();
                let spread = |words: Column, point: &dyn Fn(usize) -> usize| match words {
                    Column::Same(_) => words,
                    Column::Each(values) => {
                        Column::Each((0..lanes).map(|lane| values[point(lane)]).collect())
                    }
                };
                let mut inputs: Vec<Column> = transposed(rows)
                    .into_iter()
                    .map(|words| spread(words, &|lane| lane / columns.len()))
                    .collect();
                inputs.extend(
                    transposed(columns)
                        .into_iter()
                        .map(|words| spread(words, &|lane| lane % columns.len())),
                );
                batch.run_for_roots(&last_uses, &inputs);
                let pairs: Vec<[usize; 2]> = (0..lanes)
                    .map(|lane| {
                        [
                            row_chunk * side + lane / columns.len(),
                            column_chunk * side + lane % columns.len(),
                        ]
                    })
                    .collect();
                if let Some(lane) = first_wrong(program, &batch, lanes, |lane, word| {
                    expected(pairs[lane][0], pairs[lane][1], word)
                }) {
                    return Ok(Finding::Wrong(self.point(pairs[lane][0], pairs[lane][1])));
                }
                if batch.work > WORK {
                    return Err(gap!("the proof takes more steps than the limit"));
                }
            }
        }
        Ok(Finding::Proved)
    }
}

/// A lane with a fault, or in which a word of the result is not `expected(lane, word)`.
fn first_wrong(
    program: &Program,
    batch: &Batch,
    lanes: usize,
    expected: impl Fn(usize, usize) -> u128,
) -> Option<usize> {
    let faulty = program
        .faults
        .iter()
        .find_map(|&fault| first_difference(batch.column(fault), lanes, |_| 0));
    let mut outputs = program.outputs.iter().enumerate();
    faulty.or_else(|| {
        outputs.find_map(|(word, &output)| {
            first_difference(batch.column(output), lanes, |lane| expected(lane, word))
        })
    })
}

fn first_difference(
    column: &Column,
    lanes: usize,
    expected: impl Fn(usize) -> u128,
) -> Option<usize> {
    match column {
        Column::Same(value) => (0..lanes).find(|&lane| *value != expected(lane)),
        Column::Each(values) => (0..lanes).find(|&lane| values[lane] != expected(lane)),
    }
}
