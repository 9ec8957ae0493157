//! The rays, the f-vector and the graph of a fan.

use std::collections::{BTreeMap, BTreeSet};

use gitfan::Vector;
use gitfan_core::arithmetic::{Echelon, dot, negated};
use serde_json::{Value, json};

use crate::program::{case, gitfan, gitfan_on};
use crate::results::{all_but_one, fan, items, problem, small_fans, spans, vectors};

const ALL: &[&str] = &["--rays", "--f-vector", "--graph"];

fn rays_on(facet: &Vector, rays: &[Vector]) -> Vec<Vector> {
    rays.iter().filter(|ray| dot(facet, ray).is_zero()).cloned().collect()
}

fn position(number: &Value) -> Option<usize> {
    number.as_u64().map(|number| number as usize - 1)
}

fn ask(problem: &str, flags: &[&str]) -> Value {
    gitfan_on(problem, ["fan", "-", "--format", "json"].iter().chain(flags)).json()
}

#[test]
fn the_fan_of_g25_has_its_known_structure() {
    for flags in [&[][..], &["--count"], &["--orbits"], &["--no-symmetry"]] {
        let fan = fan("g25-s5", &[ALL, flags].concat());
        assert_eq!(fan["f_vector"], json!([20, 110, 240, 225, 76]));
        assert_eq!([&fan["n_rays"], &fan["n_edges"], &fan["n_moving"]], [20, 180, 1]);
    }
    assert_eq!(items(&fan("g25-s5", &["--graph"])["edges"]).len(), 180);
    let dot = gitfan(["fan", &case("g25-s5"), "--format", "dot"]).text();
    assert_eq!((dot.matches(" -- ").count(), dot.matches("moving=true").count()), (180, 1));
}

#[test]
fn rays_faces_and_neighbours_are_those_of_the_chambers() {
    for name in small_fans() {
        let fan = fan(&name, ALL);
        let chambers = items(&fan["chambers"]);
        let (mut faces, mut walls) = (BTreeSet::new(), BTreeMap::new());
        for (number, chamber) in chambers.iter().enumerate() {
            let mut own = BTreeSet::from([vectors(&chamber["rays"])]);
            for facet in vectors(&chamber["facets"]) {
                own.extend(own.clone().iter().map(|face| rays_on(&facet, face)));
                walls.insert((rays_on(&facet, &vectors(&chamber["rays"])), facet), number);
            }
            faces.extend(own);
        }
        let mut f_vector =
            vec![0; fan["dim"].as_u64().unwrap() as usize - items(&fan["lineality"]).len()];
        for face in faces.iter().filter(|face| !face.is_empty()) {
            f_vector[Echelon::span(face[0].len(), face).rank() - 1] += 1;
        }
        assert_eq!(fan["f_vector"], json!(f_vector), "{name}");
        let rays = BTreeSet::from_iter(faces.into_iter().flatten());
        assert_eq!(vectors(&fan["rays"]), Vec::from_iter(rays), "{name}");

        let mut edges = BTreeSet::new();
        for (number, chamber) in chambers.iter().enumerate() {
            for (facet, wall) in vectors(&chamber["facets"]).iter().zip(items(&chamber["walls"])) {
                let beyond =
                    walls.get(&(rays_on(facet, &vectors(&chamber["rays"])), negated(facet)));
                assert_eq!(position(&wall["to"]), beyond.copied(), "{name}");
                edges.extend(beyond.filter(|&&to| number < to).map(|to| [number + 1, to + 1]));
            }
        }
        assert_eq!(
            (&fan["edges"], &fan["n_edges"]),
            (&json!(edges), &json!(edges.len())),
            "{name}"
        );
    }
}

#[test]
fn the_graph_of_orbits_is_the_quotient() {
    for name in ["g25-s5", "g26", "gkz-g24", "kostant-a4", "edge-moving-g26", "edge-dependent-rows"]
    {
        let (whole, quotient) = (fan(name, &["--graph"]), fan(name, &["--graph", "--orbits"]));
        let orbits = items(&quotient["orbits"]);
        let sizes = orbits.iter().map(|orbit| orbit["size"].as_u64().unwrap() as usize);
        let orbit_of: Vec<usize> =
            sizes.zip(1..).flat_map(|(size, number)| vec![number; size]).collect();
        for orbit in orbits {
            let chamber =
                items(&whole["chambers"]).iter().find(|c| c["facets"] == orbit["facets"]).unwrap();
            let mut walls = chamber["walls"].clone();
            for wall in walls.as_array_mut().unwrap() {
                wall["to"] = json!(position(&wall["to"]).map(|to| orbit_of[to]));
            }
            assert_eq!(
                (&orbit["walls"], &orbit["contracted"]),
                (&walls, &chamber["contracted"]),
                "{name}"
            );
        }
        assert_eq!(
            [&whole["n_edges"], &whole["n_moving"]],
            [&quotient["n_edges"], &quotient["n_moving"]]
        );
    }
}

