//! Pictures as TikZ.

use std::collections::BTreeSet;

use crate::Picture;
use crate::page::Point;
use crate::palette::colour;
use crate::scene::{DOT, GRID_DOT, Number};
use crate::word::{Part, SMALL_FONT};

impl Picture {
    /// A `tikzpicture` for `\input`, which needs no library. Its styles stand at the top.
    pub fn tikz(&self) -> String {
        let scene = &self.scene;
        let mut lines = vec![
            r"% A GIT-fan. It needs \usepackage{tikz}.".to_owned(),
            r"\begin{tikzpicture}[x=1pt, y=1pt, line cap=round, inner sep=0pt]".to_owned(),
        ];
        lines.extend(self.styles());
        lines.extend(scene.areas.iter().map(|(corners, fill)| {
            let path: Vec<String> = corners.iter().map(|&corner| at(corner)).collect();
            format!(r"\fill[{}] {} -- cycle;", fill.name(), path.join(" -- "))
        }));
        lines.extend(
            scene
                .grid
                .iter()
                .map(|&point| format!(r"\fill[lattice] {} circle ({GRID_DOT}pt);", at(point))),
        );
        lines.extend(scene.lines.iter().map(|&([a, b], stroke)| {
            format!(r"\draw[{}] {} -- {};", stroke.pen().name, at(a), at(b))
        }));
        lines.extend(scene.dots.iter().map(|dot| {
            let fill = if dot.is_degree { "black" } else { "white" };
            format!(r"\draw[fill={fill}] {} circle ({DOT}pt);", at(dot.at))
        }));
        lines.extend(scene.numbers.iter().map(|&Number { at: point, value, size, .. }| {
            let scale = if size < SMALL_FONT {
                format!(", scale={:.2}", size / SMALL_FONT)
            } else {
                String::new()
            };
            format!(r"\node[font=\scriptsize{scale}] at {} {{{value}}};", at(point))
        }));
        lines.extend(self.labels.iter().map(|label| {
            let options = match (label.is_flush_left, label.has_backing) {
                (true, _) => "[right]",
                (_, true) => "[fill=white, inner sep=1pt, rounded corners=2pt]",
                _ => "",
            };
            let text: String = label.word.parts.iter().map(set).collect();
            format!(r"\node{options} at {} {{{text}}};", at(label.anchor()))
        }));
        lines.join("\n") + "\n\\end{tikzpicture}\n"
    }

    fn styles(&self) -> BTreeSet<String> {
        let style = |name: &str, colour: &str, more: &str| {
            format!(
                r"\definecolor{{{name}}}{{HTML}}{{{colour}}} \tikzset{{{name}/.style={{color={name}{more}}}}}"
            )
        };
        let fills =
            self.scene.areas.iter().map(|(_, fill)| style(&fill.name(), &fill.colour(), ""));
        let pens = self.scene.lines.iter().map(|(_, stroke)| {
            let pen = stroke.pen();
            let dashes = if pen.is_dashed { ", dash pattern=on 2.5pt off 2.5pt" } else { "" };
            style(pen.name, pen.colour, &format!(", line width={}pt{dashes}", pen.width))
        });
        let grid = self.scene.grid.first().map(|_| style("lattice", colour::FAINT, ""));
        fills.chain(pens).chain(grid).collect()
    }
}

fn at([x, y]: Point) -> String {
    format!("({x:.2},{y:.2})")
}

fn set(part: &Part) -> String {
    let (stem, index) = match part {
        Part::Text(text) => return text.chars().map(escaped).collect(),
        Part::Symbol { stem, index } => (stem, index),
    };
    let letter = |letter: char| match greek(letter) {
        Some(name) => format!(r"{{\{name}}}"),
        None if letter.is_ascii() => letter.into(),
        None => format!(r"\textit{{{letter}}}"),
    };
    let letters: String = stem.chars().map(letter).collect();
    let stem = if stem.chars().count() == 1 { letters } else { format!(r"\mathit{{{letters}}}") };
    if index.is_empty() { format!("${stem}$") } else { format!("${stem}_{{{index}}}$") }
}

/// The command for a Greek letter in mathematics; pdfTeX does not read these letters as text.
fn greek(letter: char) -> Option<&'static str> {
    let small = "alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi mathit{o} \
                 pi rho varsigma sigma tau upsilon varphi chi psi omega";
    let capital = "mathrm{A} mathrm{B} Gamma Delta mathrm{E} mathrm{Z} mathrm{H} Theta mathrm{I} \
                   mathrm{K} Lambda mathrm{M} mathrm{N} Xi mathrm{O} Pi mathrm{P} Sigma Sigma mathrm{T} \
                   Upsilon Phi mathrm{X} Psi Omega";
    [('α', small), ('Α', capital)].into_iter().find_map(|(first, names)| {
        names.split(' ').nth(u32::from(letter).checked_sub(first.into())? as usize)
    })
}

fn escaped(character: char) -> String {
    match (character, greek(character)) {
        (_, Some(letter)) => format!(r"$\{letter}$"),
        ('#' | '$' | '%' | '&' | '_' | '{' | '}', _) => format!(r"\{character}"),
        // The typewriter face has all of ASCII in every encoding.
        ('\\' | '^' | '~' | '<' | '>' | '|' | '"', _) => {
            format!(r"\texttt{{\char{}}}", u32::from(character))
        }
        ('\u{2212}', _) => "$-$".to_owned(),
        ('\u{222a}', _) => r"$\cup$".to_owned(),
        ('\u{2026}', _) => r"\dots{}".to_owned(),
        _ => character.into(),
    }
}
