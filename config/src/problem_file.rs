//! Files that state a problem.

use gitfan_core::arithmetic::Vector;
use gitfan_core::backend::{Interrupt, Uninterrupted};
use gitfan_core::{Error, Monitor, Problem, Subject};
use gitfan_source::{Parsed, Places};
use gitfan_topcom::TopcomFile;

use crate::annotated_script::{ANNOTATION, is_script, read_script};
use crate::contents::Contents;
use crate::foreign::{SHAPE, name_the_kind};
use crate::progress::monitored;
use crate::tables::{Table, is_json, read_contents, read_problem, refuse_oversized, straighten};
use crate::topcom::read_topcom;
use crate::{Diagnostic, Language, Settings, Source, Torsion};

/// A problem, with the settings that its file chooses and the places of its parts.
#[derive(Clone, Debug)]
pub struct ProblemFile {
    pub(crate) source: Source,
    language: Language,
    places: Places,
    contents: Contents,
    weight: Option<Vector>,
}

impl ProblemFile {
    /// Reads a problem in TOML or JSON, a Singular script or an input file of TOPCOM; the text tells which it is.
    ///
    /// # Errors
    /// At the first fault in the text, or if a generator is not homogeneous.
    pub fn parse(source: Source) -> Result<Self, Diagnostic> {
        Self::read(source, &Uninterrupted)
    }

    /// Like [`ProblemFile::parse`], but `monitor` shows the progress and can stop it.
    ///
    /// # Errors
    /// [`Error::Stopped`] if it does, or if no thread can be started. The inner result is that of
    /// [`ProblemFile::parse`].
    pub fn parse_interruptibly(
        source: Source,
        monitor: &Monitor,
    ) -> Result<Result<Self, Diagnostic>, Error> {
        monitored(monitor, source.text().len(), |interrupt| Self::read(source, interrupt))
    }

    fn read(mut source: Source, interrupt: &dyn Interrupt) -> Result<Self, Diagnostic> {
        let (mut places, mut weight) = (Places::default(), None);
        let (text, mut language) = (source.text(), Language::Toml);
        let contents = if is_json(text) {
            let contents = Table::read_json(text, interrupt, |top| read_tables(top, &mut places));
            contents.map_err(|fault| name_the_kind(text, fault))
        } else if TopcomFile::recognises(text) {
            read_topcom(text, &mut places, interrupt)
        } else if is_script(text) {
            language = Language::Singular;
            read_script(text, &mut places, &mut weight, interrupt)
        } else {
            source = straighten(source);
            let text = source.text();
            refuse_oversized(text, interrupt)
                .and_then(|()| Table::read(text, interrupt, |top| read_tables(top, &mut places)))
                .map_err(|fault| name_the_kind(text, fault))
        };
        let contents = contents.map_err(|fault| source.diagnose(fault))?;
        Ok(Self { source, language, places, contents, weight })
    }

    /// The language that the file is written in. JSON and TOPCOM's input count as TOML.
    pub fn language(&self) -> Language {
        self.language
    }

    /// The text of a file that says the same in `language`. It keeps the comment at the top.
    pub fn write(&self, language: Language) -> String {
        language.write_contents(&self.contents, &heading(self.source.text()))
    }

    /// The problem, with the file's support and symmetry. Without a grading in the file, its
    /// grading has no rows.
    pub fn problem(&self) -> &Problem {
        &self.contents.problem
    }

    /// The weight that a script gives to `gitCone` or `GITcone`, if there is exactly one.
    pub fn weight(&self) -> Option<&Vector> {
        self.weight.as_ref()
    }

    /// The finite factors of the grading group.
    pub fn torsion(&self) -> &[Torsion] {
        &self.contents.torsion
    }

    /// What the reader has assumed, and the user should be told.
    pub fn notes(&self) -> &[String] {
        &self.contents.notes
    }

    /// The settings. They never name plugins.
    pub fn settings(&self) -> &Settings {
        &self.contents.settings
    }

    /// Checks that the file gives a grading, without which there are a-faces but no fan.
    ///
    /// # Errors
    /// If it gives none.
    pub fn require_grading(&self) -> Result<(), Diagnostic> {
        if self.problem().grading().n_rows() > 0 {
            return Ok(());
        }
        let span = self.places.find(&Subject::Grading).unwrap_or_default();
        let help =
            "give `grading`, `degrees`, `points` or `rays`, or in a Singular script an `intmat`";
        Err(self.source.diagnose(span.fault("the problem has no grading").help(help)))
    }

    /// Points an error to its cause, if that is in this file.
    pub fn explain(&self, error: &Error) -> Option<Diagnostic> {
        self.places.locate(error).map(|fault| self.source.diagnose(fault))
    }
}

fn read_tables(top: Table, places: &mut Places) -> Parsed<Contents> {
    read_contents(top, places, |places| {
        let node = top.get("problem").ok_or_else(|| {
            let empty = top.nodes().next().is_none();
            let fault = if empty { "is empty" } else { "has no table [problem]" };
            let fault = top.span.fault(format!("the problem file {fault}"));
            fault.help(SHAPE)
        })?;
        read_problem(node.table()?, places)
    })
}

/// The comment lines at the top of a text, without their marks.
fn heading(text: &str) -> String {
    let comments = text.trim_start().lines().take_while(|line| !line.starts_with(ANNOTATION));
    let lines =
        comments.map_while(|line| line.strip_prefix('#').or_else(|| line.strip_prefix("//")));
    lines.map(|line| line.strip_prefix(' ').unwrap_or(line)).collect::<Vec<_>>().join("\n")
}
