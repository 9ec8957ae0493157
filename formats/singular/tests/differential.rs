//! Random scripts, of which Singular itself checks that gitfan has read the problem that it holds.
//!
//! Every polynomial is a quadric in x, y and z, which have one degree, so each ideal is homogeneous.

use std::io::Write;
use std::process::{Command, Stdio};

use fastrand::Rng;
use gitfan_core::arithmetic::Vector;
use gitfan_core::backend::Uninterrupted;
use gitfan_core::{Problem, Support, Symmetry};
use gitfan_singular::Script;
use gitfan_source::{Parsed, Places};

const SCRIPTS: u64 = 600;

/// A grammar. `<name>` stands for one of the alternatives in the rule of that name, between which
/// `¦` stands. The first one ends the recursion. Those after `‖` are rarer, and often refused.
const GRAMMAR: &[(&str, &str)] = &[
    ("digit", "2¦1¦3¦4¦5¦7"),
    ("place", "1¦2¦1 + (m > n)¦size(v) div 2"),
    (
        "int",
        "<digit>¦<digit>¦m¦n¦v[<place>]¦Q[<place>, 4]¦(<int> + <int>)¦<int>*<int>¦(<int> - <digit>)¦-<digit>\
         ¦(m*m div <digit>)¦(<digit> / <digit>)¦(n*n/<digit>)¦(n*n % <digit>)¦<digit>^2¦nvars(R)¦ncols(Q)\
         ¦twice(<int>)¦(<test>)¦size(G)\
         ‖65536*32768¦2^31¦2147483647¦(<int> div <int>)¦(<int> mod <int>)¦deg(f)¦size(J)¦ncols(J)",
    ),
    (
        "test",
        "m < n¦<int> >= <int>¦<int> == <int>¦<int> != <int>¦m <> 2 and n <= 3¦m > 1 || n > 2 && m < 3¦not m\
         ‖deg(f) == 2¦size(std(J)) > 1",
    ),
    ("divisor", "<digit>¦(<digit>/<digit>)¦<digit>/<digit>¦ <digit> / <digit>¦(c*c + 1)¦<digit>^2‖<int>¦2y¦c"),
    (
        "number",
        "<digit>¦<int>¦<digit>/<digit>¦c¦c^2¦(c + <int>)¦<number>*<number>¦number(<int>)/<divisor>¦4294967296\
         ¦bigint(<int>)^9¦4294967296 / 3¦bigint(m)/2¦(bigint(n*n) div 2)‖m/n¦c^(-1)¦2/3^2",
    ),
    ("linear", "x¦y¦z¦var(<place>)¦(<linear> - <number>*<linear>)¦(<linear> + <digit>z)¦(-y)"),
    (
        "quadric",
        "xy¦z2¦<digit>x2¦<digit>/<digit>yz¦f¦<linear>*<linear>¦<linear>^2¦-<linear>**2*<digit>¦<number>*<linear>*<linear>\
         ¦<quadric> + <quadric>¦<quadric> - (<quadric>)¦<linear>*<linear>/<divisor>¦times(<linear>, <int>)¦g(<place>)\
         ‖J[<place>]¦2x^2¦xy^1¦x^2/3¦x3/x¦diff(x3, x)",
    ),
    ("ideal", "<quadric>¦<quadric>, <quadric>¦K¦K, <quadric>¦ideal(<quadric>, 0)¦K + ideal(<quadric>)‖std(K)¦J + K"),
    (
        "statement",
        "m = <int>;¦n = <int>;¦n++;¦m--;¦f = <quadric>;¦g(<place>) = <quadric>;¦J = <ideal>;¦J = J, <quadric>;\
         ¦J[<digit>] = <quadric>;¦K = <quadric>, <quadric>;¦c = c + <number>;¦v[<place>] = <int>;¦v = <int>, m..m + 2;\
         ¦v = 2*v - 1;¦Q[<place>, 5] = <int>;¦Q[2, 1..3] = <digit>:3;¦Q[<place>, 4..5] = m, <int>;¦m, n = v[1], 2;¦Q = 1:3, <int>, <int>, m, m, m, v[1..2];\
         ¦Q = transpose(transpose(-Q));¦B[<place>, 2] = <int>;¦G[size(G) + 1] = <permutation>;¦G = <permutation>, <permutation>;\
         ¦if (<test>) { <statement> }¦if (<test>) { <statement> } else { <statement> <statement> }¦<loop>¦change(<int>);\
         ¦shadow();¦m, n = 3, 1;¦ring S = 7, (a, b), dp; ideal L = a; setring R; kill S;¦string s = \"J = 0;\"; /* m = 9; */\
         ‖J = std(J);¦m, n = n, m;¦execute(\"m = 5;\");¦ideal J = J, <quadric>;¦int m = m + 1;¦Q[1, 4..5] = Q[1, 5], Q[1, 4];\
         ¦ring S = 0, (x, y, z), dp; ideal J = x2; setring R; kill S;",
    ),
    (
        "loop",
        "for (i = 1; i <= 3; i++) { m = m + i; }¦for (i = 3; i > 0; i--) { if (<test>) { break; } f = f + i*<quadric>; }\
         ¦for (i = 1; i < 5; i++) { if (i == 2) { i++; continue; } n = n + i; }¦i = 0; while (i < 2) { i++; J[i] = i*<quadric>; }\
         ‖for (i = 1; i <= deg(f); i++) { n = m; m = 1; }",
    ),
    ("permutation", "permutationFromIntvec(intvec(1..5))¦permutationFromIntvec(intvec(3..1, 4, 5))¦permutationFromIntvec(intvec(2, 1, 3..5))"),
    (
        "ring",
        "ring R = 0, (x, y, z, u(1..2)), dp; number c = 3;¦ring R = QQ[x, y, z, u, w]; number c = 1/2;\
         ¦ring R = (0, t), (x, y, z, u(2..1)), lp; number c = t;¦ring R = (0, p, q), (x, y, z, u(1)(1..2)), dp; number c = p/(q + 1);\
         ¦ring R = (0, t), (x, y, z, u, w), dp; minpoly = t3 - 2; number c = 2t;",
    ),
    ("cone", "movingCone(Q)¦coneViaPoints(transpose(Q))¦coneViaPoints(B)¦canonicalizeCone(coneViaInequalities(B))"),
    (
        "script",
        "<ring> int m = <digit>; int n = <digit>; int i; intvec v = 1..4; poly f = x2 - yz; poly g(1..2) = xz, y2;
         ideal K = xy - z2; ideal J = f, y2; intmat Q[2][5] = 1, 1, 1, 1, 1, 0, 0, 0, 1, 2; intmat B[2][2] = 1, 0, 1, 1;
         list G = <permutation>;
         proc twice(int k) { if (k > 9) { return(k); } return(2*k); }
         proc times(poly l, int k) { return(k*l*x); }
         proc change(int k) { n = k; J = J, k*xz - y2; }
         proc shadow() { int n = 9; ideal J = 0; change(n); m = n; }
         <statement>\n<statement>\n<statement>\n<statement>\n<statement>
         J = J, <quadric> + m*n*z2; cone C = <cone>;",
    ),
];

