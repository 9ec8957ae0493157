//! For each filter, faces that it decides and faces that it has to leave open.

use gitfan_core::backend::Choice;
use gitfan_core::backend::Verdict::{No, Unknown, Yes};

use crate::{decide, face, ideal, prove};

const G24: &str = "a*f - b*e + c*d";

#[test]
fn newton_rejects_one_surviving_term() {
    assert_eq!(decide("newton", G24, "abf"), No);
    assert_eq!(decide("newton", G24, "abef"), Unknown);
    assert_eq!(decide("newton", G24, "abc"), Unknown);
}

#[test]
fn veronese_finds_a_monomial_in_the_span() {
    let ideal = "a*b + c*d + e*f, a*b + 2*c*d + g*h";
    assert_eq!(decide("newton", ideal, "abcd"), Unknown);
    assert_eq!(decide("veronese", ideal, "abcd"), No);
    assert_eq!(decide("veronese", ideal, "abcdef"), Unknown);
    assert_eq!(decide(Choice::from("veronese").with("steps", 10), ideal, "abcd"), Unknown);
}

#[test]
fn veronese_finds_more_with_more_degrees() {
    let ideal = "a - b, a^3 + b^3";
    let with_degrees = |n| decide(Choice::from("veronese").with("degrees", n), ideal, "ab");
    assert_eq!([0, 1, 2, 64].map(with_degrees), [Unknown, Unknown, No, No]);
}

#[test]
fn linear_says_yes_and_no() {
    assert_eq!(decide("linear", G24, "abcdef"), Yes);
    assert_eq!(decide("linear", "a^2 + b^2 + c^3, a^2 + 2*b^2 + d", "abc"), Yes);
    assert_eq!(decide("linear", "a^2 + b^2 + c^3, a^2 + b^2 + d", "abc"), No);
    assert_eq!(decide("linear", "a - b, a^2 + b^2", "ab"), Unknown);
}

#[test]
fn tropical_uses_the_generators_that_vanish_on_the_face() {
    // The last two need `w(e) = w(c) + w(f)` and `w(f) = w(d) + w(e)`, so `c` and `d` have weight 0.
    let ideal = "a - b, a^2 - b^2 + c*d - 1, e - c*f, f - d*e";
    for filter in ["newton", "veronese"] {
        assert_eq!(decide(filter, ideal, "ab"), Unknown);
    }
    assert_eq!(decide("tropical", ideal, "ab"), No);
    assert_eq!(decide("tropical", ideal, "abcd"), Unknown);
    assert_eq!(decide(Choice::from("tropical").with("steps", 1), ideal, "ab"), Unknown);
}

#[test]
fn tropical_needs_saturation() {
    assert_eq!(decide("tropical", "a*b - a*c", "b"), Unknown);
    assert_eq!(decide("groebner", "a*b - a*c", "b"), Yes);
    let with = |option, value| decide(Choice::from("tropical").with(option, value), G24, "af");
    assert_eq!(with("saturation_steps", 1000), No);
    assert_eq!(with("saturation_steps", 1), Unknown);
    let asserted = Choice::from("tropical").with("saturation_steps", 1).with("saturated", true);
    assert_eq!(decide(asserted, G24, "af"), No);
}

#[test]
fn witness_finds_rational_points_and_free_roots() {
    assert_eq!(decide("witness", G24, "abcdef"), Yes);
    assert_eq!(decide("witness", "a*b + c*d + e*f, a*b + 2*c*d + g*h", "abcdefgh"), Yes);
    assert_eq!(decide("witness", "a^2 + b^2", "ab"), Yes);
    assert_eq!(decide("witness", "a^2 + b^2 - c^2, a - c", "abc"), Unknown);
    assert_eq!(decide("witness", G24, "af"), Unknown);
}

#[test]
fn witness_solves_linear_blocks_and_ignores_monomial_factors() {
    let block = "a*d + 2*b*d + 3*c - 1, 5*a*d - b*d + c - 2, a*d + b*d - 7*c - 3, d^3 - d^2";
    for (generators, letters) in [(block, "abcd"), ("a*c^2 + b*c^2, a*d - b*d - d", "abcd")] {
        assert_eq!(
            prove("witness", &ideal(generators), face(letters)),
            (Yes, Some("rational point"))
        );
    }
}

#[test]
fn witness_keeps_only_the_roots_that_give_a_point() {
    let algebraic = (Yes, Some("algebraic point"));
    for (generators, expected) in [
        ("a^2 + a + 1, a*b - a - 1", algebraic),
        // Of the four roots of the first equation, two meet the last one.
        ("(a^2 - 2)*(a^2 - 3), b - a^2, b^2 - 9", algebraic),
        ("(a^2 - 2)*(a^2 - 3), b - a^2, b^2 - 16", (Unknown, None)),
        // Here `b` vanishes at two of them, and then at all.
        ("(a^2 - 2)*(a^2 - 3), b - a^2 + 2, b^2 - b", algebraic),
        ("(a^2 - 2)^2, b - a^2 + 2, b^3 - b^2", (Unknown, None)),
    ] {
        assert_eq!(prove("witness", &ideal(generators), face("ab")), expected, "{generators}");
    }
}
