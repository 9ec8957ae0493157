//! Imports traversals, and holds them to the order of calls that a graph expects.

use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};

use abi_stable::sabi_trait::TD_Opaque;
use abi_stable::std_types::{RErr, RSlice};
use gitfan_core::backend::{
    Backend, Edges, Explorer, Frontier, Graph, Interrupt, Kind, Traversal, on_threads,
};
use gitfan_core::{Error, Result};
use gitfan_plugin::abi::{self, Fault, Reply};

use super::offer::with_offer;
use crate::callbacks::{FirstError, TrackedInterrupt};
use crate::identity::Identity;
use crate::library::Library;

pub(super) fn backends(table: &'static abi::Traversals, library: &Library) -> Vec<Backend> {
    let import = |offer: &'static abi::Offer| {
        let identity = library.identity(Kind::Traversal, &offer.name);
        let backend = Backend::traversal(&offer.name, &offer.summary, move |options| {
            let built = (table.build)(abi::Order::new(&offer.name, options));
            Ok(Loaded { traversal: identity.result_of(built)?, identity: identity.clone() })
        });
        with_offer(backend, offer, library)
    };
    table.offers.iter().map(import).collect()
}

struct Loaded {
    traversal: abi::TraversalBox,
    identity: Identity,
}

impl Traversal for Loaded {
    fn traverse(
        &self,
        graph: &dyn Graph,
        frontier: Frontier,
        threads: usize,
        pause: &dyn Interrupt,
    ) -> Result<Frontier> {
        let (identity, pause) = (&self.identity, TrackedInterrupt::new(pause));
        let is_first_call = frontier.open.len() == 1 && frontier.closed.is_empty();
        let (host_error, has_reported, n_unflushed) = Default::default();
        let host = HostGraph { graph, identity, host_error, has_reported, n_unflushed };
        // The plugin's threads are in no pool of the host, so what they ask for in parallel goes to
        // the global pool, of which this thread may be the only worker. While it waits for a pool
        // of the host it goes on working there; in the plugin's own `rayon` it would just block.
        let reply = on_threads(1, || {
            let graph = abi::GraphRef::from_ptr(&host, TD_Opaque);
            Ok(self.traversal.traverse(graph, frontier.into(), threads, pause.as_abi()))
        })?;
        host.host_error.check()?;
        if pause.was_raised() && matches!(reply, RErr(Fault::Stopped)) {
            return Err(identity.error("returned no frontier when it was asked to pause"));
        }
        let frontier =
            identity.result_of(reply)?.read().map_err(|e| identity.error(format!("gave {e}")))?;
        let is_finished = frontier.open.is_empty();
        if host.n_unflushed.into_inner() > 0 {
            Err(identity.error("returned without flushing its reports"))
        } else if is_finished && is_first_call && !host.has_reported.into_inner() {
            Err(identity.error("returned an empty frontier, but reported nothing"))
        } else if !is_finished && !pause.was_raised() {
            Err(identity.error("returned with open nodes, though nothing asked it to pause"))
        } else {
            Ok(frontier)
        }
    }
}

struct HostGraph<'a> {
    graph: &'a dyn Graph,
    identity: &'a Identity,
    host_error: FirstError,
    has_reported: AtomicBool,
    /// The explorers that have reported since their last flush.
    n_unflushed: AtomicUsize,
}

impl abi::Graph for HostGraph<'_> {
    fn explorer<'a>(&'a self) -> Reply<abi::ExplorerBox<'a>> {
        self.host_error.callback(self.identity, || {
            let explorer = HostExplorer {
                explorer: self.graph.explorer()?,
                graph: self,
                edges: Edges::default(),
                heads: Vec::new(),
                may_report: false,
                is_unflushed: false,
            };
            Ok(abi::ExplorerBox::from_value(explorer, TD_Opaque))
        })
    }
}

/// Aligned so that no two threads write to one cache line.
#[repr(align(128))]
struct HostExplorer<'a> {
    explorer: Box<dyn Explorer + 'a>,
    graph: &'a HostGraph<'a>,
    edges: Edges,
    heads: Vec<abi::Edge>,
    may_report: bool,
    is_unflushed: bool,
}

impl abi::Explorer for HostExplorer<'_> {
    #[inline]
    fn expand<'a>(&'a mut self, node: RSlice<'_, u64>) -> Reply<abi::Edges<'a>> {
        let HostGraph { identity, host_error, .. } = self.graph;
        // The node came from the plugin, which may thus be the cause of any failure.
        let expanded = host_error.callback(identity, || {
            self.explorer.expand(&node, &mut self.edges).map_err(|error| match error {
                Error::Failed(message) => {
                    Error::Failed(format!("{message}, in a call by {identity}"))
                }
                other => other,
            })
        });
        self.may_report = expanded.is_ok();
        expanded.map(|()| {
            let (heads, data) = self.edges.columns();
            self.heads.clear();
            self.heads.extend(heads.map(|(key, end, slope)| abi::Edge {
                neighbour: abi::Node { key: key.into(), end },
                slope: slope.into(),
            }));
            abi::Edges { edges: self.heads.as_slice().into(), data: data.into() }
        })
    }

    #[inline]
    fn report(&mut self) -> Reply<()> {
        let graph = self.graph;
        graph.host_error.callback(graph.identity, || {
            if !std::mem::take(&mut self.may_report) {
                return Err(graph.identity.error("reported a node without expanding one first"));
            }
            if !std::mem::replace(&mut self.is_unflushed, true) {
                graph.has_reported.store(true, Relaxed);
                graph.n_unflushed.fetch_add(1, Relaxed);
            }
            self.explorer.report()
        })
    }

    fn flush(&mut self) -> Reply<()> {
        if std::mem::take(&mut self.is_unflushed) {
            self.graph.n_unflushed.fetch_sub(1, Relaxed);
        }
        self.graph.host_error.callback(self.graph.identity, || self.explorer.flush())
    }
}
