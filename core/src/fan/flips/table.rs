//! What is looked up to find the flips of a chamber.
//!
//! In the notation of the [parent module](super), the bases `F + {j}` with `j` in `Z+` form a
//! *cell*, and a hyperplane is a flip if the chamber's bases with a facet on it make up whole
//! cells. To test that, each basis has a random weight for each facet, such that those of a cell
//! add up to zero. So the weights of a chamber's bases add up to zero on every flip. A hyperplane
//! on which they do so by chance is merely one more valid inequality, which is then found to be no
//! wall. For the same reason, cells that cannot belong to a wall within the support can be left
//! out.

use std::sync::OnceLock;

use rayon::prelude::*;
use rustc_hash::FxHashMap;
use xxhash_rust::xxh3::xxh3_64_with_seed;

use super::all_images::{AllImages, LANES};
use super::vector_colours::VectorColours;
use super::walls::Circuits;
use crate::backend::{Interrupt, Slope};
use crate::fan::graph::{ChamberGraph, get_or_build};
use crate::geometry::{Bases, ConeTable, Halfspace};
use crate::{Monitor, Result, bits};

/// One facet of one basis.
#[derive(Clone, Copy)]
pub(super) struct Facet {
    pub halfspace: Halfspace,
    pub weight: u32,
}

/// A cell, as it is listed with its first basis.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Cell {
    pub halfspace: u32,
    /// Where its bases stand in [`FlipTable::members`], followed by those of the other side unless
    /// the support ends there.
    pub start: u32,
}

/// What lies beyond a halfspace that is a wall.
#[derive(Clone, Copy)]
pub(super) enum Beyond {
    Boundary,
    Chamber(Slope),
}

/// What computes the keys, by the size of the group.
pub(super) enum OrbitKeys {
    Small(Box<AllImages>),
    Large(VectorColours),
}

pub(in crate::fan) struct FlipTable {
    pub bases: Bases,
    pub(super) keys: OrbitKeys,
    pub(super) circuits: Circuits,
    /// The facets by basis, the cells by their first basis, and where those of each basis begin.
    facets: Vec<Facet>,
    cells: Vec<Cell>,
    starts: Vec<[u32; 2]>,
    members: Vec<u32>,
    /// For each halfspace that can be a wall, its number in the fan and what lies beyond.
    pub(super) walls: Vec<Option<(Halfspace, Beyond)>>,
    /// The facets of a support that may cut chambers. Those of any other are found as flips.
    pub(super) cutting_support: Vec<Halfspace>,
    /// For each basis, the cones of the fan's table that its facets imply.
    implied_cones: OnceLock<Vec<Vec<u32>>>,
}

impl FlipTable {
    pub(in crate::fan) fn new(
        mut bases: Bases,
        graph: &ChamberGraph,
        support_cuts: bool,
        interrupt: &dyn Interrupt,
    ) -> Result<Self> {
        let cones = &graph.cones;
        let support: Vec<Halfspace> = cones
            .support
            .iter()
            .map(|&facet| bases.intern(cones.arrangement.normal(facet)))
            .collect();
        let mut walls = vec![None; 64 * bases.arrangement.words()];
        for halfspace in bases.arrangement.halfspaces() {
            walls[halfspace.index()] = cones
                .arrangement
                .find(bases.arrangement.normal(halfspace))
                .map(|wall| match cones.support.binary_search(&wall) {
                    Ok(_) => (wall, Beyond::Boundary),
                    Err(_) => (wall, Beyond::Chamber(graph.slopes[wall.index()])),
                });
        }
        let numbers: FxHashMap<u64, u32> = bases.sets.iter().copied().zip(0..).collect();
        let may_meet_support =
            |&set: &u64| support.iter().all(|&facet| bases.inside(facet) & set != 0);
        let usable: Vec<bool> = bases.sets.iter().map(may_meet_support).collect();
        let (mut facets, mut cells, mut starts, mut members) =
            (Vec::new(), Vec::new(), vec![[0; 2]], Vec::new());
        for (basis, &set) in bases.sets.iter().enumerate() {
            interrupt.check()?;
            for (member, &halfspace) in bits::ones(set).zip(bases.facets(basis)) {
                let Some((_, beyond)) = walls[halfspace.index()].filter(|_| usable[basis]) else {
                    continue;
                };
                let (facet, inside, start) =
                    (set & !(1 << member), bases.inside(halfspace), members.len());
                let outside = if let Beyond::Boundary = beyond {
                    0
                } else {
                    bases.inside(halfspace.opposite())
                };
                members.extend(
                    bits::ones(inside)
                        .chain(bits::ones(outside))
                        .map(|vector| numbers[&(facet | 1 << vector)]),
                );
                let is_possible = members[start..].iter().all(|&other| usable[other as usize]);
                let random =
                    |vector: usize| xxh3_64_with_seed(&facet.to_le_bytes(), vector as u64) as u32;
                if is_possible && bits::ones(inside).next() == Some(member) {
                    facets.push(Facet {
                        halfspace,
                        weight: bits::ones(inside).skip(1).map(random).fold(0, u32::wrapping_sub),
                    });
                    cells.push(Cell { halfspace: halfspace.0, start: start as u32 });
                } else {
                    facets.extend(is_possible.then(|| Facet { halfspace, weight: random(member) }));
                    members.truncate(start);
                }
            }
            starts.push([facets.len() as u32, cells.len() as u32]);
        }
        let generators = graph.group.on_rays(&bases.vectors);
        Ok(Self {
            keys: match graph.group_order <= LANES.into() {
                true => OrbitKeys::Small(Box::new(AllImages::new(&bases, &generators, interrupt)?)),
                false => OrbitKeys::Large(VectorColours::new(&bases, &generators, interrupt)?),
            },
            cutting_support: if support_cuts { support } else { Vec::new() },
            circuits: Circuits::new(&bases, interrupt)?,
            implied_cones: OnceLock::new(),
            bases,
            facets,
            cells,
            starts,
            members,
            walls,
        })
    }

