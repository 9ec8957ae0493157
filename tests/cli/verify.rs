//! `gitfan verify` accepts every true result, and finds each way of tampering with one.

use gitfan_core::arithmetic::dot;
use serde_json::{Value, json};

use crate::program::{Run, case, gitfan, gitfan_on};
use crate::results::{fan, items, problem, small_fans, spans, vectors};

fn check(name: &str, result: &str) -> Run {
    gitfan_on(result, ["verify", &case(name), "-", "--format", "json"])
}

/// The witness against a wrong result.
#[track_caller]
fn witness(name: &str, result: &Value, kind: &str) -> Value {
    let run = check(name, &result.to_string());
    assert_eq!(run.code, Some(1), "{}", run.stderr);
    let verdict: Value = serde_json::from_str(&run.stdout).unwrap();
    assert_eq!(
        [&verdict["valid"], &verdict["witness"]["kind"]],
        [&json!(false), &json!(kind)],
        "{verdict}"
    );
    assert!(run.stderr.contains(verdict["witness"]["message"].as_str().unwrap()));
    verdict["witness"].clone()
}

/// A result without a summary that could give it away.
fn cones(facets: Value) -> Value {
    json!({ "chambers": Vec::from_iter(items(&facets).iter().map(|facets| json!({ "facets": facets }))) })
}

#[test]
fn true_results_hold_in_every_form() {
    let forms =
        [&["json"][..], &["jsonl", "--orbits"], &["jsonl", "--rays"], &["json", "--orbits"]];
    for (name, form) in
        small_fans().iter().map(String::as_str).chain(["g26-s6"]).zip(forms.iter().cycle())
    {
        let stored = gitfan(["fan", &case(name), "--format"].iter().chain(*form)).text();
        let verdict = check(name, &stored).json();
        assert_eq!(verdict["n_chambers"], crate::cases::expected()[name]["chambers"]);
        assert_eq!(verdict["is_fan"], true, "{name}");
    }
    let verdict = check("g25-s5", &fan("g25-s5", &["--graph", "--f-vector"]).to_string()).json();
    assert_eq!(
        [&verdict["n_edges"], &verdict["unchecked"]],
        [&json!(180), &json!(["f_vector", "graph"])]
    );
}

#[test]
fn given_supports_hold_also_with_dependent_rows() {
    let directory = tempfile::tempdir().unwrap();
    let stored = directory.path().join("fan.json").display().to_string();
    for support in
        ["rays = [[3, 1, 4], [1, 2, 3], [0, 0, 1]]", "inequalities = [[2, 0, -1], [-1, 3, 0]]"]
    {
        let problem = format!(
            "[problem]\ngrading = [[1, 2, 1, 0], [0, 1, 2, 1], [1, 3, 3, 1]]\nsupport = {{ {support} }}"
        );
        gitfan_on(&problem, ["fan", "-", "--format", "json", "-o", &stored]).text();
        assert!(gitfan_on(&problem, ["verify", "-", &stored]).text().contains("is the GIT-fan"));
    }
}

#[test]
fn a_stored_result_of_version_1_still_holds() {
    let stored = include_str!("../stored/g25-version-1.json");
    assert_eq!(check("g25", stored).json()["n_chambers"], 12);
    assert_eq!(
        check("g25", &format!("\u{feff}{}", stored.replace('\n', "\r\n"))).json()["valid"],
        true
    );
}

#[test]
fn any_missing_or_repeated_chamber_is_found() {
    let whole = fan("g25", &[]);
    for position in 0..12 {
        let mut chambers = items(&whole["chambers"]).to_vec();
        let lost = chambers.remove(position);
        let point = &witness("g25", &json!({ "chambers": chambers }), "gap")["point"];
        let point = &vectors(&json!([point]))[0];
        assert!(vectors(&lost["facets"]).iter().all(|facet| dot(facet, point).sign().is_ge()));
        chambers.extend([lost.clone(), lost]);
        assert_eq!(witness("g25", &json!({ "chambers": chambers }), "repeated")["entry"], 13);
    }
    witness("g25", &json!({ "chambers": [] }), "gap");
}

#[test]
fn coarser_finer_and_wider_fans_are_found() {
    let cut = witness("g24", &cones(json!([[[1, 0, 0], [0, 1, 0], [0, 0, 1]]])), "cut");
    let face = items(&cut["aface"])
        .iter()
        .map(|i| gitfan::Variable::new(i.as_u64().unwrap() as usize - 1));
    assert!(spans(&problem("g24"), face.collect(), &vectors(&json!([cut["point"]]))[0]));
    witness("gkz-g24", &fan("g24", &[]), "cut");
    witness("g24", &fan("gkz-g24", &[]), "too-small");
    witness("g24", &cones(json!([[[1, 0, 0], [0, 1, 0]]])), "outside");
    witness("edge-moving-inner-degrees", &cones(json!([[[0, 1], [1, -3]]])), "outside");
    // A complete fan has no boundary to miss, and a half-line is no chamber of the whole line.
    witness("edge-complete-fan", &cones(json!([[]])), "cut");
    witness("edge-whole-line", &cones(json!([[[1]], [[-1]]])), "too-small");
}

