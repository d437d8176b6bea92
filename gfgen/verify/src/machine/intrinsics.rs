//! Functions that the IR only declares.

use super::{Flow, Machine, Stop, Value};
use crate::gap::{Result, gap};
use crate::ir::Arithmetic;
use crate::term::Term;

impl Machine<'_> {
    pub(super) fn intrinsic(&mut self, name: &str, arguments: &[Value]) -> Flow<Value> {
        let unmodelled = || gap!("it calls `{name}`, which is not modelled");
        if name == "getauxval" {
            return Err(Stop::AsksCpu);
        }
        let short = name.strip_prefix("llvm.").ok_or_else(unmodelled)?;
        let (family, rest) = short.split_once('.').unwrap_or((short, ""));
        match (family, arguments) {
            ("lifetime", _) => Ok(Value::Void),
            ("expect", [value, _]) => Ok(value.clone()),
            ("assume", [holds]) => {
                let fails = self.graph.not(self.flag(holds)?);
                self.forbid(fails).map(|()| Value::Void)
            }
            ("memcpy" | "memmove", [to, from, length, _]) => {
                let to = self.fixed(to.word()?)?;
                self.copy(to, from.word()?, self.fixed(length.word()?)?).map(|()| Value::Void)
            }
            ("memset", [to, byte, length, _]) => {
                let to = self.fixed(to.word()?)?;
                let byte = self.graph.resize(byte.word()?, 8);
                self.fill(to, byte, self.fixed(length.word()?)?).map(|()| Value::Void)
            }
            ("uadd" | "usub" | "umul" | "sadd" | "ssub" | "smul", [a, b]) => {
                let [a, b] = self.alike([a, b])?;
                self.checked(family, rest, a, b)?.ok_or_else(|| unmodelled().into())
            }
            ("umin" | "umax", [a, b]) => self.lanewise([a, b], |machine, [a, b]| {
                let is_less = machine.graph.less(a, b);
                let (yes, no) = if family == "umin" { (a, b) } else { (b, a) };
                Ok(machine.graph.select(is_less, yes, no))
            }),
            ("ucmp", [a, b]) if rest.starts_with("i8.") => {
                self.lanewise([a, b], |machine, [a, b]| {
                    let graph = &mut machine.graph;
                    let [above, below] =
                        [graph.less(b, a), graph.less(a, b)].map(|flag| graph.resize(flag, 8));
                    Ok(graph.sub(above, below))
                })
            }
            ("fshl" | "fshr", [high, low, by]) => {
                self.lanewise([high, low, by], |machine, [high, low, by]| {
                    Ok(machine.funnel_shift(high, low, by, family == "fshl")?)
                })
            }
            ("bswap" | "bitreverse", [a]) => self.lanewise([a], |machine, [a]| {
                let mut pieces = machine.regroup(&[a], if family == "bswap" { 8 } else { 1 });
                pieces.reverse();
                let whole = machine.regroup(&pieces, machine.graph.width(a));
                Ok(*whole.first().ok_or_else(unmodelled)?)
            }),
            ("ctpop" | "ctlz" | "cttz", [a, ..]) => self.lanewise([a], |machine, [a]| {
                let width = machine.graph.width(a);
                let value = machine
                    .graph
                    .known(a)
                    .ok_or_else(|| gap!("it counts the bits of an operand"))?;
                let count = match family {
                    "ctpop" => value.count_ones(),
                    "ctlz" => value.leading_zeros() - (128 - width),
                    _ => value.trailing_zeros().min(width),
                };
                Ok(machine.graph.constant(width, count.into()))
            }),
            ("aarch64", [a, b]) if rest.starts_with("neon.umull.") => {
                self.lanewise([a, b], |machine, words| {
                    let graph = &mut machine.graph;
                    let [a, b] =
                        words.map(|word| graph.resize(word, 2 * graph.width(word).min(64)));
                    Ok(graph.mul(a, b))
                })
            }
            _ => Err(unmodelled().into()),
        }
    }

    /// `uadd.with.overflow`, `usub.sat` and their like.
    fn checked(&mut self, family: &str, rest: &str, a: Term, b: Term) -> Result<Option<Value>> {
        let is_signed = family.starts_with('s');
        let (operator, result) = match &family[1..] {
            "add" => (Arithmetic::Add, self.graph.add(a, b)),
            "sub" => (Arithmetic::Sub, self.graph.sub(a, b)),
            _ => (Arithmetic::Mul, self.graph.mul(a, b)),
        };
        let wraps = self.overflow(operator, is_signed, a, b)?;
        if rest.starts_with("with.overflow.") {
            return Ok(Some(Value::of_words([result, wraps])));
        }
        let limit = self
            .graph
            .constant(self.graph.width(a), if operator == Arithmetic::Sub { 0 } else { u128::MAX });
        let saturates = rest.starts_with("sat.") && !is_signed;
        Ok(saturates.then(|| Value::Word(self.graph.select(wraps, limit, result))))
    }

    /// A word's width of the bits of `high` and `low`, after both are shifted as one.
    fn funnel_shift(&mut self, high: Term, low: Term, by: Term, is_left: bool) -> Result<Term> {
        let width = self.graph.width(high);
        let by = self
            .graph
            .known(by)
            .ok_or_else(|| gap!("it rotates by an amount that depends on an operand"))?;
        let by = (by % u128::from(width)) as u32;
        if by == 0 {
            return Ok(if is_left { high } else { low });
        }
        let start = if is_left { width - by } else { by };
        let high = self.graph.extract(high, 0, start);
        let low = self.graph.extract(low, start, width - start);
        Ok(self.graph.concat(high, low))
    }
}
