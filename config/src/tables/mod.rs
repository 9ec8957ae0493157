//! The tables of TOML files. Each reader takes one table, in whichever file it stands.

mod backends;
mod document;
mod grading;
mod problem;
mod run;
mod symmetry;
mod syntax;
mod typography;

pub(crate) use backends::{KEYS as BACKEND_KEYS, read_backends, read_choice};
pub(crate) use document::{Node, Table};
pub(crate) use problem::{read_problem, read_torsion, read_variables, with_support};
pub(crate) use run::{THREADS, quantity, read_plugins, read_run};
pub(crate) use symmetry::SymmetryTable;
pub(crate) use syntax::INVALID;
pub(crate) use typography::straighten;
