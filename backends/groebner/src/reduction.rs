//! Elimination and changes of coordinates of the torus, in turn.

use gitfan_core::algebra::Face;
use gitfan_core::arithmetic::{Int, Integer, Vector};
use gitfan_equations::{Budget, Halt, Laurent, System};

use crate::elimination::eliminate;

/// A smaller system that is solvable if and only if `system` is, or `None` if it is shown not to
/// be. No equation of the result is a single term.
pub(crate) fn reduce<Z: Integer>(
    mut system: System<Z>,
    budget: &mut Budget,
) -> Result<Option<System<Z>>, Halt> {
    // Changes of coordinates can undo each other, so they get one turn per variable removed.
    let mut last_width = usize::MAX;
    loop {
        let Some(rest) = eliminate(system, Face::EMPTY, budget)? else { return Ok(None) };
        if rest.equations.is_empty() {
            return Ok(Some(rest));
        }
        let slice = rest.slice(budget)?;
        let quotient = rest.push_forward(budget)?.filter(|q| q.degree() < slice.degree());
        let smaller = quotient.unwrap_or(slice);
        if smaller.width >= last_width {
            return Ok(Some(smaller));
        }
        last_width = smaller.width;
        system = with_linear_binomial(&smaller).unwrap_or(smaller);
    }
}

/// The same question without units: each gets a variable of the torus that has to equal it.
pub(crate) fn units_as_variables<Z: Integer>(system: &System<Z>) -> System<Z> {
    let width = system.width + system.units.len();
    let widened = |f: &Laurent<Z>| -> Vec<(Z, Vec<i64>)> {
        let padding = vec![0; system.units.len()];
        f.terms().map(|(c, exponents)| (c.clone(), [exponents, &padding].concat())).collect()
    };
    let definitions = system.units.iter().zip(system.width..).map(|(unit, own)| {
        let variable = (0..width).map(|x| i64::from(x == own)).collect();
        [widened(unit), vec![(Z::from_i64(-1), variable)]].concat()
    });
    let all = system.equations.iter().map(widened).chain(definitions);
    System { width, equations: all.map(|f| Laurent::new(width, f)).collect(), units: Vec::new() }
}

/// The system in coordinates in which a binomial such as `x^2 - y^3` is linear in a variable.
fn with_linear_binomial<Z: Integer>(system: &System<Z>) -> Option<System<Z>> {
    let shears = system.equations.iter().filter(|f| f.n_terms() == 2).find_map(|f| {
        euclid(f.monomial(0).iter().zip(f.monomial(1)).map(|(a, b)| a - b).collect())
    })?;
    system.in_coordinates(system.width, |mut exponents: Vector| {
        for &(target, source, factor) in &shears {
            let multiple = Int::from(factor) * &exponents[source];
            exponents[target] -= &multiple;
        }
        exponents
    })
}

/// The steps `v[target] -= factor * v[source]` that give a primitive vector an entry 1 or -1.
fn euclid(mut vector: Vec<i64>) -> Option<Vec<(usize, usize, i64)>> {
    let mut shears = Vec::new();
    loop {
        let mut non_zero: Vec<usize> = (0..vector.len()).filter(|&i| vector[i] != 0).collect();
        non_zero.sort_by_key(|&i| vector[i].abs());
        match non_zero[..] {
            [least, ..] if vector[least].abs() == 1 => return Some(shears),
            [source, target, ..] => {
                shears.push((target, source, vector[target] / vector[source]));
                vector[target] %= vector[source];
            }
            _ => return None,
        }
    }
}
