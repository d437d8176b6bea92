//! What one function must compute. The answers come from `algebra`.

use gfgen_core::algebra::{Element, Matrix, Natural};

use super::space::Space;
use crate::integer::Monomial;
use crate::shape::Shape;

/// A term of a result.
#[derive(Clone)]
pub enum Summand {
    /// The product of none, one or two of the operands, and of a constant.
    Product { operands: Vec<usize>, factor: Element },
    /// The image of the first operand, by a matrix on the digits of encodings.
    Image(Matrix),
}

#[derive(Clone)]
pub struct Statement {
    pub operands: Vec<Space>,
    pub result: Space,
    /// How many elements each operand has. One that has a single element serves in each lane of the result.
    pub lanes: Vec<usize>,
    pub result_lanes: usize,
    pub meaning: Vec<Summand>,
}

fn repeated(space: &Space, lanes: usize) -> Shape {
    Shape { count: space.shape.count * lanes, ..space.shape.clone() }
}

impl Statement {
    pub fn operand_shapes(&self) -> Vec<Shape> {
        self.operands
            .iter()
            .zip(&self.lanes)
            .map(|(space, &lanes)| repeated(space, lanes))
            .collect()
    }

    pub fn result_shape(&self) -> Shape {
        repeated(&self.result, self.result_lanes)
    }

    /// The same statement about digits that lie apart.
    pub fn unpacked(&self) -> Self {
        let apart = |space: &Space| Space::of_digits(&space.field).in_basis(space.basis.clone());
        Self {
            operands: self.operands.iter().map(apart).collect(),
            result: apart(&self.result),
            ..self.clone()
        }
    }

    /// Whether the result is just the product of the two operands.
    pub fn is_product(&self) -> bool {
        matches!(&self.meaning[..], [Summand::Product { operands, factor }]
            if operands == &[0, 1] && *factor == self.result.field.one())
    }

    /// Whether each operand and the result is one element, in a form of which it has only one.
    pub fn is_plain(&self) -> bool {
        let is_plain = |space: &Space| {
            space.shape.bound <= space.field.order() && space.shape.least == Natural::ZERO
        };
        self.operands.len() <= 2
            && self.result_lanes == 1
            && self.operands.iter().chain([&self.result]).all(is_plain)
    }

    /// One lane of the result.
    pub fn apply(&self, arguments: &[Element]) -> Element {
        let field = &self.result.field;
        self.meaning.iter().fold(field.zero(), |sum, summand| {
            let arguments: Vec<&Element> =
                operands_of(summand).iter().map(|&operand| &arguments[operand]).collect();
            field.add(&sum, &self.summand(summand, &arguments))
        })
    }

    fn summand(&self, summand: &Summand, factors: &[&Element]) -> Element {
        let field = &self.result.field;
        match summand {
            Summand::Product { factor, .. } => {
                factors.iter().fold(factor.clone(), |product, a| field.mul(&product, a))
            }
            Summand::Image(matrix) => {
                let digits = self.operands[0].field.coordinates(factors[0]);
                field.flat().with_coordinates(&matrix.apply(field.prime_ring(), &digits))
            }
        }
    }

    /// For each number of one lane of the result, its polynomial in the numbers of the operands' first lanes.
    /// No space is packed.
    pub fn polynomials(&self) -> Vec<Vec<Monomial>> {
        let mut start = 0;
        // For each operand, each of its numbers with the element that it counts.
        let mut units: Vec<Vec<(usize, Element)>> = Vec::new();
        for (space, lanes) in self.operands.iter().zip(&self.lanes) {
            let count = space.shape.count;
            let unit =
                |i| space.element(&(0..count).map(|j| Natural::from(i == j)).collect::<Vec<_>>());
            units.push((0..count).map(|i| (start + i, unit(i))).collect());
            start += count * lanes;
        }
        let mut polynomials: Vec<Vec<Monomial>> =
            (0..self.result.shape.count).map(|_| Vec::new()).collect();
        for summand in &self.meaning {
            let mut choices: Vec<Vec<&(usize, Element)>> = vec![Vec::new()];
            for &operand in operands_of(summand) {
                let longer = |choice: &Vec<_>| {
                    units[operand].iter().map(|unit| [choice, &[unit][..]].concat()).collect()
                };
                choices = choices.iter().flat_map::<Vec<_>, _>(longer).collect();
            }
            for choice in choices {
                let (numbers, factors): (Vec<usize>, Vec<&Element>) =
                    choice.iter().map(|(i, a)| (*i, a)).unzip();
                let coefficients = self.result.numbers(&self.summand(summand, &factors));
                for (polynomial, coefficient) in polynomials.iter_mut().zip(coefficients) {
                    if coefficient != Natural::ZERO {
                        polynomial.push(Monomial { numbers: numbers.clone(), coefficient });
                    }
                }
            }
        }
        polynomials
    }

    /// The place in some lane of a number that is counted in the first.
    pub fn in_lane(&self, number: usize, lane: usize) -> usize {
        let mut end = 0;
        for (space, &lanes) in self.operands.iter().zip(&self.lanes) {
            end += space.shape.count * lanes;
            if number < end {
                return number + lane % lanes * space.shape.count;
            }
        }
        number
    }
}

fn operands_of(summand: &Summand) -> &[usize] {
    match summand {
        Summand::Product { operands, .. } => operands,
        Summand::Image(_) => &[0],
    }
}
