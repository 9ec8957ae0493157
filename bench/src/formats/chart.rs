//! A report as an SVG chart: a dot for each median on a logarithmic axis, with a line for the range.

use unicode_width::UnicodeWidthStr;

use gitfan_core::{escape_xml, printable};

use super::show_seconds;
use crate::{Cell, Comparison, Report, Unfinished};

const MARGIN: f64 = 16.0;
const ROW: f64 = 18.0;
/// A generous width of one character.
const CHARACTER: f64 = 7.0;
const PLOT_WIDTH: f64 = 520.0;
/// Room for the label to the right of the last dot.
const LABEL_WIDTH: f64 = 72.0;
/// Room for the title and the labels of the axis.
const TOP: f64 = 52.0;
/// The characters of a name that are shown.
const NAME_LENGTH: usize = 70;

const STYLE: &str = "text{font:12px sans-serif;fill:#222}\
.title{font-weight:bold}.name{text-anchor:end}.tick{text-anchor:middle;fill:#666}\
.note{fill:#666}.fault{fill:#b3261e}.grid{stroke:#ddd}.range{stroke:#777;stroke-width:2}\
.dot{fill:#777}.best{fill:#0b62c4}.limit{fill:none;stroke:#777;stroke-width:1.5}";

/// Whole powers of ten of seconds, and where they are drawn.
struct Axis {
    left: f64,
    powers: (i32, i32),
}

impl Axis {
    fn x(&self, seconds: f64) -> f64 {
        let (low, high) = (f64::from(self.powers.0), f64::from(self.powers.1));
        self.left + PLOT_WIDTH * (seconds.log10() - low) / (high - low)
    }

    fn grid(&self, bottom: f64) -> String {
        let tick = |power: i32| {
            let x = self.x(10_f64.powi(power));
            let label = match power {
                ..0 => format!("{} ms", 10_f64.powi(power + 3)),
                _ => format!("{} s", 10_f64.powi(power)),
            };
            format!("<path class=\"grid\" d=\"M{x:.1} {TOP}V{bottom}\"/>\n")
                + &text("tick", x, TOP - ROW / 2.0, &label)
        };
        (self.powers.0..=self.powers.1).map(tick).collect()
    }
}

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
        format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
             viewBox=\"0 0 {width} {height}\">\n<title>{title}</title>\n<style>{STYLE}</style>\n\
             <rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n{}{}{body}</svg>\n",
            text("note", MARGIN, MARGIN, title),
            axis.grid(y),
        )
    }

    fn axis(&self) -> Axis {
        let cells = || self.comparisons.iter().flat_map(|comparison| &comparison.cells);
        let limit = self.time_limit.as_secs_f64();
        let ranges = cells().filter_map(|cell| match &cell.outcome {
            Ok(runs) => Some(runs.range()),
            Err(why) => (*why == Unfinished::TimedOut).then_some((limit, limit)),
        });
        let (min, max) = ranges.reduce(|a, b| (a.0.min(b.0), a.1.max(b.1))).unwrap_or((1.0, 1.0));
        let low = min.log10().floor() as i32;
        let names = cells().map(|c| &c.strategy).chain(self.comparisons.iter().map(|c| &c.problem));
        let longest = names.map(|name| shortened(name).width()).max().unwrap_or_default();
        Axis {
            left: 3.0 * MARGIN + CHARACTER * longest as f64,
            powers: (low, (max.log10().ceil() as i32).max(low + 1)),
        }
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

fn shortened(name: &str) -> String {
    let name = printable(name);
    name.char_indices()
        .nth(NAME_LENGTH)
        .map_or(name.clone(), |(cut, _)| format!("{}…", &name[..cut]))
}

/// The `y` is the middle of the line; not every viewer knows `dominant-baseline`.
fn text(class: &str, x: f64, y: f64, content: &str) -> String {
    let content = escape_xml(&shortened(content));
    format!("<text class=\"{class}\" x=\"{x:.1}\" y=\"{}\">{content}</text>\n", y + 4.0)
}
