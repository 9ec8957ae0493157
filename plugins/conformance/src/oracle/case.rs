//! One ideal of the suite, and the pieces that random ones are made of.

use fastrand::Rng;
use gitfan_core::algebra::{Face, Variable};
use gitfan_core::arithmetic::Int;

/// An ideal in the variables `T1`, `T2`, and so on.
pub(super) struct Case {
    pub(super) kind: &'static str,
    pub(super) n_variables: usize,
    pub(super) generators: Vec<String>,
    /// `None` if only the reference knows them.
    pub(super) afaces: Option<Vec<Face>>,
}

/// A multiple of the primes that modular methods like to use.
pub(super) fn product_of_primes() -> Int {
    let primes: [u64; 13] = [
        2,
        3,
        5,
        7,
        32003,
        65521,
        65537,
        998_244_353,
        1_000_000_007,
        (1 << 31) - 1,
        (1 << 32) - 5,
        (1 << 61) - 1,
        u64::MAX - 58,
    ];
    primes.into_iter().map(Int::from).product()
}

pub(super) fn non_zero(random: &mut Rng) -> i32 {
    [-3, -1, -1, 1, 1, 2][random.usize(..6)]
}

pub(super) fn term(n_variables: usize, max_degree: usize, random: &mut Rng) -> String {
    let coefficient = non_zero(random).to_string();
    let factors = 0..random.usize(0..=max_degree);
    factors.fold(coefficient, |term, _| format!("{term}*T{}", random.usize(1..=n_variables)))
}

/// All faces, the smallest first.
pub(super) fn all_faces(n_variables: usize) -> Vec<Face> {
    let face =
        |set: u32| (0..n_variables).filter(|i| set >> i & 1 == 1).map(Variable::new).collect();
    let mut faces: Vec<Face> = (0..1 << n_variables).map(face).collect();
    faces.sort_unstable();
    faces
}
