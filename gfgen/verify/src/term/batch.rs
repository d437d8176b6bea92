//! Evaluates a program on many inputs at once.

use std::rc::Rc;

use super::program::Program;
use super::{MeaningUser, Op, Term};

/// The values of one term, in each lane of a batch.
#[derive(Clone)]
pub enum Column {
    /// One value for all lanes, so that little is spent on the zeros of sparse inputs.
    Same(u128),
    Each(Rc<[u128]>),
}

impl Column {
    pub fn at(&self, lane: usize) -> u128 {
        match self {
            Self::Same(value) => *value,
            Self::Each(values) => values[lane],
        }
    }

    /// A column of at least one value.
    pub fn of(values: Rc<[u128]>) -> Self {
        if values.iter().all(|value| *value == values[0]) {
            Self::Same(values[0])
        } else {
            Self::Each(values)
        }
    }
}

pub struct Batch<'a> {
    program: &'a Program,
    columns: Vec<Column>,
    /// The work so far: one for each node, and one more for each lane in which it had to be computed.
    pub work: u64,
}

/// Applies a node's function to each lane.
struct Lanes<'a>([&'a Column; 3]);

impl MeaningUser for Lanes<'_> {
    type Output = Column;

    fn run(self, f: impl Fn(u128, u128, u128) -> u128) -> Column {
        use Column::{Each, Same};
        Column::of(match self.0 {
            [&Same(a), &Same(b), &Same(c)] => return Same(f(a, b, c)),
            [Each(a), &Same(b), &Same(c)] => a.iter().map(|&a| f(a, b, c)).collect(),
            [&Same(a), Each(b), &Same(c)] => b.iter().map(|&b| f(a, b, c)).collect(),
            [Each(a), Each(b), &Same(c)] => a.iter().zip(&**b).map(|(&a, &b)| f(a, b, c)).collect(),
            [a, b, Each(c)] => (0..c.len()).map(|i| f(a.at(i), b.at(i), c[i])).collect(),
        })
    }
}

impl<'a> Batch<'a> {
    pub fn new(program: &'a Program) -> Self {
        let columns = program.nodes.iter().map(|node| Column::Same(node.constant().unwrap_or(0)));
        Self { program, columns: columns.collect(), work: 0 }
    }

    pub fn column(&self, term: Term) -> &Column {
        &self.columns[term.index()]
    }

    /// Computes these terms, in order. The columns of all others stay as they are. An unknown word is zero.
    pub fn run(&mut self, terms: impl IntoIterator<Item = Term>, inputs: &[Column]) {
        for term in terms {
            let column = match self.program.node(term).op {
                Op::Constant(_) | Op::Unknown => continue,
                Op::Input(number) => inputs[number as usize].clone(),
                Op::Lookup { table, index } => {
                    self.lookup(&self.program.tables[table as usize], index)
                }
                _ => self.compute(term),
            };
            self.columns[term.index()] = column;
            self.work += 1;
        }
    }

    /// Computes every term, but keeps only the outputs and the faults. `last_uses` is the program's.
    pub fn run_for_roots(&mut self, last_uses: &[Vec<Term>], inputs: &[Column]) {
        for (term, finished) in self.program.terms().zip(last_uses) {
            self.run([term], inputs);
            for source in finished {
                self.columns[source.index()] = Column::Same(0);
            }
        }
    }

    fn compute(&mut self, term: Term) -> Column {
        use Column::Same;
        let node = self.program.node(term);
        let (terms, count) = node.op.operand_array();
        let operands =
            [0, 1, 2].map(|i| if i < count { &self.columns[terms[i].index()] } else { &Same(0) });
        match (node.op, operands) {
            (Op::And(..) | Op::Mul(..) | Op::Carryless(..), [Same(0), ..] | [_, Same(0), _]) => {
                Same(0)
            }
            (Op::Xor(..) | Op::Or(..), [Same(0), other, _] | [other, Same(0), _]) => other.clone(),
            _ => {
                if let Some(Column::Each(values)) =
                    operands.iter().find(|column| !matches!(column, Same(_)))
                {
                    self.work += values.len() as u64;
                }
                node.with_meaning(self.program.node(terms[0]).width, Lanes(operands))
            }
        }
    }

    fn lookup(&mut self, entries: &[Term], index: Term) -> Column {
        let entry = |index: u128| {
            let entry = usize::try_from(index).ok().and_then(|index| entries.get(index));
            entry.map_or(&Column::Same(0), |entry| &self.columns[entry.index()])
        };
        match &self.columns[index.index()] {
            Column::Same(index) => entry(*index).clone(),
            Column::Each(indices) => {
                self.work += indices.len() as u64;
                Column::of(
                    indices
                        .iter()
                        .enumerate()
                        .map(|(lane, &index)| entry(index).at(lane))
                        .collect(),
                )
            }
        }
    }
}
