//! The permutations of the variables that are symmetries of the graded ideal.

use super::Permutation;
use super::automorphisms::{colour, mix};
use super::linear::{broken_relation, gram_graph, normal_map};
use super::scaling::ScalingProver;
use crate::afaces::{AFaces, Block};
use crate::algebra::{Face, Ideal, Monomial, Polynomial, Variable};
use crate::arithmetic::{Int, Vector};
use crate::geometry::Frame;
use crate::{Error, Result, Subject, Symmetry};

/// A given permutation is checked on at most this many a-faces, if nothing else proves it.
const CHECK_LIMIT: u64 = 20_000_000;

/// Generators of a group of permutations that induce linear maps on the degrees.
#[derive(Debug, Default)]
pub(crate) struct IdealGroup {
    /// Those that preserve the ideal up to scaling the variables.
    pub proven: Vec<Permutation>,
    /// Other given ones, each with its position in the user's list.
    pub claimed: Vec<(usize, Permutation)>,
}

impl IdealGroup {
    pub(crate) fn new(
        ideal: &Ideal,
        blocks: &[Block],
        frame: &Frame,
        symmetry: &Symmetry,
    ) -> Result<Self> {
        let prover = || ScalingProver::new(ideal.n_variables(), blocks);
        let mut group = Self::default();
        match symmetry {
            Symmetry::Trivial => {}
            Symmetry::Detect => group.proven = detect(ideal, blocks, frame, &prover()),
            Symmetry::Generators(generators) => {
                let prover = prover();
                for (position, images) in generators.iter().enumerate() {
                    let generator: Permutation = images.iter().map(|v| v.index()).collect();
                    if let Some(relation) =
                        broken_relation(frame.dimension(), frame.degrees(), &generator)
                    {
                        return Err(not_linear(ideal, position, &generator, &relation));
                    }
                    match prover.proves(&generator) {
                        true => group.proven.push(generator),
                        false => group.claimed.push((position, generator)),
                    }
                }
            }
        }
        Ok(group)
    }

    pub(crate) fn generators(&self) -> impl Iterator<Item = &Permutation> {
        self.proven.iter().chain(self.claimed.iter().map(|(_, generator)| generator))
    }

    /// Checks from the definition that the claimed generators permute the a-faces. `used` are
    /// the variables of the generators; the others do not matter if they are only permuted.
    pub(crate) fn verify_claims(&self, afaces: &AFaces, used: Face) -> Result<()> {
        let Some((first, _)) = self.claimed.first() else { return Ok(()) };
        let mut afaces = afaces.clone();
        if self.claimed.iter().all(|(_, generator)| generator.face(used) == used) {
            afaces.cubes.iter_mut().for_each(|cube| cube.free = cube.free & used);
        }
        if afaces.count() > CHECK_LIMIT.into() {
            let message = format!(
                "symmetry {} cannot be verified: it does not preserve the span of the generators up \
                 to scaling the variables, and {} a-faces are too many to check one by one",
                first + 1,
                afaces.count()
            );
            return Err(Error::input(Subject::Symmetry(*first), message));
        }
        let sorted: Vec<Face> = afaces.iter().collect();
        for (position, generator) in &self.claimed {
            if let Some(&face) =
                sorted.iter().find(|&&f| sorted.binary_search(&generator.face(f)).is_err())
            {
                let image = generator.face(face);
                return Err(refusal(
                    *position,
                    &format!("it maps the a-face {face} to {image}, which is none"),
                ));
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

/// The paper's coloured graph, folded onto the variables: two are joined by their inner product,
/// and by how they occur together in monomials and in blocks.
fn detect(
    ideal: &Ideal,
    blocks: &[Block],
    frame: &Frame,
    prover: &ScalingProver<'_>,
) -> Vec<Permutation> {
    let mut graph = gram_graph(frame.dimension(), frame.degrees());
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
            let roles: Vec<_> =
                monomial.powers().iter().map(|&(v, e)| (v.index(), colour(e))).collect();
            graph.add(kind, &roles);
            roles.iter().for_each(|&(v, role)| in_block[v] = in_block[v].wrapping_add(role));
        }
        let roles: Vec<_> =
            in_block.into_iter().enumerate().filter(|&(_, role)| role != 0).collect();
        graph.add(mix(kind, 1), &roles);
    }
    graph.automorphisms(|found| {
        normal_map(frame.dimension(), frame.degrees(), found).is_some() && prover.proves(found)
    })
}
