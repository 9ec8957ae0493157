use gitfan_config::Source;

use crate::{accepted, generators, pasted, refused};

#[test]
fn oversized_polynomials_are_refused() {
    let fractions: String = (1..30_000).map(|n| format!("x^{n}/{n} + ")).collect();
    for ideal in [
        "(x+y+z)^100000".to_owned(),
        "((x+y+z)^40)^40".to_owned(),
        "(".repeat(100_000),
        format!("{}x{}", "[".repeat(100_000), "]".repeat(100_000)),
        format!("x^{}", "(1^".repeat(100_000)),
        "x^1000001".to_owned(),
        "x^99999999999999999999".to_owned(),
        "x99999999999999999999".to_owned(),
        "(x^1000000)^1000000".to_owned(),
        "x^1000000*x".to_owned(),
        "(99^1000000)^1000000".to_owned(),
        "9".repeat(10_001),
        fractions + "1",
    ] {
        refused(&pasted("x,y,z", &ideal), "limit");
    }
}

#[test]
fn the_limits_themselves_are_accepted() {
    let nested =
        format!("{}x{}^1000000 {}y", "(".repeat(200), ")".repeat(200), "- ".repeat(100_000));
    assert_eq!(generators(&accepted(&pasted("x,y", &nested))), "x^1000000 + y");
    let long = format!("{}*x + y", "9".repeat(10_000));
    assert_eq!(generators(&accepted(&pasted("x,y", &long))), long);
    let power = accepted(&pasted("x(1..256)", "(x1 + x2 + x256)^50"));
    assert_eq!(power.problem().ideal().generators()[0].terms().len(), 51 * 52 / 2);
}

/// Long texts are read in stretches, which must not show.
#[test]
fn a_long_ideal_is_read_like_its_parts() {
    let binomials = Vec::from_iter((2..3000).map(|n| format!("x^{n} - {n}*(y - 1)^1")));
    let expected = Vec::from_iter((2..3000).map(|n| format!("x^{n} - {n}*y + {n}"))).join(", ");
    for (before, between, after) in [("", "\n", ""), ("ideal(", ",\n", ")"), ("I = [", "; ", "]")] {
        let text = format!("{before}{}{after}", binomials.join(between));
        assert_eq!(generators(&accepted(&pasted("x,y", &text))), expected);
    }
    let powers = Vec::from_iter((2..6000).map(|n| format!("{n}*x^{n}")));
    for between in [" - ", " -\n", "\n  - ", "\n+ -"] {
        let text = format!("{0} = y, {0}", powers.join(between));
        let expected = format!("{0} - y, {0}", powers.join(" - "));
        assert_eq!(generators(&accepted(&pasted("x,y", &text))), expected);
    }
    let faulty = binomials.join(",\n").replace("x^1500 ", "z^1500 ");
    assert_eq!(refused(&pasted("x,y", &faulty), "unknown variable"), (1502, 1));
    refused(&pasted("x,y", &binomials.join(",\n").replace("x^1500 ", "x\nx ")), "a comma");
    refused(&format!("problem.grading = [{}]", "1,".repeat(600_000)), "limit of 1024 x 256");
}

/// Files of version 1 may be this large, so no later limit may refuse them.
#[test]
#[ignore = "takes some seconds"]
fn a_file_may_list_a_whole_group() {
    let element = format!("{:?},", Vec::from_iter(1..=27));
    let text = format!(
        "problem.grading = {:?}\nsymmetry.generators = [{}]",
        [[1; 27]],
        element.repeat(99_000)
    );
    assert_eq!(accepted(&text).problem().ideal().n_variables(), 27);
}

#[test]
fn oversized_structures_are_refused() {
    let doubling = "J = J, J;".repeat(40);
    for text in [
        pasted("x(1..257)", ""),
        "[problem]\nvariables = ['x(1..257)']".to_owned(),
        pasted("x(1..99999999999)(1..99999999999)", ""),
        pasted("x_1..x_99999999999", ""),
        format!("[problem]\ngrading = [{}]", "1,".repeat(257)),
        format!("[problem]\ngrading = [{}]", "[1],".repeat(1025)),
        format!("[problem]\ngrading = [{}]", "9".repeat(10_001)),
        format!("[problem]\ngrading = {}", "[".repeat(100_000)),
        format!("[problem]\n{}a = 1", "a.".repeat(100_000)),
        format!("bigint n = {}; intmat Q[1][1] = {}1;", "9".repeat(9999), "n,".repeat(100_000)),
        "intmat Q[99999][99999] = 1;".to_owned(),
        "intmat Q[1][2] = 1..999999999;".to_owned(),
        format!("ring R = 0, (x), dp; ideal J = 0, 0; {doubling}"),
    ] {
        refused(&text, "limit");
    }
    let endless = Source::from_reader("endless", std::io::repeat(b' ')).unwrap_err();
    assert!(endless.to_string().contains("limit of 16 MiB"));
}
