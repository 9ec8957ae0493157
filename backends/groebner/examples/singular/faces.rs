//! The faces of the comparison.

use std::path::Path;
use std::sync::Arc;

use fastrand::Rng;
use gitfan_config::{ProblemFile, Source};
use gitfan_core::algebra::{Face, Ideal, Monomial, Polynomial, Variable};
use gitfan_core::arithmetic::Int;

use crate::Result;

/// The number of faces taken from a problem file.
const N_FACES: usize = 4;

pub(crate) struct FaceSet {
    pub(crate) name: String,
    pub(crate) ideal: Arc<Ideal>,
    pub(crate) faces: Vec<Face>,
}

/// Dense forms in one variable more than their number: the full face is an a-face, and a face
/// with a variable less is none.
pub(crate) fn complete_intersections() -> Result<Vec<FaceSet>> {
    let mut random = Rng::with_seed(1);
    let set = |(n_forms, degree): (usize, usize)| {
        let all = Face::full(n_forms + 1);
        let form = |_| {
            let coefficient = |m| (Int::from(random.i32(1..100) * [-1, 1][random.usize(..2)]), m);
            Polynomial::new(monomials(all, degree).into_iter().map(coefficient))
        };
        let ideal = Ideal::new(Ideal::default_names(all.len()), (0..n_forms).map(form).collect())?;
        let name = format!("{n_forms} forms of degree {degree}");
        Ok(FaceSet { name, ideal: ideal.into(), faces: vec![all, Face::full(n_forms)] })
    };
    [(4, 2), (5, 2), (6, 2), (3, 3), (4, 3), (3, 4)].into_iter().map(set).collect()
}

fn monomials(variables: Face, degree: usize) -> Vec<Monomial> {
    let mut monomials = vec![Monomial::default()];
    for _ in 0..degree {
        let times = |m: &Monomial, x| Monomial::new(m.powers().iter().copied().chain([(x, 1)]));
        monomials = monomials.iter().flat_map(|m| variables.iter().map(|x| times(m, x))).collect();
        monomials.sort();
        monomials.dedup();
    }
    monomials
}

/// The full face of a problem, and seeded faces without one to three variables on which no
/// generator is a single term.
pub(crate) fn largest(path: &Path) -> Result<FaceSet> {
    let ideal = Arc::clone(ProblemFile::parse(Source::read(path)?)?.problem().ideal());
    let (all, mut random) = (Face::full(ideal.n_variables()), Rng::with_seed(1));
    let mut variables: Vec<Variable> = all.iter().collect();
    let mut faces = vec![all];
    for _ in 0..100 * N_FACES {
        random.shuffle(&mut variables);
        let face: Face = variables.iter().copied().skip(1 + (faces.len() - 1) % 3).collect();
        let passes = ideal.generators().iter().all(|f| f.terms_on(face).count() != 1);
        if passes && faces.len() < N_FACES && !faces.contains(&face) {
            faces.push(face);
        }
    }
    let name = path.file_stem().unwrap_or_default().to_string_lossy().into_owned();
    Ok(FaceSet { name, ideal, faces })
}
