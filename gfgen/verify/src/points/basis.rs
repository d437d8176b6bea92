//! Proofs in binary fields.
//!
//! A function whose bits have degree at most 1 in each of two operands is settled by its values where each operand
//! is zero or an element of a basis. One of degree 2 in one operand is settled by the sums of two such.

use gfgen_core::algebra::Element;

use super::Finding;
use super::degrees::{self, Degrees};
use super::grid::{Grid, Point};
use crate::gap::{Result, gap};
use crate::subject::{Space, Statement};
use crate::term::Program;

/// Columns at a time. They share a word, so most other words stay zero.
const LANES: usize = 64;

/// 1, x, x², …, which for a tower are those of the field that products are taken in.
fn powers(space: &Space, count: usize) -> Vec<Element> {
    let field = &space.field;
    let x = field.flat().x();
    std::iter::successors(Some(field.one()), |power| Some(field.mul(power, &x)))
        .take(count)
        .collect()
}

/// The powers that are a basis, and then zero.
fn basis(space: &Space) -> Vec<Element> {
    let mut elements = powers(space, space.field.degree());
    elements.push(space.field.zero());
    elements
}

fn points(space: &Space, elements: &[Element]) -> Vec<Point> {
    elements.iter().map(|element| space.words(element)).collect()
}

/// The statement has p = 2, and one or two operands of one element each.
pub fn on_basis(program: &Program, statement: &Statement) -> Result<Finding> {
    let first = &statement.operands[0];
    let elements = basis(first);
    let inputs = points(first, &elements);
    let words = first.shape.words();
    let is_unary = statement.operands.len() == 1;
    let degrees = degrees::analyse(
        program,
        words,
        words * statement.operands.len(),
        is_unary.then_some(&inputs[..]),
    );
    let roots = program.outputs.iter().chain(&program.faults);
    let all = roots.fold(Degrees::default(), |all, root| all.xor(&degrees[root.index()]));
    let is_quadratic = all.quadratic != [0, 0];
    if all.wild != 0 || is_quadratic && !is_unary {
        return Err(gap!("its bits were not shown to be linear in each operand"));
    }

    let result = &statement.result;
    let images = |arguments: &dyn Fn(&Element) -> Vec<Element>| -> Vec<Point> {
        elements.iter().map(|element| result.words(&statement.apply(&arguments(element)))).collect()
    };
    if is_unary {
        // In characteristic 2 even a square is linear.
        let images = images(&|a| vec![a.clone()]);
        if is_quadratic {
            let grid = Grid { rows: &inputs, columns: &inputs, is_mixed: true };
            return grid.check(program, LANES, |i, j, word| images[i][word] ^ images[j][word]);
        }
        let grid = Grid { rows: &[Vec::new()], columns: &inputs, is_mixed: false };
        return grid.check(program, LANES, |_, j, word| images[j][word]);
    }
    let grid = Grid { rows: &inputs, columns: &inputs, is_mixed: false };
    let n = first.field.degree();
    if statement.is_product() {
        let products = points(result, &powers(result, 2 * n));
        let by_word: Vec<Vec<u128>> =
            (0..words).map(|word| products.iter().map(|point| point[word]).collect()).collect();
        return grid.check(
            program,
            LANES,
            |i, j, word| if i < n && j < n { by_word[word][i + j] } else { 0 },
        );
    }
    let left = images(&|a| vec![a.clone(), first.field.zero()]);
    let right = images(&|b| vec![first.field.zero(), b.clone()]);
    grid.check(program, LANES, |i, j, word| left[i][word] ^ right[j][word])
}
