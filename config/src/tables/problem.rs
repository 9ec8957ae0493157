//! The table `[problem]`.

use gitfan_core::algebra::{Face, Field, Ideal, Polynomial};
use gitfan_core::backend::Interrupt;
use gitfan_core::{Grading, Problem, Subject, Support, nearest};
use gitfan_notation::{
    Dialect, Names, Ring, Tokens, limits, no_characteristic, read_generators, read_range,
    read_ring_names,
};
use gitfan_source::{Parsed, Places, Span, quote};
use toml::de::DeValue;

use super::coefficients::{read_field, with_general};
use super::grading::{Matrix, read_row, read_rows};
use super::{Node, Table, keys};
use crate::Torsion;

/// Reads the problem, and the torsion that its generators are also homogeneous for.
pub(crate) fn read_problem(table: Table, places: &mut Places) -> Parsed<(Problem, Vec<Torsion>)> {
    if let Some(node) = table.get("characteristic").filter(|node| node.written() != "0") {
        return Err(no_characteristic(node.span));
    }
    table.allow(keys::PROBLEM)?;
    for (key, subject) in [("variables", Subject::Variables), ("ideal", Subject::Ideal)] {
        places.mark(subject, table.get(key).map_or(table.span, |node| node.key_span));
    }
    let matrix = Matrix::read(table)?;
    places.mark(Subject::Grading, matrix.as_ref().map_or(table.span, |matrix| matrix.span));
    let field = read_field(table)?;
    let (names, generators) = read_ring(table, &field, matrix.as_ref())?;
    let ideal = places.ideal_over(field, names, generators)?;
    let problem = graded(ideal, matrix.as_ref(), places, table.interrupt)?;
    let torsion = read_torsion(table, problem.ideal(), places)?;
    let problem = with_general(table, problem, &torsion, places)?;
    Ok((with_support(table, problem, places)?, torsion))
}

/// Reads the keys `variables` and `ideal` alone.
pub(crate) fn read_ungraded_ideal(table: Table) -> Parsed<Ideal> {
    let (names, generators) = read_ring(table, &Field::default(), None)?;
    Places::default().ideal(names, generators)
}

type Generators = Vec<(Polynomial, Span)>;

/// Reads the names and the generators. Without `variables`, the grading or else the generators
/// tell how many there are.
fn read_ring(
    table: Table,
    field: &Field,
    matrix: Option<&Matrix>,
) -> Parsed<(Vec<String>, Generators)> {
    let numbered = |count: usize| read_ideal(table, field, Names::undeclared(count));
    let mut names = table.optional("variables", read_variables)?;
    if let Some(matrix) = matrix {
        names = matrix.variables(names)?;
    }
    match (names, matrix) {
        (Some(names), Some(matrix)) if names.written().len() != matrix.shape().1 => {
            let (count, (length, degrees)) = (names.written().len(), matrix.shape());
            Err(if count == length {
                matrix.transposed(&format!("and there are {count} variables"))
            } else {
                let message = format!("there are {count} variables, but {degrees} degrees");
                matrix.span.fault(message).help(matrix.advice())
            })
        }
        (Some(names), _) => read_ideal(table, field, names),
        (None, Some(matrix)) => {
            let (length, count) = matrix.shape();
            match numbered(count) {
                Ok(_) if matrix.looks_transposed(table.interrupt)? => Err(matrix
                    .transposed("so its fan is a single cone (list `variables` if that is meant)")),
                Err(_) if count < length && numbered(length.min(limits::VARIABLES)).is_ok() => {
                    Err(matrix
                        .transposed(&format!("and the ideal has more than {count} variables")))
                }
                ring => ring,
            }
        }
        (None, None) => {
            let (_, generators) = numbered(limits::VARIABLES - field.constants().len())?;
            let terms = generators.iter().flat_map(|(generator, _)| generator.terms());
            let used = terms.fold(Face::EMPTY, |used, term| used | term.monomial.support());
            let last = (used - field.variables()).iter().last().ok_or_else(|| {
                table
                    .span
                    .fault("the problem has no variables")
                    .help("give `grading` or `variables`")
            })?;
            Ok((Ideal::default_names(last.index() + 1), generators))
        }
    }
}

pub(crate) fn read_variables(node: Node) -> Parsed<Names> {
    let mut names = Names::default();
    if node.value.is_str() {
        node.tokens(|tokens| read_ring_names(tokens, &mut names))?;
    } else {
        for item in node.items() {
            let name = item.string()?.trim();
            let range = |mut tokens: Tokens| {
                let range = read_range(&mut tokens)?;
                tokens.finish("the end of the range").map(|()| range)
            };
            let is_range = name.starts_with(char::is_alphabetic) && name.contains("..");
            for name in if is_range { item.tokens(range)? } else { vec![name.to_owned()] } {
                names.declare(&name, item.span)?;
            }
        }
    }
    if names.written().is_empty() {
        Err(node.span.fault("`variables` is empty"))
    } else {
        Ok(names)
    }
}

