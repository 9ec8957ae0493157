//! The page of the manual, of which only the marked section is ours.

use std::io::{ErrorKind, Write};
use std::path::{Path, PathBuf};

use crate::Outcome;

const BEGIN: &str = "<!-- begin: written by gitfan-peers -->";
const END: &str = "<!-- end: written by gitfan-peers -->";
const CHART: &str = "peers.svg";

pub(crate) struct Page(PathBuf);

impl Page {
    /// Checks that the page can be updated, so that no run is in vain.
    pub(crate) fn at(path: PathBuf) -> Outcome<Self> {
        let page = Self(std::path::absolute(path)?);
        page.with_section("")?;
        draft_beside(&page.0)?;
        Ok(page)
    }

    pub(crate) fn update(&self, table: &str, chart: &str) -> Outcome {
        let text = self.with_section(&format!("{table}\n![The times of the table]({CHART})\n"))?;
        replace(&self.0.with_file_name(CHART), chart)?;
        replace(&self.0, &text)
    }

    /// The text with the section between the marks, which are added at the end if there are none.
    fn with_section(&self, section: &str) -> Outcome<String> {
        let name = self.0.display();
        let text = match std::fs::read_to_string(&self.0) {
            Err(error) if error.kind() == ErrorKind::NotFound => "# Benchmarks\n".to_owned(),
            read => read.map_err(|error| format!("cannot read {name}: {error}"))?,
        };
        let (before, after) = match (text.split_once(BEGIN), text.split_once(END)) {
            (None, None) => (format!("{text}\n"), "\n"),
            (Some((before, rest)), Some((_, after))) if rest.len() > after.len() => {
                (before.to_owned(), after)
            }
            _ => return Err(format!("{name} must have {BEGIN} and then {END}").into()),
        };
        Ok(format!("{before}{BEGIN}\n\n{section}\n{END}{after}"))
    }
}

fn draft_beside(path: &Path) -> Outcome<tempfile::NamedTempFile> {
    let draft = tempfile::Builder::new()
        .make_in(path.parent().unwrap_or(path), |path| std::fs::File::create_new(path));
    Ok(draft.map_err(|error| format!("cannot write {}: {}", path.display(), error.kind()))?)
}

fn replace(path: &Path, text: &str) -> Outcome {
    let mut draft = draft_beside(path)?;
    draft.write_all(text.as_bytes())?;
    draft.persist(path)?;
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_marked_section_changes() {
        let directory = tempfile::tempdir().unwrap();
        let path = directory.path().join("page.md");
        let update = |text: &str| {
            std::fs::write(&path, text).unwrap();
            Page::at(path.clone())?.update("table\n", "chart")?;
            Outcome::Ok(std::fs::read_to_string(&path)?)
        };
        let section = format!("{BEGIN}\n\ntable\n\n![The times of the table]({CHART})\n\n{END}");
        assert_eq!(update(&format!("a\n{BEGIN}old{END}\nb")).unwrap(), format!("a\n{section}\nb"));
        assert_eq!(update("a\n").unwrap(), format!("a\n\n{section}\n"));
        assert!(update(&format!("{END} a {BEGIN}")).is_err());
        assert!(update(BEGIN).is_err());
    }
}
