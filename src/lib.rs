//! Exact GIT-fans: the fan of all GIT quotients of a torus action on an affine variety.
//!
//! ```
//! use std::time::Duration;
//!
//! use gitfan::{FanOptions, Format, Input, Job};
//!
//! // The Grassmannian G(2,4) with a torus of rank 3.
//! let problem = Input::text("g24", r#"
//!     [problem]
//!     ideal = ["T1*T6 - T2*T5 + T3*T4"]
//!     grading = [[1, 0, 0, 1, 1, 0], [0, 1, 0, 1, 0, 1], [0, 0, 1, 0, 1, 1]]
//! "#);
//! let job = Job::read(problem).time_limit(Duration::from_secs(60));
//! let outcome = job.fan(FanOptions::default())?;
//! outcome.write(Format::Json, std::io::stdout())?;
//!
//! let fan = outcome.into_complete()?;
//! assert_eq!(*fan.n_chambers(), 4.into());
//! for chamber in fan.chambers().expect("they are kept by default") {
//!     assert_eq!(chamber?.cone.rays.len(), 3);
//! }
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! A [`Job`] answers every question of the program `gitfan`, with limits, checkpoints and progress,
//! and returns an [`Outcome`] that can be written in each [`Format`]. A [`Batch`] asks one question of
//! many problems.
//!
//! Below it, a [`Problem`] says what to compute and a [`Strategy`](backend::Strategy) how; a
//! [`Solver`] joins them, and computes on the calling thread without limits. To try a strategy of
//! your own, implement a trait of [`backend`] and give it to [`Job::backend`], or build it as a plugin.
//!
//! The default feature `cli` builds the program. With `default-features = false` only the library
//! is built, and the feature `plugins` lets it load plugins.

mod backends;
mod checkpoint;
mod error;
mod format;
mod job;
mod plugins;
mod questions;

pub use backends::{default_strategy, registry, strategy};
pub use error::JobError;
pub use format::{Answer, BatchCounts, Format};
pub use gitfan_config::{
    Diagnostic, FaceList, ListedFace, Settings, Torsion, parse_duration, parse_size, parse_weight,
};
pub use gitfan_core::algebra::{
    Constant, Face, Field, GeneralPolynomial, Ideal, Monomial, Polynomial, Term, Variable,
};
pub use gitfan_core::arithmetic::{Int, Rational, Vector};
pub use gitfan_core::geometry::{Arrangement, Cone, Halfspace, Perturbed};
pub use gitfan_core::{
    AFaces, Chamber, DeciderStats, Decision, Error, FaceTest, GitCone, GitFan, Grading, Monitor,
    Neighbours, Orbit, Problem, Progress, Result, Sink, Solver, Stage, Stats, Subject, Support,
    Symmetry, Tally, Task, TaskStats, backend, bits,
};
pub use gitfan_structure::{Graph, Node, OrbitCone, Wall, WallKind};
pub use gitfan_varieties::{
    ChamberModel, Divisor, IntersectionNumber, Invariants, Known, Region, ToricFan, Unknown,
};
pub use gitfan_verify::{Fault, FaultKind, Intrusion, Proof};
pub use job::{Batch, BatchItem, Event, Input, Job, Outcome, ProblemLabel, StopHandle, StopReason};
pub use plugins::PluginPaths;
pub use questions::{
    AFaceList, Class, Cones, ConesOptions, Entries, Entry, FaceVerdict, Fan, FanOptions, Listing,
    MovingCone, Plot, PlotOptions, Variety, VarietyOptions, Verification, WeightCone,
};

/// Reads a problem from the text of a TOML file or a Singular script.
///
/// # Errors
/// At the first fault in the text, with its place.
pub fn parse_problem(text: &str) -> Result<Problem, Diagnostic> {
    let source = gitfan_config::Source::new("problem", text);
    Ok(gitfan_config::ProblemFile::parse(source)?.problem().clone())
}
