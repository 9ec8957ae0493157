//! Random problems, against Singular and against the same problems written over Q.

use std::collections::BTreeSet;
use std::process::Command;

use gitfan::{Face, Settings, Solver, Variable, parse_problem, registry, strategy};

use super::random::Example;
use crate::program::{Run, gitfan_on};
use crate::singular::is_installed;

fn faces(n_variables: usize) -> impl Iterator<Item = Face> {
    let face =
        move |set: u32| (0..n_variables).filter(|x| set >> x & 1 == 1).map(Variable::new).collect();
    (0..1 << n_variables).map(face)
}

/// The a-faces, on which the search and the tests of single faces must agree.
fn afaces(text: &str, settings: &Settings) -> BTreeSet<Face> {
    let problem = parse_problem(text).unwrap_or_else(|fault| panic!("{fault}\n{text}"));
    let count = problem.ideal().n_variables();
    let solver = || Solver::new(problem.clone(), strategy(&registry(), settings).unwrap()).unwrap();
    let (listed, single) = (BTreeSet::from_iter(solver().afaces().unwrap().iter()), solver());
    let decided = faces(count).filter(|&face| single.decide(face).unwrap().is_aface);
    assert_eq!(listed, decided.collect(), "{text}");
    listed
}

#[test]
fn afaces_are_those_of_a_random_member_whatever_the_filters() {
    let mut audited = Settings::default();
    let filters = ["newton", "veronese", "linear", "tropical", "witness"];
    audited.filters = Some(filters.map(Into::into).to_vec());
    audited.oracle = Some("direct".into());
    audited.audit = Some(true);
    for example in (0..140).map(Example::new) {
        let (text, own) = (example.toml(), Face::full(example.n_variables));
        let member = afaces(&example.rational_toml(), &Settings::default());
        let member: BTreeSet<Face> = member.into_iter().map(|face| face & own).collect();
        assert_eq!(afaces(&text, &Settings::default()), member, "{text}");
        assert_eq!(afaces(&text, &audited), member, "{text}");
    }
}

#[test]
fn fans_are_those_of_a_random_member() {
    let mut n_fans = 0;
    for example in (1000..1140).map(Example::new) {
        let chambers = |text: &str| {
            let run = gitfan_on(text, ["fan", "-", "--format", "json"]);
            (run.code == Some(0)).then(|| {
                let fan = run.json();
                let all = fan["chambers"].as_array().unwrap().iter();
                BTreeSet::from_iter(all.map(|chamber| chamber["facets"].to_string()))
            })
        };
        let ours = chambers(&example.toml());
        assert_eq!(ours, chambers(&example.rational_toml()), "{}", example.toml());
        n_fans += usize::from(ours.is_some());
    }
    assert!(n_fans > 30, "{n_fans}");
}

/// Commands that print 1 or 0 for each face. The parameters are those of Singular's ring.
fn script(example: &Example) -> String {
    let (field, n) = (example.field, example.n_variables);
    let characteristic = [&["0"], field.parameters].concat().join(",");
    let names = (1..=n).map(|number| format!("T{number}"));
    let names = Vec::from_iter(names.chain(field.roots.iter().map(|root| root.0.to_owned())));
    let relations = example.equations.iter().chain(&example.written_out).map(String::as_str);
    let ideal = Vec::from_iter(relations.chain(field.roots.iter().map(|root| root.1))).join(", ");
    let mut script = format!("ring R = ({characteristic}), (u,{}), dp;\n", names.join(","));
    script += &format!("ideal I = {ideal};\n");
    for face in faces(n) {
        let name = |x: Variable| &names[x.index()];
        let product = String::from_iter(face.iter().map(|x| format!("*{}", name(x))));
        let zeros = (Face::full(n) - face).iter().map(|x| format!(", {}, 0", name(x)));
        let zeros = String::from_iter(zeros);
        script +=
            &format!("dim(std(slimgb(subst(I, u, 0{zeros}) + ideal(1 - u{product})))) >= 0;\n");
    }
    script + "kill R;\n"
}

#[test]
#[ignore = "needs Singular"]
fn afaces_are_those_that_singular_finds() {
    assert!(is_installed("Singular", "afaces_are_those_that_singular_finds"));
    let examples = Vec::from_iter((2000..2350).map(Example::new));
    let directory = tempfile::tempdir().unwrap();
    let path = directory.path().join("faces.sing");
    std::fs::write(&path, String::from_iter(examples.iter().map(script)) + "quit;\n").unwrap();
    let mut singular = Command::new("Singular");
    singular.args(["-q", "--no-rc"]).arg(path);
    let output = Run::of(singular, "").text();
    let mut answers = output.lines().map(|line| line.parse::<u8>().expect(line) == 1);
    for example in examples {
        let theirs = faces(example.n_variables).filter(|_| answers.next().unwrap()).collect();
        assert_eq!(afaces(&example.toml(), &Settings::default()), theirs, "{}", example.toml());
    }
}
