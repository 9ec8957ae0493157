//! The process as one rank of an MPI job. In a build without MPI it is always alone.

#[cfg(not(feature = "mpi"))]
pub(super) use alone::*;
#[cfg(feature = "mpi")]
pub(super) use with_mpi::*;

#[cfg(not(feature = "mpi"))]
mod alone {
    use crate::backend::Strategy;
    use crate::{Result, Solver, StopReason};

    pub(crate) fn join_if_selected(_: &Strategy) -> Result<()> {
        Ok(())
    }

    pub(crate) fn rank_and_size() -> (usize, usize) {
        (0, 1)
    }

    pub(crate) fn reason_of_departed() -> Option<StopReason> {
        None
    }

    pub(crate) fn work_table(_: &Solver, _: u64) -> Result<Option<String>> {
        Ok(None)
    }
}

#[cfg(feature = "mpi")]
mod with_mpi {
    use gitfan_mpi::World;
    use gitfan_results::text::grouped;

    use crate::backend::{Strategy, Team};
    use crate::checkpoint::gather;
    use crate::{Result, Solver, StopReason};

    /// Starts MPI on the calling thread, since the same thread has to shut it down.
    pub(crate) fn join_if_selected(strategy: &Strategy) -> Result<()> {
        if strategy.traversal.backend().name() == "mpi" { World::join().map(drop) } else { Ok(()) }
    }

    /// Among the ranks that were launched, whether or not the traversal makes them a team.
    pub(crate) fn rank_and_size() -> (usize, usize) {
        World::joined().map_or((0, 1), |world| (world.rank(), world.size()))
    }

    /// The reason of the rank that has ended the team, if it was stopped.
    pub(crate) fn reason_of_departed() -> Option<StopReason> {
        StopReason::from_code(World::joined()?.departure()?.code)
    }

    /// The work and the traffic of each rank of a team. This one has expanded `orbits`.
    pub(crate) fn work_table(solver: &Solver, orbits: u64) -> Result<Option<String>> {
        let team = solver.team();
        let Some(world) = World::joined().filter(|_| team.size() > 1) else { return Ok(None) };
        let (traffic, tests) = (world.traffic(), solver.monitor().stats().aface_tests);
        let [waiting, sending] = [traffic.waiting, traffic.sending].map(|t| t.as_millis() as u64);
        let own = vec![tests, orbits, traffic.exchanges, traffic.bytes_sent, waiting, sending];
        let titles =
            ["a-face tests", "orbits", "exchanges", "bytes sent", "waiting ms", "sending ms"];
        let mut table = format!("rank{}\n", titles.map(|title| format!("{title:>16}")).concat());
        for (rank, row) in gather(team, &own)?.iter().enumerate() {
            let cells: String = row.iter().map(|n| format!("{:>16}", grouped(n))).collect();
            table += &format!("{rank:>4}{cells}\n");
        }
        Ok(Some(table))
    }
}
