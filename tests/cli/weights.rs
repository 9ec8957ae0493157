//! `gitfan chamber` and `gitfan cones`, and the solver's cones against their definitions.

use std::collections::BTreeMap;

use gitfan::backend::{Generators, Kind, Uninterrupted};
use gitfan::{Cone, Face, Int, Problem, Rational, Solver, Support, Vector};
use gitfan_core::arithmetic::{Echelon, negated, sum};
use serde_json::json;

use crate::program::{case, gitfan, gitfan_on};
use crate::results::{all_but_one, items, problem, small_fans, spans, vectors};

fn solver(problem: Problem) -> Solver {
    Solver::new(problem, gitfan::default_strategy()).unwrap()
}

fn rational(weight: &[Int]) -> Vec<Rational> {
    weight.iter().map(|entry| Rational::new(entry.clone(), 6.into())).collect()
}

fn spanning(rays: &[Vector], lineality: &[Vector]) -> Vec<Vector> {
    Generators { rays: rays.to_vec(), lineality: lineality.to_vec() }.spanning()
}

/// Zero, a negative degree, and sums of more and more degrees, which mostly lie on walls.
fn weights(problem: &Problem) -> Vec<Vector> {
    let (degrees, rows) = (problem.grading().degrees(), problem.grading().n_rows());
    let mixed = |count: usize| {
        sum(rows, (0..count).map(|i| &degrees[(i * i + 3 * count + i) / 2 % degrees.len()]))
    };
    [0, 1, 2, 3, 5, 8]
        .map(mixed)
        .into_iter()
        .chain([sum(rows, degrees), negated(&degrees[1])])
        .collect()
}

/// Checks that both descriptions of `cone` give the intersection of the cones over some faces.
#[track_caller]
fn assert_is_intersection(solver: &Solver, cone: &Cone, faces: &[Face], what: &str) {
    let (problem, kernel) = (solver.problem(), solver.strategy().kernel.kernel().unwrap());
    let width = problem.grading().n_rows();
    let dual = |vectors: &[Vector]| kernel.generators(width, vectors, &Uninterrupted).unwrap();
    let own = spanning(&cone.rays, &cone.lineality);
    let described = dual(&spanning(&cone.facets, &cone.equations));
    for point in described.spanning().iter().chain(&own) {
        assert!(
            faces.iter().all(|&face| spans(problem, face, point)),
            "{what}: {point:?} is too much"
        );
    }
    let degrees = |&face: &Face| Vec::from_iter(problem.grading().degrees_of(face).cloned());
    let inequalities: Vec<Vector> =
        faces.iter().flat_map(|face| dual(&degrees(face)).spanning()).collect();
    assert!(
        dual(&inequalities).spanning().iter().all(|point| cone.contains(point)),
        "{what}: too small"
    );
    assert_eq!(cone.dimension, Echelon::span(width, &own).rank(), "{what}");
    assert_eq!(
        (cone.rays.len(), cone.facets.len()),
        (described.rays.len(), dual(&own).rays.len()),
        "{what}"
    );
}

/// The faces whose cones intersect in the support.
fn support(problem: &Problem) -> Vec<Face> {
    match problem.support() {
        Support::Moving => all_but_one(problem),
        _ => vec![Face::full(problem.ideal().n_variables())],
    }
}

#[test]
fn the_cone_of_a_weight_is_as_defined() {
    for name in small_fans()
        .into_iter()
        .filter(|name| name != "g26")
        .chain(["random-reducible-01".to_owned()])
    {
        let problem = problem(&name);
        let afaces = Vec::from_iter(solver(problem.clone()).afaces().unwrap().iter());
        for weight in weights(&problem) {
            let (what, solver) = (format!("{name} at {weight:?}"), solver(problem.clone()));
            let found = solver.git_cone(&rational(&weight));
            if !support(&problem).iter().all(|&face| spans(&problem, face, &weight)) {
                assert!(found.unwrap_err().to_string().contains("outside the support"), "{what}");
                continue;
            }
            let mut minimal: Vec<Face> = Vec::new();
            for &face in &afaces {
                if !minimal.iter().any(|less| less.is_subset(face))
                    && spans(&problem, face, &weight)
                {
                    minimal.push(face);
                }
            }
            let found = found.unwrap();
            assert_eq!(found.semistable_faces, minimal, "{what}");
            assert_is_intersection(
                &solver,
                &found.cone,
                &[minimal, support(&problem)].concat(),
                &what,
            );
        }
    }
}

#[test]
fn every_strategy_finds_a_maximal_chamber_at_a_weight() {
    let registry = gitfan::registry();
    for name in small_fans()
        .into_iter()
        .filter(|name| name.starts_with("edge-") || name.contains("nonpointed"))
    {
        let (problem, whole) = (problem(&name), solver(problem(&name)));
        let fan = whole.fan().unwrap();
        let cones: Vec<Cone> =
            fan.chambers().unwrap().iter().map(|c| fan.cone(c).unwrap()).collect();
        for backend in registry.backends().filter(|backend| backend.kind() == Kind::Chambers) {
            let mut strategy = gitfan::default_strategy();
            strategy.chambers = backend.select(&BTreeMap::new()).unwrap();
            let solver = Solver::new(problem.clone(), strategy).unwrap();
            for weight in weights(&problem) {
                let around = Vec::from_iter(cones.iter().filter(|cone| cone.contains(&weight)));
                let found = solver.maximal_chamber(&rational(&weight));
                let is_right =
                    found.as_ref().map_or(around.is_empty(), |cone| around.contains(&cone));
                assert!(is_right, "{name}, {} at {weight:?}: {found:?}", backend.name());
            }
        }
    }
}

