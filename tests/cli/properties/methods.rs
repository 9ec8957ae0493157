//! Flips and the fundamental domain against the table of orbit cones, which is checked against the definitions.

use std::collections::BTreeSet;

use fastrand::Rng;
use gitfan::{Grading, Ideal, Int, Orbit, Problem, Settings, Solver, Support, Symmetry, Vector};

use super::checked_region;
use super::naive::{self, NaiveFan};
use super::random::{Sample, shuffled_and_scaled};

const TRAVERSALS: [&str; 3] = ["spanning-tree", "open-facets", "reverse-search"];

fn solver(problem: &Problem, chambers: &str, traversal: &str) -> Solver {
    let mut settings = Settings::default();
    (settings.chambers, settings.traversal) = (Some(chambers.into()), Some(traversal.into()));
    Solver::new(problem.clone(), gitfan::strategy(&gitfan::registry(), &settings).unwrap()).unwrap()
}

/// The sorted orbits after checking the counts, and the method that found them.
fn orbits(problem: &Problem, chambers: &str, turn: usize) -> Option<(Vec<Orbit>, &'static str)> {
    let solver = solver(problem, chambers, TRAVERSALS[turn % 3]);
    let fan = solver.fan().ok()?;
    let (orbits, tally) = (fan.orbits().unwrap(), fan.count().unwrap());
    assert_eq!(tally.n_chambers(), orbits.iter().map(|orbit| orbit.size.clone()).sum());
    Some((orbits, solver.monitor().stats().chamber_method.unwrap()))
}

fn zero_ideal(degrees: &[Vec<i64>]) -> Problem {
    let row = |i: usize| degrees.iter().map(|degree| Int::from(degree[i])).collect();
    let rows: Vec<Vector> = (0..degrees[0].len()).map(row).collect();
    let ideal = Ideal::new(Ideal::default_names(degrees.len()), Vec::new()).unwrap();
    Problem::new(ideal, Grading::from_rows(&rows).unwrap()).unwrap()
}

fn some_support(problem: Problem, random: &mut Rng) -> Problem {
    let form = (0..problem.grading().n_rows()).map(|_| Int::from(random.i64(-1..=2))).collect();
    let supports = [Support::Effective, Support::Moving, Support::Inequalities(vec![form])];
    problem.with_support(supports[random.usize(..5).saturating_sub(2)].clone()).unwrap()
}

#[test]
fn flips_give_the_fan_of_the_definition() {
    let (mut random, mut n_fans) = (Rng::with_seed(14), 0);
    for turn in 0..300 {
        let sample = Sample { generators: Vec::new(), ..Sample::new(&mut random) };
        let problem = sample.problem();
        let naive = NaiveFan::new(&problem, &naive::afaces(&problem));
        let solver = solver(&problem, "flips", TRAVERSALS[turn % 3]);
        let Ok(fan) = solver.fan() else {
            assert!(naive.chambers.is_empty(), "{sample:?}");
            continue;
        };
        let region = |chamber| checked_region(&fan.cone(chamber).unwrap(), &naive);
        let chambers = fan.chambers().unwrap();
        assert_eq!(chambers.len(), naive.chambers.len(), "{sample:?}");
        assert_eq!(
            chambers.iter().map(region).collect::<BTreeSet<_>>(),
            naive.chambers,
            "{sample:?}"
        );
        n_fans += 1;
    }
    assert!(n_fans > 200, "{n_fans}");
}

#[test]
fn flips_agree_with_the_table_at_every_width_of_numbers() {
    let (mut random, mut n_orbits) = (Rng::with_seed(15), 0);
    for turn in 0..60 {
        let (rank, size) = (random.usize(3..7), [1, 1, 3, 40, 1 << 40][turn % 5]);
        let degree = |_| (0..rank).map(|_| random.i64(-size..=size)).collect();
        let degrees: Vec<Vec<i64>> = (0..rank + 3).map(degree).collect();
        let problem = some_support(zero_ideal(&degrees), &mut random);
        let [flips, table] = ["flips", "precomputed"]
            .map(|name| orbits(&problem, name, turn).map(|(orbits, _)| orbits));
        assert_eq!(flips, table, "{problem:?}");
        n_orbits += table.map_or(0, |orbits| orbits.len());
    }
    assert!(n_orbits > 2000, "{n_orbits}");
}

