//! The results of a batch, one line for each problem.

use std::io::Write;

use gitfan_core::printable;
use gitfan_results::json::{Json, Object};

use super::{Answer, Format};
use crate::{Batch, BatchItem, Job, JobError, Outcome, StopReason};

/// How many problems of a [`Batch`] ended in each way.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct BatchCounts {
    /// Those with a complete result.
    pub complete: u64,
    /// Those that reached a limit.
    pub partial: u64,
    /// Those whose input is at fault.
    pub refused: u64,
    /// Those for which a backend or the machine failed.
    pub failed: u64,
}

/// A result as it is written, and why it is partial.
type Written = (String, Option<StopReason>);

impl Batch {
    /// Asks `question` of each problem, and writes one line of result or error for each as soon as
    /// it is due. [`Format::Json`] gives JSON Lines too.
    ///
    /// # Errors
    /// As for [`Batch::run`], or if the format is not text or JSON, or `out` fails.
    pub fn write<T: Answer>(
        &self,
        question: impl Fn(&Job) -> Result<Outcome<T>, JobError> + Sync,
        format: Format,
        mut out: impl Write,
    ) -> Result<BatchCounts, JobError> {
        let (inner, line): (_, fn(BatchItem<Written>) -> String) = match format {
            Format::Text => (Format::Text, text_line),
            Format::Json | Format::JsonLines => (Format::Json, json_line),
            _ => return Err(JobError::call("several problems are written as text or JSON Lines")),
        };
        let written = |job: &Job| {
            let mut bytes = Vec::new();
            let stop = question(job)?.write(inner, &mut bytes)?;
            Ok((String::from_utf8_lossy(&bytes).into_owned(), stop))
        };
        let mut counts = BatchCounts::default();
        self.run(written, |item| {
            *match &item.result {
                Ok((_, None)) => &mut counts.complete,
                Ok((_, Some(_))) => &mut counts.partial,
                Err(error) if error.is_input() => &mut counts.refused,
                Err(_) => &mut counts.failed,
            } += 1;
            writeln!(out, "{}", line(item))?;
            Ok(out.flush()?)
        })?;
        Ok(counts)
    }
}

fn json_line(BatchItem { label, notes, result }: BatchItem<Written>) -> String {
    let head = Object::result()
        .with("input", label.input)
        .with_some("line", label.line)
        .with_some("name", label.name)
        .with_some("notes", (!notes.is_empty()).then(|| Json::from_iter(notes)));
    let line = match result {
        // Line ends stand only between the items of a list, since strings have them escaped.
        Ok((json, _)) => head.with("result", Json::Raw(json.replace('\n', ""))),
        Err(error) => {
            let diagnostic = error.diagnostic();
            let place = diagnostic.place();
            let cause = Object::default()
                .with("kind", if error.is_input() { "input" } else { "failure" })
                .with("message", diagnostic.to_string())
                .with_some("file", place.map(|place| place.0))
                .with_some("line", place.map(|place| place.1))
                .with_some("column", place.map(|place| place.2))
                .with_some("help", diagnostic.advice());
            head.with("error", cause)
        }
    };
    line.to_string()
}

fn text_line(BatchItem { label, notes, result }: BatchItem<Written>) -> String {
    let mut parts = Vec::new();
    match result {
        Ok((text, _)) => {
            let lines = text.lines().filter(|line| !line.is_empty());
            parts.extend(lines.map(|line| Vec::from_iter(line.split_whitespace()).join(" ")));
        }
        Err(error) => {
            let diagnostic = error.diagnostic();
            let place = match (diagnostic.place(), label.line) {
                (Some((_, _, column)), Some(_)) => format!(" in column {column}"),
                (Some((_, line, column)), None) => format!(" in line {line}, column {column}"),
                (None, _) => String::new(),
            };
            parts.push(format!("error{place}: {diagnostic}"));
            parts.extend(diagnostic.advice().map(|advice| format!("help: {advice}")));
        }
    }
    parts.extend(notes.iter().map(|note| format!("note: {note}")));
    let name = label.name.as_ref().map(|name| format!(" ({name})")).unwrap_or_default();
    printable(&format!("{}{name}: {}", label.place(), parts.join("; "))).to_string()
}
