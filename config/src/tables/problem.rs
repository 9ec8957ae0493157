//! The table `[problem]`.

use gitfan_core::algebra::Ideal;
use gitfan_core::backend::Interrupt;
use gitfan_core::{Grading, Problem, Subject};
use gitfan_notation::no_characteristic;
use gitfan_source::{Parsed, Places};

use super::field::read_field;
use super::grading::Matrix;
use super::ring::read_ring;
use super::torsion::{split_by_orders, torsion_advice};
use super::{Table, keys, read_configuration, read_torsion, with_general, with_support};
use crate::Torsion;
use crate::contents::Contents;

const TAKEN_AS_FREE: &str = "the grading group is taken to be free, since degrees like `x -> [0 1]` do not \
    show torsion; `orders` gives the order of each entry, with 0 for Z";

/// Reads the problem, and the torsion that its generators are also homogeneous for.
pub(crate) fn read_problem(table: Table, places: &mut Places) -> Parsed<Contents> {
    if let Some(node) = table.get("characteristic").filter(|node| node.written() != "0") {
        return Err(no_characteristic(node.span));
    }
    table.allow(keys::PROBLEM)?;
    for (key, subject) in [("variables", Subject::Variables), ("ideal", Subject::Ideal)] {
        places.mark(subject, table.get(key).map_or(table.span, |node| node.key_span));
    }
    let configuration = read_configuration(table)?;
    let (matrix, mut torsion) = match &configuration {
        Some(configuration) => {
            let (grading, torsion) = configuration.grading(table.interrupt)?;
            (Some(Matrix::of(&grading, configuration.span)), torsion)
        }
        None => (Matrix::read(table)?, Vec::new()),
    };
    places.mark(Subject::Grading, matrix.as_ref().map_or(table.span, |matrix| matrix.span));
    let field = read_field(table)?;
    let (names, generators) = read_ring(table, &field, matrix.as_ref())?;
    let ideal = places.ideal(field, names, generators)?;
    let problem = graded(table, ideal, matrix.as_ref(), &mut torsion, places)?;
    for factor in &torsion {
        factor.check(problem.ideal(), table.interrupt).map_err(|error| places.fault(&error))?;
    }
    torsion.extend(read_torsion(table, problem.ideal(), places)?);
    let problem = with_general(table, problem, &torsion, places)?;
    let is_assumed = matrix.is_some_and(|matrix| matrix.may_hide_torsion())
        && table.get("orders").or(table.get("torsion")).is_none();
    let notes = Vec::from_iter(is_assumed.then(|| TAKEN_AS_FREE.to_owned()));
    Ok(Contents {
        torsion,
        configuration,
        notes,
        ..Contents::new(with_support(table, problem, places)?)
    })
}

/// The ideal with the free rows of its grading; those that `orders` makes finite go to `torsion`.
/// If the ideal is homogeneous only for another reading of the matrix, the fault says so.
fn graded(
    table: Table,
    ideal: Ideal,
    matrix: Option<&Matrix>,
    torsion: &mut Vec<Torsion>,
    places: &Places,
) -> Parsed<Problem> {
    let (interrupt, orders) = (table.interrupt, table.get("orders"));
    let mut grading = match (matrix, orders) {
        (Some(matrix), _) => matrix.grading(false)?,
        (None, Some(node)) => {
            return Err(node.key_span.fault("`orders` needs `grading` or `degrees`"));
        }
        (None, None) => Grading::trivial(ideal.n_variables()),
    };
    if let Some(node) = orders {
        (grading, *torsion) = split_by_orders(node, &grading)?;
    }
    let mut advice = Vec::new();
    let is_written = table.get("grading").or(table.get("degrees")).is_some();
    if let Some(matrix) = matrix.filter(|_| is_written && orders.is_none())
        && !is_homogeneous(&ideal, &grading, interrupt)?
    {
        let (length, count) = matrix.shape();
        if length == count && is_homogeneous(&ideal, &matrix.grading(true)?, interrupt)? {
            advice.push(format!("the matrix may be transposed: {}", matrix.advice()));
        }
        advice.extend(torsion_advice(&ideal, &grading, interrupt)?);
    }
    Problem::try_new(ideal, grading, interrupt).map_err(|error| match places.fault(&error) {
        fault if advice.is_empty() => fault,
        fault => fault.help(advice.join("; or ")),
    })
}

fn is_homogeneous(ideal: &Ideal, grading: &Grading, interrupt: &dyn Interrupt) -> Parsed<bool> {
    for monomials in ideal.monomials() {
        let mut degrees = monomials.map(|monomial| grading.degree(monomial));
        let first = degrees.next();
        for degree in degrees {
            interrupt.check()?;
            if Some(degree) != first {
                return Ok(false);
            }
        }
    }
    Ok(true)
}
