//! Random toric varieties against Macaulay2's NormalToricVarieties, which builds each from its polytope.

use std::collections::BTreeSet;
use std::process::Command;

use fastrand::Rng;
use gitfan::{Input, Int, Job};

use super::run;
use crate::program::{Run, parse_json};

/// Distinct primitive vectors, among which are the rays of a projective space.
fn random_rays(random: &mut Rng) -> Vec<Vec<i64>> {
    let dimension = random.usize(2..=3);
    let mut rays = BTreeSet::from([vec![-1; dimension]]);
    rays.extend((0..dimension).map(|i| Vec::from_iter((0..dimension).map(|j| i64::from(i == j)))));
    let reach = random.i64(1..=2);
    for _ in 0..random.usize(0..=4) {
        let ray = Vec::from_iter((0..dimension).map(|_| random.i64(-reach..=reach)));
        rays.extend(ray.iter().any(|entry| entry % 2 != 0).then_some(ray));
    }
    // Refining the lattice gives the class group torsion.
    let factor = random.i64(1..=3);
    let refined = |ray: &Vec<i64>| [&[ray[0] + ray[1], factor * ray[1]], &ray[2..]].concat();
    let is_primitive = |ray: &Vec<i64>| (2..=3).all(|p| ray.iter().any(|entry| entry % p != 0));
    let finer = Vec::from_iter(rays.iter().map(refined));
    if finer.iter().all(is_primitive) { finer } else { Vec::from_iter(rays) }
}

#[test]
#[ignore = "needs Macaulay2"]
fn toric_varieties_agree_with_macaulay2() {
    let (mut random, mut script, mut ours) =
        (Rng::with_seed(16), include_str!("toric.m2").to_owned(), Vec::new());
    for _ in 0..40 {
        let rays = random_rays(&mut random);
        let heights = Vec::from_iter(rays.iter().map(|_| random.i64(1..=2)));
        let job = Job::read(Input::text("random", &format!("problem.rays = {rays:?}")));
        let rows = job.run(|solver| Ok(solver.problem().grading().rows())).unwrap();
        let entry = |row: &Vec<Int>| {
            row.iter().zip(&heights).map(|(q, &a)| q * &a.into()).sum::<Int>().to_string()
        };
        let weight = Vec::from_iter(rows.answer().unwrap().iter().map(entry)).join(",");
        let mut result =
            run(&format!("rays = {rays:?}"), &format!("--weight {weight} --intersect {weight}"))
                .json();
        result["n_rays"] = result["ambient_fan"]["rays"].as_array().unwrap().len().into();
        result["n_cones"] = result["ambient_fan"]["maximal_cones"].as_array().unwrap().len().into();
        result["volume"] = result["intersection_numbers"][0]["value"].clone();
        let call =
            format!("describeToric({rays:?}, {heights:?});\n").replace('[', "{").replace(']', "}");
        script += &call;
        ours.push((call, result));
    }
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, script).unwrap();
    let mut macaulay2 = Command::new("M2");
    macaulay2.arg("--script").arg(file.path());
    let theirs = Run::of(macaulay2, "").text();
    assert_eq!(theirs.lines().count(), ours.len(), "{theirs}");
    for ((call, result), line) in ours.iter().zip(theirs.lines()) {
        for (key, value) in parse_json(line).as_object().unwrap() {
            assert_eq!(result[key], *value, "{key} of {call}");
        }
    }
    let occurs = |test: fn(&serde_json::Value) -> bool| {
        ours.iter().filter(|(_, result)| test(result)).count() >= 2
    };
    assert!(occurs(|result| result["is_smooth"] == true));
    assert!(occurs(|result| result["is_q_factorial"] == false));
    assert!(occurs(|result| result["contracted"][0].is_number()));
    assert!(occurs(|result| result["class_group"].as_array().unwrap().last() != Some(&0.into())));
}
