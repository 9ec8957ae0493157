//! Pictures as SVG.

use gitfan_core::escape_xml;

use crate::Picture;
use crate::labels::Label;
use crate::page::Point;
use crate::palette::colour;
use crate::scene::{DOT, GRID_DOT, Number};
use crate::word::{FONT, Part, SMALL_FONT, Word};

/// How far an index hangs below the line.
const DROP: f64 = 2.0;

impl Picture {
    /// A standalone SVG document, in which labels are text.
    pub fn svg(&self) -> String {
        let ([width, height], scene) = (self.size, &self.scene);
        let mut lines = vec![
            format!(
                r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width:.2}pt" height="{height:.2}pt" viewBox="0 0 {width:.2} {height:.2}" font-family="'Latin Modern Roman', 'Times New Roman', serif" font-size="{FONT}" text-anchor="middle" stroke-linecap="round" xml:space="preserve">"#
            ),
            "<title>GIT-fan</title>".to_owned(),
            format!(r##"<rect width="100%" height="100%" fill="#{}"/>"##, colour::PAPER),
        ];
        lines.extend(scene.areas.iter().map(|(corners, fill)| {
            let points: Vec<String> =
                corners.iter().map(|&corner| self.on_page(corner).join(",")).collect();
            format!(
                r##"<polygon class="{}" fill="#{}" points="{}"/>"##,
                fill.name(),
                fill.colour(),
                points.join(" ")
            )
        }));
        lines.extend(
            scene.grid.iter().map(|&at| self.circle("lattice", at, GRID_DOT, [colour::FAINT; 2])),
        );
        for group in scene.lines.chunk_by(|a, b| a.1 == b.1) {
            let pen = group[0].1.pen();
            let dashes = if pen.is_dashed { r#" stroke-dasharray="2.5 2.5""# } else { "" };
            lines.push(format!(
                r##"<g class="{}" stroke="#{}" stroke-width="{}"{dashes}>"##,
                pen.name, pen.colour, pen.width
            ));
            lines.extend(group.iter().map(|(ends, _)| {
                let [[x1, y1], [x2, y2]] = ends.map(|end| self.on_page(end));
                format!(r#"<line x1="{x1}" y1="{y1}" x2="{x2}" y2="{y2}"/>"#)
            }));
            lines.push("</g>".to_owned());
        }
        lines.extend(self.labels.iter().filter(|label| label.has_backing).map(|l| self.backing(l)));
        lines.extend(scene.dots.iter().map(|dot| match dot.is_degree {
            true => self.circle("degree", dot.at, DOT, [colour::INK; 2]),
            false => self.circle("weight", dot.at, DOT, [colour::PAPER, colour::INK]),
        }));
        lines.extend(scene.numbers.iter().map(|&Number { at: [x, y], value, size, .. }| {
            let [x, y] = self.on_page([x, y - 0.33 * size]);
            format!(r#"<text class="number" x="{x}" y="{y}" font-size="{size}">{value}</text>"#)
        }));
        lines.extend(self.labels.iter().map(|label| self.text(label)));
        lines.join("\n") + "\n</svg>\n"
    }

    fn on_page(&self, [x, y]: Point) -> [String; 2] {
        [x, self.size[1] - y].map(|coordinate| format!("{coordinate:.2}"))
    }

    fn circle(&self, class: &str, centre: Point, radius: f64, [fill, stroke]: [&str; 2]) -> String {
        let [x, y] = self.on_page(centre);
        format!(
            r##"<circle class="{class}" cx="{x}" cy="{y}" r="{radius}" fill="#{fill}" stroke="#{stroke}" stroke-width="0.4"/>"##
        )
    }

    fn text(&self, label: &Label) -> String {
        let [x, y] = label.anchor();
        let [x, y] = self.on_page([x, y - 0.25 * FONT]);
        let anchor = if label.is_flush_left { r#" text-anchor="start""# } else { "" };
        let Word { text, parts } = &label.word;
        format!(
            r#"<text x="{x}" y="{y}"{anchor} aria-label="{}">{}</text>"#,
            escape_xml(text),
            set(parts)
        )
    }

    fn backing(&self, label: &Label) -> String {
        let [low, high] = label.corners();
        let ([x, y], [width, height]) =
            (self.on_page([low[0], high[1]]), [0, 1].map(|i| high[i] - low[i]));
        format!(
            r##"<rect class="backing" x="{x}" y="{y}" width="{width:.2}" height="{height:.2}" rx="2" fill="#{}"/>"##,
            colour::PAPER
        )
    }
}

/// The markup of a word. The part after an index goes back to the baseline.
fn set(parts: &[Part]) -> String {
    let (mut markup, mut raise) = (String::new(), String::new());
    for part in parts {
        let (style, text, index) = match part {
            Part::Text(text) => ("", text, ""),
            Part::Symbol { stem, index } => (r#" font-style="italic""#, stem, index.as_str()),
        };
        markup += &match std::mem::take(&mut raise) + style {
            attributes if attributes.is_empty() => escape_xml(text),
            attributes => format!("<tspan{attributes}>{}</tspan>", escape_xml(text)),
        };
        if !index.is_empty() {
            markup += &format!(r#"<tspan dy="{DROP}" font-size="{SMALL_FONT}">{index}</tspan>"#);
            raise = format!(r#" dy="-{DROP}""#);
        }
    }
    markup
}
