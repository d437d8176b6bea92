//! Calls.

use super::control::Frame;
use super::memory::symbol_at;
use super::{Flow, Machine, Stop, Value};
use crate::gap::gap;
use crate::ir::{Callee, Function, Item, Operand, Type};

/// How deep calls may nest.
const DEPTH: usize = 200;

impl Machine<'_> {
    pub(super) fn call_instruction(
        &mut self,
        frame: &Frame,
        callee: &Callee,
        arguments: &[Operand],
        result: &Type,
    ) -> Flow<Value> {
        let arguments = arguments.iter().map(|argument| self.value(frame, argument));
        let arguments = arguments.collect::<Result<Vec<_>, _>>()?;
        let pointer = match callee {
            Callee::Assembly(assembly) => return self.assembly(assembly, &arguments, result),
            Callee::Pointer(pointer) => self.value(frame, pointer)?.word()?,
        };
        let address = self.fixed(pointer)?;
        let symbol = symbol_at(address).filter(|_| address as u32 == 0).ok_or(Stop::Fault)?;
        // A function whose arguments are narrow constants is given no operand and no pointer. So all that it can
        // affect is its result and the statics.
        let narrow = |argument: &Value| {
            let word = argument.word().ok().filter(|&word| self.graph.width(word) < 64)?;
            Some(self.graph.known(word)? as u64)
        };
        let source: Option<Vec<u64>> =
            arguments.iter().map(narrow).chain([Some(address)]).collect();
        match (self.call(symbol, arguments), result, source) {
            (Err(Stop::AsksCpu), &Type::Word(width), Some(source)) => {
                self.cpu.is_detected = true;
                Ok(Value::Word(self.cpu_word(source, width)))
            }
            (result, ..) => result,
        }
    }

    pub(super) fn call(&mut self, symbol: usize, arguments: Vec<Value>) -> Flow<Value> {
        let name = self.module.name(symbol);
        let Item::Function(function) = self.module.item(symbol)? else {
            return self.intrinsic(name, &arguments);
        };
        if arguments.len() != function.parameters {
            return Err(Stop::Fault);
        }
        if self.depth >= DEPTH {
            return Err(gap!("its calls nest more than {DEPTH} deep").into());
        }
        let mut frame = Frame { function, registers: arguments };
        frame.registers.resize(function.registers, Value::Void);
        let height = self.memory.stack.height();
        self.depth += 1;
        let result = self.run_function(&mut frame);
        self.depth -= 1;
        self.memory.stack.release(height);
        if let Ok(result) = &result
            && !is_of_core(name)
        {
            self.note_hint(function, &frame.registers, result)?;
        }
        result
    }

    /// Keeps a result as a hint, if it has the size of a residue. Of a vector it keeps each lane.
    fn note_hint(&mut self, function: &Function, registers: &[Value], result: &Value) -> Flow<()> {
        let Some(bytes) = self.hint_bytes else { return Ok(()) };
        let width = 8 * bytes.min(8) as u32;
        if let Some(size @ (32 | 64)) = function.result_size
            && bytes <= 8
        {
            let lanes =
                self.read_words(self.fixed(registers[0].word()?)?, size as usize / bytes, width)?;
            self.hints.extend(lanes.into_iter().map(|lane| vec![lane]));
            return Ok(());
        }
        let limbs = if function.result_size == Some(bytes as u64) {
            self.read_words(self.fixed(registers[0].word()?)?, bytes.div_ceil(8), width)?
        } else {
            // A pair of words, such as a limb and its carry, is no number.
            let word =
                result.word().ok().filter(|&word| self.graph.width(word) as usize == 8 * bytes);
            let Some(word) = word else { return Ok(()) };
            self.regroup(&[word], width)
        };
        self.hints.push(limbs);
        Ok(())
    }
}

/// Whether a mangled name is that of a function in `core`, such as `wrapping_sub`.
fn is_of_core(name: &str) -> bool {
    name.starts_with("_ZN4core")
}
