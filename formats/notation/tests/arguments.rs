//! Weights and faces on a command line.

use gitfan_core::algebra::Ideal;
use gitfan_core::arithmetic::Rational;
use gitfan_notation::{parse_face, parse_weight};

#[test]
fn weights() {
    let expected = [(1, 1), (-2, 1), (3, 4)].map(|(a, b)| Rational::new(a.into(), b.into()));
    for text in ["1,-2,3/4", "(1, −2, 6//8)", "[+1 -2 3/4]", "1,-2,3/4,"] {
        assert_eq!(parse_weight(text).unwrap(), expected);
    }
    for (text, phrase) in [
        ("1,0.5", "decimal"),
        ("1/0", "zero"),
        ("", "integer"),
        ("1,,2", "integer"),
        ("1-2", "comma"),
    ] {
        assert!(parse_weight(text).unwrap_err().to_string().contains(phrase), "{text}");
    }
}

#[test]
fn faces() {
    let ideal = Ideal::new(["a", "b", "x_(1,2)"].map(String::from).to_vec(), Vec::new()).unwrap();
    let face = |text| parse_face(text, &ideal).map(|face| face.to_string());
    for text in ["1,3", "{3, 1}", "a x[1,2]"] {
        assert_eq!(face(text).unwrap(), "{1, 3}");
    }
    assert_eq!([face("").unwrap(), face("{}").unwrap()], ["{}", "{}"]);
    assert!(["0", "4", "c", "1;2", "-1", "1.5"].into_iter().all(|text| face(text).is_err()));
}
