//! `gitfan plugin new`.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum};
use gitfan_scaffold::{Name, Scaffold};

use crate::failure::{Failure, Result};

/// Write a plugin that builds as it stands and holds a small a-face filter
#[derive(Args)]
#[command(after_help = "\
Examples:
  gitfan plugin new my-filter
  gitfan plugin new filters/in-c --language c")]
pub(super) struct NewArgs {
    /// A new or empty directory, whose name becomes that of the filter
    #[arg(value_name = "NAME")]
    directory: PathBuf,
    /// The language of the filter
    #[arg(long, value_enum, default_value_t)]
    language: Language,
}

#[derive(Clone, Copy, Default, ValueEnum)]
enum Language {
    /// A crate, which may hold backends of every kind
    #[default]
    Rust,
    /// One file and a header, which C++ can use too
    C,
}

impl NewArgs {
    pub(super) fn run(self) -> Result {
        let directory = &self.directory;
        let refuse = |cause: &str| {
            Failure::call(format!("cannot start a plugin in {}: {cause}", directory.display()))
        };
        let name = directory.file_name().unwrap_or_default().to_string_lossy();
        let name = Name::new(&name).map_err(refuse)?;
        let is_empty = fs::read_dir(directory).is_ok_and(|mut entries| entries.next().is_none());
        if !is_empty && fs::symlink_metadata(directory).is_ok() {
            return Err(refuse("it exists, and is not an empty directory"));
        }
        fs::create_dir_all(directory).map_err(|error| refuse(&error.to_string()))?;

        let Scaffold { files, build, library } = match self.language {
            Language::Rust => name.in_rust(),
            Language::C => name.in_c(),
        };
        for (path, text) in files.iter().map(|(path, text)| (directory.join(path), text)) {
            create(&path, text).map_err(|error| {
                Failure::other(format!("cannot write {}: {error}", path.display()))
            })?;
        }
        Ok(writeln!(
            io::stdout(),
            "Wrote a plugin to {}. In that directory:\n\
             \x20 {build}\n\
             \x20 gitfan plugin check {library}\n\
             \x20 gitfan bench plan.toml",
            directory.display()
        )?)
    }
}

fn create(path: &Path, text: &str) -> io::Result<()> {
    path.parent().map_or(Ok(()), fs::create_dir_all)?;
    File::create_new(path)?.write_all(text.as_bytes())
}
