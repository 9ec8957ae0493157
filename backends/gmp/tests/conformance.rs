//! The backends of this crate pass the conformance suites.

use gitfan_conformance::oracle::check_oracle;
use gitfan_core::backend::{Choice, Kind, Registry};

#[test]
fn the_oracle_conforms() {
    let mut registry = Registry::default();
    for backend in [gitfan_gmp::backends(), gitfan_groebner::backends()].concat() {
        registry.register(backend);
    }
    let select = |choice: Choice| registry.select(Kind::Oracle, &choice).unwrap();
    for modular in [true, false] {
        let oracle = select(Choice::from("groebner-gmp").with("modular", modular));
        if let Err(failure) = check_oracle(&oracle, &select("direct".into())) {
            panic!("{failure}");
        }
    }
}
