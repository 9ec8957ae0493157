//! The trait for visiting every node of an implicit graph.

use std::sync::Arc;

use super::{Alone, Interrupt, Team};
use crate::threads::is_in_reserved_pool;
use crate::{Error, Result};

/// Visits every node of a connected, undirected graph exactly once.
pub trait Traversal: Send + Sync {
    /// Works on `threads` threads from `frontier`, and calls [`Explorer::report`] once for each
    /// node. It returns an empty frontier when all are reported. Soon after `pause` asks to stop,
    /// it returns a frontier from which a later call reports exactly the others.
    ///
    /// The first call gets one open node and no closed one. If an expansion ends with
    /// [`Error::Stopped`] while `pause` asks to stop, its node belongs in the frontier.
    ///
    /// # Errors
    /// Those of the graph, or a failure of the backend.
    fn traverse(
        &self,
        graph: &dyn Graph,
        frontier: Frontier,
        threads: usize,
        pause: &dyn Interrupt,
    ) -> Result<Frontier>;

    /// The processes that traverse together. Each reports a part of the nodes and returns a part
    /// of the frontier. A later team of any size may get those parts, joined end to end in any way.
    fn team(&self) -> Arc<dyn Team> {
        Arc::new(Alone)
    }
}

/// Runs `work` in a `rayon` pool that it has to itself: that of its job, or else a new one. A
/// traversal cannot count on the caller's pool, since it may have been loaded from another library.
///
/// # Errors
/// Those of `work`, or if the threads cannot be started.
pub fn on_threads<T: Send>(threads: usize, work: impl FnOnce() -> Result<T> + Send) -> Result<T> {
    if is_in_reserved_pool(threads) {
        return work();
    }
    let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build();
    pool.map_err(|error| Error::Failed(format!("cannot start {threads} threads: {error}")))?
        .install(work)
}

/// Builds one worker on each thread of the current pool. Buffers that different threads allocate
/// share no cache line, so writing to them does not slow the others down.
///
/// # Errors
/// Those of `build`.
pub fn on_each_thread<T: Send>(build: impl Fn() -> Result<T> + Sync) -> Result<Vec<T>> {
    rayon::broadcast(|_| build()).into_iter().collect()
}

/// A graph whose nodes are opaque. They stand for the orbits of chambers.
pub trait Graph: Sync {
    /// A worker for one thread.
    ///
    /// # Errors
    /// A failure of a backend.
    fn explorer(&self) -> Result<Box<dyn Explorer + '_>>;
}

/// One thread's access to a [`Graph`].
pub trait Explorer: Send {
    /// Replaces the contents of `edges` by the edges of a node, given by its [`Node::data`].
    /// Loops and repeated edges can occur.
    ///
    /// # Errors
    /// A failure of a backend, or data that is not that of a node.
    fn expand(&mut self, node: &[u64], edges: &mut Edges) -> Result<()>;

    /// Adds the node that was last expanded to the result.
    ///
    /// # Errors
    /// A failure of the sink.
    fn report(&mut self) -> Result<()>;

    /// Passes on the reports that are still buffered. A traversal calls it before it returns.
    ///
    /// # Errors
    /// A failure of the sink.
    fn flush(&mut self) -> Result<()>;
}

/// The identity of a node. All its bits are uniformly distributed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Key(pub u128);

/// A node of a [`Graph`].
#[derive(Clone, Copy, Debug)]
pub struct Node<'a> {
    /// Equal for equal nodes, and only for those.
    pub key: Key,
    /// What [`Explorer::expand`] needs. It may differ between equal nodes.
    pub data: &'a [u64],
}

/// A list of nodes in one buffer.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Nodes {
    keys: Vec<Key>,
    ends: Vec<usize>,
    data: Vec<u64>,
}

impl Nodes {
    /// Adds a node at the end.
    #[inline]
    pub fn push(&mut self, node: Node<'_>) {
        self.data.extend_from_slice(node.data);
        self.keys.push(node.key);
        self.ends.push(self.data.len());
    }

