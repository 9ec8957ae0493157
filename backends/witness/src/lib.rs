//! The filter `witness`, which proves "yes" by an exact point.
//!
//! It guesses small integers for some variables, solves for others wherever a relation has become
//! linear, and checks every generator in rational arithmetic. It never says "no".

mod fraction;
mod relations;
mod search;

use gitfan_core::algebra::Face;
use gitfan_core::backend::{AFaceOracle, Backend, Interrupt, Verdict};
use gitfan_equations::{Budget, conclude};

use relations::Relations;
use search::Search;

/// The filter `witness`.
pub fn backends() -> Vec<Backend> {
    let summary = "says yes if guessing and solving finds an exact point";
    let witness = Backend::filter("witness", summary, |options, ideal| {
        let attempts = options.count("attempts", 1..=1000)?;
        Ok(Witness { relations: Relations::new(ideal), attempts })
    });
    vec![witness.with_option("attempts", 4, "how often the search starts afresh on one face")]
}

struct Witness {
    relations: Relations,
    attempts: usize,
}

impl AFaceOracle for Witness {
    fn decide(&self, face: Face, interrupt: &dyn Interrupt) -> gitfan_core::Result<Verdict> {
        // The search bounds its guesses and the size of its numbers, and so its steps.
        let mut search = Search::new(&self.relations, face, Budget::unlimited(interrupt));
        let found = search.run(self.attempts);
        conclude(found.map(|found| if found { Verdict::Yes } else { Verdict::Unknown }))
    }
}
