//! The Cox rings of the spaces of complete collineations and complete quadrics of P^n.
//!
//! The variables are the minors of size 1 to n of a general or symmetric matrix of size n + 1, and
//! the boundary divisors E_1 to E_n (Brion, The total coordinate ring of a wonderful variety).
//! A minor of size k vanishes to order k - i on E_i, where the matrix has rank i, and its variable
//! is what is left after dividing by these powers; of the determinant, 1 is left. Putting this into
//! the quadrics between the minors of all sizes, and cancelling common factors, gives the relations.
//!
//! No relation is missed: the last term of a quadric is free of the E_i after cancelling, and
//! differs from those of the others. So where all E_i are zero the relations stay independent,
//! and there they define the ring, which is free over the polynomials in the E_i.

use gitfan_core::Result;
use gitfan_core::algebra::{Face, Polynomial};

use crate::building::{Example, polynomial, problem, refusal, too_large};
use crate::function::{Function, minor};
use crate::quadrics::{Quadric, quadrics};
use crate::subsets::{indicator, power_fits_a_ring, subsets};

/// What is completed.
#[derive(Clone, Copy)]
pub(crate) enum Kind {
    /// All invertible matrices.
    Collineations,
    /// The symmetric ones.
    Quadrics,
}

/// The rows and the columns of a minor.
type Minor = [Vec<usize>; 2];

impl Kind {
    /// A basis of the minors of a matrix, by size, from the empty one to the determinant. For a
    /// symmetric matrix, no row comes after the column in the same place (De Concini and Procesi).
    pub(crate) fn minors(self, size: usize) -> Vec<Minor> {
        let of_size = |k| {
            let with_rows = move |rows: Vec<usize>| {
                subsets(size, k).into_iter().map(move |columns| [rows.clone(), columns])
            };
            subsets(size, k).into_iter().flat_map(with_rows)
        };
        let is_kept = |[rows, columns]: &Minor| match self {
            Self::Collineations => true,
            Self::Quadrics => rows.iter().zip(columns).all(|(row, column)| row <= column),
        };
        (0..=size).flat_map(of_size).filter(is_kept).collect()
    }

    fn entry(self, size: usize, i: usize, j: usize) -> Function {
        match self {
            Self::Collineations => Function::term(1, &[i * size + j]),
            Self::Quadrics => Function::term(1, &[i.min(j) * size + i.max(j)]),
        }
    }

    /// The degree of a minor when rows and columns are scaled.
    fn weight(self, size: usize, minor: &Minor) -> Vec<i64> {
        let [rows, columns] = minor.each_ref().map(|subset| indicator(0..size, subset));
        match self {
            Self::Collineations => rows.chain(columns).collect(),
            Self::Quadrics => rows.zip(columns).map(|(a, b)| a + b).collect(),
        }
    }
}

pub(crate) fn space(kind: Kind, n: usize) -> Result<Example> {
    let name = match kind {
        Kind::Collineations => format!("the space of complete collineations of P^{n}"),
        Kind::Quadrics => format!("the space of complete quadrics of P^{n}"),
    };
    if n == 0 {
        return Err(refusal(format!("{name} is not in the family, which starts at P^1")));
    }
    // The principal minors alone outnumber 2^n, which spares listing those of a large matrix.
    let minors = power_fits_a_ring(n)
        .then(|| kind.minors(n + 1))
        .filter(|minors| minors.len() - 2 + n <= Face::CAPACITY)
        .ok_or_else(|| too_large(&name))?;
    let matrix = |i, j| kind.entry(n + 1, i, j);
    let functions: Vec<_> = minors.iter().map(|[r, c]| minor(&matrix, r, c)).collect();
    let weights: Vec<_> = minors.iter().map(|minor| kind.weight(n + 1, minor)).collect();
    let sizes: Vec<usize> = minors.iter().map(|[rows, _]| rows.len()).collect();
    let relations = quadrics(&functions, &weights).into_iter().map(|q| with_boundary(q, &sizes, n));

    let minor_class = |&size: &usize| indicator(1..n + 1, &[size]).collect();
    let boundary_class =
        |i: usize| (1..=n).map(|k| [2, -1, 0][k.abs_diff(i).min(2)]).collect::<Vec<i64>>();
    let proper = &sizes[1..sizes.len() - 1];
    let degrees: Vec<_> =
        proper.iter().map(minor_class).chain((1..=n).map(boundary_class)).collect();
    Ok(Example {
        title: format!("The Cox ring of {name}."),
        problem: problem(relations.collect(), &degrees)?,
    })
}

/// The relation in the Cox ring that comes from a quadric between the minors, which have `sizes`.
fn with_boundary(quadric: Quadric, sizes: &[usize], n: usize) -> Polynomial {
    let n_proper = sizes.len() - 2;
    let order = |pair: [usize; 2], i: usize| -> usize {
        pair.iter().map(|&minor| sizes[minor].saturating_sub(i)).sum()
    };
    // The two sizes are closest in the last term, so it vanishes least on every E_i.
    let last = quadric[quadric.len() - 1].1;
    let variables = |pair: [usize; 2]| {
        let proper = pair.into_iter().filter(|minor| (1..=n_proper).contains(minor));
        let boundary = (1..=n).flat_map(|i| vec![n_proper + i; order(pair, i) - order(last, i)]);
        proper.chain(boundary).map(|number| number - 1).collect()
    };
    polynomial(quadric.into_iter().map(|(a, pair)| (a, variables(pair))).collect())
}
