//! Groebner bases of homogeneous ideals in the reverse lexicographic order.
//!
//! The algorithm is Faugère's F4 with the criteria of Gebauer and Möller, one degree at a time.
//! Each degree is fully interreduced and made primitive, so the basis has the coefficients of a
//! reduced basis and no larger ones. Variables that may be inverted are divided out of every new
//! element, which is then taken up again in its lower degree.

mod basis;
mod matrix;
mod monomials;
mod packing;
mod pairs;
mod step;

pub(crate) use basis::{Basis, Form, basis};
