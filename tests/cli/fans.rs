//! `gitfan fan` and `gitfan afaces` on what the cases do not cover.

use std::io::{BufRead, BufReader};
use std::process::Stdio;

use serde_json::{Value, json};

use crate::program::{Run, case, command, gitfan, gitfan_on};

const G24: &str = "[problem]
ideal = ['T1*T6 - T2*T5 + T3*T4']
grading = [[1, 0, 0, 1, 1, 0], [0, 1, 0, 1, 0, 1], [0, 0, 1, 0, 1, 1]]
";

fn fan(problem: &str) -> Run {
    gitfan_on(problem, ["fan", "-", "--format", "json"])
}

fn problem(ideal: &[String], rows: &[Vec<i64>]) -> String {
    format!("[problem]\nideal = {ideal:?}\ngrading = {rows:?}\n")
}

#[test]
fn the_summary_shows_few_chambers_and_only_counts_many() {
    let few = gitfan(["fan", "examples/g24.toml"]).text();
    assert!(few.contains("chamber 4") && few.contains("(-1, 1, 1) (1, -1, 1) (1, 1, -1)"), "{few}");
    let many = gitfan(["fan", "examples/g26.toml"]).text();
    assert!(
        many.contains("chambers       81\n")
            && many.contains("order 120")
            && !many.contains("facets"),
        "{many}"
    );
    assert_eq!(gitfan(["fan", "examples/g26.toml", "--list"]).text().matches("facets").count(), 81);
}

#[test]
fn lineality_and_equations_are_reported() {
    let ask = |name| gitfan(["fan", &case(name), "--format", "json"]).json();
    assert_eq!(ask("edge-lineality")["lineality"], json!([[1, 0, 0]]));
    let dependent = ask("edge-dependent-rows");
    assert_eq!((&dependent["dim"], &dependent["equations"]), (&json!(3), &json!([[1, 1, 0, -1]])));
}

#[test]
fn a_grading_of_rank_zero_has_one_chamber() {
    let result = fan("[problem]\nideal = ['T1*T2 - 1']\ngrading = [[0, 0]]").json();
    assert_eq!(
        (&result["dim"], &result["chambers"]),
        (&json!(0), &json!([{ "facets": [], "rays": [] }]))
    );
}

#[test]
fn a_support_is_given_by_rays_or_by_inequalities() {
    let by_rays =
        fan(&format!("{G24}support = {{ rays = [[1, 0, 0], [1, 1, 0], [0, 0, 1]] }}")).json();
    let by_forms = fan(&format!("{G24}support = {{ inequalities = [[2, -2, 0]] }}")).json();
    assert_eq!((&by_rays["n_chambers"], &by_rays["chambers"]), (&json!(3), &by_forms["chambers"]));
}

#[test]
fn a_thin_support_is_refused_with_its_dimension() {
    let thin = format!("{G24}support = {{ rays = [[1, 0, 0], [0, 1, 0]] }}");
    fan(&thin)
        .fails(2, &["not full-dimensional", "dimension 2", "rank 3", "given cone has no", ":4:"]);
    let outside = format!("{G24}support = {{ inequalities = [[-1, 0, 0]] }}");
    fan(&outside).fails(2, &["dimension 2", "no interior point with the effective cone"]);
    let moving = "[problem]\ngrading = [[1, 1, 0], [0, 0, 1]]\nsupport = 'moving'";
    fan(moving).fails(2, &["the moving cone", "dimension 1"]);
}

#[test]
fn a_false_symmetry_is_refused_with_a_witness() {
    gitfan(["fan", &case("bad-symmetry")]).fails(2, &["no linear map", "deg(T1)"]);
    let linear = "[problem]\nideal = ['T1*T2 - T3^2']\ngrading = [[1, 1, 1]]\n[symmetry]\ngenerators = ['(1 3)']";
    for command in ["fan", "afaces"] {
        gitfan_on(linear, [command, "-"]).fails(2, &["not a symmetry", "a-face {1} to {3}", ":5:"]);
    }
    let support = format!(
        "{G24}support = {{ inequalities = [[1, -1, 0]] }}\n[symmetry]\ngenerators = ['(1 2)(5 6)']"
    );
    fan(&support).fails(2, &["not a symmetry of the support", "(0, 1, 0) to (1, 0, 0)"]);
}

