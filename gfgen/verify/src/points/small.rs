//! Proofs in fields of up to 65,536 elements. Two operands are in the same space as the result.

use foldhash::HashMap;
use gfgen_core::algebra::{Element, Natural};

use super::Finding;
use super::grid::{Grid, Point, WORK, transposed};
use crate::gap::{Result, gap};
use crate::subject::{Space, Statement};
use crate::term::{Batch, Column, Op, Program, Term};

const LANES: usize = 256;

fn order(space: &Space) -> Result<usize> {
    let order = u32::try_from(space.field.order()).ok().filter(|order| *order <= 1 << 16);
    Ok(order.ok_or_else(|| gap!("the field is too large to try each element"))? as usize)
}

fn elements(space: &Space) -> Result<Vec<Element>> {
    Ok((0..order(space)?).map(|encoding| space.field.decode(&Natural::from(encoding))).collect())
}

/// The powers of an element up to the first that is 1 again, and then zero.
fn powers(space: &Space, base: &Element) -> Vec<Element> {
    let field = &space.field;
    let one = field.one();
    let next = |power: &Element| {
        Some(field.mul(power, base)).filter(|next| *next != one && !next.is_zero())
    };
    std::iter::successors(Some(one.clone()), next).chain([field.zero()]).collect()
}

/// Tries every input.
pub fn exhaustively(program: &Program, statement: &Statement) -> Result<Finding> {
    let result = &statement.result;
    let (inputs, arguments): (Vec<Point>, Vec<Vec<Element>>) = match &statement.operands[..] {
        [] => (vec![Vec::new()], vec![Vec::new()]),
        [space] => elements(space)?.into_iter().map(|a| (space.words(&a), vec![a])).unzip(),
        _ => return on_all_pairs(program, statement),
    };
    let images: Vec<Point> =
        arguments.iter().map(|arguments| result.words(&statement.apply(arguments))).collect();
    Grid { rows: &[Vec::new()], columns: &inputs, is_mixed: false }.check(
        program,
        LANES,
        |_, j, word| images[j][word],
    )
}

/// An element is known by its logarithm, and zero by q − 1. A sum or difference of g^i and g^j is g^i times that of 1
/// and g^(j−i), as with Zech's logarithms.
fn on_all_pairs(program: &Program, statement: &Statement) -> Result<Finding> {
    let space = &statement.result;
    let q = order(space)?;
    let joint = program.dependence(|word| usize::from(word as usize >= space.shape.words()));
    if (q * q * joint.iter().filter(|set| **set == 3).count()) as u64 > WORK {
        return Err(gap!("trying every pair takes more steps than the limit"));
    }
    let all = elements(space)?
        .into_iter()
        .rev()
        .map(|base| powers(space, &base))
        .find(|powers| powers.len() == q);
    let all = all.expect("a finite field has a generator");
    let points: Vec<Point> = all.iter().map(|a| space.words(a)).collect();
    let by_word: Vec<Vec<u128>> =
        (0..points[0].len()).map(|w| points.iter().map(|point| point[w]).collect()).collect();
    let zero = q - 1;
    let times = |i: usize, j: usize| match i + j {
        _ if i == zero || j == zero => zero,
        sum if sum >= zero => sum - zero,
        sum => sum,
    };
    let grid = Grid { rows: &points, columns: &points, is_mixed: false };
    if statement.is_product() {
        return grid.check(program, LANES, |i, j, word| by_word[word][times(i, j)]);
    }
    let logarithms: HashMap<&Point, usize> = points.iter().zip(0..).collect();
    let with = |a: &Element| -> Vec<usize> {
        all.iter()
            .map(|b| logarithms[&space.words(&statement.apply(&[a.clone(), b.clone()]))])
            .collect()
    };
    let with_one = with(&all[0]);
    let with_zero = with(&all[zero]);
    grid.check(program, LANES, |i, j, word| {
        by_word[word]
            [if i == zero { with_zero[j] } else { times(i, with_one[times(j, (zero - i) % zero)]) }]
    })
}

