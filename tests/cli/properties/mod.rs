//! Properties of the library on seeded random problems.

mod methods;
mod naive;
mod random;
mod searches;

use std::collections::BTreeSet;

use fastrand::Rng;
use gitfan::backend::{Choice, Search};
use gitfan::{Cone, Error, Int, Problem, Settings, Solver, Support, Symmetry, Vector};

use crate::program::{case, root};
use naive::{NaiveFan, Point, Region, determinant, dot, narrow, normal, primitive, subsets};
use random::{Sample, shuffled_and_scaled, wide};

/// Every search, chamber strategy, kernel and traversal, and each method of the default kernel, in turn.
fn settings(turn: usize) -> Settings {
    let mut settings = Settings::default();
    settings.search = Some(Search::ALL[turn / 7 % Search::ALL.len()]);
    match turn % 7 {
        0 => settings.kernel = Some(forced_kernel(turn / 7)),
        1 => settings.kernel = Some("lp".into()),
        2 => settings.chambers = Some("lazy-walls".into()),
        3 => settings.chambers = Some("lazy-cones".into()),
        4 => settings.traversal = Some(Choice::from("reverse-search").with("cache", 64)),
        5 => settings.traversal = Some("open-facets".into()),
        _ => {}
    }
    settings
}

fn forced_kernel(turn: usize) -> Choice {
    let kernel = Choice::from("double-description");
    match turn % 5 {
        0 => kernel.with("big_integers", true),
        1 => kernel.with("simd", false),
        2 => kernel.with("wide_numbers", true),
        3 => kernel.with("wide_numbers", true).with("simd", false),
        _ => kernel.with("max_rays", 3),
    }
}

fn solver(problem: &Problem, turn: usize) -> Solver {
    Solver::new(problem.clone(), gitfan::strategy(&gitfan::registry(), &settings(turn)).unwrap())
        .unwrap()
}

/// The sorted chambers, after checking that the counts agree with them.
fn chambers(problem: &Problem, turn: usize) -> Result<Vec<Cone>, Error> {
    let solver = solver(problem, turn);
    let fan = solver.fan()?;
    let mut cones = Vec::new();
    for orbit in fan.orbits()? {
        let members = fan.members(&orbit.representative);
        assert_eq!(orbit.size, members.len().into());
        cones.extend(members.iter().map(|chamber| fan.cone(chamber).unwrap()));
    }
    assert_eq!(fan.count()?.n_chambers(), cones.len().into());
    cones.sort();
    Ok(cones)
}

fn points(vectors: &[Vector]) -> Vec<Point> {
    vectors.iter().map(|vector| narrow(vector)).collect()
}

/// The facets must be irredundant, and the rays those of the definition.
fn checked_region(cone: &Cone, naive: &NaiveFan) -> Region {
    let (facets, lines) = (points(&cone.facets), points(&cone.lineality));
    let region = naive.region(&facets);
    assert!(
        (0..facets.len())
            .all(|i| naive.region(&[&facets[..i], &facets[i + 1..]].concat()) != region)
    );
    assert!(lines.iter().all(|line| facets.iter().all(|facet| dot(facet, line) == 0)));
    let tight = (cone.dimension - lines.len())
        .checked_sub(1)
        .into_iter()
        .flat_map(|size| subsets(&facets, size));
    let directions = tight.map(|(_, rows)| primitive(&normal(&[rows, lines.clone()].concat())));
    let rays = directions.flat_map(|ray| [ray.iter().map(|x| -x).collect(), ray]);
    let is_ray = |ray: &Point| {
        ray.iter().any(|&x| x != 0) && facets.iter().all(|facet| dot(facet, ray) >= 0)
    };
    assert_eq!(Vec::from_iter(rays.filter(is_ray).collect::<BTreeSet<_>>()), points(&cone.rays));
    region
}