#[test]
fn a_symmetry_of_the_afaces_need_not_preserve_the_ideal() {
    let text = "[problem]\nideal = ['T1 + T2 + T3 + T4', 'T1 + 2*T2 + 3*T3 + 7*T4']\n\
                grading = [[1, 1, 1, 1]]\n[symmetry]\ngenerators = ['(1 2 3 4)']";
    assert_eq!(gitfan_on(text, ["afaces", "-", "--format", "json"]).json()["n_afaces"], 6);

    let unused = problem(&["T1 - T2", "T1^2 - T1*T2"].map(String::from), &[vec![1; 40]]);
    assert_eq!(fan(&(unused + "[symmetry]\ngenerators = ['(1 2)']")).json()["n_chambers"], 1);
}

#[test]
fn chambers_that_tile_but_have_different_walls_are_not_a_fan() {
    let ideal = ["T1*T4*T7 - T4*T6^2", "2*T3 + T2*T5", "T1*T5 + T7"].map(String::from);
    let rows =
        [vec![-1, 2, 2, -1, 0, -1, -1], vec![0, -1, 1, 2, 2, 1, 2], vec![0, -1, -1, 2, 0, 0, 0]];
    fan(&problem(&ideal, &rows)).fails(2, &["not a fan", "reducible"]);

    // One chamber exists all the same, whatever the strategy.
    let chamber = |strategy: &str| {
        let text = problem(&ideal, &rows) + &format!("[backends]\nchambers = '{strategy}'\n");
        gitfan_on(&text, ["chamber", "-", "--weight", "11,53,17", "--maximal", "--format", "json"])
            .json()
    };
    let [precomputed, by_cones, by_walls] =
        ["precomputed", "lazy-cones", "lazy-walls"].map(chamber);
    assert_eq!([&by_cones, &by_walls], [&precomputed; 2]);
}

/// A twisted triangulation of two nested triangles, as the union of its coordinate subspaces with
/// one dense orbit of the torus.
#[test]
fn a_reducible_variety_may_have_a_fan_that_is_not_regular() {
    let rows = [vec![4, 0, 0, 2, 1, 1], vec![0, 4, 0, 1, 2, 1], vec![0, 0, 4, 1, 1, 2]];
    let orbit = ["T4^4 - T1^2*T2*T3", "T5^4 - T1*T2^2*T3", "T6^4 - T1*T2*T3^2"];
    let non_faces = ["T1*T5", "T2*T6", "T3*T4", "T1*T2*T3"];
    let ideal: Vec<String> =
        orbit.iter().flat_map(|f| non_faces.map(|m| format!("{m}*({f})"))).collect();
    assert_eq!(fan(&problem(&ideal, &rows)).json()["n_chambers"], 7);
}

#[test]
fn orbits_add_up_to_the_chambers() {
    let result = gitfan(["fan", &case("g26-s6"), "--orbits", "--format", "json"]).json();
    let sizes: Vec<u64> =
        result["orbits"].as_array().unwrap().iter().map(|o| o["size"].as_u64().unwrap()).collect();
    assert_eq!(
        (sizes.len(), sizes.iter().sum::<u64>(), &result["group_order"]),
        (20, 1678, &json!(720))
    );
}

#[test]
fn many_variables_need_no_loop_over_subsets() {
    let products = |count: usize| {
        (0..count).map(|i| format!("T{}*T{}", 2 * i + 1, 2 * i + 2)).collect::<Vec<_>>().join(" + ")
    };
    assert_eq!(fan(&problem(&[products(65)], &[vec![1; 130]])).json()["n_chambers"], 1);
    let rows = [vec![1; 40], (0..40).map(|i| (1 - 2 * (i % 2)) * (1 + i / 2 % 3)).collect()];
    assert_eq!(fan(&problem(&[products(20)], &rows)).json()["n_chambers"], 5);
    let opposite = [[1, -1].repeat(30)];
    assert_eq!(fan(&problem(&[products(30)], &opposite)).json()["n_chambers"], 2);
    let one_of_degree_zero = [[vec![1; 60], vec![0]].concat()];
    assert_eq!(fan(&problem(&[products(30)], &one_of_degree_zero)).json()["n_chambers"], 1);

    let sparse = problem(&["T1*T2 - T3*T4".to_owned()], &[vec![1; 200]]);
    let count = gitfan_on(&sparse, ["afaces", "-", "--count", "--format", "json"]).json();
    assert_eq!(
        count["n_afaces"],
        (gitfan::Int::from(2).pow(196) * gitfan::Int::from(10)).to_string()
    );
    assert_eq!(fan(&sparse).json()["n_chambers"], 1);
}

