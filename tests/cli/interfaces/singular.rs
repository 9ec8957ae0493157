//! gitfanlink.lib.

use super::{AWKWARD, System, with_interface};
use crate::cases::expected;
use crate::program::{case, gitfan, gitfan_on};

const SINGULAR: System = System { command: &["Singular", "-q", "--no-rc"], language: "singular" };

/// Whether two fans have the same maximal cones.
const SAME: &str = "proc same(fan F, fan G) {
  int found;
  for (int i = 1; i <= nmaxcones(F); i++) {
    found = found + containsInCollection(G, getCone(F, dimension(F), i, 1));
  }
  return(found == nmaxcones(F) and found == nmaxcones(G));
}";

const G24: &str = "ring R = 0, (a, b, c, d, e, f), dp; ideal J = af - be + cd;
    intmat Q[3][6] = 1,0,0,1,1,0, 0,1,0,1,0,1, 0,0,1,0,1,1;";

/// What a script prints with the library, without its line breaks.
#[track_caller]
fn printed(script: &str) -> String {
    let script = format!("LIB \"gitfanlink.lib\";\n{SAME}\n{script}\nquit;");
    let text = SINGULAR.run_in(with_interface("singular").path(), &script);
    Vec::from_iter(text.split_whitespace()).join(" ")
}

fn declarations(name: &str) -> String {
    gitfan(["convert", &case(name), "--to", "singular"]).text()
}

#[test]
#[ignore = "needs Singular"]
fn the_snippets_of_the_manual_work() {
    SINGULAR.check_manual();
}

#[test]
#[ignore = "needs Singular"]
fn the_examples_of_the_library_work() {
    let names = ["GITfan", "gkzFan", "gitCone", "movingCone", "afaces", "isAface"];
    let text = printed(&names.map(|name| format!("example {name};\n")).concat());
    assert_eq!(text.matches("from lib gitfanlink.lib").count(), names.len(), "{text}");
    assert!(!text.contains('?'), "{text}");
}

#[test]
#[ignore = "needs Singular"]
fn the_answers_are_those_of_gitfan_lib() {
    let script = format!(
        "{G24} bigintmat w[1][3] = 2, 1, 1;
        list G = permutationFromIntvec(intvec(2, 1, 3, 4, 6, 5));
        same(GITfan(J, Q), Gitfan::GITfan(J, Q)), same(GITfan(J, Q, G), GITfan(J, Q));
        intmat P[2][4] = 1, 0, -1, 1, 0, 1, 1, 1;
        gitCone(J, Q, w) == Gitfan::gitCone(J, Q, w), movingCone(P) == coneViaPoints(intmat(intvec(0, 1, 1, 1), 2, 2));
        list theirs = Gitfan::afaces(J);
        size(afaces(J)) == size(theirs), size(afaces(J, theirs)) == size(theirs);
        size(afaces(J, 4)) == size(Gitfan::afaces(J, 4)), isAface(J, intvec(1, 6));
        list cones = orbitCones(minimalAfaces(fullDimImages(afaces(J, 3), Q)), Q);
        size(GITfanFromOrbitCones(cones, Q, coneViaPoints(transpose(Q))));"
    );
    assert_eq!(printed(&script), "1 1 1 1 1 1 1 0 4");
}

#[test]
#[ignore = "needs Singular"]
fn fans_arrive_whole() {
    for name in [
        "g26",
        "gkz-g24",
        "edge-lineality",
        "edge-dependent-rows",
        "edge-complete-fan",
        "edge-whole-line",
        "edge-nonminimal-cone",
    ] {
        let ours = gitfan(["fan", &case(name), "--format", "gfan"]).text();
        let script = format!(
            "{} fan F = GITfan(J, Q); same(F, fanFromString(\"{ours}\")), nmaxcones(F);",
            declarations(name)
        );
        assert_eq!(printed(&script), format!("1 {}", expected()[name]["chambers"]), "{name}");
    }
}

