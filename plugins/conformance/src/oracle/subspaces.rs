//! Unions of affine subspaces. Linear algebra gives their a-faces, but their generators are mixed
//! so that a backend cannot see the subspaces.

use fastrand::Rng;
use gitfan_core::algebra::Face;
use gitfan_core::arithmetic::{Echelon, Int, Vector, unit};

use super::case::{Case, all_faces, product_of_primes, term};

/// The product of the ideals of one or two affine subspaces, pulled back along powers of the
/// variables, which keep the non-zero coordinates of a point. Some equations are squared.
pub(super) fn union_of_subspaces(random: &mut Rng) -> Case {
    let n_variables = random.usize(2..=4);
    let subspaces: Vec<_> =
        (0..random.usize(1..=2)).map(|_| subspace(n_variables, random)).collect();
    let power = |number| format!("T{number}^{}", random.u32(0..=2).max(1));
    let coordinates: Vec<String> = (1..=n_variables).map(power).chain(["1".to_owned()]).collect();
    let mut generators = vec!["1".to_owned()];
    for equations in &subspaces {
        let factor = |equation: &Vector| {
            let terms = equation.iter().zip(&coordinates).map(|(c, x)| format!("{c}*{x}"));
            let exponent = if subspaces.len() == 1 { random.u32(1..=2) } else { 1 };
            format!("({})^{exponent}", terms.collect::<Vec<_>>().join(" + "))
        };
        let factors: Vec<String> = equations.iter().map(factor).collect();
        let products =
            generators.iter().flat_map(|f| factors.iter().map(move |g| format!("{f}*{g}")));
        generators = products.collect();
    }
    for later in 1..generators.len() {
        let earlier = &generators[random.usize(..later)];
        let multiple = format!(" + {}*({earlier})", term(n_variables, 1, random));
        generators[later] += &multiple;
    }
    let is_aface = |&face: &Face| subspaces.iter().any(|space| meets(space, n_variables, face));
    let afaces = Some(all_faces(n_variables).into_iter().filter(is_aface).collect());
    Case { kind: "an ideal of linear spaces in disguise", n_variables, generators, afaces }
}

/// Equations with the constant last. Their many zeros put some subspaces into the boundary.
fn subspace(n_variables: usize, random: &mut Rng) -> Vec<Vector> {
    let n_equations = random.usize(1..=n_variables.min(3));
    let mut coefficient = |_| match random.i32(0..40) {
        0 => product_of_primes() + Int::ONE,
        1..12 => Int::ZERO,
        _ => random.i32(-2..=2).into(),
    };
    (0..n_equations).map(|_| (0..=n_variables).map(&mut coefficient).collect()).collect()
}

/// A linear space meets a torus unless one coordinate vanishes on it. The homogenizing coordinate
/// counts as a variable of every face.
fn meets(equations: &[Vector], n_variables: usize, face: Face) -> bool {
    let axis = |index| unit::<Int>(n_variables + 1, index);
    let zeros = (Face::full(n_variables) - face).iter().map(|x| axis(x.index()));
    let vanishing = Echelon::span(n_variables + 1, equations.iter().cloned().chain(zeros));
    face.iter().map(|x| x.index()).chain([n_variables]).all(|x| !vanishing.contains(&axis(x)))
}