#[test]
fn group_orders_are_exact_beyond_64_bits() {
    let identity: Vec<Vec<i64>> =
        (0..22).map(|i| (0..22).map(|j| i64::from(i == j)).collect()).collect();
    let result = fan(&problem(&[], &identity)).json();
    assert_eq!(
        (result["group_order"].as_str().unwrap(), &result["n_chambers"]),
        ("1124000727777607680000", &json!(1))
    );
}

#[test]
fn statistics_appear_only_on_request_and_count_fallbacks() {
    let huge = "[problem]\ngrading = [[1, 1, 1, 1, 1], [0, 100003, 7, 90001, 5003], [0, 11, 100019, 80021, 70001]]";
    assert_eq!(fan(huge).json().get("stats"), None);
    let fallbacks = |text: &str| {
        let result = gitfan_on(text, ["fan", "-", "--count", "--stats", "--format", "json"]).json();
        result["stats"]["big_integer_fallbacks"].clone()
    };
    assert_eq!(fallbacks(G24), 0);
    assert_eq!(fallbacks(huge), 0);
    let forced = "[backends]\nchambers = 'precomputed'\nkernel = { name = 'double-description', big_integers = true }";
    assert!(fallbacks(&format!("{huge}\n{forced}")).as_u64() > Some(0));
    assert!(gitfan_on(G24, ["fan", "-", "--stats"]).stderr.contains("aface_tests"));
}

#[test]
fn unknown_backends_and_options_are_pointed_out() {
    fan(&format!("{G24}[backends]\nkernel = 'double-descripton'"))
        .fails(2, &["`double-description`?", ":5:"]);
    fan(&format!("{G24}[backends.kernel]\nname = 'double-description'\nsmid = false"))
        .fails(2, &["`simd`?", ":6:"]);
    fan(&format!("{G24}[backends]\noracle = 'newton'")).fails(2, &["kind filter, not oracle"]);
}

#[test]
fn a_huge_listing_is_announced_and_a_closed_pipe_ends_it_quietly() {
    let mut listing = command(["fan", &case("g28-s8"), "--format", "jsonl"]);
    let mut child = listing.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    let first = BufReader::new(child.stdout.take().unwrap()).lines().next().unwrap().unwrap();
    assert_eq!(serde_json::from_str::<Value>(&first).unwrap()["n_chambers"], 33_207_248);
    let end = child.wait_with_output().unwrap();
    let message = String::from_utf8(end.stderr).unwrap();
    assert!(end.status.success() && message.lines().count() == 1, "{message}");
    assert!(
        message.contains("GB") && message.contains("--orbits") && message.contains("--count"),
        "{message}"
    );
}

#[test]
fn the_flag_overrides_the_support_of_the_file() {
    let ask = |problem: &str, support| {
        gitfan_on(problem, ["fan", "-", "--format", "json", "--support", support])
    };
    let moving = format!("{G24}support = 'moving'");
    assert_eq!(ask(G24, "moving").json(), fan(&moving).json());
    assert_eq!(ask(&moving, "effective").json(), fan(G24).json());
    let thin = ask("[problem]\ngrading = [[1, 1, 0], [0, 0, 1]]\nsupport = 'effective'", "moving");
    thin.fails(2, &["the moving cone"]);
    assert!(!thin.stderr.contains(":3:"), "{thin:?}");
}

#[test]
fn afaces_show_the_names_that_the_user_gave() {
    let named = "[problem]\nvariables = ['x', 'y']\nideal = ['x - y']";
    assert!(gitfan_on(named, ["afaces", "-"]).text().ends_with("\n{}      1\n{1, 2}  x*y\n"));
    assert!(gitfan_on(named, ["afaces", "-", "--face", "y"]).text().starts_with("no: {2} (y) is"));
    assert!(gitfan_on(G24, ["afaces", "-"]).text().ends_with("\n{1, 2, 3, 4, 5, 6}\n"));
}
