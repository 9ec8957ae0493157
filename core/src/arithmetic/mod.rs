//! Exact numbers, linear algebra and linear programming.

mod echelon;
mod int;
mod integer;
mod simplex;
mod vector;

pub use echelon::Echelon;
pub use int::Int;
pub use integer::Integer;
pub(crate) use simplex::{Basis, covering_basis};
pub use simplex::{Farkas, farkas, interior_point};
pub use vector::{
    Vector, clear_denominators, combine, dot, make_primitive, negated, primitive, show, sum, unit,
};

/// An exact rational number.
pub type Rational = num_rational::Ratio<Int>;
