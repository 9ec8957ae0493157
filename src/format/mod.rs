//! Writing outcomes. The pieces of each format are in the crate `gitfan-results`; here each answer
//! chooses and orders them.

mod afaces;
mod batch;
mod cones;
mod fan;
mod list;
mod summary;
mod variety;
mod verify;

use std::io::{self, BufWriter, Write};
use std::time::{Duration, Instant};

use gitfan_results::json::Object;
use gitfan_results::{stats, text};

pub use batch::BatchCounts;

use crate::job::{Context, Limits};
use crate::{JobError, Outcome, Plot, StopReason};

const BUFFER: usize = 1 << 16;
/// A list may be written until so long after the time limit, and for at least `LEAST_TIME`.
const OVERTIME: Duration = Duration::from_millis(700);
const LEAST_TIME: Duration = Duration::from_millis(200);

/// A form in which an [`Outcome`] can be written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// For people. Every answer but a picture has it.
    Text,
    /// One JSON object. Every answer but a picture has it.
    Json,
    /// For a fan: the summary as JSON, then one line for each chamber.
    JsonLines,
    /// For a fan with its chambers and rays: the text format of gfan.
    Gfan,
    /// For a fan with its graph: the language of Graphviz.
    Dot,
    /// For a picture: a standalone SVG document.
    Svg,
    /// For a picture: a `tikzpicture` for LaTeX.
    Tikz,
    /// For a fan with its chambers and rays: the JSON of polymake.
    Polymake,
}

impl Format {
    /// Whether a result in this format can say that it is partial. If not, none is written.
    pub fn can_be_partial(self) -> bool {
        matches!(self, Self::Text | Self::Json | Self::JsonLines)
    }
}

/// The answer to a question of a [`Job`](crate::Job), which can be written. Only this crate
/// implements it.
pub trait Answer: Render {}

impl<T: Render> Answer for T {}

/// The part of [`Answer`] that other crates cannot name.
pub trait Render {
    /// The formats that the answer has.
    const FORMATS: &[Format] = &[Format::Text, Format::Json];

    /// Writes the answer in one of them.
    fn render(&self, writer: &mut Writer<'_>) -> Result<(), JobError>;
}

/// One result that is being written.
pub struct Writer<'a> {
    out: BufWriter<&'a mut dyn Write>,
    format: Format,
    /// Why the result is partial. A list that is cut short sets it.
    stop: Option<StopReason>,
    stats: Option<Object>,
    /// When to cut a list short.
    limits: Limits,
    context: &'a Context,
}

impl<T: Answer> Outcome<T> {
    /// Writes the result as the program `gitfan` does, and returns why it is partial, if it is.
    ///
    /// A long list is cut short, and marked so, if the job's handle is stopped or if writing takes
    /// more time than the job had left. Nothing is written on MPI ranks other than the leader, nor
    /// for a partial outcome in a format that [cannot say so](Format::can_be_partial).
    ///
    /// # Errors
    /// If the answer does not have the format, `out` fails, or a backend does.
    pub fn write(
        &self,
        format: Format,
        mut out: impl Write,
    ) -> Result<Option<StopReason>, JobError> {
        if !T::FORMATS.contains(&format) {
            let message =
                format!("this answer has the formats {:?}, but not {format:?}", T::FORMATS);
            return Err(JobError::call(message));
        }
        let stop = self.stop_reason();
        if !self.is_leader() || (stop.is_some() && !format.can_be_partial()) {
            return Ok(stop);
        }
        let stats = self.writes_stats.then(|| stats::json(self.stats(), self.elapsed()));
        let out = BufWriter::with_capacity(BUFFER, &mut out as &mut dyn Write);
        let (limits, context) = (self.limits_on_writing(), &self.context);
        let mut writer = Writer { out, format, stop, stats, limits, context };
        match self.answer() {
            Some(answer) => answer.render(&mut writer)?,
            None if format == Format::Text => writer.partial_line()?,
            None => writer.object(writer.head())?,
        }
        writer.out.flush()?;
        Ok(writer.stop)
    }

    fn limits_on_writing(&self) -> Limits {
        let Limits { handle, deadline, .. } = self.context.limits.clone();
        let left = |deadline: Instant| (deadline + OVERTIME).saturating_duration_since(self.ended);
        let deadline =
            deadline.and_then(|time| Instant::now().checked_add(left(time).max(LEAST_TIME)));
        Limits { handle, deadline, memory: None }
    }
}

impl Writer<'_> {
    /// The start of a JSON result that says whether it is complete.
    fn head(&self) -> Object {
        with_completeness(Object::result(), self.stop)
    }

    fn with_stats(&self, object: Object) -> Object {
        object.with_some("stats", self.stats.clone())
    }

    /// Writes a JSON result that has no long list.
    fn object(&mut self, object: Object) -> io::Result<()> {
        let object = self.with_stats(object);
        writeln!(self.out, "{object}")
    }

    /// Writes the first line of a partial result in the text format, if it is one.
    fn partial_line(&mut self) -> io::Result<()> {
        let Some(reason) = self.stop else { return Ok(()) };
        self.text(&text::field("partial", format!("the result is not complete: {reason}")))
    }

    fn text(&mut self, text: &str) -> io::Result<()> {
        self.out.write_all(text.as_bytes())
    }
}

fn with_completeness(object: Object, stop: Option<StopReason>) -> Object {
    object.with("complete", stop.is_none()).with_some("stopped_by", stop.map(StopReason::name))
}

impl Render for Plot {
    const FORMATS: &[Format] = &[Format::Svg, Format::Tikz];

    fn render(&self, writer: &mut Writer<'_>) -> Result<(), JobError> {
        Ok(writer.text(&if writer.format == Format::Svg { self.svg() } else { self.tikz() })?)
    }
}