fn expand(text: &str, depth: usize, rng: &mut Rng) -> String {
    let mut pieces = text.split('<');
    let mut result = pieces.next().unwrap().to_owned();
    for piece in pieces {
        let (name, rest) = piece.split_once('>').unwrap_or_default();
        let Some((_, rule)) = GRAMMAR.iter().find(|rule| rule.0 == name) else {
            result = result + "<" + piece;
            continue;
        };
        let (usual, rare) = rule.split_once('‖').unwrap_or((rule, rule));
        let choices = Vec::from_iter(if rng.u8(..40) == 0 { rare } else { usual }.split('¦'));
        let choice = choices[if depth > 5 { 0 } else { rng.usize(..choices.len()) }];
        result = result + &expand(choice, depth + 1, rng) + rest;
    }
    result
}

fn read(text: &str) -> Parsed<Problem> {
    Script::read(text, &Uninterrupted)?.into_problem(None, &mut Places::default(), &Uninterrupted)
}

fn joined<T: ToString>(items: impl IntoIterator<Item = T>) -> String {
    Vec::from_iter(items.into_iter().map(|item| item.to_string())).join(",")
}

fn matrix(name: &str, rows: &[Vector]) -> String {
    let entries = joined(rows.iter().flatten());
    format!("intmat {name}[{}][{}] = {entries};", rows.len(), rows[0].len())
}

