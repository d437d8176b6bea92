//! Memory, a byte at a time. An address is an object's number and an offset, in 32 bits each.

use std::rc::Rc;

use foldhash::HashMap;

use super::{Flow, Machine, Stop, Value};
use crate::gap::{Result, gap};
use crate::ir::{Item, Operand, Type};
use crate::term::{Graph, Op, Term};

/// The number of the first symbol. Objects on the stack count from 1.
const SYMBOLS: u64 = 1 << 30;

/// The most bytes on the stack.
const STACK: u64 = 1 << 25;

/// The most entries of a table that an unknown index can pick from.
const ENTRIES: u128 = 1 << 20;

#[derive(Clone, Copy, PartialEq)]
enum Cell {
    Unset,
    Byte(u8),
    /// One byte of a term.
    Part {
        term: Term,
        index: u8,
    },
}

/// The objects on the stack. A copy shares those that are not written to.
#[derive(Clone, Default)]
pub struct Stack {
    objects: Vec<Rc<[Cell]>>,
    bytes: u64,
}

#[derive(Default)]
pub struct Memory {
    pub stack: Stack,
    constants: HashMap<u64, Vec<Cell>>,
    /// The tables made of constants, by address, stride, width and length.
    tables: HashMap<(u64, u64, u32, u64), u32>,
}

pub fn symbol_address(symbol: usize) -> u64 {
    (SYMBOLS + symbol as u64) << 32
}

/// The symbol that an address lies in.
pub fn symbol_at(address: u64) -> Option<usize> {
    (address >> 32).checked_sub(SYMBOLS).map(|symbol| symbol as usize)
}

impl Stack {
    pub fn height(&self) -> usize {
        self.objects.len()
    }

    pub fn release(&mut self, height: usize) {
        for object in self.objects.drain(height..) {
            self.bytes -= object.len() as u64;
        }
    }

    /// Makes this the stack as it is where `condition` is false, and `yes` where it is true.
    pub fn merge(&mut self, graph: &mut Graph, condition: Term, yes: &Self) -> Result<()> {
        if self.height() != yes.height() {
            return Err(gap!("it allocates on one side of a branch"));
        }
        for (no, yes) in self.objects.iter_mut().zip(&yes.objects) {
            if Rc::ptr_eq(no, yes) {
                continue;
            }
            let no = Rc::make_mut(no);
            let mut start = 0;
            while start < no.len() {
                let sides = [&no[start..], &yes[start..]];
                let mut length = run_length(sides[0]).min(run_length(sides[1]));
                if !sides.iter().any(|cells| matches!(cells[0], Cell::Part { .. })) {
                    length = length.min(8 - start % 8);
                }
                let end = start + length;
                if no[start..end] != yes[start..end] {
                    let first = gather(graph, &yes[start..end]);
                    let second = gather(graph, &no[start..end]);
                    let merged = graph.select(condition, first, second);
                    scatter(graph, merged, &mut no[start..end]);
                }
                start = end;
            }
        }
        Ok(())
    }
}

/// How many of the first cells, up to 16, are all unset, all constant, or bytes of one term in a row.
fn run_length(cells: &[Cell]) -> usize {
    let continues = |&(cell, i): &(&Cell, u8)| match (cells[0], *cell) {
        (Cell::Part { term, index }, _) => *cell == Cell::Part { term, index: index + i },
        (Cell::Byte(_), Cell::Byte(_)) | (Cell::Unset, Cell::Unset) => true,
        _ => false,
    };
    cells.iter().zip(0..16).take_while(continues).count()
}

/// The word in 1 to 16 cells.
fn gather(graph: &mut Graph, mut cells: &[Cell]) -> Term {
    let mut word = None;
    while let Some(&first) = cells.first() {
        let length = run_length(cells);
        let width = 8 * length as u32;
        let part = match first {
            Cell::Unset => graph.unknown(width),
            Cell::Part { term, index } => graph.extract(term, 8 * u32::from(index), width),
            Cell::Byte(_) => {
                let mut value = 0;
                for cell in cells[..length].iter().rev() {
                    if let Cell::Byte(byte) = cell {
                        value = value << 8 | u128::from(*byte);
                    }
                }
                graph.constant(width, value)
            }
        };
        word = Some(word.map_or(part, |low| graph.concat(part, low)));
        cells = &cells[length..];
    }
    word.expect("a word has a byte")
}

