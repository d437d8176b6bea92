//! Upper bounds of sums of products.
//!
//! The products of limbs are gathered back into products of whole numbers, and each factor is bounded alone.

use std::collections::BTreeMap;

use foldhash::HashMap;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed};

use super::form::{Form, Var};
use super::row::Row;
use super::system::{Definition, Range, System};

/// The most products of terms that a second attempt may expand to.
const EXPANSION: usize = 1 << 16;

/// The most products that are also bounded row by row: those of a square of 16 limbs.
const ROWS: usize = 136;

/// A sum of products of two forms.
type Blocks = Vec<[Form; 2]>;

/// Stands for the constant 1 among the variables of a matrix.
const UNIT: Var = Var(usize::MAX);

impl System {
    /// A bound of `Σ coefficient·variable`, where each variable is a product.
    pub fn upper_of_products(&mut self, products: &[(Var, BigInt)]) -> BigInt {
        let plain: BigInt = products.iter().map(|(var, c)| self.range(*var).end_for(c) * c).sum();
        if products.is_empty() {
            return plain;
        }
        let mut blocks = Vec::new();
        for (var, coefficient) in products {
            if let Definition::Product(x, y) = *self.definition(*var) {
                blocks.push([Form::of(x), &Form::of(y) * coefficient]);
            }
        }
        let twice = gathered(&blocks);
        let mut best = plain.min(self.upper_of_blocks(&twice) >> 1);
        // The first rows of a square are no product of whole numbers, and are best bounded one by one.
        if products.len() <= ROWS {
            let mut rows: BTreeMap<Var, [Form; 2]> = BTreeMap::new();
            for [x, y] in blocks {
                let row = rows.entry(x.terms[0].0).or_insert([x, Form::default()]);
                row[1] = std::mem::take(&mut row[1]) + &y;
            }
            best = best.min(self.upper_of_blocks(&rows.into_values().collect()));
        }
        // In Karatsuba's method, terms cancel only once the sums in the factors are written out.
        let expanded: Blocks =
            twice.iter().map(|block| block.each_ref().map(|form| self.expanded(form))).collect();
        let size: usize = expanded.iter().map(|[a, b]| a.terms.len() * b.terms.len()).sum();
        if expanded != twice && size <= EXPANSION {
            best = best.min(self.upper_of_blocks(&gathered(&expanded)) >> 2);
        }
        best
    }

    fn upper_of_blocks(&mut self, blocks: &Blocks) -> BigInt {
        let mut sum = BigInt::ZERO;
        for [a, b] in blocks {
            sum += self.tight_range(a).times(&self.tight_range(b)).high;
        }
        sum
    }

    pub fn tight_range(&mut self, form: &Form) -> Range {
        Range::new(-self.upper(&-form).value, self.upper(form).value)
    }

    /// An equal form in which no variable is only a name.
    pub fn expanded(&self, form: &Form) -> Form {
        let mut row = Row::new(self, form);
        let mut terms = Vec::new();
        while let Some((var, coefficient)) = row.pop() {
            match self.meaning(&self.definition(var)) {
                Some(meaning) => row.add(self, &coefficient, meaning),
                None => terms.push((var, coefficient)),
            }
        }
        terms.reverse();
        Form { terms, constant: row.constant }
    }
}

/// Twice the sum, with one block for each set of proportional rows of its symmetric matrix.
fn gathered(blocks: &Blocks) -> Blocks {
    let mut rows: BTreeMap<Var, Form> = BTreeMap::new();
    for [a, b] in blocks {
        for (own, other) in [(a, b), (b, a)] {
            for (var, coefficient) in
                own.terms.iter().map(|(var, c)| (*var, c)).chain([(UNIT, &own.constant)])
            {
                let row = rows.entry(var).or_default();
                *row = std::mem::take(row) + &(other * coefficient);
            }
        }
    }
    let mut places: HashMap<Form, usize> = HashMap::default();
    let mut blocks: Blocks = Vec::new();
    for (var, row) in rows {
        let Some(content) = content(&row) else { continue };
        let direction = row.map(|coefficient| coefficient / &content);
        let place = *places.entry(direction.clone()).or_insert(blocks.len());
        if place == blocks.len() {
            blocks.push([direction, Form::default()]);
        }
        let factor = &mut blocks[place][1];
        if var == UNIT {
            factor.constant = content;
        } else {
            factor.terms.push((var, content));
        }
    }
    blocks
}

/// The greatest common divisor of a form's numbers, with the sign of the first. `None` for zero.
fn content(form: &Form) -> Option<BigInt> {
    let numbers =
        form.terms.iter().map(|(_, c)| c).chain([&form.constant]).filter(|c| c.bits() > 0);
    let mut divisor = numbers.clone().min_by_key(|number| number.bits())?.abs();
    for number in numbers.clone() {
        if !divisor.is_one() {
            divisor = divisor.gcd(&(number % &divisor));
        }
    }
    Some(divisor * numbers.clone().next()?.signum())
}
