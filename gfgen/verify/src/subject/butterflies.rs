//! The butterflies of the transforms, for a p of one word.
//!
//! They have no public API, so the probes stand inside the file's module `with_transforms`, and take the prime and
//! the reduction from its code. Each claim gives bounds for the operands and for the result, and the bounds of one
//! layer's results are those of the next layer's operands. The file's own calls of the butterflies are not checked.

use gfgen_core::algebra::{Natural, integer};
use gfgen_core::model::Model;

use super::operations::{Place, Probe, Subject};
use super::space::Space;
use super::statement::Summand;
use crate::gap::Gap;

/// Bytes in the widest vector.
const VECTOR: usize = 64;

/// What a file says of its butterflies. The proof shows whether the bounds that follow from it hold.
pub struct Butterflies {
    /// The expression for its `ntt_words::Prime`.
    pub prime: Result<String, Gap>,
    /// The module that has `ntt_words`.
    pub runtime: String,
}

/// A step of a transform. Its bounds are multiples of p.
struct Step {
    operation: &'static str,
    /// Rust that gives a pair from `[x, y]`, the twiddle `t` and the modulus `m`.
    call: String,
    before: u64,
    after: u64,
}

/// How far values may grow, as the `ROOM` of `ntt_shoup::Lazy`. It is 2 for `Tight`, and 1 for Montgomery's product.
fn room(prime: &str) -> u64 {
    let lazy = prime.split_once("Lazy").and_then(|(_, rest)| {
        let digits: String = rest.split('>').next()?.chars().filter(char::is_ascii_digit).collect();
        digits.parse().ok()
    });
    lazy.unwrap_or(if prime.contains("Tight") { 2 } else { 1 })
}

fn steps(room: u64, layers: u64) -> Vec<Step> {
    let step = |operation, call: &str, before, after| Step {
        operation,
        call: call.to_owned(),
        before,
        after,
    };
    let mut steps = Vec::new();
    // With room for every layer, each adds 2p. Otherwise each keeps the bound.
    let mut largest = room;
    if room > 4 {
        largest = 1 + 2 * layers;
        steps.extend(
            (0..layers)
                .map(|k| step("ntt_forward", "R::forward(m, [x, y], t)", 1 + 2 * k, 3 + 2 * k)),
        );
    } else {
        steps.push(step("ntt_forward", "R::forward(m, [x, y], t)", room, room));
    }
    steps.push(step("ntt_finish", "[R::finish(m, x), R::finish(m, y)]", largest, 1));
    // An inverse layer doubles the bound, up to half of the room.
    let half = (room / 2).max(1);
    for span in [1, 2, 4, 8, 16, u16::MAX.into()] {
        let call = format!("R::inverse(m, [x, y], t, {span})");
        if span < half || span == u16::MAX.into() || span <= 16 && room >= 4 {
            steps.push(step("ntt_inverse", &call, half.min(span), half.min(2 * span)));
        }
    }
    steps.push(step("ntt_last", "R::last(m, [x, y], [s, t])", half, 1));
    steps
}

pub fn add(subject: &mut Subject, model: &Model, butterflies: &Butterflies) {
    let prime = match &butterflies.prime {
        Ok(prime) => prime,
        Err(gap) => return subject.unreachable.push(("ntt_forward", gap.clone())),
    };
    subject.left_out.push("ntt_passes".to_owned());
    let field = model.field().prime_field().extend(&model.field().prime_ring().polys().x_to(1));
    let field = &field.expect("x is irreducible");
    let p = field.characteristic();
    let residues = Space::of_digits(field);
    let width = 8 * residues.shape.bytes;
    let lanes = VECTOR / residues.shape.bytes;
    let below = |multiple: u64| {
        let mut space = residues.clone();
        space.shape.bound = (&p * multiple).min(Natural::ONE << width);
        Place { lanes, ..Place::plain(space) }
    };
    // The operand is a twiddle in Montgomery's form, from which the probe makes the entry of the table.
    let mut twiddles = residues.clone().in_montgomery_form();
    twiddles.shape.least = Natural::ONE;
    let twiddles = &Place { lanes, ..Place::plain(twiddles) };

    let room = room(prime);
    let plus =
        |operands: &[usize]| Summand::Product { operands: operands.to_vec(), factor: field.one() };
    let minus = |operands: &[usize]| Summand::Product {
        operands: operands.to_vec(),
        factor: field.neg(&field.one()),
    };
    let mut items = String::new();
    for (i, step) in steps(room, integer::split_twos(&(&p - 1u8)).0).iter().enumerate() {
        let meanings = match step.operation {
            "ntt_forward" => [vec![plus(&[0]), plus(&[1, 2])], vec![plus(&[0]), minus(&[1, 2])]],
            "ntt_finish" => [vec![plus(&[0])], vec![plus(&[1])]],
            "ntt_inverse" => [vec![plus(&[0]), plus(&[1])], vec![plus(&[0, 2]), minus(&[1, 2])]],
            _ => [vec![plus(&[0, 3]), plus(&[1, 3])], vec![plus(&[0, 2]), minus(&[1, 2])]],
        };
        items += &format!("{i} => {},\n", step.call);
        let values = &below(step.before);
        for (side, meaning) in meanings.iter().enumerate() {
            let body = format!("gfgen_butterfly([a, b, c, d], {i}, {side})");
            let probe = Probe::new(
                step.operation,
                &body,
                &[values, values, twiddles, twiddles],
                &below(step.after),
                meaning,
            );
            subject.probes.push(Probe { is_in_transforms: true, ..probe });
        }
    }
    let to_entry = if room == 1 {
        1
    } else {
        integer::negated_word_inverse(integer::low_word(&p)) << (64 - width) >> (64 - width)
    };
    subject.transform_items = include_str!("butterflies.txt")
        .replace("$runtime", &butterflies.runtime)
        .replace("$width", &width.to_string())
        .replace("$lanes", &lanes.to_string())
        .replace("$to_entry", &to_entry.to_string())
        .replace("$is_secret", &model.options.constant_time.to_string())
        .replace("$steps", &items)
        .replace("$prime", prime);
}