/// Statements that print a 1 for each part in which Singular agrees with `problem`.
fn comparison(problem: &Problem, is_staged: bool) -> String {
    let ideal = problem.ideal();
    let generators = ideal.equations().iter().map(|f| ideal.field().show(f, ideal.names()));
    let Symmetry::Generators(group) = problem.symmetry() else { panic!("the group is lost") };
    let images = joined(group.iter().flatten().map(|variable| variable.index() + 1));
    let support = match problem.support() {
        Support::Effective => "cone ourC = coneViaPoints(transpose(ourQ));".to_owned(),
        Support::Moving => "cone ourC = movingCone(ourQ);".to_owned(),
        Support::Rays(rays) => matrix("ourB", rays) + "cone ourC = coneViaPoints(ourB);",
        Support::Inequalities(forms) => {
            matrix("ourB", forms) + "cone ourC = coneViaInequalities(ourB);"
        }
        other => panic!("{other:?}"),
    };
    format!(
        "ideal ourJ = {}; {} {support} intvec images = 0;
         for (i = 1; i <= size(G); i++) {{ images = images, G[i].image; }}
         \"agrees\", varstr(R) == \"{}\", size(reduce(J, std(ourJ))) + size(reduce(ourJ, std(J))) == 0,
         Q == ourQ, images == intvec(0, {images}), {} == ourC;",
        joined(generators.chain(["0".to_owned()])),
        matrix("ourQ", &problem.grading().rows()),
        ideal.names().join(","),
        if is_staged { "C" } else { "coneViaPoints(transpose(Q))" },
    )
}

/// What Singular prints, if it is installed.
fn singular(input: &str) -> Option<String> {
    let mut command = Command::new("Singular");
    command.args(["-q", "--no-rc", "--no-warn"]).stdin(Stdio::piped()).stdout(Stdio::piped());
    let mut child = command.spawn().ok()?;
    let mut stdin = child.stdin.take()?;
    let output = std::thread::scope(|scope| {
        scope.spawn(move || stdin.write_all(input.as_bytes()).unwrap());
        child.wait_with_output().unwrap()
    });
    Some(String::from_utf8(output.stdout).unwrap())
}

#[test]
fn singular_holds_what_gitfan_reads() {
    const STAGES: &str =
        "list O = intersectOrbitsWithMovingCone(list(orbitCones(afaces(J), Q)), C);
        GITfanFromOrbitCones(O[1], Q, C);";
    let (mut accepted, mut input) =
        (Vec::new(), "LIB \"gitfan.lib\"; option(noredefine);\n".to_owned());
    for seed in 0..SCRIPTS {
        let mut rng = Rng::with_seed(seed);
        let (script, is_staged) = (expand("<script>", 0, &mut rng), rng.bool());
        let call = if is_staged { STAGES } else { "fan F = GITfan(J, Q, G);" };
        // Singular is given the comparison in the place of the call, which would take long.
        if let Ok(problem) = read(&format!("{script}\n{call}")) {
            let checked = format!("{script}\n{}", comparison(&problem, is_staged));
            input += &format!("{checked}\nkill R; \"end\";\n");
            accepted.push(checked);
        }
    }
    let share = 100 * accepted.len() as u64 / SCRIPTS;
    assert!(share >= 75, "only {share}% of the scripts are accepted");

    let Some(output) = singular(&format!("{input}quit;\n")) else {
        let line = b"SKIPPED singular_holds_what_gitfan_reads: Singular is not installed\n";
        return std::io::stderr().write_all(line).unwrap();
    };
    let answers = Vec::from_iter(output.split_terminator("end\n"));
    assert_eq!(answers.len(), accepted.len(), "{output}");
    for (script, answer) in accepted.iter().zip(answers) {
        // An error of Singular may precede this, in a value that the problem does not need.
        assert!(answer.ends_with("agrees 1 1 1 1 1\n"), "{script}\n{answer}");
    }
}
