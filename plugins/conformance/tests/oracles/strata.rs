//! The default chain on the faces of large Cox rings.

use std::sync::Arc;

use fastrand::Rng;
use gitfan_core::Result;
use gitfan_core::algebra::{Face, Ideal, Monomial, Polynomial, Term, Variable};
use gitfan_core::arithmetic::Int;
use gitfan_core::backend::Verdict::{self, No, Unknown, Yes};
use gitfan_families::{corpus, example};

use crate::{StopAfter, prove, select};

/// Ends the work after some 10^8 steps, so that a face that has become hard fails and does not hang.
fn default_chain(ideal: &Arc<Ideal>, face: Face) -> Result<Verdict> {
    let ask = |name| select(name).oracle(ideal)?.decide(face, &StopAfter(10_000.into()));
    match ask("witness")? {
        Unknown => ask("groebner"),
        verdict => Ok(verdict),
    }
}

/// The same question with the variables shuffled and scaled, and the generators shuffled.
fn shuffled(ideal: &Ideal, face: Face, random: &mut Rng) -> (Arc<Ideal>, Face) {
    let mut places = Vec::from_iter(Face::full(ideal.n_variables()).iter());
    random.shuffle(&mut places);
    let scales =
        Vec::from_iter(places.iter().map(|_| Int::from([1, -1, 2, -3, 5][random.usize(..5)])));
    let term = |term: &Term| {
        let powers = term.monomial.powers().iter();
        let scale: Int = powers.clone().map(|&(x, e)| scales[x.index()].pow(e)).product();
        (scale * &term.coefficient, Monomial::new(powers.map(|&(x, e)| (places[x.index()], e))))
    };
    let generator = |f: &Polynomial| Polynomial::new(f.terms().iter().map(term));
    let mut generators = Vec::from_iter(ideal.generators().iter().map(generator));
    random.shuffle(&mut generators);
    let ideal = Ideal::new(ideal.names().to_vec(), generators).unwrap();
    (Arc::new(ideal), face.iter().map(|x| places[x.index()]).collect())
}

#[test]
fn the_structured_faces_of_the_corpus_are_decided_in_any_coordinates() {
    let random = &mut Rng::with_seed(1);
    for class in ["matroids", "minors", "pfaffians", "del-pezzo", "blow-ups"] {
        for proved in corpus::faces(class).unwrap() {
            let (ideal, face) = shuffled(&proved.ideal, proved.face, random);
            assert_eq!(default_chain(&ideal, face), Ok(proved.is_aface.into()), "{}", proved.name);
        }
    }
}

/// The boundary divisors of a wonderful variety meet in every combination.
#[test]
fn all_boundary_strata_of_the_complete_quadrics_have_points() {
    let problem = example("complete-quadrics-4").unwrap().problem;
    let (n, random) = (problem.ideal().n_variables(), &mut Rng::with_seed(2));
    for subset in 0..16 {
        let zero = (0..4).filter(|i| subset >> i & 1 == 1).map(|i| Variable::new(n - 4 + i));
        let (ideal, face) = shuffled(problem.ideal(), Face::full(n) - zero.collect(), random);
        assert_eq!(default_chain(&ideal, face), Ok(Yes), "{subset:04b}");
    }
}

/// Two lines that meet twice or three times do so in points that are conjugate over Q.
#[test]
fn lines_on_a_del_pezzo_surface_meet_over_number_fields() {
    let problem = example("del-pezzo-1").unwrap().problem;
    let (ideal, classes) = (problem.ideal(), problem.grading().degrees());
    let intersection = |other: &Vec<Int>| -> Int {
        let mut products = classes[0].iter().zip(other).map(|(a, b)| a * b);
        products.next().unwrap() - products.sum::<Int>()
    };
    let without_lines = |number: i64| {
        let other = classes.iter().position(|class| intersection(class) == number.into()).unwrap();
        Face::full(classes.len()).without(Variable::new(0)).without(Variable::new(other))
    };
    assert_eq!(default_chain(ideal, without_lines(0)), Ok(No));
    assert_eq!(default_chain(ideal, without_lines(1)), Ok(Yes));
    for number in [2, 3] {
        assert_eq!(prove("witness", ideal, without_lines(number)), (Yes, Some("algebraic point")));
    }
}
