//! Exploring the graph of chambers by flips.
//!
//! A node's data is the list of the bases of one chamber of the orbit, in any order: 16 bits for
//! each if that is enough and otherwise 32, padded with ones.

use bytemuck::Pod;

use super::keys::Keys;
use super::table::{Beyond, Cell, FlipTable, OrbitKeys};
use super::walls::{Status, WallSelector};
use crate::backend::{Edges, Explorer, Interrupt, Key, Node};
use crate::fan::graph::{ChamberGraph, not_a_node};
use crate::fan::report::{Batch, Collector};
use crate::geometry::Halfspace;
use crate::{Result, bits};

/// The number of a basis, as a node stores it.
trait Number: Pod + Eq + Into<u32> + Send {
    const PADDING: Self;

    fn new(basis: u32) -> Self;

    #[inline]
    fn index(self) -> usize {
        self.into() as usize
    }
}

impl Number for u16 {
    const PADDING: Self = Self::MAX;

    #[inline]
    fn new(basis: u32) -> Self {
        basis as Self
    }
}

impl Number for u32 {
    const PADDING: Self = Self::MAX;

    #[inline]
    fn new(basis: u32) -> Self {
        basis
    }
}

/// Whether the numbers of the bases fit 16 bits, with the largest left for padding.
fn is_short(table: &FlipTable) -> bool {
    table.bases.sets.len() <= u16::MAX.into()
}

/// The key and the data of the chamber at the graph's target.
pub(in crate::fan) fn first_node(graph: &ChamberGraph, table: &FlipTable) -> (Key, Vec<u64>) {
    fn pack<N: Number>(bases: &[usize]) -> Vec<u64> {
        let mut data = vec![u64::MAX; (bases.len() * size_of::<N>()).div_ceil(8)];
        let slots = bytemuck::cast_slice_mut::<u64, N>(&mut data).iter_mut();
        slots.zip(bases).for_each(|(slot, &basis)| *slot = N::new(basis as u32));
        data
    }
    fn key(keys: &impl Keys, bases: &[usize]) -> Key {
        let mut state = keys.blank();
        keys.enter(&mut state, bases.iter().copied());
        keys.key(&mut state, &[], &[], bases.iter().copied())
    }
    let point = graph.target.clone().generic();
    let violated = table.bases.arrangement.violated(|normal| point.sign(normal));
    let contains = |&basis: &usize| {
        !table.bases.facets(basis).iter().any(|f| bits::contains(&violated, f.index()))
    };
    let bases: Vec<usize> = (0..table.bases.sets.len()).filter(contains).collect();
    let data = if is_short(table) { pack::<u16>(&bases) } else { pack::<u32>(&bases) };
    let key = match &table.keys {
        OrbitKeys::Small(keys) => key(&**keys, &bases),
        OrbitKeys::Large(keys) => key(keys, &bases),
    };
    (key, data)
}

/// A worker for one thread.
pub(in crate::fan) fn explorer<'a>(
    graph: &'a ChamberGraph,
    table: &'a FlipTable,
    collector: &'a Collector<'a>,
) -> Box<dyn Explorer + 'a> {
    match (is_short(table), &table.keys) {
        (true, OrbitKeys::Small(keys)) => {
            Box::new(FlipExplorer::<u16, _>::new(graph, table, &**keys, collector))
        }
        (true, OrbitKeys::Large(keys)) => {
            Box::new(FlipExplorer::<u16, _>::new(graph, table, keys, collector))
        }
        (false, OrbitKeys::Small(keys)) => {
            Box::new(FlipExplorer::<u32, _>::new(graph, table, &**keys, collector))
        }
        (false, OrbitKeys::Large(keys)) => {
            Box::new(FlipExplorer::<u32, _>::new(graph, table, keys, collector))
        }
    }
}

