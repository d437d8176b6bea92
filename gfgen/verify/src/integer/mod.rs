//! Proofs about arithmetic modulo an odd p.
//!
//! Each word is a linear form in integer variables: the operands, products of two variables, and quotients by
//! constants, which is what carries and high halves are. Bounds on such forms show that no check fails and that
//! the result is reduced. Multiplying the result out modulo p then shows that it is the right polynomial.

mod bounds;
mod division;
mod form;
mod halves;
mod packed;
mod polynomial;
mod quadratic;
mod residues;
mod row;
mod search;
mod system;
#[cfg(test)]
mod tests;
mod uses;
mod words;

use foldhash::HashMap;
use num_bigint::{BigInt, BigUint};

use self::form::{Form, Var};
pub use self::packed::prove_packed;
use self::polynomial::Polynomial;
use self::search::Goal;
use self::system::{Definition, Range, System};
use self::words::Words;
use crate::gap::{Result, gap};
use crate::samples;
use crate::shape::Shape;
use crate::term::{Op, Program, Term};

/// The most elementary steps in one proof.
const WORK: u64 = 1 << 27;

/// The most variables in one proof.
const VARIABLES: usize = 1 << 19;

/// A product of a coefficient and of some of the operands' numbers, which are counted across all operands.
pub struct Monomial {
    pub numbers: Vec<usize>,
    pub coefficient: BigUint,
}

impl System {
    fn is_exhausted(&self) -> bool {
        self.work.get() > WORK || self.variables.len() > VARIABLES
    }

    fn spend(&self, work: u64) -> Result<()> {
        self.work.set(self.work.get() + work);
        if self.is_exhausted() {
            Err(gap!("the proof takes more steps than the limit"))
        } else {
            Ok(())
        }
    }
}

/// A system whose first variables are the operands' numbers, and those.
fn start_system(p: &BigUint, operands: &[Shape]) -> (System, Vec<Form>) {
    let guides = samples::guides(operands);
    let mut system = System::new(p.clone().into(), guides.len());
    let mut numbers = Vec::new();
    for shape in operands {
        for _ in 0..shape.count {
            let samples = guides.iter().map(|guide| guide[numbers.len()].clone().into()).collect();
            numbers.push(system.define(
                Definition::Free,
                Range::new(shape.least.clone(), &shape.bound - 1u8),
                samples,
            ));
        }
    }
    (system, numbers)
}

/// The input words are the limbs of those numbers.
fn start<'a>(program: &'a Program, p: &BigUint, operands: &[Shape]) -> Words<'a> {
    let (mut system, numbers) = start_system(p, operands);
    let limbs = operands.iter().flat_map(|shape| vec![shape.limbs(); shape.count]);
    let inputs = numbers
        .iter()
        .zip(limbs)
        .flat_map(|(number, limbs)| system.digits(number, limbs, 64))
        .collect();
    Words::new(program, system, inputs)
}

/// Proves that the program has no fault, and that each number of its result is below its bound and congruent
/// to the sum of `expected` for it. Each number of an operand has at least two values.
pub fn prove(
    program: &Program,
    p: &BigUint,
    operands: &[Shape],
    result: &Shape,
    expected: &dyn Fn(usize) -> Vec<Monomial>,
) -> Result<()> {
    let mut words = start(program, p, operands);
    words.run()?;
    let mut known = HashMap::default();
    for (i, limbs) in program.outputs.chunks(result.limbs()).enumerate() {
        let number = words.number(limbs);
        let system = &mut words.system;
        let is_reduced =
            system.prove(&[Goal::Natural(-&number + &BigInt::from(&result.bound - 1u8))]);
        let simple = if is_reduced { system.simplified(&number) } else { None };
        system.spend(0)?;
        if !is_reduced {
            return Err(gap!("the result was not shown to be reduced"));
        }
        let mut wanted = Polynomial::default();
        for Monomial { numbers, coefficient } in expected(i) {
            let variables: Vec<Var> = numbers.into_iter().map(Var).collect();
            wanted.add_term(&variables, coefficient.into(), &system.p);
        }
        if system.polynomial(&simple.unwrap_or(number), &mut known)? != wanted {
            return Err(gap!("the result was not shown to be congruent to the right one"));
        }
    }
    if words.system.is_consistent() {
        Ok(())
    } else {
        Err(gap!("a bound failed on a sample, which is a bug in gfgen"))
    }
}

