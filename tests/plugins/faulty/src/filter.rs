use std::sync::Arc;

use gitfan_plugin::backend::{AFaceOracle, Interrupt, Verdict};
use gitfan_plugin::{Error, Face, Ideal, Result};

pub struct Filter(pub String, pub Arc<Ideal>);

impl AFaceOracle for Filter {
    fn decide(&self, face: Face, _: &dyn Interrupt) -> Result<Verdict> {
        let (generators, names) = (self.1.generators(), self.1.names());
        match self.0.as_str() {
            // One surviving term does refute a face, but having none such proves nothing.
            "lie" => Ok(generators.iter().all(|f| f.terms_on(face).count() != 1).into()),
            "panic" => panic!("planted"),
            "stop" => Err(Error::Stopped),
            "quote" => Err(Error::Failed(generators[0].show(names))),
            _ => Ok(Verdict::Unknown),
        }
    }
}

impl Drop for Filter {
    fn drop(&mut self) {
        assert!(self.0 != "panic-at-last", "planted");
    }
}
