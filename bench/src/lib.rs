//! Times strategies against each other, and checks that they agree.
//!
//! A [`Runner`] starts one process for each run, in which [`work`] computes. The runs of one
//! problem under one strategy are a [`Cell`], the cells of one problem a [`Comparison`], and a
//! [`Report`] writes those as a table, CSV, JSON or a chart. The module [`faces`] does the same for
//! single faces.

mod agreement;
mod catalogue;
mod digest;
pub mod faces;
mod formats;
mod process;
mod report;
mod runner;
mod worker;

pub use catalogue::Bundled;
pub use formats::show_seconds;
pub use process::{Finished, Launcher, Recording, Unfinished};
pub use report::{Agreement, Cell, Comparison, Measurement, Report};
pub use runner::{Job, Runner};
pub use worker::{Answer, Detail, WORKER, work};
