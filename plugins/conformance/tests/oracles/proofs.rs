//! The proofs of the default chain against the plain radical membership test, on random ideals.

use std::collections::BTreeMap;

use fastrand::Rng;
use gitfan_core::backend::Verdict::{self, No, Unknown, Yes};

use crate::{face, ideal, prove};

/// The prime that guides the default chain.
const PRIME: i64 = (1 << 32) - 5;
const LETTERS: &str = "abcd";

/// How often each backend gave each verdict by each proof.
#[derive(Debug, Default)]
struct Tally(BTreeMap<(&'static str, bool, &'static str), usize>);

impl Tally {
    /// Compares the backends on the face of all variables, and returns the verdict.
    fn compare(&mut self, generators: &[String]) -> Verdict {
        let text = generators.join(",");
        let (ideal, face) = (ideal(&text), face(LETTERS));
        let (expected, _) = prove("direct", &ideal, face);
        for backend in ["witness", "groebner"] {
            match prove(backend, &ideal, face) {
                (Unknown, None) if backend == "witness" => {}
                (verdict, proof) => {
                    assert_eq!(verdict, expected, "{backend} by {proof:?} on {text}");
                    *self.0.entry((backend, verdict == Yes, proof.unwrap())).or_default() += 1;
                }
            }
        }
        expected
    }

    /// A proof that never occurs would not be tested.
    fn assert_often(&self, backend: &'static str, verdict: Verdict, proof: &'static str) {
        let count = self.0.get(&(backend, verdict == Yes, proof));
        assert!(count >= Some(&5), "{backend}, {verdict:?}, {proof}: {self:?}");
    }
}

fn non_zero(random: &mut Rng) -> i64 {
    random.i64(1..=3) * [-1, 1][random.usize(..2)]
}

/// A term in the first `n` variables.
fn term(n: usize, degree: usize, random: &mut Rng) -> String {
    let coefficient = format!("({})", non_zero(random));
    (0..random.usize(..=degree))
        .fold(coefficient, |term, _| format!("{term}*{}", &LETTERS[random.usize(..n)..][..1]))
}

fn polynomial(n: usize, n_terms: usize, degree: usize, random: &mut Rng) -> String {
    format!("({})", Vec::from_iter((0..n_terms).map(|_| term(n, degree, random))).join(" + "))
}

/// Each variable after the first as a quotient of polynomials in the earlier ones.
fn curve(random: &mut Rng) -> Vec<String> {
    let equation = |n: usize| {
        let slope = polynomial(n, random.usize(1..=2), 1, random);
        format!("{slope}*{} + {}", &LETTERS[n..=n], polynomial(n, 2, 2, random))
    };
    (1..LETTERS.len()).map(equation).collect()
}

/// The same ideal with further generators, in another order.
fn disguised(mut generators: Vec<String>, n_more: usize, random: &mut Rng) -> Vec<String> {
    let n = generators.len();
    for _ in 0..n_more {
        let [f, g] =
            [(); 2].map(|()| format!("{}*({})", term(4, 1, random), generators[random.usize(..n)]));
        generators.push(format!("{f} + {g}"));
    }
    random.shuffle(&mut generators);
    generators
}

/// Polynomials that vanish at one point without a zero coordinate.
fn through_a_point(n_equations: usize, random: &mut Rng) -> Vec<String> {
    let point = Vec::from_iter(LETTERS.chars().map(|x| (x, format!("({})", non_zero(random)))));
    let equation = |_| {
        let f = polynomial(4, random.usize(3..=5), 2, random);
        let value = point.iter().fold(f.clone(), |f, (x, value)| f.replace(*x, value));
        format!("{f} - {value}")
    };
    (0..n_equations).map(equation).collect()
}

#[test]
fn curves_with_up_to_two_conditions() {
    let (random, mut tally) = (&mut Rng::with_seed(1), Tally::default());
    for round in 0..300 {
        let mut generators = curve(random);
        generators.extend((0..round % 3).map(|_| polynomial(random.usize(1..=4), 3, 2, random)));
        tally.compare(&disguised(generators, 8, random));
    }
    tally.assert_often("witness", Yes, "rational point");
    tally.assert_often("witness", Yes, "algebraic point");
    tally.assert_often("groebner", No, "subsystem");
}

#[test]
fn planted_points_are_never_denied() {
    let (random, mut tally) = (&mut Rng::with_seed(2), Tally::default());
    for round in 0..200 {
        assert_eq!(tally.compare(&through_a_point(2 + round % 5, random)), Yes);
    }
    tally.assert_often("witness", Yes, "algebraic point");
    tally.assert_often("groebner", Yes, "modulo a prime");
}

#[test]
fn ideals_that_have_a_point_only_modulo_the_prime() {
    let (random, mut tally) = (&mut Rng::with_seed(3), Tally::default());
    let mut n_denied = 0;
    for round in 0..150 {
        let mut generators = match round % 2 {
            0 => through_a_point(5, random),
            _ => disguised(curve(random), 3, random),
        };
        for generator in &mut generators[..2] {
            *generator += &format!(" + {PRIME}*{}", term(4, 1, random));
        }
        n_denied += usize::from(tally.compare(&generators) == No);
    }
    assert!(n_denied > 75, "{n_denied}");
}

#[test]
fn binomials_with_and_without_a_trinomial() {
    let (random, mut tally) = (&mut Rng::with_seed(4), Tally::default());
    for round in 0..400 {
        let sizes = if round % 4 == 0 { [1, 2, 4, 6] } else { [1; 4] };
        let mut side = || format!("{}*{}", sizes[random.usize(..4)], term(4, 4, random));
        let binomials = (0..3 + round % 3).map(|_| format!("{} + {}", side(), side()));
        // Without the factors 2 and 3 of `term`, more of the systems are consistent.
        let mut generators =
            Vec::from_iter(binomials.map(|f| f.replace("2)", "1)").replace("3)", "1)")));
        generators.extend((round % 2 == 1).then(|| polynomial(4, 3, 3, random)));
        tally.compare(&generators);
    }
    tally.assert_often("groebner", Yes, "binomials");
    tally.assert_often("groebner", No, "binomials");
}
