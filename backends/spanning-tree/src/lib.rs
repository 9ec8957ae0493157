//! A breadth-first spanning tree, grown on all threads of one process or of several.
//!
//! In an undirected graph the neighbours of one level lie in it or in the levels next to it, so
//! three levels are all that is remembered. Threads expand nodes in rounds, during which they only
//! read what they share. Between rounds their finds are merged, each range of keys by one thread.
//!
//! In a team of processes each node belongs to one member, chosen by its key. A round ends with an
//! exchange in which all finds reach their owners, so no message is under way between rounds. Hence
//! the traversal is over exactly when all members say, in one exchange, that their level was empty.

mod exchange;
mod frontier;
mod level;
mod levels;
mod worker;

use std::sync::Arc;

use gitfan_core::Result;
use gitfan_core::backend::{
    Alone, Backend, Frontier, Graph, Interrupt, Team, Traversal, on_each_thread, on_threads,
};
use rayon::prelude::*;

use exchange::Status;
use levels::Levels;
use worker::{Round, Worker};

/// The traversal `spanning-tree`.
pub fn backends() -> Vec<Backend> {
    let summary = "breadth first on all threads, remembering three levels";
    vec![Backend::traversal("spanning-tree", summary, |_| Ok(SpanningTree(Arc::new(Alone))))]
}

/// The traversal for one member of a team.
pub struct SpanningTree(pub Arc<dyn Team>);

impl Traversal for SpanningTree {
    fn traverse(
        &self,
        graph: &dyn Graph,
        frontier: Frontier,
        threads: usize,
        pause: &dyn Interrupt,
    ) -> Result<Frontier> {
        let team = &*self.0;
        on_threads(threads, || {
            let shards = levels::n_shards(threads);
            let mut workers = on_each_thread(|| Worker::new(graph, team, shards))?;
            let mut levels = frontier::unpack(frontier, team, shards)?;
            loop {
                let all = round(&mut levels, &mut workers, team, pause)?;
                if !all.is_level_open {
                    levels.advance();
                }
                if all.wants_pause || !all.has_level {
                    break;
                }
            }
            workers.iter_mut().try_for_each(Worker::flush)?;
            Ok(frontier::pack(levels, team))
        })
    }

    fn team(&self) -> Arc<dyn Team> {
        self.0.clone()
    }
}

/// Expands some nodes of the current level, and returns the status of the whole team.
fn round(
    levels: &mut Levels,
    workers: &mut [Worker<'_>],
    team: &dyn Team,
    pause: &dyn Interrupt,
) -> Result<Status> {
    let round = Round::new(levels, workers.len(), team, pause);
    workers.par_iter_mut().try_for_each(|worker| worker.work(&round))?;
    levels.expanded = round.reached();
    levels.skipped.extend(workers.iter_mut().flat_map(|worker| &mut worker.skipped));

    let mut status = Status {
        wants_pause: !levels.skipped.is_empty() || pause.check().is_err(),
        is_level_open: !levels.skipped.is_empty() || levels.expanded < levels.len(),
        has_level: levels.has_current_nodes(),
    };
    if team.size() > 1 {
        let outboxes = workers.iter_mut().map(|worker| &mut worker.outbox);
        let inbox = exchange::send(team, status, outboxes)?;
        status = inbox.status();
        let (buffers, threads) = (inbox.buffers(), workers.len());
        workers.par_iter_mut().enumerate().for_each(|(turn, worker)| {
            let own = buffers.iter().skip(turn).step_by(threads);
            own.flat_map(|buffer| exchange::nodes(buffer))
                .for_each(|n| worker.finds.offer(n, levels));
        });
    }
    levels.merge(workers.iter_mut().map(|worker| &mut worker.finds).collect());
    Ok(status)
}
