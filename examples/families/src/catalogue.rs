//! The names of the examples.

use gitfan_core::algebra::Ideal;
use gitfan_core::{Problem, Result, nearest};

use crate::building::{Example, refusal};
use crate::complete::Kind;
use crate::grassmannian::Torus;
use crate::{
    blowup, collineations, complete, del_pezzo, grassmannian, homogeneous, moduli, random, roots,
    secondary,
};

/// A family of examples.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Family {
    /// The form of its names, with capital letters for what varies.
    pub pattern: &'static str,
    /// One of its names.
    pub sample: &'static str,
    /// What its members are.
    pub summary: &'static str,
}

const fn family(pattern: &'static str, sample: &'static str, summary: &'static str) -> Family {
    Family { pattern, sample, summary }
}

/// All families.
pub const FAMILIES: &[Family] = &[
    family("gKN or gK-N", "g26", "the Grassmannian G(K,N) with a torus of rank N-1"),
    family("gKN-sN or gK-N-sN", "g25-s5", "G(K,N) with its maximal torus and the group S_N"),
    family("del-pezzo-D", "del-pezzo-3", "the Cox ring of a del Pezzo surface of degree 1 to 7"),
    family(
        "collineations-2CD or collineations-2-C-D",
        "collineations-233",
        "the Cox ring of the complete collineations X(2,C,D)",
    ),
    family(
        "complete-collineations-N",
        "complete-collineations-2",
        "the Cox ring of the complete collineations of P^N, for N from 1 to 4",
    ),
    family(
        "complete-quadrics-N",
        "complete-quadrics-2",
        "the Cox ring of the complete quadrics of P^N, for N from 1 to 4",
    ),
    family(
        "flags-N or flags-N-picard",
        "flags-4",
        "the full flags in dimension 2 to 8, with a maximal torus or by the Picard group alone",
    ),
    family("spinor-N", "spinor-5", "the spinor variety of type D3 to D9 with a maximal torus"),
    family(
        "blowup-pN",
        "blowup-p3",
        "the Cox ring of P^N blown up in N+3 general points, for N from 2 to 6",
    ),
    family(
        "kostant-XN",
        "kostant-a5",
        "the positive roots of type a, b, c, d, e, f or g and rank N",
    ),
    family(
        "m06 or m06-moving",
        "m06-moving",
        "M_{0,6}-bar, on its moving cone or the cone of its boundary",
    ),
    family("polygon-N", "polygon-8", "the secondary fan of a polygon with N vertices"),
    family("cube-D", "cube-3", "the secondary fan of the cube of dimension 2 to 8"),
    family(
        "triangle-K or triangle-K-fine",
        "triangle-3",
        "the secondary fan of a triangle dilated by K, or its part for the fine triangulations",
    ),
    family("tetrahedron-K or tetrahedron-K-fine", "tetrahedron-2", "the same for a tetrahedron"),
    family(
        "simplices-MxN",
        "simplices-2x3",
        "the secondary fan of a product of simplices of dimensions M and N",
    ),
    family(
        "weights-RxN or weights-RxN-B",
        "weights-3x8",
        "the zero ideal with N random weights in R rows, and entries up to 10 or B",
    ),
    family(
        "quadric-RxN or quadric-RxN-B",
        "quadric-3x8",
        "a quadric in N variables with random weights in R rows",
    ),
    family("gkz-NAME", "gkz-g25", "the GKZ fan of the grading of another example"),
];

/// The example with this name, which follows one of the [`FAMILIES`].
///
/// # Errors
/// If no family has the name, or the problem would have too many variables.
pub fn example(name: &str) -> Result<Example> {
    let name = name.trim().to_lowercase().replace('_', "-");
    let name = name.strip_suffix(".toml").unwrap_or(&name);
    let Some(inner) = name.strip_prefix("gkz-") else {
        return member(name).unwrap_or_else(|| Err(unknown(name)));
    };
    let Example { title, problem } = member(inner).unwrap_or_else(|| Err(unknown(name)))?;
    let zero = Ideal::new(problem.ideal().names().to_vec(), Vec::new())?;
    let problem = Problem::new(zero, problem.grading().clone())?
        .with_support(problem.support().clone())?
        .with_symmetry(problem.symmetry().clone())?;
    Ok(Example { title: format!("The GKZ fan, with the ideal left out, of: {title}"), problem })
}

