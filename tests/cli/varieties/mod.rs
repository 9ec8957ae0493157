//! `gitfan variety`, `fan --varieties` and `fan --ample`, on varieties whose invariants are classical.

mod base_loci;
mod smoothness;
mod toric;

use fastrand::Rng;
use serde_json::{Value, json};

use crate::program::{Run, case, gitfan, gitfan_on};

fn run(problem: &str, flags: &str) -> Run {
    let words = ["variety", "-", "--format", "json"].into_iter().chain(flags.split(' '));
    gitfan_on(&format!("[problem]\n{problem}"), words)
}

/// Checks some keys of a result, and that each null has a reason.
#[track_caller]
fn assert_has(result: &Value, expected: Value) {
    for (key, value) in expected.as_object().unwrap() {
        assert_eq!(result.get(key), Some(value), "{key} in {result}");
    }
    for (key, value) in result.as_object().unwrap().iter().filter(|m| m.0 != "singular_stratum") {
        assert_eq!(value.is_null(), result["reasons"][key].is_string(), "{key} in {result}");
    }
}

fn example(name: &str) -> String {
    gitfan(["example", name]).text()
}

#[test]
fn torsion_enters_every_index() {
    // The double cover of P^3 by T4^2 = -(T1^2 T2 + T3^4). The class (2, 0) has no base point.
    let cover = "grading = [[1, 2, 1, 2, 2], [0, 0, 1, 1, 0]]\norders = [0, 2]\nideal = ['T1^2*T2 + T3^4 + T4^2']";
    let expected = json!({"dim": 3, "class_group": [0, 2], "picard_group": [0], "picard_index": 4,
        "anticanonical_class": [4, 0], "anticanonical_degree": "16", "gorenstein_index": 1, "fano_index": 2});
    assert_has(&run(cover, "--anticanonical").json(), expected);
    // Godeaux's surface: the group acts freely, so the torsion is Cartier.
    let godeaux = "grading = [[1, 1, 1, 1], [1, 2, 3, 4]]\norders = [0, 5]\nideal = ['T1^5 + T2^5 + T3^5 + T4^5']";
    let expected = json!({"picard_group": [0, 5], "is_smooth": true, "is_fano": false, "anticanonical_degree": "1"});
    assert_has(&run(godeaux, "--weight 1").json(), expected);
}

#[test]
fn a_weight_on_a_wall_gives_the_small_contraction() {
    // The projective cone over P1 x P1, and one of its resolutions.
    let cone = "grading = [[1, 1, 0, 0, 1], [0, 0, 1, 1, 1]]";
    let expected = json!({"is_q_factorial": false, "picard_group": [0], "picard_index": null, "singular_stratum": [5],
        "is_fano": true, "fano_index": 3, "anticanonical_degree": "54",
        "is_nef": null, "is_movable": true, "stable_base_locus": [[1, 2, 3, 4]], "intersection_numbers": null});
    assert_has(&run(cone, "--anticanonical --divisor T1 --intersect T1").json(), expected);
    let expected = json!({"is_smooth": true, "is_fano": false, "anticanonical_degree": "54", "is_nef": true, "is_ample": false});
    assert_has(&run(cone, "--weight 2,1 --divisor -K").json(), expected);
}

#[test]
fn outside_the_moving_cone_the_model_has_its_own_invariants() {
    let hirzebruch = "grading = [[1, 1, 0, -2], [0, 0, 1, 1]]";
    for weight in ["--anticanonical", "--weight -1,1"] {
        let expected = json!({"contracted": [4], "class_group": [0], "picard_index": 2, "is_fano": true,
            "fano_index": 2, "anticanonical_degree": "8", "is_ample": true, "stable_base_locus": [],
            "intersection_numbers": [{"exponents": [2], "value": "1/2"}]});
        assert_has(
            &run(hirzebruch, &format!("{weight} --divisor T1 --intersect T1")).json(),
            expected,
        );
    }
    run(hirzebruch, "--weight 1,0").fails(2, &["fibration", "T3, T4"]);
    run(hirzebruch, "--weight 1,-1").fails(2, &["not effective"]);
    run(hirzebruch, "--weight 1,1 --divisor 1").fails(2, &["the divisor (1) has 1 entries"]);
}

#[test]
fn an_affine_quotient_has_no_degree() {
    let expected = json!({"is_projective": false, "class_group": [], "is_smooth": true, "is_fano": false, "anticanonical_degree": null});
    assert_has(
        &run("grading = [[1, 1, -2]]", "--weight 1").json(),
        json!({"is_smooth": true, "fano_index": null}),
    );
    assert_has(&run("grading = [[1, 1, -1]]", "--weight -1").json(), expected);
    assert_has(
        &run("grading = [[1, 1, -1, -1]]", "--weight 0").json(),
        json!({"singular_stratum": []}),
    );
}

