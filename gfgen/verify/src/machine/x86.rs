//! The x86-64 instructions that are modelled, in Intel's syntax. Of the flags, only carry, overflow and zero are.

use super::assembly::Block;
use super::{Extension, Flow, Machine, Value};
use crate::gap::{Gap, Result, gap};
use crate::ir::Type;
use crate::term::Term;

#[derive(Clone, Copy, PartialEq)]
enum Operand {
    /// The low `width` bits of the block's operand with this number.
    Register {
        number: usize,
        width: u32,
    },
    /// The 64 bits at this many bytes after the address in a register.
    Memory {
        number: usize,
        offset: u64,
    },
    Immediate(u64),
}

use Operand::{Immediate, Memory, Register};

fn unmodelled(text: &str) -> Gap {
    gap!("its assembly has `{text}`, which is not modelled")
}

/// A number in decimal or hex. A leading zero would make it octal.
fn number(text: &str) -> Option<u64> {
    let digits = text.strip_prefix('-').unwrap_or(text);
    let size = match digits.strip_prefix("0x") {
        Some(hex) => u64::from_str_radix(hex, 16).ok()?,
        None if digits.len() > 1 && digits.starts_with('0') => return None,
        None => digits.parse().ok()?,
    };
    Some(if text.starts_with('-') { size.wrapping_neg() } else { size })
}

fn operand(block: &Block, text: &str) -> Result<Operand> {
    let text = text.trim();
    if text == "rdx" {
        return Ok(Register { number: block.named("{dx}")?, width: 64 });
    }
    if let Some(inside) = text.strip_prefix('[').and_then(|rest| rest.strip_suffix(']')) {
        let (base, offset) = inside.split_once('+').unwrap_or((inside, "0"));
        return match (operand(block, base)?, number(offset.trim())) {
            (Register { number, width: 64 }, Some(offset)) if offset < 1 << 31 => {
                Ok(Memory { number, offset })
            }
            _ => Err(unmodelled(text)),
        };
    }
    let Some(inside) = text.strip_prefix("${").and_then(|rest| rest.strip_suffix('}')) else {
        return number(text).map(Immediate).ok_or_else(|| unmodelled(text));
    };
    let (number, width) = match inside.split_once(':') {
        Some((number, "q")) => (number, 64),
        Some((number, "k")) => (number, 32),
        Some((number, "x")) => (number, 128),
        _ => return Err(unmodelled(text)),
    };
    Ok(Register { number: number.parse().map_err(|_| unmodelled(text))?, width })
}

