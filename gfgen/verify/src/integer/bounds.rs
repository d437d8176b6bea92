//! Upper bounds of linear forms, by back-substitution.
//!
//! Each variable is replaced by its definition, the latest first. A quotient q of L by d becomes L/d or
//! (L − d + 1)/d, whichever makes the form larger. Nothing is lost on a carry that goes from one limb into the
//! next, since it cancels before its turn. So a number of many limbs is bounded as a whole.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, Zero};

use super::form::{Form, Var};
use super::row::Row;
use super::system::{Definition, System};

/// Only a variable with at most this many more values than one is worth a case for each.
const CASES: u32 = 7;

/// The cases of one search differ only in late variables. So the bound of what is left of a form at an earlier
/// multiple of this is remembered.
const CHECKPOINT: usize = 32;

/// How far two rows are followed in search of a variable that they share.
const WALK: usize = 400;

#[derive(Clone)]
pub struct Bound {
    pub value: BigInt,
    /// The variable whose cases are likeliest to lower it.
    pub split: Option<Split>,
}

#[derive(Clone, Copy)]
pub struct Split {
    pub var: Var,
    /// About log₂ of what its cases could gain.
    pub gain: i64,
}

impl Split {
    /// The later variable, unless the other could gain much more. Late ones are the flags of a final correction.
    pub fn better(a: Option<Self>, b: Option<Self>) -> Option<Self> {
        let (Some(a), Some(b)) = (a, b) else { return a.or(b) };
        let (early, late) = if a.var < b.var { (a, b) } else { (b, a) };
        Some(if early.gain.saturating_sub(3) > late.gain { early } else { late })
    }

    pub fn shifted(self, bits: i64) -> Self {
        Self { gain: self.gain + bits, ..self }
    }
}

/// `(row + products)/scale` is at least the form that it was made from.
struct Relaxation {
    row: Row,
    /// The terms whose variables are products, the latest first. They are bounded together at the end.
    products: Vec<(Var, BigInt)>,
    scale: BigInt,
    split: Option<Split>,
}

impl Relaxation {
    fn new(system: &System, form: &Form) -> Self {
        Self { row: Row::new(system, form), products: Vec::new(), scale: BigInt::ONE, split: None }
    }

    fn suggest(&mut self, system: &System, var: Var, gain: u64) {
        if system.range(var).spread() <= CASES.into() {
            let gain = gain as i64 - self.scale.bits() as i64;
            self.split = Split::better(self.split, Some(Split { var, gain }));
        }
    }

    /// Puts a bound in the place of a term that was taken out of the row.
    fn replace(&mut self, system: &System, var: Var, mut coefficient: BigInt) {
        let definition = &*system.variables[var.0].definition;
        if let Some(meaning) = system.meaning(definition) {
            return self.row.add(system, &coefficient, meaning);
        }
        if let Definition::Product(..) = definition {
            return self.products.push((var, coefficient));
        }
        let Definition::Quotient { dividend, divisor, is_exact } = definition else {
            let range = system.range(var);
            if let Definition::Choice { flag, .. } = definition {
                self.suggest(system, flag.var, coefficient.bits() + range.spread().bits());
            }
            self.row.constant += range.end_for(&coefficient) * &coefficient;
            return;
        };
        if !is_exact {
            self.suggest(system, var, coefficient.bits());
        }
        let (mut factor, rest) = coefficient.div_rem(divisor);
        if !rest.is_zero() {
            // More than is needed, so that the next limbs need none.
            let by = if divisor.magnitude().count_ones() == 1 {
                divisor << 192
            } else {
                divisor.clone()
            };
            self.row.scale(&by);
            self.scale *= &by;
            coefficient *= &by;
            factor = coefficient / divisor;
            self.products.iter_mut().for_each(|(_, coefficient)| *coefficient *= &by);
        }
        self.row.add(system, &factor, dividend);
        if factor.is_negative() && !is_exact {
            self.row.constant -= factor * (divisor - 1);
        }
    }