/// Writes a word to as many cells as it has bytes.
fn scatter(graph: &Graph, word: Term, cells: &mut [Cell]) {
    if let Op::Concat { high, low } = graph.op(word)
        && graph.width(low) == 64
    {
        let (low_cells, high_cells) = cells.split_at_mut(8);
        scatter(graph, low, low_cells);
        return scatter(graph, high, high_cells);
    }
    let value = graph.known(word);
    for (i, cell) in cells.iter_mut().enumerate() {
        *cell = match value {
            Some(value) => Cell::Byte((value >> (8 * i)) as u8),
            None => Cell::Part { term: word, index: i as u8 },
        };
    }
}

impl Machine<'_> {
    pub(super) fn allocate(&mut self, size: u64) -> Result<u64> {
        let stack = &mut self.memory.stack;
        if stack.bytes + size > STACK {
            return Err(gap!("it takes more than {} MiB of stack", STACK >> 20));
        }
        stack.bytes += size;
        stack.objects.push(std::iter::repeat_n(Cell::Unset, size as usize).collect());
        Ok((stack.height() as u64) << 32)
    }

    /// The cells from an address to the end of its object, and the graph.
    fn cells(&mut self, address: u64) -> Flow<(&[Cell], &mut Graph)> {
        let object = address >> 32;
        let cells = if let Some(symbol) = symbol_at(address) {
            if !self.memory.constants.contains_key(&object) {
                let Item::Constant { kind, value } = self.module.item(symbol)? else {
                    return Err(gap!(
                        "it reads `{}`, which is no constant",
                        self.module.name(symbol)
                    )
                    .into());
                };
                let mut cells = vec![Cell::Unset; kind.size() as usize];
                initialise(kind, value, &mut cells)?;
                self.memory.constants.insert(object, cells);
            }
            &self.memory.constants[&object]
        } else {
            &**self
                .memory
                .stack
                .objects
                .get((object as usize).wrapping_sub(1))
                .ok_or(Stop::Fault)?
        };
        Ok((cells.get(address as u32 as usize..).ok_or(Stop::Fault)?, &mut self.graph))
    }

    /// `length` cells that may be written, and the graph.
    fn cells_mut(&mut self, address: u64, length: usize) -> Flow<(&mut [Cell], &Graph)> {
        if let Some(symbol) = symbol_at(address) {
            return Err(gap!("it writes to the static `{}`", self.module.name(symbol)).into());
        }
        let object = self.memory.stack.objects.get_mut(((address >> 32) as usize).wrapping_sub(1));
        let cells = Rc::make_mut(object.ok_or(Stop::Fault)?).get_mut(address as u32 as usize..);
        Ok((cells.and_then(|cells| cells.get_mut(..length)).ok_or(Stop::Fault)?, &self.graph))
    }

    pub(super) fn read(&mut self, address: u64, width: u32) -> Flow<Term> {
        if let Some(symbol) = symbol_at(address)
            && matches!(self.module.item(symbol)?, Item::Variable)
        {
            return Ok(self.cpu_word(vec![address], width));
        }
        let (cells, graph) = self.cells(address)?;
        let word = gather(graph, cells.get(..width.div_ceil(8) as usize).ok_or(Stop::Fault)?);
        Ok(graph.resize(word, width))
    }

    pub(super) fn read_words(&mut self, address: u64, count: usize, width: u32) -> Flow<Vec<Term>> {
        (0..count as u64)
            .map(|i| self.read(address.wrapping_add(i * u64::from(width / 8)), width))
            .collect()
    }

    pub(super) fn write(&mut self, address: u64, word: Term) -> Flow<()> {
        let bytes = self.graph.width(word).div_ceil(8);
        let word = self.graph.resize(word, 8 * bytes);
        let (cells, graph) = self.cells_mut(address, bytes as usize)?;
        scatter(graph, word, cells);
        Ok(())
    }

    /// The value of an address or a length, which must not depend on the operands.
    pub(super) fn fixed(&self, word: Term) -> Result<u64> {
        let value = self.graph.known(word).and_then(|value| u64::try_from(value).ok());
        value.ok_or_else(|| {
            gap!("an address or a length depends on an operand, in a way that is not modelled")
        })
    }

    /// Reads a word some bytes after an address. That may be an entry of a table, at an unknown index.
    fn load_word(&mut self, address: Term, skip: u64, width: u32) -> Flow<Term> {
        let (base, offset) = match self.graph.op(address) {
            Op::Add(offset, base) => (self.fixed(base)?.wrapping_add(skip), offset),
            _ => return self.read(self.fixed(address)?.wrapping_add(skip), width),
        };
        let (index, stride) = match self.graph.op(offset) {
            Op::ShiftLeft(index, by) => (index, 1 << by),
            Op::Mul(index, stride) if self.graph.known(stride).is_some() => {
                (index, self.fixed(stride)?)
            }
            _ => (offset, 1),
        };
        let room = (self.cells(base)?.0.len() as u64)
            .checked_sub(width.div_ceil(8).into())
            .ok_or(Stop::Fault)?;
        let last = self.graph.possible(index).min((room / stride).into());
        if last >= ENTRIES {
            return Err(gap!("it indexes a table of more than {ENTRIES} entries").into());
        }
        let limit = self.graph.constant(64, last);
        let is_outside = self.graph.less(limit, index);
        self.forbid(is_outside)?;

        let key = (base, stride, width, last as u64);
        let table = match self.memory.tables.get(&key) {
            Some(&table) => table,
            None => {
                let entries = (0..=last as u64).map(|i| self.read(base + i * stride, width));
                let entries = entries.collect::<Flow<_>>()?;
                self.graph.table(entries)
            }
        };
        if symbol_at(base).is_some() {
            self.memory.tables.insert(key, table);
        }
        Ok(self.graph.lookup(table, index))
    }

    pub(super) fn load(&mut self, kind: &Type, address: Term, skip: u64) -> Flow<Value> {
        if let Type::Word(width) = kind {
            return Ok(Value::Word(self.load_word(address, skip, *width)?));
        }
        require_whole_bytes(kind)?;
        let parts =
            (0..kind.count()).map(|i| self.load(&kind.part(i)?, address, skip + kind.offset(i)));
        Ok(Value::Parts(parts.collect::<Flow<_>>()?))
    }

    pub(super) fn store(&mut self, kind: &Type, value: &Value, address: u64) -> Flow<()> {
        if let Type::Word(_) = kind {
            return self.write(address, value.word()?);
        }
        require_whole_bytes(kind)?;
        for (i, part) in value.parts()?.iter().enumerate() {
            self.store(&kind.part(i)?, part, address.wrapping_add(kind.offset(i)))?;
        }
        Ok(())
    }

    /// `memmove`. The source may be a row of a table, at an unknown index.
    pub(super) fn copy(&mut self, to: u64, from: Term, length: u64) -> Flow<()> {
        if length == 0 {
            return Ok(());
        }
        if self.graph.known(from).is_some() {
            let source = self
                .cells(self.fixed(from)?)?
                .0
                .get(..length as usize)
                .ok_or(Stop::Fault)?
                .to_vec();
            self.cells_mut(to, source.len())?.0.copy_from_slice(&source);
            return Ok(());
        }
        let bytes = 1 << length.trailing_zeros().min(3);
        let words = (0..length / bytes).map(|i| self.load_word(from, i * bytes, 8 * bytes as u32));
        for (i, word) in words.collect::<Flow<Vec<_>>>()?.into_iter().enumerate() {
            self.write(to.wrapping_add(i as u64 * bytes), word)?;
        }
        Ok(())
    }

    /// `memset`
    pub(super) fn fill(&mut self, to: u64, byte: Term, length: u64) -> Flow<()> {
        if length > 0 {
            let (cells, graph) = self.cells_mut(to, length as usize)?;
            scatter(graph, byte, &mut cells[..1]);
            cells.fill(cells[0]);
        }
        Ok(())
    }
}

