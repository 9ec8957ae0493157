//! The list `faces` of a plan.

use std::path::Path;

use super::Catalogue;
use crate::FaceList;
use crate::tables::Node;
use crate::tables::entries::{EntryError, UsedNames, allow, read_file, some_items};

/// The faces of all entries, one after the other.
pub(super) fn read(
    list: Node,
    directory: &Path,
    catalogue: &dyn Catalogue,
) -> Result<FaceList, EntryError> {
    let (mut names, mut all) = (UsedNames::default(), FaceList::default());
    for node in some_items(list)? {
        let entry = read_entry(node, directory, catalogue)?;
        entry.faces.iter().try_for_each(|face| names.claim(&face.title(), node.span))?;
        all.append(entry);
    }
    if all.faces.is_empty() {
        return Err(list.span.fault("these lists have no face").into());
    }
    Ok(all)
}

fn read_entry(
    node: Node,
    directory: &Path,
    catalogue: &dyn Catalogue,
) -> Result<FaceList, EntryError> {
    if node.value.is_str() {
        let advice = r#"the bundled faces are written { corpus = "all" }"#;
        let (source, _) = read_file(node, directory).map_err(|fault| fault.help(advice))?;
        return FaceList::from_source(source).map_err(EntryError::InNamedFile);
    }
    let table = node.table().map_err(|_| node.expected("a path or a table"))?;
    allow(table, &["corpus"])?;
    let class = table.required("corpus")?;
    Ok(catalogue.corpus(class.string()?).map_err(|error| class.span.fault(error.to_string()))?)
}
