//! The one way in which tests run the program.

use std::collections::BTreeMap;
use std::ffi::OsStr;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use serde_json::Value;
use serde_json::value::RawValue;

/// The root of the repository, which is the working directory of every run.
pub(crate) fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

/// The problem file of a case.
pub(crate) fn case(name: &str) -> String {
    format!("tests/cases/{name}.toml")
}

/// The files with an extension in a directory of the repository, sorted.
pub(crate) fn files(directory: &str, extension: &str) -> Vec<PathBuf> {
    let entries =
        std::fs::read_dir(root().join(directory)).unwrap().map(|entry| entry.unwrap().path());
    let mut files: Vec<_> =
        entries.filter(|path| path.extension().is_some_and(|e| e == extension)).collect();
    files.sort();
    assert!(!files.is_empty(), "no *.{extension} in {directory}");
    files
}

/// The program with some arguments, not yet started.
pub(crate) fn command(args: impl IntoIterator<Item = impl AsRef<OsStr>>) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_gitfan"));
    command.args(args).current_dir(root()).env_remove("GITFAN_PLUGIN_PATH");
    command
}

/// Runs the program to its end.
pub(crate) fn gitfan(args: impl IntoIterator<Item = impl AsRef<OsStr>>) -> Run {
    Run::of(command(args), "")
}

/// Runs the program with a text on standard input.
pub(crate) fn gitfan_on(input: &str, args: impl IntoIterator<Item = impl AsRef<OsStr>>) -> Run {
    Run::of(command(args), input)
}

/// Reads JSON. An integer beyond 64 bits becomes a string of its digits, where `serde_json` would
/// round it.
#[track_caller]
pub(crate) fn parse_json(text: &str) -> Value {
    let exact = |raw: &RawValue| parse_json(raw.get());
    match serde_json::from_str(text).unwrap() {
        value if !has_huge_number(&value) => value,
        Value::Array(_) => {
            serde_json::from_str::<Vec<_>>(text).unwrap().into_iter().map(exact).collect()
        }
        Value::Object(_) => {
            let members: BTreeMap<String, &RawValue> = serde_json::from_str(text).unwrap();
            members.into_iter().map(|(key, raw)| (key, exact(raw))).collect()
        }
        _ => text.into(),
    }
}

fn has_huge_number(value: &Value) -> bool {
    match value {
        Value::Array(items) => items.iter().any(has_huge_number),
        Value::Object(members) => members.values().any(has_huge_number),
        number => number.is_f64() && number.as_f64().unwrap().abs() > 1e18,
    }
}

#[derive(Debug)]
pub(crate) struct Run {
    pub call: String,
    pub code: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

impl Run {
    pub(crate) fn of(mut command: Command, input: &str) -> Self {
        let piped = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        let mut child = piped.spawn().unwrap();
        // A call that is refused ends without reading its input.
        let _ = child.stdin.take().unwrap().write_all(input.as_bytes());
        let output = child.wait_with_output().unwrap();
        let [stdout, stderr] =
            [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        Self {
            call: format!("{:?}", command.get_args().collect::<Vec<_>>()),
            code: output.status.code(),
            stdout,
            stderr,
        }
    }

    /// The output of a run that must have succeeded.
    #[track_caller]
    pub(crate) fn text(self) -> String {
        assert_eq!(self.code, Some(0), "{}: {}", self.call, self.stderr);
        self.stdout
    }

    /// The JSON output of a run that must have succeeded.
    #[track_caller]
    pub(crate) fn json(self) -> Value {
        parse_json(&self.text())
    }

    /// Checks for an exit code, no output, and a message with all the phrases.
    #[track_caller]
    pub(crate) fn fails(&self, code: i32, phrases: &[&str]) {
        assert_eq!(
            (self.code, self.stdout.as_str()),
            (Some(code), ""),
            "{}: {}",
            self.call,
            self.stderr
        );
        for phrase in phrases {
            assert!(
                self.stderr.contains(phrase),
                "{}: no {phrase:?} in {}",
                self.call,
                self.stderr
            );
        }
    }
}
