//! The filter `newton`, which proves "no" by a generator with exactly one surviving term.
//!
//! The surviving terms of a generator span a face of its Newton polytope. If that face is a
//! vertex, the generator is a monomial on the torus of the face and has no zero there.

use std::sync::Arc;

use gitfan_core::algebra::{Face, Ideal};
use gitfan_core::backend::{AFaceOracle, Backend, Interrupt, Verdict};

/// The filter `newton`.
pub fn backends() -> Vec<Backend> {
    let summary = "says no if exactly one term of a generator survives";
    vec![Backend::filter("newton", summary, |_, ideal| Ok(Newton(Arc::clone(ideal))))]
}

struct Newton(Arc<Ideal>);

impl AFaceOracle for Newton {
    fn decide(&self, face: Face, _: &dyn Interrupt) -> gitfan_core::Result<Verdict> {
        let has_vertex = self.0.generators().iter().any(|f| f.terms_on(face).take(2).count() == 1);
        Ok(if has_vertex { Verdict::No } else { Verdict::Unknown })
    }
}
