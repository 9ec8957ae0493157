//! A fan in the text format of gfan, which Singular reads too.

use std::io::{self, Write};

use gitfan_core::GitFan;
use gitfan_core::arithmetic::{Echelon, Int, Vector};

/// Writes all sections up to the heading of the last, which is the list of the chambers. The
/// grading has `width` rows.
///
/// # Errors
/// Those of `out`.
pub fn write_head(
    out: &mut dyn Write,
    fan: &GitFan<'_>,
    width: usize,
    rays: &[Vector],
    f_vector: Option<&[Int]>,
) -> io::Result<()> {
    let lineality = fan.lineality();
    let complement = Echelon::span(width, &lineality).kernel();
    writeln!(out, "_application fan\n_version 2.2\n_type SymmetricFan")?;
    for (name, value) in
        [("AMBIENT_DIM", width), ("DIM", fan.dimension()), ("LINEALITY_DIM", lineality.len())]
    {
        writeln!(out, "\n{name}\n{value}")?;
    }
    writeln!(out, "\nRAYS")?;
    rays.iter()
        .enumerate()
        .try_for_each(|(index, ray)| writeln!(out, "{}\t# {index}", row(ray)))?;
    writeln!(out, "\nN_RAYS\n{}", rays.len())?;
    for (name, basis) in [("LINEALITY_SPACE", lineality), ("ORTH_LINEALITY_SPACE", complement)] {
        writeln!(out, "\n{name}")?;
        basis.iter().try_for_each(|vector| writeln!(out, "{}", row(vector)))?;
    }
    if let Some(counts) = f_vector {
        // This format counts the lineality space too.
        writeln!(out, "\nF_VECTOR\n{}", row(&[&[Int::ONE], counts].concat()))?;
    }
    writeln!(out, "\nPURE\n1\n\nMAXIMAL_CONES")
}

/// A chamber, from the positions of its rays.
pub fn cone(rays: &[usize]) -> String {
    format!("{{{}}}", row(rays))
}

fn row(entries: &[impl ToString]) -> String {
    Vec::from_iter(entries.iter().map(ToString::to_string)).join(" ")
}
