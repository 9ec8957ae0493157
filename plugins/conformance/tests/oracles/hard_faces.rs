//! Faces that strain the oracles.

use gitfan_core::Error;
use gitfan_core::backend::Choice;
use gitfan_core::backend::Verdict::{No, Yes};

use crate::{StopAfter, decide, face, ideal, ideal_with_parameters, prove, select};

#[test]
fn exponents_of_a_million_do_not_stall_the_default_oracle() {
    for (generators, letters, expected) in [
        ("a - 2*b, a^1000000 - b^1000000", "ab", No),
        ("a - b - c, a^1000000 + b^1000000 + d^1000000", "abcd", Yes),
        ("a^1000000 - b^999999, a^7 + b^5 + 1, c^2 + c*a + b", "abc", Yes),
        ("a^500000 + b^500000 + c^500000, a^1000000 - b^500000*c^500000", "abc", Yes),
        ("a^20000 - 2*b^20000, a^19999 - b^19999", "ab", No),
        ("a^1000000 + b^999999*c + c^1000000, a^2 + b^2 + c^2", "abc", Yes),
        ("a^1000000 + b^1000000 + c^1000000, a + b + c", "abc", Yes),
    ] {
        assert_eq!(decide("groebner", generators, letters), expected, "{generators}");
    }
}

#[test]
fn exponents_are_widened_when_the_degree_outgrows_them() {
    // The input fits 8 bits; the pairs of three such binomials do not.
    let binomials = "a^60*b - c^61, b^60*c - a*d^60, c^60*d - a^31*b^30";
    assert_eq!(decide("direct", binomials, "abcd"), Yes);
    assert_eq!(decide("direct", &format!("{binomials}, a - b, a - c, a + d"), "abcd"), No);
}

#[test]
fn dense_forms_have_a_zero_if_they_are_fewer_than_the_variables() {
    let squares = "(a + 2*b - c + 3*d)^2 - 7*(a - b)^2, (3*a + b + c - 5*d)^2 + 5*(b + c)^2, \
                   (a - b + 4*c + d)^2 - 11*(c - 2*d)^2";
    let square_system = format!("{squares}, (2*a + 9*b + c + d)^2 + 13*(a + d)^2");
    for oracle in
        ["direct".into(), "groebner".into(), Choice::from("groebner").with("modular", false)]
    {
        assert_eq!(decide(oracle.clone(), squares, "abcd"), Yes);
        assert_eq!(decide(oracle, &square_system, "abcd"), No);
    }
}

#[test]
fn zeros_modulo_a_prime_that_do_not_lift_are_not_accepted() {
    const P: u64 = (1 << 32) - 5;
    let curve = "a^40 + a^3*b^2 + b^39 + 2*a^2*b^3 + 1";
    for generators in [
        // Modulo the prime these are one curve, whose points are neither smooth nor isolated.
        format!("{curve}, {curve} + 3*5*7*11*{P}"),
        // Modulo the prime all three are multiples of `a^2 + a*b + b^2`.
        format!("a^2 + a*b + b^2 + {P}^3, (a^2 + a*b + b^2)*(a + {P}^3*b), a^3 + ({P} - 1)*b^3"),
    ] {
        assert_eq!(decide("direct", &generators, "ab"), No);
        for oracle in ["direct", "torus", "groebner"] {
            assert_eq!(decide(Choice::from(oracle).with("modular", true), &generators, "ab"), No);
        }
    }
}

#[test]
fn binomials_are_decided_without_their_powers() {
    let system = "a^900000*b^7 - 6*c^999, 4*b^900003 + 9*a^5*c^31";
    for (product, expected) in [
        ("2*a^899995*b^900010 + 27*c^1030", Yes),
        ("2*a^899995*b^900010 - 27*c^1030", No),
        ("3*a^899995*b^900010 + 27*c^1030", No),
    ] {
        let ideal = ideal(&format!("{system}, {product}"));
        assert_eq!(
            prove("groebner", &ideal, face("abc")),
            (expected, Some("binomials")),
            "{product}"
        );
    }
}

#[test]
fn zeros_without_a_reduction_are_not_missed() {
    const P: u64 = (1 << 32) - 5;
    // In each zero a coordinate is divisible by the prime, so none is left modulo the prime.
    for generators in [
        format!("a^2 - {P}^2, b^2 - 1, a*b + a + b - 2*{P} - 1"),
        format!("a^2 - b^2, a^2 + b^2 + a - 2*{P}^2 - {P}, a^2 + a*b + b - 2*{P}^2 - {P}"),
    ] {
        assert_eq!(decide(Choice::from("direct").with("modular", true), &generators, "ab"), Yes);
    }
}

#[test]
fn one_long_reduction_can_be_stopped() {
    let ideal =
        ideal("a + b + c, a^1000000 + b^1000000 + c^1000000, a^999999 + b^999999 + c^999999");
    for name in ["direct", "torus", "groebner"] {
        let oracle = select(name).oracle(&ideal).unwrap();
        assert_eq!(oracle.decide(face("abc"), &StopAfter(100.into())), Err(Error::Stopped));
    }
}

#[test]
fn high_powers_of_parameters_stay_sparse() {
    // The quotient of the first two coefficients has 10^10 terms, or ever longer ones.
    for first in [
        "(s^100000 - 1)*(t^100000 - 1)*a^2 + (s - 1)*(t - 1)*b^2",
        "(s^1000000 - 1)*a^2 + (s - 2)*b^2",
        "(s^1000000 - 1)*a^2 + (s - 10^10000)*b^2",
    ] {
        let generators = format!("{first}, a^2 + b^2 + s*c^2, a^2*c^2 + b^4 + t*c^4");
        let ideal = ideal_with_parameters(&generators, &["s", "t"]);
        for oracle in ["direct", "groebner"] {
            assert_eq!(prove(oracle, &ideal, face("abc")).0, No, "{oracle}: {first}");
        }
    }
}
