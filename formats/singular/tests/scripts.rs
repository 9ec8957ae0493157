//! Scripts that state a problem, and scripts that only Singular itself could follow.

use gitfan_core::algebra::Variable;
use gitfan_core::backend::Uninterrupted;
use gitfan_core::{Problem, Support, Symmetry};
use gitfan_singular::Script;
use gitfan_source::{Parsed, Places, Source};

fn read(text: &str) -> Parsed<Problem> {
    Script::read(text, &Uninterrupted)?.into_problem(None, &mut Places::default(), &Uninterrupted)
}

#[track_caller]
fn accepted(text: &str) -> Problem {
    read(text).unwrap_or_else(|fault| panic!("{text}\n{fault:?}"))
}

/// Checks that the cause or the advice has a phrase, and gives the line and the column.
#[track_caller]
fn refused(text: &str, phrase: &str) -> (usize, usize) {
    let fault = read(text).expect_err(text);
    let words = format!("{} {}", fault.message, fault.help.as_deref().unwrap_or_default());
    assert!(words.contains(phrase), "{text}\n{words}");
    let diagnostic = Source::new("test", text).diagnose(fault);
    diagnostic.place().map(|(_, line, column)| (line, column)).unwrap()
}

fn generators(problem: &Problem) -> String {
    let ideal = problem.ideal();
    Vec::from_iter(ideal.generators().iter().map(|f| f.show(ideal.names()))).join(", ")
}

const RING: &str = "ring R = 0, (x, y, z), dp;\n";
const IDEAL: &str = "ideal J = xy - z2, x^3*y - z^2*x^2;\n";
const MATRIX: &str = "intmat Q[2][3] = 1, 1, 1,\n 1, -1, 0;\n";

#[test]
fn scripts_state_the_problem_in_any_way() {
    let plain = accepted(&format!("{RING}{IDEAL}{MATRIX}"));
    assert_eq!(generators(&plain), "x*y - z^2, x^3*y - x^2*z^2");
    assert_eq!(format!("{:?}", plain.grading().rows()), "[[1, 1, 1], [1, -1, 0]]");
    for script in [
        format!(
            "LIB \"gitfan.lib\"; // ideal K = x;\n/* ring S; */ {MATRIX} ring R = QQ[x,y,z]; {IDEAL} quit"
        ),
        format!(
            "ring R = (0), (x,y,z), (wp(1,1,1), C); poly f = xy-z2; ideal J = f, x2*f; {MATRIX}"
        ),
        format!("{RING} ideal J; J[1] = xy-z2; J[2] = x3y-x2z2; {MATRIX} print(\"J = 0;\");"),
        format!(
            "{RING} ideal A = xy-z2; ideal B = x3y-x2z2; {MATRIX} fan F = GITfan(std(A + B), Q);"
        ),
        format!("{RING}{IDEAL} int k = 2; intvec v = 1:3; bigintmat Q[k][nvars(R)] = v, 1, -1..0;"),
        format!(
            "{RING}{IDEAL} intmat P[3][2] = 1,1,1,-1,1,0; intmat Q = transpose(P); GITfan(J, Q);"
        ),
        format!("{RING}{IDEAL}{MATRIX} bigintmat w[1][2] = 2, 1;"),
        format!("{RING}{IDEAL} intmat Q = intmat(intvec(1,1,1,1,-1,0), 2, 3);"),
        format!(
            "{RING}{IDEAL}{MATRIX} proc f() {{ ideal J = 0; return(J); }} for (int i = 1; i <= 2; i++) {{ J[i]; }}"
        ),
        format!(
            "{RING}{IDEAL}{MATRIX} GITfan(J, Q); gkzFan(Q); GITfan(J, Q, G25Action()); J = 0; ring S;"
        ),
    ] {
        assert_eq!(accepted(&script), plain, "{script}");
    }
}

