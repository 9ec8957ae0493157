//! The list `problems` of a plan.

use std::path::Path;

use gitfan_source::Parsed;

use super::{Catalogue, Task};
use crate::tables::Node;
use crate::tables::entries::{EntryError, UsedNames, allow, read_file, some_items};
use crate::{Language, ProblemFile, Source};

#[derive(Clone, Debug)]
pub(super) struct PlannedProblem {
    pub(super) name: String,
    pub(super) file: ProblemFile,
}

pub(super) fn read(
    list: Node,
    task: Task,
    directory: &Path,
    catalogue: &dyn Catalogue,
) -> Result<Vec<PlannedProblem>, EntryError> {
    let mut names = UsedNames::default();
    let problem = |node: Node| {
        let (source, name) = read_entry(node, directory, catalogue)?;
        names.claim(&name, node.span)?;
        let file = ProblemFile::parse(source).map_err(EntryError::InNamedFile)?;
        if task == Task::Fan {
            file.require_grading().map_err(EntryError::InNamedFile)?;
        }
        Ok(PlannedProblem { name, file })
    };
    some_items(list)?.into_iter().map(problem).collect()
}

/// The text and the name of a problem, from a path or a table.
fn read_entry(node: Node, directory: &Path, catalogue: &dyn Catalogue) -> Parsed<(Source, String)> {
    if node.value.is_str() {
        let advice = r#"an example is written { example = "g25" }"#;
        return read_file(node, directory).map_err(|fault| fault.help(advice));
    }
    let table = node.table().map_err(|_| node.expected("a path or a table"))?;
    allow(table, &["file", "example", "name"])?;
    let (source, name) = match (table.get("file"), table.get("example")) {
        (Some(file), None) => read_file(file, directory)?,
        (None, Some(node)) => {
            let name = node.string()?;
            let problem =
                catalogue.example(name).map_err(|error| node.span.fault(error.to_string()))?;
            (Source::new(name, Language::Toml.write(&problem, "")), name.to_owned())
        }
        _ => return Err(node.span.fault("a problem needs either `file` or `example`")),
    };
    Ok((source, table.optional("name", Node::string)?.map_or(name, str::to_owned)))
}
