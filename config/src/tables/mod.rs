//! The tables of TOML files. Each reader takes one table, in whichever file it stands.

mod backends;
mod coefficients;
mod configuration;
mod document;
pub(crate) mod entries;
mod grading;
mod json;
pub(crate) mod keys;
mod problem;
mod run;
mod symmetry;
mod syntax;
mod top_level;
mod torsion;
mod typography;
pub(crate) mod writing;

pub(crate) use backends::{read_choice, read_search};
pub(crate) use coefficients::{general_lines, with_general};
pub(crate) use configuration::read_configuration;
pub(crate) use document::{Node, Table};
pub(crate) use json::is_json;
pub use json::name_in_json;
pub(crate) use problem::{read_problem, read_ungraded_ideal, read_variables, with_support};
pub(crate) use run::{THREADS, quantity, read_plugins};
pub(crate) use symmetry::read_symmetry;
pub(crate) use syntax::INVALID;
pub(crate) use top_level::{read_contents, read_settings};
pub(crate) use torsion::read_torsion;
pub(crate) use typography::straighten;
