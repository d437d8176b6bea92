//! Runs a function of the IR on unknown operands, and gives its result as terms.
//!
//! Loops are unrolled and calls are followed. Both sides of a branch on an operand are run, and merged where they
//! meet. A branch on what the CPU supports starts a run of its own for each side.

mod assembly;
mod calls;
mod control;
mod instructions;
mod intrinsics;
mod memory;
#[cfg(test)]
mod tests;
mod x86;

use std::rc::Rc;

use foldhash::HashMap;

use self::control::Progress;
use self::memory::Memory;
use crate::gap::{Gap, Result, gap};
use crate::ir::Module;
use crate::shape::Shape;
use crate::term::{Graph, Op, Program, Term};

/// The most runs for different CPUs.
const MOST_RUNS: usize = 64;

/// A function whose parameters point to its operands, and then to its result.
pub struct Call<'a> {
    pub name: &'a str,
    pub operands: &'a [Shape],
    pub result: &'a Shape,
    /// Results of this many bytes become hints.
    pub hint_bytes: Option<usize>,
    /// Whether all that is wanted is where `assert!` or `panic!` fails. A check for overflow is not in every build.
    pub is_rejection: bool,
}

/// What the function does on some CPUs.
pub struct Run {
    /// The instructions beyond the target's own that it took.
    pub extension: Option<Extension>,
    pub program: Result<Program>,
}

/// Instructions that not every CPU has. Of several, the last here names a run.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Extension {
    Adx,
    Clmul,
    Avx2,
    Avx512,
}

/// The content of a register.
#[derive(Clone, PartialEq)]
enum Value {
    Void,
    Word(Term),
    /// Lanes, entries or fields.
    Parts(Rc<[Value]>),
}

/// Why a path ends before it returns.
enum Stop {
    /// It panics, or is undefined.
    Fault,
    /// It asks which instructions the CPU has.
    AsksCpu,
    Gap(Gap),
}

impl From<Gap> for Stop {
    fn from(gap: Gap) -> Self {
        Self::Gap(gap)
    }
}

type Flow<T> = std::result::Result<T, Stop>;

struct Machine<'a> {
    module: &'a Module<'a>,
    graph: Graph,
    memory: Memory,
    /// The conditions of the branches that lead here.
    path: Vec<Term>,
    faults: Vec<Term>,
    /// The faults that are a call of `panic!`.
    panics: Vec<Term>,
    hints: Vec<Vec<Term>>,
    hint_bytes: Option<usize>,
    cpu: Cpu,
    extension: Option<Extension>,
    steps: u64,
    progress: Progress,
    depth: usize,
}

/// What a run takes the CPU to be. A static that can change is taken to hold what is known of the CPU: any
/// value, which may be another once the CPU has been asked.
#[derive(Default)]
struct Cpu {
    /// The answers to the run's questions, in order. Later ones are "no".
    answers: Vec<bool>,
    asked: HashMap<Term, bool>,
    is_detected: bool,
    /// The unknown words, by their source, their width, and whether the CPU had been asked. A source is the address
    /// of a static, or that of a function and its arguments.
    words: HashMap<(Vec<u64>, u32, bool), Term>,
}

/// One run for each way in which the CPU can answer the function's questions.
pub fn explore(module: &Module, call: &Call) -> Vec<Run> {
    let mut runs = Vec::new();
    let mut answers = Vec::new();
    loop {
        let mut machine = Machine::new(module, call, answers);
        let program = if runs.len() < MOST_RUNS {
            machine.run(call)
        } else {
            Err(gap!("it takes more than {MOST_RUNS} paths by what its statics hold"))
        };
        runs.push(Run { extension: machine.extension, program });
        answers = machine.cpu.answers;
        while answers.pop_if(|answer| *answer).is_some() {}
        match answers.last_mut() {
            Some(answer) if runs.len() <= MOST_RUNS => *answer = true,
            _ => return runs,
        }
    }
}

impl<'a> Machine<'a> {
    fn new(module: &'a Module<'a>, call: &Call, answers: Vec<bool>) -> Self {
        Self {
            module,
            graph: Graph::default(),
            memory: Memory::default(),
            path: Vec::new(),
            faults: Vec::new(),
            panics: Vec::new(),
            hints: Vec::new(),
            hint_bytes: call.hint_bytes,
            cpu: Cpu { answers, ..Cpu::default() },
            extension: None,
            steps: 0,
            progress: Progress::default(),
            depth: 0,
        }
    }

    fn run(&mut self, call: &Call) -> Result<Program> {
        let outputs = match self.outputs(call) {
            Ok(outputs) => outputs,
            Err(Stop::Gap(gap)) => return Err(gap),
            Err(Stop::AsksCpu) => {
                return Err(gap!("it asks the CPU in a function that also has operands"));
            }
            Err(Stop::Fault) => {
                self.faults.push(self.graph.flag(true));
                vec![self.graph.constant(call.result.word_width(), 0); call.result.words()]
            }
        };
        if call.is_rejection {
            return Ok(self.graph.program(&[], &self.panics, &[]));
        }
        let outputs: Vec<Term> =
            outputs.into_iter().map(|word| self.without_faults(word)).collect();
        Ok(self.graph.program(&outputs, &self.faults, &self.hints))
    }

