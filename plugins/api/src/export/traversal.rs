//! Exports traversals.

use abi_stable::sabi_trait::TD_Opaque;
use gitfan_core::backend::{Edges, Explorer, Graph, Traversal};

use super::backends::select;
use super::host::Host;
use crate::abi::{self, Reply};
use crate::guard::{Guarded, guard};
use crate::{Error, Result};

pub(super) extern "C" fn build(order: abi::Order) -> Reply<abi::TraversalBox> {
    guard(|| {
        let traversal = select(&order)?.traversal()?;
        // The host would take this process's part of the nodes for all of them.
        if traversal.team().size() > 1 {
            return Err(Error::Failed("a traversal in a plugin cannot have a team".to_owned()));
        }
        Ok(abi::TraversalBox::from_value(Guarded::new(traversal), TD_Opaque))
    })
}

impl abi::Traversal for Guarded<Box<dyn Traversal>> {
    fn traverse(
        &self,
        graph: abi::GraphRef<'_>,
        frontier: abi::Frontier,
        threads: usize,
        pause: abi::InterruptRef<'_>,
    ) -> Reply<abi::Frontier> {
        guard(|| {
            Ok((**self).traverse(&Host(graph), frontier.read()?, threads, &Host(pause))?.into())
        })
    }
}

impl Graph for Host<abi::GraphRef<'_>> {
    fn explorer(&self) -> Result<Box<dyn Explorer + '_>> {
        Ok(Box::new(Host(self.0.explorer().into_result()?)))
    }
}

impl Explorer for Host<abi::ExplorerBox<'_>> {
    fn expand(&mut self, node: &[u64], edges: &mut Edges) -> Result<()> {
        let found = self.0.expand(node.into()).into_result()?;
        let head =
            |edge: &abi::Edge| (edge.neighbour.key.into(), edge.neighbour.end, edge.slope.into());
        edges.assign_columns(found.edges.iter().map(head), &found.data);
        Ok(())
    }

    fn report(&mut self) -> Result<()> {
        Ok(self.0.report().into_result()?)
    }

    fn flush(&mut self) -> Result<()> {
        Ok(self.0.flush().into_result()?)
    }
}
