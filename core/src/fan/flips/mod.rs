//! The chambers of the zero ideal as sets of bases, and their walls as flips.
//!
//! A chamber is the set of the bases whose cones contain it; their complements are the simplices of
//! a regular triangulation of the Gale dual. Let a hyperplane have the vectors `Z+` on the
//! chamber's side and `Z-` beyond. It is a *flip* if, whenever a basis `F + {i}` of the chamber has
//! its facet `F` on it, `F + {j}` is one too for every `j` in `Z+`. Every wall is a flip, and
//! crossing it replaces those bases by the `F + {j}` with `j` in `Z-` (De Loera, Rambau and Santos,
//! *Triangulations*, section 5.3). So no point and no ray of a chamber is ever computed.

mod all_images;
mod dictionary;
mod explorer;
mod keys;
mod table;
mod vector_colours;
mod walls;

pub(super) use explorer::{explorer, first_node};
pub(super) use table::FlipTable;
