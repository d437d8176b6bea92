//! The graph's rewriting must never change a value. Random formulas on narrow words meet each rule often.

use super::{Batch, Column, Graph, Term, ones};
use crate::samples::Random;

type Meaning = Box<dyn Fn(u128, u128, u128) -> u128>;

/// Terms, each with its value for every input, as plain arithmetic gives it.
pub struct Formulas {
    pub graph: Graph,
    pub words: Vec<(Term, Vec<u128>)>,
    pub inputs: Vec<Column>,
    width: u32,
    random: Random,
}

impl Formulas {
    /// Starts from two inputs below `bound`.
    pub fn new(width: u32, bound: u128, seed: u64) -> Self {
        let mut graph = Graph::default();
        let all = 0..bound * bound;
        let values: [Vec<u128>; 2] =
            [all.clone().map(|i| i / bound).collect(), all.map(|i| i % bound).collect()];
        let inputs = values.iter().map(|values| Column::of(values[..].into())).collect();
        let words = values
            .into_iter()
            .zip(0..)
            .map(|(values, i)| (graph.input(width, i), values))
            .collect();
        Self { graph, words, inputs, width, random: Random::from_seed(seed) }
    }

    fn pick(&mut self) -> (Term, Vec<u128>) {
        if self.random.below(5) > 0 {
            // Recent words are likelier, so that formulas grow deep.
            let back = self.random.below(self.words.len()).min(self.random.below(self.words.len()));
            return self.words[self.words.len() - 1 - back].clone();
        }
        let any = self.random.word().into();
        let value = [0, 1, u128::MAX, 3, 1 << (self.width - 1), any, any][self.random.below(7)]
            & ones(self.width);
        (self.graph.constant(self.width, value), vec![value; self.words[0].1.len()])
    }

