//! Polynomials, names, matrices and permutations as computer algebra systems and people write them.

mod expansion;
mod expression;
mod frames;
mod generators;
mod lexer;
mod matrix;
mod names;
mod permutation;
mod prompts;
mod ranges;
mod tokens;
mod words;
mod wrappers;

pub(crate) use expression::{Ring, no_characteristic};
pub(crate) use generators::read_generators;
pub(crate) use lexer::{Dialect, is_invisible, is_minus, tokenise};
pub(crate) use matrix::{Row, integer, read_block, reshape, transpose};
pub(crate) use names::{Names, too_many_variables};
pub(crate) use permutation::{Permutation, Point, read_permutations, read_points};
pub(crate) use prompts::{has_declaration, typed};
pub(crate) use ranges::{read_names, read_range, read_ring_names};
pub(crate) use tokens::{Kind, Token, Tokens, no_decimals, not_unicode};
