//! The kinds of numbers of the default kernel, and its hand-over to linear programming.

use fastrand::Rng;

use crate::program::{Run, gitfan_on};

/// Random weights for the zero ideal. `digits` gives the length of the entry in a row and column.
fn weights(rank: usize, count: usize, digits: impl Fn(usize, usize) -> usize) -> String {
    let mut random = Rng::with_seed(14);
    let mut entry = |row, column| {
        let sign = if row > 0 && random.bool() { "-" } else { "" };
        let digits: String = (0..digits(row, column)).map(|_| random.char('1'..='9')).collect();
        format!("'{sign}{}'", if digits.is_empty() { "1" } else { &digits })
    };
    let rows =
        (0..rank).map(|row| Vec::from_iter((0..count).map(|column| entry(row, column))).join(", "));
    format!("[problem]\ngrading = [[{}]]\n", Vec::from_iter(rows).join("], ["))
}

fn fan(problem: &str, options: &str) -> Run {
    let kernel = format!("[backends.kernel]\nname = 'double-description'\n{options}");
    let file = format!("{problem}[backends]\nchambers = 'precomputed'\n{kernel}");
    gitfan_on(&file, ["fan", "-", "--format", "json"])
}

fn problems() -> [String; 9] {
    [
        weights(2, 12, |_, _| 30),
        weights(3, 7, |_, _| 1),
        weights(3, 6, |_, _| 160),
        weights(4, 6, |_, _| 3),
        weights(4, 6, |row, _| if row == 0 { 0 } else { 20 }),
        weights(4, 6, |_, column| if column < 2 { 25 } else { 1 }),
        weights(4, 6, |row, column| if row == column { 25 } else { 1 }),
        weights(5, 7, |_, _| 1),
        weights(7, 9, |_, _| 1),
    ]
}

#[test]
fn every_kind_of_number_gives_the_same_fan() {
    for problem in problems() {
        let exact = fan(&problem, "big_integers = true").text();
        assert!(exact.matches("\"facets\"").count() > 10, "{problem}");
        for options in [
            "",
            "wide_numbers = true",
            "wide_numbers = true\nsimd = false",
            "max_rays = 1",
            "max_rays = 7",
        ] {
            assert_eq!(fan(&problem, options).text(), exact, "{problem}{options}");
        }
    }
}
