//! Forms modulo p.

use foldhash::HashMap;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Zero;

use super::form::{Form, Var};
use super::polynomial::Polynomial;
use super::row::{Row, centred};
use super::search::Goal;
use super::system::{Definition, Range, System};
use crate::gap::Result;

/// A relation between carries has coefficients of at most this many bits.
const SMALL_BITS: u64 = 16;

impl System {
    fn inverse(&mut self, value: &BigInt) -> Option<BigInt> {
        self.inverses.entry(value.clone()).or_insert_with(|| value.modinv(&self.p)).clone()
    }

    /// Adds what a term is congruent to, if its variable has a definition modulo p.
    fn substitute(&mut self, row: &mut Row, var: Var, coefficient: &BigInt) -> bool {
        let definition = self.definition(var);
        match (&*definition, self.meaning(&definition)) {
            (_, Some(form)) | (Definition::Residue(form), _) => row.add(self, coefficient, form),
            (Definition::Quotient { dividend, divisor, is_exact: true }, _) => {
                let Some(inverse) = self.inverse(divisor) else { return false };
                row.add(self, &(coefficient * inverse % &self.p), dividend);
            }
            _ => return false,
        }
        true
    }

    /// A congruent form in variables that have no such definition. If it meets a choice that the current case
    /// leaves open, it also gives the variable of that choice's flag.
    pub fn reduced(&mut self, form: &Form) -> (Form, Option<Var>) {
        let mut row = Row::modulo(self, form, &self.p);
        let mut kept = Vec::new();
        let mut open = None;
        while open.is_none()
            && let Some((var, coefficient)) = row.pop()
        {
            if !self.substitute(&mut row, var, &coefficient) {
                kept.push((var, coefficient));
                if let Definition::Choice { flag, .. } = &*self.definition(var) {
                    open = Some(flag.var);
                }
            }
        }
        row.terms.extend(kept);
        (row.to_form(), open)
    }

    /// A form with small coefficients that is congruent to this one times a unit, if one is found.
    pub fn small_multiple(&mut self, form: &Form) -> Option<Form> {
        if form.terms.is_empty() {
            return form.constant.is_zero().then(Form::default);
        }
        for (_, pivot) in form.terms.iter().rev().take(3) {
            let inverse = self.inverse(pivot)?;
            let small = form.map(|coefficient| centred(&(coefficient * &inverse), &self.p));
            if small.terms.iter().all(|(_, coefficient)| coefficient.bits() <= SMALL_BITS) {
                return Some(small);
            }
        }
        None
    }

    /// A form that is proved to be congruent to this one, and is free of the carries and choices that cancel in it.
    pub fn simplified(&mut self, form: &Form) -> Option<Form> {
        let guesses = self.guesses(form);
        guesses.into_iter().find(|guess| self.prove(&[Goal::Multiple(form.clone() - guess)]))
    }

    /// Follows the choices that most samples make, and drops the latest quotients if their sum is the same in each.
    fn guesses(&mut self, form: &Form) -> Vec<Form> {
        let mut row = Row::modulo(self, form, &self.p);
        let mut samples: Vec<usize> = (0..self.sample_count).collect();
        let mut quotients = Vec::new();
        let mut rest = Form::default();
        while let Some((var, coefficient)) = row.pop() {
            match &*self.definition(var) {
                Definition::Choice { flag, yes, no } if self.decided(flag).is_none() => {
                    let values = &self.variables[flag.var.0].samples;
                    let (with, without): (Vec<_>, Vec<_>) =
                        samples.iter().partition(|&&i| values[i] == flag.value);
                    let holds = with.len() > without.len();
                    samples = if holds { with } else { without };
                    row.add(self, &coefficient, if holds { yes } else { no });
                }
                Definition::Residue(_) => rest.terms.push((var, coefficient)),
                _ if self.substitute(&mut row, var, &coefficient) => {}
                Definition::Quotient { .. } => quotients.push((var, coefficient)),
                _ => rest.terms.push((var, coefficient)),
            }
        }
        rest.terms.reverse();
        rest.constant = row.to_form().constant;

        // Each count of the latest quotients whose sum does not vary, with that sum.
        let mut sums = vec![BigInt::ZERO; samples.len()];
        let mut steady = Vec::new();
        for (count, (var, coefficient)) in quotients.iter().enumerate().take(64) {
            for (sum, &i) in sums.iter_mut().zip(&samples) {
                *sum = (&*sum + coefficient * &self.variables[var.0].samples[i]).mod_floor(&self.p);
            }
            if sums.iter().all(|sum| *sum == sums[0]) {
                steady.push((count + 1, sums[0].clone()));
            }
        }
        steady.insert(0, (0, BigInt::ZERO));
        let guess = |(count, sum): (usize, BigInt)| {
            let kept =
                Form { terms: quotients[count..].iter().rev().cloned().collect(), constant: sum };
            kept + &rest
        };
        steady.into_iter().rev().take(4).map(guess).collect()
    }

