//! End-to-end tests, which run the program as a user would. One module for each topic.

mod bench;
mod cases;
mod docs;
mod fans;
mod gmp;
mod input;
#[cfg(unix)]
mod long_runs;
#[cfg(unix)]
mod long_runs_checkpoints;
#[cfg(feature = "mpi")]
mod long_runs_mpi;
mod pictures;
mod plugins;
mod program;
mod properties;
mod results;
mod shell;
mod singular;
mod strategies;
mod structure;
mod verify;
mod weights;
