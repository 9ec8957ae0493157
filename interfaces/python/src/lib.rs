//! `gitfan._native`, the module through which the Python package calls the library.
//!
//! Problems and settings come in as TOML, and answers go out as JSON, so Python has the readers,
//! the messages and the keys of the command line. `gitfan/_native.pyi` has the signatures.

#![cfg(feature = "module")]

mod caller;
mod catalogue;
mod command;
mod errors;
mod face;
mod function_filter;
mod job;
mod lists;
mod observer;
mod outcome;
mod problem;
mod trials;

#[path = "../../../src/bin/gitfan/main.rs"]
#[expect(dead_code, reason = "`main` is for the executable")]
#[expect(unexpected_cfgs, reason = "the package has no feature `mpi`")]
mod program;

// The modules of the program look for each other at the root of the crate.
use program::*;

#[pyo3::pymodule]
mod _native {
    #[pymodule_export]
    use crate::{
        catalogue::{backends, families},
        command::main,
        face::Face,
        job::Job,
        lists::List,
        outcome::Outcome,
        problem::Problem,
        trials::{check_filter, compare_filters},
    };

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}
