//! The filter `witness`, which proves "yes" by an exact point. It never says "no".
//!
//! It finds an order of guessing and solving modulo a prime, where that is cheap. Then it follows
//! that plan over Q or a number field, and checks every generator.

mod equations;
mod exact;
mod linearization;
mod plan;
mod planner;
mod search;

use std::sync::Arc;

use gitfan_core::algebra::{Face, Ideal};
use gitfan_core::backend::Backend;
use gitfan_equations::{Budget, Halt, Proved, Prover, Proving};

pub use search::Search;

/// The filter `witness`.
pub fn backends() -> Vec<Backend> {
    let summary = "says yes if guessing and solving finds an exact point";
    let witness = Backend::filter("witness", summary, |options, ideal| {
        let attempts = options.count("attempts", 1..=1000)?;
        Ok(Proving(Witness { ideal: Arc::clone(ideal), attempts }))
    });
    vec![witness.with_option("attempts", 4, "how often the search starts afresh on one face")]
}

struct Witness {
    ideal: Arc<Ideal>,
    attempts: usize,
}

impl Prover for Witness {
    fn prove(&self, face: Face, budget: &mut Budget) -> Result<Option<Proved>, Halt> {
        let proof = Search::new(&self.ideal, face, 0, budget)?.run(self.attempts, budget)?;
        Ok(proof.map(|proof| proof.of(true)))
    }
}
