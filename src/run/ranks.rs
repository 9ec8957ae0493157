//! The process as one rank of an MPI job. In a build without MPI it is always alone.

#[cfg(feature = "mpi")]
pub(crate) use job::*;
#[cfg(not(feature = "mpi"))]
pub(crate) use single::*;

#[cfg(not(feature = "mpi"))]
mod single {
    use std::process::ExitCode;

    use crate::failure::{Failure, Outcome};
    use crate::session::Session;

    pub(crate) fn run(command: impl FnOnce() -> Outcome) -> ExitCode {
        command().map_or_else(Failure::report, |()| ExitCode::SUCCESS)
    }

    pub(crate) fn is_first() -> bool {
        true
    }

    pub(crate) fn job_size() -> usize {
        1
    }

    pub(crate) fn code_of_departed() -> Option<u8> {
        None
    }

    pub(crate) fn note_balance(_: &Session, _: u64) -> gitfan::Result<()> {
        Ok(())
    }
}

#[cfg(feature = "mpi")]
mod job {
    use std::process::ExitCode;

    use gitfan::backend::Team;
    use gitfan_mpi::World;

    use crate::failure::{Failure, INTERRUPTED, Outcome, note};
    use crate::output::text::grouped;
    use crate::session::Session;

    /// The variables in which launchers give the number of ranks.
    const SIZES: [&str; 3] = ["OMPI_COMM_WORLD_SIZE", "PMI_SIZE", "SLURM_STEP_NUM_TASKS"];

    /// Runs the command on this rank. If ranks fail, one of them says why.
    pub(crate) fn run(command: impl FnOnce() -> Outcome) -> ExitCode {
        // Joining first makes a fault in the input, which every rank finds, one message too.
        let is_launched = SIZES.iter().any(|name| std::env::var(name).is_ok_and(|n| n != "1"));
        let joined = if is_launched { World::join().map(drop) } else { Ok(()) };
        let outcome = joined.map_err(Failure::from).and_then(|()| command());
        let Some(world) = World::joined() else {
            return outcome.map_or_else(Failure::report, |()| ExitCode::SUCCESS);
        };
        let code = outcome.as_ref().map_or_else(Failure::code, |()| 0);
        let first = world.leave(code);
        let is_echo = first.code != 0 && (code == first.code || code == INTERRUPTED);
        if let Err(failure) = outcome
            && (first.rank == world.rank() || !is_echo)
        {
            failure.report();
        }
        // A launcher kills all ranks when one fails, so none may end before all have spoken.
        // Its signal then comes after the last word, and must not add another.
        crate::run::signals::take_over();
        world.close();
        ExitCode::from(if first.code == 0 { code } else { first.code })
    }

    pub(crate) fn is_first() -> bool {
        World::joined().is_none_or(|world| world.rank() == 0)
    }

    /// The ranks that were launched, whether or not the traversal makes them a team.
    pub(crate) fn job_size() -> usize {
        World::joined().map_or(1, World::size)
    }

    /// The exit code of the rank that has ended the team, if one has.
    pub(crate) fn code_of_departed() -> Option<u8> {
        Some(World::joined()?.departure()?.code)
    }

    /// For `--stats`, prints the work and the traffic of each rank. This one has expanded `orbits`.
    pub(crate) fn note_balance(session: &Session, orbits: u64) -> gitfan::Result<()> {
        let team = session.solver.team();
        let Some(world) = World::joined().filter(|_| team.size() > 1) else { return Ok(()) };
        let (traffic, tests) = (world.traffic(), session.solver.monitor().stats().aface_tests);
        let [waiting, sending] = [traffic.waiting, traffic.sending].map(|t| t.as_millis() as u64);
        let own = vec![tests, orbits, traffic.exchanges, traffic.bytes_sent, waiting, sending];
        let rows = gitfan_store::gather(team, &own)?;
        if session.wants_stats && team.rank() == 0 {
            let titles =
                ["a-face tests", "orbits", "exchanges", "bytes sent", "waiting ms", "sending ms"];
            note(&format!("rank{}", titles.map(|title| format!("{title:>16}")).concat()));
            for (rank, row) in rows.iter().enumerate() {
                let cells: String = row.iter().map(|n| format!("{:>16}", grouped(n))).collect();
                note(&format!("{rank:>4}{cells}"));
            }
        }
        Ok(())
    }
}
