//! Parameters, number fields and general polynomials.

mod properties;
mod random;

use gitfan::parse_problem;
use gitfan_config::Language;

use crate::program::{Run, case, gitfan, gitfan_on};

fn run(keys: &str, command: &[&str]) -> Run {
    let flags = ["-", "--format", "json"];
    gitfan_on(&format!("[problem]\n{keys}"), command.iter().chain(&flags))
}

fn n_afaces(keys: &str) -> u64 {
    run(keys, &["afaces", "--count"]).json()["n_afaces"].as_u64().unwrap()
}

#[test]
fn coefficients_are_collected_reduced_and_divided_by() {
    let field = "parameters = 's, t'\nalgebraic = { z = 'z^2 + z + 1' }\nvariables = 'x, y'";
    let count = |ideal: &str| n_afaces(&format!("{field}\nideal = '{ideal}'"));
    assert_eq!(count("(1 + z + z^2)*x*y"), 4);
    assert_eq!(count("(1 + z)*x*y + (s - t)*x*y"), 3);
    assert_eq!(count("x/(s - t) + y/z, z*x + (s - t)*y"), 2);
    assert_eq!(count("x/(s - t) + y/z, z*x + (s + t)*y"), 1);
    assert_eq!(count("x/(1 + 1/t)^2 - y, t^2*x - (t + 1)^2*y"), 2);
    assert_eq!(n_afaces("algebraic = { z = 'z' }\nvariables = 'x, y'\nideal = 'x + z*y'"), 2);
}

#[test]
fn dense_families_are_decided_with_and_without_values() {
    let conics = [
        "x^2 + s*y^2 + t*z^2 + (s + t)*x*y",
        "(t - 1)*x^2 + y^2 + s*t*z^2 + x*z",
        "x^2 + y^2 + (s - 2)*z^2 + t*y*z",
    ];
    let with_common_factor = conics.map(|f| format!("({f})*(x^2 + t*y^2 + s*z^2)"));
    for modular in [true, false] {
        let ring = "parameters = 's, t'\nvariables = 'x, y, z'";
        let backends = format!("[backends]\noracle = {{ name = 'groebner', modular = {modular} }}");
        assert_eq!(n_afaces(&format!("{ring}\nideal = {conics:?}\n{backends}")), 1);
        assert_eq!(n_afaces(&format!("{ring}\nideal = {with_common_factor:?}\n{backends}")), 5);
    }
}

#[test]
fn faulty_fields_and_degrees_are_refused() {
    let torsion = "torsion = [{ order = 2, degrees = [0, 1] }]";
    for (keys, phrase) in [
        ("algebraic = { z = 'z^4 + 4' }", "is not irreducible"),
        ("algebraic = { z = '(z^2 + 1)^2' }", "is not irreducible"),
        ("algebraic = { z = '3' }", "no irreducible polynomial"),
        ("algebraic = { z = 'z^2 - 2', w = 'w^2 - 8' }", "is not irreducible over"),
        ("algebraic = { z = 'z^1000 - 2' }", "above the limit"),
        ("parameters = ['t']\nalgebraic = { z = 'z^2 - t^2' }", "could not be proved irreducible"),
        ("parameters = ['t']\nalgebraic = { z = 't*z^2 - 1' }", "leading coefficient"),
        ("parameters = ['T1']", "declared twice"),
        ("parameters = 'c(1..255)'", "count too"),
        ("parameters = ['t']\nideal = '(t + 1)*T1*T2'", "is a monomial"),
        ("parameters = ['t']\nideal = 't*T1 + T2^2'", "not homogeneous"),
        ("parameters = ['t']\nideal = 'T1/(t*T2)'", "division by a variable"),
        ("algebraic = { z = 'z^2 + 1' }\nideal = 'T1/(z^4 - 1)'", "division by zero"),
        ("algebraic = { z = 'z^2 - z - 7' }\nideal = 'z^1000000*T1 + T2'", "too high"),
        ("general = [[-1]]", "no monomial"),
        ("general = [[0]]", "is a monomial"),
        ("general = [2, 3]", "needs 1"),
        (&format!("general = [[2]]\n{torsion}"), "with its torsion"),
    ] {
        run(&format!("grading = [[1, 1]]\n{keys}"), &["fan"]).fails(2, &[phrase]);
    }
    run("grading = [[1, -1]]\ngeneral = [[1]]", &["fan"]).fails(2, &["positive grading"]);
}

