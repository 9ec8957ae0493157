//! The interfaces, the formats and the snippets of the manual in the real systems.

mod macaulay2;
mod polymake;
mod singular;

use std::path::{Path, PathBuf};
use std::process::Command;

use tempfile::TempDir;

use crate::docs::{blocks, pages, run_page};
use crate::program::{Run, gitfan};

/// A name that a shell would split, expand and run, unless it is quoted.
const AWKWARD: &str = "it's \"a\" $HOME `pwd`; (b) \\ *";

/// A computer algebra system.
struct System {
    /// The command that runs the script whose name follows.
    command: &'static [&'static str],
    /// The language of its snippets in the manual.
    language: &'static str,
}

impl System {
    /// What a script prints when it runs in a directory. It must leave no temporary file.
    #[track_caller]
    fn run_in(&self, directory: &Path, script: &str) -> String {
        let outside = tempfile::tempdir().unwrap();
        let (program, temporary) = awkward_places(outside.path());
        std::fs::write(directory.join("script"), script).unwrap();
        let mut command = Command::new(self.command[0]);
        command.args(&self.command[1..]).arg("script").current_dir(directory);
        command.env("GITFAN", program).env("TMPDIR", &temporary).env("HOME", outside.path());
        let printed = Run::of(command, "").text();
        assert_eq!(files_below(&temporary), Vec::<PathBuf>::new());
        printed
    }

    /// Runs each of its snippets after the commands of the page, and checks that it prints just what
    /// its comments `prints ...` say.
    fn check_manual(&self) {
        let mut count = 0;
        for page in pages() {
            for snippet in blocks(&page, self.language) {
                let claims =
                    snippet.lines().filter_map(|line| Some(line.split_once(" prints ")?.1));
                let printed = self.run_in(run_page(&page).path(), &snippet);
                assert_eq!(Vec::from_iter(printed.lines()), Vec::from_iter(claims), "{snippet}");
                count += 1;
            }
        }
        assert!(count > 0);
    }
}

/// A link to the program, and a directory for temporary files.
fn awkward_places(parent: &Path) -> (PathBuf, PathBuf) {
    let (program, temporary) = (parent.join(format!("gitfan {AWKWARD}")), parent.join(AWKWARD));
    std::os::unix::fs::symlink(env!("CARGO_BIN_EXE_gitfan"), &program).unwrap();
    std::fs::create_dir(&temporary).unwrap();
    (program, temporary)
}

fn files_below(directory: &Path) -> Vec<PathBuf> {
    std::fs::read_dir(directory).unwrap().map(|entry| entry.unwrap().path()).collect()
}

/// A directory with the interface of a system.
fn with_interface(system: &str) -> TempDir {
    let directory = tempfile::tempdir().unwrap();
    gitfan(["interface", system, directory.path().to_str().unwrap()]).text();
    directory
}

#[test]
fn an_interface_is_written_under_its_own_name() {
    for (system, name) in [("singular", "gitfanlink.lib"), ("macaulay2", "GitfanLink.m2")] {
        let directory = with_interface(system);
        assert_eq!(files_below(directory.path()), [directory.path().join(name)]);
        gitfan(["interface", system, "no/such/place"]).fails(2, &["no/such/place"]);
    }
}
