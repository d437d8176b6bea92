//! Blocks and branches within one call.

use super::{Flow, Machine, Stop, Value};
use crate::gap::{Result, gap};
use crate::ir::{Block, Callee, Exit, Function, Instruction, Operand, Operation};
use crate::term::Term;

/// The most instructions in a run.
const STEPS: u64 = 1 << 27;

/// The most instructions in a row that make no new term.
const IDLE_STEPS: u64 = 1 << 21;

/// The most terms in a run.
const TERMS: usize = 1 << 22;

/// How deep branches on operands may nest. Each turn of a loop whose end depends on an operand is one.
const NESTING: usize = 130;

/// Parts of the mangled names of what `panic!` calls.
const PANICS: [&str; 3] = ["9panicking9panic_fmt", "9panicking5panic", "panic_cold_explicit"];

/// When a run last made a new term.
#[derive(Default)]
pub struct Progress {
    terms: usize,
    steps: u64,
}

pub struct Frame<'a> {
    pub function: &'a Function,
    pub registers: Vec<Value>,
}

/// A step from one block to the next.
#[derive(Clone, Copy)]
struct Edge {
    from: usize,
    to: usize,
}

impl Machine<'_> {
    /// Runs a function from its entry to its return.
    pub(super) fn run_function(&mut self, frame: &mut Frame) -> Flow<Value> {
        self.run_from(frame, 0, None)
    }

    /// Runs from the start of a block to the start of `until`, or to the return, whose value it gives.
    fn run_from(&mut self, frame: &mut Frame, mut at: usize, until: Option<usize>) -> Flow<Value> {
        while Some(at) != until {
            let block = &frame.function.blocks[at];
            if block.is_doomed {
                return Err(Stop::Fault);
            }
            self.steps += block.instructions.len() as u64 + 1;
            if self.steps > STEPS || self.graph.size() > TERMS {
                return Err(gap!(
                    "it runs past the limit of {STEPS} instructions or {TERMS} terms"
                )
                .into());
            }
            if self.graph.size() > self.progress.terms {
                self.progress = Progress { terms: self.graph.size(), steps: self.steps };
            } else if self.steps - self.progress.steps > IDLE_STEPS {
                return Err(
                    gap!("it has a loop that computes nothing new, and may never end").into()
                );
            }
            for instruction in &block.instructions {
                let value = self.execute(frame, &instruction.operation)?;
                if let Some(register) = instruction.register {
                    frame.registers[register] = value;
                }
            }
            let to = match &block.exit {
                Exit::Unreachable => return Err(Stop::Fault),
                Exit::Return(None) => return Ok(Value::Void),
                Exit::Return(Some(value)) => return Ok(self.value(frame, value)?),
                Exit::Jump(target) => *target,
                Exit::Switch { value, cases, otherwise } => {
                    let value = self.value(frame, value)?.word()?;
                    let (open, last) = self.open_cases(frame, value, cases, *otherwise)?;
                    if open.is_empty() {
                        last
                    } else {
                        let result = self.run_cases(frame, Edge { from: at, to: last }, &open)?;
                        let Some(join) = block.join else { return Ok(result) };
                        at = join;
                        continue;
                    }
                }
            };
            self.cross(frame, Edge { from: at, to })?;
            at = to;
        }
        Ok(Value::Void)
    }

    /// The condition and the target of each case that depends on an operand, and the target if none of them holds.
    /// A case that can only end in a panic is forbidden instead.
    fn open_cases(
        &mut self,
        frame: &Frame,
        value: Term,
        cases: &[(u128, usize)],
        mut otherwise: usize,
    ) -> Flow<(Vec<(Term, usize)>, usize)> {
        let is_doomed = |block: usize| frame.function.blocks[block].is_doomed;
        let mut open = Vec::new();
        for &(case, target) in cases {
            let case = self.graph.constant(self.graph.width(value), case);
            let condition = self.graph.equal(value, case);
            match self.decide(condition) {
                Some(true) => {
                    otherwise = target;
                    break;
                }
                Some(false) => {}
                None if is_doomed(target) => self.forbid_block(frame, target, condition)?,
                None => open.push((condition, target)),
            }
        }
        if let [(condition, target)] = open[..]
            && is_doomed(otherwise)
        {
            let opposite = self.graph.not(condition);
            self.forbid_block(frame, otherwise, opposite)?;
            return Ok((Vec::new(), target));
        }
        Ok((open, otherwise))
    }

    /// Forbids the condition that leads to a doomed block.
    fn forbid_block(&mut self, frame: &Frame, mut block: usize, condition: Term) -> Flow<()> {
        let count = self.faults.len();
        self.forbid(condition)?;
        let is_panic = |instruction: &Instruction| match instruction.operation {
            Operation::Call {
                callee: Callee::Pointer(Operand::Address { symbol, .. }), ..
            } => PANICS.iter().any(|name| self.module.name(symbol).contains(name)),
            _ => false,
        };
        // The message may take a few blocks to build.
        for _ in 0..8 {
            let Block { instructions, exit, .. } = &frame.function.blocks[block];
            if instructions.iter().any(is_panic) {
                self.panics.extend(&self.faults[count..]);
            }
            let Exit::Jump(next) = exit else { break };
            block = *next;
        }
        Ok(())
    }

    /// Runs each case and the edge `otherwise` to where they meet, and merges them.
    fn run_cases(
        &mut self,
        frame: &mut Frame,
        otherwise: Edge,
        cases: &[(Term, usize)],
    ) -> Flow<Value> {
        let Some((&(condition, to), rest)) = cases.split_first() else {
            self.cross(frame, otherwise)?;
            return self.run_from(frame, otherwise.to, frame.function.blocks[otherwise.from].join);
        };
        if self.path.len() >= NESTING {
            return Err(gap!(
                "it has a loop whose end depends on an operand, and cannot be bounded"
            )
            .into());
        }
        self.steps += (frame.registers.len() + self.memory.stack.height()) as u64;
        let mut yes_frame = Frame { function: frame.function, registers: frame.registers.clone() };
        let before = self.memory.stack.clone();
        let edge = Edge { to, ..otherwise };
        let yes =
            self.assuming(condition, |machine| machine.run_cases(&mut yes_frame, edge, &[]))?;
        let yes_stack = std::mem::replace(&mut self.memory.stack, before);
        let opposite = self.graph.not(condition);
        let no = self.assuming(opposite, |machine| machine.run_cases(frame, otherwise, rest))?;
        match (yes, no) {
            (None, None) => Err(Stop::Fault),
            (None, Some(no)) => self.forbid(condition).map(|()| no),
            (Some(yes), None) => {
                *frame = yes_frame;
                self.memory.stack = yes_stack;
                self.forbid(opposite).map(|()| yes)
            }
            (Some(yes), Some(no)) => {
                self.memory.stack.merge(&mut self.graph, condition, &yes_stack)?;
                for (no, yes) in frame.registers.iter_mut().zip(&yes_frame.registers) {
                    *no = self.merged(condition, yes, no)?;
                }
                Ok(self.merged(condition, &yes, &no)?)
            }
        }
    }

    /// Runs one side of a branch. `None` if it ends in a fault.
    fn assuming(
        &mut self,
        condition: Term,
        side: impl FnOnce(&mut Self) -> Flow<Value>,
    ) -> Flow<Option<Value>> {
        self.path.push(condition);
        let result = side(self);
        self.path.pop();
        match result {
            Err(Stop::Fault) => Ok(None),
            result => result.map(Some),
        }
    }

    /// `yes` where the condition holds, and else `no`. A register that one side never set is not read later.
    pub(super) fn merged(&mut self, condition: Term, yes: &Value, no: &Value) -> Result<Value> {
        Ok(match (yes, no) {
            _ if yes == no => yes.clone(),
            (Value::Void, _) | (_, Value::Void) => Value::Void,
            (Value::Parts(yes), Value::Parts(no)) => {
                let parts = yes.iter().zip(&**no).map(|(yes, no)| self.merged(condition, yes, no));
                Value::Parts(parts.collect::<Result<_>>()?)
            }
            _ => {
                let [yes, no] = self.alike([yes, no])?;
                Value::Word(self.graph.select(condition, yes, no))
            }
        })
    }

    /// Sets the phis of the block that an edge leads to.
    fn cross(&mut self, frame: &mut Frame, edge: Edge) -> Result<()> {
        let phis = &frame.function.blocks[edge.to].phis;
        let mut values = Vec::new();
        for phi in phis {
            let source = phi.sources.iter().find(|(block, _)| *block == edge.from);
            let (_, operand) = source.ok_or_else(|| gap!("a phi of the IR lacks a source"))?;
            values.push(self.value(frame, operand)?);
        }
        for (phi, value) in phis.iter().zip(values) {
            frame.registers[phi.register] = value;
        }
        Ok(())
    }
}
