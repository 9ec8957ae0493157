//! The filter `tropical`, which proves "no" if the tropical prevariety misses the dual face.
//!
//! If the zero set is the closure of its part in the big torus, a face is an a-face if and only if
//! the tropical variety has a weight that is zero on the face and positive off it (Tevelev). The
//! tropical variety lies in the tropical hypersurface of each generator.

mod prevariety;

use std::sync::{Arc, Mutex, PoisonError};

use gitfan_core::algebra::{Face, Ideal};
use gitfan_core::backend::{AFaceOracle, Backend, Interrupt, Verdict};
use gitfan_equations::{Budget, Halt, conclude};

/// The filter `tropical`.
pub fn backends() -> Vec<Backend> {
    let summary = "says no if the tropical prevariety of a saturated ideal misses the dual face";
    let tropical = Backend::filter("tropical", summary, |options, ideal| {
        let steps = |name| options.count(name, 1..=u32::MAX as usize).map(|steps| steps as u64);
        Ok(Tropical {
            ideal: Arc::clone(ideal),
            steps: steps("steps")?,
            saturation_steps: steps("saturation_steps")?,
            is_saturated: Mutex::new(options.flag("saturated")?.then_some(true)),
        })
    });
    vec![
        tropical
            .with_option("saturated", false, "assert that the ideal is saturated by the variables")
            .with_option("steps", 1_000_000, "the work on one face after which it gives up")
            .with_option(
                "saturation_steps",
                200_000_000,
                "the work to spend on proving saturation",
            ),
    ]
}

struct Tropical {
    ideal: Arc<Ideal>,
    steps: u64,
    saturation_steps: u64,
    /// Whether saturation is asserted or proved; `None` until a face depends on it.
    is_saturated: Mutex<Option<bool>>,
}

impl Tropical {
    fn rejects(&self, face: Face, interrupt: &dyn Interrupt) -> Result<bool, Halt> {
        let mut budget = Budget::new(self.steps, interrupt);
        Ok(!prevariety::meets_dual_face(&self.ideal, face, &mut budget)?
            && self.is_saturated(interrupt)?)
    }

    fn is_saturated(&self, interrupt: &dyn Interrupt) -> Result<bool, Halt> {
        let mut known = self.is_saturated.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(answer) = *known {
            return Ok(answer);
        }
        let mut budget = Budget::new(self.saturation_steps, interrupt);
        let answer = match gitfan_groebner::is_saturated(&self.ideal, &mut budget) {
            Err(Halt::Exhausted) => false,
            outcome => outcome?,
        };
        Ok(*known.insert(answer))
    }
}

impl AFaceOracle for Tropical {
    fn decide(&self, face: Face, interrupt: &dyn Interrupt) -> gitfan_core::Result<Verdict> {
        let rejects = self.rejects(face, interrupt);
        conclude(rejects.map(|rejects| if rejects { Verdict::No } else { Verdict::Unknown }))
    }
}
