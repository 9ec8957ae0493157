//! Which method the default kernel gives a chamber to.

use std::collections::BTreeSet;

use fastrand::Rng;
use gitfan_core::arithmetic::{Int, Vector, combine, dot, negated, unit};
use gitfan_core::backend::{Choice, Walls, guide};
use gitfan_core::geometry::{Arrangement, Halfspace};

/// The facets of each chamber from one finder, and how many of them needed big integers.
fn facets(
    choice: &Choice,
    arrangement: &Arrangement,
    chambers: &[(Vec<u64>, Vec<f32>)],
) -> (Vec<BTreeSet<Halfspace>>, u64) {
    let kernel =
        gitfan_double_description::backends()[0].select(&choice.options).unwrap().kernel().unwrap();
    let (mut finder, mut walls) =
        (kernel.wall_finder(arrangement).unwrap(), Walls::new(arrangement));
    let facets = chambers.iter().map(|(halfspaces, guide)| {
        walls.clear();
        finder.find(halfspaces, guide, &mut walls).unwrap();
        walls.iter().map(|wall| wall.halfspace).collect()
    });
    (facets.collect(), kernel.big_integer_fallbacks())
}

fn default() -> Choice {
    Choice::from("double-description")
}

fn vector(random: &mut Rng, dimension: usize, digits: usize) -> Vector {
    let mut number = || {
        (0..digits).fold(Int::ZERO, |high, _| high * Int::from(10) + Int::from(random.i64(-9..=9)))
    };
    (0..dimension).map(|_| number()).collect()
}

#[test]
fn wide_chambers_with_many_ties_need_no_big_integers() {
    let mut random = Rng::with_seed(1);
    for (dimension, digits) in [(3, 1), (3, 200), (4, 2), (6, 9), (10, 3)] {
        let mut arrangement = Arrangement::new(dimension);
        let normals: Vec<Vector> =
            (0..dimension + 2).map(|_| vector(&mut random, dimension, digits)).collect();
        for (i, x) in normals.iter().enumerate() {
            for y in &normals[..=i] {
                arrangement.intern(&combine(&Int::ONE, x, &Int::ONE, y));
            }
        }
        let around = |point: Vector| {
            (arrangement.violated(|normal| dot(normal, &point).sign().reverse()), guide(&point))
        };
        let chambers: Vec<_> = (0..8).map(|_| around(vector(&mut random, dimension, 9))).collect();
        let (wanted, fallbacks) =
            facets(&default().with("big_integers", true), &arrangement, &chambers);
        assert_eq!(fallbacks, 8);
        assert_eq!(
            facets(&default(), &arrangement, &chambers),
            (wanted, 0),
            "{dimension} {digits}"
        );
    }
}

#[test]
fn a_near_tie_is_decided_in_big_integers() {
    let mut random = Rng::with_seed(2);
    let normals: Vec<Vector> = (0..3).map(|_| vector(&mut random, 3, 40)).collect();
    // Nearly the sum of two normals: floats cannot tell on which side their common ray lies.
    let mut corner = combine(&Int::ONE, &normals[0], &Int::ONE, &normals[1]);
    for change in [1, -2] {
        corner[0] += &Int::from(change);
        let mut arrangement = Arrangement::new(3);
        let halfspaces: Vec<Halfspace> =
            normals.iter().chain([&corner]).map(|normal| arrangement.intern(normal)).collect();
        let chambers = [(arrangement.set(halfspaces), vec![0.0; 3])];
        let found = facets(&default(), &arrangement, &chambers);
        assert_eq!(found, facets(&default().with("big_integers", true), &arrangement, &chambers));
    }
}

#[test]
fn a_cube_with_billions_of_rays_is_handed_to_linear_programming() {
    // The 16-bit integers go up to dimension 32.
    for dimension in [32, 34] {
        let (mut arrangement, height) = (Arrangement::new(dimension), unit(dimension, 0));
        let mut cube = BTreeSet::new();
        for axis in (1..dimension).map(|axis| unit(dimension, axis)) {
            for side in [negated(&axis), axis] {
                cube.insert(arrangement.intern(&combine(&Int::ONE, &height, &Int::ONE, &side)));
            }
        }
        let redundant = arrangement.intern(&height);
        let chamber = (arrangement.set(cube.iter().copied().chain([redundant])), guide(&height));
        assert_eq!(facets(&default(), &arrangement, &[chamber]).0, [cube]);
    }
}
