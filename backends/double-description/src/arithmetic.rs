//! What the double description method asks of its numbers.

use std::cmp::Ordering;

use gitfan_core::Error;
use gitfan_core::backend::Interrupt;

/// Why a computation did not finish.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Abort {
    /// A number does not fit the representation.
    Overflow,
    /// More inequalities cut than one word has bits.
    TooManyCuts,
    /// The cone has more rays than the caller allows.
    TooManyRays,
    Stopped,
}

impl Abort {
    pub(crate) fn into_error(self) -> Error {
        match self {
            Self::Stopped => Error::Stopped,
            _ => Error::Failed(format!("the double description kernel gave up: {self:?}")),
        }
    }

    pub(crate) fn if_stopped(interrupt: &dyn Interrupt) -> Result<(), Self> {
        interrupt.check().map_err(|_| Self::Stopped)
    }
}

/// A way to store directions in space, and to find the exact sign of a normal on them.
pub(crate) trait Arithmetic: Send {
    type Vector: Send;
    type Normal: Send;
    type Value: Send;

    /// Whether the numbers are the machine's, so that it pays to compile a search in several ways.
    const IS_MACHINE: bool = true;
    /// Whether vectors have rounding errors, for [`Arithmetic::sharpen`] to reduce.
    const IS_ROUNDED: bool = false;

    /// Whether an operation takes well under a microsecond.
    fn is_fast(&self) -> bool;
    /// The number of rays beyond which a cone takes too much memory.
    fn capacity(&self) -> usize {
        usize::MAX
    }
    /// Whether the current cone has needed big integers.
    fn used_big_integers(&self) -> bool {
        !Self::IS_MACHINE
    }
    /// Begins a new cone: adds the unit vectors to `axes`. Earlier vectors are not used again.
    fn start(&mut self, axes: &mut Vec<Self::Vector>);
    /// The value of a normal on a vector. Its sign is exact.
    fn value(
        &mut self,
        normal: &Self::Normal,
        vector: &Self::Vector,
        interrupt: &dyn Interrupt,
    ) -> Result<Self::Value, Abort>;
    fn zero() -> Self::Value;
    fn sign(value: &Self::Value) -> Ordering;
    /// Replaces a vector and a value on it by their opposites.
    fn negate(&mut self, vector: &mut Self::Vector, value: &mut Self::Value);

    /// The direction of `b * x - a * y`, where `normal` has the value `a != 0` on `x` and `b > 0`
    /// on `y`. The normal vanishes on the result.
    fn eliminate(
        &mut self,
        normal: &Self::Normal,
        x_and_a: (&Self::Vector, &Self::Value),
        y_and_b: (&Self::Vector, &Self::Value),
    ) -> Result<Self::Vector, Abort>;

    /// The position of the value to eliminate the others with, unless all are zero.
    #[inline(always)]
    fn pivot(values: &[Self::Value]) -> Option<usize> {
        values.iter().rposition(|value| Self::sign(value).is_ne())
    }

    /// Reduces the rounding errors of `ray`, which spans the line on which the `tight` normals vanish.
    #[inline(always)]
    fn sharpen<'n>(
        &mut self,
        _ray: &mut Self::Vector,
        _tight: impl Iterator<Item = &'n Self::Normal>,
    ) where
        Self::Normal: 'n,
    {
    }

    /// Takes back a vector that is no longer needed.
    #[inline(always)]
    fn discard(&mut self, _: Self::Vector) {}
}
