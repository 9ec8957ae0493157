//! Faces of the positive orthant, which are sets of variables.

use std::cmp::Ordering;
use std::fmt;
use std::ops::{BitAnd, BitOr, Sub};

/// A variable of the polynomial ring.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Variable(u16);

impl Variable {
    /// The variable at a position counted from 0.
    ///
    /// # Panics
    /// If `index` is not below [`Face::CAPACITY`].
    #[inline]
    pub fn new(index: usize) -> Self {
        assert!(index < Face::CAPACITY, "variable {index} is beyond the capacity of a face");
        Self(index as u16)
    }

    /// The position, counted from 0.
    #[inline]
    pub fn index(self) -> usize {
        usize::from(self.0)
    }
}

const WORDS: usize = 4;

/// A set of variables: those that are non-zero on one orbit of the big torus.
///
/// Faces are ordered by size, then lexicographically. They print counted from 1: `{1, 2, 5}`.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Face([u64; WORDS]);

impl Face {
    /// The largest number of variables.
    pub const CAPACITY: usize = 64 * WORDS;
    /// The face of the origin.
    pub const EMPTY: Self = Self([0; WORDS]);

    /// The first `n_variables` variables.
    ///
    /// # Panics
    /// If those are more than [`Face::CAPACITY`].
    pub fn full(n_variables: usize) -> Self {
        assert!(n_variables <= Self::CAPACITY, "{n_variables} variables are too many for a face");
        Self(std::array::from_fn(|word| {
            let ones = n_variables.saturating_sub(64 * word) as u32;
            !u64::MAX.unbounded_shl(ones)
        }))
    }

    /// Whether the variable belongs to the face.
    #[inline]
    pub fn contains(self, variable: Variable) -> bool {
        self.0[variable.index() / 64] >> (variable.index() % 64) & 1 == 1
    }

    /// The face with one more variable.
    #[inline]
    #[must_use]
    pub fn with(mut self, variable: Variable) -> Self {
        self.0[variable.index() / 64] |= 1 << (variable.index() % 64);
        self
    }

    /// The face with one variable less.
    #[inline]
    #[must_use]
    pub fn without(self, variable: Variable) -> Self {
        self - Self::EMPTY.with(variable)
    }

    /// The number of variables.
    #[inline]
    pub fn len(self) -> usize {
        self.0.iter().map(|word| word.count_ones() as usize).sum()
    }

    /// Whether there is no variable.
    #[inline]
    pub fn is_empty(self) -> bool {
        self.0.iter().fold(0, |any, word| any | word) == 0
    }

    /// Whether every variable also belongs to `other`.
    #[inline]
    pub fn is_subset(self, other: Self) -> bool {
        (self - other).is_empty()
    }

    /// Whether the faces share a variable.
    #[inline]
    pub fn meets(self, other: Self) -> bool {
        !(self & other).is_empty()
    }

    /// The lowest variable.
    #[inline]
    pub fn first(self) -> Option<Variable> {
        let word = self.0.iter().position(|&word| word != 0)?;
        Some(Variable::new(64 * word + self.0[word].trailing_zeros() as usize))
    }

    /// The variables in ascending order.
    #[inline]
    pub fn iter(self) -> impl Iterator<Item = Variable> + Clone {
        let (mut word, mut rest) = (0, self.0[0]);
        std::iter::from_fn(move || {
            while rest == 0 {
                rest = *self.0.get(word + 1)?;
                word += 1;
            }
            let variable = Variable::new(64 * word + rest.trailing_zeros() as usize);
            rest &= rest - 1;
            Some(variable)
        })
    }

    #[inline]
    fn zip(self, other: Self, operation: impl Fn(u64, u64) -> u64) -> Self {
        Self(std::array::from_fn(|i| operation(self.0[i], other.0[i])))
    }
}

impl BitOr for Face {
    type Output = Self;
    #[inline]
    fn bitor(self, other: Self) -> Self {
        self.zip(other, |a, b| a | b)
    }
}

impl BitAnd for Face {
    type Output = Self;
    #[inline]
    fn bitand(self, other: Self) -> Self {
        self.zip(other, |a, b| a & b)
    }
}

impl Sub for Face {
    type Output = Self;
    #[inline]
    fn sub(self, other: Self) -> Self {
        self.zip(other, |a, b| a & !b)
    }
}

impl FromIterator<Variable> for Face {
    fn from_iter<I: IntoIterator<Item = Variable>>(variables: I) -> Self {
        // Folding with `with` would copy all words just after writing one, which stalls the processor.
        let mut words = [0; WORDS];
        for variable in variables {
            words[variable.index() / 64] |= 1 << (variable.index() % 64);
        }
        Self(words)
    }
}

impl Ord for Face {
    fn cmp(&self, other: &Self) -> Ordering {
        self.len().cmp(&other.len()).then_with(|| match self.zip(*other, |a, b| a ^ b).first() {
            None => Ordering::Equal,
            Some(variable) if self.contains(variable) => Ordering::Less,
            Some(_) => Ordering::Greater,
        })
    }
}

impl PartialOrd for Face {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Face {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_set().entries(self.iter().map(|variable| variable.index() + 1)).finish()
    }
}

impl fmt::Debug for Face {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self}")
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn faces_list_their_variables_across_words() {
        let indices = |face: Face| Vec::from_iter(face.iter().map(Variable::index));
        for n_variables in 0..=Face::CAPACITY {
            assert_eq!(indices(Face::full(n_variables)), Vec::from_iter(0..n_variables));
        }
        for chosen in [&[][..], &[255], &[0, 63, 64, 200], &[128, 191]] {
            assert_eq!(indices(chosen.iter().copied().map(Variable::new).collect()), chosen);
        }
    }
}
