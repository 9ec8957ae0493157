//! The long list at the end of a result, which shows its progress and can be cut short.

use std::io::{self, Write};
use std::time::Instant;

use gitfan_core::Task;
use gitfan_results::json::{self, Object};
use gitfan_results::text::{field, grouped};

use super::{Format, Writer, with_completeness};
use crate::job::PROGRESS_INTERVAL;
use crate::{Error, Int, JobError, StopReason};

/// Quick items are written so many at a time between two looks at the limits.
const ITEMS_PER_LOOK: u64 = 1024;

pub(super) struct List<'w, 'a> {
    pub writer: &'w mut Writer<'a>,
    /// In the format JSON, the open list. The others have one item after the other.
    json: Option<json::List>,
    length: u64,
    task: Task<'a>,
    progress_due: Instant,
    /// Why the list is cut short.
    cut: Option<StopReason>,
}

impl<'a> Writer<'a> {
    /// Starts a list of `total` items after what is written so far.
    pub(super) fn list(&mut self, total: &Int) -> List<'_, 'a> {
        let total = total.to_i64().map(i64::unsigned_abs);
        let task = self.context.monitor.task("writing the list", total);
        let progress_due = Instant::now() + PROGRESS_INTERVAL;
        List { writer: self, json: None, length: 0, task, progress_due, cut: None }
    }

    /// Writes `head` with the statistics, and starts the list that follows it in JSON Lines or is
    /// its last `key` in JSON.
    pub(super) fn json_list(
        &mut self,
        head: Object,
        key: &str,
        total: &Int,
    ) -> io::Result<List<'_, 'a>> {
        if self.format == Format::JsonLines {
            self.object(head)?;
            return Ok(self.list(total));
        }
        self.list_in(self.with_stats(head), key, total)
    }

    /// Writes a JSON object, and starts the list that is its last `key`.
    pub(super) fn list_in(
        &mut self,
        object: Object,
        key: &str,
        total: &Int,
    ) -> io::Result<List<'_, 'a>> {
        let json = Some(object.open_list(key, &mut self.out)?);
        Ok(List { json, ..self.list(total) })
    }
}

impl List<'_, '_> {
    /// Writes an item, which does not end with a line break.
    pub(super) fn push(&mut self, item: &str) -> io::Result<()> {
        self.length += 1;
        // The monitor's stop flag is for the stages of the job; `goes_on` ends a list.
        let _ = self.task.advance(1);
        match &mut self.json {
            Some(list) => list.push(item, &mut self.writer.out),
            None => writeln!(self.writer.out, "{item}"),
        }
    }

    /// Writes items that are quick to make, until they end or a limit is reached, and closes the list.
    pub(super) fn write_all(mut self, items: impl Iterator<Item = String>) -> Result<(), JobError> {
        for item in items {
            if (self.length + 1).is_multiple_of(ITEMS_PER_LOOK) && !self.goes_on() {
                break;
            }
            self.push(&item)?;
        }
        self.close()
    }

    /// Reports the progress, and tells whether more may be written. A format that cannot mark a list
    /// as cut short ignores the time limit.
    pub(super) fn goes_on(&mut self) -> bool {
        let Writer { context, limits, format, .. } = &self.writer;
        if Instant::now() >= self.progress_due {
            self.progress_due = Instant::now() + PROGRESS_INTERVAL;
            context.observer.progress(&context.monitor.stats());
        }
        let counts =
            |reason: &StopReason| format.can_be_partial() || *reason == StopReason::Interrupted;
        self.cut = limits.reached().filter(counts);
        self.cut.is_none()
    }

    /// Ends the result. After a list that is cut short it says so, and takes back a `complete` that
    /// has been written.
    pub(super) fn close(self) -> Result<(), JobError> {
        let Self { writer, json, length, cut, .. } = self;
        let mut rest = Object::default();
        if cut.is_some() {
            rest = rest.with("n_listed", length);
            if writer.stop.is_none() {
                (rest, writer.stop) = (with_completeness(rest, cut), cut);
            }
        }
        match (json, cut, writer.format) {
            (_, Some(_), format) if !format.can_be_partial() => return Err(Error::Stopped.into()),
            (Some(list), ..) => list.close(&rest, &mut writer.out)?,
            (None, None, _) => {}
            (None, Some(_), Format::JsonLines) => writeln!(writer.out, "{rest}")?,
            (None, Some(reason), _) => {
                let remark = format!("the list ends after {} entries: {reason}", grouped(length));
                write!(writer.out, "\n{}", field("partial", remark))?;
            }
        }
        Ok(())
    }
}
