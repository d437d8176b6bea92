//! For each bit of each term, a bound on its degree as a polynomial over GF(2) in the bits of each operand.

use foldhash::HashMap;

use super::grid::{Point, transposed};
use crate::term::{Batch, Column, Op, Program, Term, ones, set_bits};

/// A table with more terms than this, as a polynomial in the bits of its index, is not looked into.
const TABLE_TERMS: usize = 256;

/// How many operations a bit is followed back through.
const SOURCE_STEPS: usize = 8;

/// Sets of the bits of one word. A bit that is in none is constant.
#[derive(Clone, Copy, Default)]
pub struct Degrees {
    /// For each operand, the bits whose degree in it may be 1 or more.
    pub linear: [u128; 2],
    /// Likewise 2 or more.
    pub quadratic: [u128; 2],
    /// The bits of which nothing is known.
    pub wild: u128,
    /// The word when the operands are zero, which gives the constant bits.
    at_zero: u128,
}

impl Degrees {
    fn constant(at_zero: u128) -> Self {
        Self { at_zero, ..Self::default() }
    }

    fn varying(&self) -> u128 {
        self.linear[0] | self.linear[1] | self.wild
    }

    fn possible(&self) -> u128 {
        self.varying() | self.at_zero
    }

    /// Moves or masks the bits.
    fn map(&self, f: impl Fn(u128) -> u128) -> Self {
        Self {
            linear: self.linear.map(&f),
            quadratic: self.quadratic.map(&f),
            wild: f(self.wild),
            at_zero: f(self.at_zero),
        }
    }

    /// One bit in every place.
    fn spread(&self, place: u32) -> Self {
        self.map(|bits| (bits >> place & 1).wrapping_neg())
    }

    pub fn xor(&self, other: &Self) -> Self {
        Self {
            linear: [0, 1].map(|i| self.linear[i] | other.linear[i]),
            quadratic: [0, 1].map(|i| self.quadratic[i] | other.quadratic[i]),
            wild: self.wild | other.wild,
            at_zero: self.at_zero ^ other.at_zero,
        }
    }

    fn and(&self, other: &Self) -> Self {
        let mut product = Self { at_zero: self.at_zero & other.at_zero, ..self.xor(other) };
        for i in 0..2 {
            product.quadratic[i] |= self.linear[i] & other.linear[i];
            product.wild |=
                self.quadratic[i] & other.linear[i] | self.linear[i] & other.quadratic[i];
        }
        let possible = self.possible() & other.possible();
        product.map(|bits| bits & possible)
    }

    fn not(&self) -> Self {
        Self { at_zero: !self.at_zero, ..*self }
    }

    fn carryless(&self, other: &Self) -> Self {
        let terms = set_bits(self.possible())
            .map(|place| self.spread(place).and(other).map(|bits| bits << place));
        terms.fold(Self::default(), |sum, term| sum.xor(&term))
    }

    /// An integer product agrees with the carry-less one in each column that no carry can enter.
    fn times(&self, other: &Self) -> Self {
        let mut counts = [0; 256];
        for i in set_bits(self.possible()) {
            set_bits(other.possible()).for_each(|j| counts[(i + j) as usize] += 1);
        }
        let mut product = self.carryless(other);
        let mut carry = 0;
        for (place, count) in counts.iter().enumerate().take(128) {
            product.wild |= u128::from(carry > 0) << place;
            carry = (carry + count) / 2;
        }
        product
    }
}

struct Analysis<'a> {
    program: &'a Program,
    degrees: Vec<Degrees>,
    /// Zero and a basis, if there is one operand.
    basis: Option<&'a [Point]>,
    on_basis: Option<Batch<'a>>,
    /// By the table, and the bits of its index.
    tables: HashMap<(u32, u32), Option<NormalForm>>,
}

#[derive(PartialEq)]
struct Bit {
    term: Term,
    place: u32,
}

/// The XOR of a constant and of some terms, which ascend.
#[derive(Clone, Default, PartialEq)]
struct Sum {
    constant: u128,
    terms: Vec<Term>,
}

/// A polynomial in the bits of an index. Each term is a set of those bits, and its coefficient.
type NormalForm = Vec<(usize, Sum)>;

