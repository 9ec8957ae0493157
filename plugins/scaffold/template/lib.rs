//! An a-face filter for gitfan that counts the terms which survive on a face.
//!
//! `cargo doc --open -p gitfan-plugin` shows all that a plugin can use.

use std::sync::Arc;

use gitfan_plugin::backend::{AFaceOracle, Backend, Interrupt, Verdict};
use gitfan_plugin::{Face, Ideal, Result};

gitfan_plugin::export!(backends);

fn backends() -> Vec<Backend> {
    let name = "term-count";
    let summary = "says no if a generator keeps one term, and yes if at most one keeps any";
    let filter = Backend::filter(name, summary, |options, ideal| {
        Ok(Filter { ideal: Arc::clone(ideal), says_yes: options.flag("yes")? })
    });
    vec![filter.with_option("yes", true, "also prove that faces are a-faces")]
}

/// It is built once for each ideal, and then asked from several threads.
struct Filter {
    ideal: Arc<Ideal>,
    says_yes: bool,
}

impl AFaceOracle for Filter {
    /// Has the ideal a complex zero whose non-zero coordinates are exactly `face`? `Yes` and `No`
    /// must be true for every ideal. `Unknown` passes the face on, and is never wrong.
    fn decide(&self, face: Face, interrupt: &dyn Interrupt) -> Result<Verdict> {
        let mut n_equations = 0;
        for generator in self.ideal.generators() {
            interrupt.check()?;
            // A monomial has no zero in the torus, and every other polynomial has one.
            match generator.terms_on(face).count() {
                0 => {}
                1 => return Ok(Verdict::No),
                _ => n_equations += 1,
            }
        }
        Ok(if self.says_yes && n_equations <= 1 { Verdict::Yes } else { Verdict::Unknown })
    }
}

#[cfg(test)]
mod tests {
    use gitfan_plugin::backend::Uninterrupted;
    use gitfan_plugin::{Int, Monomial, Polynomial, Variable};

    use super::*;

    #[test]
    fn decides_faces_with_at_most_one_equation() -> Result<()> {
        let [x, y, z] = [0, 1, 2].map(Variable::new);
        let linear = |variable| Monomial::new([(variable, 1)]);
        let difference =
            |a, b| Polynomial::new([(Int::from(1), linear(a)), (Int::from(-1), linear(b))]);
        let decide = |generators, face: &[Variable]| {
            let ideal = Arc::new(Ideal::new(Ideal::default_names(3), generators)?);
            Filter { ideal, says_yes: true }.decide(face.iter().copied().collect(), &Uninterrupted)
        };
        assert_eq!(decide(vec![difference(x, y)], &[x, z])?, Verdict::No);
        assert_eq!(decide(vec![difference(x, y)], &[x, y])?, Verdict::Yes);
        assert_eq!(decide(vec![difference(x, y), difference(y, z)], &[x, y, z])?, Verdict::Unknown);
        Ok(())
    }
}
