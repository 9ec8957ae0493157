//! One problem, as other systems write and display its parts.

use crate::{accepted, refused};

const VARIABLES: &str = "variables = 'a, b, c'\n";
const IDEAL: &str = "ideal = 'a*b - c^2'\n";
const GRADING: &str = "grading = [[1, 1, 1], [1, -1, 0]]\n";
const ARROWS: &str = "  a -> [1 1]\n  b -> [1 -1]\n  c -> [1 0]";
const TRAILER: &str = "\n\n              2       3\no2 : Matrix ZZ  <-- ZZ";

#[track_caller]
fn is_the_cone(text: &str) {
    let plain = accepted(&format!("[problem]\n{VARIABLES}{IDEAL}{GRADING}"));
    assert_eq!(accepted(text).problem(), plain.problem(), "{text}");
}

fn with(key: &str, matrix: &str) -> String {
    format!("[problem]\n{VARIABLES}{IDEAL}{key} = '''\n{matrix}\n'''")
}

#[test]
fn matrices_come_with_their_frames() {
    for matrix in [
        "matrix(ZZ, 2, 3, [1, 1, 1, 1, -1, 0])",
        "matrix(ZZ, 2, 3, [1, 1,\n 1, 1, -1, 0])",
        "matrix(QQ, 2, 3, [[1, 1, 1], [1, -1, 0]])",
        "matrix(ZZ, 2, 3, [1 1 1; 1 -1 0])",
        "Q := Matrix(Integers(),2,3,[1,1,1,1,-1,0]);",
        "Matrix(Integers(), [[1,1,1],[1,-1,0]])",
        "Matrix(2,3,[1,1,1,1,-1,0])",
        &format!("o2 = | 1 1  1 |\n     | 1 -1 0 |{TRAILER}"),
        "o2 = | 1 1  1 |\n     | 1 -1 0 |\no2 : Matrix ZZ <--- ZZ",
        "2×3 Matrix{Int64}:\n 1   1  1\n 1  -1  0",
        "> print(Q);\n 1 1 1\n 1 -1 0\n>",
        "> intmat Q[2][3] = 1,1,1,1,-1,0;",
    ] {
        is_the_cone(&with("grading", matrix));
    }
    is_the_cone(&with("degrees", "o3 = {{1, 1}, {1, -1}, {1, 0}}\n\no3 : List"));
}

#[test]
fn stated_sizes_must_fit() {
    for (matrix, phrase) in [
        ("matrix(ZZ, 2, 3, [1, 1, 1, 1, -1])", "6 entries, but 5"),
        ("matrix(ZZ, 3, 2, [[1, 1, 1], [1, -1, 0]])", "should be 3 x 2"),
        ("matrix(ZZ, 0, 0, [1])", "no entries"),
        ("Matrix(3, [1, 1, 1, 1, -1, 0])", "ambiguous"),
        ("Matrix(Integers(5), 1, 3, [1, 1, 1])", "expected an integer"),
        ("2×3 Matrix{Int64}:\n 1 1 1", "its height is 1"),
        (&format!("| 1 -1 0 |{TRAILER}"), "its height is 1"),
    ] {
        refused(&with("grading", matrix), phrase);
    }
}

#[test]
fn degrees_name_their_variables() {
    let heading = "Multivariate polynomial ring in 3 variables over QQ graded by";
    is_the_cone(&with("degrees", ARROWS));
    is_the_cone(&format!("[problem]\n{IDEAL}degrees = '''{heading}\n{ARROWS}'''"));
    refused(&with("grading", ARROWS), "name the key `degrees`");
    refused(&with("degrees", "b -> [1 -1]\na -> [1 1]\nc -> [1 0]"), "degree of `b`");
    let finite = heading.replace("QQ", "GF(7)");
    refused(&with("degrees", &format!("{finite}\n{ARROWS}")), "characteristic");
}

#[test]
fn variables_may_be_a_ring() {
    let with = |ring| format!("[problem]\nvariables = '{ring}'\n{IDEAL}{GRADING}");
    is_the_cone(&with("QQ[a..c]"));
    is_the_cone(&with("R = QQ[a, b, c];"));
    refused(&with("ZZ/101[a..c]"), "characteristic");
    refused(&with("QQ[a..c][t]"), "the end of the ring");
    refused(&with("QQ[a..c, Degrees => {1, 1, 1}]"), "the key `degrees`");
}

#[test]
fn sessions_of_singular() {
    let session = "  SINGULAR  /  \"banner\n> ring R = 0, (a,b,c), dp;\n> ideal J = ab\n. -c2;\n> J;\n\
        J[1]=ab-c2\n> intmat Q[2][3] = 1,1,1,\n1,-1,0;\n> Q;\n1,1,1,\n1,-1,0\n> ";
    is_the_cone(session);
    assert_eq!(refused(&session.replace("-c2;", "-d2;"), "unknown variable"), (4, 4));
    assert_eq!(refused(&session.replace("> intmat", "intmat"), "no prompt"), (8, 1));
    let with = |ideal| format!("[problem]\n{VARIABLES}{GRADING}ideal = '''{ideal}'''");
    is_the_cone(&with("> J;\nJ[1]=ab-c2\n> "));
    is_the_cone(&with("> ideal J = ab-c2;"));
    is_the_cone(&with("> ideal J = ab-c2;\n> J;\nJ[1]=ab-c2"));
    refused(&with("> I;\nI[1]=a\n> J;\nJ[1]=b"), "`>`");
}

