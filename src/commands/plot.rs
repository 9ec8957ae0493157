//! `gitfan plot`.

use clap::{Args, ValueEnum};
use gitfan::{Problem, Rational};
use gitfan_config::{parse_face, parse_weight};
use gitfan_pictures::{Style, draw};

use crate::failure::{Failure, Outcome, note};
use crate::output::OutputArgs;
use crate::session::{GlobalArgs, ProblemArgs, Session};

/// A note names at most so many of the numbers that are left out.
const NAMED: usize = 20;

/// Draw the fan: whole for rank 2, in cross-section for rank 3, projected for rank 4, or a slice
#[derive(Args)]
#[command(after_help = "\
Examples:
  gitfan plot examples/g25.toml -o fan.svg
  gitfan plot examples/g24.toml --numbers -o fan.tex
  gitfan plot examples/del-pezzo-6.toml --view 40,20 -o fan.svg
  gitfan plot examples/del-pezzo-5.toml --slice T1 --slice T2 --slice 3,-2,-2,-1,-1 -o slice.svg")]
pub(crate) struct PlotArgs {
    #[command(flatten)]
    problem: ProblemArgs,
    /// Draw the slice spanned by two or three weights; give each as its entries or as a variable
    #[arg(long, value_name = "WEIGHT", allow_hyphen_values = true)]
    slice: Vec<String>,
    /// For rank 4, look from these angles in degrees [default: where vertices are best kept apart]
    #[arg(long, value_name = "AZIMUTH,ELEVATION", allow_hyphen_values = true, value_parser = parse_view, conflicts_with = "slice")]
    view: Option<[f64; 2]>,
    /// Number the chambers as `gitfan fan` lists them
    #[arg(long)]
    numbers: bool,
    /// The form of the picture [default: tikz for a file *.tex or *.tikz, otherwise svg]
    #[arg(long, value_enum)]
    format: Option<PlotFormat>,
    #[command(flatten)]
    output: OutputArgs,
}

#[derive(Clone, Copy, ValueEnum)]
enum PlotFormat {
    /// A standalone SVG document
    Svg,
    /// A tikzpicture for LaTeX
    Tikz,
}

impl PlotArgs {
    pub(crate) fn run(self, global: &GlobalArgs) -> Outcome {
        let format = self.format.map_or_else(|| self.format_of_file(), Ok)?;
        let session = Session::open(&self.problem, global)?;
        session.file.require_grading()?;
        let slice = self.slice.iter().map(|text| weight(text, session.solver.problem()));
        let style =
            Style { slice: slice.collect::<Outcome<_>>()?, view: self.view, numbers: self.numbers };
        let destination = self.output.destination(&session.inputs)?;
        session.run(|watch| {
            let picture = draw(&session.solver, &style)?;
            watch.finish();
            session.note_stats();
            note_left_out(picture.numbers_left_out());
            let text = match format {
                PlotFormat::Svg => picture.svg(),
                PlotFormat::Tikz => picture.tikz(),
            };
            destination.write(|out| Ok(out.write_all(text.as_bytes())?))
        })
    }

    fn format_of_file(&self) -> Outcome<PlotFormat> {
        match self.output.ending().as_deref() {
            Some("tex" | "tikz") => Ok(PlotFormat::Tikz),
            Some(other @ ("pdf" | "png" | "eps" | "ps" | "jpg" | "jpeg" | "gif")) => {
                Err(Failure::call(format!(
                    "pictures are SVG or TikZ, not {other}; write a file *.svg and convert it, as with rsvg-convert"
                )))
            }
            _ => Ok(PlotFormat::Svg),
        }
    }
}

fn note_left_out(numbers: &[usize]) {
    if !numbers.is_empty() {
        let mut named = Vec::from_iter(numbers.iter().take(NAMED).map(usize::to_string));
        named.extend((numbers.len() > NAMED).then(|| "...".to_owned()));
        let (count, named) = (numbers.len(), named.join(", "));
        note(&format!("note: {count} of the numbers found no room in the picture: {named}"));
    }
}

/// A weight, or the degree of a variable.
fn weight(text: &str, problem: &Problem) -> Outcome<Vec<Rational>> {
    let position = match problem.ideal().names().iter().position(|name| name == text) {
        Some(position) => position,
        None if text.trim_start().starts_with(char::is_alphabetic) => {
            let face = parse_face(text, problem.ideal())?;
            let several = || {
                Failure::call(format!(
                    "{text:?} is not one variable; repeat --slice for each weight"
                ))
            };
            face.first().filter(|_| face.len() == 1).ok_or_else(several)?.index()
        }
        None => return Ok(parse_weight(text)?),
    };
    Ok(problem.grading().degrees()[position].iter().cloned().map(Rational::from).collect())
}

fn parse_view(text: &str) -> Result<[f64; 2], &'static str> {
    let angle = |text: &str| text.trim().parse().ok().filter(|angle: &f64| angle.abs() <= 360.0);
    let angles =
        text.split_once(',').and_then(|(first, second)| Some([angle(first)?, angle(second)?]));
    angles.ok_or("expected two angles from -360 to 360, such as 40,20")
}
