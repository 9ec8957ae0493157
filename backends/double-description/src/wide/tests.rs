//! The bounds and the ties of the wide arithmetic, against exact integers.

use fastrand::Rng;
use gitfan_core::arithmetic::{Int, Vector, combine, dot, make_primitive};
use gitfan_core::backend::Uninterrupted;
use gitfan_core::geometry::Arrangement;

use super::intervals::UNIT;
use super::residues::PRIMES;
use super::table::WideTable;
use super::{Handle, Wide};
use crate::cone::Cone;
use crate::processor::Processor;
use crate::walls::Table;

fn number(random: &mut Rng, digits: usize) -> Int {
    (0..digits).fold(Int::ZERO, |high, _| high * Int::from(10) + Int::from(random.i64(-9..=9)))
}

/// Normals that are positive on the first axis. Every other one is a combination of two earlier
/// ones, which makes ties, and `disturb` may then change its last coordinate.
fn arrangement(
    random: &mut Rng,
    dimension: usize,
    digits: usize,
    disturb: impl Fn(&mut Rng) -> Int,
) -> Arrangement {
    let mut normals: Vec<Vector> = Vec::new();
    for count in 0..dimension + 12 {
        let mut normal: Vector = (0..dimension).map(|_| number(random, digits)).collect();
        if count >= dimension && count % 2 == 0 {
            let (x, y) = (&normals[random.usize(..count)], &normals[random.usize(..count)]);
            normal = combine(&random.i64(1..4).into(), x, &random.i64(1..4).into(), y);
            normal[dimension - 1] += &disturb(random);
        } else {
            normal[0] = normal[0].abs() + Int::ONE;
        }
        make_primitive(&mut normal);
        normals.push(normal);
    }
    let mut arrangement = Arrangement::new(dimension);
    normals.iter().for_each(|normal| _ = arrangement.intern(normal));
    arrangement
}

/// A float as a multiple of 2^-1074.
fn exactly(float: f64) -> Int {
    let (exponent, fraction) =
        ((float.to_bits() >> 52 & 0x7ff) as u32, float.to_bits() & ((1 << 52) - 1));
    let size =
        Int::from(fraction | u64::from(exponent > 0) << 52) * Int::from(2).pow(exponent.max(1) - 1);
    if float < 0.0 { -size } else { size }
}

/// Whether a positive multiple of the exact vector lies in the intervals, without their spare term.
fn is_enclosed(wide: &Wide<Int>, vector: &Handle, exact: &[Int]) -> bool {
    let intervals = wide.intervals.get(vector.slot).iter();
    let floats = intervals.flat_map(|part| part.centre.0.into_iter().zip(part.radius.0));
    // Each coordinate confines the factor to low / size ..= high / size.
    let mut ranges = Vec::new();
    for (entry, (centre, radius)) in wide.scaling.exact_point(exact).iter().zip(floats) {
        let radius = radius - (exact.len() + 8) as f64 * UNIT * centre.abs();
        let centre = exactly(if entry.sign().is_lt() { -centre } else { centre });
        ranges.push((&centre - &exactly(radius), &centre + &exactly(radius), entry.abs()));
    }
    ranges.iter().all(|(low, high, size)| {
        let meets = |(other_low, _, other_size): &(Int, Int, Int)| {
            other_size.is_zero() || other_low * size <= high * other_size
        };
        if size.is_zero() {
            low.sign().is_le() && high.sign().is_ge()
        } else {
            high.sign().is_gt() && ranges.iter().all(meets)
        }
    })
}

/// How many values each method decided.
#[derive(Debug, Default)]
struct Tally {
    by_floats: usize,
    by_residues: usize,
    ties_left: usize,
    signs_left: usize,
}

