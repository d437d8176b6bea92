//! Settles one statement about one program, by the method that suits the field.

use std::sync::OnceLock;

use gfgen_core::algebra::Natural;

use crate::gap::{Gap, Result, gap};
use crate::integer::{self, Monomial};
use crate::points::{self, Finding};
use crate::shape::Shape;
use crate::subject::Statement;
use crate::term::Program;
use crate::{State, witness};

/// Up to this many inputs, trying each is the quickest proof.
const FEW_INPUTS: u32 = 1 << 16;

pub struct Prover<'a> {
    statement: &'a Statement,
    polynomials: OnceLock<Vec<Vec<Monomial>>>,
}

impl<'a> Prover<'a> {
    pub fn new(statement: &'a Statement) -> Self {
        Self { statement, polynomials: OnceLock::new() }
    }

    pub fn settle(&self, program: &Program) -> State {
        let statement = self.statement;
        if let Some(input) = witness::quickly(program, statement) {
            return State::Refuted(input);
        }
        let (input, Gap(reason)) = match self.prove(program) {
            Ok(Finding::Proved) => return State::Proved,
            Ok(Finding::Wrong(input)) => (
                witness::among(program, statement, &[input]),
                gap!("two evaluations differ, which is a bug in gfgen"),
            ),
            Err(gap) => (witness::thoroughly(program, statement), gap),
        };
        input.map_or(State::Unproved(reason), State::Refuted)
    }

    fn prove(&self, program: &Program) -> Result<Finding> {
        let statement = self.statement;
        // Evaluation gives an unknown word one value, and so says nothing of the others.
        let can_evaluate = statement.is_plain() && !program.has_unknowns();
        let inputs: Natural = statement.operands.iter().map(|space| space.field.order()).product();
        let first = if can_evaluate && inputs <= FEW_INPUTS.into() {
            return points::exhaustively(program, statement);
        } else if statement.result.field.is_binary() && !statement.operands.is_empty() {
            points::on_basis(program, statement)
        } else if statement
            .operands
            .iter()
            .any(|space| space.is_packed() != statement.result.is_packed())
        {
            Err(gap!(
                "it converts between encodings and digits, and reads memory that was never written"
            ))
        } else if statement.result.is_packed() {
            let p = statement.result.field.characteristic();
            integer::prove_packed(
                program,
                &p,
                statement.operands.len(),
                &statement.unpacked().polynomials(),
            )
            .map(|()| Finding::Proved)
        } else {
            self.on_integers(program).map(|()| Finding::Proved)
        };
        first.or_else(|gap| {
            if !can_evaluate {
                return Err(gap);
            }
            points::by_logarithms(program, statement)
                .or_else(|_| points::exhaustively(program, statement))
                .or(Err(gap))
        })
    }

    fn on_integers(&self, program: &Program) -> Result<()> {
        let statement = self.statement;
        let polynomials = self.polynomials.get_or_init(|| statement.polynomials());
        let expected = |number: usize| {
            let lane = number / polynomials.len();
            let in_lane = |monomial: &Monomial| Monomial {
                numbers: monomial
                    .numbers
                    .iter()
                    .map(|&number| statement.in_lane(number, lane))
                    .collect(),
                coefficient: monomial.coefficient.clone(),
            };
            polynomials[number % polynomials.len()].iter().map(in_lane).collect()
        };
        let p = statement.result.field.characteristic();
        integer::prove(
            program,
            &p,
            &statement.operand_shapes(),
            &statement.result_shape(),
            &expected,
        )
    }
}

/// Whether a constructor panics for each operand with a number at or above `bound`. The program is its run on `shape`.
pub fn settle_rejection(program: &Program, shape: &Shape, bound: &Natural) -> State {
    match integer::prove_rejection(program, shape, bound) {
        Ok(()) => State::Proved,
        Err(Gap(reason)) => {
            witness::accepted(program, shape, bound).map_or(State::Unproved(reason), State::Refuted)
        }
    }
}
