//! The keys `parameters`, `algebraic` and `general` of the table `[problem]`.

use gitfan_core::algebra::{Constant, Field, GeneralPolynomial, Ideal};
use gitfan_core::arithmetic::{Int, Vector};
use gitfan_core::{Grading, Problem, Subject};
use gitfan_notation::{Names, Ring, Row};
use gitfan_source::{Parsed, Places, quote};

use super::grading::{read_row, read_rows};
use super::writing::{array, joined, string, vector};
use super::{Node, Table, read_variables};
use crate::Torsion;

/// Reads the keys `parameters` and `algebraic`.
pub(crate) fn read_field(table: Table) -> Parsed<Field> {
    let mut field = Field::default();
    if let Some(node) = table.get("parameters").filter(|node| !node.items().is_empty()) {
        for name in read_variables(node)?.written() {
            field = field.with_parameter(name).map_err(|error| node.span.locate(error))?;
        }
        Names::default().declare_constants(&field, node.span)?;
    }
    let Some(node) = table.get("algebraic") else { return Ok(field) };
    let example = r#"write algebraic = { z = "z^2 + z + 1" }"#;
    let mut roots = Vec::from_iter(node.table().map_err(|fault| fault.help(example))?.nodes());
    roots.sort_by_key(|root| root.key_span.start);
    roots.into_iter().try_fold(field, with_root)
}

fn with_root(field: Field, node: Node) -> Parsed<Field> {
    let mut names = Names::default();
    names.declare(node.key, node.key_span)?;
    let mut ring = Ring::new(names, node.interrupt).over(&field, node.key_span)?;
    let polynomial = node.tokens(|tokens| ring.generator(tokens))?;
    field.with_root(node.key, &polynomial, node.interrupt).map_err(|error| node.span.locate(error))
}

/// The problem with the polynomials that the key `general` asks for.
pub(crate) fn with_general(
    table: Table,
    problem: Problem,
    torsion: &[Torsion],
    places: &mut Places,
) -> Parsed<Problem> {
    let Some(node) = table.get("general").filter(|node| !node.items().is_empty()) else {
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

/// The lines that declare a field.
pub(crate) fn field_lines(field: &Field) -> Vec<String> {
    let (parameters, roots): (Vec<&Constant>, Vec<&Constant>) =
        field.constants().iter().partition(|constant| constant.minimal_polynomial.is_none());
    let root = |root: &&Constant| {
        let polynomial = field.show(root.minimal_polynomial.as_ref()?, &[]);
        Some(format!("algebraic.{} = {}", string(&root.name), string(&polynomial)))
    };
    let names = joined(parameters.iter().map(|parameter| string(&parameter.name)));
    let declaration = (!parameters.is_empty()).then(|| format!("parameters = [{names}]"));
    declaration.into_iter().chain(roots.iter().filter_map(root)).collect()
}

/// The lines that ask for the general polynomials of an ideal.
pub(crate) fn general_lines(ideal: &Ideal) -> Vec<String> {
    match ideal.general() {
        [] => Vec::new(),
        all => array("general", all.iter().map(|polynomial| vector(polynomial.degree()))),
    }
}
