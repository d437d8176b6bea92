//! A block of inline assembly: its operands, and the rules for using them.

use super::{Extension, Flow, Machine, Stop, Value};
use crate::gap::{Result, gap};
use crate::ir::{Assembly, Type};
use crate::term::Term;

#[derive(Clone, Copy, PartialEq)]
enum Role {
    Input,
    /// An output that shares its register with no input.
    Output,
    /// An output that may have the register of an input.
    LateOutput,
}

struct Register<'a> {
    /// Its constraint, such as `r` or `{dx}`.
    class: &'a str,
    role: Role,
    /// A vector is one word.
    word: Term,
}

/// The state of the CPU while a block runs. A flag is `None` while it is undefined.
pub struct Block<'a> {
    /// By the number that the text has for each. An input that is tied to an output has none of its own.
    registers: Vec<Option<Register<'a>>>,
    clobbers: Vec<&'a str>,
    /// Whether a late output has been written, and so an input may be gone.
    is_late: bool,
    pub is_read_only: bool,
    pub carry: Option<Term>,
    pub overflow: Option<Term>,
    pub zero: Option<Term>,
}

impl<'a> Block<'a> {
    /// The operand that is bound to a named register, such as `{dx}`.
    pub fn named(&self, class: &str) -> Result<usize> {
        let mut bound = (0..self.registers.len()).filter(|&i| {
            self.registers[i].as_ref().is_some_and(|register| register.class == class)
        });
        match (bound.next(), bound.next()) {
            (Some(number), None) => Ok(number),
            _ => Err(gap!(
                "its assembly uses the register {class}, which is not one of its operands"
            )),
        }
    }

    fn register(&mut self, number: usize) -> Result<&mut Register<'a>> {
        let register = self.registers.get_mut(number).and_then(Option::as_mut);
        register.ok_or_else(|| gap!("its assembly names an operand that it lacks"))
    }

    pub fn get(&mut self, number: usize) -> Result<Term> {
        let is_late = self.is_late;
        match self.register(number)? {
            Register { role: Role::Input | Role::LateOutput, .. } if is_late => {
                Err(gap!("its assembly reads an operand after it has written a late output"))
            }
            register => Ok(register.word),
        }
    }

    pub fn set(&mut self, number: usize, word: Term) -> Result<()> {
        let register = self.register(number)?;
        let role = register.role;
        register.word = word;
        self.is_late |= role == Role::LateOutput;
        if role == Role::Input { Err(gap!("its assembly writes to an input")) } else { Ok(()) }
    }

    /// Fails unless the block told the compiler that it uses `memory` or changes the `flags`.
    pub fn require(&self, what: &str) -> Result<()> {
        if self.clobbers.contains(&what) {
            Ok(())
        } else {
            Err(gap!("its assembly uses the {what}, which its options deny"))
        }
    }
}

impl Machine<'_> {
    pub(super) fn assembly(
        &mut self,
        assembly: &Assembly,
        arguments: &[Value],
        result: &Type,
    ) -> Flow<Value> {
        let &Assembly { ref text, ref constraints, is_intel, is_read_only } = assembly;
        let outputs = match result {
            Type::Void => Vec::new(),
            Type::Struct { fields, .. } => fields.clone(),
            single => vec![single.clone()],
        };
        let text = without_comments(text)?;
        let lines = text.split([';', '\n']).map(str::trim).filter(|line| !line.is_empty());
        if lines.clone().any(|line| line == "cpuid") {
            return Err(Stop::AsksCpu);
        }
        if let Type::Vector { .. } = result
            && is_intel
            && let Some(value) =
                self.vector_instruction(text.trim(), constraints, arguments, result)?
        {
            return Ok(value);
        }
        let mut block = self.bind(constraints, arguments, &outputs)?;
        block.is_read_only = is_read_only;
        for line in lines {
            if is_intel {
                self.x86_instruction(&mut block, line)?;
            } else {
                self.aarch64_instruction(&mut block, line)?;
            }
        }
        let mut values = Vec::new();
        for (number, kind) in outputs.iter().enumerate() {
            let lanes = self.regroup(&[block.register(number)?.word], kind.width()?);
            values.push(match (kind, lanes.first()) {
                (Type::Word(_), Some(&low)) => Value::Word(low),
                _ if lanes.len() == kind.count() => Value::of_words(lanes),
                _ => return Err(gap!("its assembly leaves a register partly set").into()),
            });
        }
        Ok(match result {
            Type::Struct { .. } => Value::Parts(values.into()),
            _ => values.pop().unwrap_or(Value::Void),
        })
    }

    fn bind<'c>(
        &mut self,
        constraints: &'c str,
        arguments: &[Value],
        outputs: &[Type],
    ) -> Result<Block<'c>> {
        let unmodelled =
            || gap!("its assembly has the operands `{constraints}`, which are not modelled");
        let mut block = Block {
            registers: Vec::new(),
            clobbers: Vec::new(),
            is_late: false,
            is_read_only: false,
            carry: None,
            overflow: None,
            zero: None,
        };
        let mut arguments = arguments.iter();
        for constraint in constraints.split(',').filter(|constraint| !constraint.is_empty()) {
            if let Some(clobber) = constraint.strip_prefix("~{") {
                block.clobbers.push(clobber.trim_end_matches('}'));
                continue;
            }
            let class = constraint.trim_start_matches(['=', '&']);
            let tied: Option<usize> = class.parse().ok();
            let width = match tied
                .map_or(Ok(class), |number| block.register(number).map(|output| output.class))?
            {
                "r" | "{dx}" => 64,
                "x" | "w" => 128,
                _ => return Err(unmodelled()),
            };
            if constraint.starts_with('=') {
                let role =
                    if constraint.starts_with("=&") { Role::Output } else { Role::LateOutput };
                block.registers.push(Some(Register {
                    class,
                    role,
                    word: self.graph.unknown(width),
                }));
                continue;
            }
            // The bits of a register above a narrow value are undefined.
            let mut words = arguments.next().ok_or_else(unmodelled)?.words()?;
            words.push(self.graph.unknown(width));
            let word = self.regroup(&words, width)[0];
            if let Some(number) = tied {
                block.register(number)?.word = word;
            }
            block.registers.push(tied.is_none().then_some(Register {
                class,
                role: Role::Input,
                word,
            }));
        }
        let count = block
            .registers
            .iter()
            .flatten()
            .filter(|register| register.role != Role::Input)
            .count();
        if count == outputs.len() { Ok(block) } else { Err(unmodelled()) }
    }

    /// PMULL is the only one that gfgen writes.
    fn aarch64_instruction(&mut self, block: &mut Block, line: &str) -> Result<()> {
        match line {
            ".arch_extension aes" | ".arch_extension noaes" => Ok(()),
            "pmull ${0}.1q, ${1}.1d, ${2}.1d" => {
                let a = self.graph.resize(block.get(1)?, 64);
                let b = self.graph.resize(block.get(2)?, 64);
                self.uses(Extension::Clmul);
                block.set(0, self.graph.carryless(a, b))
            }
            _ => Err(gap!("its assembly has `{line}`, which is not modelled")),
        }
    }
}

fn without_comments(mut text: &str) -> Result<String> {
    let mut code = String::new();
    while let Some((before, rest)) = text.split_once("/*") {
        code += before;
        code += " ";
        text = rest.split_once("*/").ok_or_else(|| gap!("its assembly has an open comment"))?.1;
    }
    Ok(code + text)
}
