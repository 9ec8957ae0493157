//! A report on faces as an SVG chart: for each chain, how many faces it decides within each time.

use crate::faces::FaceReport;
use crate::formats::svg::{Axis, MARGIN, PLOT_WIDTH, ROW, TOP, document, text, width_of};

const PLOT_HEIGHT: f64 = 320.0;
const BOTTOM: f64 = TOP + PLOT_HEIGHT;
/// Room for the numbers of faces.
const LEFT: f64 = 56.0;
/// The length of a line in the legend.
const SAMPLE: f64 = 28.0;
/// Faster verdicts are drawn at this time.
const SHORTEST: f64 = 1e-6;
/// Colours that people who confuse red and green can tell apart (Okabe and Ito).
const COLOURS: [&str; 7] =
    ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000"];
const DASHES: [&str; 3] = ["none", "7 3", "2 2"];

impl FaceReport {
    /// A picture that stands alone.
    pub fn svg(&self) -> String {
        let times: Vec<Vec<f64>> = (0..self.chains.len()).map(|chain| self.times(chain)).collect();
        let limit = self.time_limit.as_secs_f64().max(SHORTEST);
        let axis = Axis::new(LEFT, times.iter().flatten().copied().fold(limit, f64::min), limit);
        let mut body = axis.grid(BOTTOM) + &self.counts();
        let mut width = LEFT + PLOT_WIDTH;
        for (chain, times) in times.iter().enumerate() {
            let step = |(&seconds, count)| format!("H{:.1}V{:.1}", axis.x(seconds), self.y(count));
            let steps: String = times.iter().zip(1..).map(step).collect();
            let y = BOTTOM + ROW * (chain as f64 + 1.5);
            let (colour, dashes) = (COLOURS[chain % COLOURS.len()], DASHES[chain % DASHES.len()]);
            body += &format!(
                "<path fill=\"none\" stroke=\"{colour}\" stroke-width=\"2\" stroke-dasharray=\"{dashes}\" \
                 d=\"M{LEFT} {BOTTOM}{steps}H{:.1}M{LEFT} {y}h{SAMPLE}\"/>\n",
                axis.x(limit),
            );
            let wrong = self.results.iter().filter(|result| result.is_wrong(chain)).count();
            let name = self.chains[chain].name();
            let (class, label) = match wrong {
                0 => ("time", format!("{} by {name}", times.len())),
                _ => ("fault", format!("{} and {wrong} WRONG by {name}", times.len())),
            };
            body += &text(class, LEFT + SAMPLE + MARGIN / 2.0, y, &label);
            width = width.max(LEFT + SAMPLE + width_of(&label));
        }
        let title =
            format!("Faces decided, of {}, against the time allowed for each", self.results.len());
        document(
            &title,
            width + 2.0 * MARGIN,
            BOTTOM + ROW * (times.len() + 1) as f64 + MARGIN,
            &body,
        )
    }

    /// The times of the verdicts of a chain that are not wrong, ascending.
    fn times(&self, chain: usize) -> Vec<f64> {
        let right = self.results.iter().filter(|result| !result.is_wrong(chain));
        let decided =
            right.map(|result| &result.trials[chain]).filter(|trial| trial.verdict.is_ok());
        let mut times: Vec<f64> = decided.map(|trial| trial.seconds.max(SHORTEST)).collect();
        times.sort_by(f64::total_cmp);
        times
    }

    fn y(&self, count: usize) -> f64 {
        BOTTOM - PLOT_HEIGHT * count as f64 / self.results.len().max(1) as f64
    }

    /// Horizontal lines at up to nine round numbers of faces.
    fn counts(&self) -> String {
        let total = self.results.len();
        let mut steps = (0..).flat_map(|power| [1, 2, 5].map(|digit| digit * 10_usize.pow(power)));
        let step = steps.find(|step| total <= 8 * step).unwrap_or(1);
        let line = |count: usize| {
            let y = self.y(count);
            format!("<path class=\"grid\" d=\"M{LEFT} {y:.1}h{PLOT_WIDTH}\"/>\n")
                + &text("name note", LEFT - MARGIN / 2.0, y, &count.to_string())
        };
        (0..=total).step_by(step).map(line).collect()
    }
}
