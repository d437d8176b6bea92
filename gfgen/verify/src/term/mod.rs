//! Words of up to 128 bits as terms in the inputs. Running a function gives a [`Program`] of such terms,
//! which has no memory, calls or branches. Each prover reads only that.

mod batch;
mod bits;
mod carries;
mod graph;
mod program;
#[cfg(test)]
pub mod tests;

pub use self::batch::{Batch, Column};
pub use self::graph::Graph;
pub use self::program::Program;

/// The place of a node. A node comes after its operands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Term(pub u32);

impl Term {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Node {
    pub width: u32,
    pub op: Op,
}

/// Words are unsigned, and results are taken modulo 2^width.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Op {
    /// The low and the high half.
    Constant([u64; 2]),
    /// The input word with this number.
    Input(u32),
    /// Any value: memory that was never written, or what the CPU says of itself.
    Unknown,
    Add(Term, Term),
    Sub(Term, Term),
    Mul(Term, Term),
    /// Zero if the divisor is.
    Divide(Term, Term),
    /// Zero if the divisor is.
    Remainder(Term, Term),
    And(Term, Term),
    Or(Term, Term),
    Xor(Term, Term),
    ShiftLeft(Term, u32),
    /// The bits from this place up.
    Extract(Term, u32),
    Concat {
        high: Term,
        low: Term,
    },
    SignExtend(Term),
    /// Whether the sum of the three does not fit their width.
    Carry(Term, Term, Term),
    /// Whether the first less the other two is negative.
    Borrow(Term, Term, Term),
    /// Whether the product does not fit the operands' width.
    MulOverflow(Term, Term),
    Equal(Term, Term),
    Select {
        condition: Term,
        yes: Term,
        no: Term,
    },
    /// The carry-less product of two words of 64 bits.
    Carryless(Term, Term),
    /// An entry of a table, or zero past its end.
    Lookup {
        table: u32,
        index: Term,
    },
}

/// The word of this many ones.
pub fn ones(width: u32) -> u128 {
    u128::MAX.checked_shr(128 - width).unwrap_or(0)
}

impl Op {
    /// The operation on other operands.
    fn map(self, mut f: impl FnMut(Term) -> Term) -> Self {
        match self {
            Self::Constant(_) | Self::Input(_) | Self::Unknown => self,
            Self::Add(a, b) => Self::Add(f(a), f(b)),
            Self::Sub(a, b) => Self::Sub(f(a), f(b)),
            Self::Mul(a, b) => Self::Mul(f(a), f(b)),
            Self::Divide(a, b) => Self::Divide(f(a), f(b)),
            Self::Remainder(a, b) => Self::Remainder(f(a), f(b)),
            Self::And(a, b) => Self::And(f(a), f(b)),
            Self::Or(a, b) => Self::Or(f(a), f(b)),
            Self::Xor(a, b) => Self::Xor(f(a), f(b)),
            Self::ShiftLeft(a, by) => Self::ShiftLeft(f(a), by),
            Self::Extract(a, place) => Self::Extract(f(a), place),
            Self::Concat { high, low } => Self::Concat { high: f(high), low: f(low) },
            Self::SignExtend(a) => Self::SignExtend(f(a)),
            Self::Carry(a, b, c) => Self::Carry(f(a), f(b), f(c)),
            Self::Borrow(a, b, c) => Self::Borrow(f(a), f(b), f(c)),
            Self::MulOverflow(a, b) => Self::MulOverflow(f(a), f(b)),
            Self::Equal(a, b) => Self::Equal(f(a), f(b)),
            Self::Select { condition, yes, no } => {
                Self::Select { condition: f(condition), yes: f(yes), no: f(no) }
            }
            Self::Carryless(a, b) => Self::Carryless(f(a), f(b)),
            Self::Lookup { table, index } => Self::Lookup { table, index: f(index) },
        }
    }

