//! Parses the text of a function.

use foldhash::HashMap;

use super::constants::Operand;
use super::cursor::Cursor;
use super::instructions::{
    Arithmetic, Assembly, Block, Callee, Cast, Comparison, Exit, Function, Instruction, Operation,
    Phi, Promises,
};
use super::types::Type;
use super::{Module, flow};
use crate::gap::{Result, gap};

/// Reads the body of one function.
struct Reader<'a, 'm> {
    module: &'m Module<'a>,
    registers: HashMap<&'a str, usize>,
    labels: HashMap<&'a str, usize>,
}

pub fn function<'a>(module: &Module<'a>, text: &'a str) -> Result<Function> {
    let mut reader = Reader { module, registers: HashMap::default(), labels: HashMap::default() };
    let (head, body) = text.split_once('\n').unwrap_or((text, ""));
    let result_size = reader.parameters(head)?;
    let parameters = reader.registers.len();
    let lines = statements(body);
    for line in &lines {
        if !line.starts_with(' ') {
            reader.labels.insert(Cursor::new(line).label()?, reader.labels.len());
        }
    }
    let mut blocks: Vec<Block> = Vec::new();
    for line in lines {
        match blocks.last_mut() {
            _ if !line.starts_with(' ') => blocks.push(Block::default()),
            Some(block) => reader.statement(Cursor::new(line), block)?,
            None => return Err(gap!("a function of the IR starts with no label")),
        }
    }
    if blocks.is_empty() || blocks.len() != reader.labels.len() {
        return Err(gap!("a function of the IR lacks or repeats a label"));
    }
    flow::find_joins(&mut blocks);
    Ok(Function { parameters, registers: reader.registers.len(), result_size, blocks })
}

/// The labels and instructions of a body. Only a `switch` takes several lines.
fn statements(mut body: &str) -> Vec<&str> {
    let mut statements = Vec::new();
    while !body.is_empty() {
        let end = if body.starts_with("  switch ") { "]\n" } else { "\n" };
        let length = body.find(end).map_or(body.len(), |at| at + end.len());
        let (statement, rest) = body.split_at(length);
        if !matches!(statement.trim_start().chars().next(), None | Some(';' | '}')) {
            statements.push(statement);
        }
        body = rest;
    }
    statements
}

