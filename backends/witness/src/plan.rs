//! An order in which to guess and to solve for the variables.

use gitfan_core::algebra::{Face, Variable};

use crate::equations::{EquationId, Equations};

/// One way in which variables become known.
#[derive(Clone)]
pub(crate) enum Step {
    /// The variable can be chosen freely.
    Guess(Variable),
    /// The equation is linear in the variable, and its other variables are known.
    Solve(EquationId, Variable),
    /// The variable occurs in this equation only, so it needs a non-zero root but not its value.
    Root(EquationId, Variable),
    /// A linear combination of the equations gives the variables.
    Block(Box<Block>),
}

/// Equations that are read as linear forms in the monomials of the unknown variables.
#[derive(Clone)]
pub(crate) struct Block {
    pub(crate) equations: Vec<EquationId>,
    pub(crate) unknown: Face,
    /// The variables that they determine.
    pub(crate) solved: Face,
}

impl Step {
    pub(crate) fn guess(&self) -> Option<Variable> {
        if let Self::Guess(variable) = self { Some(*variable) } else { None }
    }

    fn outputs(&self) -> Face {
        match self {
            Self::Guess(x) | Self::Solve(_, x) | Self::Root(_, x) => Face::EMPTY.with(*x),
            Self::Block(block) => block.solved,
        }
    }

    fn inputs(&self, equations: &Equations) -> Face {
        let unknown = if let Self::Block(block) = self { block.unknown } else { self.outputs() };
        equations.variables_of(self.equations()) - unknown
    }

    pub(crate) fn equations(&self) -> &[EquationId] {
        match self {
            Self::Guess(_) => &[],
            Self::Solve(id, _) | Self::Root(id, _) => std::slice::from_ref(id),
            Self::Block(block) => &block.equations,
        }
    }
}

/// The steps of one attempt, and what went wrong with them modulo the prime.
#[derive(Default)]
pub(crate) struct Plan {
    /// How many plans came before it.
    pub(crate) number: usize,
    pub(crate) steps: Vec<Step>,
    /// The first equation that did not vanish. It is a condition on the guesses.
    pub(crate) condition: Option<EquationId>,
    /// An equation that forces a variable or a monomial to vanish. The steps end there.
    pub(crate) dead_end: Option<EquationId>,
    /// Equations of which a linear combination was a monomial, or none.
    pub(crate) contradiction: Vec<EquationId>,
}

impl Plan {
    /// The equations at which something went wrong.
    pub(crate) fn obstacles(&self) -> Vec<EquationId> {
        self.contradiction.iter().chain(&self.condition).chain(&self.dead_end).copied().collect()
    }

    /// The steps on which the variables of some equations depend, in their order.
    pub(crate) fn steps_towards(&self, goal: &[EquationId], equations: &Equations) -> Vec<Step> {
        let (mut needed, mut steps) = (equations.variables_of(goal), Vec::new());
        for step in self.steps.iter().rev() {
            if step.outputs().meets(needed) {
                needed = needed | step.inputs(equations);
                steps.push(step.clone());
            }
        }
        steps.reverse();
        steps
    }
}
