//! Reed–Solomon codes that correct errors and erasures: syndromes, Berlekamp–Massey, Chien's search
//! and Forney's formula. A word has its highest power first; other polynomials here are ascending.

use super::faults::{Error, distinct, exactly, within};
use super::scalar::Scalar;

//= Cyclic: Scalar
/// A field with a generator.
pub trait Cyclic: Scalar {
    const GENERATOR: Self;
    /// q − 1, or the most that fits. No slice is long enough to tell those apart.
    const UNITS: u128;

    fn power(self, exponent: u64) -> Self;
}

//= Generator: prelude
/// The polynomial with the roots β^(first + i) for i below `parity`.
#[derive(Clone)]
pub struct Generator<F, const MAX: usize> {
    pub parity: usize,
    pub beta: F,
    pub first: u64,
    /// Its coefficients after the leading one, the highest first.
    pub tail: [F; MAX],
}

//= Engine: Generator prelude
/// The steps whose cost grows with the length of a word.
pub trait Engine<F, const MAX: usize> {
    fn new(g: &Generator<F, MAX>) -> Self;
    /// The parity of a message, in the first places.
    fn parity<S: Copy + Into<F>>(&self, g: &Generator<F, MAX>, message: &[S]) -> [F; MAX];
    /// The values at the roots of `g` of a polynomial of lower degree, given highest first.
    fn syndromes(&self, g: &Generator<F, MAX>, remainder: &[F]) -> [F; MAX];
    /// Reports each power i below `len` for which β^−i is a root of `locator`.
    fn search(&self, g: &Generator<F, MAX>, locator: &[F], len: usize, found: impl FnMut(usize));
}

//= Plain: Cyclic Engine Generator prelude
/// Takes those steps one symbol at a time, with no tables.
#[derive(Clone)]
pub struct Plain;

impl<F: Cyclic, const MAX: usize> Engine<F, MAX> for Plain {
    fn new(_: &Generator<F, MAX>) -> Self {
        Self
    }

    fn parity<S: Copy + Into<F>>(&self, g: &Generator<F, MAX>, message: &[S]) -> [F; MAX] {
        // This is minus the remainder of the message so far.
        let (mut parity, n) = ([F::ZERO; MAX], g.parity);
        for &symbol in message {
            let feedback = symbol.into() - parity[0];
            parity.copy_within(1..n, 0);
            parity[n - 1] = F::ZERO;
            F::add_multiple(feedback, &g.tail[..n], &mut parity[..n]);
        }
        parity
    }

    fn syndromes(&self, g: &Generator<F, MAX>, remainder: &[F]) -> [F; MAX] {
        let (mut syndromes, mut root) = ([F::ZERO; MAX], g.beta.power(g.first));
        for syndrome in &mut syndromes[..g.parity] {
            *syndrome = remainder.iter().fold(F::ZERO, |value, &c| value * root + c);
            root = root * g.beta;
        }
        syndromes
    }

    fn search(
        &self,
        g: &Generator<F, MAX>,
        locator: &[F],
        len: usize,
        mut found: impl FnMut(usize),
    ) {
        // Each term keeps its value at the current point, and the factor that takes it to the next.
        let (mut terms, mut factor, step) = ([[F::ZERO; 2]; MAX], F::ONE, g.beta.reciprocal());
        let terms = &mut terms[..locator.len() - 1];
        for (term, &c) in terms.iter_mut().zip(&locator[1..]) {
            factor = factor * step;
            *term = [c, factor];
        }
        for power in 0..len {
            let mut value = locator[0];
            for [term, factor] in &mut *terms {
                (value, *term) = (value + *term, *term * *factor);
            }
            if value == F::ZERO {
                found(power);
            }
        }
    }
}

//= Code: Cyclic Engine Error Generator distinct exactly polys::berlekamp_massey prelude within
#[derive(Clone)]
pub struct Code<F, E, const MAX: usize> {
    pub generator: Generator<F, MAX>,
    /// The order of β, which no word may be longer than.
    pub longest: usize,
    engine: E,
}

impl<F: Cyclic, E: Engine<F, MAX>, const MAX: usize> Code<F, E, MAX> {
    pub fn new(parity: usize, first: u64, step: u64) -> Result<Self, Error> {
        let (mut divisor, mut rest) = (F::UNITS, u128::from(step));
        while rest != 0 {
            (divisor, rest) = (rest, divisor % rest);
        }
        let longest = usize::try_from(F::UNITS / divisor).unwrap_or(usize::MAX);
        within("the order of `GENERATOR` to the power `step`", longest, 2, usize::MAX)?;
        within("the number of parity symbols", parity, 1, MAX.min(longest - 1))?;
        let (beta, mut tail) = (F::GENERATOR.power(step), [F::ZERO; MAX]);
        let mut root = beta.power(first);
        for degree in 1..=parity {
            let mut above = F::ONE;
            for c in &mut tail[..degree] {
                (*c, above) = (*c - root * above, *c);
            }
            root = root * beta;
        }
        let generator = Generator { parity, beta, first, tail };
        Ok(Self { engine: E::new(&generator), generator, longest })
    }