#[test]
fn intersection_numbers_are_those_of_the_chow_ring() {
    let flags =
        "grading = [[1, 1, 1, 0, 0, 0], [0, 0, 0, 1, 1, 1]]\nideal = ['T1*T4 + T2*T5 + T3*T6']";
    let result = run(flags, "--anticanonical --intersect T1 --intersect 0,1/2").json();
    let values =
        result["intersection_numbers"].as_array().unwrap().iter().map(|n| n["value"].clone());
    assert_eq!(Value::from_iter(values), json!(["0", "1/2", "1/4", "0"]));
    assert_has(&result, json!({"anticanonical_degree": "48", "fano_index": 2, "is_smooth": true}));
}

#[test]
fn without_a_complete_intersection_the_user_gives_the_anticanonical_class() {
    let ask = |flags: &[&str]| {
        gitfan([&["variety", &case("del-pezzo-4"), "--format", "json"], flags].concat())
    };
    let ample = "3,-1,-1,-1,-1,-1";
    let expected =
        json!({"dim": 2, "is_smooth": true, "anticanonical_class": null, "is_fano": null});
    assert_has(&ask(&["--weight", ample]).json(), expected);
    ask(&["--anticanonical"]).fails(2, &["no complete intersection"]);
    let expected = json!({"is_fano": true, "fano_index": 1, "anticanonical_degree": null});
    assert_has(&ask(&["--anticanonical", "--anticanonical-class", ample]).json(), expected);
    run("grading = [[1, 1, 1]]", "--weight 1 --anticanonical-class 2")
        .fails(2, &["is (3), by adjunction"]);
    run("grading = [[2, 2, 2]]", "--weight 1 --anticanonical-class 3")
        .fails(2, &["not in the group"]);
}

#[test]
fn dimensions_hold_for_every_kind_of_coefficient() {
    let segre = |factor: &str| {
        let minors =
            format!("'T1*T5 - ({factor})*T2*T4', 'T1*T6 - T3*T4', '({factor})*T2*T6 - T3*T5'");
        // In these coordinates no variable vanishes on a plane.
        let moved = minors.replace("T1", "(a+b+e)").replace("T2", "(b+c+f)").replace("T3", "(c+d)");
        let moved =
            moved.replace("T4", "(d+2*e+b)").replace("T5", "(e+3*f+c)").replace("T6", "(f+5*a+d)");
        format!("variables = 'a, b, c, d, e, f'\ngrading = [[1, 1, 1, 1, 1, 1]]\nideal = [{moved}]")
    };
    for (problem, dim) in [
        (segre("2"), 3),
        (segre("2") + "\ngeneral = [[2]]", 2),
        (segre("t") + "\nparameters = ['t']", 3),
        (segre("z") + "\nalgebraic = { z = 'z^2 + 1' }", 3),
    ] {
        assert_has(
            &run(&problem, "--weight 1").json(),
            json!({"dim": dim, "anticanonical_class": null}),
        );
    }
}

#[test]
fn a_ring_that_is_seen_to_be_no_cox_ring_is_refused() {
    let on_p4 = |ideal: &str| format!("grading = [[1, 1, 1, 1, 1]]\nideal = [{ideal}]");
    for (problem, cause) in [
        ("grading = [[2, 2, 3]]".to_owned(), "the degree of T3 is no integer combination"),
        (on_p4("'T1*T2 + T3*T4'"), "T1 vanishes nowhere, or only where another"),
        (on_p4("'T1*T2 + T3^2 + T4^2'"), "where T1 vanishes, the equation has several factors"),
        (on_p4("'T1^2 - T2^2'"), "its equation has several factors"),
        (on_p4("'T1*(T3+T4+T5) + T2*(T3-T4+2*T5)'"), "T1, T2 contain a common divisor"),
        (on_p4("'(T1+T2+T3+T4+T5)^2'"), "not normal"),
        (on_p4("'(T1+T2+T3+T4+T5)*(T1-T2+2*T3+3*T4+4*T5)'"), "not normal"),
    ] {
        run(&problem, "--weight 1").fails(2, &["no Cox ring", cause]);
    }
    let cubic = run("grading = [[1, 1, 1, 1]]\ngeneral = [[3]]", "--anticanonical").json();
    assert_has(&cubic, json!({"class_group": null, "anticanonical_degree": "3"}));
}

