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
    Vec::from_iter(ideal.equations().iter().map(|f| ideal.field().show(f, ideal.names())))
        .join(", ")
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
        ("ring R = (7, a), (x), dp;".to_owned(), "positive characteristic"),
        ("int p = 7; ring R = p, (x), dp;".to_owned(), "positive characteristic"),
        ("ring R = (0, a, b), (x), dp; minpoly = a2 + 1;".to_owned(), "one parameter"),
        ("ring R = (0, a), (x), dp; minpoly = a2 - 1;".to_owned(), "reducible"),
        ("ring R = (0, a), (x), dp; ideal J = x; minpoly = a2 + 1;".to_owned(), "before `minpoly`"),
        ("ring R = (0, a), (x), dp; minpoly = a2 + 1; ideal J = x/(a4 - 1);".to_owned(), "by zero"),
        ("ring R = 0, (x), ds; ideal J = std(ideal(x + x2));".to_owned(), "computed"),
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
        (format!("{RING}matrix M[2][2] = x, y, z, x; ideal J = minor(M, 2);"), "computed"),
        (format!("{RING}{IDEAL} J = J * J;"), "computed"),
        (format!("{RING}{IDEAL} J = std(J); J[3] = x;"), "places are unknown"),
        (format!("{RING}{IDEAL} degBound = 2; J = std(J);"), "not declared"),
        (format!("{RING}ideal J = x/2y;"), "division by a variable"),
        (format!("{RING}ideal J = 65536*65536*x;"), "overflows"),
        (format!("{RING}ideal J = (-7) div 2*x;"), "rounds"),
        (format!("{RING}ideal J = x^4/2;"), "(x^2)/3"),
        (format!("{RING}ideal J = x; // \\\nJ = y;"), "backslash"),
        (format!("{RING}{IDEAL} if (dim(J) > 1) {{ J = x; }}"), "condition"),
        (format!("{RING}{IDEAL} proc f() {{ J = x; }} if (dim(J)) {{ f(); }}"), "condition"),
        (
            format!("{RING}{IDEAL} proc f() {{ if (dim(J)) {{ return(); }} J = x; }} f();"),
            "condition",
        ),
        (
            format!(
                "{RING}{IDEAL} int a, b; while (dim(J)) {{ if (b) {{ J = x; }} b = a; a = 1; }}"
            ),
            "condition",
        ),
        (
            format!("{RING}{IDEAL} while (1) {{ if (dim(J)) {{ break; }} J = x; break; }}"),
            "condition",
        ),
        (format!("{RING}{IDEAL} proc f() {{ J = x; return(y); }} J = J, f();"), "middle"),
        (format!("{RING}{IDEAL} proc f(int i) {{ J = x; }} apply(1..2, f);"), "anything"),
        (format!("{RING}{IDEAL} proc f() {{ ideal J = x; export J; }} f();"), "anything"),
        (format!("{RING}{IDEAL} `\"J\"` = x;"), "anything"),
        (format!("{RING}{IDEAL} Top::J = x;"), "expected"),
        (format!("{RING}{IDEAL} < \"more.sing\";"), "anything"),
        (format!("LIB \"mine.lib\"; {RING}{IDEAL} build();"), "anything"),
        (format!("{RING}{IDEAL}{MATRIX} GITfan(J, Q); execute(\"GITfan(K, Q)\");"), "anything"),
        (format!("{RING}{IDEAL}{MATRIX} ring S = 0, (x, y, z), dp; GITfan(J, Q);"), "another ring"),
        ("proc f() { f(); } f(); ring R = 0, (x), dp;".to_owned(), "nested deeper"),
        (format!("{RING}ideal J = {}x{};", "(".repeat(999), ")".repeat(999)), "nested deeper"),
        (format!("{RING}ideal J = x; for (int i = 1; i < 99; i++) {{ J = J, J; }}"), "limit"),
        (format!("{RING}execute(\"ideal J = x - y;\");"), "computed"),
        (format!("{RING}poly f = x - y; {MATRIX}"), "no ideal"),
        (format!("{RING}Ideal J = x - y; {MATRIX}"), "no ideal"),
        (format!("{RING}J = x - y; {MATRIX}"), "not declared"),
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