fn member(name: &str) -> Option<Result<Example>> {
    if let Some(degree) = name.strip_prefix("del-pezzo-") {
        return Some(del_pezzo::surface(number(degree)?));
    }
    if let Some(sizes) = name.strip_prefix("collineations-") {
        let [rank, c, d] = numbers(sizes)?;
        return Some(collineations::space(rank, c, d));
    }
    if let Some(n) = name.strip_prefix("complete-collineations-") {
        return Some(complete::space(Kind::Collineations, number(n)?));
    }
    if let Some(n) = name.strip_prefix("complete-quadrics-") {
        return Some(complete::space(Kind::Quadrics, number(n)?));
    }
    if let Some(size) = name.strip_prefix("flags-") {
        let (n, with_torus) = size.strip_suffix("-picard").map_or((size, true), |n| (n, false));
        return Some(homogeneous::flags(number(n)?, with_torus));
    }
    if let Some(n) = name.strip_prefix("spinor-") {
        return Some(homogeneous::spinors(number(n)?));
    }
    if let Some(n) = name.strip_prefix("blowup-p") {
        return Some(blowup::projective_space(number(n)?));
    }
    if let Some(system) = name.strip_prefix("kostant-") {
        let (letter, rank) = system.split_at_checked(1)?;
        return Some(roots::positive_roots(letter.parse().ok()?, number(rank)?));
    }
    if let Some(n) = name.strip_prefix("polygon-") {
        return Some(secondary::polygon(number(n)?));
    }
    if let Some(dimension) = name.strip_prefix("cube-") {
        return Some(secondary::cube(number(dimension)?));
    }
    for (prefix, dimension) in [("triangle-", 2), ("tetrahedron-", 3)] {
        if let Some(size) = name.strip_prefix(prefix) {
            let (factor, fine) = size.strip_suffix("-fine").map_or((size, false), |k| (k, true));
            return Some(secondary::dilated_simplex(dimension, number(factor)?, fine));
        }
    }
    if let Some(dimensions) = name.strip_prefix("simplices-") {
        let (m, n) = pair(dimensions)?;
        return Some(secondary::simplices(m, n));
    }
    if let Some((kind @ ("weights" | "quadric"), sizes)) = name.split_once('-') {
        let ((rows, columns), bound) = match sizes.split_once('-') {
            Some((shape, bound)) => (pair(shape)?, number(bound)?),
            None => (pair(sizes)?, random::DEFAULT_BOUND),
        };
        let family = if kind == "weights" { random::weights } else { random::quadric };
        return Some(family(rows, columns, bound));
    }
    if let "m06" | "m06-moving" = name {
        return Some(moduli::six_points(name != "m06"));
    }
    let sizes = name.strip_prefix('g')?;
    let (sizes, group) =
        sizes.split_once("-s").map_or((sizes, None), |(s, group)| (s, Some(group)));
    let [k, n] = numbers(sizes)?;
    Some(match group.map(number) {
        None => grassmannian::cone(k, n, Torus::Smaller),
        Some(degree) if degree? == n => grassmannian::cone(k, n, Torus::Maximal),
        Some(_) => {
            Err(refusal(format!("the group of G({k},{n}) is S_{n}, so the name ends in -s{n}")))
        }
    })
}

/// A number. One that overflows reads as `usize::MAX`, which every family refuses as too large.
fn number(digits: &str) -> Option<usize> {
    let valid = !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit());
    valid.then(|| digits.parse().unwrap_or(usize::MAX))
}

/// Two numbers with an `x` between them.
fn pair(text: &str) -> Option<(usize, usize)> {
    let (first, second) = text.split_once('x')?;
    number(first).zip(number(second))
}

/// Numbers with hyphens between them, or single digits without.
fn numbers<const N: usize>(text: &str) -> Option<[usize; N]> {
    let parts: Option<Vec<usize>> = match text.contains('-') {
        true => text.split('-').map(number).collect(),
        false => text.split_inclusive(|_| true).map(number).collect(),
    };
    parts?.try_into().ok()
}

fn unknown(name: &str) -> gitfan_core::Error {
    let samples = || FAMILIES.iter().map(|family| family.sample);
    let hint = nearest(name, samples()).map(|meant| format!(" (did you mean `{meant}`?)"));
    refusal(format!(
        "there is no example `{}`{}; names are like {}, and g2-10 for sizes of two digits",
        name.chars().take(60).flat_map(char::escape_debug).collect::<String>(),
        hint.unwrap_or_default(),
        samples().collect::<Vec<_>>().join(", "),
    ))
}
