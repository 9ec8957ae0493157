//! The bases of a matroid are an a-face of the Grassmannian exactly if complex vectors realise it.
//!
//! Further points in general position change no verdict, and make the face larger.

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;
use std::sync::Arc;

use gitfan_core::Result;

use super::matroid::Matroid;
use super::proved::Proof::{self, No, Yes};
use super::proved::{ProvedFace, ideal_of_example};
use crate::subsets::subsets;

pub(super) const FANO: Proof = No("the Fano plane is realisable only in characteristic 2");
pub(super) const VAMOS: Proof =
    No("of four lines in space, no three in a plane, the sixth pair is coplanar if five are");
const REID: Proof = No("Reid's geometry on nine points is realisable only in characteristic 3");
const PAPPUS: Proof = No("the theorem of Pappus puts three more points on a line");
const DESARGUES: Proof = No("the theorem of Desargues puts three more points on a line");
const RATIONAL: Proof = Yes("it is realised by rational vectors");
const TORSION: Proof = Yes("it is realised by torsion points of a complex elliptic curve");

pub(super) fn faces() -> Result<Vec<ProvedFace>> {
    let binary = |x: i64| vec![x & 1, x >> 1 & 1, x >> 2];
    let non_fano = Matroid::of_vectors(&Vec::from_iter((1..8).map(binary)), 0);
    let cube = Vec::from_iter((0..8).map(|x| [binary(x), vec![1]].concat()));
    let matroids = [
        ("fano", Matroid::reid(2), FANO),
        ("fano-plus-2", Matroid::reid(2).resized(9), FANO),
        ("fano-plus-4", Matroid::reid(2).resized(11), FANO),
        ("binary-cube", Matroid::of_vectors(&cube, 2), FANO),
        ("reid-3", Matroid::reid(3), REID),
        ("non-pappus", Matroid::pappus().relaxed(), PAPPUS),
        ("non-pappus-plus-2", Matroid::pappus().relaxed().resized(11), PAPPUS),
        ("non-desargues", Matroid::desargues().relaxed(), DESARGUES),
        ("vamos", Matroid::bundle().relaxed(), VAMOS),
        ("vamos-plus-1", Matroid::bundle().relaxed().resized(9), VAMOS),
        ("non-fano", non_fano, RATIONAL),
        ("pappus", Matroid::pappus(), RATIONAL),
        ("desargues", Matroid::desargues(), RATIONAL),
        ("bundle", Matroid::bundle(), RATIONAL),
        ("maclane", Matroid::on_elliptic_curve(3, [3, 3]).resized(8), TORSION),
        ("maclane-plus-2", Matroid::on_elliptic_curve(3, [3, 3]).resized(8).resized(10), TORSION),
        ("hesse", Matroid::on_elliptic_curve(3, [3, 3]), TORSION),
        ("cubic-torsion-11", Matroid::on_elliptic_curve(3, [1, 11]), TORSION),
        ("quartic-torsion-9", Matroid::on_elliptic_curve(4, [1, 9]), TORSION),
    ];
    let mut grassmannians = BTreeMap::new();
    let face = |(name, matroid, proof): (&str, Matroid, Proof)| {
        let Matroid { rank, size, .. } = matroid;
        let ideal = match grassmannians.entry((rank, size)) {
            Entry::Occupied(known) => known.into_mut(),
            Entry::Vacant(new) => new.insert(ideal_of_example(&format!("g{rank}-{size}"))?),
        };
        let bases = subsets(size, rank).into_iter().map(|subset| matroid.has_full_rank(&subset));
        Ok(ProvedFace::new(name, Arc::clone(ideal), bases, proof))
    };
    matroids.into_iter().map(face).collect()
}
