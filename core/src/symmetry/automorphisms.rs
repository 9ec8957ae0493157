//! Automorphisms of a complete graph with coloured edges, by individualisation and refinement.
//!
//! Colours are hashes, and only narrow the search: every result passes an exact test.

use std::hash::{BuildHasher, Hash};

use super::permutation::{Permutation, orbit_leaders};
use crate::Result;
use crate::interrupt::Interrupt;

/// Edges looked at before the search settles for the subgroup found so far: about 0.1 s.
const EDGE_BUDGET: usize = 40_000_000;
/// What one exact test is charged for each edge of the graph.
const TEST_COST: usize = 16;
/// Graph automorphisms that may fail the exact test, which costs far more than a refinement.
const REJECTION_BUDGET: usize = 24;

/// A colour for anything, the same in every run and on every 64-bit machine.
pub(super) fn colour(value: impl Hash) -> u64 {
    mix(rustc_hash::FxBuildHasher.hash_one(value), 0)
}

/// A colour for an ordered pair of colours.
#[inline]
pub(super) fn mix(a: u64, b: u64) -> u64 {
    let x = (a ^ b.rotate_left(29) ^ 0x9e37_79b9_7f4a_7c15).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    let x = (x ^ x >> 31).wrapping_mul(0x94d0_49bb_1331_11eb);
    x ^ x >> 29
}

pub(super) struct ColouredGraph {
    size: usize,
    /// Row by row; the diagonal colours the vertices.
    edges: Vec<u64>,
}

impl ColouredGraph {
    pub(super) fn new(size: usize, edges: Vec<u64>) -> Self {
        Self { size, edges }
    }

    /// Mixes a structure on some vertices, such as a monomial, into the colours of the edges
    /// between them. `kind` is the colour of the structure, and a role, such as an exponent, that
    /// of a vertex.
    pub(super) fn add(&mut self, kind: u64, roles: &[(usize, u64)]) {
        for &(i, first) in roles {
            let from = mix(kind, first);
            for &(j, second) in roles {
                let edge = &mut self.edges[i * self.size + j];
                *edge = edge.wrapping_add(mix(from, second));
            }
        }
    }

    /// The group of the automorphisms that pass an exact test. Those that pass must form a group.
    pub(super) fn automorphisms(
        &self,
        accept: impl FnMut(&Permutation) -> Result<bool>,
        interrupt: &dyn Interrupt,
    ) -> Result<Detected> {
        let mut search = Search {
            graph: self,
            accept,
            interrupt,
            path: Vec::new(),
            edges: 0,
            rejections: 0,
            gave_up: false,
        };
        let mut colouring =
            search.refine((0..self.size).map(|i| self.edges[i * self.size + i]).collect());
        while let Some(base) = colouring.undetermined() {
            interrupt.check()?;
            let next = search.single_out(&colouring, base);
            if search.is_spent() || next.classes == colouring.classes {
                return Ok(Detected { generators: Vec::new(), may_be_larger: true });
            }
            search.path.push((std::mem::replace(&mut colouring, next), Some(base)));
        }
        search.path.push((colouring, None));
        search.generators()
    }
}

/// The result of a search for automorphisms.
pub(super) struct Detected {
    pub generators: Vec<Permutation>,
    /// Whether the search ended at its budget, so that these may generate only a subgroup.
    pub may_be_larger: bool,
}

struct Colouring {
    colours: Vec<u64>,
    /// The distinct colours, sorted.
    classes: Vec<u64>,
}

impl Colouring {
    fn new(colours: Vec<u64>) -> Self {
        let mut classes = colours.clone();
        classes.sort_unstable();
        classes.dedup();
        Self { colours, classes }
    }

    fn class(&self, colour: u64) -> impl Iterator<Item = usize> {
        (0..self.colours.len()).filter(move |&vertex| self.colours[vertex] == colour)
    }

    /// A vertex that shares its colour.
    fn undetermined(&self) -> Option<usize> {
        (0..self.colours.len()).find(|&vertex| self.class(self.colours[vertex]).count() > 1)
    }
}

struct Search<'a, A> {
    graph: &'a ColouredGraph,
    accept: A,
    interrupt: &'a dyn Interrupt,
    /// The colourings on the way to a discrete one, each with the vertex singled out next.
    path: Vec<(Colouring, Option<usize>)>,
    edges: usize,
    rejections: usize,
    /// Whether a branch was cut off by the budget.
    gave_up: bool,
}

impl<A: FnMut(&Permutation) -> Result<bool>> Search<'_, A> {
    fn is_spent(&self) -> bool {
        self.edges > EDGE_BUDGET || self.rejections >= REJECTION_BUDGET
    }

    fn refine(&mut self, colours: Vec<u64>) -> Colouring {
        let mut colouring = Colouring::new(colours);
        loop {
            self.edges += self.graph.edges.len();
            let old = &colouring.colours;
            let recolour = |(vertex, &own): (usize, &u64)| {
                let row = self.graph.edges[vertex * old.len()..].iter().zip(old);
                mix(own, row.fold(0, |sum: u64, (&edge, &end)| sum.wrapping_add(mix(edge, end))))
            };
            let finer = Colouring::new(old.iter().enumerate().map(recolour).collect());
            if finer.classes.len() <= colouring.classes.len() {
                return finer;
            }
            colouring = finer;
        }
    }

    fn single_out(&mut self, colouring: &Colouring, vertex: usize) -> Colouring {
        let mut colours = colouring.colours.clone();
        colours[vertex] = mix(colours[vertex], 1);
        self.refine(colours)
    }

    /// From the deepest stabiliser up, one element for each new image of the base vertex.
    fn generators(mut self) -> Result<Detected> {
        let mut generators: Vec<Permutation> = Vec::new();
        for depth in (0..self.path.len()).rev() {
            let (colouring, Some(base)) = &self.path[depth] else { continue };
            let (colouring, mut settled) = (Colouring::new(colouring.colours.clone()), vec![*base]);
            let size = self.graph.size;
            let mut leaders = orbit_leaders(size, &generators, |v, g| g.image(v));
            for image in colouring.class(colouring.colours[settled[0]]) {
                if settled.iter().any(|&vertex| leaders[vertex] == leaders[image]) {
                    continue;
                }
                settled.push(image);
                if let Some(found) = self.complete(depth, &colouring, image)? {
                    generators.push(found);
                    leaders = orbit_leaders(size, &generators, |v, g| g.image(v));
                }
            }
        }
        Ok(Detected { generators, may_be_larger: self.gave_up })
    }

    /// An accepted permutation that takes the path's colouring at `depth` to `colouring`, and
    /// its next base vertex to `image`.
    fn complete(
        &mut self,
        depth: usize,
        colouring: &Colouring,
        image: usize,
    ) -> Result<Option<Permutation>> {
        self.interrupt.check()?;
        if self.is_spent() {
            self.gave_up = true;
            return Ok(None);
        }
        let next = self.single_out(colouring, image);
        let (model, base) = &self.path[depth + 1];
        if next.classes != model.classes {
            return Ok(None);
        }
        if let Some(base) = *base {
            let images = next.class(model.colours[base]);
            let mut found = images.map(|image| self.complete(depth + 1, &next, image));
            return found.find_map(Result::transpose).transpose();
        }
        let found: Permutation = model.colours.iter().flat_map(|&c| next.class(c)).collect();
        self.edges += TEST_COST * self.graph.edges.len();
        let accepted = (self.accept)(&found)?;
        self.rejections += usize::from(!accepted);
        Ok(accepted.then_some(found))
    }
}
