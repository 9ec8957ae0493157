//! Exact GIT-fans: the fan of all GIT quotients of a torus action on an affine variety.
//!
//! ```
//! // The Grassmannian G(2,4) with a torus of rank 3.
//! let problem = gitfan::parse_problem(r#"
//!     [problem]
//!     ideal = ["T1*T6 - T2*T5 + T3*T4"]
//!     grading = [[1, 0, 0, 1, 1, 0], [0, 1, 0, 1, 0, 1], [0, 0, 1, 0, 1, 1]]
//! "#)?;
//! let solver = gitfan::Solver::new(problem, gitfan::default_strategy())?;
//! assert_eq!(solver.afaces()?.count(), 37.into());
//!
//! let fan = solver.fan()?;
//! assert_eq!(fan.count()?.n_chambers(), 4.into());
//! for chamber in fan.chambers()? {
//!     assert_eq!(fan.cone(&chamber)?.rays.len(), 3);
//! }
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! A [`Problem`] says what to compute and a [`Strategy`](backend::Strategy) how; a [`Solver`] joins
//! them. To try a strategy of your own, implement a trait of [`backend`] and add it to the
//! [`registry`], or build it as a plugin.

mod backends;

pub use backends::{default_strategy, registry, strategy};
pub use gitfan_config::{Diagnostic, Settings};
pub use gitfan_core::algebra::{Face, Ideal, Monomial, Polynomial, Term, Variable};
pub use gitfan_core::arithmetic::{Int, Rational, Vector};
pub use gitfan_core::geometry::{Arrangement, Cone, Halfspace, Perturbed};
pub use gitfan_core::{
    AFaces, Chamber, DeciderStats, Decision, Error, GitCone, GitFan, Grading, Monitor, Neighbours,
    Orbit, Problem, Progress, Result, Sink, Solver, Stage, Stats, Subject, Support, Symmetry,
    Tally, backend, bits,
};

/// Reads a problem from the text of a TOML file or a Singular script.
///
/// # Errors
/// At the first fault in the text, with its place.
pub fn parse_problem(text: &str) -> Result<Problem, Diagnostic> {
    let source = gitfan_config::Source::new("problem", text);
    Ok(gitfan_config::ProblemFile::parse(source)?.problem().clone())
}