/// Proves a product that adds two logarithms. If that sum is all that the rest of the program learns of two nonzero
/// operands, one pair for each sum settles all pairs.
pub fn by_logarithms(program: &Program, statement: &Statement) -> Result<Finding> {
    let unlike = || gap!("it was not seen to add two logarithms");
    let space = &statement.result;
    let q = order(space)?;
    if !statement.is_product() || q < 3 {
        return Err(unlike());
    }
    let sets = program.dependence(|word| usize::from(word as usize >= space.shape.words()));
    let set = |term: Term| sets[term.index()];
    let units = &elements(space)?[1..];
    let unit_points: Vec<Point> = units.iter().map(|a| space.words(a)).collect();
    let mut firsts: Vec<Option<u128>> = vec![None; sets.len()];
    let mut is_varying = vec![false; sets.len()];
    evaluate_apart(program, &sets, &unit_points, |batch, _| {
        for term in program.terms().filter(|&term| matches!(set(term), 1 | 2)) {
            let column = batch.column(term);
            let first = *firsts[term.index()].get_or_insert(column.at(0));
            is_varying[term.index()] |= !matches!(column, Column::Same(value) if *value == first);
        }
    });

    // The terms that join both operands, and take something that is not the same for all units.
    let varies = |source: Term| is_varying[source.index()];
    let mut joins =
        program.terms().filter(|&term| set(term) == 3 && program.sources(term).any(varies));
    let (Some(Op::Add(f, g)), None) =
        (joins.next().map(|term| program.node(term).op), joins.next())
    else {
        return Err(unlike());
    };
    if set(f) ^ set(g) != 3
        || set(f).max(set(g)) == 3
        || program.outputs.iter().any(|&word| varies(word))
    {
        return Err(unlike());
    }
    let logarithms = |points: &[Point]| {
        let mut pairs = Vec::new();
        evaluate_apart(program, &sets, points, |batch, lanes| {
            pairs.extend((0..lanes).map(|lane| [f, g].map(|log| batch.column(log).at(lane))));
        });
        pairs
    };
    let base = logarithms(&unit_points).iter().position(|pair| pair[0] == 1).ok_or_else(unlike)?;
    let points: Vec<Point> = powers(space, &units[base]).iter().map(|a| space.words(a)).collect();
    let zero = q - 1;
    if points.len() != q {
        return Err(unlike());
    }
    let pairs = logarithms(&points[..zero]);
    if let Some(i) = (0..zero).find(|&i| pairs[i] != [i as u128; 2]) {
        let grid = Grid { rows: &points[i..=i], columns: &points, is_mixed: false };
        let finding = grid.check(program, LANES, |_, j, word| {
            points[if j == zero { j } else { (i + j) % zero }][word]
        })?;
        return if matches!(finding, Finding::Proved) { Err(unlike()) } else { Ok(finding) };
    }

    let product = |i: usize, j: usize, word: usize| {
        points[if i.max(j) == zero { zero } else { (i + j) % zero }][word]
    };
    let ends = [0, zero - 1, zero];
    let rows = ends.map(|i| points[i].clone());
    let grid = Grid { rows: &rows, columns: &points, is_mixed: false };
    match grid.check(program, LANES, |i, j, word| product(ends[i], j, word))? {
        Finding::Proved => Grid { rows: &points, columns: &points[zero..], is_mixed: false }.check(
            program,
            LANES,
            |i, _, word| product(i, zero, word),
        ),
        wrong => Ok(wrong),
    }
}

/// Evaluates the terms that depend on at most one operand, with the same points for both. `look` is given each batch,
/// and its number of lanes.
fn evaluate_apart(
    program: &Program,
    sets: &[u8],
    points: &[Point],
    mut look: impl FnMut(&Batch, usize),
) {
    let terms: Vec<Term> = program.terms().filter(|term| sets[term.index()] != 3).collect();
    let mut batch = Batch::new(program);
    for points in points.chunks(4 * LANES) {
        let columns = transposed(points);
        batch.run(terms.iter().copied(), &[&columns[..], &columns].concat());
        look(&batch, points.len());
    }
}
