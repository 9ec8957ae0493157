//! The triangulations and toric fans of chambers.

use std::collections::BTreeSet;

use gitfan::{Face, FanOptions, Input, Job, Rational, Solver, default_strategy};
use serde_json::json;

use crate::program::{case, gitfan, gitfan_on};

#[test]
fn the_moving_cone_of_a_hexagon_has_its_only_fan() {
    let words = ["fan", "-", "--triangulations", "--support", "moving"];
    let rays = "problem.rays = [[1, 0], [1, 1], [0, 1], [-1, 0], [-1, -1], [0, -1]]";
    let fan = gitfan_on(rays, words.into_iter().chain(["--format", "json"])).json();
    assert_eq!(fan["n_chambers"], 1);
    assert_eq!(
        fan["chambers"][0]["triangulation"],
        json!([[1, 2], [1, 6], [2, 3], [3, 4], [4, 5], [5, 6]])
    );
    assert!(gitfan_on(rays, words).text().contains("simplices  {1, 2} {1, 6}"));
    gitfan(["fan", &case("g24"), "--triangulations"]).fails(2, &["zero ideal"]);
}

#[test]
fn simplices_are_the_complements_of_the_semistable_faces() {
    let mut random = fastrand::Rng::with_seed(15);
    for key in ["points", "rays", "degrees"].repeat(8) {
        let rows = Vec::from_iter((0..6).map(|_| [random.i64(-2..3), random.i64(-2..3)]));
        let job = Job::read(Input::text("random", &format!("problem.{key} = {rows:?}")));
        let fan =
            job.fan(FanOptions::default().triangulations(true)).unwrap().into_complete().unwrap();
        let solver = Solver::new(fan.problem().clone(), default_strategy()).unwrap();
        for entry in fan.chambers().unwrap().map(Result::unwrap) {
            let rays = &entry.cone.rays;
            let inside = (0..rays[0].len())
                .map(|i| Rational::from_integer(rays.iter().map(|ray| ray[i].clone()).sum()));
            let bases = solver.git_cone(&Vec::from_iter(inside)).unwrap().semistable_faces;
            let expected =
                BTreeSet::from_iter(bases.into_iter().map(|basis| Face::full(6) - basis));
            assert_eq!(
                BTreeSet::from_iter(entry.triangulation.unwrap()),
                expected,
                "{key} {rows:?}"
            );
        }
    }
}
