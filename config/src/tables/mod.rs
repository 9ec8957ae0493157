//! The tables of TOML files. Each reader takes one table, in whichever file it stands.

mod backends;
mod coefficients;
mod document;
pub(crate) mod entries;
mod grading;
pub(crate) mod keys;
mod problem;
mod run;
mod symmetry;
mod syntax;
mod top_level;
mod typography;
pub(crate) mod writing;

pub(crate) use backends::{read_choice, read_search};
pub(crate) use coefficients::{general_lines, with_general};
pub(crate) use document::{Node, Table};
pub(crate) use problem::{
    read_problem, read_torsion, read_ungraded_ideal, read_variables, with_support,
};
pub(crate) use run::{THREADS, quantity, read_plugins};
pub(crate) use symmetry::read_symmetry;
pub(crate) use syntax::INVALID;
pub(crate) use top_level::{read_contents, read_settings};
pub(crate) use typography::straighten;
