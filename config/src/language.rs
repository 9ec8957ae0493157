//! Problems as text that reads back as the same problem.

use gitfan_core::Problem;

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
