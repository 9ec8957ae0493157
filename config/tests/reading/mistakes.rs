//! The advice on the likeliest mistakes.

use crate::{accepted, generators, parse, pasted, refused};

#[test]
fn files_of_other_systems_are_told_the_shape_of_a_problem() {
    for text in [
        "R = QQ[a..f, Degrees=>{{1,0},{0,1}}]",
        "-- a ring\nR = QQ[a..f]",
        "R.<a,b,c> = PolynomialRing(QQ)",
        "R<a,b,c> := PolynomialRing(Rationals(), 3);",
    ] {
        refused(text, "TOML with the line [problem]");
    }
}

#[test]
fn faulty_toml_gets_advice() {
    for (lines, phrase, line) in [
        ("ideal=[T1*T6-T2*T5]", "in quotes, as in ideal =", 2),
        ("ideal = [\n  2*T1 - T2, # it's\n]", "in quotes, as in ideal =", 3),
        ("ideal = T(1)*T(2)", "in quotes, as in ideal =", 2),
        ("variables = [x, y']", "in quotes, as in variables =", 2),
        ("degrees={{1,0,0},{0,1,0}}", "in quotes, as in degrees =", 2),
        ("grading = [[1 1], [0 1]]", "in quotes, as in grading =", 2),
        ("[run]\ntime_limit = 2-12:00:00", "in quotes, as in time_limit =", 3),
        ("ideal = \"T1*T6\n  - T2*T5\"", "between ''' and '''", 2),
        ("variables = '''\n\"\n'''\nideal = ['T1,\n T2']", "between ''' and '''", 5),
        (r#"ideal = "T_1 \cdot T_6""#, "use single quotes", 2),
        (r#"ideal = "T_1 \times T_6""#, "use single quotes", 2),
    ] {
        assert_eq!(refused(&format!("[problem]\n{lines}"), phrase).0, line, "{lines}");
    }
    for lines in ["grading = [[1, 1]\n[run]", "support = { rays = [[1] }", "[run]\naudit = True"] {
        let shown = parse(&format!("[problem]\n{lines}")).unwrap_err().render(false);
        assert!(!shown.contains("help"), "{shown}");
    }
    assert_eq!(generators(&accepted(&pasted("x y", r"x \times y"))), "x*y");
}

#[test]
fn unknown_variables_lead_to_their_declaration() {
    let sage =
        "Ideal (c*d - a*b) of Multivariate Polynomial Ring in a, b, c, d over Rational Field";
    refused(&format!("[problem]\nideal = '{sage}'"), "set `variables`");
    let from_zero = "[problem]\nideal = 'T0*T2 - T1^2'\ngrading = [1, 1, 1]\n";
    let advice = "variables = \"T(0..2)\"";
    refused(from_zero, &format!("count from 1; to count from 0, set {advice}"));
    assert_eq!(generators(&accepted(&format!("{from_zero}{advice}"))), "T(0)*T(2) - T(1)^2");
    refused(&pasted("x1..x4", "x_0"), "x(0..3)");
}
