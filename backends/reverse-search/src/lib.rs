//! Reverse search (Avis and Fukuda), which keeps no record of the nodes it has visited.
//!
//! The parent of a node is its lower neighbour with the least key. That makes a forest, which is
//! walked from its roots, the lowest nodes. Without symmetry there is one root. With symmetry the
//! roots are the orbits of the chambers around a fixed point, and those are remembered.
//!
//! The heights come from the polyhedron whose normal fan this is. The fan of a reducible variety
//! may have none, and parents may then run in circles. A checksum over the edges shows that.

use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, Ordering};

use gitfan_core::backend::{
    Backend, Edges, Explorer, Frontier, Graph, Interrupt, Key, Node, Nodes, Slope, Traversal,
    on_each_thread, on_threads,
};
use gitfan_core::{Error, Result, Subject, lock};
use rayon::prelude::*;
use rustc_hash::FxHashSet;

/// Steps that a thread takes before it gives work to an idle one.
const PATIENCE: usize = 64;
/// Entries of the cache that share a lock, and are allocated when one is first used.
const PAGE: usize = 64;

/// The traversal `reverse-search`.
pub fn backends() -> Vec<Backend> {
    let summary = "reverse search, in memory that does not grow with the number of chambers";
    let backend = Backend::traversal("reverse-search", summary, |options| {
        Ok(ReverseSearch { cache: options.count("cache", 1..=1 << 26)? })
    });
    vec![backend.with_option("cache", 1 << 17, "how many parents to remember, at 32 bytes each")]
}

struct ReverseSearch {
    cache: usize,
}

impl Traversal for ReverseSearch {
    /// An open node's data ends with the key of the node that may be its parent, or with its own
    /// if it is a root. The closed keys are the checksum, then the roots met so far.
    fn traverse(
        &self,
        graph: &dyn Graph,
        frontier: Frontier,
        threads: usize,
        pause: &dyn Interrupt,
    ) -> Result<Frontier> {
        let Frontier { mut open, mut closed } = frontier;
        if closed.is_empty() {
            closed.push(Key(0));
            closed.extend(open.iter().map(|root| root.key));
            let roots = std::mem::take(&mut open);
            roots.iter().for_each(|root| push_claim(&mut open, root, root.key, &mut Vec::new()));
        }
        let mut checksum = closed.swap_remove(0).0;
        let shared = Shared {
            roots: Mutex::new(closed.into_iter().collect()),
            parents: (0..self.cache.div_ceil(PAGE)).map(|_| Mutex::default()).collect(),
            page: self.cache.min(PAGE),
            is_one_idle: AtomicBool::new(false),
        };
        on_threads(threads, || {
            let mut workers = on_each_thread(|| Worker::new(graph))?;
            while !open.is_empty() && pause.check().is_ok() {
                // Dealing in turn gives each thread nodes near the root, which have large subtrees.
                open.iter()
                    .zip((0..threads).cycle())
                    .for_each(|(node, turn)| workers[turn].stack.push(node));
                shared.is_one_idle.store(false, Ordering::Relaxed);
                workers.par_iter_mut().try_for_each(|worker| {
                    let result = worker.work(&shared, pause);
                    shared.is_one_idle.store(true, Ordering::Relaxed);
                    result
                })?;
                open = workers.iter().flat_map(|worker| worker.stack.iter()).collect();
                workers.iter_mut().for_each(|worker| worker.stack.truncate(0));
            }
            workers.iter_mut().try_for_each(|worker| worker.explorer.flush())?;
            workers.iter().for_each(|worker| checksum ^= worker.checksum);
            if open.is_empty() && checksum != 0 {
                let message = "reverse search cannot reach every chamber, since this fan of a reducible \
                               variety is not the normal fan of a polyhedron; choose another traversal";
                return Err(Error::input(Subject::Backend("reverse-search".to_owned()), message));
            }
            let closed =
                [Key(checksum)].into_iter().chain(lock(&shared.roots).iter().copied()).collect();
            Ok(Frontier { open, closed })
        })
    }
}

struct Shared {
    roots: Mutex<FxHashSet<Key>>,
    /// Some nodes with their parents, at places given by their keys. Each lower neighbour asks
    /// for a node's parent, and only a miss costs an expansion.
    parents: Vec<Mutex<Vec<(Key, Key)>>>,
    page: usize,
    is_one_idle: AtomicBool,
}

impl Shared {
    fn with_slot<T>(&self, key: Key, access: impl FnOnce(&mut (Key, Key)) -> T) -> T {
        let mut page = lock(&self.parents[key.0 as usize % self.parents.len()]);
        page.resize(self.page, (Key(0), Key(0)));
        access(&mut page[(key.0 >> 64) as usize % self.page])
    }
}

