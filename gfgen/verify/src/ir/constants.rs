//! Operands, and the constants among them.

use super::Module;
use super::cursor::Cursor;
use super::types::Type;
use crate::gap::Result;

#[derive(Clone, Debug)]
pub enum Operand {
    Register(usize),
    Number {
        width: u32,
        value: u128,
    },
    /// The address of a symbol, plus some bytes.
    Address {
        symbol: usize,
        offset: u64,
    },
    Zeros(Type),
    /// `undef` or `poison`.
    Undefined(Type),
    Bytes(Vec<u8>),
    /// The lanes, entries or fields of a constant.
    Parts(Vec<Operand>),
}

impl Module<'_> {
    pub(super) fn read_constant(&self, cursor: &mut Cursor, kind: &Type) -> Result<Operand> {
        let before = *cursor;
        if cursor.rest().starts_with('@') {
            return Ok(Operand::Address { symbol: self.find(cursor.name('@')?)?, offset: 0 });
        }
        for (open, close) in [("<{", "}>"), ("{", "}"), ("[", "]"), ("<", ">")] {
            if cursor.eat(open) {
                return self.read_parts(cursor, kind, close);
            }
        }
        let number = |value: u128| {
            let width = kind.width()?;
            Ok(Operand::Number { width, value: value & u128::MAX >> (128 - width) })
        };
        match cursor.word() {
            "zeroinitializer" => Ok(Operand::Zeros(kind.clone())),
            "undef" | "poison" => Ok(Operand::Undefined(kind.clone())),
            "null" | "false" => number(0),
            "true" => number(1),
            "c" => Ok(Operand::Bytes(cursor.bytes()?)),
            "splat" => {
                cursor.expect("(")?;
                let lane = self.read_simple(cursor)?;
                cursor.expect(")")?;
                Ok(Operand::Parts(vec![lane; kind.count()]))
            }
            "inttoptr" | "ptrtoint" => {
                cursor.expect("(")?;
                let value = self.read_simple(cursor)?;
                cursor.expect("to")?;
                let is_wide = self.read_type(cursor)? == Type::Word(64);
                cursor.expect(")")?;
                let is_pointer =
                    matches!(value, Operand::Address { .. } | Operand::Number { width: 64, .. });
                if is_wide && is_pointer { Ok(value) } else { Err(before.unexpected()) }
            }
            "getelementptr" => self.read_address(cursor),
            word => match word.parse::<i128>() {
                Ok(value) if matches!(kind, Type::Word(_)) => number(value as u128),
                _ => Err(before.unexpected()),
            },
        }
    }

    /// A word with its type. It holds no parts, so that reading it cannot recurse far.
    fn read_simple(&self, cursor: &mut Cursor) -> Result<Operand> {
        let kind = self.read_type(cursor)?;
        let is_simple =
            cursor.rest().starts_with(|c: char| c == '@' || c == '-' || c.is_ascii_digit());
        if !matches!(kind, Type::Word(_))
            || !is_simple && !matches!(cursor.peek(), "true" | "false")
        {
            return Err(cursor.unexpected());
        }
        self.read_constant(cursor, &kind)
    }

    fn read_parts(&self, cursor: &mut Cursor, kind: &Type, close: &str) -> Result<Operand> {
        let mut parts = Vec::new();
        while !cursor.eat(close) {
            let part = self.read_type(cursor)?;
            if part != kind.part(parts.len())? {
                return Err(cursor.unexpected());
            }
            parts.push(self.read_constant(cursor, &part)?);
            cursor.eat(",");
        }
        if parts.len() == kind.count() {
            Ok(Operand::Parts(parts))
        } else {
            Err(cursor.unexpected())
        }
    }

    /// The rest of `getelementptr (type, ptr @symbol, i64 index, …)`.
    fn read_address(&self, cursor: &mut Cursor) -> Result<Operand> {
        let before = *cursor;
        while cursor.eat("inbounds") || cursor.eat("nuw") || cursor.eat("nusw") {}
        cursor.expect("(")?;
        let mut kind = Type::Array { count: 0, entry: Box::new(self.read_type(cursor)?) };
        cursor.expect(",")?;
        let Operand::Address { symbol, mut offset } = self.read_simple(cursor)? else {
            return Err(before.unexpected());
        };
        while cursor.eat(",") {
            let (Type::Array { .. }, Operand::Number { width: 64, value }) =
                (&kind, self.read_simple(cursor)?)
            else {
                return Err(before.unexpected());
            };
            kind = kind.part(0)?;
            offset = offset.wrapping_add(kind.size().wrapping_mul(value as u64));
        }
        cursor.expect(")")?;
        Ok(Operand::Address { symbol, offset })
    }
}
