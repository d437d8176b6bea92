//! Proofs by cases. A case fixes a few carries and flags, and is closed when bounds refute the opposite of each goal.

use num_bigint::BigInt;

use super::bounds::Split;
use super::form::{Form, Var};
use super::system::{Definition, Flag, Range, System};

/// The most cases in one proof.
const CASES: usize = 600;

/// The most variables that one case narrows.
const DEPTH: usize = 16;

/// A variable is not split if it could close less than 2^-SLIGHT of what a bound lacks.
const SLIGHT: i64 = 5;

#[derive(Clone)]
pub enum Goal {
    /// The form is at least zero.
    Natural(Form),
    /// The form is a multiple of p.
    Multiple(Form),
    /// No input meets the assumptions.
    Impossible,
}

/// What is known in one case.
struct Case {
    /// Forms that the assumptions make at least zero.
    facts: Vec<Form>,
    /// How many facts may be combined with a form to refute it.
    reach: usize,
    /// The best variable to split so far. Its gain is relative to what the bound lacked.
    split: Option<Split>,
}

fn without(facts: &[Form], place: usize) -> Vec<Form> {
    [&facts[..place], &facts[place + 1..]].concat()
}

impl System {
    /// Whether all the goals were proved under the current assumptions.
    pub fn prove(&mut self, goals: &[Goal]) -> bool {
        self.prove_case(goals, &mut { CASES })
    }

    /// Whether the goal was proved for the inputs for which all the flags hold.
    pub fn prove_assuming(&mut self, flags: &[Flag], goal: &Goal) -> bool {
        match flags {
            [] => self.prove(std::slice::from_ref(goal)),
            [flag, ..] if self.decided(flag) == Some(false) => true,
            [Flag { var, value }, rest @ ..] => {
                self.assuming(*var, Range::only(value), |system| system.prove_assuming(rest, goal))
            }
        }
    }

    fn prove_case(&mut self, goals: &[Goal], budget: &mut usize) -> bool {
        if *budget == 0 || self.is_exhausted() {
            return false;
        }
        *budget -= 1;
        let mut goals = goals.to_vec();
        let mut case = Case { facts: self.facts(), reach: 0, split: None };
        let is_sampled = self.is_sampled();
        // Combining more facts costs more than a split, so it is the last resort.
        for reach in 1..=3 {
            case.reach = reach;
            if !is_sampled && self.is_contradictory(&case) {
                return true;
            }
            case.split = None;
            goals.retain_mut(|goal| !self.settle(goal, &mut case));
            if goals.is_empty() {
                return true;
            }
            if let Some(var) = self.next_split(&case) {
                return self.assumptions.len() < DEPTH && self.prove_each_case(var, &goals, budget);
            }
            if reach >= case.facts.len() {
                break;
            }
        }
        false
    }

    /// An open choice, or else the latest variable of weight in a goal or in a fact.
    fn next_split(&mut self, case: &Case) -> Option<Var> {
        if let Some(Split { var, gain: i64::MAX }) = case.split {
            return Some(var);
        }
        let mut splits = vec![case.split];
        for fact in &case.facts {
            let mut split = None;
            self.refute(fact, &[], 0, &mut split);
            splits.push(split);
        }
        splits
            .into_iter()
            .flatten()
            .filter(|split| split.gain >= -SLIGHT)
            .map(|split| split.var)
            .max()
    }

    fn prove_each_case(&mut self, var: Var, goals: &[Goal], budget: &mut usize) -> bool {
        let Range { low, high } = self.range(var).clone();
        let parts = [Range::only(&low), Range::new(low + 1, high)];
        parts
            .into_iter()
            .all(|part| self.assuming(var, part, |system| system.prove_case(goals, budget)))
    }

    /// Whether a sample meets the assumptions, which then cannot be refuted.
    fn is_sampled(&self) -> bool {
        (0..self.sample_count).any(|i| {
            self.assumptions
                .iter()
                .all(|(var, _)| self.range(*var).contains(&self.variables[var.0].samples[i]))
        })
    }

    fn facts(&self) -> Vec<Form> {
        let mut facts = Vec::new();
        for (var, _) in &self.assumptions {
            let Range { low, high } = self.range(*var);
            let (form, divisor) = match &*self.variables[var.0].definition {
                Definition::Quotient { dividend, divisor, .. } => (dividend, divisor),
                Definition::Alias(form) => (form, &BigInt::ONE),
                _ => continue,
            };
            for fact in [form.clone() - &(low * divisor), -form + &((high + 1) * divisor - 1)] {
                if self.interval(&fact).low < BigInt::ZERO && !facts.contains(&fact) {
                    facts.push(fact);
                }
            }
        }
        facts
    }

    fn is_contradictory(&mut self, case: &Case) -> bool {
        let facts = &case.facts;
        for reach in [0, case.reach] {
            for (i, fact) in facts.iter().enumerate().rev() {
                // The order matters only from three facts on.
                let others = if reach > 1 { without(facts, i) } else { facts[..i].to_vec() };
                if self.refute(fact, &others, reach, &mut None) {
                    return true;
                }
            }
        }
        false
    }

    /// Whether a goal holds in this case. If not, it may be left in a shorter form.
    fn settle(&mut self, goal: &mut Goal, case: &mut Case) -> bool {
        match goal {
            Goal::Impossible => false,
            Goal::Natural(form) => self.is_never_negative(form, case),
            Goal::Multiple(form) => {
                let (rest, open) = self.reduced(form);
                *form = rest;
                if let Some(var) = open {
                    case.split = Some(Split { var, gain: i64::MAX });
                    return false;
                }
                if let Some(small) = self.small_multiple(form)
                    && self.is_never_negative(&small, case)
                    && self.is_never_negative(&-&small, case)
                {
                    return true;
                }
                let flag =
                    form.terms.iter().rev().find(|(var, _)| self.range(*var).spread().bits() <= 2);
                case.split =
                    Split::better(case.split, flag.map(|&(var, _)| Split { var, gain: -SLIGHT }));
                false
            }
        }
    }

    fn is_never_negative(&mut self, form: &Form, case: &mut Case) -> bool {
        let opposite = -form - &BigInt::ONE;
        let mut split = None;
        let is_refuted = self.refute(&opposite, &case.facts, case.reach, &mut split);
        if !is_refuted {
            case.split = Split::better(case.split, split);
        }
        is_refuted
    }

    /// Whether the form is shown to be negative, with the help of up to `reach` of the facts.
    fn refute(
        &mut self,
        form: &Form,
        facts: &[Form],
        reach: usize,
        split: &mut Option<Split>,
    ) -> bool {
        let bound = self.upper_in_search(form);
        if bound.value < BigInt::ZERO {
            return true;
        }
        let lack = bound.value.bits() as i64;
        // What a combination suggests counts only if the form itself suggests nothing of weight.
        if split.is_none_or(|split| split.gain < -SLIGHT) {
            *split = Split::better(*split, bound.split.map(|split| split.shifted(-lack)));
        }
        if reach == 0 || self.is_exhausted() {
            return false;
        }
        for (i, fact) in facts.iter().enumerate().rev() {
            for sum in self.combinations(form, fact) {
                let others = if reach > 1 { without(facts, i) } else { Vec::new() };
                if self.refute(&sum, &others, reach - 1, split) {
                    return true;
                }
            }
        }
        false
    }
}
