//! Every backend passes the suite, and the suite catches backends that are wrong.

use gitfan_conformance::oracle::{Counterexample, check_oracle};
use gitfan_core::algebra::Face;
use gitfan_core::backend::{AFaceOracle, Backend, Choice, Interrupt, Verdict};
use gitfan_core::{Error, Result};

use crate::{registry, select};

#[test]
fn every_backend_conforms_and_decides_many_faces() {
    let registry = registry();
    let defaults = registry.backends().map(|backend| Choice::from(backend.name()));
    let variants = [
        Choice::from("veronese").with("degrees", 1),
        Choice::from("groebner").with("modular", false),
        Choice::from("direct").with("modular", true),
    ];
    for choice in defaults.chain(variants) {
        let summary = check_oracle(&select(choice.clone()), &select("direct"))
            .unwrap_or_else(|failure| panic!("{choice:?}: {failure}"));
        assert!(summary.n_yes + summary.n_no > 500, "{choice:?}: {summary}");
    }
}

#[derive(Clone)]
struct Always(Result<Verdict>);

impl AFaceOracle for Always {
    fn decide(&self, _: Face, _: &dyn Interrupt) -> Result<Verdict> {
        self.0.clone()
    }
}

fn failure_of(answer: Result<Verdict>) -> Box<Counterexample> {
    let backend = Backend::oracle("always", "", move |_, _| Ok(Always(answer.clone())));
    check_oracle(&backend.select(&[].into()).unwrap(), &select("groebner")).unwrap_err()
}

#[test]
fn the_smallest_wrong_face_is_reported() {
    assert_eq!(
        failure_of(Ok(Verdict::Yes)).to_string(),
        "the answer is no, not yes, for the face {} of the whole ring in 1 variables:\n  1"
    );
    assert_eq!(failure_of(Ok(Verdict::No)).expected, Verdict::Yes);
}

#[test]
fn an_oracle_may_neither_abstain_nor_fail() {
    for answer in [Ok(Verdict::Unknown), Err(Error::Failed("broken".to_owned()))] {
        assert_eq!(failure_of(answer.clone()).found, answer);
    }
}

#[test]
fn a_false_assertion_of_saturation_is_caught() {
    let credulous = select(Choice::from("tropical").with("saturated", true));
    let failure = check_oracle(&credulous, &select("groebner")).unwrap_err();
    assert_eq!((failure.expected, failure.found), (Verdict::Yes, Ok(Verdict::No)));
}

#[test]
fn a_reference_that_abstains_is_reported() {
    let failure = check_oracle(&select("groebner"), &select("newton")).unwrap_err();
    assert!(failure.to_string().contains("the reference failed"), "{failure}");
}
