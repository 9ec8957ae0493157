//! An input file of TOPCOM as a problem.

use gitfan_core::algebra::Ideal;
use gitfan_core::arithmetic::Int;
use gitfan_core::backend::Interrupt;
use gitfan_core::{Problem, Subject};
use gitfan_source::{Parsed, Places};
use gitfan_topcom::TopcomFile;

use crate::contents::Contents;
use crate::point_configuration::Configuration;

pub(crate) fn read_topcom(
    text: &str,
    places: &mut Places,
    interrupt: &dyn Interrupt,
) -> Parsed<Contents> {
    let TopcomFile { mut vectors, span, symmetry, has_seed } = TopcomFile::read(text, interrupt)?;
    let is_affine =
        vectors.iter().all(|row| matches!(&row.entries[..], [_, .., last] if *last == Int::ONE));
    if is_affine {
        vectors.iter_mut().for_each(|row| drop(row.entries.pop()));
    }
    let configuration = Configuration::new(vectors, is_affine, span)?;
    let (grading, torsion) = configuration.grading(interrupt)?;
    let ideal = Ideal::new(Ideal::default_names(configuration.rows.len()), Vec::new())?;
    places.mark(Subject::Grading, span);
    symmetry.mark(places);
    let problem = symmetry.apply(Problem::new(ideal, grading)?, places, interrupt)?;
    let seed = "the triangulation at the end of the file is not used: all regular ones are found";
    let notes = Vec::from_iter(has_seed.then(|| seed.to_owned()));
    Ok(Contents { torsion, configuration: Some(configuration), notes, ..Contents::new(problem) })
}
