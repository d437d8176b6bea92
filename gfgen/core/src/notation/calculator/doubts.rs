//! Numbers that the notation reads one way and their author may have meant another way.

use super::integer::Evaluator;
use crate::algebra::Natural;
use crate::error::Error;
use crate::notation::expr::{Expr, Node};
use crate::notation::lexer::Number;
use crate::notation::name::Name;
use crate::notation::show;

impl Evaluator<'_> {
    /// In characteristic 2, refuses an encoding such as `013` or `00000011`.
    pub(in crate::notation) fn refuse_leading_zero(&self, expr: &Expr) -> Result<(), Error> {
        let mut doubtful = None;
        expr.clone().visit(&mut |part| match &mut part.node {
            Node::Number(number) if number.could_be_octal() => {
                doubtful.get_or_insert((number.clone(), part.range.clone()));
            }
            // An exponent is a count, and nobody writes that in octal.
            Node::Power(_, exponent) => exponent.node = Node::Sum(Vec::new()),
            _ => {}
        });
        let Some((number, range)) = doubtful else { return Ok(()) };
        let text = show::excerpt(self.value.slice(range.clone()));
        let radixes = [(2, "binary"), (8, "octal, as in C"), (10, "decimal")].into_iter();
        let readings = radixes.filter_map(|(radix, name)| {
            let value = number.in_radix(radix).filter(|n| n.least_bits() < 1 << 14)?.value();
            Some(format!("{} if it is {name}", show::excerpt(&format!("{value:#x}"))))
        });
        let readings = readings.collect::<Vec<_>>().join(", or ");
        let remedy = if readings.is_empty() { "it with 0b or 0o" } else { &readings };
        Err(self.value.error_at(
            range,
            format!("{text} starts with a zero, so its base is unclear; write {remedy}"),
        ))
    }

    /// Refuses `283U`, `87u8` and `57h`, where a suffix would be taken for a variable. That is
    /// when no modulus has the letter, and each use of it follows a number that is p or more.
    pub(in crate::notation) fn refuse_suffix_as_variable(&self, expr: &Expr) -> Result<(), Error> {
        let notation = self.notation(expr)?;
        let p = notation.ring.characteristic();
        let mut suffixed = Vec::new();
        expr.has(&mut |part| {
            suffixed.extend(
                suffixed_number(part)
                    .filter(|(number, name)| {
                        is_at_least(number, &p) && notation.level_of(name).is_none()
                    })
                    .map(|_| part),
            );
            false
        });
        let Some(part) = suffixed.first().filter(|_| suffixed.len() == expr.names().len()) else {
            return Ok(());
        };
        let text = self.value.slice(part.range.clone());
        let (digits, rest) = text.split_at(text.find(char::is_alphabetic).unwrap_or(0));
        let rest = rest.split(|c: char| !c.is_alphanumeric()).next().unwrap_or(rest);
        let (digits, rest) = (show::excerpt(digits), show::excerpt(rest));
        let prefix = if rest.eq_ignore_ascii_case("h") { "0x" } else { "" };
        Err(self.error(part, format!(
            "`{rest}` could be a suffix or a variable; write {prefix}{digits} for the number, or {digits}*{rest} for the product"
        )))
    }

    /// Notes a coefficient such as the 5 of `5x` over GF(3): it is an encoding, and not 5 mod 3.
    pub(in crate::notation) fn note_unreduced_coefficients(
        &self,
        expr: &Expr,
    ) -> Result<(), Error> {
        let notation = self.notation(expr)?;
        let (ring, p) = (notation.textbook(), notation.ring.characteristic());
        if notation.variables.is_empty()
            || !p.bit(0)
            || expr.names().is_empty()
            || ring.order() == p
        {
            return Ok(());
        }
        expr.has(&mut |part| {
            let Node::Number(number) = &part.node else { return false };
            let is_unreduced = number.radix == 10
                && is_at_least(number, &ring.base().order())
                && !is_at_least(number, &ring.order());
            if is_unreduced {
                let value = number.value();
                let poly = ring.base().polys().decode(&value);
                let shown = show::excerpt(&show::poly_in(ring.base(), &poly, notation.top_name()));
                let rest = &value % &p;
                notation.note(format!(
                    "{value} is not reduced mod {p}: an integer is an encoding, and this one is {shown}; for {value} mod {p}, write {rest}"
                ));
            }
            is_unreduced
        });
        Ok(())
    }
}

fn is_at_least(number: &Number, bound: &Natural) -> bool {
    number.least_bits() > bound.bits() || number.value() >= *bound
}

/// The number and the letter, if a product starts with a number directly before u, l, i or h.
fn suffixed_number(expr: &Expr) -> Option<(&Number, &Name)> {
    let Node::Product(first, rest) = &expr.node else { return None };
    let (Node::Number(number), (_, second)) = (&first.node, &rest[0]) else { return None };
    let name = match &second.node {
        Node::Letter(name) if "ulh".contains(name.letter) && name.index.is_none() => name,
        Node::Power(base, _) => match &base.node {
            Node::Letter(name) if "ui".contains(name.letter) => {
                name.digits.filter(|bits| [8, 16, 32, 64, 128].contains(bits)).map(|_| name)?
            }
            _ => return None,
        },
        _ => return None,
    };
    (first.range.end == second.range.start).then_some((number, name))
}
