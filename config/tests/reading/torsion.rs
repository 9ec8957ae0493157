//! Grading groups that are not free.

use gitfan_config::Language;

use crate::{accepted, refused};

const CONIC: &str = "[problem]\nideal = 'T1^2 + T2^2 + T3^2'\n";

#[test]
fn orders_say_what_torsion_says() {
    let plain = accepted(&format!(
        "{CONIC}grading = [1, 1, 1]\ntorsion = {{ order = 2, degrees = [0, 1, 0] }}"
    ));
    for keys in [
        "degrees = [[0, 1], [1, 1], [0, 1]]\norders = [2, 0]",
        "grading = [[1, 1, 1], [5, 6, 7], [0, 1, 0]]\norders = '0 1 2'",
    ] {
        let file = accepted(&format!("{CONIC}{keys}"));
        assert_eq!(file.write(Language::Toml), plain.write(Language::Toml));
    }
    let with = |orders| format!("{CONIC}grading = [[1, 1, 1], [0, 1, 0]]\n{orders}");
    refused(&with("orders = [0, 3]"), "not homogeneous for the torsion Z/3");
    refused(&with("orders = [0]"), "1 orders, but a degree has 2");
    refused(&with("orders = [0, -2]"), "positive");
    refused(&with(""), "entry 2 in Z/2; if so, set orders = [0, 2]");
    refused(&format!("{CONIC}orders = [2]"), "needs `grading`");
}

#[test]
fn degrees_from_oscar_are_free_only_with_a_note() {
    let notes = |keys| {
        accepted(&format!("[problem]\ndegrees = 'x -> [0 1], y -> [1 1]'\n{keys}")).notes().join("")
    };
    assert!(notes("").contains("taken to be free"));
    assert_eq!(notes("orders = [0, 0]") + &notes("torsion = []"), "");
}
