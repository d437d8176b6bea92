//! Evaluates a program on each pair of a row and a column.

use super::Finding;
use crate::gap::{Result, gap};
use crate::term::{Batch, Column, Program, Term};

/// The most steps of evaluation in one proof.
pub const WORK: u64 = 1 << 37;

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
                let mut wrong = None;
                for &fault in &program.faults {
                    wrong = wrong.or(first_difference(batch.column(fault), columns.len(), |_| 0));
                }
                for (word, &output) in program.outputs.iter().enumerate() {
                    let wanted = |lane| expected(i, first + lane, word);
                    wrong = wrong.or(first_difference(batch.column(output), columns.len(), wanted));
                }
                if let Some(lane) = wrong {
                    return Ok(Finding::Wrong(self.point(i, first + lane)));
                }
                if batch.work > WORK {
                    return Err(gap!("the proof takes more steps than the limit"));
                }
            }
        }
        Ok(Finding::Proved)
    }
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
