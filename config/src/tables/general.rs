//! The key `general` of the table `[problem]`.

use gitfan_core::algebra::{GeneralPolynomial, Ideal};
use gitfan_core::arithmetic::{Int, Vector};
use gitfan_core::{Grading, Problem, Subject};
use gitfan_notation::Row;
use gitfan_source::{Parsed, Places, quote};

use super::Table;
use super::rows::{read_row, read_rows};
use crate::Torsion;

/// The problem with the polynomials that the key `general` asks for.
pub(crate) fn with_general(
    table: Table,
    problem: Problem,
    torsion: &[Torsion],
    places: &mut Places,
) -> Parsed<Problem> {
    let Some(node) = table.get("general").filter(|node| node.items().len() > 0) else {
        return Ok(problem);
    };
    if table.get("points").or(table.get("rays")).is_some() || problem.grading().n_rows() == 0 {
        return Err(node.key_span.fault("`general` needs `grading` or `degrees`"));
    }
    let mut rows = problem.grading().rows();
    rows.extend(torsion.iter().map(|factor| factor.degrees().to_vec()));
    let grading = Grading::from_rows(&rows)?;
    let orders: Vector = torsion.iter().map(|factor| factor.order().clone()).collect();
    let written_orders = table.optional("orders", read_row)?.map_or(Vec::new(), |row| row.entries);
    let wanted = rows.len() + written_orders.iter().filter(|&order| *order == Int::ONE).count();
    let mut ideal = Ideal::clone(problem.ideal());
    for Row { entries, span, .. } in read_rows(node)? {
        let length = entries.len();
        if length != wanted {
            let help = match torsion.is_empty() {
                true => "give a list of degrees, as in general = [[2, 1], [1, 3]] or [[2], [3]]",
                false => "give the degree in the whole group, with its torsion",
            };
            let key = quote(node.key);
            let message = format!("this degree in {key} has {length} entries, but needs {wanted}");
            return Err(span.fault(message).help(help));
        }
        let degree = free_first(&entries, &written_orders);
        let polynomial =
            GeneralPolynomial::new(grading.clone(), orders.clone(), degree, table.interrupt);
        places.mark(Subject::Generator(ideal.monomials().count()), span);
        ideal = ideal.with_general(polynomial.map_err(|error| span.locate(error))?)?;
    }
    let whole = Problem::try_new(ideal, problem.grading().clone(), table.interrupt)?;
    Ok(whole.with_support(problem.support().clone())?.with_symmetry(problem.symmetry().clone())?)
}

/// A degree with the entries that the key `orders` makes finite moved behind the free ones, and
/// without those of order 1.
fn free_first(degree: &[Int], orders: &[Int]) -> Vector {
    let (ordered, others) = degree.split_at(orders.len());
    let mut entries = Vec::from_iter(orders.iter().zip(ordered));
    entries.retain(|(order, _)| **order != Int::ONE);
    entries.sort_by_key(|(order, _)| !order.is_zero());
    entries.into_iter().map(|(_, entry)| entry).chain(others).cloned().collect()
}