#[test]
fn values_are_those_of_singular() {
    for (statements, wanted) in [
        ("ideal J = x*y/2/3 - z2;", "3*x*y - 2*z^2"),
        ("ideal J = x*y / 2 / 3 - z2;", "x*y - 6*z^2"),
        ("int p = 1; int q = 2; ideal J = x + p/q*y + 1/2*z;", "2*x + z"),
        ("ideal J = bigint(65536)*65536*x - y;", "4294967296*x - y"),
        ("ideal J = x, y; J[1] = z;", "z, y"),
        (
            "intmat M[2][2]; int i = 2; M[i, 1..i] = i, 3; ideal J = x^M[2, 1]*y^M[2, 2]; kill M;",
            "x^2*y^3",
        ),
        ("ideal J; for (int i = 1; i < 3; i++) { J[i] = var(i)^i; }", "x, y^2"),
        (
            "ideal J; for (int i = 1; i < 4; i++) { if (i == 1) { i = 3; continue; } J = x^i; }",
            "x^3",
        ),
        ("ideal J; proc build(int n) { J = x^n; } build(2);", "x^2"),
        ("proc f(poly g) { ideal J = g*y; return(J); } ideal J = f(x), f(z);", "x*y, y*z"),
        ("ideal J = x; int i; while (i < dim(J)) { i++; J[i]; }", "x"),
        ("ideal J = x; int i; while (1) { i = 1 - i; }", "x"),
        ("ideal J = x; ring S = 7, u, dp; ideal K = u; setring R; afaces(J);", "x"),
    ] {
        assert_eq!(generators(&accepted(&format!("{RING}{statements}"))), wanted, "{statements}");
    }
}

#[test]
fn coefficients_may_be_parameters_or_algebraic() {
    let read = |script| generators(&accepted(script));
    let fraction = "ring R = (0, s, t), (x, y), dp; number c = s/t; ideal J = x - y/c;";
    assert_eq!(read(fraction), "x*s - y*t");
    let root = "ring R = (0, i), (x, y), dp; minpoly = i2 + 1; ideal J = x + i^2*y;";
    assert_eq!(read(root), "x - y");
}

#[test]
fn stages_keep_their_ideal_matrix_and_cone() {
    let script = |rest: &str| {
        format!(
            "{RING}{IDEAL}{MATRIX} ideal K = x;
             intmat P[2][3] = 1,1,1,0,0,0; intmat B[2][2] = 1,0,1,1;
             list A = computeAfaceOrbits(fullDimImages(afaces(J), Q), G25Action());
             list O = orbitConeOrbits(minimalAfaceOrbits(A), Q); {rest}"
        )
    };
    let traverse = |cone: &str| {
        script(&format!(
            "cone C = {cone}; O = intersectOrbitsWithMovingCone(O, C); list L = O[1];
             for (int i = 2; i <= size(O); i++) {{ L = L + O[i]; }}
             GITfanSymmetric(L, Q, C, groupActionOnHashes(G25Action(), O));"
        ))
    };
    let plain = accepted(&format!("{RING}{IDEAL}{MATRIX}"));
    assert_eq!(accepted(&traverse("coneViaPoints(transpose(Q))")), plain);
    assert_eq!(accepted(&traverse("movingCone(Q)")).support(), &Support::Moving);
    let support = |cone| format!("{:?}", accepted(&traverse(cone)).support());
    assert_eq!(support("coneViaPoints(B)"), "Rays([[1, 0], [1, 1]])");
    assert_eq!(support("coneViaInequalities(B)"), "Inequalities([[1, 0], [1, 1]])");

    refused(&traverse("movingCone(P)"), "another matrix");
    refused(&traverse("dualCone(movingCone(Q))"), "problem.support");
    for (cones, cone, phrase) in [
        ("O[1]", "movingCone(Q)", "all orbit cones"),
        ("orbitCones(afaces(J, list(intvec(1, 2))), Q)", "movingCone(Q)", "all orbit cones"),
        ("orbitCones(afaces(J, 3), Q)", "movingCone(Q)", "leaves out"),
        ("orbitCones(afaces(J), P)", "movingCone(Q)", "another matrix"),
        ("orbitCones(afaces(J), Q)", "coneViaPoints(B)", "not intersected"),
    ] {
        refused(&script(&format!("GITfanParallel({cones}, Q, {cone});")), phrase);
    }
}

#[test]
fn further_arguments_of_gitfanlink_are_not_dropped() {
    let script = |call| format!("LIB \"gitfanlink.lib\";{RING}{IDEAL}{MATRIX}{call}");
    assert_eq!(accepted(&script("GITfan(J, Q);")), accepted(&format!("{RING}{IDEAL}{MATRIX}")));
    refused(&script("GITfan(J, Q, movingCone(Q));"), "may change the fan");
    refused(&script("GITfan(J, Q, \"--support=moving\");"), "may change the fan");
}