    fn to_form(&self) -> Form {
        self.row.to_form()
            + &Form { terms: self.products.iter().rev().cloned().collect(), constant: BigInt::ZERO }
    }
}

/// The positive combination of two rows in which a variable cancels, if there is one.
fn eliminate(a: &Relaxation, b: &Relaxation, var: Var) -> Option<Form> {
    let (x, y) =
        a.row.terms.get(&var).zip(b.row.terms.get(&var)).filter(|(x, y)| x.sign() != y.sign())?;
    let twos = x.trailing_zeros().min(y.trailing_zeros())?;
    let [x, y] = [x, y].map(|coefficient| coefficient.abs() >> twos);
    let [x, y] = if x == y { [BigInt::ONE; 2] } else { [x, y] };
    Some(&a.to_form() * &y + &(&b.to_form() * &x))
}

impl System {
    /// A bound that holds in the current case.
    pub fn upper(&mut self, form: &Form) -> Bound {
        self.upper_until(form, 0)
    }

    /// The same, for a form that will be bounded in many cases.
    pub fn upper_in_search(&mut self, form: &Form) -> Bound {
        let earliest = self.assumptions.iter().map(|(var, _)| *var).chain(form.latest()).min();
        self.upper_until(form, earliest.map_or(0, |var| var.0 / CHECKPOINT * CHECKPOINT))
    }

    /// No assumption is on a variable before `checkpoint`.
    fn upper_until(&mut self, form: &Form, checkpoint: usize) -> Bound {
        let mut relaxation = Relaxation::new(self, form);
        while let Some(var) = relaxation.row.latest() {
            if var.0 < checkpoint && relaxation.products.is_empty() {
                self.finish_from_memory(&mut relaxation);
                break;
            }
            let Some((var, coefficient)) = relaxation.row.pop() else { break };
            relaxation.replace(self, var, coefficient);
        }
        let Relaxation { row, products, scale, split } = relaxation;
        // The form is an integer, so its bound can be rounded down.
        let value = (row.constant + self.upper_of_products(&products)).div_floor(&scale);
        Bound { value: value.min(self.interval(form).high), split }
    }

    /// Replaces all terms of the row with a bound that is computed once.
    fn finish_from_memory(&mut self, relaxation: &mut Relaxation) {
        let rest = Form { constant: BigInt::ZERO, ..relaxation.row.to_form() };
        let twos = rest.twos();
        let rest = rest.map(|coefficient| coefficient >> twos);
        if !self.bounds.contains_key(&rest) {
            let bound = self.upper(&rest);
            self.bounds.insert(rest.clone(), bound);
        }
        let bound = &self.bounds[&rest];
        relaxation.row.constant += &bound.value << twos;
        let split = bound.split.filter(|split| !self.range(split.var).is_fixed());
        let split =
            split.map(|split| split.shifted(twos as i64 + 1 - relaxation.scale.bits() as i64));
        relaxation.split = Split::better(relaxation.split, split);
    }

    /// Forms that are at least zero wherever both of these are. Each lacks a variable that they share, as in Fourier
    /// and Motzkin's elimination: the latest as they stand, or the first that back-substitution brings up.
    pub fn combinations(&self, a: &Form, b: &Form) -> Vec<Form> {
        let [a, b] = [a, b].map(|form| Relaxation::new(self, form));
        let shared = a.row.terms.keys().rev().find(|var| b.row.terms.contains_key(var));
        let mut forms = Vec::from_iter(shared.and_then(|var| eliminate(&a, &b, *var)));
        forms.extend(self.combination(a, b));
        forms.dedup();
        forms
    }

    fn combination(&self, mut a: Relaxation, mut b: Relaxation) -> Option<Form> {
        for _ in 0..WALK {
            let (first, second) = a.row.latest().zip(b.row.latest())?;
            if first == second {
                return eliminate(&a, &b, first);
            }
            let later = if first > second { &mut a } else { &mut b };
            let (var, coefficient) = later.row.pop()?;
            later.replace(self, var, coefficient);
        }
        None
    }
}
