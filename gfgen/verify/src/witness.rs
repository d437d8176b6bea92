//! The search for an input on which a program is wrong.

use gfgen_core::algebra::{Element, Natural};

use crate::samples::{self, Random};
use crate::shape::Shape;
use crate::subject::Statement;
use crate::term::{Batch, Column, Op, Program, Term, ones};

/// The most values that one batch may hold.
const BATCH: usize = 1 << 21;

/// The most nodes that a thorough search evaluates, and the most inputs that it tries.
const NODES: usize = 1 << 27;
const INPUTS: usize = 1 << 14;

/// The words of all operands.
pub type Input = Vec<u128>;

/// The words of the result for each input, or `None` where the program has a fault.
pub fn evaluate(program: &Program, inputs: &[Input]) -> Vec<Option<Vec<u128>>> {
    let mut results = Vec::new();
    for inputs in inputs.chunks((BATCH / program.nodes.len().max(1)).max(1)) {
        let words = (0..inputs[0].len())
            .map(|word| Column::of(inputs.iter().map(|input| input[word]).collect()));
        let mut batch = Batch::new(program);
        batch.run(program.terms(), &words.collect::<Vec<_>>());
        for lane in 0..inputs.len() {
            let passes = program.faults.iter().all(|&fault| batch.column(fault).at(lane) == 0);
            results.push(passes.then(|| {
                program.outputs.iter().map(|&word| batch.column(word).at(lane)).collect()
            }));
        }
    }
    results
}

/// The first of these inputs on which the program is wrong, in words.
pub fn among(program: &Program, statement: &Statement, inputs: &[Input]) -> Option<String> {
    let results = evaluate(program, inputs);
    inputs
        .iter()
        .zip(results)
        .find_map(|(input, result)| describe(statement, input, result.as_deref()))
}

fn describe(statement: &Statement, mut input: &[u128], result: Option<&[u128]>) -> Option<String> {
    let mut operands: Vec<Vec<Element>> = Vec::new();
    for (space, shape) in statement.operands.iter().zip(statement.operand_shapes()) {
        let words = input.split_off(..shape.words())?;
        operands.push(
            shape
                .join(words)
                .chunks(space.shape.count)
                .map(|numbers| space.element(numbers))
                .collect(),
        );
    }
    let space = &statement.result;
    for lane in 0..statement.result_lanes {
        let arguments: Vec<Element> =
            operands.iter().map(|lanes| lanes[lane % lanes.len()].clone()).collect();
        let expected = statement.apply(&arguments);
        let numbers = result.map(|words| {
            space.shape.join(&words[lane * space.shape.words()..][..space.shape.words()])
        });
        let outcome = match numbers {
            None => "it panics, overflows or is undefined".to_owned(),
            Some(numbers) if numbers.iter().any(|number| *number >= space.shape.bound) => {
                "its result is not reduced".to_owned()
            }
            Some(numbers) if space.element(&numbers) == expected => continue,
            Some(numbers) => {
                format!(
                    "it gives {}, not {}",
                    space.show(&space.element(&numbers)),
                    space.show(&expected)
                )
            }
        };
        let mut values = Vec::new();
        for ((name, space), argument) in
            ["a", "b", "c", "d"].iter().zip(&statement.operands).zip(&arguments)
        {
            values.push(format!("{name} = {}", space.show(argument)));
        }
        let lane = if statement.result_lanes > 1 && result.is_some() {
            format!(" in element {lane}")
        } else {
            String::new()
        };
        return Some(if values.is_empty() {
            outcome
        } else {
            format!("for {}{lane} {outcome}", values.join(", "))
        });
    }
    None
}

/// Tries a few inputs.
pub fn quickly(program: &Program, statement: &Statement) -> Option<String> {
    let shapes = statement.operand_shapes();
    let mut inputs = Vec::new();
    for guide in samples::guides(&shapes) {
        let mut numbers = &guide[..];
        inputs.push(
            shapes
                .iter()
                .flat_map(|shape| shape.split(numbers.split_off(..shape.count).unwrap_or(&[])))
                .collect(),
        );
    }
    among(program, statement, &inputs)
}

/// Tries the constants that the program compares with, and many inputs that make rare carries.
pub fn thoroughly(program: &Program, statement: &Statement) -> Option<String> {
    let shapes = statement.operand_shapes();
    let mut comparisons = Vec::new();
    for node in &program.nodes {
        if let Op::Equal(a, b) = node.op {
            comparisons.extend(program.node(b).constant().map(|value| (a, value)));
        }
    }
    let cost = program.nodes.len()
        + statement.result.field.product_cost() as usize * statement.result_lanes;
    let mut random = Random::default();
    let mut inputs = Vec::new();
    for i in 0..(NODES / cost.max(1)).min(INPUTS / statement.result_lanes) {
        let mut input = Vec::new();
        for shape in &shapes {
            let number = |_| {
                if random.below(5) == 0 { random.number(shape) } else { random.edgy_number(shape) }
            };
            input.extend(shape.split(&(0..shape.count).map(number).collect::<Vec<_>>()));
        }
        if i % 4 == 0 {
            for &(term, value) in &comparisons {
                if random.below(4) > 0 {
                    assign(program, term, value, &mut input);
                }
            }
        }
        if is_valid(&shapes, &input) {
            inputs.push(input);
        }
    }
    inputs.chunks(256).find_map(|inputs| among(program, statement, inputs))
}

/// Sets the input bits that a term is made of, so that it has this value.
fn assign(program: &Program, term: Term, value: u128, input: &mut Input) {
    let node = program.node(term);
    match node.op {
        Op::Input(word) => input[word as usize] = value & ones(node.width),
        Op::Concat { high, low } => {
            assign(program, low, value, input);
            assign(program, high, value >> program.node(low).width, input);
        }
        Op::Extract(whole, place) => {
            if let Op::Input(word) = program.node(whole).op {
                let mask = ones(node.width) << place;
                input[word as usize] = input[word as usize] & !mask | value << place & mask;
            }
        }
        _ => {}
    }
}

fn is_valid(shapes: &[Shape], mut input: &[u128]) -> bool {
    shapes.iter().all(|shape| {
        let numbers = shape.join(input.split_off(..shape.words()).unwrap_or(&[]));
        numbers.iter().all(|number| (&shape.least..&shape.bound).contains(&number))
    })
}

/// A value at or above `bound` that a constructor accepts. `shape` is that of its operand, with every value allowed.
pub fn accepted(program: &Program, shape: &Shape, bound: &Natural) -> Option<String> {
    let mut values = vec![bound.clone(), bound + 1u8, &shape.bound - 1u8];
    let mut random = Random::default();
    values.extend((0..64).map(|_| random.edgy_number(shape)));
    values.retain(|value| (bound..&shape.bound).contains(&value));
    for place in 0..shape.count {
        let input = |value: &Natural| {
            let mut numbers = vec![Natural::ZERO; shape.count];
            numbers[place] = value.clone();
            shape.split(&numbers)
        };
        let results = evaluate(program, &values.iter().map(input).collect::<Vec<_>>());
        if let Some(i) = results.iter().position(Option::is_some) {
            return Some(format!("it does not reject {:#x}, which is out of range", values[i]));
        }
    }
    None
}
