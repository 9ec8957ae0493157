//! A report as an SVG chart: a dot for each median on a logarithmic axis, with a line for the range.

use super::show_seconds;
use super::svg::{Axis, MARGIN, PLOT_WIDTH, ROW, TOP, document, text, width_of};
use crate::{Cell, Comparison, Report, Unfinished};

/// Room for the label to the right of the last dot.
const LABEL_WIDTH: f64 = 72.0;

impl Report {
    /// A picture that stands alone.
    pub fn svg(&self) -> String {
        let axis = self.axis();
        let (mut body, mut y) = (String::new(), TOP);
        for comparison in &self.comparisons {
            body += &heading(comparison, y + ROW / 2.0);
            y += ROW;
            for cell in &comparison.cells {
                body += &self.marks(cell, comparison.best(), &axis, y + ROW / 2.0);
                y += ROW;
            }
            y += ROW / 2.0;
        }
        let (width, height) = (axis.left + PLOT_WIDTH + LABEL_WIDTH + MARGIN, y + MARGIN);
        let title = "Wall time on a logarithmic axis: median and range, the fastest in blue";
        document(title, width, height, &(axis.grid(y) + &body))
    }

    fn axis(&self) -> Axis {
        let cells = || self.comparisons.iter().flat_map(|comparison| &comparison.cells);
        let limit = self.time_limit.as_secs_f64();
        let ranges = cells().filter_map(|cell| match &cell.outcome {
            Ok(runs) => Some(runs.range()),
            Err(why) => (*why == Unfinished::TimedOut).then_some((limit, limit)),
        });
        let (min, max) = ranges.reduce(|a, b| (a.0.min(b.0), a.1.max(b.1))).unwrap_or((1.0, 1.0));

        let names = cells().map(|c| &c.strategy).chain(self.comparisons.iter().map(|c| &c.problem));
        let longest = names.map(|name| width_of(name)).fold(0.0, f64::max);
        Axis::new(3.0 * MARGIN + longest, min, max)
    }

    fn marks(&self, cell: &Cell, best: f64, axis: &Axis, y: f64) -> String {
        let name = text("name", axis.left - MARGIN, y, &cell.strategy);
        name + &match &cell.outcome {
            Ok(runs) => {
                let (median, (min, max)) = (runs.median(), runs.range());
                let [x, left, right] = [median, min, max].map(|seconds| axis.x(seconds));
                let class = if median == best { "best" } else { "dot" };
                format!(
                    "<path class=\"range\" d=\"M{left:.1} {y}H{right:.1}\"/>\n\
                     <circle class=\"{class}\" cx=\"{x:.1}\" cy=\"{y}\" r=\"4\"/>\n"
                ) + &text("time", right + 8.0, y, &show_seconds(median))
            }
            Err(Unfinished::TimedOut) => {
                let limit = self.time_limit.as_secs_f64();
                let x = axis.x(limit);
                format!("<circle class=\"limit\" cx=\"{x:.1}\" cy=\"{y}\" r=\"3.5\"/>\n")
                    + &text("note", x + 8.0, y, &format!("> {}", show_seconds(limit)))
            }
            Err(why @ Unfinished::Failed(_)) => text("fault", axis.left + 4.0, y, &why.to_string()),
            Err(why) => text("note", axis.left + 4.0, y, &why.to_string()),
        }
    }
}

fn heading(Comparison { problem, agreement, .. }: &Comparison, y: f64) -> String {
    match agreement.is_fault() {
        true => text("title fault", MARGIN, y, &format!("{problem}: {agreement}")),
        false => text("title", MARGIN, y, problem),
    }
}