    /// The form modulo p, with its products multiplied out.
    pub fn polynomial(
        &mut self,
        form: &Form,
        known: &mut HashMap<Var, Polynomial>,
    ) -> Result<Polynomial> {
        let mut row = Row::modulo(self, form, &self.p);
        let mut polynomial = Polynomial::default();
        // For each later factor, the sum of what it multiplies. Most of the limbs and carries in that cancel.
        let mut cofactors: HashMap<Var, Form> = HashMap::default();
        while let Some((var, coefficient)) = row.pop() {
            if let Definition::Product(x, y) = *self.definition(var) {
                let cofactor = cofactors.entry(y).or_default();
                *cofactor = std::mem::take(cofactor) + &(&Form::of(x) * &coefficient);
            } else if !self.substitute(&mut row, var, &coefficient) {
                polynomial.add_term(&[var], coefficient, &self.p);
            }
        }
        polynomial.add_term(&[], row.constant, &self.p);
        for (var, cofactor) in cofactors {
            let cofactor = self.polynomial(&cofactor, known)?;
            if !known.contains_key(&var) {
                let factor = self.polynomial(&Form::of(var), known)?;
                known.insert(var, factor);
            }
            self.spend(4 * (cofactor.size() * known[&var].size()) as u64)?;
            polynomial.add_product(&cofactor, &known[&var], &self.p)?;
        }
        Ok(polynomial)
    }

    /// `factor·x` modulo `radix`, as an exact quotient, where it is Shoup's ratio ⌊c·radix/p⌋ of a known residue c.
    ///
    /// With `factor` = −1/p modulo the radix, that remainder m makes (m·p + x)/radix an integer. For an x below p it
    /// is below p too, so it is the one residue that is congruent to x/radix.
    pub fn shoup_ratio(&mut self, form: &Form, radix: &BigInt) -> Option<Form> {
        let [(x, factor)] = &form.terms[..] else { return None };
        let residues = Range::new(0, &self.p - 1);
        let is_residue = |system: &Self, var| {
            system.range(var).clone().meet(residues.clone()) == *system.range(var)
        };
        if self.p > *radix
            || factor.bits() < 2
            || !form.constant.is_zero()
            || !is_residue(self, *x)
            || !(factor * &self.p + 1u8).is_multiple_of(radix)
        {
            return None;
        }
        let x = Form::of(*x);
        let samples = self.samples(&x);
        let c = (0..self.variables.len()).map(Var).rfind(|&c| {
            let mut pairs = self.variables[c.0].samples.iter().zip(&samples);
            is_residue(self, c) && pairs.all(|(c, x)| (c * radix - x).is_multiple_of(&self.p))
        })?;
        let multiple = &Form::of(c) * radix - &x;
        if self.polynomial(&multiple, &mut HashMap::default()).ok()?.size() > 0 {
            return None;
        }
        Some(self.exact_quotient(multiple, &self.p.clone(), Range::new(0, radix - 1)))
    }
}
