//! Random weights, with the zero ideal or a quadric. The first row is positive, so the cone over
//! the weights is pointed.
//!
//! A name must stand for the same problem in every release. So the numbers come from a generator
//! that is written out here, SplitMix64 (Steele, Lea and Flood), and not from a crate.

use gitfan_core::Result;
use gitfan_core::algebra::Face;
use gitfan_core::arithmetic::Int;

use crate::building::{Example, polynomial, problem, refusal, too_large};

/// The bound on the entries, unless the name gives one.
pub(crate) const DEFAULT_BOUND: usize = 10;
const LARGEST_BOUND: usize = 1_000_000_000;

pub(crate) fn weights(rows: usize, columns: usize, bound: usize) -> Result<Example> {
    let bound = check(rows, columns, bound)?;
    let mut random = SplitMix64::default();
    let degrees: Vec<_> = (0..columns).map(|_| random.weight(rows, bound, bound)).collect();
    Ok(Example {
        title: format!("The zero ideal with {rows} x {columns} random weights up to {bound}."),
        problem: problem(Vec::new(), &degrees)?,
    })
}

/// The quadric T1*T2 + T3*T4 + ... of degree (2 `bound`, 0, ..., 0). In each term the first
/// variable has a random weight, which determines that of the second.
pub(crate) fn quadric(rows: usize, columns: usize, bound: usize) -> Result<Example> {
    let bound = check(rows, columns, bound)?;
    if columns < 4 || !columns.is_multiple_of(2) {
        return Err(refusal("the quadric needs an even number of variables, at least 4"));
    }
    let mut random = SplitMix64::default();
    let (mut terms, mut degrees) = (Vec::new(), Vec::new());
    for variable in (0..columns).step_by(2) {
        let first = random.weight(rows, 2 * bound - 1, bound);
        let mut second: Vec<i64> = first.iter().map(|entry| -entry).collect();
        second[0] += 2 * bound;
        degrees.extend([first, second]);
        terms.push((Int::ONE, vec![variable, variable + 1]));
    }
    Ok(Example {
        title: format!("A quadric with {rows} x {columns} random weights of about {bound}."),
        problem: problem(vec![polynomial(terms)], &degrees)?,
    })
}

/// Checks the sizes, and gives the bound in the type of the entries.
fn check(rows: usize, columns: usize, bound: usize) -> Result<i64> {
    if columns > Face::CAPACITY {
        return Err(too_large("this grading"));
    }
    if !(1..=columns).contains(&rows) {
        return Err(refusal("random weights need at least one row, and no more rows than columns"));
    }
    if !(1..=LARGEST_BOUND).contains(&bound) {
        return Err(refusal(format!("the bound on the entries must be 1 to {LARGEST_BOUND}")));
    }
    Ok(bound as i64)
}

/// The state of the generator, whose seed is 0.
#[derive(Default)]
struct SplitMix64(u64);

impl SplitMix64 {
    fn next(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        mixed ^ (mixed >> 31)
    }

    fn between(&mut self, least: i64, greatest: i64) -> i64 {
        least + (self.next() % (greatest.abs_diff(least) + 1)).cast_signed()
    }

    /// The first entry is 1 to `height`, and the others are at most `bound` in absolute value.
    fn weight(&mut self, rows: usize, height: i64, bound: i64) -> Vec<i64> {
        let first = self.between(1, height);
        [first].into_iter().chain((1..rows).map(|_| self.between(-bound, bound))).collect()
    }
}