#[test]
fn the_fan_is_that_of_the_definition() {
    let (mut random, mut seen) = (Rng::with_seed(6), [0; 4]);
    for turn in 0..1400 {
        let sample = Sample::new(&mut random);
        let problem = sample.problem();
        let afaces = naive::afaces(&problem);
        let found = solver(&problem, turn).afaces().unwrap();
        assert!(found.iter().is_sorted() && found.count() == afaces.len().into(), "{sample:?}");
        assert_eq!(
            found
                .iter()
                .map(|face| face.iter().map(|v| 1 << v.index()).sum())
                .collect::<BTreeSet<_>>(),
            afaces
        );

        let naive = NaiveFan::new(&problem, &afaces);
        let refusals = [
            (!afaces.contains(&((1 << sample.degrees.len()) - 1)), "monomial"),
            (naive.chambers.is_empty(), "not full-dimensional"),
            (!naive.is_fan(), "not a fan"),
        ];
        let refusal = refusals.iter().position(|(applies, _)| *applies);
        seen[refusal.unwrap_or(3)] += 1;
        match (refusal, chambers(&problem, turn)) {
            (Some(refusal), Err(error)) => {
                assert!(error.to_string().contains(refusals[refusal].1), "{error} {sample:?}")
            }
            (None, Ok(cones)) => {
                let mut regions: Vec<Region> =
                    cones.iter().map(|cone| checked_region(cone, &naive)).collect();
                regions.sort();
                assert_eq!(regions, Vec::from_iter(naive.chambers), "{turn} {sample:?}");
            }
            (refusal, found) => panic!("{turn} {sample:?}: wanted {refusal:?}, found {found:?}"),
        }
    }
    assert!(seen.iter().all(|&count| count >= 20), "{seen:?}");
}

#[test]
fn shuffling_and_scaling_the_variables_changes_nothing() {
    let mut random = Rng::with_seed(7);
    for turn in 0..300 {
        let problem = Sample::new(&mut random).problem();
        let changed = shuffled_and_scaled(&problem, &mut random);
        assert_eq!(chambers(&problem, turn).ok(), chambers(&changed, turn + 1).ok(), "{problem:?}");
    }
}

#[test]
fn another_basis_of_the_grading_moves_the_fan_along() {
    let mut random = Rng::with_seed(8);
    for turn in 0..300 {
        let sample = Sample { support: Support::Effective, ..Sample::new(&mut random) };
        let rank = sample.degrees[0].len();
        // One row more than the rank makes the rows dependent.
        let row = |_| (0..rank).map(|_| random.i128(-1 << 28..1 << 28)).collect();
        let matrix: Vec<Point> = (0..rank + turn % 2).map(row).collect();
        assert_ne!(determinant(&matrix[..rank]), 0);
        let map = |point: &Point| matrix.iter().map(|row| dot(row, point)).collect::<Point>();
        let moved = Sample { degrees: sample.degrees.iter().map(map).collect(), ..sample.clone() };
        let (Ok(before), after) =
            (chambers(&sample.problem(), turn), chambers(&moved.problem(), turn))
        else {
            assert!(chambers(&moved.problem(), turn).is_err());
            continue;
        };
        let after = after.unwrap();
        assert_eq!(before.len(), after.len());
        for cone in before {
            let images: Vec<Vector> =
                points(&cone.rays).iter().map(|ray| wide(&map(ray))).collect();
            let is_image = |other: &&Cone| {
                other.rays.len() == images.len() && images.iter().all(|ray| other.contains(ray))
            };
            assert_eq!(after.iter().filter(is_image).count(), 1, "{sample:?}");
        }
    }
}

#[test]
fn symmetry_changes_no_chamber() {
    let (mut random, mut n_symmetric) = (Rng::with_seed(9), 0);
    for turn in 0..84 {
        let (mut sample, rotation) = Sample::new(&mut random).symmetrised();
        sample.support = if turn % 4 == 0 { Support::Moving } else { Support::Effective };
        let with = |symmetry| sample.problem().with_symmetry(symmetry).unwrap();
        let plain = chambers(&with(Symmetry::Trivial), 6).ok();
        for symmetry in [Symmetry::Generators(vec![rotation]), Symmetry::Detect] {
            assert_eq!(chambers(&with(symmetry), turn).ok(), plain, "{turn} {sample:?}");
        }
        n_symmetric += usize::from(
            solver(&with(Symmetry::Detect), 6).fan().is_ok_and(|f| *f.group_order() > Int::ONE),
        );
    }
    assert!(n_symmetric > 30, "{n_symmetric}");
}

#[test]
fn detection_finds_the_weyl_groups_however_the_variables_are_written() {
    let mut random = Rng::with_seed(10);
    let known = [
        ("del-pezzo-5", 120, 6),
        ("del-pezzo-4", 1920, 7),
        ("del-pezzo-3", 51_840, 8),
        ("g27-s7", 5040, 134),
    ];
    for (name, order, n_orbits) in known {
        let problem =
            gitfan::parse_problem(&std::fs::read_to_string(root().join(case(name))).unwrap())
                .unwrap();
        for (turn, problem) in [(4, shuffled_and_scaled(&problem, &mut random)), (5, problem)] {
            let solver = solver(&problem, turn);
            let fan = solver.fan().unwrap();
            assert_eq!(
                (fan.group_order(), fan.count().unwrap().n_orbits()),
                (&order.into(), n_orbits),
                "{name}"
            );
        }
    }
}
