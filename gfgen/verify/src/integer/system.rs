//! The variables of a proof: how each is defined, and its range.

use std::cell::Cell;
use std::rc::Rc;

use foldhash::HashMap;
use num_bigint::BigInt;
use num_integer::Integer;

use super::bounds::Bound;
use super::division::Division;
use super::form::{Form, Var};

/// A form with more terms than this gets a name.
const LONGEST_FORM: usize = 32;

#[derive(Debug)]
pub enum Definition {
    /// An operand, or an unknown word.
    Free,
    /// A number that was proved to be below p and congruent to this form. Its exact value is forgotten.
    Residue(Form),
    Alias(Form),
    /// `⌊dividend/divisor⌋`
    Quotient {
        dividend: Form,
        divisor: BigInt,
        is_exact: bool,
    },
    Product(Var, Var),
    /// `yes` where the flag holds, and else `no`.
    Choice {
        flag: Flag,
        yes: Form,
        no: Form,
    },
}

/// That a variable with two values has this one.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Flag {
    pub var: Var,
    pub value: BigInt,
}

/// The integers from `low` to `high`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Range {
    pub low: BigInt,
    pub high: BigInt,
}

pub struct Variable {
    pub definition: Rc<Definition>,
    /// It holds for all inputs that meet the current assumptions.
    pub range: Range,
    /// Its value for some inputs. They only guide the search.
    pub samples: Vec<BigInt>,
}

pub struct System {
    pub p: BigInt,
    pub variables: Vec<Variable>,
    /// The variables whose ranges are narrowed for the current case, each with its range before.
    pub assumptions: Vec<(Var, Range)>,
    pub sample_count: usize,
    /// Elementary steps so far.
    pub work: Cell<u64>,
    aliases: HashMap<Form, Form>,
    products: HashMap<(Var, Var), Form>,
    /// By their dividends.
    pub divisions: HashMap<Form, Vec<Division>>,
    /// For some forms, the bit that says whether each is at least zero.
    pub tests: HashMap<Form, Form>,
    /// Upper bounds of forms that no assumption touched.
    pub bounds: HashMap<Form, Bound>,
    /// Inverses modulo p.
    pub inverses: HashMap<BigInt, Option<BigInt>>,
}

impl Range {
    pub fn new(low: impl Into<BigInt>, high: impl Into<BigInt>) -> Self {
        Self { low: low.into(), high: high.into() }
    }

    pub fn only(value: &BigInt) -> Self {
        Self::new(value.clone(), value.clone())
    }

    pub fn is_fixed(&self) -> bool {
        self.low == self.high
    }

    pub fn spread(&self) -> BigInt {
        &self.high - &self.low
    }

    pub fn contains(&self, value: &BigInt) -> bool {
        self.low <= *value && *value <= self.high
    }

    pub fn meet(self, other: Self) -> Self {
        Self::new(self.low.max(other.low), self.high.min(other.high))
    }

    /// The least range with all these values, of which there is at least one.
    pub fn around<'a>(values: impl Iterator<Item = &'a BigInt> + Clone) -> Self {
        Self::new(
            values.clone().min().cloned().unwrap_or_default(),
            values.max().cloned().unwrap_or_default(),
        )
    }

    pub fn times(&self, other: &Self) -> Self {
        let corners = [&self.low, &self.high].map(|a| [a * &other.low, a * &other.high]);
        Self::around(corners.as_flattened().iter())
    }

    pub fn divided(&self, divisor: &BigInt) -> Self {
        Self::new(self.low.div_floor(divisor), self.high.div_floor(divisor))
    }

    /// The end that makes its product with `coefficient` largest.
    pub fn end_for(&self, coefficient: &BigInt) -> &BigInt {
        if *coefficient > BigInt::ZERO { &self.high } else { &self.low }
    }
}

impl System {
    pub fn new(p: BigInt, sample_count: usize) -> Self {
        Self {
            p,
            variables: Vec::new(),
            assumptions: Vec::new(),
            sample_count,
            work: Cell::new(0),
            aliases: HashMap::default(),
            products: HashMap::default(),
            divisions: HashMap::default(),
            tests: HashMap::default(),
            bounds: HashMap::default(),
            inverses: HashMap::default(),
        }
    }

    pub fn definition(&self, var: Var) -> Rc<Definition> {
        self.variables[var.0].definition.clone()
    }

    pub fn range(&self, var: Var) -> &Range {
        &self.variables[var.0].range
    }

    /// The range of a form from those of its variables alone.
    pub fn interval(&self, form: &Form) -> Range {
        let mut sum = Range::only(&form.constant);
        for (var, coefficient) in &form.terms {
            let Range { low, high } = self.range(*var);
            let (low, high) = if *coefficient > BigInt::ZERO { (low, high) } else { (high, low) };
            sum.low += coefficient * low;
            sum.high += coefficient * high;
        }
        sum
    }

    pub fn samples(&self, form: &Form) -> Vec<BigInt> {
        let mut sums = vec![form.constant.clone(); self.sample_count];
        for (var, coefficient) in &form.terms {
            for (sum, sample) in sums.iter_mut().zip(&self.variables[var.0].samples) {
                *sum += coefficient * sample;
            }
        }
        sums
    }

