//! From the text of a script to its problem.

use gitfan_core::algebra::Ideal;
use gitfan_core::arithmetic::Vector;
use gitfan_core::backend::Interrupt;
use gitfan_core::{Grading, Problem, Subject, Support};
use gitfan_notation::{
    Dialect, Names, Tokens, WrittenSymmetry, limits, tokenise, too_many_variables,
};
use gitfan_source::{Fault, Parsed, Places, Span};

use crate::reader::interpret;
use crate::request::Request;
use crate::session::without_answers;

/// The ring, the ideal, the matrix and the group that a script asks about.
#[derive(Debug)]
pub struct Script(Request);

impl Script {
    /// Follows the statements of a script, or of a copied session.
    ///
    /// # Errors
    /// At the first statement that the problem depends on and that cannot be read, or if
    /// `interrupt` asks to stop.
    pub fn read(text: &str, interrupt: &dyn Interrupt) -> Parsed<Self> {
        let statements = without_answers(text, interrupt)?;
        refuse_continued_comment(&statements)?;
        let tokens = tokenise(&statements, Dialect::Singular, |span| span, interrupt)?;
        interpret(Tokens::new(&tokens, Span::default(), interrupt))
            .map(Self)
            .map_err(refer_to_singular)
    }

    /// The weight whose GIT cone the script asks for, if there is exactly one and it is known.
    pub fn weight(&self) -> Option<&Vector> {
        self.0.weight.as_ref()
    }

    /// The same without the symmetries that the script lists.
    #[must_use]
    pub fn without_group(self) -> Self {
        Self(Request { group: Vec::new(), ..self.0 })
    }

    /// The problem, with the `renamed` variables in the place of the ring's. `places` learns where
    /// its parts are written.
    ///
    /// # Errors
    /// If the parts do not fit together, or `interrupt` asks to stop.
    pub fn into_problem(
        self,
        renamed: Option<Names>,
        places: &mut Places,
        interrupt: &dyn Interrupt,
    ) -> Parsed<Problem> {
        let Request { ring, field, ideal, matrix, group, support, weight: _ } = self.0;
        let (ring_span, matrix_span) = (ring.as_ref().map(|r| r.1), matrix.as_ref().map(|m| m.1));
        let start = ring_span.or(matrix_span).unwrap_or_default();
        places.mark(Subject::Variables, start);
        places.mark(Subject::Ideal, ideal.as_ref().map_or(start, |ideal| ideal.1));
        places.mark(Subject::Grading, matrix_span.unwrap_or(start));

        let shape = matrix.as_ref().map(|(rows, _)| (rows.len(), rows[0].len()));
        let mut names = match (ring, shape) {
            (Some((names, _)), _) => names,
            (None, Some((_, columns))) if columns <= limits::VARIABLES => {
                Ideal::default_names(columns)
            }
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
        let ideal = places.ideal(field, names, ideal.map(|ideal| ideal.0).unwrap_or_default())?;
        let grading =
            matrix.map_or(Ok(Grading::trivial(count)), |(rows, _)| Grading::from_rows(&rows));
        let support = support.map_or(Support::Effective, |(support, span)| {
            if support != Support::Effective {
                places.mark(Subject::Support, span);
            }
            support
        });
        let problem = grading
            .and_then(|grading| Problem::try_new(ideal, grading, interrupt)?.with_support(support))
            .map_err(|error| places.fault(&error))?;
        let symmetry = WrittenSymmetry { generators: group, detect: true };
        symmetry.mark(places);
        symmetry.apply(problem, places, interrupt)
    }
}

/// Adds the way out that every script has.
fn refer_to_singular(fault: Fault) -> Fault {
    const RUN_IT: &str = "to let Singular itself read the script, load gitfanlink.lib in the place \
        of gitfan.lib; `gitfan interface singular` writes that file";
    let advice =
        fault.help.as_ref().map_or(RUN_IT.to_owned(), |help| format!("{help}. Or, {RUN_IT}"));
    fault.help(advice)
}

/// Singular joins the next line to one that ends in a backslash, even in a comment.
fn refuse_continued_comment(text: &str) -> Parsed<()> {
    let mut end = 0;
    for line in text.split('\n') {
        end += line.len() + 1;
        if line.contains("//") && line.ends_with('\\') {
            let fault = Span::from(end - 2..end - 1)
                .fault("Singular takes the next line into this comment");
            return Err(fault.help("remove the backslash"));
        }
    }
    Ok(())
}
