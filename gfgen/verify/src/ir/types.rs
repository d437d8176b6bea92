//! Types, and their layout in memory.

use super::Module;
use super::cursor::Cursor;
use crate::gap::{Result, gap};

/// Named types may nest this deep.
const DEEPEST: usize = 32;

/// The largest type, in bytes.
const LARGEST: u64 = 1 << 28;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Type {
    Void,
    /// Up to 128 bits: an integer, a pointer, or the bits of a float.
    Word(u32),
    Vector {
        count: u64,
        width: u32,
    },
    Array {
        count: u64,
        entry: Box<Type>,
    },
    Struct {
        fields: Vec<Type>,
        is_packed: bool,
    },
}

impl Type {
    pub fn size(&self) -> u64 {
        match self {
            Self::Void => 0,
            Self::Word(width) => u64::from(width.div_ceil(8)).next_power_of_two(),
            Self::Vector { count, width } => {
                (count * u64::from(*width)).div_ceil(8).next_power_of_two()
            }
            Self::Array { count, entry } => count * entry.size(),
            Self::Struct { fields, .. } => {
                self.offset(fields.len()).next_multiple_of(self.alignment())
            }
        }
    }

    fn alignment(&self) -> u64 {
        match self {
            Self::Void | Self::Struct { is_packed: true, .. } => 1,
            Self::Word(_) | Self::Vector { .. } => self.size(),
            Self::Array { entry, .. } => entry.alignment(),
            Self::Struct { fields, .. } => fields.iter().map(Self::alignment).max().unwrap_or(1),
        }
    }

    /// How many lanes, entries or fields it has.
    pub fn count(&self) -> usize {
        match self {
            Self::Void | Self::Word(_) => 0,
            Self::Vector { count, .. } | Self::Array { count, .. } => *count as usize,
            Self::Struct { fields, .. } => fields.len(),
        }
    }

    /// The type of a lane, an entry or a field.
    pub fn part(&self, index: usize) -> Result<Self> {
        match self {
            Self::Vector { width, .. } => Ok(Self::Word(*width)),
            Self::Array { entry, .. } => Ok((**entry).clone()),
            Self::Struct { fields, .. } if index < fields.len() => Ok(fields[index].clone()),
            _ => Err(gap!("the IR names a part that a type lacks")),
        }
    }

    /// Where a part starts. One past the last field gives the end of that field.
    pub fn offset(&self, index: usize) -> u64 {
        match self {
            Self::Void | Self::Word(_) => 0,
            Self::Vector { width, .. } => index as u64 * u64::from(*width) / 8,
            Self::Array { entry, .. } => index as u64 * entry.size(),
            Self::Struct { fields, is_packed } => {
                let mut offset: u64 = 0;
                for (i, field) in fields.iter().enumerate() {
                    if !is_packed {
                        offset = offset.next_multiple_of(field.alignment());
                    }
                    if i == index {
                        break;
                    }
                    offset += field.size();
                }
                offset
            }
        }
    }

    /// The bits in a word, or in each lane of a vector.
    pub fn width(&self) -> Result<u32> {
        match self {
            Self::Word(width) | Self::Vector { width, .. } => Ok(*width),
            _ => Err(gap!("the IR has an aggregate where a number belongs")),
        }
    }
}

impl Module<'_> {
    pub(super) fn read_type(&self, cursor: &mut Cursor) -> Result<Type> {
        self.read_nested_type(cursor, 0)
    }

    fn read_nested_type(&self, cursor: &mut Cursor, depth: usize) -> Result<Type> {
        let before = *cursor;
        if depth > DEEPEST {
            return Err(before.unexpected());
        }
        if cursor.rest().starts_with('%') {
            let text = self.types.get(cursor.name('%')?).ok_or_else(|| before.unexpected())?;
            return self.read_nested_type(&mut Cursor::new(text), depth + 1);
        }
        let is_packed = cursor.eat("<{");
        if is_packed || cursor.eat("{") {
            let mut fields = Vec::new();
            while !cursor.eat(if is_packed { "}>" } else { "}" }) {
                fields.push(self.read_nested_type(cursor, depth + 1)?);
                cursor.eat(",");
            }
            return Ok(Type::Struct { fields, is_packed });
        }
        let is_vector = cursor.eat("<");
        if is_vector || cursor.eat("[") {
            let count = cursor.count()?;
            cursor.expect("x")?;
            let entry = self.read_nested_type(cursor, depth + 1)?;
            cursor.expect(if is_vector { ">" } else { "]" })?;
            return match entry {
                _ if count.saturating_mul(entry.size().max(1)) > LARGEST => {
                    Err(before.unexpected())
                }
                Type::Word(width) if is_vector && count <= 512 => Ok(Type::Vector { count, width }),
                _ if is_vector => Err(before.unexpected()),
                entry => Ok(Type::Array { count, entry: Box::new(entry) }),
            };
        }
        match cursor.word() {
            "void" => Ok(Type::Void),
            "ptr" | "double" => Ok(Type::Word(64)),
            "float" => Ok(Type::Word(32)),
            word => match word.strip_prefix('i').and_then(|width| width.parse().ok()) {
                Some(width @ 1..=128) => Ok(Type::Word(width)),
                _ => Err(before.unexpected()),
            },
        }
    }
}