#[test]
fn prompts_assignments_calls_and_latex_combine() {
    for matrix in [
        ">>> np.array([[1, 1, 1], [1, -1, 0]])",
        "In [3]: Q\nOut[3]:\narray([[1, 1, 1],\n       [1, -1, 0]])",
        "sage: Q = matrix([[1, 1, 1],\n....: [1, -1, 0]])\nsage:",
        "julia> Q = [1 1 1; 1 -1 0]\n2×3 Matrix{Int64}:\n 1 1 1\n 1 -1 0\n\njulia>",
        "gap> Q := TransposedMat([[1, 1], [1, -1], [1, 0]]);;",
        "Transpose(Matrix(3, 2, [1, 1, 1, -1, 1, 0]))",
        r"\[ Q = \left[ \begin{array}{rr|r} 1 & 1 & 1 \\ \hline 1 & -1 & 0 \end{array} \right] \]",
        "\\begin{pmatrix} 1 & 1 &\n 1 \\\\ 1 & -1 & 0 \\\\ \\end{pmatrix}",
    ] {
        is_the_cone(&with("grading", matrix));
    }
    for ideal in [
        r"$I = \left\langle \frac{1}{2} a\,b - \frac{c^{2}}{2} \right\rangle$",
        "⟨ab = c²⟩",
        "<a*b - c^2>",
    ] {
        is_the_cone(&format!("[problem]\n{VARIABLES}{GRADING}ideal = '{ideal}'"));
    }
    for ring in ["sage: R.<a,b,c> = QQ[]", "R<a,b,c> := PolynomialRing(Rationals(), 3);"] {
        is_the_cone(&format!("[problem]\nvariables = '{ring}'\n{IDEAL}{GRADING}"));
    }
}

#[test]
fn what_may_change_the_value_is_refused() {
    for (matrix, phrase) in [
        ("{{1}, {1}, {1}}\n {1}  {-1}  {0}", "stacked"),
        ("[[1, 1, 1]]\n[[1, -1, 0]]", "after the end"),
        (
            r"\begin{pmatrix} 1&1&1 \end{pmatrix} \begin{pmatrix} 1&-1&0 \end{pmatrix}",
            "after the end",
        ),
        ("{{1, 1, 1},\n {1, -1, 0},", "no partner"),
        ("[1, 1, 1],\n [1, -1, 0]]", "no partner"),
        ("\\begin{pmatrix} 1 & 1 & 1 \\\\ 1 & -1 & 0", "no partner"),
        ("[1 1 1|1 -1 0]", "ambiguous"),
        ("gens kernel matrix {{1, 1, 1}}", "expected an integer"),
        ("The 3 gradings are:\n 1, 1, 1,\n 1, -1, 0", "its height is 2"),
        ("sage: Q = matrix([[1, 1, 1]])\nsage: Q = 2*Q", "second input"),
    ] {
        refused(&with("grading", matrix), phrase);
    }
    for (ideal, phrase) in [
        ("ideal(a*b -\n---------------\nc^2)", "dashes"),
        ("2-element Vector{QQMPolyRingElem}:\n a*b", "should be 2"),
        ("ideal (a) + (b)", "the end of the ideal"),
        ("ideal(a*b) c", "the end of the ideal"),
        (r"a \cdots c", "unknown variable"),
    ] {
        refused(&format!("[problem]\n{VARIABLES}ideal = \'\'\'{ideal}\'\'\'"), phrase);
    }
    refused("problem.variables = 'R.<a,b> = PolynomialRing(GF(5))'", "characteristic");
    refused("problem.variables = 'R<a,b> := PolynomialRing(Rationals(), 3)'", "these 2 variables");
}

#[test]
fn a_coefficient_after_a_divisor_needs_a_sign() {
    let with = |ideal| format!("[problem]\n{VARIABLES}parameters = ['t']\nideal = '{ideal}'");
    refused(&with("a/2t - b"), "ambiguous");
    refused(&with("a/2(t + 1) - b"), "ambiguous");
    let meant = accepted(&with("t*a*c - 2*b"));
    for ideal in ["a*t/2c - b", "1/2t a c - b", "a/2*t c - b"] {
        assert_eq!(accepted(&with(ideal)).problem(), meant.problem(), "{ideal}");
    }
}

#[test]
fn a_declared_name_is_found() {
    for name in ["U_{01}", "x_{a}", "p_{1,a}", "T(007)", r"\lambda_1", "o1", "ideal"] {
        let file = accepted(&crate::pasted(&format!("{name}, y"), &format!("{name} = y")));
        assert_eq!(crate::generators(&file), format!("{name} - y"));
    }
}