    /// Adds a word. Without `is_bitwise` it uses only what the proofs on integers understand.
    pub fn grow(&mut self, is_bitwise: bool) {
        let width = self.width;
        let mask = ones(width);
        let [(a, xs), (b, ys), (c, zs)] = [self.pick(), self.pick(), self.pick()];
        let k = self.random.below(width as usize) as u32;
        let signed = move |x: u128| (x as i128) << (128 - width) >> (128 - width);
        let choice = self.random.below(if is_bitwise { 25 } else { 18 });
        let g = &mut self.graph;
        let bit = g.extract(c, 0, 1);
        let carry = g.resize(bit, width);
        let (term, meaning): (Term, Meaning) = match choice {
            0 | 1 => (g.add(a, b), Box::new(|x, y, _| x + y)),
            2 | 3 => (g.sub(a, b), Box::new(|x, y, _| x.wrapping_sub(y))),
            4 => (g.mul(a, b), Box::new(|x, y, _| x * y)),
            5 => (g.shift_left(a, k), Box::new(move |x, _, _| x << k)),
            6 => (g.shift_right(a, k), Box::new(move |x, _, _| x >> k)),
            7 => (g.shift_right_signed(a, k), Box::new(move |x, _, _| (signed(x) >> k) as u128)),
            8 => (g.less(a, b), Box::new(|x, y, _| u128::from(x < y))),
            9 => (g.less_signed(a, b), Box::new(move |x, y, _| u128::from(signed(x) < signed(y)))),
            10 => (g.equal(a, b), Box::new(|x, y, _| u128::from(x == y))),
            11 => {
                let is_less = g.less(a, b);
                (g.select(is_less, b, a), Box::new(|x, y, _| x.max(y)))
            }
            12 => (g.select(bit, a, b), Box::new(|x, y, z| if z & 1 == 1 { x } else { y })),
            13 => {
                let [a, b] = [a, b].map(|word| g.resize(word, 2 * width));
                let product = g.mul(a, b);
                (g.extract(product, width, width), Box::new(move |x, y, _| (x * y) >> width))
            }
            14 => {
                let divisor = g.constant(width, (k + 3).into());
                (g.remainder(a, divisor), Box::new(move |x, _, _| x % u128::from(k + 3)))
            }
            15 => {
                let partial = g.add(a, b);
                let sum = g.add(partial, carry);
                let flags = [g.less(partial, a), g.less(sum, partial)];
                self.words.push((
                    sum,
                    (0..xs.len()).map(|i| (xs[i] + ys[i] + (zs[i] & 1)) & mask).collect(),
                ));
                (g.or(flags[0], flags[1]), Box::new(move |x, y, z| (x + y + (z & 1)) >> width))
            }
            16 => {
                let partial = g.sub(a, b);
                let flags = [g.less(a, b), g.less(partial, carry)];
                (g.or(flags[0], flags[1]), Box::new(|x, y, z| u128::from(x < y + (z & 1))))
            }
            17 => {
                let mask = g.sign_extend(bit, width);
                (g.and(a, mask), Box::new(|x, _, z| x * (z & 1)))
            }
            18 => (g.and(a, b), Box::new(|x, y, _| x & y)),
            19 => (g.or(a, b), Box::new(|x, y, _| x | y)),
            20 => (g.xor(a, b), Box::new(|x, y, _| x ^ y)),
            21 => {
                let both = g.xor(a, b);
                let mask = g.sign_extend(bit, width);
                let masked = g.and(both, mask);
                (g.xor(a, masked), Box::new(|x, y, z| if z & 1 == 1 { y } else { x }))
            }
            22 => {
                let k = k.max(1);
                let [high, low] = [g.extract(a, 0, k), g.extract(b, k, width - k)];
                (g.concat(high, low), Box::new(move |x, y, _| x << (width - k) | y >> k))
            }
            23 => {
                // A step of shift-and-add, in which the bit that is shifted out may or may not cancel.
                let modulus = u128::from(self.random.word()) & mask;
                let shifted = g.shift_left(a, 1);
                let bit = g.extract(a, k, 1);
                let spread = g.sign_extend(bit, width);
                let constant = g.constant(width, modulus);
                let masked = g.and(spread, constant);
                (g.xor(shifted, masked), Box::new(move |x, _, _| x << 1 ^ (modulus * (x >> k & 1))))
            }
            _ => {
                // The formula for a carry or for a borrow, and each with a complement too many or too few.
                let flips = [0, 1, 2].map(|_| if self.random.below(2) == 0 { 0 } else { mask });
                let is_sum = k.is_multiple_of(2);
                let step = if is_sum { Graph::add } else { Graph::sub };
                let partial = step(g, a, b);
                let words = [a, b, step(g, partial, carry)];
                let [a, b, result] =
                    [0, 1, 2].map(|i| if flips[i] == 0 { words[i] } else { g.not(words[i]) });
                let [both, either] = [g.and(a, b), g.or(a, b)];
                let passed = g.and(either, result);
                let formula = g.or(both, passed);
                let meaning = move |x: u128, y: u128, z: u128| {
                    let result = if is_sum { x + y + (z & 1) } else { x.wrapping_sub(y + (z & 1)) };
                    let [x, y, result] = [x ^ flips[0], y ^ flips[1], result ^ flips[2]];
                    (x & y | (x | y) & result) >> (width - 1) & 1
                };
                (g.top_bit(formula), Box::new(meaning))
            }
        };
        let values = (0..xs.len()).map(|i| meaning(xs[i], ys[i], zs[i]) & mask).collect();
        self.words.push((g.resize(term, width), values));
    }

    pub fn terms(&self) -> Vec<Term> {
        self.words.iter().map(|(term, _)| *term).collect()
    }
}

#[test]
fn rewriting_keeps_each_value() {
    for seed in 0..300 {
        let mut formulas = Formulas::new(4, 16, seed);
        (0..25).for_each(|_| formulas.grow(true));
        let program = formulas.graph.program(&formulas.terms(), &[], &[]);
        let mut batch = Batch::new(&program);
        batch.run(program.terms(), &formulas.inputs);
        for (output, (term, values)) in program.outputs.iter().zip(&formulas.words) {
            for (lane, &value) in values.iter().enumerate() {
                assert_eq!(
                    batch.column(*output).at(lane),
                    value,
                    "seed {seed}: {:?}",
                    formulas.graph.op(*term)
                );
                assert_eq!(value & !formulas.graph.possible(*term), 0, "seed {seed}");
            }
        }
    }
}