struct FlipExplorer<'a, N, K: Keys> {
    keys: &'a K,
    graph: &'a ChamberGraph,
    table: &'a FlipTable,
    collector: &'a Collector<'a>,
    batch: Batch,
    /// The bases of the chamber, the position of each among them, and what its keys need.
    bases: Vec<N>,
    positions: Vec<u32>,
    state: K::State,
    /// For each halfspace, the sum of the weights of the bases. It is zero between two chambers.
    sums: Vec<u32>,
    /// The cells of all flips, sorted, and the halfspaces of the flips.
    cells: Vec<Cell>,
    flips: Vec<Halfspace>,
    selector: WallSelector,
    /// The walls, as the fan numbers them.
    walls: Vec<Halfspace>,
    neighbour: Vec<u64>,
    /// The bases that the neighbour lacks, and those that it has instead.
    removed: Vec<u32>,
    added: Vec<u32>,
    /// The positions in the neighbour that no basis has taken yet.
    gaps: Vec<usize>,
}

impl<'a, N: Number, K: Keys> FlipExplorer<'a, N, K> {
    fn new(
        graph: &'a ChamberGraph,
        table: &'a FlipTable,
        keys: &'a K,
        collector: &'a Collector<'a>,
    ) -> Self {
        let (batch, bases, cells, flips, walls, neighbour, removed, added, gaps) =
            Default::default();
        Self {
            graph,
            table,
            collector,
            batch,
            bases,
            cells,
            flips,
            walls,
            neighbour,
            gaps,
            positions: vec![0; table.bases.sets.len()],
            state: keys.blank(),
            keys,
            removed,
            added,
            sums: vec![0; table.walls.len()],
            selector: WallSelector::new(),
        }
    }

    /// Moves to the chamber of a node.
    #[inline(never)]
    fn enter(&mut self, node: &[u64]) -> Result<()> {
        self.bases.clear();
        self.bases.extend(
            bytemuck::cast_slice::<u64, N>(node).iter().take_while(|&&basis| basis != N::PADDING),
        );
        for (basis, position) in self.bases.iter().zip(0..) {
            *self.positions.get_mut(basis.index()).ok_or_else(not_a_node)? = position;
        }
        self.keys.enter(&mut self.state, self.bases.iter().map(|basis| basis.index()));
        if self.bases.is_empty() { Err(not_a_node()) } else { Ok(()) }
    }

    /// Sets `cells` and `flips`: the halfspaces on which the weights cancel, and then the facets of
    /// a support that may cut the chamber.
    #[inline(never)]
    fn find_flips(&mut self) {
        let (table, sums) = (self.table, &mut self.sums[..]);
        let mut n_cells = 0;
        for basis in &self.bases {
            n_cells += table.cells(basis.index()).len();
            for facet in table.facets(basis.index()) {
                let sum = &mut sums[facet.halfspace.index()];
                *sum = sum.wrapping_add(facet.weight);
            }
        }
        // Every cell is written, and overwritten unless it counts, which needs no branch.
        self.cells.resize(n_cells + 1, Cell::default());
        let mut count = 0;
        for basis in &self.bases {
            for &cell in table.cells(basis.index()) {
                self.cells[count] = cell;
                count += usize::from(sums[cell.halfspace as usize] == 0);
            }
        }
        for basis in &self.bases {
            table.facets(basis.index()).iter().for_each(|facet| sums[facet.halfspace.index()] = 0);
        }
        self.cells.truncate(count);
        self.cells.sort_unstable();
        self.flips.clear();
        self.flips.extend(self.cells.iter().map(|cell| Halfspace(cell.halfspace)));
        self.flips.dedup();
        let n_flips = self.flips.len();
        for facet in &table.cutting_support {
            if self.flips[..n_flips].binary_search(facet).is_err() {
                self.flips.push(*facet);
            }
        }
    }

