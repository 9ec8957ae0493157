//! The bundled filters and oracles: on the conformance suite, and on the faces that tell them apart.

mod filters;
mod hard_faces;
mod proofs;
mod strata;
mod suite;

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use gitfan_config::{ProblemFile, Source};
use gitfan_core::algebra::{Face, Ideal, Variable};
use gitfan_core::backend::{Choice, Interrupt, Kind, Registry, Selection, Uninterrupted, Verdict};
use gitfan_core::{Error, Result};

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
    ideal_with_parameters(generators, &[])
}

fn ideal_with_parameters(generators: &str, parameters: &[&str]) -> Arc<Ideal> {
    let (names, generators): (Vec<_>, Vec<_>) =
        (('a'..='h').map(String::from).collect(), generators.split(',').collect());
    let text = format!(
        "[problem]\nvariables = {names:?}\nparameters = {parameters:?}\nideal = {generators:?}"
    );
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

/// An interrupt that asks to stop once it has been checked so many times.
struct StopAfter(AtomicUsize);

impl Interrupt for StopAfter {
    fn check(&self) -> Result<()> {
        let left = self.0.update(Ordering::Relaxed, Ordering::Relaxed, |n| n.saturating_sub(1));
        if left > 0 { Ok(()) } else { Err(Error::Stopped) }
    }
}
