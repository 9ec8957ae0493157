//! What the charts share: the frame, the axis of time, and text.

use gitfan_core::{escape_xml, printable};
use unicode_width::UnicodeWidthStr;

pub(crate) const MARGIN: f64 = 16.0;
pub(crate) const ROW: f64 = 18.0;
/// A generous width of one character.
const CHARACTER: f64 = 7.0;
pub(crate) const PLOT_WIDTH: f64 = 520.0;
/// Room for the title and the labels of the axis.
pub(crate) const TOP: f64 = 52.0;
/// The characters of a name that are shown.
const NAME_LENGTH: usize = 70;

const STYLE: &str = "text{font:12px sans-serif;fill:#222}\
.title{font-weight:bold}.name{text-anchor:end}.tick{text-anchor:middle;fill:#666}\
.note{fill:#666}.fault{fill:#b3261e}.grid{stroke:#ddd}.range{stroke:#777;stroke-width:2}\
.dot{fill:#777}.best{fill:#0b62c4}.limit{fill:none;stroke:#777;stroke-width:1.5}";

/// Whole powers of ten of seconds, and where they are drawn.
pub(crate) struct Axis {
    pub(crate) left: f64,
    powers: (i32, i32),
}

impl Axis {
    /// The shortest axis that holds two times.
    pub(crate) fn new(left: f64, min: f64, max: f64) -> Self {
        let low = min.log10().floor() as i32;
        Self { left, powers: (low, (max.log10().ceil() as i32).max(low + 1)) }
    }

    pub(crate) fn x(&self, seconds: f64) -> f64 {
        let (low, high) = (f64::from(self.powers.0), f64::from(self.powers.1));
        self.left + PLOT_WIDTH * (seconds.log10() - low) / (high - low)
    }

    pub(crate) fn grid(&self, bottom: f64) -> String {
        let tick = |power: i32| {
            let x = self.x(10_f64.powi(power));
            let label = match power {
                ..-3 => format!("{} µs", 10_f64.powi(power + 6)),
                -3..0 => format!("{} ms", 10_f64.powi(power + 3)),
                _ => format!("{} s", 10_f64.powi(power)),
            };
            format!("<path class=\"grid\" d=\"M{x:.1} {TOP}V{bottom}\"/>\n")
                + &text("tick", x, TOP - ROW / 2.0, &label)
        };
        (self.powers.0..=self.powers.1).map(tick).collect()
    }
}

/// A whole picture, with its title at the top.
pub(crate) fn document(title: &str, width: f64, height: f64, body: &str) -> String {
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
         viewBox=\"0 0 {width} {height}\">\n<title>{title}</title>\n<style>{STYLE}</style>\n\
         <rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n{}{body}</svg>\n",
        text("note", MARGIN, MARGIN, title),
    )
}

/// The room that [`text`] needs.
pub(crate) fn width_of(content: &str) -> f64 {
    CHARACTER * shortened(content).width() as f64
}

fn shortened(name: &str) -> String {
    let name = printable(name);
    name.char_indices()
        .nth(NAME_LENGTH)
        .map_or(name.clone(), |(cut, _)| format!("{}…", &name[..cut]))
}

/// The `y` is the middle of the line; not every viewer knows `dominant-baseline`.
pub(crate) fn text(class: &str, x: f64, y: f64, content: &str) -> String {
    let content = escape_xml(&shortened(content));
    format!("<text class=\"{class}\" x=\"{x:.1}\" y=\"{}\">{content}</text>\n", y + 4.0)
}