fn read_ideal(table: Table, field: &Field, names: Names) -> Parsed<(Vec<String>, Generators)> {
    let declaration = table.get("parameters").or(table.get("algebraic"));
    let span = declaration.map_or(table.span, |node| node.span);
    let mut ring = Ring::new(names, Dialect::Pasted, table.interrupt).over(field, span)?;
    let mut generators = Vec::new();
    let items = table.get("ideal").map(Node::items).unwrap_or_default();
    for item in &items {
        let text = item.value.as_str().ok_or_else(|| item.expected("a polynomial in quotes"))?;
        for label in ring.names.labels() {
            table.interrupt.check()?;
            if text.contains(label) {
                let message = format!("the variable {} cannot stand in a polynomial", quote(label));
                let help = "give it a name of letters, digits and underscores, with indices or not";
                return Err(item.span.fault(message).help(help));
            }
        }
        generators
            .extend(item.tokens(|tokens| read_generators(tokens, items.len() > 1, &mut ring))?);
    }
    Ok((ring.names.written().to_vec(), generators))
}

/// The ideal with its grading. If it is homogeneous only for the transpose, the fault says so.
fn graded(
    ideal: Ideal,
    matrix: Option<&Matrix>,
    places: &Places,
    interrupt: &dyn Interrupt,
) -> Parsed<Problem> {
    let Some(matrix) = matrix else {
        let grading = Grading::trivial(ideal.n_variables());
        return Problem::try_new(ideal, grading, interrupt).map_err(|error| places.fault(&error));
    };
    let (length, count) = matrix.shape();
    let transposed =
        if length == count { Some((ideal.clone(), matrix.grading(true)?)) } else { None };
    Problem::try_new(ideal, matrix.grading(false)?, interrupt).map_err(|error| {
        let fault = places.fault(&error);
        match transposed.map(|(ideal, grading)| Problem::try_new(ideal, grading, interrupt)) {
            Some(Ok(_)) => fault.help(format!("the matrix may be transposed: {}", matrix.advice())),
            _ => fault,
        }
    })
}

/// Reads the key `torsion`, and checks the generators against it.
pub(crate) fn read_torsion(table: Table, ideal: &Ideal, places: &Places) -> Parsed<Vec<Torsion>> {
    let factor = |node: Node| {
        let example = "write torsion = [{ order = 2, degrees = [0, 1, 1] }]";
        let table =
            node.table().map_err(|fault| fault.help(example))?.allow(&["order", "degrees"])?;
        let (order, degrees) = (table.required("order")?, read_row(table.required("degrees")?)?);
        let torsion = Torsion::new(order.integer()?, degrees.entries)
            .ok_or_else(|| order.expected("an integer of at least 2"))?;
        let (length, count) = (torsion.degrees().len(), ideal.n_variables());
        if length != count {
            return Err(degrees
                .span
                .fault(format!("there are {count} variables, but {length} degrees")));
        }
        torsion.check(ideal, table.interrupt).map_err(|error| places.fault(&error))?;
        Ok(torsion)
    };
    let factors = table.get("torsion").map(Node::items).unwrap_or_default();
    if let Some(excess) = factors.get(limits::VARIABLES) {
        return Err(excess
            .span
            .fault(format!("the limit is {} factors of torsion", limits::VARIABLES)));
    }
    factors.into_iter().map(factor).collect()
}

/// The problem on the support that the key `support` names, if there is one.
pub(crate) fn with_support(table: Table, problem: Problem, places: &mut Places) -> Parsed<Problem> {
    let Some(node) = table.get("support") else { return Ok(problem) };
    places.mark(Subject::Support, node.span);
    problem.with_support(read_support(node)?).map_err(|error| places.fault(&error))
}

fn read_support(node: Node) -> Parsed<Support> {
    const WANTED: &str = r#""effective", "moving", { rays = [...] } or { inequalities = [...] }"#;
    let vectors = |node| Ok(read_rows(node)?.into_iter().map(|row| row.entries).collect());
    match node.value {
        DeValue::String(name) => match name.trim().to_lowercase().as_str() {
            "effective" => Ok(Support::Effective),
            "moving" => Ok(Support::Moving),
            other => Err(match nearest(other, ["effective", "moving"]) {
                Some(meant) => node.expected(WANTED).help(format!("did you mean \"{meant}\"?")),
                None => node.expected(WANTED),
            }),
        },
        DeValue::Table(_) => {
            let table = node.table()?.allow(&["rays", "inequalities"])?;
            match (table.get("rays"), table.get("inequalities")) {
                (Some(rays), None) => vectors(rays).map(Support::Rays),
                (None, Some(forms)) => vectors(forms).map(Support::Inequalities),
                _ => Err(node.span.fault("give a support by either `rays` or `inequalities`")),
            }
        }
        _ => Err(node.expected(WANTED)),
    }
}
