//! The suite for [`Traversal`]: every node is reported once, however often the run is paused.

use std::fmt;
use std::sync::Mutex;
use std::sync::atomic::{AtomicUsize, Ordering};

use fastrand::Rng;
use gitfan_core::backend::{
    Edges, Explorer, Frontier, Graph, Interrupt, Key, Node, Selection, Slope, Traversal,
};
use gitfan_core::{Error, Result};

/// What a traversal that passed was asked.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Summary {
    /// The number of graphs.
    pub n_graphs: usize,
    /// The number of times that it paused and went on.
    pub n_pauses: usize,
}

impl fmt::Display for Summary {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} graphs, with {} pauses", self.n_graphs, self.n_pauses)
    }
}

/// A graph on which a traversal is wrong.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Counterexample {
    /// The neighbours of each node. The traversal starts at node 0.
    pub neighbours: Vec<Vec<usize>>,
    /// The number of threads.
    pub threads: usize,
    /// What is wrong.
    pub fault: String,
}

impl fmt::Display for Counterexample {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { neighbours, threads, fault } = self;
        write!(f, "{fault}, with {threads} threads on a graph with {} nodes", neighbours.len())?;
        neighbours
            .iter()
            .enumerate()
            .take(20)
            .try_for_each(|(node, list)| write!(f, "\n  {node}: {list:?}"))
    }
}

impl std::error::Error for Counterexample {}

/// Runs a traversal on graphs with loops, repeated edges and several lowest nodes, on one thread
/// and on three: undisturbed, paused again and again, and with a node that fails.
///
/// # Errors
/// The smallest graph on which it is wrong.
pub fn check_traversal(selection: &Selection) -> Result<Summary, Box<Counterexample>> {
    let (traversal, mut random, mut summary) =
        (selection.traversal(), Rng::with_seed(5), Summary::default());
    for size in (1..=24).chain([100, 1000, 30_000]) {
        let mut graph = TestGraph::new(size, &mut random);
        for threads in [1, 3] {
            let mut check = || {
                let traversal = traversal.as_deref().map_err(ToString::to_string)?;
                graph.check_reports(traversal, threads, usize::MAX)?;
                summary.n_pauses += graph.check_reports(traversal, threads, 1 + size / 7)?;
                graph.check_failure(traversal, threads)
            };
            check().map_err(|fault| Counterexample {
                neighbours: graph.neighbours.clone(),
                threads,
                fault,
            })?;
        }
        summary.n_graphs += 1;
    }
    Ok(summary)
}

/// A connected random graph, which records what a traversal reports.
struct TestGraph {
    neighbours: Vec<Vec<usize>>,
    heights: Vec<usize>,
    keys: Vec<Key>,
    failing: Option<usize>,
    flushed: Mutex<Vec<usize>>,
    /// The reports until the next pause.
    until_pause: AtomicUsize,
}

impl TestGraph {
    fn new(size: usize, random: &mut Rng) -> Self {
        let lowest = random.usize(1..=size.min(4));
        let heights: Vec<usize> =
            (0..size).map(|node| if node < lowest { 0 } else { 1 + (node - lowest) / 3 }).collect();
        let mut neighbours = vec![Vec::new(); size];
        for node in 1..size {
            let lower = heights.partition_point(|&height| height < heights[node]);
            let parent = random.usize(..if lower == 0 { node } else { lower });
            for other in [parent, random.usize(..=node), random.usize(node / 2..=node)] {
                neighbours[node].push(other);
                neighbours[other].push(node);
            }
        }
        let keys = (0..size).map(|_| Key(random.u128(..))).collect();
        Self {
            neighbours,
            heights,
            keys,
            failing: None,
            flushed: Mutex::default(),
            until_pause: 0.into(),
        }
    }

    /// The data of a node. Its length depends on the neighbour `from` which the node is reached, so
    /// that a traversal cannot tell nodes apart by their data.
    fn data(node: usize, from: usize) -> Vec<u64> {
        vec![node as u64; 1 + from % 3]
    }

