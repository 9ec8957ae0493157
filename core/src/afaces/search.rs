//! A depth-first search for the faces that pass the one-term rule.

use rayon::prelude::*;

use super::Block;
use super::propagate::{Branch, Rules};
use crate::algebra::{Face, Ideal, Variable};
use crate::arithmetic::{Echelon, Farkas, Int, Vector, farkas, interior_point};
use crate::backend::Interrupt;
use crate::geometry::Frame;
use crate::{Monitor, Result};

/// Enough subtrees to keep every thread busy although their sizes differ widely.
const SUBTREES: usize = 512;

/// The faces made of `nonzero` and any of the `free` variables. The same terms survive on all of
/// them, so they are a-faces if and only if `core` is.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Cube {
    pub nonzero: Face,
    pub free: Face,
    pub core: Face,
}

/// Finds, within a set of variables, some that give every face with them a wanted property.
pub(crate) type Certify<'a> = &'a (dyn Fn(Face) -> Option<Face> + Sync);

/// Which faces are wanted.
#[derive(Clone, Copy)]
pub(crate) enum Scope<'a> {
    All,
    /// Those that hold a certificate, except where their cones are known to be unions of smaller
    /// orbit cones.
    Certified(Certify<'a>),
    /// The same, less some faces whose cone is the whole effective cone.
    Cutting(Certify<'a>),
}

pub(crate) struct FaceSearch {
    rules: Rules,
    /// For each block, its rank and the variables of its terms.
    blocks: Vec<(usize, Vec<Face>)>,
    variables: Face,
    dimension: usize,
    degrees: Vec<Vector>,
    /// The variables of non-zero degree.
    graded: Face,
    /// Whether their degrees lie strictly on one side of a hyperplane.
    is_positive: bool,
}

#[derive(Clone, Copy)]
struct Subtree {
    branch: Branch,
    certificate: Option<Face>,
}

impl FaceSearch {
    pub(crate) fn new(ideal: &Ideal, blocks: &[Block], frame: &Frame) -> Self {
        let shape = |b: &Block| (b.span.rank(), b.monomials.iter().map(|m| m.support()).collect());
        let is_graded = |&variable: &Variable| !frame.degree(variable).iter().all(Int::is_zero);
        let graded = frame.variables().iter().filter(is_graded).collect();
        Self {
            rules: Rules::new(ideal, blocks),
            blocks: blocks.iter().map(shape).collect(),
            variables: frame.variables(),
            dimension: frame.dimension(),
            degrees: frame.degrees().to_vec(),
            graded,
            is_positive: interior_point(frame.dimension(), &frame.degrees_of(graded)).is_some(),
        }
    }

    /// Disjoint cubes that hold all a-faces in `scope`, in an order that depends on the problem only.
    pub(crate) fn cubes(&self, scope: Scope<'_>, monitor: &Monitor) -> Result<Vec<Cube>> {
        let root =
            self.rules.root(self.variables).map(|branch| Subtree { branch, certificate: None });
        let (mut subtrees, mut cubes) = (Vec::from_iter(root.ok()), Vec::new());
        while (1..SUBTREES).contains(&subtrees.len()) {
            for subtree in std::mem::take(&mut subtrees) {
                self.step(subtree, scope, &mut subtrees, &mut cubes);
            }
        }
        monitor.counters().candidates += cubes.len() as u64;
        let finish = |subtree: Subtree| {
            let (mut pending, mut cubes) = (vec![subtree], Vec::new());
            while let Some(subtree) = pending.pop() {
                monitor.check()?;
                self.step(subtree, scope, &mut pending, &mut cubes);
            }
            monitor.counters().candidates += cubes.len() as u64;
            Ok(cubes)
        };
        let rest: Vec<Vec<Cube>> = subtrees.into_par_iter().map(finish).collect::<Result<_>>()?;
        cubes.extend(rest.into_iter().flatten());
        Ok(cubes)
    }

    fn step(
        &self,
        subtree: Subtree,
        scope: Scope<'_>,
        pending: &mut Vec<Subtree>,
        cubes: &mut Vec<Cube>,
    ) {
        let Subtree { branch: Branch { nonzero, possible }, mut certificate } = subtree;
        if let Scope::Certified(certify) | Scope::Cutting(certify) = scope {
            certificate =
                certificate.filter(|c| c.is_subset(possible)).or_else(|| certify(possible));
            if certificate.is_none() {
                return;
            }
        }
        let (reach, equations) = self.survivors(possible);
        if certificate.is_some() && self.is_union(subtree.branch, reach, equations)
            || matches!(scope, Scope::Cutting(_)) && self.spans_all(nonzero)
        {
            return;
        }
        let Some(variable) = (reach - nonzero).first() else {
            return cubes.push(Cube { nonzero, free: possible - nonzero, core: reach });
        };
        let without = Branch { nonzero, possible: possible.without(variable) };
        let with = Branch { nonzero: nonzero.with(variable), possible };
        let children = [without, with].map(|child| self.rules.propagate(child, possible - nonzero));
        pending
            .extend(children.into_iter().flatten().map(|branch| Subtree { branch, certificate }));
    }

    /// The variables of the terms that survive on a face, and a bound on the number of
    /// independent equations if it is an a-face.
    fn survivors(&self, face: Face) -> (Face, usize) {
        let (mut reach, mut equations) = (Face::EMPTY, 0);
        for (rank, terms) in &self.blocks {
            let mut count = 0_usize;
            for &term in terms.iter().filter(|term| term.is_subset(face)) {
                reach = reach | term;
                count += 1;
            }
            equations += count.saturating_sub(1).min(*rank);
        }
        (reach, equations)
    }

    /// Whether each weight in the cone of an a-face of the branch also lies in the cone of a
    /// smaller a-face.
    ///
    /// Variables outside the core can be dropped, so independent ones suffice (Caratheodory). And
    /// if, with the variables of degree zero held fixed, the stratum's dimension exceeds the rank
    /// (Krull), a projective quotient of its closure has positive dimension and so cannot avoid the
    /// boundary.
    fn is_union(&self, branch: Branch, reach: Face, equations: usize) -> bool {
        let is_projective = || {
            self.is_positive
                || interior_point(self.dimension, &self.degrees_of(branch.possible & self.graded))
                    .is_some()
        };
        (branch.nonzero - reach).len() > self.dimension
            || (branch.nonzero & self.graded).len() > self.dimension + equations && is_projective()
    }

    /// Whether a face has the whole effective cone. If that is pointed, [`Self::is_union`] ends the
    /// branch soon enough without these linear programs.
    fn spans_all(&self, face: Face) -> bool {
        !self.is_positive && face.len() > self.dimension && {
            let own = self.degrees_of(face);
            let mut others = self.degrees_of(self.graded - face).into_iter();
            others.all(|degree| {
                own.contains(&degree) || matches!(farkas(&own, degree), Farkas::Inside(_))
            })
        }
    }

    fn degrees_of(&self, face: Face) -> Vec<&Vector> {
        face.iter().map(|variable| &self.degrees[variable.index()]).collect()
    }

    /// The faces of a cube that hold a certificate and whose variables outside the core have
    /// independent degrees, with only the `usable` ones among the free variables. The cone of any
    /// other is a union of theirs.
    pub(crate) fn thin_faces(
        &self,
        cube: Cube,
        usable: Face,
        certify: Certify<'_>,
        frame: &Frame,
        monitor: &Monitor,
    ) -> Result<Vec<Face>> {
        let loose = cube.nonzero - cube.core;
        let span = Echelon::span(self.dimension, frame.degrees_of(loose));
        if span.rank() < loose.len() {
            return Ok(Vec::new());
        }
        if cube.free.is_empty() {
            return Ok(vec![cube.nonzero]);
        }
        let room = if self.is_positive {
            self.dimension + self.survivors(cube.nonzero).1 + (cube.nonzero - self.graded).len()
        } else {
            usize::MAX
        };
        Extension { frame, monitor, certify, room }.faces(cube.nonzero, &span, usable)
    }
}

/// Adds variables with independent degrees to a face in every way that leads to a certificate.
struct Extension<'a> {
    frame: &'a Frame,
    monitor: &'a Monitor,
    certify: Certify<'a>,
    /// The largest size of a face that is needed.
    room: usize,
}