/// Proves that the program's first faults reject each number of its one operand that is not below `bound`.
pub fn prove_rejection(program: &Program, operand: &Shape, bound: &BigUint) -> Result<()> {
    let mut words = start(program, bound, std::slice::from_ref(operand));
    for i in 0..operand.count {
        let unproved = || gap!("it was not shown to reject each value that is out of range");
        let fault = *program.faults.get(i).ok_or_else(unproved)?;
        words.advance_to(fault)?;
        let passes = -&words.value(fault) + &BigInt::ONE;
        let goal = Goal::Natural(-&Form::of(Var(i)) + &BigInt::from(bound - 1u8));
        if !words.prove_given(&[passes], &goal) {
            return Err(unproved());
        }
    }
    Ok(())
}

/// Whether a term is a choice, or a sum with a masked term. Only such a one can end a reduction.
fn is_conditional(program: &Program, term: Term, depth: u32) -> bool {
    match program.node(term).op {
        Op::Select { .. } | Op::And(..) | Op::SignExtend(_) => true,
        op @ (Op::Add(..) | Op::Sub(..) | Op::Concat { .. } | Op::Extract(_, 0)) if depth > 0 => {
            op.operands().any(|operand| is_conditional(program, operand, depth - 1))
        }
        _ => false,
    }
}

impl Words<'_> {
    /// Translates the whole program, and proves on the way that it has no fault.
    fn run(&mut self) -> Result<()> {
        let program = self.program;
        let mut faults = program.faults.iter().peekable();
        let mut hints = program.hints.iter().peekable();
        for term in program.terms() {
            self.advance_to(term)?;
            if faults.next_if_eq(&&term).is_some() && !self.exclude(term) {
                self.system.spend(0)?;
                return Err(gap!("a check for overflow or for a range was not shown to pass"));
            }
            while let Some(limbs) = hints.next_if(|limbs| limbs.iter().max() == Some(&term)) {
                self.try_hint(limbs);
            }
        }
        Ok(())
    }

    /// Proves a goal for the inputs that make each of some bits 1.
    fn prove_given(&mut self, bits: &[Form], goal: &Goal) -> bool {
        let mut flags = Vec::new();
        for bit in bits {
            match self.system.flag(bit) {
                Ok(flag) => flags.push(flag),
                Err(true) => {}
                Err(false) => return true,
            }
        }
        self.system.prove_assuming(&flags, goal)
    }

    /// Proves that a fault never happens.
    fn exclude(&mut self, fault: Term) -> bool {
        let mut conditions = vec![fault];
        let mut bits = Vec::new();
        while let Some(condition) = conditions.pop() {
            match self.program.node(condition).op {
                Op::And(a, b) => conditions.extend([a, b]),
                _ => bits.push(self.value(condition)),
            }
        }
        if !self.prove_given(&bits, &Goal::Impossible) {
            return false;
        }
        if let [bit] = &bits[..]
            && let Ok(flag) = self.system.flag(bit)
        {
            let Range { low, high } = self.system.range(flag.var).clone();
            self.system.narrow(flag.var, Range::only(if low == flag.value { &high } else { &low }));
        }
        true
    }

    /// If it takes cases to show that these limbs hold a residue, does that once, and forgets how they were computed.
    fn try_hint(&mut self, limbs: &[Term]) {
        if !limbs.iter().any(|&limb| is_conditional(self.program, limb, 4)) {
            return;
        }
        let samples = self.samples(limbs);
        let largest = &self.system.p - 1;
        if samples.iter().any(|sample| *sample > largest) {
            return;
        }
        let number = self.number(limbs);
        if self.system.upper_in_search(&number).value <= largest
            || !self.system.prove(&[Goal::Natural(-&number + &largest)])
        {
            return;
        }
        if let Some(simple) = self.system.simplified(&number) {
            let residue =
                self.system.define(Definition::Residue(simple), Range::new(0, largest), samples);
            self.rename(limbs, &residue);
        }
    }
}