#[test]
fn dense_equations_do_not_hide_a_second_component() {
    // Each monomial of the two degrees has T2 or T5.
    let (grading, mut random) = ([[1, 0, 1, 1, 0, 1, 1], [0, 1, 1, 1, 1, 1, 1]], Rng::with_seed(1));
    let ideal = [[2, 3], [1, 3]].map(|degree| {
        let all = (0..4_u32.pow(7)).map(|code| [0, 2, 4, 6, 8, 10, 12].map(|bit| code >> bit & 3));
        let weigh = |row: [u32; 7], e: &[u32; 7]| (0..7).map(|i| row[i] * e[i]).sum::<u32>();
        let term = |exponents: [u32; 7]| {
            let powers = exponents.iter().zip(1..).map(|(e, i)| format!("*T{i}^{e}"));
            format!("{}{}", random.u32(1..500), String::from_iter(powers))
        };
        let monomials = all.filter(|e| grading.map(|row| weigh(row, e)) == degree);
        Vec::from_iter(monomials.map(term)).join("+")
    });
    run(&format!("grading = {grading:?}\nideal = {ideal:?}"), "--weight 1,2")
        .fails(2, &["T2, T5 contain a whole component"]);
}

#[test]
fn a_wrong_anticanonical_class_is_refused_before_the_traversal() {
    let words = "fan - --count --varieties --anticanonical-class 1,1 --max-chambers 1";
    let problem = "problem.grading = [[1, 1, 1, 1, 1, 1, 1], [0, 0, 1, 3, 7, 8, 8]]";
    gitfan_on(problem, words.split(' ')).fails(2, &["by adjunction"]);
}

#[test]
fn verify_names_all_parts_that_it_does_not_check() {
    let (directory, problem) = (tempfile::tempdir().unwrap(), "problem.grading = [[1, 1, 1]]");
    let stored = directory.path().join("fan.json").display().to_string();
    let words = "fan - --varieties --ample 1 --triangulations -o".split(' ');
    gitfan_on(problem, words.chain([&*stored])).text();
    let verdict = gitfan_on(problem, ["verify", "-", &stored, "--format", "json"]).json();
    assert_eq!(verdict["unchecked"], json!(["varieties", "base_loci", "triangulations"]));
}

#[test]
fn the_table_has_a_row_for_each_model_in_the_moving_cone() {
    let words = ["fan", "examples/tutorial/quadric.toml", "--count", "--varieties"];
    let fan = gitfan(words.iter().chain(&["--format", "json"])).json();
    let [blowup, flip] = &fan["varieties"].as_array().unwrap()[..] else { panic!("{fan}") };
    assert_has(
        blowup,
        json!({"chamber": 3, "is_smooth": true, "is_fano": false, "anticanonical_degree": "38"}),
    );
    assert_has(
        flip,
        json!({"chamber": 10, "gorenstein_index": 2, "is_fano": true, "anticanonical_degree": "77/2"}),
    );
    assert!(gitfan(words).text().contains("10       (3, -2, -2)  2             no      yes"));

    let words = ["fan", "-", "--orbits", "--varieties", "--format", "json"];
    let fan = gitfan_on("problem.grading = [[1, 1, 0, 0, 1], [0, 0, 1, 1, 1]]", words).json();
    assert_eq!(fan["varieties"].as_array().unwrap().len(), 1);
    assert_has(&fan["varieties"][0], json!({"orbit": 1, "size": 2}));
}

#[test]
fn complete_collineations_have_their_published_regions() {
    let ring = example("complete-collineations-3");
    let fan =
        gitfan_on(&ring, ["fan", "-", "--count", "--ample", "1,1,1", "--format", "json"]).json();
    assert_eq!((&fan["n_chambers"], fan["base_loci"].as_array().unwrap().len()), (&json!(9), 8));
    let variety =
        gitfan_on(&ring, ["variety", "-", "--weight", "1,1,1", "--format", "json"]).json();
    assert_has(&variety, json!({"dim": 15, "is_smooth": true}));
    gitfan_on(&ring, ["fan", "-", "--ample", "3,-1,1"]).fails(2, &["it contracts"]);
}

#[test]
#[ignore = "takes a quarter of a minute"]
fn complete_collineations_of_p4_have_24_regions() {
    let words = ["fan", "-", "--count", "--ample", "1,1,1,1", "--format", "json"];
    let fan = gitfan_on(&example("complete-collineations-4"), words).json();
    assert_eq!((&fan["n_chambers"], fan["base_loci"].as_array().unwrap().len()), (&json!(34), 24));
}