    /// The operands in order, and how many there are. The entries of a table are not among them.
    fn operand_array(self) -> ([Term; 3], usize) {
        let mut operands = [Term(0); 3];
        let mut count = 0;
        self.map(|operand| {
            operands[count] = operand;
            count += 1;
            operand
        });
        (operands, count)
    }

    pub fn operands(self) -> impl DoubleEndedIterator<Item = Term> {
        let (operands, count) = self.operand_array();
        operands.into_iter().take(count)
    }
}

impl Node {
    pub fn constant(&self) -> Option<u128> {
        match self.op {
            Op::Constant([low, high]) => Some(u128::from(high) << 64 | u128::from(low)),
            _ => None,
        }
    }

    /// Gives `user` the function that defines this node, from the values of its operands. `first_width` is that
    /// of the first operand. A leaf and a lookup have no such function, and give zero.
    ///
    /// Each operation has a closure of its own, so that a loop in `user` is compiled for each.
    fn with_meaning<U: MeaningUser>(&self, first_width: u32, user: U) -> U::Output {
        let mask = ones(self.width);
        let first_mask = ones(first_width);
        match self.op {
            Op::Constant(_) | Op::Input(_) | Op::Unknown | Op::Lookup { .. } => {
                user.run(|_, _, _| 0)
            }
            Op::Add(..) => user.run(|a, b, _| a.wrapping_add(b) & mask),
            Op::Sub(..) => user.run(|a, b, _| a.wrapping_sub(b) & mask),
            Op::Mul(..) => user.run(|a, b, _| a.wrapping_mul(b) & mask),
            Op::Divide(..) => user.run(|a, b, _| a.checked_div(b).unwrap_or(0)),
            Op::Remainder(..) => user.run(|a, b, _| a.checked_rem(b).unwrap_or(0)),
            Op::And(..) => user.run(|a, b, _| a & b),
            Op::Or(..) => user.run(|a, b, _| a | b),
            Op::Xor(..) => user.run(|a, b, _| a ^ b),
            Op::ShiftLeft(_, by) => user.run(|a, _, _| a << by & mask),
            Op::Extract(_, place) => user.run(|a, _, _| a >> place & mask),
            Op::Concat { .. } => user.run(|high, low, _| high << (self.width - first_width) | low),
            Op::SignExtend(_) => {
                user.run(|a, _, _| if a > first_mask >> 1 { a | mask & !first_mask } else { a })
            }
            Op::Carry(..) => user.run(|a, b, c| {
                let sum = a.checked_add(b).and_then(|sum| sum.checked_add(c));
                u128::from(sum.is_none_or(|sum| sum > first_mask))
            }),
            Op::Borrow(..) => {
                user.run(|a, b, c| u128::from(b.checked_add(c).is_none_or(|sum| a < sum)))
            }
            Op::MulOverflow(..) => user.run(|a, b, _| {
                u128::from(a.checked_mul(b).is_none_or(|product| product > first_mask))
            }),
            Op::Equal(..) => user.run(|a, b, _| u128::from(a == b)),
            Op::Select { .. } => {
                user.run(|condition, yes, no| if condition == 1 { yes } else { no })
            }
            Op::Carryless(..) => user.run(|a, b, _| carryless(a, b)),
        }
    }
}

/// Something that is done with the function which defines a node.
trait MeaningUser {
    type Output;

    fn run(self, meaning: impl Fn(u128, u128, u128) -> u128) -> Self::Output;
}

impl MeaningUser for [u128; 3] {
    type Output = u128;

    fn run(self, meaning: impl Fn(u128, u128, u128) -> u128) -> u128 {
        meaning(self[0], self[1], self[2])
    }
}

/// The places of the ones in a word, from the lowest.
pub fn set_bits(mut word: u128) -> impl Iterator<Item = u32> {
    std::iter::from_fn(move || {
        let place = (word != 0).then(|| word.trailing_zeros());
        word &= word.wrapping_sub(1);
        place
    })
}

fn carryless(a: u128, b: u128) -> u128 {
    set_bits(a).fold(0, |sum, place| sum ^ b << place)
}
