//! Sums in a small extension whose elements are stored as encodings, with their digits in base p.

use num_bigint::{BigInt, BigUint};

use super::form::{Form, power_of_two};
use super::row::{Row, centred};
use super::system::{Definition, System};
use super::words::Words;
use super::{Monomial, start_system};
use crate::gap::{Result, gap};
use crate::shape::Shape;
use crate::term::Program;

/// The most entries of a table that are read to see that it is linear.
const ENTRIES: usize = 1 << 16;

/// Proves that the program has no fault, and that the digits of its one word of result are these linear polynomials
/// in the digits of its operands, modulo p.
pub fn prove_packed(
    program: &Program,
    p: &BigUint,
    operands: usize,
    digits: &[Vec<Monomial>],
) -> Result<()> {
    let count = digits.len();
    let (system, numbers) = start_system(p, &vec![Shape::below(p, count); operands]);
    let p = &system.p.clone();
    let encoding =
        |digits: &[Form]| digits.iter().rfold(Form::default(), |high, digit| &high * p + digit);
    let mut words = Words::new(program, system, numbers.chunks(count).map(encoding).collect());
    words.run()?;

    let mut expected = Vec::new();
    for polynomial in digits {
        let mut sum = Form::default();
        for monomial in polynomial {
            let [number] = monomial.numbers[..] else {
                return Err(gap!("it multiplies encodings without tables"));
            };
            sum = sum + &(&numbers[number] * &centred(&monomial.coefficient.clone().into(), p));
        }
        expected.push(words.system.divide(&sum, p).1);
    }
    // Both sides fit the word, so they are equal if they are congruent.
    let output = program.outputs[0];
    let radix = power_of_two(program.node(output).width);
    let difference = words.value(output) - &encoding(&expected);
    let system = &words.system;
    let mut row = Row::modulo(system, &difference, &radix);
    while let Some((var, coefficient)) = row.pop() {
        let Definition::Alias(meaning) = &*system.definition(var) else {
            return Err(gap!("its digits were not shown to be right"));
        };
        row.add(system, &coefficient, meaning);
    }
    if row.to_form() == Form::default() {
        Ok(())
    } else {
        Err(gap!("its digits were not shown to be right"))
    }
}

impl System {
    /// The entry of a table at an index, if each entry that the index can reach lies on one linear form in its variables.
    pub fn linear_entry(&self, entries: &[u128], index: &Form) -> Option<Form> {
        let small = |number: &BigInt| i64::try_from(number).ok();
        let entry =
            |at: i64| entries.get(usize::try_from(at).ok()?).map(|&entry| BigInt::from(entry));
        let first = index
            .terms
            .iter()
            .fold(index.constant.clone(), |at, (var, c)| at + c * &self.range(*var).low);
        let first = small(&first)?;
        let mut form = Form::constant(entry(first)?);
        // Each index so far, with the value of the form there.
        let mut points = vec![(first, entry(first)?)];
        for (var, stride) in &index.terms {
            let stride = small(stride)?;
            let range = self.range(*var);
            let steps = small(&range.spread())
                .filter(|&steps| (steps as usize + 1).saturating_mul(points.len()) <= ENTRIES)?;
            let slope = entry(first.checked_add(stride)?)? - entry(first)?;
            form = form + &(&(Form::of(*var) - &range.low) * &slope);
            let mut all = Vec::new();
            for step in 0..=steps {
                all.extend(points.iter().map(|(at, value)| {
                    (at.saturating_add(step.saturating_mul(stride)), value + &slope * step)
                }));
            }
            points = all;
        }
        points.into_iter().all(|(at, value)| entry(at) == Some(value)).then_some(form)
    }
}
