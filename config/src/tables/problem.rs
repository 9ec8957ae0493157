//! The table `[problem]`.

use gitfan_core::algebra::{Face, Field, Ideal, Polynomial};
use gitfan_core::backend::Interrupt;
use gitfan_core::{Grading, Problem, Subject, Support, nearest};
use gitfan_notation::{
    Names, Ring, Tokens, limits, no_characteristic, read_generators, read_range, read_ring_names,
};
use gitfan_source::{Parsed, Places, Span, quote};
use toml::de::DeValue;

use super::coefficients::{read_field, with_general};
use super::grading::{Matrix, read_rows};
use super::torsion::{split_by_orders, torsion_advice};
use super::{Node, Table, keys, read_configuration, read_torsion};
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
    let ideal = places.ideal_over(field, names, generators)?;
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

/// Reads the keys `variables` and `ideal` with their field, and no grading.
pub(crate) fn read_ungraded_ideal(table: Table) -> Parsed<Ideal> {
    let field = read_field(table)?;
    let (names, generators) = read_ring(table, &field, None)?;
    Places::default().ideal_over(field, names, generators)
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
            Err(if let Some(node) = table.get("points").or(table.get("rays")) {
                matrix
                    .span
                    .fault(format!("there are {count} variables, but {degrees} {}", node.key))
            } else if count == length {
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
                Ok(_)
                    if table.get("orders").is_none()
                        && matrix.looks_transposed(table.interrupt)? =>
                {
                    Err(matrix.transposed(
                        "so its fan is a single cone (list `variables` if that is meant)",
                    ))
                }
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
    let mut ring = Ring::new(names, table.interrupt).over(field, span)?;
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
        let mut read = item.tokens(|tokens| read_generators(tokens, items.len() > 1, &mut ring))?;
        // One string may hold a million generators, which are not copied.
        if generators.is_empty() { generators = read } else { generators.append(&mut read) }
    }
    Ok((ring.names.written().to_vec(), generators))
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
