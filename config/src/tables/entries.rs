//! What the entries of plans and of lists of faces share: their files, their names and their faults.

use std::collections::BTreeSet;
use std::path::Path;

use gitfan_core::backend::Uninterrupted;
use gitfan_source::{Diagnostic, Fault, Parsed, Source, Span, quote};

use super::{Node, Table};

/// A fault in the file that is read, or in a file that it names.
pub(crate) enum EntryError {
    InPlace(Fault),
    InNamedFile(Diagnostic),
}

impl From<Fault> for EntryError {
    fn from(fault: Fault) -> Self {
        Self::InPlace(fault)
    }
}

/// Reads a document whose entries may name other files.
pub(crate) fn read_document<T>(
    source: &Source,
    read: impl FnOnce(Table) -> Result<T, EntryError>,
) -> Result<T, Diagnostic> {
    let document = Table::read(source.text(), &Uninterrupted, |top| Ok(read(top)));
    document.map_err(EntryError::InPlace).flatten().map_err(|refusal| match refusal {
        EntryError::InPlace(fault) => source.diagnose(fault),
        EntryError::InNamedFile(diagnostic) => diagnostic,
    })
}

/// Refuses other keys, without the advice on headings that only other kinds of file have.
pub(crate) fn allow(table: Table, keys: &[&str]) -> Parsed<()> {
    let advice = || format!("the keys here are {}", keys.join(", "));
    table.allow(keys).map(drop).map_err(|fault| fault.help(advice()))
}

/// The file at a path in the text, and its name without directory and extension.
pub(crate) fn read_file(node: Node, directory: &Path) -> Parsed<(Source, String)> {
    // A bare `-` would be standard input.
    let path = if directory == "" { Path::new(".") } else { directory }.join(node.string()?);
    let source = Source::read(&path).map_err(|error| node.span.fault(error.to_string()))?;
    Ok((source, path.file_stem().unwrap_or_default().to_string_lossy().into_owned()))
}

/// The items of a list that must have some.
pub(crate) fn some_items(node: Node) -> Parsed<Vec<Node>> {
    let items = Vec::from_iter(node.items());
    if items.is_empty() {
        return Err(node.span.fault(format!("the list {} is empty", quote(node.key))));
    }
    Ok(items)
}

/// The names of the rows of a report, which must differ.
#[derive(Default)]
pub(crate) struct UsedNames(BTreeSet<String>);

impl UsedNames {
    pub(crate) fn claim(&mut self, name: &str, span: Span) -> Parsed<()> {
        if self.0.insert(name.to_owned()) {
            return Ok(());
        }
        let fault = span.fault(format!("the name {} is used twice", quote(name)));
        Err(fault.help("give each entry a `name` of its own"))
    }
}
