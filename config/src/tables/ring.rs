//! The keys `variables` and `ideal`.

use gitfan_core::algebra::{Face, Field, Ideal, Polynomial};
use gitfan_notation::{Names, Ring, Tokens, limits, read_generators, read_range, read_ring_names};
use gitfan_source::{Parsed, Places, Span, quote};

use super::field::read_field;
use super::grading::Matrix;
use super::{Node, Table};

/// Reads the keys `variables` and `ideal` with their field, and no grading.
pub(crate) fn read_ungraded_ideal(table: Table) -> Parsed<Ideal> {
    let field = read_field(table)?;
    let (names, generators) = read_ring(table, &field, None)?;
    Places::default().ideal(field, names, generators)
}

type Generators = Vec<(Polynomial, Span)>;

/// Reads the names and the generators. Without `variables`, the grading or else the generators
/// tell how many there are.
pub(super) fn read_ring(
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
    let is_list = table.items("ideal").nth(1).is_some();
    for item in table.items("ideal") {
        let text = item.value.as_str().ok_or_else(|| item.expected("a polynomial in quotes"))?;
        for label in ring.names.labels() {
            table.interrupt.check()?;
            if text.contains(label) {
                let message = format!("the variable {} cannot stand in a polynomial", quote(label));
                let help = "give it a name of letters, digits and underscores, with indices or not";
                return Err(item.span.fault(message).help(help));
            }
        }
        let mut read = item.tokens(|tokens| read_generators(tokens, is_list, &mut ring))?;
        // One string may hold a million generators, which are not copied.
        if generators.is_empty() { generators = read } else { generators.append(&mut read) }
    }
    Ok((ring.names.written().to_vec(), generators))
}
