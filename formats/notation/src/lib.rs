//! Polynomials, names, matrices and permutations as computer algebra systems and people write them.
//!
//! [`tokenise`] cuts a text into tokens, and each reader takes a [`Tokens`] cursor over them. A
//! reader fails with a [`Fault`](gitfan_source::Fault) at the first thing that it does not
//! understand, and also when the cursor's interrupt asks it to stop.

mod arguments;
mod expansion;
mod expression;
mod folding;
mod generators;
mod latex;
mod lexer;
pub mod limits;
mod matrix;
mod names;
mod paste;
mod pattern;
mod permutation;
mod ranges;
mod rows;
mod symmetry;
mod tokens;
mod words;

pub use arguments::{parse_face, parse_weight, read_face};
pub use expansion::{Budget, Sum};
pub use expression::{Ring, no_characteristic, raised_monomial};
pub use folding::tokenise_ideal;
pub use lexer::{Dialect, is_invisible, is_minus, lex, tokenise};
pub use matrix::{Row, common_width, integer, reshape, transpose};
pub use names::{Names, too_many_variables};
pub use paste::{read_block, read_generators, read_permutations, read_ring_names};
pub use permutation::{Permutation, Point};
pub use ranges::read_range;
pub use symmetry::WrittenSymmetry;
pub use tokens::{Kind, Token, Tokens, no_decimals, not_unicode};
