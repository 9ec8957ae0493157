//! Faces with proved verdicts, on which filters and oracles are tested and timed.
//!
//! No verdict comes from an oracle. A "yes" rests on a planted point or a construction, and a "no"
//! on a theorem or a planted certificate. No "no" follows from the one-term rule: on none of the
//! faces does a linear combination of the generators keep exactly one term.
//!
//! ```
//! let faces = gitfan_families::corpus::faces("matroids")?;
//! let fano = faces.iter().find(|proved| proved.name == "fano").unwrap();
//! assert_eq!((fano.face.len(), fano.is_aface), (28, false));
//! # Ok::<(), gitfan_core::Error>(())
//! ```

mod binomials;
mod blowups;
mod intersections;
mod matroid;
mod matroids;
mod minors;
mod pfaffians;
mod proved;

use gitfan_core::Result;

pub use proved::ProvedFace;

use crate::building::refusal;

/// Faces of one kind.
#[derive(Clone, Copy, Debug)]
pub struct Class {
    /// Its name in plans and reports.
    pub name: &'static str,
    /// Its faces. They are the same in every run.
    pub faces: fn() -> Result<Vec<ProvedFace>>,
}

/// All classes.
pub const CLASSES: &[Class] = &[
    Class { name: "matroids", faces: matroids::faces },
    Class { name: "minors", faces: minors::faces },
    Class { name: "pfaffians", faces: pfaffians::faces },
    Class { name: "del-pezzo", faces: blowups::del_pezzo_surfaces },
    Class { name: "blow-ups", faces: blowups::projective_spaces },
    Class { name: "dense", faces: intersections::dense },
    Class { name: "sparse", faces: intersections::sparse },
    Class { name: "binomials", faces: binomials::faces },
];

/// The faces of the class with this name.
///
/// # Errors
/// If it is none of the [`CLASSES`].
pub fn faces(class: &str) -> Result<Vec<ProvedFace>> {
    let Some(class) = CLASSES.iter().find(|known| known.name == class) else {
        let names = CLASSES.iter().map(|class| class.name).collect::<Vec<_>>().join(", ");
        return Err(refusal(format!("the corpus has no such class; its classes are {names}")));
    };
    (class.faces)()
}
