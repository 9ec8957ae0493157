//! The bundled filters and oracles: on the conformance suite, and on the faces that tell them apart.

mod filters;
mod hard_faces;
mod proofs;
mod strata;
mod suite;

use std::sync::Arc;

use gitfan_config::{ProblemFile, Source};
use gitfan_core::algebra::{Face, Ideal, Variable};
use gitfan_core::backend::{Choice, Kind, Registry, Selection, Uninterrupted, Verdict};

fn registry() -> Registry {
    let crates = [
        gitfan_groebner::backends(),
        gitfan_linear::backends(),
        gitfan_newton::backends(),
        gitfan_tropical::backends(),
        gitfan_veronese::backends(),
        gitfan_witness::backends(),
    ];
    let mut registry = Registry::default();
    for backend in crates.concat() {
        assert!(registry.register(backend).is_none());
    }
    registry
}

fn select(choice: impl Into<Choice>) -> Selection {
    registry().select(Kind::Filter, &choice.into()).unwrap()
}

/// The ideal with the generators between the commas, in the variables `a` to `h`.
fn ideal(generators: &str) -> Arc<Ideal> {
    let (names, generators): (Vec<_>, Vec<_>) =
        (('a'..='h').map(String::from).collect(), generators.split(',').collect());
    let text = format!("[problem]\nvariables = {names:?}\nideal = {generators:?}");
    Arc::clone(ProblemFile::parse(Source::new("test", text)).unwrap().problem().ideal())
}

fn face(letters: &str) -> Face {
    letters.bytes().map(|letter| Variable::new((letter - b'a').into())).collect()
}

/// The verdict of a backend, and the name of its proof.
fn prove(choice: &str, ideal: &Arc<Ideal>, face: Face) -> (Verdict, Option<&'static str>) {
    select(choice).oracle(ideal).unwrap().decide_with_proof(face, &Uninterrupted).unwrap()
}

fn decide(choice: impl Into<Choice>, generators: &str, letters: &str) -> Verdict {
    let oracle = select(choice).oracle(&ideal(generators)).unwrap();
    oracle.decide(face(letters), &Uninterrupted).unwrap()
}