    /// The chamber beyond the flip with these cells.
    #[inline(never)]
    fn flip(&mut self, node: &[u64], cells: std::ops::Range<usize>) -> Result<Node<'_>> {
        let (removed, added) = match self.cells[cells] {
            [only] => self.table.exchange(only),
            ref several => {
                self.removed.clear();
                self.added.clear();
                for (old, new) in several.iter().map(|&cell| self.table.exchange(cell)) {
                    old.iter().for_each(|&basis| self.removed.push(basis));
                    new.iter().for_each(|&basis| self.added.push(basis));
                }
                (&self.removed[..], &self.added[..])
            }
        };
        let words = |count: usize| (count * size_of::<N>()).div_ceil(8);
        let mut count = self.bases.len();
        let position = |&basis: &u32| self.positions[basis as usize] as usize;
        if removed.len() > count || removed.iter().any(|basis| position(basis) >= count) {
            return Err(not_a_node());
        }
        if self.neighbour.len() < words(count + added.len()) {
            self.neighbour.resize(words(count + added.len()), 0);
        }
        self.neighbour
            .iter_mut()
            .enumerate()
            .for_each(|(i, word)| *word = node.get(i).copied().unwrap_or(u64::MAX));
        let slots = bytemuck::cast_slice_mut::<u64, N>(&mut self.neighbour);
        // The new bases take the places of the old ones, and then go to the end.
        for (index, &basis) in added.iter().enumerate() {
            slots[removed.get(index).map_or(count, position)] = N::new(basis);
            count += usize::from(index >= removed.len());
        }
        if removed.len() > added.len() {
            // The last bases fill the remaining gaps, from the last gap on.
            self.gaps.clear();
            self.gaps.extend(removed[added.len()..].iter().map(position));
            self.gaps.sort_unstable();
            for &gap in self.gaps.iter().rev() {
                count -= 1;
                slots[gap] = slots[count];
                slots[count] = N::PADDING;
            }
        }
        let key = self.keys.key(
            &mut self.state,
            removed,
            added,
            self.bases.iter().map(|basis| basis.index()),
        );
        Ok(Node { key, data: &self.neighbour[..words(count)] })
    }
}

impl<N: Number, K: Keys> Explorer for FlipExplorer<'_, N, K> {
    fn expand(&mut self, node: &[u64], edges: &mut Edges) -> Result<()> {
        let (table, monitor) = (self.table, self.collector.monitor);
        monitor.check()?;
        self.enter(node)?;
        self.find_flips();
        self.selector.select(&self.flips, &table.bases, &table.circuits, monitor)?;
        edges.clear();
        self.walls.clear();
        let mut end = 0;
        for position in 0..self.flips.len() {
            let (flip, start) = (self.flips[position], end);
            end += self.cells[start..].iter().take_while(|cell| cell.halfspace == flip.0).count();
            if self.selector.status[position] == Status::Wall {
                let (wall, beyond) = table.walls[flip.index()].ok_or_else(not_a_node)?;
                self.walls.push(wall);
                if let Beyond::Chamber(slope) = beyond {
                    edges.push(self.flip(node, start..end)?, slope);
                }
            }
        }
        Ok(())
    }

    fn report(&mut self) -> Result<()> {
        let (graph, table) = (self.graph, self.table);
        let stabiliser_order =
            self.keys.stabiliser_order(&self.state, self.bases.iter().map(|basis| basis.index()));
        self.batch.cones_intersected += self.bases.len() as u64;
        self.batch.big_integer_fallbacks += std::mem::take(&mut self.selector.overflows);
        let representative = || {
            let cones = |set: &mut [u64]| {
                let implied =
                    self.bases.iter().flat_map(|basis| table.implied_cones(basis.index()));
                implied.for_each(|&cone| bits::insert(set, cone as usize));
            };
            graph.representative(&self.walls, cones)
        };
        self.collector.add(&mut self.batch, &graph.group_order / &stabiliser_order, representative)
    }

    fn flush(&mut self) -> Result<()> {
        self.collector.flush(&mut self.batch)
    }
}