#[test]
fn the_effective_and_the_moving_cone_are_as_defined() {
    for name in small_fans() {
        let solver = solver(problem(&name));
        let all = Face::full(solver.problem().ideal().n_variables());
        assert_is_intersection(&solver, &solver.effective_cone().unwrap(), &[all], &name);
        let moving = solver.moving_cone().unwrap();
        assert_is_intersection(&solver, &moving, &all_but_one(solver.problem()), &name);
        let bounds =
            gitfan(["cones", &case(&name), "--moving", "--no-rays", "--format", "json"]).json();
        let [facets, equations] =
            ["facets", "equations"].map(|key| vectors(&bounds["moving"][key]));
        assert_eq!((facets, equations), (moving.facets, moving.equations), "{name}");
    }
}

#[test]
fn chamber_answers_on_a_wall_and_with_negative_fractions() {
    let ask = |name: &str, flags: &[&str]| gitfan(["chamber", &case(name)].iter().chain(flags));
    let ray = ask("g24", &["--weight", "1/2,1/2,0", "--format", "json"]).json();
    let wanted = json!({
        "version": 1, "weight": ["1/2", "1/2", "0"], "dim": 1, "facets": [[1, 1, 0]], "rays": [[1, 1, 0]],
        "lineality": [], "equations": [[1, -1, 0], [0, 0, 1]],
        "semistable_faces": [[4], [1, 2]], "irrelevant_ideal": ["T4", "T1*T2"],
    });
    assert_eq!(ray, wanted);
    let text = ask("edge-complete-fan", &["--weight", "-1,3/4"]).text();
    assert!(text.contains("(-1, -1) (0, 1)") && text.contains("{2, 3}  T2*T3"), "{text}");
    assert!(ask("g24", &["--weight", "0,0,0"]).text().ends_with("{}  1\n"));
    assert_eq!(
        ask("g24", &["--weight", "1,1,0", "--maximal", "--format", "json"]).json()["dim"],
        3
    );

    ask("g24", &["--weight", "-1,1,0"]).fails(2, &["outside the support", "(1, 0, 0)"]);
    ask("g24", &["--weight", "1,1"]).fails(2, &["2 entries", "3 rows"]);
    ask("g24", &["--weight", "1,1,1/0"]).fails(2, &["division by zero"]);
    ask("edge-dependent-rows", &["--weight", "1,1,1,1"]).fails(2, &["span of the degrees"]);
    ask("edge-moving-inner-degrees", &["--weight", "1,0"]).fails(2, &["outside the support"]);
    ask("bad-hidden-monomial", &["--weight", "1"]).fails(2, &["monomial"]);
}

#[test]
fn cones_gives_what_the_flags_choose() {
    let ask = |flags: &[&str]| {
        gitfan(["cones", &case("g24"), "--format", "json"].iter().chain(flags)).json()
    };
    let all = ask(&[]);
    assert_eq!(all["effective"]["rays"], json!([[0, 0, 1], [0, 1, 0], [1, 0, 0]]));
    assert_eq!(all["moving"]["rays"], json!([[0, 1, 1], [1, 0, 1], [1, 1, 0]]));
    let cones = items(&all["orbit_cones"]);
    assert_eq!(all["n_orbit_cones"], cones.len());
    assert_eq!(cones.iter().map(|cone| items(&cone["afaces"]).len()).sum::<usize>(), 37);
    let edge = cones.iter().find(|cone| cone["rays"] == json!([[0, 1, 0], [1, 0, 0]])).unwrap();
    assert_eq!(edge["afaces"], json!([[1, 2], [1, 2, 4]]));
    assert_eq!(ask(&["--effective"]), json!({ "version": 1, "effective": all["effective"] }));

    let many = format!("[problem]\ngrading = [{:?}]", [1; 30]);
    let run = gitfan_on(&many, ["cones", "-"]);
    assert!(run.stderr.contains("1,073,741,824 a-faces are left out"), "{}", run.stderr);
    assert!(run.text().contains("moving cone"));
    gitfan_on(&many, ["cones", "-", "--orbit-cones"]).fails(2, &["1073741824 a-faces", "memory"]);
}

#[test]
fn cones_stays_quick_on_the_moduli_space() {
    let run = gitfan(["cones", "examples/m06-moving.toml", "--format", "json"]);
    assert!(run.stderr.contains("rays of the moving cone are left out"), "{}", run.stderr);
    let cones = run.json();
    assert_eq!(["effective", "moving"].map(|key| items(&cones[key]["facets"]).len()), [2750, 110]);
}
