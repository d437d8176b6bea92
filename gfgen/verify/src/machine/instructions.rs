//! The instructions of the IR that neither branch nor call.

use super::control::Frame;
use super::memory::symbol_address;
use super::{Extension, Flow, Machine, Value};
use crate::gap::{Result, gap};
use crate::ir::{Arithmetic, Cast, Comparison, Operand, Operation, Promises, Type};
use crate::term::{Op, Term};

/// The most words in one register.
const PARTS: usize = 1 << 16;

impl Machine<'_> {
    pub(super) fn value(&mut self, frame: &Frame, operand: &Operand) -> Result<Value> {
        Ok(match operand {
            Operand::Register(register) => frame.registers[*register].clone(),
            Operand::Number { width, value } => Value::Word(self.graph.constant(*width, *value)),
            Operand::Address { symbol, offset } => {
                self.pointer(symbol_address(*symbol).wrapping_add(*offset))
            }
            Operand::Zeros(kind) => self.filled(kind, true)?,
            Operand::Undefined(kind) => self.filled(kind, false)?,
            Operand::Bytes(bytes) => {
                Value::of_words(bytes.iter().map(|&byte| self.graph.constant(8, byte.into())))
            }
            Operand::Parts(parts) => Value::Parts(
                parts.iter().map(|part| self.value(frame, part)).collect::<Result<_>>()?,
            ),
        })
    }

    /// A value that is zero, or else unknown.
    pub(super) fn filled(&mut self, kind: &Type, is_zero: bool) -> Result<Value> {
        Ok(match kind {
            Type::Word(width) if is_zero => Value::Word(self.graph.constant(*width, 0)),
            Type::Word(width) => Value::Word(self.graph.unknown(*width)),
            _ if kind.count().max(kind.size() as usize) > PARTS => {
                return Err(gap!("it keeps a very large value in a register"));
            }
            _ => {
                let parts = (0..kind.count()).map(|i| self.filled(&kind.part(i)?, is_zero));
                Value::Parts(parts.collect::<Result<_>>()?)
            }
        })
    }

    /// Words of one width.
    pub(super) fn alike<const N: usize>(&self, values: [&Value; N]) -> Result<[Term; N]> {
        let mut words = [values[0].word()?; N];
        for (i, value) in values.iter().enumerate() {
            words[i] = value.word()?;
            if self.graph.width(words[i]) != self.graph.width(words[0]) {
                return Err(gap!("the IR combines words of different widths"));
            }
        }
        Ok(words)
    }

    /// Applies `f` to some words, or to each lane of some vectors.
    pub(super) fn lanewise<const N: usize>(
        &mut self,
        values: [&Value; N],
        f: impl Fn(&mut Self, [Term; N]) -> Flow<Term>,
    ) -> Flow<Value> {
        let Value::Parts(first) = values[0] else {
            return Ok(Value::Word(f(self, self.alike(values)?)?));
        };
        let mut lanes = Vec::new();
        for i in 0..first.len() {
            let lane = values.map(|value| {
                value.parts().ok().and_then(|parts| parts.get(i)).unwrap_or(&Value::Void)
            });
            lanes.push(f(self, self.alike(lane)?)?);
        }
        Ok(Value::of_words(lanes))
    }

    pub(super) fn execute(&mut self, frame: &Frame, operation: &Operation) -> Flow<Value> {
        match operation {
            Operation::Allocate { size } => {
                let address = self.allocate(*size)?;
                Ok(self.pointer(address))
            }
            Operation::Load { kind, address } => {
                let address = self.value(frame, address)?.word()?;
                self.load(kind, address, 0)
            }
            Operation::Store { kind, value, address } => {
                let value = self.value(frame, value)?;
                let address = self.value(frame, address)?.word()?;
                self.store(kind, &value, self.fixed(address)?).map(|()| Value::Void)
            }
            Operation::Address { base, offset, indices } => {
                Ok(self.address(frame, base, *offset, indices)?)
            }
            Operation::Arithmetic { operator, promises, operands: [a, b] } => {
                let a = self.value(frame, a)?;
                let b = self.value(frame, b)?;
                self.note_vector(&a)?;
                self.lanewise([&a, &b], |machine, [a, b]| {
                    machine.arithmetic(*operator, *promises, a, b)
                })
            }
            Operation::Compare { comparison, operands: [a, b] } => {
                let a = self.value(frame, a)?;
                let b = self.value(frame, b)?;
                self.lanewise([&a, &b], |machine, [a, b]| Ok(machine.compare(*comparison, a, b)))
            }
            Operation::Cast { cast, promises, value, to } => {
                let value = self.value(frame, value)?;
                self.cast(*cast, *promises, &value, to)
            }
            Operation::Select { condition, choices: [yes, no] } => {
                let condition = self.value(frame, condition)?;
                let yes = self.value(frame, yes)?;
                let no = self.value(frame, no)?;
                Ok(self.select(&condition, &yes, &no)?)
            }
            Operation::Extract { whole, index } => {
                let whole = self.value(frame, whole)?;
                let index = self.index(frame, index, &whole)?;
                Ok(whole.parts()?[index].clone())
            }
            Operation::Insert { whole, part, index } => {
                let whole = self.value(frame, whole)?;
                let mut parts = whole.parts()?.to_vec();
                parts[self.index(frame, index, &whole)?] = self.value(frame, part)?;
                Ok(Value::Parts(parts.into()))
            }
            Operation::Shuffle { vectors: [a, b], picks } => {
                let lanes =
                    [self.value(frame, a)?.words()?, self.value(frame, b)?.words()?].concat();
                let mut picked = Vec::new();
                for pick in self.value(frame, picks)?.words()? {
                    let lane = lanes.get(self.fixed(pick)? as usize);
                    picked.push(
                        *lane.ok_or_else(|| gap!("a shuffle picks a lane that is not there"))?,
                    );
                }
                Ok(Value::of_words(picked))
            }
            Operation::Call { callee, arguments, result } => {
                self.call_instruction(frame, callee, arguments, result)
            }
            Operation::Unread(gap) => Err(gap.clone().into()),
        }
    }

    fn note_vector(&mut self, value: &Value) -> Result<()> {
        if let Value::Parts(lanes) = value
            && let Some(first) = lanes.first()
        {
            match lanes.len() as u32 * self.graph.width(first.word()?) {
                256 => self.uses(Extension::Avx2),
                512 => self.uses(Extension::Avx512),
                _ => {}
            }
        }
        Ok(())
    }

    fn index(&mut self, frame: &Frame, index: &Operand, whole: &Value) -> Result<usize> {
        let index = self.value(frame, index)?.word()?;
        let index = self.fixed(index)? as usize;
        if index < whole.parts()?.len() {
            Ok(index)
        } else {
            Err(gap!("the IR names a part that is not there"))
        }
    }

    /// An address in the form `unknown + constant`, which is what a load from a table looks for.
    fn address(
        &mut self,
        frame: &Frame,
        base: &Operand,
        offset: u64,
        indices: &[(Operand, u64)],
    ) -> Result<Value> {
        let base = self.value(frame, base)?.word()?;
        let mut terms = match self.graph.op(base) {
            _ if self.graph.width(base) != 64 => {
                return Err(gap!("the IR uses a number as a pointer"));
            }
            Op::Add(a, b) => vec![a, b],
            _ => vec![base],
        };
        for (index, stride) in indices {
            let index = self.value(frame, index)?.word()?;
            let index = self.graph.sign_extend(index, self.graph.width(index).max(64));
            let index = self.graph.resize(index, 64);
            let stride = self.graph.constant(64, (*stride).into());
            terms.push(self.graph.mul(index, stride));
        }
        let mut constant = offset;
        let mut unknown = self.graph.constant(64, 0);
        for term in terms {
            match self.graph.known(term) {
                Some(value) => constant = constant.wrapping_add(value as u64),
                None => unknown = self.graph.add(unknown, term),
            }
        }
        let constant = self.graph.constant(64, constant.into());
        Ok(Value::Word(self.graph.add(unknown, constant)))
    }

    fn arithmetic(
        &mut self,
        operator: Arithmetic,
        promises: Promises,
        a: Term,
        b: Term,
    ) -> Flow<Term> {
        if promises.no_unsigned_wrap || promises.no_signed_wrap {
            for (is_promised, is_signed) in
                [(promises.no_unsigned_wrap, false), (promises.no_signed_wrap, true)]
            {
                if is_promised {
                    let wraps = self.overflow(operator, is_signed, a, b)?;
                    self.forbid(wraps)?;
                }
            }
        }
        if promises.is_disjoint {
            let common = self.graph.and(a, b);
            self.require_zero(common)?;
        }
        Ok(match operator {
            Arithmetic::Add => self.graph.add(a, b),
            Arithmetic::Sub => self.graph.sub(a, b),
            Arithmetic::Mul => self.graph.mul(a, b),
            Arithmetic::And => self.graph.and(a, b),
            Arithmetic::Or => self.graph.or(a, b),
            Arithmetic::Xor => self.graph.xor(a, b),
            Arithmetic::Divide | Arithmetic::Remainder => {
                let zero = self.graph.zero_like(b);
                let is_by_zero = self.graph.equal(b, zero);
                self.forbid(is_by_zero)?;
                let remainder = self.graph.remainder(a, b);
                if promises.is_exact {
                    self.require_zero(remainder)?;
                }
                if operator == Arithmetic::Divide { self.graph.divide(a, b) } else { remainder }
            }
            Arithmetic::ShiftLeft | Arithmetic::ShiftRight | Arithmetic::ShiftRightSigned => {
                let by = self.shift_count(b)?;
                if promises.is_exact && by > 0 {
                    let lost = self.graph.extract(a, 0, by);
                    self.require_zero(lost)?;
                }
                match operator {
                    Arithmetic::ShiftLeft => self.graph.shift_left(a, by),
                    Arithmetic::ShiftRight => self.graph.shift_right(a, by),
                    _ => self.graph.shift_right_signed(a, by),
                }
            }
        })
    }

    fn shift_count(&self, by: Term) -> Result<u32> {
        let count = self
            .graph
            .known(by)
            .ok_or_else(|| gap!("it shifts by an amount that depends on an operand"))?;
        if count < self.graph.width(by).into() {
            Ok(count as u32)
        } else {
            Err(gap!("it shifts past a word's width"))
        }
    }

    fn require_zero(&mut self, word: Term) -> Flow<()> {
        let zero = self.graph.zero_like(word);
        let is_zero = self.graph.equal(word, zero);
        let is_other = self.graph.not(is_zero);
        self.forbid(is_other)
    }

    /// Whether the exact result of an operation does not fit.
    pub(super) fn overflow(
        &mut self,
        operator: Arithmetic,
        is_signed: bool,
        a: Term,
        b: Term,
    ) -> Result<Term> {
        let graph = &mut self.graph;
        let width = graph.width(a);
        let zero = graph.zero_like(a);
        Ok(match (operator, is_signed) {
            (Arithmetic::Add, false) => graph.carry(a, b, zero),
            (Arithmetic::Sub, false) => graph.borrow(a, b, zero),
            (Arithmetic::Mul, false) => graph.mul_overflow(a, b),
            (Arithmetic::Add, true) => {
                let sum = graph.add(a, b);
                graph.signed_carry(a, b, sum)
            }
            (Arithmetic::Sub, true) => {
                let rest = graph.sub(a, b);
                graph.signed_carry(rest, b, a)
            }
            (Arithmetic::Mul, true) if width <= 64 => {
                let [a, b] = [a, b].map(|word| graph.sign_extend(word, 2 * width));
                let exact = graph.mul(a, b);
                let low = graph.resize(exact, width);
                let again = graph.sign_extend(low, 2 * width);
                let fits = graph.equal(exact, again);
                graph.not(fits)
            }
            _ => return Err(gap!("it has a check for overflow that is not modelled")),
        })
    }

    pub(super) fn compare(&mut self, comparison: Comparison, a: Term, b: Term) -> Term {
        let (a, b) = if comparison.is_swapped { (b, a) } else { (a, b) };
        let holds = match comparison {
            Comparison { is_order: false, .. } => self.graph.equal(a, b),
            Comparison { is_signed: true, .. } => self.graph.less_signed(a, b),
            _ => self.graph.less(a, b),
        };
        if comparison.is_negated { self.graph.not(holds) } else { holds }
    }

    fn cast(&mut self, cast: Cast, promises: Promises, value: &Value, to: &Type) -> Flow<Value> {
        let width = to.width()?;
        if cast == Cast::Bits {
            let words = self.regroup(&value.words()?, width);
            return match (to, &words[..]) {
                (Type::Word(_), &[word]) => Ok(Value::Word(word)),
                _ if words.len() == to.count() => Ok(Value::of_words(words)),
                _ => Err(gap!("the IR casts between types of different sizes").into()),
            };
        }
        self.lanewise([value], |machine, [a]| {
            let old = machine.graph.width(a);
            if promises.no_signed_wrap {
                return Err(gap!("it has a promise about a cast that is not modelled").into());
            }
            if promises.no_unsigned_wrap && width < old {
                let lost = machine.graph.extract(a, width, old - width);
                machine.require_zero(lost)?;
            }
            let is_signed = cast == Cast::SignExtend && width > old;
            Ok(if is_signed {
                machine.graph.sign_extend(a, width)
            } else {
                machine.graph.resize(a, width)
            })
        })
    }

    /// The bits of some words, low first, as words of another width. Bits that fill no word are dropped.
    pub(super) fn regroup(&mut self, words: &[Term], width: u32) -> Vec<Term> {
        let mut groups = Vec::new();
        let mut low: Option<Term> = None;
        for &word in words {
            let mut place = 0;
            while place < self.graph.width(word) {
                let lacking = width - low.map_or(0, |low| self.graph.width(low));
                let length = lacking.min(self.graph.width(word) - place);
                let part = self.graph.extract(word, place, length);
                low = Some(low.map_or(part, |low| self.graph.concat(part, low)));
                if length == lacking {
                    groups.extend(low.take());
                }
                place += length;
            }
        }
        groups
    }

    fn select(&mut self, condition: &Value, yes: &Value, no: &Value) -> Result<Value> {
        if let Value::Parts(conditions) = condition {
            let lanes = conditions.iter().zip(yes.parts()?).zip(no.parts()?);
            let lanes = lanes.map(|((condition, yes), no)| self.select(condition, yes, no));
            return Ok(Value::Parts(lanes.collect::<Result<_>>()?));
        }
        let condition = self.flag(condition)?;
        match self.decide(condition) {
            Some(holds) => Ok(if holds { yes } else { no }.clone()),
            None => self.merged(condition, yes, no),
        }
    }

    pub(super) fn flag(&self, value: &Value) -> Result<Term> {
        let word = value.word()?;
        if self.graph.width(word) == 1 {
            Ok(word)
        } else {
            Err(gap!("the IR uses a number as a condition"))
        }
    }
}