#[test]
fn calls_choose_the_ideal_the_group_and_the_support() {
    let group =
        "list G = permutationFromIntvec(intvec(1..3)), permutationFromIntvec(intvec(2,1,3));";
    let read = |call: &str| accepted(&format!("{RING}{IDEAL}{MATRIX}{group}{call}"));
    let images = [[0, 1, 2], [1, 0, 2]].map(|g| g.map(Variable::new).to_vec());
    assert_eq!(read("fan F = GITfan(J, Q, G);").symmetry(), &Symmetry::Generators(images.to_vec()));
    assert_eq!(read("fan F = GITfan(J, Q);").symmetry(), &Symmetry::Detect);
    assert!(read("fan F = gkzFan(Q);").ideal().is_zero());
    assert_eq!(
        read("list C = intersectOrbitsWithMovingCone(O, movingCone(Q));").support(),
        &Support::Moving
    );
    assert_eq!(accepted(MATRIX).ideal().names(), ["T1", "T2", "T3"]);
    let ranged = accepted("int n = 2; ring R = 0, T(1..n), dp; ideal J = T(1)^n - T(n);");
    assert_eq!(generators(&ranged), "T(1)^2 - T(2)");
}

#[test]
fn what_cannot_be_read_is_never_guessed() {
    for (script, phrase) in [
        ("ring R = 32003, (x), dp;".to_owned(), "positive characteristic"),
        ("ring R = ZZ/7[x];".to_owned(), "positive characteristic"),
        ("ring R;".to_owned(), "positive characteristic"),
        ("ring R = (0, a), (x), dp;".to_owned(), "parameters"),
        ("ring R = real, (x), dp;".to_owned(), "decimal"),
        (format!("ring R = 0, (x, y, z), dp\n{IDEAL}"), "expected `;`"),
        (format!("{RING}ideal J = x - y\n{MATRIX}"), "expected `;`"),
        (format!("{RING}{MATRIX}ideal J = x - y"), "expected `;`"),
        (format!("{RING}/* {IDEAL}"), "never closed"),
        (format!("{RING}{IDEAL} qring S = std(J);"), "quotient"),
        (format!("{RING}{IDEAL} ring S = 0, (u), dp;"), "more than one ring"),
        (format!("{RING}ideal J = 2x^2 - y;"), "ambiguous"),
        (format!("{RING}ideal J = xy^2 - y;"), "ambiguous"),
        (format!("{RING}ideal J = 3/4^2*x - y;"), "ambiguous"),
        (format!("{RING}ideal J = minor(M, 2);"), "computed"),
        (format!("{RING}{IDEAL} J = J * J;"), "computed"),
        (format!("{RING}{IDEAL} J[1] = x;"), "computed"),
        (format!("{RING}ideal J; for (int i = 1; i < 3; i++) {{ J = J, x^i; }}"), "computed"),
        (format!("{RING}if (1) {{ ideal J = x - y; }}"), "computed"),
        (format!("{RING}{IDEAL}{MATRIX} Q[1, 2] = 5;"), "computed"),
        (format!("{RING}execute(\"ideal J = x - y;\");"), "computed"),
        (format!("{RING}poly f = x - y; {MATRIX}"), "no ideal"),
        (format!("{RING}Ideal J = x - y; {MATRIX}"), "no ideal"),
        (format!("{RING}J = x - y; {MATRIX}"), "no ideal"),
        (format!("{RING}{IDEAL} ideal K = x;"), "several ideals"),
        (
            format!("{RING}{IDEAL}{MATRIX} GITfan(J, Q); J = x; GITfan(J, Q);"),
            "second, different fan",
        ),
        (format!("{RING}intmat Q[2][3] = 1, 1, 1, 1, -1;"), "6 entries, but 5"),
        (format!("{RING}intmat Q[3][2] = 1, 1, 1, -1, 1, 0;"), "transposed"),
    ] {
        refused(&script, phrase);
    }
    assert_eq!(refused(&format!("{RING}{IDEAL}intmat Q[1][3] = 1, 1, 2;"), "homogeneous"), (2, 11));
}