impl Machine<'_> {
    pub(super) fn x86_instruction(&mut self, block: &mut Block, line: &str) -> Flow<()> {
        let (mnemonic, rest) = line.split_once(' ').ok_or_else(|| unmodelled(line))?;
        let operands =
            rest.split(',').map(|text| operand(block, text)).collect::<Result<Vec<_>>>()?;
        match (mnemonic, &operands[..]) {
            ("pclmulqdq", &[to @ a, b, Immediate(words)])
            | ("vpclmulqdq", &[to, a, b, Immediate(words)]) => {
                self.uses(Extension::Clmul);
                let a = self.fetch(block, a, 128)?;
                let b = self.fetch(block, b, 128)?;
                let a = self.graph.extract(a, 64 * (words & 1) as u32, 64);
                let b = self.graph.extract(b, 64 * (words >> 4 & 1) as u32, 64);
                let product = self.graph.carryless(a, b);
                self.put(block, to, product)
            }
            ("mulx", &[high, low, source]) => {
                self.uses(Extension::Adx);
                let a = block.get(block.named("{dx}")?)?;
                let b = self.fetch(block, source, 64)?;
                let [a, b] = [a, b].map(|word| self.graph.resize(word, 128));
                let product = self.graph.mul(a, b);
                let [low_word, high_word] =
                    [0, 64].map(|place| self.graph.extract(product, place, 64));
                self.put(block, low, low_word)?;
                self.put(block, high, high_word)
            }
            ("xor", &[to @ Register { width: 32 | 64, number }, same]) if to == same => {
                let zero = self.graph.constant(64, 0);
                self.set_logic_flags(block, zero)?;
                Ok(block.set(number, zero)?)
            }
            ("mov", &[to, from]) => {
                let word = self.fetch(block, from, 64)?;
                self.put(block, to, word)
            }
            (_, &[_, Immediate(value)]) if i32::try_from(value as i64).is_err() => {
                Err(unmodelled(line).into())
            }
            (_, &[to, from]) => {
                let a = self.fetch(block, to, 64)?;
                let b = self.fetch(block, from, 64)?;
                let result = self.binary(block, mnemonic, a, b)?.ok_or_else(|| unmodelled(line))?;
                if matches!(mnemonic, "cmp" | "test") {
                    Ok(())
                } else {
                    self.put(block, to, result)
                }
            }
            _ => Err(unmodelled(line).into()),
        }
    }

    /// A block that is one product of two whole vectors of AVX2 or AVX-512.
    pub(super) fn vector_instruction(
        &mut self,
        line: &str,
        constraints: &str,
        arguments: &[Value],
        result: &Type,
    ) -> Result<Option<Value>> {
        let (extension, size, class) = if result.size() == 32 {
            (Extension::Avx2, 't', 'x')
        } else {
            (Extension::Avx512, 'g', 'v')
        };
        let operands = constraints.split(",~").next().unwrap_or_default();
        let width =
            match line.strip_suffix(&format!(" ${{0:{size}}}, ${{1:{size}}}, ${{2:{size}}}")) {
                _ if operands != format!("={class},{class},{class}") || result.size() < 32 => {
                    return Ok(None);
                }
                Some("vpmuludq") => 64,
                Some("vpmulhuw") => 16,
                _ => return Ok(None),
            };
        let [a, b] = arguments else { return Ok(None) };
        self.uses(extension);
        let mut products = Vec::new();
        for (a, b) in
            self.regroup(&a.words()?, width).into_iter().zip(self.regroup(&b.words()?, width))
        {
            let half = width.min(32);
            let graph = &mut self.graph;
            let factors = [a, b].map(|lane| graph.resize(lane, half));
            let [a, b] = factors.map(|factor| graph.resize(factor, 2 * half));
            let product = graph.mul(a, b);
            products.push(graph.extract(product, 2 * half - width, width));
        }
        let lanes = self.regroup(&products, result.width()?);
        Ok((lanes.len() == result.count()).then(|| Value::of_words(lanes)))
    }

    /// The result of an instruction on two words. It sets the flags.
    fn binary(
        &mut self,
        block: &mut Block,
        mnemonic: &str,
        a: Term,
        b: Term,
    ) -> Result<Option<Term>> {
        let defined = |flag: Option<Term>| {
            flag.ok_or_else(|| gap!("its assembly reads a flag that is undefined"))
        };
        let no_carry = self.graph.flag(false);
        let result = match mnemonic {
            "add" | "adc" | "sub" | "sbb" | "cmp" => {
                block.require("flags")?;
                let carry = if matches!(mnemonic, "adc" | "sbb") {
                    defined(block.carry)?
                } else {
                    no_carry
                };
                let is_sum = mnemonic.starts_with('a');
                let (result, carry) = self.with_carry(is_sum, a, b, carry);
                let zero = self.graph.zero_like(a);
                block.carry = Some(carry);
                block.zero = Some(self.graph.equal(result, zero));
                let (first, sum) = if is_sum { (a, result) } else { (result, a) };
                block.overflow = Some(self.graph.signed_carry(first, b, sum));
                result
            }
            "adcx" | "adox" => {
                self.uses(Extension::Adx);
                block.require("flags")?;
                let flag = if mnemonic == "adcx" { &mut block.carry } else { &mut block.overflow };
                let (sum, carry) = self.with_carry(true, a, b, defined(*flag)?);
                *flag = Some(carry);
                sum
            }
            "and" | "test" | "or" | "xor" => {
                let result = match mnemonic {
                    "or" => self.graph.or(a, b),
                    "xor" => self.graph.xor(a, b),
                    _ => self.graph.and(a, b),
                };
                self.set_logic_flags(block, result)?;
                result
            }
            "cmovc" => self.graph.select(defined(block.carry)?, b, a),
            "cmovnc" => self.graph.select(defined(block.carry)?, a, b),
            "cmovz" => self.graph.select(defined(block.zero)?, b, a),
            "cmovnz" => self.graph.select(defined(block.zero)?, a, b),
            _ => return Ok(None),
        };
        Ok(Some(result))
    }

    /// `a + b + carry` or `a − b − carry`, and the flag that it leaves.
    fn with_carry(&mut self, is_sum: bool, a: Term, b: Term, carry: Term) -> (Term, Term) {
        let graph = &mut self.graph;
        let c = graph.resize(carry, 64);
        if is_sum {
            let sum = graph.add(a, b);
            (graph.add(sum, c), graph.carry(a, b, c))
        } else {
            let rest = graph.sub(a, b);
            (graph.sub(rest, c), graph.borrow(a, b, c))
        }
    }

    fn set_logic_flags(&mut self, block: &mut Block, result: Term) -> Result<()> {
        let zero = self.graph.zero_like(result);
        block.zero = Some(self.graph.equal(result, zero));
        block.carry = Some(self.graph.flag(false));
        block.overflow = block.carry;
        block.require("flags")
    }

    fn address_in(&mut self, block: &mut Block, number: usize, offset: u64) -> Result<u64> {
        block.require("memory")?;
        Ok(self.fixed(block.get(number)?)?.wrapping_add(offset))
    }

    /// The value of an operand, which must have this width.
    fn fetch(&mut self, block: &mut Block, operand: Operand, width: u32) -> Flow<Term> {
        let word = match operand {
            Register { number, width: own } if own == width => block.get(number)?,
            Memory { number, offset } => {
                let address = self.address_in(block, number, offset)?;
                self.read(address, 64)?
            }
            Immediate(value) => self.graph.constant(64, value.into()),
            Register { .. } => {
                return Err(gap!("its assembly computes on part of a register").into());
            }
        };
        if self.graph.width(word) == width {
            Ok(word)
        } else {
            Err(gap!("its assembly mixes widths").into())
        }
    }

    fn put(&mut self, block: &mut Block, operand: Operand, word: Term) -> Flow<()> {
        match operand {
            Register { number, width } if width == self.graph.width(word) => {
                Ok(block.set(number, word)?)
            }
            Memory { .. } if block.is_read_only => {
                Err(gap!("its assembly writes to memory, which its options deny").into())
            }
            Memory { number, offset } => {
                let address = self.address_in(block, number, offset)?;
                self.write(address, word)
            }
            _ => Err(gap!("its assembly writes to part of a register").into()),
        }
    }
}
