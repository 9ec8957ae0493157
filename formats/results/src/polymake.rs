//! A fan in the JSON that polymake saves and loads.

use gitfan_core::GitFan;
use gitfan_core::arithmetic::{Int, Vector};

use crate::json::{Json, Object};

/// The version of polymake whose format this is. Later ones convert it when they load it.
const NAMESPACE: &str = r#"{"polymake":["https://polymake.org","4.6"]}"#;

/// The key of the last list, which has the positions of the rays of each chamber.
pub const CHAMBERS: &str = "MAXIMAL_CONES";

/// All properties but the [`CHAMBERS`]. The grading has `width` rows.
pub fn head(fan: &GitFan<'_>, width: usize, rays: &[Vector], f_vector: Option<&[Int]>) -> Object {
    Object::default()
        .with("_ns", Json::Raw(NAMESPACE.to_owned()))
        .with("_type", "fan::PolyhedralFan<Rational>")
        .with("FAN_AMBIENT_DIM", width)
        .with("FAN_DIM", fan.dimension())
        .with("RAYS", matrix(rays, width))
        .with("LINEALITY_SPACE", matrix(&fan.lineality(), width))
        .with_some("F_VECTOR", f_vector.map(vector))
}

/// A matrix without rows states its width in their place.
fn matrix(rows: &[Vector], width: usize) -> Json {
    match rows {
        [] => Json::from_iter([Object::default().with("cols", width)]),
        _ => rows.iter().map(|row| vector(row)).collect(),
    }
}

/// Numbers of any length are strings.
fn vector(entries: &[Int]) -> Json {
    entries.iter().map(Int::to_string).collect()
}