/// The degrees of each term. `first_words` of the `words` belong to the first operand.
pub fn analyse(
    program: &Program,
    first_words: usize,
    words: usize,
    basis: Option<&[Point]>,
) -> Vec<Degrees> {
    let mut at_zero = Batch::new(program);
    at_zero.run(program.terms(), &vec![Column::Same(0); words]);
    let mut analysis = Analysis {
        program,
        degrees: Vec::new(),
        basis,
        on_basis: None,
        tables: HashMap::default(),
    };
    for term in program.terms() {
        let node = program.node(term);
        let mut degrees = Degrees::default();
        match node.op {
            Op::Input(word) => {
                degrees.linear[usize::from(word as usize >= first_words)] = u128::MAX
            }
            Op::Unknown => degrees.wild = u128::MAX,
            _ if program.sources(term).all(|source| analysis.of(source).varying() == 0) => {}
            _ => degrees = analysis.derive(term).unwrap_or(Degrees { wild: u128::MAX, ..degrees }),
        }
        degrees.at_zero = at_zero.column(term).at(0);
        analysis.degrees.push(degrees.map(|bits| bits & ones(node.width)));
    }
    analysis.degrees
}

impl Analysis<'_> {
    fn of(&self, term: Term) -> Degrees {
        self.degrees[term.index()]
    }

    fn derive(&mut self, term: Term) -> Option<Degrees> {
        let width = |term| self.program.node(term).width;
        Some(match self.program.node(term).op {
            Op::Xor(a, b) => {
                let cancelled = self.shared_top_bit(a, b);
                self.of(a).xor(&self.of(b)).map(|bits| bits & !cancelled)
            }
            Op::Add(a, b) if self.of(a).possible() & self.of(b).possible() == 0 => {
                self.of(a).xor(&self.of(b))
            }
            Op::And(a, b) => self.of(a).and(&self.of(b)),
            Op::Or(a, b) => self.of(a).not().and(&self.of(b).not()),
            Op::Mul(a, b) => self.of(a).times(&self.of(b)),
            Op::Carryless(a, b) => self.of(a).carryless(&self.of(b)),
            Op::ShiftLeft(a, by) => self.of(a).map(|bits| bits << by),
            Op::Extract(a, place) => self.of(a).map(|bits| bits >> place),
            Op::Concat { high, low } => {
                self.of(high).map(|bits| bits << width(low)).xor(&self.of(low))
            }
            Op::SignExtend(a) => {
                self.of(a).spread(width(a) - 1).map(|bits| bits << width(a)).xor(&self.of(a))
            }
            Op::Select { condition, yes, no } => {
                let mut degrees = self.of(condition);
                if self.agree(degrees, |batch, lane| {
                    batch.column(condition).at(lane) == degrees.at_zero
                }) {
                    degrees = Degrees::constant(degrees.at_zero);
                }
                let condition = degrees.spread(0);
                condition.and(&self.of(yes)).xor(&condition.not().and(&self.of(no)))
            }
            Op::Lookup { table, index } => self.lookup(table, index)?,
            Op::Equal(a, b) | Op::Sub(a, b) => self.are_equal(a, b).then(Degrees::default)?,
            Op::Borrow(a, b, _)
                if self.of(b).varying() == 0 && self.of(a).possible() < self.of(b).at_zero =>
            {
                Degrees::default()
            }
            Op::Borrow(a, b, c) => {
                (self.of(c).varying() == 0 && self.are_equal(a, b)).then(Degrees::default)?
            }
            _ => return None,
        })
    }

    /// As a mask, the highest bit that varies in both words, if both have it from one source. Else zero.
    /// This is how a step of shift-and-add is seen to clear the bit that the shift moved up to x^n.
    fn shared_top_bit(&self, a: Term, b: Term) -> u128 {
        match (self.of(a).varying() & self.of(b).varying()).checked_ilog2() {
            Some(place) if self.source(a, place) == self.source(b, place) => 1 << place,
            _ => 0,
        }
    }

    /// Follows a bit back through shifts and masks, to an earlier bit that always equals it.
    fn source(&self, term: Term, place: u32) -> Bit {
        let width = |term| self.program.node(term).width;
        let mut bit = Bit { term, place };
        for _ in 0..SOURCE_STEPS {
            let place = bit.place;
            let is_zero = |term| self.of(term).possible() >> place & 1 == 0;
            let is_one = |term| self.of(term).varying() >> place & 1 == 0 && !is_zero(term);
            bit = match self.program.node(bit.term).op {
                Op::ShiftLeft(term, by) if by <= place => Bit { term, place: place - by },
                Op::Extract(term, from) => Bit { term, place: place + from },
                Op::Concat { low, .. } if place < width(low) => Bit { term: low, place },
                Op::Concat { high, low } => Bit { term: high, place: place - width(low) },
                Op::SignExtend(term) => Bit { term, place: place.min(width(term) - 1) },
                Op::And(term, mask) if is_one(mask) => Bit { term, place },
                Op::Or(term, other) | Op::Or(other, term) if is_zero(other) => Bit { term, place },
                _ => break,
            };
        }
        bit
    }

    fn are_equal(&mut self, a: Term, b: Term) -> bool {
        self.agree(self.of(a).xor(&self.of(b)), |batch, lane| {
            batch.column(a).at(lane) == batch.column(b).at(lane)
        })
    }

    /// Whether the two sides of an equation are affine in the one operand, and agree on zero and on a basis.
    fn agree(&mut self, sides: Degrees, holds: impl Fn(&Batch, usize) -> bool) -> bool {
        let Some(basis) = self.basis.filter(|_| sides.wild | sides.quadratic[0] == 0) else {
            return false;
        };
        if self.program.nodes.len() * basis.len() > 1 << 24 {
            return false;
        }
        let batch = self.on_basis.get_or_insert_with(|| {
            let mut batch = Batch::new(self.program);
            batch.run(self.program.terms(), &transposed(basis));
            batch
        });
        (0..basis.len()).all(|lane| holds(batch, lane))
    }

    fn lookup(&mut self, table: u32, index: Term) -> Option<Degrees> {
        let index = self.of(index);
        let bits = 128 - index.possible().leading_zeros();
        let program = self.program;
        let terms =
            self.tables.entry((table, bits)).or_insert_with(|| normal_form(program, table, bits));
        let mut sum = Degrees::default();
        for (places, coefficient) in terms.as_ref()? {
            let parts = coefficient.terms.iter().map(|term| self.degrees[term.index()]);
            let coefficient =
                parts.fold(Degrees::constant(coefficient.constant), |sum, part| sum.xor(&part));
            sum = sum.xor(
                &set_bits(*places as u128)
                    .fold(coefficient, |term, place| term.and(&index.spread(place))),
            );
        }
        Some(sum)
    }
}

