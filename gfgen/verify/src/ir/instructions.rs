//! Functions, their blocks and their instructions.

use super::constants::Operand;
use super::types::Type;
use crate::gap::Gap;

pub struct Function {
    /// The parameters are the first registers.
    pub parameters: usize,
    pub registers: usize,
    /// The size of the result, if that is written through the first parameter.
    pub result_size: Option<u64>,
    /// The first is the entry.
    pub blocks: Vec<Block>,
}

#[derive(Default)]
pub struct Block {
    pub phis: Vec<Phi>,
    pub instructions: Vec<Instruction>,
    pub exit: Exit,
    /// Whether no path leads from it to a return.
    pub is_doomed: bool,
    /// The first block that lies on every path from it to a return.
    pub join: Option<usize>,
}

pub struct Phi {
    pub register: usize,
    /// The value for each block that can come before.
    pub sources: Vec<(usize, Operand)>,
}

pub struct Instruction {
    pub register: Option<usize>,
    pub operation: Operation,
}

#[derive(Default)]
pub enum Exit {
    Return(Option<Operand>),
    Jump(usize),
    /// The target of the first value that matches. A conditional branch has one case.
    Switch {
        value: Operand,
        cases: Vec<(u128, usize)>,
        otherwise: usize,
    },
    #[default]
    Unreachable,
}

pub enum Operation {
    Allocate {
        size: u64,
    },
    Load {
        kind: Type,
        address: Operand,
    },
    Store {
        kind: Type,
        value: Operand,
        address: Operand,
    },
    /// `base + offset + Σ index·stride`
    Address {
        base: Operand,
        offset: u64,
        indices: Vec<(Operand, u64)>,
    },
    Arithmetic {
        operator: Arithmetic,
        promises: Promises,
        operands: [Operand; 2],
    },
    Compare {
        comparison: Comparison,
        operands: [Operand; 2],
    },
    Cast {
        cast: Cast,
        promises: Promises,
        value: Operand,
        to: Type,
    },
    Select {
        condition: Operand,
        choices: [Operand; 2],
    },
    Extract {
        whole: Operand,
        index: Operand,
    },
    Insert {
        whole: Operand,
        part: Operand,
        index: Operand,
    },
    Shuffle {
        vectors: [Operand; 2],
        picks: Operand,
    },
    Call {
        callee: Callee,
        arguments: Vec<Operand>,
        result: Type,
    },
    /// It could not be read. That matters only if it is reached.
    Unread(Gap),
}

pub enum Callee {
    Pointer(Operand),
    Assembly(Assembly),
}

pub struct Assembly {
    pub text: String,
    pub constraints: String,
    pub is_intel: bool,
    /// Whether its options promise that it writes no memory.
    pub is_read_only: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Arithmetic {
    Add,
    Sub,
    Mul,
    Divide,
    Remainder,
    And,
    Or,
    Xor,
    ShiftLeft,
    ShiftRight,
    ShiftRightSigned,
}

/// `a < b` or `a == b`, perhaps with the operands swapped and the answer negated.
#[derive(Clone, Copy, Default)]
pub struct Comparison {
    pub is_order: bool,
    pub is_signed: bool,
    pub is_swapped: bool,
    pub is_negated: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Cast {
    /// Drops high bits, or adds zeros.
    Resize,
    SignExtend,
    Bits,
}

/// The flags that make a result poison where they do not hold.
#[derive(Clone, Copy, Default)]
pub struct Promises {
    pub no_unsigned_wrap: bool,
    pub no_signed_wrap: bool,
    pub is_exact: bool,
    pub is_disjoint: bool,
}
