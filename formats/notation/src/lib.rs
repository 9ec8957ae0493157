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
mod matrix_calls;
mod names;
mod paste;
mod permutation;
mod ranges;
mod rings;
mod symmetry;
mod tokens;
mod words;

pub use arguments::{parse_face, parse_weight, read_face};
pub use expansion::{Budget, Sum};
pub use expression::{Ring, no_characteristic};
pub use folding::tokenise_ideal;
pub use generators::read_generators;
pub use lexer::{Dialect, is_invisible, is_minus, lex, tokenise};
pub use matrix::{Row, common_width, integer, read_block, reshape, transpose};
pub use names::{Names, too_many_variables};
pub use permutation::{Permutation, Point, read_permutations};
pub use ranges::{read_names, read_range};
pub use rings::read_ring_names;
pub use symmetry::WrittenSymmetry;
pub use tokens::{Kind, Token, Tokens, no_decimals, not_unicode};