fn push_claim(stack: &mut Nodes, node: Node<'_>, parent: Key, buffer: &mut Vec<u64>) {
    node.data.clone_into(buffer);
    buffer.extend([parent.0 as u64, (parent.0 >> 64) as u64]);
    stack.push(Node { key: node.key, data: buffer });
}

#[repr(align(128))]
struct Worker<'a> {
    explorer: Box<dyn Explorer + 'a>,
    stack: Nodes,
    edges: Edges,
    buffer: Vec<u64>,
    /// A hash of each pair of a reported node and a neighbour. It cancels when both are reported.
    checksum: u128,
}

impl<'a> Worker<'a> {
    fn new(graph: &'a dyn Graph) -> Result<Self> {
        let (stack, edges, buffer) = Default::default();
        Ok(Self { explorer: graph.explorer()?, stack, edges, buffer, checksum: 0 })
    }

    fn work(&mut self, shared: &Shared, pause: &dyn Interrupt) -> Result<()> {
        for steps in 0.. {
            let should_share = steps >= PATIENCE && shared.is_one_idle.load(Ordering::Relaxed);
            if self.stack.is_empty() || should_share || pause.check().is_err() {
                break;
            }
            let child = match self.pop_child(shared) {
                // The node is still on the stack.
                Err(Error::Stopped) if pause.check().is_err() => break,
                child => child?,
            };
            if let Some((key, is_root)) = child {
                self.explorer.report()?;
                self.push_neighbours(key, is_root, shared);
            }
        }
        Ok(())
    }

    /// Takes the top node off the stack. If the node that pushed it is its parent, returns its key and
    /// whether it is a root, and leaves its edges in `self.edges`.
    fn pop_child(&mut self, shared: &Shared) -> Result<Option<(Key, bool)>> {
        let top = self.stack.len() - 1;
        let Node { key, data } = self.stack.get(top);
        let (data, &[low, high]) = data.split_last_chunk().unwrap_or((&[], &[0, 0]));
        let claimed = Key(u128::from(low) | u128::from(high) << 64);
        let (known, mut parent) = shared.with_slot(key, |slot| *slot);
        if known != key || parent == claimed {
            self.explorer.expand(data, &mut self.edges)?;
            let lower = self.edges.iter().filter(|(_, slope)| *slope == Slope::Down);
            parent = lower.map(|(node, _)| node.key).min().unwrap_or(key);
            shared.with_slot(key, |slot| *slot = (key, parent));
        }
        self.stack.truncate(top);
        Ok((parent == claimed).then_some((key, parent == key)))
    }

    fn push_neighbours(&mut self, key: Key, is_root: bool, shared: &Shared) {
        for (position, (neighbour, slope)) in self.edges.iter().enumerate() {
            let mut earlier = self.edges.iter().take(position);
            if neighbour.key == key || earlier.any(|(other, _)| other.key == neighbour.key) {
                continue;
            }
            self.checksum ^= key.0.wrapping_mul(neighbour.key.0);
            let parent = match slope {
                Slope::Up => key,
                Slope::Level if is_root && lock(&shared.roots).insert(neighbour.key) => {
                    neighbour.key
                }
                _ => continue,
            };
            push_claim(&mut self.stack, neighbour, parent, &mut self.buffer);
        }
    }
}

#[cfg(test)]
mod tests {
    use gitfan_core::backend::Uninterrupted;

    use super::*;

    /// A root with the greatest key, and around it three nodes that each lead down to the next.
    struct Pinwheel;

    fn key(node: u64) -> Key {
        Key(if node == 3 { u128::MAX } else { 11 + u128::from(node) })
    }

    impl Graph for Pinwheel {
        fn explorer(&self) -> Result<Box<dyn Explorer + '_>> {
            Ok(Box::new(Self))
        }
    }

    impl Explorer for Pinwheel {
        fn expand(&mut self, node: &[u64], edges: &mut Edges) -> Result<()> {
            let neighbours = match node[0] {
                3 => [0, 1, 2].map(|outer| (outer, Slope::Up)),
                n => [(3, Slope::Down), ((n + 1) % 3, Slope::Down), ((n + 2) % 3, Slope::Up)],
            };
            edges.clear();
            neighbours
                .iter()
                .for_each(|&(n, slope)| edges.push(Node { key: key(n), data: &[n] }, slope));
            Ok(())
        }

        fn report(&mut self) -> Result<()> {
            Ok(())
        }

        fn flush(&mut self) -> Result<()> {
            Ok(())
        }
    }

    #[test]
    fn parents_that_run_in_a_circle_are_noticed() {
        let open = [Node { key: key(3), data: &[3] }].into_iter().collect();
        let result = ReverseSearch { cache: 8 }.traverse(
            &Pinwheel,
            Frontier { open, closed: Vec::new() },
            1,
            &Uninterrupted,
        );
        assert!(result.unwrap_err().to_string().contains("not the normal fan"));
    }
}