    /// The node at a position.
    ///
    /// # Panics
    /// If the list is not that long.
    #[inline]
    pub fn get(&self, position: usize) -> Node<'_> {
        let start = position.checked_sub(1).map_or(0, |previous| self.ends[previous]);
        Node { key: self.keys[position], data: &self.data[start..self.ends[position]] }
    }

    /// The key at a position. Not a stable API.
    #[doc(hidden)]
    #[inline]
    pub fn key(&self, position: usize) -> Key {
        self.keys[position]
    }

    /// Frees all but the keys, after which only [`Nodes::key`] and the length may be asked for. Not
    /// a stable API.
    #[doc(hidden)]
    pub fn forget_data(&mut self) {
        (self.ends, self.data) = Default::default();
    }

    /// Moves other nodes to the end, freeing their memory as it goes. Not a stable API.
    #[doc(hidden)]
    pub fn append(&mut self, Self { keys, ends, data }: Self) {
        self.keys.extend(keys);
        self.ends.extend(ends.into_iter().map(|end| self.data.len() + end));
        self.data.extend(data);
    }

    /// The nodes in order.
    #[inline]
    pub fn iter(&self) -> impl ExactSizeIterator<Item = Node<'_>> {
        (0..self.len()).map(|position| self.get(position))
    }

    /// The number of nodes.
    #[inline]
    pub fn len(&self) -> usize {
        self.keys.len()
    }

    /// Whether there is no node.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.keys.is_empty()
    }

    /// Keeps the first `len` nodes.
    #[inline]
    pub fn truncate(&mut self, len: usize) {
        self.keys.truncate(len);
        self.ends.truncate(len);
        self.data.truncate(self.ends.last().copied().unwrap_or(0));
    }
}

impl<'a> Extend<Node<'a>> for Nodes {
    fn extend<I: IntoIterator<Item = Node<'a>>>(&mut self, nodes: I) {
        nodes.into_iter().for_each(|node| self.push(node));
    }
}

impl<'a> FromIterator<Node<'a>> for Nodes {
    fn from_iter<I: IntoIterator<Item = Node<'a>>>(nodes: I) -> Self {
        let mut list = Self::default();
        list.extend(nodes);
        list
    }
}

/// How an edge changes a height function on the nodes. The nodes without a way down are the
/// lowest ones, and connected by level edges; the first node of a traversal is one of them. Without
/// symmetry it is the only one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Slope {
    /// The neighbour is lower.
    Down,
    /// It is as high.
    Level,
    /// It is higher.
    Up,
}

/// The edges of one node.
#[derive(Clone, Debug, Default)]
pub struct Edges {
    neighbours: Nodes,
    slopes: Vec<Slope>,
}

impl Edges {
    /// Empties the list.
    #[inline]
    pub fn clear(&mut self) {
        self.neighbours.truncate(0);
        self.slopes.clear();
    }

    /// Adds an edge.
    #[inline]
    pub fn push(&mut self, neighbour: Node<'_>, slope: Slope) {
        self.neighbours.push(neighbour);
        self.slopes.push(slope);
    }

    /// The key, the end in the data and the slope of each edge, and the data of all neighbours,
    /// for copying them at once. Not a stable API.
    #[doc(hidden)]
    #[inline]
    pub fn columns(&self) -> (impl Iterator<Item = (Key, usize, Slope)>, &[u64]) {
        let Nodes { keys, ends, data } = &self.neighbours;
        let heads = keys.iter().zip(ends).zip(&self.slopes);
        (heads.map(|((&key, &end), &slope)| (key, end, slope)), data)
    }

    /// Replaces the edges by those of [`Edges::columns`]. Not a stable API.
    #[doc(hidden)]
    #[inline]
    pub fn assign_columns(
        &mut self,
        heads: impl Iterator<Item = (Key, usize, Slope)> + Clone,
        data: &[u64],
    ) {
        self.clear();
        self.neighbours.keys.extend(heads.clone().map(|(key, ..)| key));
        self.neighbours.ends.extend(heads.clone().map(|(_, end, _)| end));
        self.neighbours.data.extend_from_slice(data);
        self.slopes.extend(heads.map(|(.., slope)| slope));
    }

    /// Each neighbour, with the slope of the edge towards it.
    #[inline]
    pub fn iter(&self) -> impl ExactSizeIterator<Item = (Node<'_>, Slope)> {
        self.neighbours.iter().zip(self.slopes.iter().copied())
    }
}

/// The state of a traversal between two calls.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Frontier {
    /// Nodes that are found and not yet reported. The traversal is finished when there are none.
    pub open: Nodes,
    /// Whatever else the traversal must remember, such as reported nodes that it may meet again.
    pub closed: Vec<Key>,
}
