//! Problems as text that reads back as the same problem.

use gitfan_core::Problem;
use gitfan_source::Diagnostic;

use crate::annotated_script::write_script;
use crate::contents::Contents;
use crate::tables::writing;

/// A language in which problems are read and written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Language {
    /// The problem format of gitfan.
    Toml,
    /// A script that declares a ring, an ideal and an `intmat`. What Singular has no declaration
    /// for stands in comments that gitfan reads.
    Singular,
}

impl Language {
    /// Checks that the language can state a problem.
    ///
    /// # Errors
    /// If Singular would reject the script, or take it for another problem.
    pub fn check(self, problem: &Problem) -> Result<(), Diagnostic> {
        match gitfan_singular::inexpressible(problem).filter(|_| self == Self::Singular) {
            Some(reason) => {
                Err(Diagnostic::new(format!("cannot write this problem as a script: {reason}")))
            }
            None => Ok(()),
        }
    }

    /// The text of a problem, with `heading` as a comment at its top.
    pub fn write(self, problem: &Problem, heading: &str) -> String {
        self.write_contents(&Contents::new(problem.clone()), heading)
    }

    pub(crate) fn write_contents(self, contents: &Contents, heading: &str) -> String {
        let (mark, lines) = match self {
            Self::Toml => ("#", writing::document(contents)),
            Self::Singular => ("//", write_script(contents)),
        };
        // Singular would join the next line to a comment that ends in a backslash.
        let comment = |line: &str| {
            let line = format!("{mark} {}", line.replace(char::is_control, " "));
            line.trim_end_matches([' ', '\\']).to_owned()
        };
        heading.lines().map(comment).chain(lines).map(|line| line + "\n").collect()
    }
}
