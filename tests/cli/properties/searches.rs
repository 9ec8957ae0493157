//! Every search against the definitions, and against the others.

use std::collections::BTreeSet;

use fastrand::Rng;
use gitfan::backend::Search;
use gitfan::{Cone, Face, Int, Orbit, Problem, Rational, Solver, Support, Symmetry};
use gitfan_core::arithmetic::{Echelon, farkas};

use super::checked_region;
use super::naive::{self, NaiveFan};
use super::random::{Sample, shuffled_and_scaled};
use crate::program::{gitfan, gitfan_on};

fn solver(problem: &Problem, search: Search) -> Solver {
    let mut strategy = gitfan::default_strategy();
    strategy.search = search;
    Solver::new(problem.clone(), strategy).unwrap()
}

/// All that the bytes of a result depend on, and the chambers. A refusal is its cause.
fn answer(problem: &Problem, search: Search) -> Result<(u128, Vec<Orbit>, Vec<Cone>), String> {
    let solver = solver(problem, search);
    let cause = |error: gitfan::Error| error.to_string().split(':').next().unwrap().to_owned();
    let fan = solver.fan().map_err(cause)?;
    let cones = fan.chambers().unwrap().iter().map(|chamber| fan.cone(chamber).unwrap()).collect();
    Ok((fan.fingerprint(), fan.orbits().unwrap(), cones))
}

/// A third of the samples have repeated degrees, and a third a symmetric ideal.
fn sample(random: &mut Rng, turn: usize) -> Sample {
    match turn % 3 {
        0 => Sample::new(random),
        1 => Sample::with_repeated_degrees(random),
        _ => Sample::new(random).symmetrised().0,
    }
}

#[test]
fn all_searches_give_the_same_cones_and_those_of_the_definition() {
    let (mut random, mut fans, mut overlaps) = (Rng::with_seed(11), [0; 3], 0);
    for turn in 0..450 {
        let sample = sample(&mut random, turn);
        let problem = sample.problem();
        let expected = answer(&problem, Search::Exhaustive);
        for &search in Search::ALL {
            assert_eq!(answer(&problem, search), expected, "{search} {sample:?}");
        }
        // The naive fan needs independent rows, and takes too long on nine variables.
        let rows = sample.degrees[0].len();
        if Echelon::span(rows, problem.grading().degrees()).rank() < rows
            || sample.degrees.len() > 7
        {
            continue;
        }
        let naive = NaiveFan::new(&problem, &naive::afaces(&problem));
        match expected {
            Ok((.., cones)) => {
                let regions = cones.iter().map(|cone| checked_region(cone, &naive));
                assert!(naive.is_fan(), "{sample:?}");
                assert_eq!(regions.collect::<BTreeSet<_>>(), naive.chambers, "{sample:?}");
                fans[turn % 3] += 1;
            }
            Err(cause) if cause.contains("not a fan") => {
                assert!(!naive.is_fan(), "{sample:?}");
                overlaps += 1;
            }
            Err(_) => {}
        }
    }
    assert!(fans.iter().all(|&count| count >= 20) && overlaps >= 3, "{fans:?} {overlaps}");
}

#[test]
fn the_semistable_faces_are_the_minimal_ones_of_the_definition() {
    let (mut random, mut n_faces) = (Rng::with_seed(12), 0);
    for turn in 0..600 {
        let sample = Sample { support: Support::Effective, ..sample(&mut random, turn) };
        let problem = sample.problem().with_symmetry(Symmetry::Trivial).unwrap();
        let grading = problem.grading();
        let mut weight = vec![Int::ZERO; grading.n_rows()];
        for degree in grading.degrees() {
            let factor = Int::from(random.i64(-2..4).max(0));
            weight.iter_mut().zip(degree).for_each(|(sum, entry)| *sum += &(&factor * entry));
        }
        let contains = |&face: &Face| {
            let degrees = Vec::from_iter(grading.degrees_of(face));
            farkas(&degrees, &weight, &gitfan::backend::Uninterrupted).unwrap().is_inside()
        };
        let all: Vec<Face> =
            solver(&problem, Search::Auto).afaces().unwrap().iter().filter(contains).collect();
        let is_minimal =
            |face: &&Face| !all.iter().any(|other| other != *face && other.is_subset(**face));
        let minimal: Vec<Face> = all.iter().filter(is_minimal).copied().collect();
        let weight = Vec::from_iter(weight.iter().cloned().map(Rational::from));
        for search in [Search::Auto, Search::Exhaustive] {
            match solver(&problem, search).git_cone(&weight) {
                Ok(cone) => assert_eq!(cone.semistable_faces, minimal, "{search} {sample:?}"),
                Err(error) => assert!(error.to_string().contains("monomial"), "{error}"),
            }
        }
        n_faces += minimal.len();
    }
    assert!(n_faces > 1000, "{n_faces}");
}

#[test]
fn rings_with_very_many_faces_take_few_tests() {
    let known: [(&str, u64); 5] = [
        ("collineations-266", 3),
        ("complete-collineations-3", 9),
        ("complete-quadrics-3", 9),
        ("flags-6-picard", 1),
        ("spinor-6", 37_371_104),
    ];
    let mut random = Rng::with_seed(13);
    for (name, chambers) in known {
        let problem = gitfan_families::example(name).unwrap().problem;
        for search in [Search::Auto, Search::Top, Search::Orbits] {
            let solver = solver(&shuffled_and_scaled(&problem, &mut random), search);
            assert_eq!(solver.fan().unwrap().count().unwrap().n_chambers(), chambers.into());
            assert!(solver.monitor().stats().aface_tests < 30, "{name} {search}");
        }
    }
}

#[test]
fn such_a_ring_serves_every_question() {
    let ring = gitfan(["example", "complete-collineations-3"]).text();
    let ask = |call: &str| gitfan_on(&ring, call.split(' '));
    let lazy = "--config config/strategies/lazy-cones.toml";
    let nef = ask("chamber - --weight 1,1,1 --format json").json();
    // One fixed point for each pair of permutations of four letters.
    assert_eq!(nef["semistable_faces"].as_array().unwrap().len(), 24 * 24);
    let maximal = ask(&format!("chamber - --weight 1,1,1 --maximal --format json {lazy}")).json();
    assert_eq!(maximal["facets"], nef["facets"]);
    assert_eq!(ask(&format!("fan - {lazy}")).text(), ask("fan -").text());
    assert!(ask("plot -").text().contains("<svg"));
}
