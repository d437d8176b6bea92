//! The part of LLVM's textual IR that rustc writes without optimisation.
//!
//! A module is only indexed at first. A function or a global is parsed when it is first used.

mod constants;
mod cursor;
mod flow;
mod instructions;
mod reader;
#[cfg(test)]
mod tests;
mod types;

use std::sync::OnceLock;

use foldhash::HashMap;

pub use self::constants::Operand;
use self::cursor::Cursor;
pub use self::instructions::{
    Arithmetic, Assembly, Block, Callee, Cast, Comparison, Exit, Function, Instruction, Operation,
    Promises,
};
pub use self::types::Type;
use crate::gap::{Result, gap};

pub struct Module<'a> {
    /// The definitions of named types.
    types: HashMap<&'a str, &'a str>,
    /// The text of each group of attributes, such as `#3`.
    attributes: HashMap<&'a str, &'a str>,
    numbers: HashMap<&'a str, usize>,
    symbols: Vec<Symbol<'a>>,
}

/// A function or a global.
struct Symbol<'a> {
    name: &'a str,
    text: &'a str,
    item: OnceLock<Result<Item>>,
}

pub enum Item {
    Function(Function),
    Constant {
        kind: Type,
        value: Operand,
    },
    /// A static that can change.
    Variable,
    /// Something that another crate defines.
    External,
}

impl<'a> Module<'a> {
    /// Finds the items. It fails unless the target is little-endian, with pointers of 64 bits.
    pub fn index(text: &'a str) -> Result<Self> {
        let mut module = Self {
            types: HashMap::default(),
            attributes: HashMap::default(),
            numbers: HashMap::default(),
            symbols: Vec::new(),
        };
        let mut layout = None;
        let mut rest = text;
        while !rest.is_empty() {
            let is_function = rest.starts_with("define ");
            let length = if is_function {
                rest.find("\n}").ok_or_else(|| gap!("a function has no end"))? + 2
            } else {
                rest.find('\n').unwrap_or(rest.len())
            };
            let entry = &rest[..length];
            rest = rest[length..].strip_prefix('\n').unwrap_or(&rest[length..]);
            if let Some(value) = entry.strip_prefix("target datalayout = \"") {
                layout = Some(value);
            } else if entry.starts_with('%') {
                let mut cursor = Cursor::new(entry);
                let name = cursor.name('%')?;
                cursor.expect("=")?;
                cursor.expect("type")?;
                module.types.insert(name, cursor.rest());
            } else if let Some(group) = entry.strip_prefix("attributes #") {
                module.attributes.extend(group.split_once(" = "));
            } else if entry.starts_with("module asm") {
                return Err(gap!("it has assembly outside any function"));
            } else if is_function || entry.starts_with('@') || entry.starts_with("declare ") {
                let start = entry.find('@').ok_or_else(|| gap!("a function has no name"))?;
                let name = Cursor::new(&entry[start..]).name('@')?;
                module.numbers.insert(name, module.symbols.len());
                module.symbols.push(Symbol { name, text: entry, item: OnceLock::new() });
            }
        }
        let layout = layout.ok_or_else(|| gap!("it names no data layout"))?;
        let is_narrow =
            layout.split('-').any(|part| part.starts_with("p:") && !part.starts_with("p:64"));
        if !layout.starts_with('e') || is_narrow || !layout.contains("i128:128") {
            return Err(gap!("it is not for a little-endian 64-bit target"));
        }
        Ok(module)
    }

    /// The number of the symbol with this name.
    pub fn find(&self, name: &str) -> Result<usize> {
        self.numbers.get(name).copied().ok_or_else(|| gap!("the IR has no `{name}`"))
    }

    pub fn name(&self, symbol: usize) -> &'a str {
        self.symbols[symbol].name
    }

    pub fn item(&self, symbol: usize) -> Result<&Item> {
        let symbol = self.symbols.get(symbol).ok_or_else(|| gap!("a pointer leads nowhere"))?;
        symbol.item.get_or_init(|| self.parse(symbol.text)).as_ref().map_err(Clone::clone)
    }

    fn parse(&self, text: &'a str) -> Result<Item> {
        if text.starts_with("define ") {
            return reader::function(self, text).map(Item::Function);
        }
        if text.starts_with("declare ") {
            return Ok(Item::External);
        }
        let mut cursor = Cursor::new(text);
        cursor.name('@')?;
        cursor.expect("=")?;
        loop {
            match cursor.word() {
                "" | "external" | "extern_weak" | "alias" | "thread_local" => {
                    return Ok(Item::External);
                }
                "global" => return Ok(Item::Variable),
                "constant" => break,
                _ => {}
            }
        }
        let kind = self.read_type(&mut cursor)?;
        let value = self.read_constant(&mut cursor, &kind)?;
        Ok(Item::Constant { kind, value })
    }
}