impl Sum {
    fn add(&mut self, other: &Self) {
        self.constant ^= other.constant;
        for term in &other.terms {
            match self.terms.binary_search(term) {
                Ok(place) => drop(self.terms.remove(place)),
                Err(place) => self.terms.insert(place, *term),
            }
        }
    }

    /// A term, with the XORs at its top taken apart.
    fn of(program: &Program, term: Term, depth: u32) -> Self {
        let node = program.node(term);
        match (node.op, node.constant()) {
            (_, Some(constant)) => Self { constant, terms: Vec::new() },
            (Op::Xor(a, b), _) if depth > 0 => {
                let mut sum = Self::of(program, a, depth - 1);
                sum.add(&Self::of(program, b, depth - 1));
                sum
            }
            _ => Self { constant: 0, terms: vec![term] },
        }
    }
}

/// A table as a polynomial in the low bits of its index, by the Möbius transform.
fn normal_form(program: &Program, table: u32, bits: u32) -> Option<NormalForm> {
    if bits > 16 {
        return None;
    }
    let mut sums: Vec<Sum> =
        program.tables[table as usize].iter().map(|&entry| Sum::of(program, entry, 8)).collect();
    sums.resize(1 << bits, Sum::default());
    for bit in 0..bits {
        for pairs in sums.chunks_mut(2 << bit) {
            let (without, with) = pairs.split_at_mut(1 << bit);
            with.iter_mut().zip(without).for_each(|(with, without)| with.add(without));
        }
    }
    let terms: Vec<_> =
        sums.into_iter().enumerate().filter(|(_, sum)| *sum != Sum::default()).collect();
    (terms.len() <= TABLE_TERMS).then_some(terms)
}