    /// A new variable, or a constant if the range has one value.
    pub fn define(&mut self, definition: Definition, range: Range, samples: Vec<BigInt>) -> Form {
        if range.is_fixed() {
            return Form::constant(range.low);
        }
        self.variables.push(Variable { definition: Rc::new(definition), range, samples });
        Form::of(Var(self.variables.len() - 1))
    }

    /// A name for a form whose values are known to lie in `range`.
    pub fn alias_within(&mut self, form: Form, range: Range) -> Form {
        let samples = self.samples(&form);
        let range = range.meet(self.interval(&form));
        self.define(Definition::Alias(form), range, samples)
    }

    /// The form as one variable, or as a constant.
    pub fn alias(&mut self, form: &Form) -> Form {
        if form.as_var().is_some() {
            return form.clone();
        }
        if !self.aliases.contains_key(form) {
            let name = self.alias_within(form.clone(), self.interval(form));
            self.aliases.insert(form.clone(), name);
        }
        self.aliases[form].clone()
    }

    pub fn shortened(&mut self, form: Form) -> Form {
        if form.terms.len() > LONGEST_FORM { self.alias(&form) } else { form }
    }

    pub fn product(&mut self, a: &Form, b: &Form) -> Form {
        for (form, other) in [(a, b), (b, a)] {
            if let Some(factor) = other.as_constant() {
                return form * factor;
            }
        }
        let a = self.alias(a);
        let b = self.alias(b);
        let (Some(x), Some(y)) = (a.as_var(), b.as_var()) else { return self.product(&a, &b) };
        let key = (x.min(y), x.max(y));
        if !self.products.contains_key(&key)
            && let Some(product) = self.product_of_high_halves(x, y)
        {
            self.products.insert(key, product);
        }
        if !self.products.contains_key(&key) {
            let samples = self.variables[x.0].samples.iter().zip(&self.variables[y.0].samples);
            let samples = samples.map(|(x, y)| x * y).collect();
            let product = self.define(
                Definition::Product(key.0, key.1),
                self.range(x).times(self.range(y)),
                samples,
            );
            self.products.insert(key, product);
        }
        self.products[&key].clone()
    }

    /// That a form which is 0 or 1 is 1. The error is its value, if it has only one.
    pub fn flag(&mut self, bit: &Form) -> Result<Flag, bool> {
        let range = self.interval(bit);
        if range.is_fixed() {
            return Err(range.low == BigInt::ONE);
        }
        if let [(var, coefficient)] = &bit.terms[..]
            && range == Range::new(0, 1)
        {
            return Ok(Flag { var: *var, value: self.range(*var).end_for(coefficient).clone() });
        }
        let name = self.alias(bit);
        if let Some(var) = name.as_var() {
            self.narrow(var, Range::new(0, 1));
        }
        self.flag(&name)
    }

    /// `yes` where `bit` is 1, and `no` where it is 0.
    pub fn choice(&mut self, bit: &Form, yes: Form, no: Form) -> Form {
        let [a, b] = [&yes, &no].map(|form| self.interval(form));
        let range = Range::new(a.low.min(b.low), a.high.max(b.high));
        if let Some(step) = (yes.clone() - &no).as_constant() {
            return no + &(bit * step);
        }
        let flag = match self.flag(bit) {
            Ok(flag) => flag,
            Err(holds) => return if holds { yes } else { no },
        };
        let mut samples = self.samples(&no);
        for (i, sample) in self.samples(&yes).into_iter().enumerate() {
            if self.variables[flag.var.0].samples[i] == flag.value {
                samples[i] = sample;
            }
        }
        self.define(Definition::Choice { flag, yes, no }, range, samples)
    }

    /// Whether the flag holds, if the current case settles that.
    pub fn decided(&self, flag: &Flag) -> Option<bool> {
        let range = self.range(flag.var);
        range.is_fixed().then(|| range.low == flag.value)
    }

    /// The form that a variable equals in the current case, if it is only a name for one.
    pub fn meaning<'a>(&self, definition: &'a Definition) -> Option<&'a Form> {
        match definition {
            Definition::Alias(form) => Some(form),
            Definition::Choice { flag, yes, no } => {
                self.decided(flag).map(|holds| if holds { yes } else { no })
            }
            _ => None,
        }
    }

    /// Records a range that was proved for all inputs.
    pub fn narrow(&mut self, var: Var, range: Range) {
        let own = &mut self.variables[var.0].range;
        *own = range.meet(own.clone());
    }

    /// Runs `f` for the case in which a variable lies in a part of its range.
    pub fn assuming<T>(&mut self, var: Var, range: Range, f: impl FnOnce(&mut Self) -> T) -> T {
        let before = std::mem::replace(&mut self.variables[var.0].range, range);
        self.assumptions.push((var, before.clone()));
        let result = f(self);
        self.assumptions.pop();
        self.variables[var.0].range = before;
        result
    }

    /// Whether each sample lies in its variable's range, as it must if the ranges are right.
    pub fn is_consistent(&self) -> bool {
        self.variables
            .iter()
            .all(|variable| variable.samples.iter().all(|sample| variable.range.contains(sample)))
    }
}
