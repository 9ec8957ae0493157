//! Singular scripts as they are written for gitfan.lib. They are read, never run: what a script
//! computes has no value here, which is a fault as soon as the problem depends on it.

mod request;
mod ring;
mod scope;
mod statements;
mod values;

use gitfan_core::algebra::Ideal;
use gitfan_core::{Grading, Problem, Subject, Support};

use self::request::Request;
use crate::limits;
use crate::notation::{
    Dialect, Names, Tokens, has_declaration, tokenise, too_many_variables, typed,
};
use crate::places::Places;
use crate::problem_file::Contents;
use crate::tables::{SymmetryTable, Table, read_torsion, read_variables, with_support};
use crate::text::{Parsed, Span};

/// The start of a comment line that holds TOML, for what Singular has no declaration for.
pub(crate) const ANNOTATION: &str = "//@gitfan";

/// Whether the text is a script rather than TOML.
pub(crate) fn is_script(text: &str) -> bool {
    !text.lines().any(|line| line.trim_start().starts_with("[problem]")) && has_declaration(text)
}

pub(crate) fn read_script(text: &str, places: &mut Places) -> Parsed<Contents> {
    let statements = typed(text)?;
    let tokens = tokenise(&statements, Dialect::Singular, |span| span);
    let request = statements::interpret(Tokens::new(&tokens, Span::default()))?;
    Table::read(&annotations(text), |top| {
        Contents::read(top, places, |places| {
            let keys = ["variables", "support", "torsion"];
            let table = top.optional("problem", |node| node.table()?.allow(&keys))?;
            // Names that Singular does not take are given beside the ring.
            let names =
                table.map_or(Ok(None), |table| table.optional("variables", read_variables))?;
            let problem = build(request, names, top.get("symmetry").is_none(), places)?;
            let Some(table) = table else { return Ok((problem, Vec::new())) };
            let torsion = read_torsion(table, problem.ideal(), places)?;
            Ok((with_support(table, problem, places)?, torsion))
        })
    })
}

/// The text with everything but its annotations blanked, so that positions stay the same.
fn annotations(text: &str) -> String {
    let mut kept = String::with_capacity(text.len());
    for line in text.split('\n') {
        let toml = line.trim_start().strip_prefix(ANNOTATION).unwrap_or_default();
        kept.extend(std::iter::repeat_n(' ', line.len() - toml.len()));
        kept += toml;
        kept.push('\n');
    }
    kept
}

fn build(
    request: Request,
    renamed: Option<Names>,
    with_group: bool,
    places: &mut Places,
) -> Parsed<Problem> {
    let Request { ring, ideal, matrix, group, moving } = request;
    let (ring_span, matrix_span) = (ring.as_ref().map(|r| r.1), matrix.as_ref().map(|m| m.1));
    let start = ring_span.or(matrix_span).unwrap_or_default();
    places.mark(Subject::Variables, start);
    places.mark(Subject::Ideal, ideal.as_ref().map_or(start, |ideal| ideal.1));
    places.mark(Subject::Grading, matrix_span.unwrap_or(start));

    let shape = matrix.as_ref().map(|(rows, _)| (rows.len(), rows[0].len()));
    let mut names = match (ring, shape) {
        (Some((names, _)), _) => names,
        (None, Some((_, columns))) if columns <= limits::VARIABLES => Ideal::default_names(columns),
        (None, Some(_)) => return Err(too_many_variables(start)),
        (None, None) => return Err(start.fault("the script declares no ring and no intmat")),
    };
    let count = names.len();
    if let Some(renamed) = renamed {
        names = renamed.written().to_vec();
        if names.len() != count {
            let message =
                format!("the ring has {count} variables, but `variables` has {}", names.len());
            return Err(start.fault(message));
        }
    }
    if let (Some((rows, columns)), Some(span)) = (shape, matrix_span)
        && rows == count
        && columns != count
    {
        let message = format!(
            "the grading seems transposed: it has {rows} rows and {columns} columns, and there are {count} variables"
        );
        return Err(span.fault(message).help("the degree of each variable is a column"));
    }
    let ideal = places.ideal(names, ideal.map(|ideal| ideal.0).unwrap_or_default())?;
    let grading = matrix.map_or(Ok(Grading::trivial(count)), |(rows, _)| Grading::from_rows(&rows));
    let support = if moving { Support::Moving } else { Support::Effective };
    let problem = grading
        .and_then(|grading| Problem::new(ideal, grading)?.with_support(support))
        .map_err(|error| places.blame(&error))?;
    if !with_group {
        return Ok(problem);
    }
    let symmetry = SymmetryTable { generators: group, detect: true };
    symmetry.mark(places);
    symmetry.apply(problem, places)
}