    #[inline]
    pub(super) fn facets(&self, basis: usize) -> &[Facet] {
        &self.facets[self.starts[basis][0] as usize..self.starts[basis + 1][0] as usize]
    }

    #[inline]
    pub(super) fn cells(&self, basis: usize) -> &[Cell] {
        &self.cells[self.starts[basis][1] as usize..self.starts[basis + 1][1] as usize]
    }

    /// The bases of a cell, and those that replace them beyond its hyperplane.
    #[inline]
    pub(super) fn exchange(&self, cell: Cell) -> (&[u32], &[u32]) {
        let halfspace = Halfspace(cell.halfspace);
        let [own, other] = [halfspace, halfspace.opposite()].map(|h| self.circuits.n_inside(h));
        self.members[cell.start as usize..][..own + other].split_at(own)
    }

    /// Finds for each basis the cones of the fan's table whose facets are all among its own. Each
    /// cone that contains a chamber is so implied by one of the chamber's bases.
    pub(in crate::fan) fn find_implied_cones(
        &self,
        cones: &ConeTable,
        monitor: &Monitor,
    ) -> Result<()> {
        let (cones, n_bases) = (&cones.cones, self.bases.sets.len());
        let task = monitor.task("matching bases with cones", Some(n_bases as u64));
        let implied = |basis: usize| {
            let numbered =
                self.bases.facets(basis).iter().filter_map(|facet| self.walls[facet.index()]);
            let mut facets: Vec<Halfspace> = numbered.map(|(wall, _)| wall).collect();
            facets.sort_unstable();
            let mut found = Vec::new();
            sublists(cones, 0..cones.len(), 0, &facets, &mut found);
            task.advance(1).map(|()| found)
        };
        let build = || (0..n_bases).into_par_iter().map(implied).collect();
        get_or_build(&self.implied_cones, build).map(drop)
    }

    /// The cones that [`Self::find_implied_cones`] has found for a basis.
    pub(super) fn implied_cones(&self, basis: usize) -> &[u32] {
        &self.implied_cones.get().expect("they are found for every sink")[basis]
    }
}

/// Finds those of the sorted lists in `range`, which agree in their first `depth` entries, whose
/// other entries are all among the sorted `facets`.
fn sublists(
    lists: &[Vec<Halfspace>],
    range: std::ops::Range<usize>,
    depth: usize,
    facets: &[Halfspace],
    found: &mut Vec<u32>,
) {
    let part = &lists[range.clone()];
    let Some(first) = part.first() else { return };
    found.extend((first.len() == depth).then_some(range.start as u32));
    for (position, facet) in facets.iter().enumerate() {
        let start = range.start + part.partition_point(|list| list.get(depth) < Some(facet));
        let end = range.start + part.partition_point(|list| list.get(depth) <= Some(facet));
        sublists(lists, start..end, depth + 1, &facets[position + 1..], found);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arithmetic::{Int, Vector};
    use crate::backend::{ConeKernel, Generators, Uninterrupted};
    use crate::geometry::{Directions, Frame, WeightSpace};
    use crate::symmetry::FanGroup;
    use crate::{Error, Grading};

    struct NoKernel;

    impl ConeKernel for NoKernel {
        fn generators(&self, _: usize, _: &[Vector], _: &dyn Interrupt) -> Result<Generators> {
            unreachable!("flips need no rays")
        }
    }

    #[test]
    fn the_search_for_implied_cones_can_be_stopped_and_begun_again() -> Result<()> {
        let rows = [[1, 0, -1, 0], [0, 1, 0, -1]].map(|row| row.map(Int::from).to_vec());
        let frame = Frame::new(&Grading::from_rows(&rows)?, &Uninterrupted)?;
        let (directions, kernel) = (Directions::new(&frame), Box::new(NoKernel));
        let space = WeightSpace { frame, directions, kernel, monitor: Default::default() };
        let (bases, monitor) = (Bases::new(&space)?, &*space.monitor);
        let cones = bases.cone_table(&[], monitor)?;
        let group = FanGroup::new(&space.frame, &cones, [].iter(), true, monitor)?;
        let graph = ChamberGraph::new(cones, group, &vec![Int::ZERO; 2], 0, monitor)?;
        let table = FlipTable::new(bases, &graph, false, monitor)?;

        monitor.stop();
        assert!(matches!(table.find_implied_cones(&graph.cones, monitor), Err(Error::Stopped)));
        monitor.resume();
        table.find_implied_cones(&graph.cones, monitor)?;
        let mut quadrants = Vec::from_iter((0..4).map(|basis| table.implied_cones(basis)));
        quadrants.sort_unstable();
        assert_eq!(quadrants, [[0], [1], [2], [3]]);
        Ok(())
    }
}
