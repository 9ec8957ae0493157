//! Files that state a problem.

use gitfan_core::arithmetic::Vector;
use gitfan_core::backend::{Interrupt, Uninterrupted};
use gitfan_core::{Error, Monitor, Problem, Subject};
use gitfan_source::{Fault, Parsed, Places};
use gitfan_topcom::TopcomFile;

use crate::annotated_script::{ANNOTATION, is_script, read_script};
use crate::contents::Contents;
use crate::progress::monitored;
use crate::tables::{INVALID, Table, is_json, read_contents, read_problem, straighten};
use crate::topcom::read_topcom;
use crate::{Diagnostic, Language, Settings, Source, Torsion, foreign};

/// What to tell somebody whose file states no problem.
const SHAPE: &str = "a problem file is a Singular script, or TOML with the line [problem] and then \
    keys like variables = \"x, y, z\", ideal = \"x*y - z^2\" and grading = [[1, 1, 1], [1, -1, 0]]; \
    `gitfan example g24` prints one";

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

    fn read(source: Source, interrupt: &dyn Interrupt) -> Result<Self, Diagnostic> {
        let (mut places, mut weight) = (Places::default(), None);
        let (language, contents, source) = if is_json(source.text()) {
            let contents =
                Table::read_json(source.text(), interrupt, |top| read_toml(top, &mut places));
            (Language::Toml, contents.map_err(|fault| name_the_kind(source.text(), fault)), source)
        } else if TopcomFile::recognises(source.text()) {
            (Language::Toml, read_topcom(source.text(), &mut places, interrupt), source)
        } else if is_script(source.text()) {
            (
                Language::Singular,
                read_script(source.text(), &mut places, &mut weight, interrupt),
                source,
            )
        } else {
            let source = straighten(source);
            let contents = Table::read(source.text(), interrupt, |top| read_toml(top, &mut places));
            (Language::Toml, contents.map_err(|fault| name_the_kind(source.text(), fault)), source)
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

fn read_toml(top: Table, places: &mut Places) -> Parsed<Contents> {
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

/// A text without the keys of a problem is more likely meant for another system than faulty. Its
/// fault names the kind of file, or else tells the [`SHAPE`] of ours.
fn name_the_kind(text: &str, fault: Fault) -> Fault {
    let headed = |line: &str| line.trim_start_matches([' ', '[']).starts_with("problem");
    let keys = ["\"problem\"", "\"grading\"", "\"degrees\"", "\"points\""];
    let is_ours = match is_json(text) {
        true => !text.contains("\"_ns\"") && keys.iter().any(|key| text.contains(key)),
        false => text.lines().any(headed) || !fault.message.starts_with(INVALID),
    };
    match foreign::refusal(text) {
        _ if is_ours => fault,
        Some(refusal) => refusal,
        None if is_json(text) => fault,
        None => fault.help(SHAPE),
    }
}

/// The comment lines at the top of a text, without their marks.
fn heading(text: &str) -> String {
    let comments = text.trim_start().lines().take_while(|line| !line.starts_with(ANNOTATION));
    let lines =
        comments.map_while(|line| line.strip_prefix('#').or_else(|| line.strip_prefix("//")));
    lines.map(|line| line.strip_prefix(' ').unwrap_or(line)).collect::<Vec<_>>().join("\n")
}