impl<'a> Reader<'a, '_> {
    /// Numbers the parameters, and gives the size of an `sret` result.
    fn parameters(&mut self, head: &'a str) -> Result<Option<u64>> {
        let mut cursor = Cursor::new(&head[head.find('@').unwrap_or(0)..]);
        cursor.name('@')?;
        cursor.expect("(")?;
        let mut result_size = None;
        while !cursor.eat(")") {
            self.module.read_type(&mut cursor)?;
            let attributes = cursor.rest();
            cursor.skip_attributes()?;
            let attributes = &attributes[..attributes.len() - cursor.rest().len()];
            if let Some((_, kind)) = attributes.split_once("sret(") {
                result_size = Some(self.module.read_type(&mut Cursor::new(kind))?.size());
            }
            self.register(&mut cursor)?;
            cursor.eat(",");
        }
        Ok(result_size)
    }

    fn register(&mut self, cursor: &mut Cursor<'a>) -> Result<usize> {
        let next = self.registers.len();
        Ok(*self.registers.entry(cursor.name('%')?).or_insert(next))
    }

    fn target(&self, cursor: &mut Cursor<'a>) -> Result<usize> {
        cursor.eat("label");
        let before = *cursor;
        self.labels.get(cursor.name('%')?).copied().ok_or_else(|| before.unexpected())
    }

    /// An operand of a known type, and the comma after it.
    fn operand(&mut self, cursor: &mut Cursor<'a>, kind: &Type) -> Result<Operand> {
        cursor.skip_attributes()?;
        let operand = if cursor.rest().starts_with('%') {
            Operand::Register(self.register(cursor)?)
        } else {
            self.module.read_constant(cursor, kind)?
        };
        cursor.eat(",");
        Ok(operand)
    }

    /// An operand after its type.
    fn typed(&mut self, cursor: &mut Cursor<'a>) -> Result<Operand> {
        let kind = self.module.read_type(cursor)?;
        self.operand(cursor, &kind)
    }

    /// Two operands after their one type.
    fn pair(&mut self, cursor: &mut Cursor<'a>) -> Result<[Operand; 2]> {
        let kind = self.module.read_type(cursor)?;
        Ok([self.operand(cursor, &kind)?, self.operand(cursor, &kind)?])
    }

    fn statement(&mut self, mut cursor: Cursor<'a>, block: &mut Block) -> Result<()> {
        let cursor = &mut cursor;
        let mut register = None;
        if cursor.rest().starts_with('%') {
            register = Some(self.register(cursor)?);
            cursor.expect("=")?;
        }
        match (cursor.word(), register) {
            ("phi", Some(register)) => {
                let kind = self.module.read_type(cursor)?;
                let mut sources = Vec::new();
                while cursor.eat("[") {
                    let value = self.operand(cursor, &kind)?;
                    sources.push((self.target(cursor)?, value));
                    cursor.expect("]")?;
                    cursor.eat(",");
                }
                block.phis.push(Phi { register, sources });
            }
            ("ret", _) if cursor.eat("void") => block.exit = Exit::Return(None),
            ("ret", _) => block.exit = Exit::Return(Some(self.typed(cursor)?)),
            ("br", _) if cursor.peek() == "label" => block.exit = Exit::Jump(self.target(cursor)?),
            ("br", _) => {
                let value = self.typed(cursor)?;
                let cases = vec![(1, self.target(cursor)?)];
                cursor.expect(",")?;
                block.exit = Exit::Switch { value, cases, otherwise: self.target(cursor)? };
            }
            ("switch", _) => block.exit = self.switch(cursor)?,
            ("unreachable", _) => {}
            (name @ ("invoke" | "callbr" | "indirectbr"), _) => {
                return Err(gap!("it has the instruction `{name}`, which is not modelled"));
            }
            (name, _) => {
                let operation = self.operation(name, cursor).unwrap_or_else(Operation::Unread);
                block.instructions.push(Instruction { register, operation });
            }
        }
        Ok(())
    }

    fn switch(&mut self, cursor: &mut Cursor<'a>) -> Result<Exit> {
        let value = self.typed(cursor)?;
        let otherwise = self.target(cursor)?;
        cursor.expect("[")?;
        let mut cases = Vec::new();
        while !cursor.eat("]") {
            let Operand::Number { value, .. } = self.typed(cursor)? else {
                return Err(cursor.unexpected());
            };
            cases.push((value, self.target(cursor)?));
        }
        Ok(Exit::Switch { value, cases, otherwise })
    }

    fn operation(&mut self, name: &str, cursor: &mut Cursor<'a>) -> Result<Operation> {
        if let Some(operator) = arithmetic(name) {
            let promises = promises(cursor);
            return Ok(Operation::Arithmetic { operator, promises, operands: self.pair(cursor)? });
        }
        if let Some(cast) = cast(name) {
            let promises = promises(cursor);
            let value = self.typed(cursor)?;
            cursor.expect("to")?;
            return Ok(Operation::Cast {
                cast,
                promises,
                value,
                to: self.module.read_type(cursor)?,
            });
        }
        Ok(match name {
            "alloca" => {
                let size = self.module.read_type(cursor)?.size();
                cursor.expect(",")?;
                cursor.expect("align")?;
                Operation::Allocate { size }
            }
            "load" => {
                cursor.eat("atomic");
                let kind = self.module.read_type(cursor)?;
                cursor.expect(",")?;
                Operation::Load { kind, address: self.typed(cursor)? }
            }
            "store" => {
                cursor.eat("atomic");
                let kind = self.module.read_type(cursor)?;
                let value = self.operand(cursor, &kind)?;
                Operation::Store { kind, value, address: self.typed(cursor)? }
            }
            "getelementptr" => self.address(cursor)?,
            "icmp" => {
                Operation::Compare { comparison: comparison(cursor)?, operands: self.pair(cursor)? }
            }
            "select" => Operation::Select {
                condition: self.typed(cursor)?,
                choices: [self.typed(cursor)?, self.typed(cursor)?],
            },
            "extractelement" => {
                Operation::Extract { whole: self.typed(cursor)?, index: self.typed(cursor)? }
            }
            "extractvalue" => {
                Operation::Extract { whole: self.typed(cursor)?, index: field(cursor)? }
            }
            "insertelement" | "insertvalue" => Operation::Insert {
                whole: self.typed(cursor)?,
                part: self.typed(cursor)?,
                index: if name == "insertvalue" { field(cursor)? } else { self.typed(cursor)? },
            },
            "shufflevector" => Operation::Shuffle {
                vectors: [self.typed(cursor)?, self.typed(cursor)?],
                picks: self.typed(cursor)?,
            },
            "tail" if cursor.eat("call") => self.call(cursor)?,
            "call" => self.call(cursor)?,
            _ => return Err(gap!("it has the instruction `{name}`, which is not modelled")),
        })
    }

    fn address(&mut self, cursor: &mut Cursor<'a>) -> Result<Operation> {
        while cursor.eat("inbounds") || cursor.eat("nuw") || cursor.eat("nusw") {}
        let mut kind = Type::Array { count: 0, entry: Box::new(self.module.read_type(cursor)?) };
        cursor.expect(",")?;
        let base = self.typed(cursor)?;
        let mut offset = 0;
        let mut indices = Vec::new();
        while cursor.peek().starts_with('i') {
            kind = match (&kind, self.typed(cursor)?) {
                (Type::Struct { .. }, Operand::Number { value, .. }) => {
                    offset += kind.offset(value as usize);
                    kind.part(value as usize)?
                }
                (Type::Array { entry, .. }, index) => {
                    indices.push((index, entry.size()));
                    kind.part(0)?
                }
                _ => return Err(cursor.unexpected()),
            };
        }
        Ok(Operation::Address { base, offset, indices })
    }

    fn call(&mut self, cursor: &mut Cursor<'a>) -> Result<Operation> {
        cursor.skip_attributes()?;
        let result = self.module.read_type(cursor)?;
        let mut callee = if cursor.eat("asm") {
            cursor.eat("sideeffect");
            cursor.eat("alignstack");
            let is_intel = cursor.eat("inteldialect");
            let text = String::from_utf8_lossy(&cursor.bytes()?).into_owned();
            cursor.expect(",")?;
            Callee::Assembly(Assembly {
                text,
                constraints: cursor.quoted()?.to_owned(),
                is_intel,
                is_read_only: false,
            })
        } else {
            Callee::Pointer(self.operand(cursor, &Type::Word(64))?)
        };
        cursor.expect("(")?;
        let mut arguments = Vec::new();
        while !cursor.eat(")") {
            arguments.push(self.typed(cursor)?);
        }
        if let Callee::Assembly(assembly) = &mut callee
            && cursor.eat("#")
        {
            let group = self.module.attributes.get(cursor.word());
            assembly.is_read_only = group.is_none_or(|group| group.contains("memory("));
        }
        Ok(Operation::Call { callee, arguments, result })
    }
}

