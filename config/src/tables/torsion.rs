//! The keys `torsion` and `orders`, which give the finite part of the grading group.

use gitfan_core::Grading;
use gitfan_core::algebra::Ideal;
use gitfan_core::arithmetic::{Int, Vector};
use gitfan_core::backend::Interrupt;
use gitfan_notation::limits;
use gitfan_source::{Parsed, Places};

use super::rows::read_row;
use super::writing::joined;
use super::{Node, Table};
use crate::Torsion;

/// Reads the key `torsion`, and checks the generators against it.
pub(crate) fn read_torsion(table: Table, ideal: &Ideal, places: &Places) -> Parsed<Vec<Torsion>> {
    let factor = |node: Node| {
        let example = "write torsion = [{ order = 2, degrees = [0, 1, 1] }]";
        let table =
            node.table().map_err(|fault| fault.help(example))?.allow(&["order", "degrees"])?;
        let (order, degrees) = (table.required("order")?, read_row(table.required("degrees")?)?);
        let torsion = Torsion::new(order.integer()?, degrees.entries)
            .ok_or_else(|| order.expected("an integer of at least 2"))?;
        torsion.check(ideal, table.interrupt).map_err(|error| {
            places
                .locate(&error)
                .filter(|_| torsion.degrees().len() == ideal.n_variables())
                .unwrap_or_else(|| degrees.span.fault(error.to_string()))
        })?;
        Ok(torsion)
    };
    if let Some(excess) = table.items("torsion").nth(limits::VARIABLES) {
        return Err(excess
            .span
            .fault(format!("the limit is {} factors of torsion", limits::VARIABLES)));
    }
    table.items("torsion").map(factor).collect()
}

/// Splits the rows of a grading into the free ones and the torsion, as the key `orders` says.
pub(super) fn split_by_orders(node: Node, all: &Grading) -> Parsed<(Grading, Vec<Torsion>)> {
    let orders = read_row(node)?.entries;
    if orders.len() != all.n_rows() {
        let (count, length) = (orders.len(), all.n_rows());
        return Err(node
            .span
            .fault(format!("there are {count} orders, but a degree has {length} entries")));
    }
    let (mut free, mut torsion) = (Vec::new(), Vec::new());
    for (order, row) in orders.into_iter().zip(all.rows()) {
        match order.sign() {
            std::cmp::Ordering::Less => {
                return Err(node.span.fault("an order is positive, or 0 for Z"));
            }
            std::cmp::Ordering::Equal => free.push(row),
            // The order 1 is that of the trivial group.
            std::cmp::Ordering::Greater => torsion.extend(Torsion::new(order, row)),
        }
    }
    if free.is_empty() {
        return Ok((Grading::trivial(all.degrees().len()), torsion));
    }
    Ok((Grading::from_rows(&free)?, torsion))
}

/// Advice on an ideal that is not homogeneous, if it would be with some rows read as torsion.
pub(super) fn torsion_advice(
    ideal: &Ideal,
    grading: &Grading,
    interrupt: &dyn Interrupt,
) -> Parsed<Option<String>> {
    // The largest order that fits a row divides all differences of degrees within a generator.
    let mut orders: Vector = vec![Int::ZERO; grading.n_rows()];
    for (first, second) in ideal.monomials().flat_map(|all| all.clone().zip(all.skip(1))) {
        interrupt.check()?;
        let degrees = grading.degree(first).into_iter().zip(grading.degree(second));
        orders.iter_mut().zip(degrees).for_each(|(order, (a, b))| *order = order.gcd(&(a - b)));
        if orders.contains(&Int::ONE) {
            return Ok(None);
        }
    }
    let finite = (1..).zip(&orders).filter(|(_, order)| !order.is_zero());
    let rows = joined(finite.map(|(number, order)| format!("entry {number} in Z/{order}")));
    let orders = joined(&orders);
    Ok((!rows.is_empty()).then(|| format!(
        "the ideal would be homogeneous if the degrees had torsion, with {rows}; if so, set orders = [{orders}]"
    )))
}