impl Extension<'_> {
    fn faces(&self, face: Face, span: &Echelon, usable: Face) -> Result<Vec<Face>> {
        self.monitor.check()?;
        let mut faces = Vec::from_iter((self.certify)(face).map(|_| face));
        if face.len() >= self.room || span.rank() == self.frame.dimension() {
            return Ok(faces);
        }
        // Each variable is followed only by later ones, so the choice ends where those fall short.
        let (mut choices, mut rest) = (Vec::new(), usable);
        while let Some(certificate) = (self.certify)(face | rest).filter(|_| !rest.is_empty()) {
            while let Some(variable) = rest.first().filter(|_| certificate.is_subset(face | rest)) {
                rest = rest.without(variable);
                choices.push((variable, rest));
            }
        }
        let extend = |(variable, rest): (Variable, Face)| {
            let mut wider = span.clone();
            match wider.insert(self.frame.degree(variable)) {
                true => self.faces(face.with(variable), &wider, rest),
                false => Ok(Vec::new()),
            }
        };
        let larger: Vec<Vec<Face>> = match span.rank() {
            0 | 1 => choices.into_par_iter().map(extend).collect::<Result<_>>(),
            _ => choices.into_iter().map(extend).collect(),
        }?;
        faces.extend(larger.into_iter().flatten());
        Ok(faces)
    }
}
