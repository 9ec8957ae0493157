//! End-to-end tests, which run the program as a user would. One module for each topic.

mod batches;
mod bench;
mod bench_faces;
mod cases;
mod coefficients;
mod docs;
mod fans;
mod gmp;
mod input;
#[cfg(unix)]
mod interfaces;
mod kernels;
mod kostant;
mod library;
#[cfg(unix)]
mod limits;
#[cfg(unix)]
mod long_runs;
#[cfg(unix)]
mod long_runs_checkpoints;
#[cfg(feature = "mpi")]
mod long_runs_mpi;
#[cfg(unix)]
mod output_files;
mod pictures;
mod plugins;
mod program;
mod properties;
mod results;
mod shell;
mod singular;
#[cfg(unix)]
mod slurm;
mod strategies;
mod structure;
mod triangulations;
mod varieties;
mod verify;
mod weights;
