//! A depth-first search on one thread, in the encodings of version 1.

use std::collections::BTreeSet;

use abi_stable::rtry;
use abi_stable::sabi_trait::TD_Opaque;
use abi_stable::std_types::ROk;

use crate::abi::{self, Reply};

pub extern "C" fn build(_: abi::Order) -> Reply<abi::TraversalBox> {
    ROk(abi::TraversalBox::from_value(DepthFirst, TD_Opaque))
}

struct DepthFirst;

impl abi::Traversal for DepthFirst {
    fn traverse(
        &self,
        graph: abi::GraphRef<'_>,
        frontier: abi::Frontier,
        _: usize,
        pause: abi::InterruptRef<'_>,
    ) -> Reply<abi::Frontier> {
        let abi::Frontier { mut open, mut data, closed } = frontier;
        let keys = open.iter().map(|node| node.key).chain(closed);
        let mut met: BTreeSet<_> = keys.map(|key| (key.low, key.high)).collect();
        let mut explorer = rtry!(graph.explorer());
        while !pause.is_raised() && open.pop().is_some() {
            let start = open.last().map_or(0, |node| node.end);
            let found = rtry!(explorer.expand(data[start..].into()));
            data.truncate(start);
            let mut start = 0;
            for abi::Node { key, end } in found.edges.iter().map(|edge| edge.neighbour) {
                if met.insert((key.low, key.high)) {
                    data.extend_from_copy_slice(&found.data[start..end]);
                    open.push(abi::Node { key, end: data.len() });
                }
                start = end;
            }
            rtry!(explorer.report());
        }
        rtry!(explorer.flush());
        let closed = met.into_iter().map(|(low, high)| abi::Key { low, high }).collect();
        ROk(abi::Frontier { open, data, closed })
    }
}