    pub fn encode<S: Copy + Into<F> + From<F>>(
        &self,
        message: &[S],
        parity: &mut [S],
    ) -> Result<(), Error> {
        exactly("the length of `parity`", parity.len(), self.generator.parity)?;
        within("the length of the message", message.len(), 0, self.longest - parity.len())?;
        let symbols = self.engine.parity(&self.generator, message);
        parity.iter_mut().zip(&symbols).for_each(|(out, &symbol)| *out = S::from(symbol));
        Ok(())
    }

    pub fn correct<S: Copy + Into<F> + From<F>>(
        &self,
        word: &mut [S],
        erased: &[usize],
    ) -> Result<usize, Error> {
        let (g, n, len) = (&self.generator, self.generator.parity, word.len());
        within("the length of the word", len, n, self.longest)?;
        within("the number of erasures", erased.len(), 0, n)?;
        erased.iter().try_for_each(|&at| within("an erased position", at, 0, len - 1))?;
        distinct("erased position", erased)?;
        let mut remainder = self.engine.parity(g, &word[..len - n]);
        remainder.iter_mut().zip(&word[len - n..]).for_each(|(r, &given)| *r = given.into() - *r);
        if remainder[..n].iter().all(|&r| r == F::ZERO) {
            return Ok(0);
        }
        let syndromes = &self.engine.syndromes(g, &remainder[..n])[..n];
        // An array cannot have `MAX + 1` places, so these have twice `MAX`.
        let [mut locator, mut scratch] = [[[F::ZERO; MAX]; 2]; 2];
        let (locator, scratch) =
            (&mut locator.as_flattened_mut()[..=n], &mut scratch.as_flattened_mut()[..=n]);
        locator[0] = F::ONE;
        for (degree, at) in erased.iter().enumerate() {
            let x = g.beta.power((len - 1 - at) as u64);
            (0..=degree).rev().for_each(|i| locator[i + 1] = locator[i + 1] - x * locator[i]);
        }
        let degree = super::polys::berlekamp_massey(syndromes, erased.len(), locator, scratch);
        if 2 * degree > n + erased.len() {
            return Err(Error::Uncorrectable);
        }
        let (locator, mut powers, mut count) = (&locator[..=degree], [0; MAX], 0);
        self.engine.search(g, locator, len, |power| {
            powers[count] = power;
            count += 1;
        });
        // The locator generates all the syndromes. So with all its roots in the word, errors in
        // just those places have these syndromes, and the result is a codeword.
        if count < degree {
            return Err(Error::Uncorrectable);
        }
        Ok(self.mend(word, syndromes, locator, &powers[..count]))
    }

    /// Subtracts the error at each of these powers, and counts those that are not zero.
    fn mend<S: Copy + Into<F> + From<F>>(
        &self,
        word: &mut [S],
        syndromes: &[F],
        locator: &[F],
        powers: &[usize],
    ) -> usize {
        // The coefficients of Forney's evaluator, and of the locator's derivative.
        let (mut terms, mut exponent) = ([[F::ZERO; 2]; MAX], F::ZERO);
        let terms = &mut terms[..powers.len()];
        for (i, term) in terms.iter_mut().enumerate() {
            let pairs = locator.iter().zip(syndromes[..=i].iter().rev());
            exponent = exponent + F::ONE;
            *term = [pairs.fold(F::ZERO, |sum, (&c, &s)| sum + c * s), exponent * locator[i + 1]];
        }
        // Every point takes a step of Horner's rule in turn, so that no product waits for another.
        let (mut points, step) = ([[F::ZERO; 3]; MAX], self.generator.beta.reciprocal());
        let points = &mut points[..powers.len()];
        points
            .iter_mut()
            .zip(powers)
            .for_each(|(point, &power)| point[0] = step.power(power as u64));
        for &[a, b] in terms.iter().rev() {
            for [x, value, slope] in &mut *points {
                (*value, *slope) = (*value * *x + a, *slope * *x + b);
            }
        }
        for (&[x, value, slope], power) in points.iter().zip(powers) {
            let symbol = &mut word[word.len() - 1 - power];
            let change = x.power(self.generator.first) * value * (x * slope).reciprocal();
            *symbol = S::from((*symbol).into() + change);
        }
        points.iter().filter(|point| point[1] != F::ZERO).count()
    }
}