/// The one index of `extractvalue` or `insertvalue`.
fn field(cursor: &mut Cursor) -> Result<Operand> {
    let value = cursor.count()?.into();
    if cursor.eat(",") && !cursor.eat("!") {
        return Err(cursor.unexpected());
    }
    Ok(Operand::Number { width: 64, value })
}

fn arithmetic(name: &str) -> Option<Arithmetic> {
    Some(match name {
        "add" => Arithmetic::Add,
        "sub" => Arithmetic::Sub,
        "mul" => Arithmetic::Mul,
        "udiv" => Arithmetic::Divide,
        "urem" => Arithmetic::Remainder,
        "and" => Arithmetic::And,
        "or" => Arithmetic::Or,
        "xor" => Arithmetic::Xor,
        "shl" => Arithmetic::ShiftLeft,
        "lshr" => Arithmetic::ShiftRight,
        "ashr" => Arithmetic::ShiftRightSigned,
        _ => return None,
    })
}

fn cast(name: &str) -> Option<Cast> {
    match name {
        "trunc" | "zext" | "ptrtoint" | "inttoptr" => Some(Cast::Resize),
        "sext" => Some(Cast::SignExtend),
        "bitcast" => Some(Cast::Bits),
        _ => None,
    }
}

fn promises(cursor: &mut Cursor) -> Promises {
    Promises {
        no_unsigned_wrap: cursor.eat("nuw"),
        no_signed_wrap: cursor.eat("nsw"),
        is_exact: cursor.eat("exact"),
        is_disjoint: cursor.eat("disjoint"),
    }
}

fn comparison(cursor: &mut Cursor) -> Result<Comparison> {
    let before = *cursor;
    match cursor.word().as_bytes() {
        b"eq" => Ok(Comparison::default()),
        b"ne" => Ok(Comparison { is_negated: true, ..Comparison::default() }),
        &[sign @ (b'u' | b's'), first @ (b'l' | b'g'), second @ (b't' | b'e')] => Ok(Comparison {
            is_order: true,
            is_signed: sign == b's',
            // a > b is b < a, and a ≤ b is its negation.
            is_swapped: (first == b'g') == (second == b't'),
            is_negated: second == b'e',
        }),
        _ => Err(before.unexpected()),
    }
}