/// In these rings the cone over all degrees but one is an orbit cone.
#[test]
fn a_wall_is_divisorial_where_the_contracted_divisors_change() {
    for name in [
        "g26",
        "gkz-g24",
        "del-pezzo-6",
        "collineations-233",
        "edge-complete-fan",
        "edge-dependent-rows",
    ] {
        let (problem, fan) = (problem(name), fan(name, &["--graph"]));
        let contracted = |chamber: &Value| -> BTreeSet<usize> {
            let leaves =
                |face| vectors(&chamber["rays"]).iter().any(|ray| !spans(&problem, face, ray));
            all_but_one(&problem)
                .into_iter()
                .zip(1..)
                .filter(|&(face, _)| leaves(face))
                .map(|(_, i)| i)
                .collect()
        };
        let chambers = items(&fan["chambers"]);
        let sets: Vec<_> = chambers.iter().map(contracted).collect();
        for (chamber, here) in chambers.iter().zip(&sets) {
            assert_eq!(
                [&chamber["contracted"], &chamber["moving"]],
                [&json!(here), &json!(here.is_empty())]
            );
            for wall in items(&chamber["walls"]) {
                let Some(there) = position(&wall["to"]).map(|to| &sets[to]) else {
                    assert_eq!(wall["kind"], "boundary", "{name}");
                    continue;
                };
                assert_eq!(
                    wall["kind"],
                    if here == there { "flip" } else { "divisorial" },
                    "{name}"
                );
                assert_eq!(
                    json!(there - here),
                    json!(Vec::from_iter(wall.get("contracts"))),
                    "{name}"
                );
                assert_eq!(
                    json!(here - there),
                    json!(Vec::from_iter(wall.get("extracts"))),
                    "{name}"
                );
            }
        }
    }
}

#[test]
fn the_walls_of_a_support_are_marked_by_what_lies_beyond() {
    let walls = |support: &str| {
        let problem =
            format!("[problem]\ngrading = [[1, 1, 1, 0], [0, 0, 1, 1]]\nsupport = {support}");
        ask(&problem, &["--graph"])["chambers"][0]["walls"].clone()
    };
    // The blow-up of the plane in a point: a ruling on one side, a contraction on the other.
    let (boundary, contraction) = (
        json!({ "to": null, "kind": "boundary" }),
        json!({ "to": null, "kind": "divisorial", "contracts": 4 }),
    );
    assert_eq!(walls("'moving'"), json!([boundary, contraction]));
    let end = json!({ "to": null, "kind": "boundary", "fibration": false });
    assert_eq!(walls("{ rays = [[1, 0], [2, 1]] }"), json!([boundary, end]));
}

#[test]
fn a_detected_symmetry_keeps_how_often_each_degree_occurs() {
    let summary = |grading: &str| {
        let fan = ask(&format!("[problem]\ngrading = {grading}"), &["--graph", "--orbits"]);
        json!([fan["group_order"], fan["n_orbits"], fan["n_moving"]])
    };
    // The chambers of the plane and of its blow-up.
    assert_eq!(summary("[[1, 1, 1, 0], [0, 0, 1, 1]]"), json!([1, 2, 1]));
    assert_eq!(summary("[[1, 1, 1, 0, 0], [0, 0, 1, 1, 1]]"), json!([2, 1, 2]));
}

#[test]
fn large_fans_have_a_graph_only_modulo_symmetry() {
    gitfan(["fan", &case("g28-s8"), "--graph"])
        .fails(2, &["33207248 chambers", "2469 orbits", "memory"]);
    assert_eq!(items(&fan("g28-s8", &["--graph", "--orbits"])["orbits"]).len(), 2469);
}

#[test]
fn names_stay_text_in_dot() {
    let problem = r#"[problem]
        variables = ["a", "b", "c", "\"]; x\\N &lt;"]
        grading = [[1, 1, 1, 0], [0, 0, 1, 1]]"#;
    let dot = gitfan_on(problem, ["fan", "-", "--format", "dot"]).text();
    assert!(dot.contains(r#"label="\"]; x\\N &amp;lt;"];"#), "{dot}");
}

#[test]
fn formats_refuse_what_they_have_no_place_for() {
    for (format, flag) in
        [("dot", "--count"), ("dot", "--rays"), ("gfan", "--orbits"), ("gfan", "--graph")]
    {
        gitfan(["fan", &case("g24"), "--format", format, flag]).fails(2, &[format, flag]);
    }
}

#[test]
fn a_partial_fan_has_no_structure() {
    let ask = |format| gitfan(["fan", &case("gkz-g26"), "--max-chambers", "5", "--format", format]);
    ask("gfan").fails(3, &["nothing is written"]);
    ask("dot").fails(3, &["nothing is written"]);
    let run = gitfan(
        ["fan", &case("gkz-g26"), "--max-chambers", "5", "--count", "--format", "json"]
            .iter()
            .chain(ALL),
    );
    let partial: Value = serde_json::from_str(&run.stdout).unwrap();
    assert_eq!((run.code, &partial["complete"]), (Some(3), &json!(false)));
    assert!(["rays", "f_vector", "n_edges"].iter().all(|key| partial.get(key).is_none()));
}
