//! Where each part of the input was written.

use gitfan_core::algebra::{Field, Ideal, Polynomial};
use gitfan_core::backend::Uninterrupted;
use gitfan_core::{Error, Subject};

use crate::{Fault, Parsed, Span};

/// Where one file states each [`Subject`], so that an error of the solver can point there.
#[derive(Clone, Debug, Default)]
pub struct Places {
    marked: Vec<(Subject, Span)>,
    /// Those of the written generators, of which there may be millions.
    generators: Vec<Span>,
}

impl Places {
    /// Records where a subject is written.
    pub fn mark(&mut self, subject: Subject, span: Span) {
        self.marked.push((subject, span));
    }

    /// The ideal with these generators in normal form, whose places are marked.
    pub fn ideal(
        &mut self,
        field: Field,
        names: Vec<String>,
        mut generators: Vec<(Polynomial, Span)>,
    ) -> Parsed<Ideal> {
        // The ideal without generators is written `0` in most systems.
        if matches!(generators.as_slice(), [(only, _)] if only.terms().is_empty()) {
            generators.clear();
        }
        self.generators = generators.iter().map(|(_, span)| *span).collect();
        let generators = generators.into_iter().map(|(generator, _)| generator).collect();
        Ideal::over(field, names, generators, &Uninterrupted).map_err(|error| self.fault(&error))
    }

    /// Where a subject is written. The support falls back on the grading, and an option on its backend.
    pub fn find(&self, subject: &Subject) -> Option<Span> {
        let marked =
            self.marked.iter().find(|(marked, _)| marked == subject).map(|(_, span)| *span);
        marked.or_else(|| match subject {
            Subject::Generator(index) => self.generators.get(*index).copied(),
            Subject::Support => self.find(&Subject::Grading),
            Subject::BackendOption { backend, .. } => self.find(&Subject::Backend(backend.clone())),
            _ => None,
        })
    }

    /// The error at the place of its subject, if that is in this file.
    pub fn locate(&self, error: &Error) -> Option<Fault> {
        let Error::Input { subject, message } = error else { return None };
        Some(self.find(subject)?.fault(message))
    }

    /// The error at the place of its subject, or else at the start of the file.
    pub fn fault(&self, error: &Error) -> Fault {
        self.locate(error).unwrap_or_else(|| error.clone().into())
    }
}
