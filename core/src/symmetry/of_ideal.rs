//! The permutations of the variables that are symmetries of the graded ideal.
//!
//! A permutation is *proven* if, after scaling the variables, it preserves the span of the
//! generators. Detection keeps only such ones. One that the user gives may be unproven, and is then
//! checked on all a-faces.

use super::automorphisms::{Detected, colour, mix};
use super::linear::{broken_relation, gram_graph, normal_map};
use super::scaling::ScalingProver;
use super::{LinearSymmetry, Permutation};
use crate::algebra::{Block, Face, Ideal, Monomial, Polynomial, Variable};
use crate::arithmetic::{Int, Vector};
use crate::geometry::Frame;
use crate::interrupt::Interrupt;
use crate::{Error, Monitor, Result, Subject, Symmetry};

/// A given permutation is checked on at most this many a-faces, if nothing else proves it.
const CHECK_LIMIT: u64 = 20_000_000;

/// Generators of a group of permutations that induce linear maps on the degrees.
#[derive(Debug, Default)]
pub(crate) struct IdealGroup {
    /// Those that preserve the ideal up to scaling the variables.
    pub proven: Vec<LinearSymmetry>,
    /// The user's generators in their order, each with whether it is among the proven ones.
    pub given: Vec<(LinearSymmetry, bool)>,
}

impl IdealGroup {
    pub(crate) fn new(
        ideal: &Ideal,
        blocks: &[Block],
        frame: &Frame,
        symmetry: &Symmetry,
        interrupt: &dyn Interrupt,
    ) -> Result<Self> {
        // The given blocks lack the equations that are not over Q.
        let blocks = match ideal.is_rational() {
            true => blocks,
            false => &Block::decompose(ideal.equations(), interrupt)?,
        };
        let prover = || ScalingProver::new(ideal, blocks);
        let linear = |variables: Permutation| -> Result<_> {
            let normals = normal_map(frame.dimension(), frame.degrees(), &variables, interrupt)?;
            Ok(normals.map(|normals| LinearSymmetry { variables, normals }))
        };
        let mut group = Self::default();
        match symmetry {
            Symmetry::Trivial => {}
            Symmetry::Detect => {
                let found = detect(ideal, blocks, frame, &prover(), interrupt)?;
                for generator in found.generators {
                    group.proven.extend(linear(generator)?);
                }
            }
            Symmetry::Generators(generators) => {
                let prover = prover();
                for (position, images) in generators.iter().enumerate() {
                    let generator: Permutation = images.iter().map(|v| v.index()).collect();
                    let Some(symmetry) = linear(generator.clone())? else {
                        let relation = broken_relation(
                            frame.dimension(),
                            frame.degrees(),
                            &generator,
                            interrupt,
                        )?;
                        return Err(not_linear(ideal, position, &generator, &relation));
                    };
                    let is_proven = prover.proves(&generator, interrupt)?;
                    group.proven.extend(is_proven.then(|| symmetry.clone()));
                    group.given.push((symmetry, is_proven));
                }
            }
        }
        Ok(group)
    }

    /// The given generators that are not proven, each with its position in the user's list.
    pub(crate) fn unproven(&self) -> impl Iterator<Item = (usize, &LinearSymmetry)> {
        let numbered = self.given.iter().enumerate();
        numbered.filter_map(|(position, (symmetry, is_proven))| {
            (!is_proven).then_some((position, symmetry))
        })
    }

    /// Checks from the definition that the unproven generators permute the a-faces, of which there
    /// are `count`, in ascending order.
    pub(crate) fn check_unproven(
        &self,
        afaces: impl Iterator<Item = Face>,
        count: &Int,
        monitor: &Monitor,
    ) -> Result<()> {
        let Some((first, _)) = self.unproven().next() else { return Ok(()) };
        if *count > CHECK_LIMIT.into() {
            let message = format!(
                "symmetry {} cannot be verified: it does not preserve the span of the generators up \
                 to scaling the variables, and {count} a-faces are too many to check one by one",
                first + 1,
            );
            return Err(Error::input(Subject::Symmetry(first), message));
        }
        let task = monitor.task("checking symmetries on a-faces", None);
        let sorted: Vec<Face> =
            afaces.map(|face| task.advance(1).map(|()| face)).collect::<Result<_>>()?;
        for (position, generator) in self.unproven() {
            for &face in &sorted {
                task.advance(1)?;
                let image = generator.variables.face(face);
                if sorted.binary_search(&image).is_err() {
                    let witness = format!("it maps the a-face {face} to {image}, which is none");
                    return Err(refusal(position, &witness));
                }
            }
        }
        Ok(())
    }
}

fn refusal(position: usize, witness: &str) -> Error {
    let message = format!("permutation {} is not a symmetry: {witness}", position + 1);
    Error::input(Subject::Symmetry(position), message)
}

fn not_linear(ideal: &Ideal, position: usize, generator: &Permutation, relation: &Vector) -> Error {
    let degrees: Vec<String> = ideal.names().iter().map(|name| format!("deg({name})")).collect();
    let written = |permutation: &Permutation| {
        let term = |(c, i): (&Int, usize)| (c.clone(), Monomial::new([(Variable::new(i), 1)]));
        Polynomial::new(relation.iter().zip(permutation.images()).map(term)).show(&degrees)
    };
    let (holds, fails) = (written(&Permutation::identity(degrees.len())), written(generator));
    refusal(
        position,
        &format!("no linear map induces it, since {holds} is zero, but {fails} is not"),
    )
}

/// Searches the automorphisms of a graph on the variables. The colour of an edge says how the two
/// degrees lie, and how the two variables occur together in monomials and in blocks.
fn detect(
    ideal: &Ideal,
    blocks: &[Block],
    frame: &Frame,
    prover: &ScalingProver<'_>,
    interrupt: &dyn Interrupt,
) -> Result<Detected> {
    let mut graph = gram_graph(frame.dimension(), frame.degrees(), interrupt)?;
    // Exchanging unused variables of one degree saves nothing, so they are told apart by number.
    let unused = frame.variables() - ideal.core(frame.variables());
    for variable in unused.iter() {
        let twins = unused
            .iter()
            .filter(|&other| other < variable && frame.degree(other) == frame.degree(variable));
        graph.add(0, &[(variable.index(), colour(twins.count()))]);
    }
    for block in blocks {
        let kind = colour((block.span.rank(), block.monomials.len()));
        let mut in_block = vec![0_u64; frame.degrees().len()];
        for monomial in &block.monomials {
            interrupt.check()?;
            let powers = monomial.powers().iter().filter(|p| p.0.index() < ideal.n_variables());
            let roles: Vec<_> = powers.map(|&(v, e)| (v.index(), colour(e))).collect();
            graph.add(kind, &roles);
            roles.iter().for_each(|&(v, role)| in_block[v] = in_block[v].wrapping_add(role));
        }
        let roles: Vec<_> =
            in_block.into_iter().enumerate().filter(|&(_, role)| role != 0).collect();
        graph.add(mix(kind, 1), &roles);
    }
    let is_symmetry = |found: &Permutation| {
        Ok(normal_map(frame.dimension(), frame.degrees(), found, interrupt)?.is_some()
            && prover.proves(found, interrupt)?)
    };
    graph.automorphisms(is_symmetry, interrupt)
}