    fn start(&self) -> Frontier {
        Frontier {
            open: [Node { key: self.keys[0], data: &Self::data(0, 0) }].into_iter().collect(),
            closed: Vec::new(),
        }
    }

    /// Checks that each node is reported once if a pause is asked for after every `until_pause`
    /// reports, and gives the number of pauses.
    fn check_reports(
        &mut self,
        traversal: &dyn Traversal,
        threads: usize,
        until_pause: usize,
    ) -> Result<usize, String> {
        (self.failing, self.flushed) = (None, Mutex::default());
        let (mut frontier, mut calls) = (self.start(), 0);
        while !frontier.open.is_empty() {
            if calls > self.keys.len() {
                return Err("it does not finish".to_owned());
            }
            self.until_pause = until_pause.into();
            frontier = traversal
                .traverse(self, frontier, threads, self)
                .map_err(|error| format!("it fails ({error})"))?;
            calls += 1;
        }
        let mut counts = vec![0; self.keys.len()];
        self.flushed
            .get_mut()
            .expect("no explorer panics")
            .iter()
            .for_each(|&node| counts[node] += 1);
        match counts.iter().position(|&count| count != 1) {
            Some(node) => Err(format!(
                "node {node} is reported and flushed {} times in {calls} calls",
                counts[node]
            )),
            // A traversal that works in batches may finish a small graph before it sees the request.
            None if calls == 1 && until_pause < counts.len() && counts.len() > 10_000 => {
                Err("it does not pause".to_owned())
            }
            None => Ok(calls - 1),
        }
    }

    fn check_failure(&mut self, traversal: &dyn Traversal, threads: usize) -> Result<(), String> {
        (self.failing, self.until_pause) = (Some(self.keys.len() / 2), usize::MAX.into());
        match traversal.traverse(self, self.start(), threads, self) {
            Ok(_) => Err("it hides the failure of an expansion".to_owned()),
            Err(_) => Ok(()),
        }
    }
}

impl Interrupt for TestGraph {
    fn check(&self) -> Result<()> {
        if self.until_pause.load(Ordering::Relaxed) == 0 { Err(Error::Stopped) } else { Ok(()) }
    }
}

impl Graph for TestGraph {
    fn explorer(&self) -> Result<Box<dyn Explorer + '_>> {
        Ok(Box::new(Walker { graph: self, last: None, reported: Vec::new() }))
    }
}

struct Walker<'a> {
    graph: &'a TestGraph,
    last: Option<usize>,
    reported: Vec<usize>,
}

impl Explorer for Walker<'_> {
    fn expand(&mut self, data: &[u64], edges: &mut Edges) -> Result<()> {
        let graph = self.graph;
        let node = data.first().map(|&node| node as usize);
        let is_sound =
            |&node: &usize| node < graph.keys.len() && data.iter().all(|&word| word == node as u64);
        self.last = node.filter(is_sound).filter(|&node| Some(node) != graph.failing);
        let node = self
            .last
            .ok_or_else(|| Error::Failed(format!("{data:?} is no node that can be expanded")))?;
        edges.clear();
        for &other in &graph.neighbours[node] {
            let slope = match graph.heights[other].cmp(&graph.heights[node]) {
                std::cmp::Ordering::Less => Slope::Down,
                std::cmp::Ordering::Equal => Slope::Level,
                std::cmp::Ordering::Greater => Slope::Up,
            };
            edges.push(Node { key: graph.keys[other], data: &TestGraph::data(other, node) }, slope);
        }
        Ok(())
    }

    fn report(&mut self) -> Result<()> {
        self.reported.push(
            self.last.ok_or_else(|| Error::Failed("a report comes before any expansion".into()))?,
        );
        self.graph.until_pause.update(Ordering::Relaxed, Ordering::Relaxed, |until_pause| {
            until_pause.saturating_sub(1)
        });
        Ok(())
    }

    fn flush(&mut self) -> Result<()> {
        self.graph.flushed.lock().expect("no explorer panics").append(&mut self.reported);
        Ok(())
    }
}
