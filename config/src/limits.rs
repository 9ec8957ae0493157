//! The limits on input. Each lies far above real problems and bounds the time and memory that
//! reading can take.

/// The size of a file in bytes.
pub(crate) const FILE_BYTES: usize = 16 << 20;
/// The number of variables.
pub(crate) const VARIABLES: usize = gitfan_core::algebra::Face::CAPACITY;
/// The number of rows of a grading, dependent ones included.
pub(crate) const GRADING_ROWS: usize = 1024;
/// The number of characters in the name of a variable.
pub(crate) const NAME_LENGTH: usize = 200;
/// The depth of brackets in a polynomial.
pub(crate) const NESTING: usize = 200;
/// The exponent of a variable, after expansion.
pub(crate) const EXPONENT: u32 = 1_000_000;
/// The number of decimal digits of an integer.
pub(crate) const DIGITS: usize = 10_000;
/// The number of bits of the largest integer with [`DIGITS`] digits.
pub(crate) const BITS: u64 = 33_220;
/// The products of small terms that expanding all brackets of one file may take.
pub(crate) const EXPANSION: u64 = 2_000_000;
/// The terms and entries that a script may repeat by naming them or by ranges.
pub(crate) const REPEATED: usize = 2_000_000;
/// The number of generators of a symmetry group.
pub(crate) const SYMMETRIES: usize = 100_000;
