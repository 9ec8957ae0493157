//! The graph whose nodes are the chambers, or their orbits, and whose edges are the walls.

use gitfan_core::algebra::Face;
use gitfan_core::arithmetic::{Int, Vector, negated};
use gitfan_core::geometry::Halfspace;
use gitfan_core::{Chamber, Neighbours, Result, Support};
use rayon::prelude::*;
use rustc_hash::FxHashMap;

use crate::mori::fixed_divisors;
use crate::{CompleteFan, WallKind};

/// The chambers of a fan, or one of each orbit, with their walls.
#[derive(Clone, Debug)]
pub struct Graph {
    /// In the order in which the chambers or orbits are listed.
    pub nodes: Vec<Node>,
}

/// A chamber.
#[derive(Clone, Debug)]
pub struct Node {
    /// The number of chambers that it stands for.
    pub size: Int,
    /// The variables whose divisors are contracted in its quotient: those `x` for which it is not in
    /// the cone over the degrees of all variables but `x`. Empty exactly in the moving cone.
    pub contracted: Face,
    /// One for each facet, in the order of the sorted normals.
    pub walls: Vec<Wall>,
}

/// A facet of a chamber.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Wall {
    /// The position of the node beyond it, if that is within the support.
    pub to: Option<usize>,
    /// What crossing it does.
    pub kind: WallKind,
}

impl Graph {
    /// The number of walls between two chambers in the whole fan.
    pub fn n_edges(&self) -> Int {
        let inner = |node: &Node| node.walls.iter().filter(|wall| wall.to.is_some()).count();
        self.nodes.iter().map(|node| &node.size * &inner(node).into()).sum::<Int>() / Int::from(2)
    }

    /// The distinct pairs of adjacent nodes, the lower position first, sorted.
    pub fn edges(&self) -> impl Iterator<Item = (usize, usize)> {
        self.nodes.iter().enumerate().flat_map(|(from, node)| {
            let mut ends: Vec<usize> =
                node.walls.iter().filter_map(|wall| wall.to).filter(|&to| from <= to).collect();
            ends.sort_unstable();
            ends.dedup();
            ends.into_iter().map(move |to| (from, to))
        })
    }
}

impl CompleteFan<'_> {
    /// The graph of all chambers.
    ///
    /// # Errors
    /// If there are more than [`CompleteFan::CAPACITY`], the run is stopped or the kernel fails.
    pub fn chamber_graph(&self) -> Result<Graph> {
        let chambers = self.chambers()?;
        self.graph(&chambers, self.fan.adjacent_chambers(&chambers)?, |_| Int::ONE)
    }

    /// The graph modulo symmetry. No orbit is expanded.
    ///
    /// # Errors
    /// If the run is stopped or the kernel fails.
    pub fn orbit_graph(&self) -> Result<Graph> {
        let chambers: Vec<_> =
            self.orbits.iter().map(|orbit| orbit.representative.clone()).collect();
        let neighbours = self.fan.adjacent_orbits(&chambers)?;
        self.graph(&chambers, neighbours, |position| self.orbits[position].size.clone())
    }

    fn graph(
        &self,
        chambers: &[Chamber],
        neighbours: Vec<Neighbours>,
        size: impl Fn(usize) -> Int + Sync,
    ) -> Result<Graph> {
        let classifier =
            || Classifier { whole: self, facets: FxHashMap::default(), rays: FxHashMap::default() };
        let task = self
            .solver
            .monitor()
            .task("classifying the walls of chambers", Some(chambers.len() as u64));
        let all = chambers.par_iter().zip(neighbours).enumerate();
        let nodes = all.map_init(classifier, |classifier, (position, (chamber, neighbours))| {
            task.advance(1)?;
            let walls = classifier.walls(chamber, neighbours);
            Ok(Node { size: size(position), contracted: classifier.contracted(chamber)?, walls })
        });
        Ok(Graph { nodes: nodes.collect::<Result<_>>()? })
    }
}

/// Finds the kind of each wall and the divisors that a chamber contracts. It caches its results by
/// facet and by ray, since many chambers share them.
struct Classifier<'a> {
    whole: &'a CompleteFan<'a>,
    facets: FxHashMap<Halfspace, (Vector, WallKind)>,
    rays: FxHashMap<Vector, Face>,
}

impl Classifier<'_> {
    fn walls(&mut self, chamber: &Chamber, neighbours: Neighbours) -> Vec<Wall> {
        let CompleteFan { solver, fan, .. } = self.whole;
        for &facet in chamber.facets() {
            self.facets.entry(facet).or_insert_with(|| {
                let normal = fan.normal(facet);
                let kind = WallKind::of(&normal, solver.problem().grading().degrees());
                (normal, kind)
            });
        }
        let mut walls: Vec<_> =
            chamber.facets().iter().map(|f| &self.facets[f]).zip(neighbours).collect();
        walls.sort_unstable();
        // The facets of the moving cone are true walls; a given support may end inside a chamber.
        let ends_at_walls = *solver.problem().support() == Support::Moving;
        let wall = |(&(_, kind), to): (&(Vector, WallKind), Option<usize>)| Wall {
            to,
            kind: if to.is_some() || ends_at_walls || kind == WallKind::Boundary {
                kind
            } else {
                WallKind::EndOfSupport
            },
        };
        walls.into_iter().map(wall).collect()
    }

    fn contracted(&mut self, chamber: &Chamber) -> Result<Face> {
        let problem = self.whole.solver.problem();
        if *problem.support() == Support::Moving {
            return Ok(Face::EMPTY);
        }
        let cone = self.whole.fan.cone(chamber)?;
        let lines = cone.lineality.into_iter().flat_map(|line| [negated(&line), line]);
        let (degrees, monitor) = (problem.grading().degrees(), &**self.whole.solver.monitor());
        let mut contracted = Face::EMPTY;
        for ray in lines.chain(cone.rays) {
            if !self.rays.contains_key(&ray) {
                self.rays.insert(ray.clone(), fixed_divisors(&ray, degrees, monitor)?);
            }
            contracted = contracted | self.rays[&ray];
        }
        Ok(contracted)
    }
}