#[test]
fn every_wrong_statement_is_found() {
    let tampered = |flags: &[&str], changes: Vec<(&str, Value, &str)>| {
        let whole = fan("g24", flags);
        for (pointer, value, kind) in changes {
            let mut result = whole.clone();
            *result.pointer_mut(pointer).unwrap() = value;
            witness("g24", &result, kind);
        }
    };
    tampered(
        &["--rays"],
        vec![
            ("/n_chambers", json!(5), "summary"),
            ("/n_orbits", json!(3), "summary"),
            ("/group_order", json!(4), "summary"),
            ("/orbit_sizes/0/number", json!(2), "summary"),
            ("/dim", json!(2), "summary"),
            ("/support", json!("moving"), "summary"),
            ("/lineality", json!([[1, 0, 0]]), "summary"),
            ("/equations", json!([[1, 0, 0]]), "summary"),
            ("/n_rays", json!(7), "summary"),
            ("/rays/0", json!([1, 1, 1]), "summary"),
            ("/chambers/0/rays/0", json!([7, 1, 1]), "description"),
            ("/chambers/0/rays", json!([]), "description"),
            ("/chambers/0/facets/0", json!([1, 1]), "description"),
            ("/chambers/0/facets/0", json!([0, 0, 0]), "description"),
        ],
    );
    tampered(
        &["--orbits"],
        vec![
            ("/orbits/0/size", json!(2), "summary"),
            ("/orbits/0/size", json!(-3), "summary"),
            ("/symmetries", json!([]), "summary"),
            ("/symmetries/0", json!([[1, 1, 0], [0, 1, 0], [0, 0, 1]]), "summary"),
            ("/symmetries/0", json!([[1]]), "summary"),
        ],
    );
    for last in [json!([1, 1, 1]), json!([0, 0, 1]), json!([0, 0, -1]), json!([2, -2, -2])] {
        witness("g24", &cones(json!([[[0, 0, 1], [0, 1, 0], [1, -1, -1], last]])), "description");
    }
}

#[test]
fn results_that_cannot_be_checked_are_refused() {
    let whole =
        gitfan(["fan", &case("g24"), "--orbits", "--format", "json"]).text().replace('\n', "");
    for (text, phrase) in [
        (whole.replace(r#""version":1"#, r#""version":2"#), "version 2"),
        (whole.replace(r#""complete":true"#, r#""complete":false"#), "partial"),
        (whole.replace("symmetries", "other"), "`symmetries`"),
        (whole.replace(r#""size":3,"facets"#, r#""size":3.5,"facets"#), "3.5 is no integer"),
        (whole.replace(r#""size":3,"facets"#, r#""size":99999999999999999999,"facets"#), "memory"),
        (whole[..whole.len() - 9].to_owned(), "line 1 column"),
        (fan("g24", &["--count"]).to_string(), "lists no chambers"),
        (gitfan(["fan", &case("g24")]).text(), "JSON"),
        ("[".repeat(100_000), "JSON"),
        (String::new(), "JSON"),
    ] {
        check("g24", &text).fails(2, &[phrase]);
    }
    check("bad-hidden-monomial", r#"{"chambers":[]}"#).fails(2, &["contains a monomial"]);
    gitfan(["verify", &case("g24"), "absent.json"]).fails(2, &["absent.json", "No such file"]);
    gitfan(["verify", "-", "-"]).fails(2, &["standard input"]);
}

#[test]
fn an_assertion_in_the_problem_file_is_not_trusted() {
    let directory = tempfile::tempdir().unwrap();
    let stored = directory.path().join("fan.json").display().to_string();
    let honest = "[problem]\nvariables = 'a,b,c,d,e,f'\nideal = ['a*b - a*c', 'd*e - b*f - c*f']\n\
                  grading = [[1, 1, 1, 1, 1, 1], [4, 2, 2, 3, 4, 5]]\n";
    let asserting =
        format!("{honest}[backends]\nfilters = [{{ name = 'tropical', saturated = true }}]");
    let count = |problem| {
        gitfan_on(problem, ["afaces", "-", "--format", "json"]).json()["n_afaces"].clone()
    };
    assert_ne!(count(honest), count(&asserting));
    gitfan_on(honest, ["fan", "-", "-o", &stored]).text();
    let verdict = gitfan_on(&asserting, ["verify", "-", &stored, "--format", "json"]).json();
    assert_eq!(verdict["n_afaces"], count(honest));
}

#[test]
fn a_witness_in_text_is_shown_once() {
    let run = gitfan_on(r#"{"chambers":[]}"#, ["verify", &case("g24"), "-"]);
    let witness = run.stdout.split_once("witness").unwrap().1.trim();
    assert!(run.code == Some(1) && !run.stderr.contains(witness), "{run:?}");
}

/// Both varieties have a component whose orbit cone is a ray: inside the only chamber, or inside a facet of it.
#[test]
fn a_thin_component_leaves_the_chambers_right_but_no_fan() {
    let thin = [
        ("['x*(x*y - z)', 'y*(x*y - z)']", "x,y,z", "[[1,0,1], [0,1,1]]", json!([[1, 1]])),
        (
            "['x*(x*y - z)', 'y*(x*y - z)', 'w*(x*y - z)']",
            "x,y,z,w",
            "[[1,0,1,0], [0,1,1,0], [0,0,0,1]]",
            json!([[1, 1, 0]]),
        ),
    ];
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("thin.toml").display().to_string();
    for (ideal, variables, grading, rays) in thin {
        let problem =
            format!("[problem]\nvariables = '{variables}'\nideal = {ideal}\ngrading = {grading}\n");
        std::fs::write(&path, problem).unwrap();
        let stored = gitfan(["fan", &path, "--format", "json"]).text();
        let verdict = gitfan_on(&stored, ["verify", &path, "-", "--format", "json"]).json();
        assert_eq!([&verdict["valid"], &verdict["is_fan"]], [true, false]);
        assert_eq!([&verdict["cone"]["aface"], &verdict["cone"]["rays"]], [&json!([3]), &rays]);
    }
}
