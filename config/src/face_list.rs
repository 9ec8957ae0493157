//! Lists of faces, each with its ideal and perhaps its verdict.

use std::fmt;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use gitfan_core::algebra::{Face, Ideal, Variable};
use gitfan_notation::{Names, read_face};
use gitfan_source::Parsed;

use crate::tables::entries::{EntryError, UsedNames, allow, read_document, read_file, some_items};
use crate::tables::writing::{assignments, generators, joined, string, variables};
use crate::tables::{Node, Table, read_ungraded_ideal, straighten};
use crate::{Diagnostic, ProblemFile, Source};

/// Faces to put to filters and oracles. It displays as the TOML file that [`FaceList::read`] reads.
#[derive(Clone, Debug, Default)]
pub struct FaceList {
    /// The faces, in their order.
    pub faces: Vec<ListedFace>,
    /// The files that they were read from.
    pub(crate) files: Vec<PathBuf>,
}

/// One face of a [`FaceList`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ListedFace {
    /// The group in which reports count it. An empty one is not written, and so is read back as the
    /// name of the file.
    pub class: String,
    /// Its name, which no other face of the class has.
    pub name: String,
    /// The ideal. It need not be homogeneous.
    pub ideal: Arc<Ideal>,
    /// The variables that are not zero.
    pub face: Face,
    /// The right verdict, if it is known.
    pub is_aface: Option<bool>,
    /// Why that is the verdict, or any other remark.
    pub reason: Option<String>,
}

impl ListedFace {
    /// A face whose verdict is not known.
    pub fn new(
        class: impl Into<String>,
        name: impl Into<String>,
        ideal: Arc<Ideal>,
        face: Face,
    ) -> Self {
        Self { class: class.into(), name: name.into(), ideal, face, is_aface: None, reason: None }
    }

    /// Its class and name, as in `matroids/fano`.
    pub fn title(&self) -> String {
        format!("{}/{}", self.class, self.name)
    }
}

impl FaceList {
    /// Reads a file. Its name is the class of the faces that have none.
    ///
    /// # Errors
    /// At the first fault in it or in a file that it names, with the place.
    pub fn read(path: impl AsRef<Path>) -> Result<Self, Diagnostic> {
        Self::from_source(Source::read(path.as_ref())?)
    }

    /// Reads a text as if it were a file of this name in the working directory.
    ///
    /// # Errors
    /// As for [`FaceList::read`].
    pub fn parse(name: &str, text: &str) -> Result<Self, Diagnostic> {
        Self::from_source(Source::new(name, text))
    }

    pub(crate) fn from_source(source: Source) -> Result<Self, Diagnostic> {
        let source = straighten(source);
        read_document(&source, |top| read_list(top, &source))
    }

    pub(crate) fn append(&mut self, other: Self) {
        self.faces.extend(other.faces);
        self.files.extend(other.files);
    }
}

impl FromIterator<ListedFace> for FaceList {
    fn from_iter<I: IntoIterator<Item = ListedFace>>(faces: I) -> Self {
        Self { faces: faces.into_iter().collect(), files: Vec::new() }
    }
}

fn read_list(top: Table, source: &Source) -> Result<FaceList, EntryError> {
    allow(top, &["version", "ideals"])?;
    let ideals = top
        .get("ideals")
        .ok_or_else(|| top.span.fault("a list of faces needs a table [[ideals]]"))?;
    let class = Path::new(source.name()).file_stem().unwrap_or_default().to_string_lossy();
    let (mut list, mut names) = (FaceList::default(), UsedNames::default());
    list.files.extend(source.path().map(Path::to_owned));
    for entry in ideals.items() {
        let table = entry.table()?;
        let ideal = read_ideal(table, source.directory(), &mut list.files)?;
        let variables = Names::of(ideal.names());
        for node in some_items(table.required("faces")?)? {
            let blank = ListedFace::new(
                &*class,
                (list.faces.len() + 1).to_string(),
                ideal.clone(),
                Face::EMPTY,
            );
            let face = read_entry(node, blank, &variables)?;
            names.claim(&face.title(), node.span)?;
            list.faces.push(face);
        }
    }
    Ok(list)
}

/// The ideal that a table states, or that of the problem file which it names.
fn read_ideal(
    table: Table,
    directory: &Path,
    files: &mut Vec<PathBuf>,
) -> Result<Arc<Ideal>, EntryError> {
    allow(table, &["variables", "parameters", "algebraic", "ideal", "file", "faces"])?;
    let ring = table.get("variables").or(table.get("parameters")).or(table.get("algebraic"));
    match (table.get("file"), table.get("ideal"), ring) {
        (None, Some(_), _) => Ok(Arc::new(read_ungraded_ideal(table)?)),
        (Some(node), None, None) => {
            let (source, _) = read_file(node, directory)?;
            files.extend(source.path().map(Path::to_owned));
            let file = ProblemFile::parse(source).map_err(EntryError::InNamedFile)?;
            Ok(file.problem().ideal().clone())
        }
        _ => {
            Err(table.span.fault("give either `ideal`, perhaps with `variables`, or `file`").into())
        }
    }
}

/// Reads one face. What it leaves out is taken from `blank`.
fn read_entry(node: Node, blank: ListedFace, variables: &Names) -> Parsed<ListedFace> {
    let advice = "write faces = [{ face = [1, 2, 5] }]";
    let table = node.table().map_err(|fault| fault.help(advice))?;
    allow(table, &["face", "name", "class", "is_aface", "reason"])?;
    let text = |key| table.optional(key, |node| node.string().map(str::to_owned));
    let mut face = Face::EMPTY;
    for item in table.required("face")?.items() {
        face = face | read_variables(item, variables)?;
    }
    Ok(ListedFace {
        class: text("class")?.unwrap_or(blank.class),
        name: text("name")?.unwrap_or(blank.name),
        ideal: blank.ideal,
        face,
        is_aface: table.optional("is_aface", Node::flag)?,
        reason: text("reason")?,
    })
}

/// One number, or a string with numbers and names.
fn read_variables(node: Node, variables: &Names) -> Parsed<Face> {
    if node.value.is_str() {
        return node.tokens(|tokens| read_face(tokens, variables));
    }
    let number = node.count(1..=variables.written().len() as u64)?;
    Ok(Face::EMPTY.with(Variable::new(number as usize - 1)))
}

impl fmt::Display for FaceList {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "# A list of faces for `gitfan bench`.\nversion = 1")?;
        if self.faces.is_empty() {
            writeln!(f, "ideals = []")?;
        }
        for run in self.faces.chunk_by(|one, next| one.ideal == next.ideal) {
            let ideal = &run[0].ideal;
            writeln!(
                f,
                "\n[[ideals]]\n{}\n{}",
                variables(ideal.names()),
                generators(ideal).join("\n")
            )?;
            for ListedFace { class, name, face, is_aface, reason, .. } in run {
                let numbers = joined(face.iter().map(|variable| variable.index() + 1));
                let lines = assignments([
                    ("class", (!class.is_empty()).then(|| string(class))),
                    ("name", Some(string(name))),
                    ("face", Some(format!("[{numbers}]"))),
                    ("is_aface", is_aface.map(|is_aface| is_aface.to_string())),
                    ("reason", reason.as_deref().map(string)),
                ]);
                writeln!(f, "\n[[ideals.faces]]\n{}", lines.join("\n"))?;
            }
        }
        Ok(())
    }
}