#[test]
fn a_general_polynomial_has_its_degree_in_the_whole_group() {
    // Of degree (2, 1 mod 2) are T1*T3 and T2*T3, of degree (2, 0 mod 2) all other quadrics.
    let grading = "grading = [[0, 0, 1], [1, 1, 1]]\norders = [2, 0]";
    assert_eq!(n_afaces(&format!("{grading}\ngeneral = [[1, 2]]")), 6);
    assert_eq!(n_afaces(&format!("{grading}\ngeneral = [[0, 2]]")), 5);
    assert_eq!(
        n_afaces("grading = [[0, 0, 1], [1, 1, 1]]\norders = [1, 0]\ngeneral = [[1, 2]]"),
        5
    );
}

#[test]
fn a_general_polynomial_is_not_written_out() {
    // There are about 10^22 monomials, and a face needs three variables for a zero.
    let keys = format!("grading = [{:?}]\ngeneral = [[500], [700]]", [1; 12]);
    assert_eq!(n_afaces(&keys), (1 << 12) - 12 - 66);
}

#[test]
fn general_polynomials_cut_the_dimension_of_other_equations() {
    // The second equation is redundant, and a line misses two general hyperplanes.
    let line = "grading = [[1, 1, 1]]\nideal = ['T1 + T2 + T3', 'T1^2 + T1*T2 + T1*T3']";
    assert_eq!(n_afaces(&format!("{line}\ngeneral = [[1]]")), 2);
    assert_eq!(n_afaces(&format!("{line}\ngeneral = [[1], [1]]")), 1);
}

#[test]
fn a_permutation_must_respect_the_coefficients() {
    let ideal = "ideal = ['T1 + T2 + T3', 'T1 + t*T2 + T4', 'T5 + T6 + T7', 'T5 + T6 + T8']";
    let keys = format!("parameters = ['t']\n{ideal}\ngrading = [{:?}]", [1; 8]);
    let swap = "[symmetry]\ngenerators = ['(1 5)(2 6)(3 7)(4 8)']";
    run(&format!("{keys}\n{swap}"), &["afaces"]).fails(2, &["not a symmetry"]);
    let keys = "grading = [[1, 1, 1, 0, 0, 0], [0, 0, 0, 1, 1, 1]]\ngeneral = [[2, 0]]";
    let swap = "[symmetry]\ngenerators = ['(1 4)(2 5)(3 6)']";
    run(&format!("{keys}\n{swap}"), &["afaces"]).fails(2, &["not a symmetry"]);
}

#[test]
fn results_are_verified() {
    for name in ["parameter-four-arms", "algebraic-cube-root", "general-two-equations"] {
        let fan = gitfan(["fan", &case(name), "--format", "json"]).text();
        gitfan_on(&fan, ["verify", &case(name), "-"]).text();
    }
}

#[test]
fn a_checkpoint_belongs_to_its_coefficients() {
    let ring = "ideal = 'T1*T2 + z*T3*T4'\ngrading = [[1, 1, 1, 1], [1, -1, 2, -2]]";
    let directory = tempfile::tempdir().unwrap();
    let command = ["fan", "--checkpoint", directory.path().to_str().unwrap()];
    run(&format!("{ring}\nalgebraic.z = 'z^2 + 1'"), &command).json();
    let general = "algebraic.z = 'z^2 + 1'\ngeneral = [[4, 0]]";
    for other in ["algebraic.z = 'z^2 + 2'", "parameters = ['z']", general] {
        run(&format!("{ring}\n{other}"), &command).fails(2, &["problem"]);
    }
}

#[test]
fn problems_are_written_as_they_are_read() {
    for example in (0..50).map(random::Example::new) {
        let problem = parse_problem(&example.toml()).unwrap();
        let written = Language::Toml.write(&problem, "");
        let again = parse_problem(&written).unwrap();
        assert_eq!(Language::Toml.write(&again, ""), written);
        assert_eq!(again.ideal().field(), problem.ideal().field());
        assert_eq!(again.ideal().general(), problem.ideal().general());
        assert_eq!(again.ideal().is_rational(), problem.ideal().is_rational());
    }
}
