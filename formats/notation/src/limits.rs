//! The limits on input. Each lies far above real problems and bounds the time and memory that
//! reading can take. None may be lowered, or a stored problem could no longer be read.

/// The number of variables.
pub const VARIABLES: usize = gitfan_core::algebra::Face::CAPACITY;
/// The number of rows of a grading, dependent ones included.
pub const GRADING_ROWS: usize = 1024;
/// The number of characters in the name of a variable.
pub const NAME_LENGTH: usize = 200;
/// The depth of brackets in a polynomial.
pub const NESTING: usize = 200;
/// The assignments, calls and brackets around a pasted value.
pub const WRAPPERS: usize = 10;
/// The exponent of a variable, after expansion.
pub const EXPONENT: u32 = 1_000_000;
/// The number of decimal digits of an integer.
pub const DIGITS: usize = 10_000;
/// The number of bits of the largest integer with [`DIGITS`] digits.
pub const BITS: u64 = 33_220;
/// The products of small terms that expanding all brackets of one file may take.
pub const EXPANSION: u64 = 2_000_000;
/// The terms and entries that a script may repeat by naming them or by ranges.
pub const REPEATED: usize = 2_000_000;
/// The number of generators of a symmetry group.
pub const SYMMETRIES: usize = 100_000;