    /// A word as it is where no fault happens. That takes the value out of an unwrapped `Result`.
    fn without_faults(&mut self, word: Term) -> Term {
        match self.graph.op(word) {
            Op::Select { condition, yes, no } => {
                let opposite = self.graph.not(condition);
                let side = [(condition, no), (opposite, yes)]
                    .into_iter()
                    .find(|(flag, _)| self.faults.contains(flag));
                side.map_or(word, |(_, side)| side)
            }
            Op::Concat { high, low } => {
                let high = self.without_faults(high);
                let low = self.without_faults(low);
                self.graph.concat(high, low)
            }
            Op::Extract(whole, place) => {
                let whole = self.without_faults(whole);
                self.graph.extract(whole, place, self.graph.width(word))
            }
            _ => word,
        }
    }

    fn outputs(&mut self, call: &Call) -> Flow<Vec<Term>> {
        let mut arguments = Vec::new();
        let mut number = 0;
        for shape in call.operands {
            let start = self.allocate((shape.count * shape.bytes) as u64)?;
            for i in 0..shape.words() {
                let word = match shape.significant_bits(i) {
                    0 => self.graph.flag(false),
                    bits => self.graph.input(bits, number),
                };
                let word = self.graph.resize(word, shape.word_width());
                self.write(start + (i * shape.bytes.min(8)) as u64, word)?;
                number += 1;
            }
            arguments.push(self.pointer(start));
        }
        let start = self.allocate((call.result.count * call.result.bytes) as u64)?;
        arguments.push(self.pointer(start));
        self.call(self.module.find(call.name)?, arguments)?;
        self.read_words(start, call.result.words(), call.result.word_width())
    }

    fn pointer(&mut self, address: u64) -> Value {
        Value::Word(self.graph.constant(64, address.into()))
    }

    /// Notes that the code panics or is undefined where this flag is set.
    fn forbid(&mut self, flag: Term) -> Flow<()> {
        match self.graph.known(flag) {
            Some(0) => {}
            Some(_) => return Err(Stop::Fault),
            None => {
                let fault =
                    self.path.iter().fold(flag, |all, &condition| self.graph.and(all, condition));
                self.faults.push(fault);
            }
        }
        Ok(())
    }

    /// The value of a condition, if the path or this run's CPU settles it.
    fn decide(&mut self, condition: Term) -> Option<bool> {
        if let Some(value) = self.graph.known(condition) {
            return Some(value == 1);
        }
        if let Some(opposite) = self.graph.negation_of(condition) {
            return self.decide(opposite).map(|value| !value);
        }
        for &taken in &self.path {
            if taken == condition || self.graph.negation_of(taken) == Some(condition) {
                return Some(taken == condition);
            }
        }
        if !self.is_about_cpu(condition, 6) {
            return None;
        }
        let Cpu { answers, asked, .. } = &mut self.cpu;
        let next = asked.len();
        Some(*asked.entry(condition).or_insert_with(|| {
            answers.resize(answers.len().max(next + 1), false);
            answers[next]
        }))
    }

    fn is_about_cpu(&self, term: Term, depth: u32) -> bool {
        match self.graph.op(term) {
            Op::Unknown => self.cpu.words.values().any(|&word| word == term),
            Op::Input(_) | Op::Lookup { .. } => false,
            op => op.operands().all(|operand| depth > 0 && self.is_about_cpu(operand, depth - 1)),
        }
    }

    fn cpu_word(&mut self, source: Vec<u64>, width: u32) -> Term {
        let key = (source, width, self.cpu.is_detected);
        *self.cpu.words.entry(key).or_insert_with(|| self.graph.unknown(width))
    }

    fn uses(&mut self, extension: Extension) {
        self.extension = self.extension.max(Some(extension));
    }
}

impl Value {
    fn word(&self) -> Result<Term> {
        match self {
            Self::Word(word) => Ok(*word),
            _ => Err(gap!("the IR uses an aggregate or nothing as a number")),
        }
    }

    fn parts(&self) -> Result<&[Self]> {
        match self {
            Self::Parts(parts) => Ok(parts),
            _ => Err(gap!("the IR uses a number as an aggregate")),
        }
    }

    fn of_words(words: impl IntoIterator<Item = Term>) -> Self {
        Self::Parts(words.into_iter().map(Self::Word).collect())
    }

    /// The word, or the words of a flat aggregate.
    fn words(&self) -> Result<Vec<Term>> {
        match self {
            Self::Parts(parts) => parts.iter().map(Self::word).collect(),
            _ => Ok(vec![self.word()?]),
        }
    }
}
