//! The problems of a batch, one after the other: a file is one problem, or JSON Lines with one on
//! each line. A list is read as it is needed, so only its lines are limited in size.

use std::fs::File;
use std::io::{self, BufRead, BufReader, Cursor, Read};

use gitfan_config::{Source, name_in_json};

use super::Input;
use crate::Diagnostic;

/// Where a problem of a [`Batch`](crate::Batch) comes from.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ProblemLabel {
    /// The name of its input.
    pub input: String,
    /// In JSON Lines, its line, counted from 1.
    pub line: Option<u64>,
    /// In JSON, the value of its key `name`.
    pub name: Option<String>,
}

/// A problem that is not parsed yet, or the reason why it could not be read.
pub(super) type Unparsed = (ProblemLabel, Result<Input, Diagnostic>);
type Reader = Box<dyn BufRead + Send>;

pub(super) fn problems_in(input: &Input) -> Box<dyn Iterator<Item = Unparsed> + Send> {
    let label = ProblemLabel { input: input.name.display().to_string(), line: None, name: None };
    let opened = open(input).and_then(|mut reader| Ok((is_list(reader.fill_buf()?), reader)));
    match opened {
        Ok((true, reader)) => Box::new(lines(label, reader)),
        Ok((false, reader)) => match read(label.clone(), reader) {
            // A list in UTF-16, as PowerShell writes it, shows only when it is decoded.
            (_, Ok(Input { text: Some(text), .. })) if is_list(text.as_bytes()) => {
                Box::new(lines(label, Box::new(Cursor::new(text.to_string()))))
            }
            problem => Box::new(std::iter::once(problem)),
        },
        Err(error) => Box::new(std::iter::once(unreadable(label, &error))),
    }
}

fn open(input: &Input) -> io::Result<Reader> {
    Ok(match &input.text {
        Some(text) => Box::new(Cursor::new(text.to_string())),
        None if input.name.as_os_str() == "-" => Box::new(BufReader::new(io::stdin())),
        None => Box::new(BufReader::new(File::open(&input.name)?)),
    })
}

/// Whether a file starts with an object whose first key is on the same line. An object that is
/// spread over lines has its brace alone.
fn is_list(start: &[u8]) -> bool {
    let start = String::from_utf8_lossy(start);
    let first = start.trim_start_matches('\u{feff}').trim_start().lines().next();
    first.is_some_and(|line| line.starts_with('{') && line.trim_end() != "{")
}

fn lines(label: ProblemLabel, reader: Reader) -> impl Iterator<Item = Unparsed> {
    let (mut reader, mut number) = (Some(reader), 0);
    std::iter::from_fn(move || {
        loop {
            number += 1;
            let label = ProblemLabel { line: Some(number), ..label.clone() };
            match next_line(reader.as_mut()?) {
                Ok(line) if line.is_empty() => return None,
                Ok(line) if line.trim_ascii().is_empty() => {}
                Ok(line) => return Some(read(label, &line[..])),
                Err(error) => {
                    reader = None;
                    return Some(unreadable(label, &error));
                }
            }
        }
    })
}

/// A line with its end. Of one that is too long, only so much is kept that it is refused.
fn next_line(reader: &mut Reader) -> io::Result<Vec<u8>> {
    let mut line = Vec::new();
    reader.take(Source::MAX_BYTES as u64 + 1).read_until(b'\n', &mut line)?;
    if line.len() > Source::MAX_BYTES && !line.ends_with(b"\n") {
        reader.skip_until(b'\n')?;
    }
    Ok(line)
}

fn read(mut label: ProblemLabel, reader: impl Read) -> Unparsed {
    let place = label.place();
    let source = Source::from_reader(&place, reader);
    label.name = source.as_ref().ok().and_then(|source| name_in_json(source.text()));
    (label, source.map(|source| Input::text(&place, source.text())))
}

fn unreadable(label: ProblemLabel, error: &io::Error) -> Unparsed {
    let diagnostic = Diagnostic::new(format!("cannot read {}: {error}", label.place()));
    (label, Err(diagnostic))
}

impl ProblemLabel {
    /// The input with the line, as in `rings.jsonl:17`.
    pub(crate) fn place(&self) -> String {
        self.line.map_or_else(|| self.input.clone(), |line| format!("{}:{line}", self.input))
    }
}
