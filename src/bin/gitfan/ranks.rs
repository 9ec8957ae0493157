//! How the process begins and ends as one rank of an MPI job. Without MPI it is always alone.

#[cfg(not(feature = "mpi"))]
pub(crate) use alone::*;
#[cfg(feature = "mpi")]
pub(crate) use with_mpi::*;

use crate::failure::{Failure, Result};

/// The variables in which launchers give the number of tasks. The first that is set counts, since
/// `mpirun` within Slurm inherits Slurm's.
const SIZES: [&str; 3] = ["OMPI_COMM_WORLD_SIZE", "PMI_SIZE", "SLURM_STEP_NUM_TASKS"];

/// The number of tasks that a launcher has started, and the variable that tells it.
fn launched() -> Option<(usize, &'static str)> {
    SIZES.into_iter().find_map(|name| Some((std::env::var(name).ok()?.parse().ok()?, name)))
}

/// Refuses tasks that do not know of each other. Each would compute everything, and all would
/// write the same result and checkpoint.
pub(crate) fn require_launched_size() -> Result {
    let Some((tasks, variable)) = launched().filter(|(tasks, _)| *tasks > 1 && *tasks != size())
    else {
        return Ok(());
    };
    let (cause, remedy) = match cfg!(feature = "mpi") {
        true => (
            format!("MPI's world has size {}", size()),
            "use the launcher of the MPI that gitfan was built with, or another `srun --mpi`",
        ),
        false => ("this build has no MPI".to_owned(), "build gitfan with `--features mpi`"),
    };
    Err(Failure::call(format!(
        "the launcher has started {tasks} tasks, but {cause}, so each would compute everything; \
         {remedy}, or unset {variable} if each task has a job of its own"
    )))
}

#[cfg(not(feature = "mpi"))]
mod alone {
    use crate::failure::Result;

    pub(crate) fn run(command: impl FnOnce() -> Result) -> u8 {
        command().map_or_else(|failure| failure.report(), |()| 0)
    }

    pub(crate) fn is_first() -> bool {
        true
    }

    pub(super) fn size() -> usize {
        1
    }
}

#[cfg(feature = "mpi")]
mod with_mpi {
    use std::sync::mpsc::{self, RecvTimeoutError};
    use std::time::Duration;

    use gitfan::StopReason;
    use gitfan::backend::Team;
    use gitfan_mpi::{Departure, World};

    use crate::failure::{Failure, INTERRUPTED, Result, exit_code};
    use crate::signals;

    /// A rank that was stopped waits so long for the others, which a backend may be holding up.
    const PATIENCE: Duration = Duration::from_secs(10);

    /// Runs the command on this rank. If ranks fail, one of them says why.
    pub(crate) fn run(command: impl FnOnce() -> Result) -> u8 {
        // Joining first makes a fault in the input, which every rank finds, one message too.
        let is_launched = super::launched().is_some_and(|(tasks, _)| tasks > 1);
        let joined = if is_launched { World::join().map(drop) } else { Ok(()) };
        let failure = joined.map_err(Failure::from).and_then(|()| command()).err();
        let Some(world) = World::joined() else {
            return failure.map_or(0, |failure| failure.report());
        };
        let code = failure.as_ref().map_or(0, Failure::code);
        let first = match &failure {
            Some(Failure::Stopped(reason, advice)) => leave_stopped(world, *reason, advice),
            _ => world.leave(code),
        };
        let first_code = StopReason::from_code(first.code).map_or(first.code, exit_code);
        let is_repetition = first_code != 0 && (code == first_code || code == INTERRUPTED);
        if let Some(failure) = failure.filter(|_| first.rank == world.rank() || !is_repetition) {
            failure.report();
        }
        // A launcher signals all ranks when one fails. So none may end before all have printed their
        // messages, and that signal must not print another.
        signals::take_over();
        world.close();
        if first_code == 0 { code } else { first_code }
    }

    /// Leaves with the reason, which rank 0 needs for its partial result. If the others do not
    /// answer, the process ends and the launcher ends them.
    fn leave_stopped(world: &World, reason: StopReason, advice: &str) -> Departure {
        std::thread::scope(|scope| {
            let (_waiting, left) = mpsc::channel::<()>();
            scope.spawn(move || {
                // Rank 0 may be writing a list, which no other rank may cut short.
                if is_first() && left.recv_timeout(PATIENCE) == Err(RecvTimeoutError::Timeout) {
                    signals::exit(&Failure::Stopped(reason, advice.to_owned()));
                }
            });
            world.leave(reason.code())
        })
    }

    pub(crate) fn is_first() -> bool {
        World::joined().is_none_or(|world| world.rank() == 0)
    }

    pub(super) fn size() -> usize {
        World::joined().map_or(1, World::size)
    }
}