/// Orbits of random vectors under permutations of the coordinates, and perhaps changes of sign.
fn symmetric_degrees(random: &mut Rng) -> Vec<Vec<i64>> {
    let rank = random.usize(2..5);
    let (mut degrees, kind) = (Vec::<Vec<i64>>::new(), random.u8(..4));
    for _ in 0..random.usize(1..4) {
        let mut next = degrees.len();
        let start = (0..rank).map(|_| random.i64(-1..=2).max(-i64::from(kind % 2))).collect();
        degrees.extend(Some(start).filter(|start| !degrees.contains(start)));
        while let Some(degree) = degrees.get(next).cloned() {
            let mut images = [degree.clone(), degree.clone(), degree];
            images[0].rotate_left(1);
            images[1].swap(0, usize::from(kind > 0));
            images[2][0] *= if kind == 3 { -1 } else { 1 };
            for image in images {
                degrees.extend(Some(image).filter(|image| !degrees.contains(image)));
            }
            next += 1;
        }
    }
    if degrees.len() > [0, 0, 24, 14, 10][rank] { symmetric_degrees(random) } else { degrees }
}

#[test]
fn all_methods_give_the_same_orbits_under_small_large_and_reflection_groups() {
    let (mut random, mut in_domain, mut large) = (Rng::with_seed(16), 0, 0);
    for turn in 0..150 {
        let problem = some_support(zero_ideal(&symmetric_degrees(&mut random)), &mut random);
        let Some((expected, _)) = orbits(&problem, "precomputed", 0) else { continue };
        for name in ["flips", "fundamental-domain", "auto"] {
            let (found, method) = orbits(&problem, name, turn).unwrap();
            assert_eq!(found, expected, "{name} {problem:?}");
            in_domain += usize::from(name == method && name != "flips");
        }
        large += usize::from(
            *solver(&problem, "flips", TRAVERSALS[0]).fan().unwrap().group_order() > 32.into(),
        );
    }
    assert!(in_domain > 40 && large > 3, "{in_domain} {large}");
}

#[test]
fn the_fundamental_domain_serves_ideals_too() {
    let mut random = Rng::with_seed(17);
    for (turn, name) in ["del-pezzo-4", "del-pezzo-3", "g27-s7", "g36-s6", "spinor-5", "g27"]
        .into_iter()
        .enumerate()
    {
        let problem = gitfan_families::example(name).unwrap().problem;
        let is_given = matches!(problem.symmetry(), Symmetry::Generators(_));
        let problem = if is_given { problem } else { shuffled_and_scaled(&problem, &mut random) };
        let (expected, _) = orbits(&problem, "precomputed", 0).unwrap();
        assert_eq!(
            orbits(&problem, "auto", turn).unwrap(),
            (expected, "fundamental-domain"),
            "{name}"
        );
    }
}

#[test]
fn flips_count_the_triangulations_of_known_polytopes() {
    let gale_dual = |points: Vec<Vec<i64>>| {
        let row = |i: usize| {
            points.iter().map(|p| Int::from(*p.get(i).unwrap_or(&1))).collect::<Vector>()
        };
        let rows =
            gitfan_core::arithmetic::Echelon::span(points.len(), (0..=points[0].len()).map(row))
                .kernel();
        let ideal = Ideal::new(Ideal::default_names(points.len()), Vec::new()).unwrap();
        Problem::new(ideal, Grading::from_rows(&rows).unwrap()).unwrap()
    };
    let polygon = (0..11).map(|t| vec![t, t * t]).collect();
    let cube = (0..8).map(|v| vec![v & 1, v >> 1 & 1, v >> 2]).collect();
    let units = |a: i64, b: i64| [a == 0, a == 1, b == 0, b == 1, b == 2].map(i64::from).to_vec();
    let prism = (0..12).map(|v| units(v / 4, v % 4)).collect();
    // A Catalan number; De Loera's counts for the cube and for a triangle times a tetrahedron.
    for (points, chambers) in [(polygon, 4862), (cube, 74), (prism, 4488)] {
        let (found, method) = orbits(&gale_dual(points), "auto", 0).unwrap();
        assert_eq!(
            (found.into_iter().map(|orbit| orbit.size).sum::<Int>(), method),
            (chambers.into(), "flips")
        );
    }
}