fn require_whole_bytes(kind: &Type) -> Result<()> {
    match kind {
        Type::Vector { width, .. } if width % 8 != 0 => {
            Err(gap!("it keeps a vector of bits in memory"))
        }
        _ => Ok(()),
    }
}

/// Writes a constant to the start of some cells.
fn initialise(kind: &Type, value: &Operand, cells: &mut [Cell]) -> Result<()> {
    let mut put = |bytes: &[u8]| {
        for (cell, &byte) in cells.iter_mut().zip(bytes).take(kind.size() as usize) {
            *cell = Cell::Byte(byte);
        }
    };
    match value {
        Operand::Number { value, .. } => put(&value.to_le_bytes()),
        Operand::Address { symbol, offset } => {
            put(&symbol_address(*symbol).wrapping_add(*offset).to_le_bytes())
        }
        Operand::Bytes(bytes) => put(bytes),
        Operand::Zeros(_) => put(&vec![0; kind.size() as usize]),
        Operand::Undefined(_) | Operand::Register(_) => {}
        Operand::Parts(parts) => {
            require_whole_bytes(kind)?;
            for (i, part) in parts.iter().enumerate() {
                initialise(&kind.part(i)?, part, &mut cells[kind.offset(i) as usize..])?;
            }
        }
    }
    Ok(())
}