/// Cuts with the first `n_cuts` hyperplanes, and after each checks all vectors on all hyperplanes.
fn check(arrangement: &Arrangement, n_cuts: usize, tally: &mut Tally) {
    let mut cone = Cone::new(Wide::<Int>::new(arrangement));
    let mut table = WideTable::new(&cone.arithmetic, Processor::detect());
    cone.reset(1);
    let halfspaces = || arrangement.halfspaces().filter(|halfspace| halfspace.is_positive());
    for cut in halfspaces().take(n_cuts) {
        cone.cut::<true>(cut, &Uninterrupted).unwrap();
        let wide = &mut cone.arithmetic;
        for vector in cone.rays.iter().take(12).chain(&cone.lines) {
            wide.history.replay(vector.step, &Uninterrupted).unwrap();
            let exact = wide.history.vector(vector.step).unwrap().to_vec();
            assert!(is_enclosed(wide, vector, &exact), "{exact:?}");
            for normal in halfspaces() {
                let (sign, estimate) =
                    (dot(arrangement.normal(normal), &exact).sign(), wide.estimate(normal, vector));
                Table::<Wide<Int>>::set_chamber(
                    &mut table,
                    &arrangement.set([normal]),
                    &vec![0.0; exact.len()],
                );
                let violated = table.first_violated(wide, vector, false, &Uninterrupted).unwrap();
                assert_eq!(violated, sign.is_lt().then_some(normal));
                if wide.residues.proves_zero(normal.hyperplane(), vector.slot) {
                    assert!(sign.is_eq() && !estimate.shows_sign());
                    tally.by_residues += 1;
                } else if estimate.shows_sign() {
                    assert_eq!(estimate.value.total_cmp(&0.0), sign);
                    tally.by_floats += 1;
                } else if sign.is_eq() {
                    tally.ties_left += 1;
                } else {
                    tally.signs_left += 1;
                }
            }
        }
    }
}

#[test]
fn floats_and_residues_decide_random_cones_rightly() {
    let (mut random, mut tally) = (Rng::with_seed(1), Tally::default());
    for (dimension, digits) in [(2, 9), (3, 400), (4, 1), (4, 3), (5, 60), (6, 9), (9, 2), (18, 1)]
    {
        check(
            &arrangement(&mut random, dimension, digits, |_| Int::ZERO),
            dimension + 8,
            &mut tally,
        );
    }
    assert!(tally.by_floats > 5000 && tally.by_residues > 5000, "{tally:?}");
    assert_eq!((tally.ties_left, tally.signs_left), (0, 0));
}

#[test]
fn near_ties_are_never_taken_for_ties_or_given_a_wrong_sign() {
    let (mut random, mut tally) = (Rng::with_seed(2), Tally::default());
    for digits in (6..24).chain([70, 170]) {
        let dimension = random.usize(2..7);
        let arrangement =
            arrangement(&mut random, dimension, digits, |random| random.i64(-1..=1).into());
        check(&arrangement, usize::MAX, &mut tally);
    }
    assert!(tally.signs_left > 100, "{tally:?}");
}

fn product_of_primes(count: usize) -> Int {
    PRIMES[..count].iter().fold(Int::ONE, |product, &prime| product * Int::from(prime as i64))
}

#[test]
fn multiples_of_the_primes_are_not_taken_for_zero() {
    let (mut random, mut tally) = (Rng::with_seed(3), Tally::default());
    for count in [1, 2, 4, 5, 8, 12] {
        let (multiple, dimension) = (product_of_primes(count), random.usize(2..6));
        check(
            &arrangement(&mut random, dimension, 8 * count + 20, |_| multiple.clone()),
            usize::MAX,
            &mut tally,
        );
        // On the kernel of the first normal, the second has the value `multiple`, which is about as
        // much as Hadamard's bound allows.
        let root = Int::from(2).pow(multiple.bits() as u32 / 2);
        let mut plane = Arrangement::new(2);
        plane.intern(&[root.clone(), Int::ONE]);
        plane.intern(&[-(&multiple % &root), &multiple / &root]);
        check(&plane, 2, &mut tally);
    }
    assert!(tally.signs_left > 20, "{tally:?}");
}

#[test]
fn a_vector_that_vanishes_modulo_a_prime_proves_no_tie() {
    let prime = product_of_primes(1);
    let mut arrangement = Arrangement::new(3);
    // The first two normals agree modulo the prime, so the line that they share becomes zero.
    for normal in [
        [1, 2, 3].map(Int::from),
        [1.into(), 2.into(), Int::from(3) + prime],
        [5, 1, 1].map(Int::from),
    ] {
        arrangement.intern(&normal);
    }
    let mut tally = Tally::default();
    check(&arrangement, 3, &mut tally);
    assert!(tally.ties_left > 0, "{tally:?}");
}

#[test]
fn the_primes_are_the_largest_below_their_limit() {
    assert_eq!(PRIMES[..3], [39, 49, 61].map(|gap| f64::from((1 << 25) - gap)));
    for &prime in PRIMES.iter().step_by(16) {
        assert!(
            prime.log2() > 24.99
                && (2..5793).all(|divisor| !(prime as u32).is_multiple_of(divisor))
        );
    }
}
