//! The commands that the documentation shows, run as they are written.
//!
//! A command is a line of a `sh` block, or of a `--help` text, that starts with `gitfan ` or with
//! `cargo run --release -- `. What takes minutes or needs a cluster stands in `console` blocks.

use std::path::{Path, PathBuf};
use std::process::Command;

use tempfile::TempDir;

use crate::program::{Run, files, gitfan, root};

fn commands(lines: impl Iterator<Item = impl AsRef<str>>) -> Vec<String> {
    let command = |line: &str| line.trim().replacen("cargo run --release -- ", "gitfan ", 1);
    lines.map(|line| command(line.as_ref())).filter(|line| line.starts_with("gitfan ")).collect()
}

fn copy(from: &Path, to: &Path) {
    std::fs::create_dir(to).unwrap();
    for path in std::fs::read_dir(from).unwrap().map(|entry| entry.unwrap().path()) {
        let target = to.join(path.file_name().unwrap());
        if path.is_dir() {
            copy(&path, &target)
        } else {
            std::fs::copy(&path, target).unwrap();
        }
    }
}

/// Runs the commands of one page in turn, in a directory with the examples and strategy files.
fn run_all(page: &str, commands: &[String]) -> TempDir {
    let scratch = tempfile::tempdir().unwrap();
    ["examples", "config"]
        .iter()
        .for_each(|name| copy(&root().join(name), &scratch.path().join(name)));
    let program = Path::new(env!("CARGO_BIN_EXE_gitfan")).parent().unwrap().to_owned();
    let inherited = std::env::var_os("PATH").unwrap();
    let path = std::env::join_paths([program].into_iter().chain(std::env::split_paths(&inherited)))
        .unwrap();
    for line in commands {
        let mut shell = Command::new("bash");
        shell
            .args(["-o", "pipefail", "-c", line])
            .current_dir(&scratch)
            .env("PATH", &path)
            .env("HOME", scratch.path());
        let run = Run::of(shell, "");
        let is_partial = run.code == Some(3)
            && ["-limit", "--max-chambers"].iter().any(|flag| line.contains(flag));
        assert!(
            run.code == Some(0) || is_partial,
            "{page}: `{line}` ends with {:?}: {}",
            run.code,
            run.stderr
        );
    }
    scratch
}

pub(crate) fn pages() -> impl Iterator<Item = PathBuf> {
    files("docs", "md").into_iter().chain([root().join("README.md")])
}

/// The blocks of a page that are in one language.
pub(crate) fn blocks(page: &Path, language: &str) -> Vec<String> {
    let text = std::fs::read_to_string(page).unwrap();
    let all = text.split("```").skip(1).step_by(2);
    all.filter_map(|block| Some(block.strip_prefix(language)?.strip_prefix('\n')?.to_owned()))
        .collect()
}

fn commands_of(page: &Path) -> Vec<String> {
    commands(blocks(page, "sh").concat().replace("\\\n", "").lines())
}

/// Runs the commands of a page, and gives the directory with what they have written.
pub(crate) fn run_page(page: &Path) -> TempDir {
    run_all(&page.display().to_string(), &commands_of(page))
}

#[test]
fn the_commands_of_the_manual_work() {
    for page in pages() {
        run_page(&page);
    }
    assert!(pages().flat_map(|page| commands_of(&page)).count() > 20);
}

#[test]
fn every_command_has_examples_that_work() {
    let mut pending = vec![Vec::new()];
    while let Some(words) = pending.pop() {
        let help = gitfan(words.iter().map(String::as_str).chain(["--help"])).text();
        let section = |title: &str| {
            help.split(title).nth(1).unwrap_or("").split("\n\n").next().unwrap_or("").lines()
        };
        let examples = commands(help.split("Examples:\n").nth(1).unwrap_or("").lines());
        assert!(!examples.is_empty(), "{words:?} has no example");
        run_all(&format!("{words:?} --help"), &examples);
        let names = section("Commands:\n").filter_map(|line| line.split_whitespace().next());
        pending.extend(
            names
                .filter(|&name| name != "help")
                .map(|name| [&words[..], &[name.to_owned()]].concat()),
        );
    }
}

#[test]
fn the_links_of_the_manual_lead_to_files() {
    for page in pages() {
        let text = std::fs::read_to_string(&page).unwrap();
        let prose: String = text.split('`').step_by(2).collect();
        for link in prose.split("](").skip(1).filter_map(|rest| rest.split([')', '#']).next()) {
            assert!(
                link.contains("://") || page.with_file_name(".").join(link).exists(),
                "{}: {link}",
                page.display()
            );
        }
    }
}