#[test]
#[ignore = "needs Singular"]
fn the_ring_is_handed_over_with_its_field_and_its_relations() {
    // The two equations have a zero in the torus only if they are proportional.
    let on_the_torus = |ring: &str, coefficient: &str| {
        printed(&format!("{ring} isAface(ideal(x - y, x - ({coefficient})*y), 1..2);"))
    };
    let algebraic = "ring R = (0, i), (x, y), dp; minpoly = i^2 + 1;";
    assert_eq!(on_the_torus("ring R = (0, s, t), (x, y), dp;", "s/(t - 1)"), "0");
    assert_eq!(printed(&format!("{algebraic} isAface(ideal(x - i*y, x^2 + y^2), 1..2);")), "1");
    assert_eq!(on_the_torus(algebraic, "i"), "0");
    assert_eq!(on_the_torus("ring R = 0, (x, y), dp;", "1"), "1");
    assert_eq!(on_the_torus("ring R = 0, (x, y), dp; qring S = std(x + y);", "1"), "0");
}

#[test]
#[ignore = "needs Singular"]
fn big_integers_survive() {
    let script = "bigint n = bigint(10)^30; bigintmat Q[2][3] = 1, n, 0, 0, n + 1, 1;
        ring R = 0, (x, y, z), dp; bigintmat w[1][2] = n + 1, n + 2;
        bigintmat wanted[2][2] = 1, 0, n, n + 1;
        gitCone(ideal(0), Q, w) == coneViaPoints(wanted);
        containsInCollection(gkzFan(Q), coneViaPoints(wanted));
        isAface(ideal(n*x - y, (n + 1)*x - y), 1..2);";
    assert_eq!(printed(script), "1 1 0");
}

#[test]
#[ignore = "needs Singular"]
fn names_stay_text() {
    let quoted = AWKWARD.replace('\\', r"\\").replace('"', "\\\"");
    let script = format!(
        "ring R = (0, text), (key, i, member, x(-1), ask), dp;
        list description = ringlist(R); description[2][5] = \"{quoted}\";
        def S = ring(description); setring S; int array, quoted; short = 1;
        size(afaces(ideal(key*i - text*member*x(-1))));
        afaces(ideal(0), \"--config={quoted}\");"
    );
    let text = printed(&script);
    assert!(text.starts_with("20 ? gitfan gave no answer"), "{text}");
    assert!(text.contains(AWKWARD), "{text}");
}

#[test]
#[ignore = "needs Singular"]
fn errors_are_errors_of_singular() {
    for (script, phrase) in [
        ("GITfan(ideal(a + b), Q);", "not homogeneous"),
        ("gitCone(J, Q, intvec(-1, 0, 0));", "outside"),
        ("GITfan(J, Q, \"--count\");", "has no chambers"),
        ("GITfan(J, Q, 3);", "wrong type"),
        ("GITfan(J, Q, list(permutationFromIntvec(intvec(2, 1, 3, 4, 5, 6))));", "symmetry"),
        ("ring S = 7, x, dp; afaces(ideal(0));", "characteristic"),
        ("ring S = real, x, dp; afaces(ideal(0));", "exact"),
        ("ring S = complex, x, dp; afaces(ideal(0));", "exact"),
        ("def S = nc_algebra(-1, 0); setring S; afaces(ideal(0));", "commutative"),
    ] {
        let text = printed(&format!("{G24} proc p() {{ {script} \"went on\"; }} p();"));
        assert!(text.starts_with('?') && text.contains(phrase), "{script}: {text}");
        assert!(!text.contains("went on"), "{script}: {text}");
    }
}

#[test]
fn a_refused_script_is_pointed_to_the_library() {
    let script = format!("{G24} ideal K = radical(J); GITfan(K, Q);");
    gitfan_on(&script, ["fan", "-"]).fails(2, &["gitfanlink.lib", "gitfan interface singular"]);
}
