//! `gitfan plot`.

use clap::{Args, ValueEnum};
use gitfan::{Format, Job, PlotOptions};

use crate::call::Call;
use crate::destination::OutputArgs;
use crate::failure::{Failure, Result};
use crate::flags::{AnticanonicalArgs, GlobalArgs, JobArgs};

/// Draw the fan: whole for rank 2, in cross-section for rank 3, projected for rank 4, or a slice
#[derive(Args)]
#[command(after_help = "\
Examples:
  gitfan plot examples/g25.toml -o fan.svg
  gitfan plot examples/g24.toml --numbers -o fan.tex
  gitfan plot examples/tutorial/quadric.toml --ample 3,-1,-1 --mark -K --mark H=1,0,0 -o fan.svg
  gitfan plot examples/del-pezzo-6.toml --view 40,20 -o fan.svg
  gitfan plot examples/del-pezzo-5.toml --slice T1 --slice T2 --slice 3,-2,-2,-1,-1 -o slice.svg")]
pub(crate) struct PlotArgs {
    #[command(flatten)]
    job: JobArgs,
    /// Draw the slice spanned by two or three weights; give each as its entries, a variable or -K
    #[arg(long, value_name = "WEIGHT", allow_hyphen_values = true)]
    slice: Vec<String>,
    /// For rank 4, look from these angles in degrees [default: where vertices are best kept apart]
    #[arg(long, value_name = "AZIMUTH,ELEVATION", allow_hyphen_values = true, value_parser = parse_view, conflicts_with = "slice")]
    view: Option<[f64; 2]>,
    /// Number the chambers as `gitfan fan` lists them
    #[arg(long)]
    numbers: bool,
    /// Show a class under a name, as in H=1,0,0 or just -K; give the flag for each
    #[arg(long, value_name = "[NAME=]CLASS", allow_hyphen_values = true)]
    mark: Vec<String>,
    /// Show the nef cone of the variety with this ample class, and in a plane its stable base loci
    #[arg(long, value_name = "CLASS", allow_hyphen_values = true)]
    ample: Option<String>,
    #[command(flatten)]
    ring: AnticanonicalArgs,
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
    pub(crate) fn run(self, global: &GlobalArgs) -> Result {
        let format = match self.format.map_or_else(|| self.format_of_file(), Ok)? {
            PlotFormat::Svg => Format::Svg,
            PlotFormat::Tikz => Format::Tikz,
        };
        let options =
            PlotOptions::default().slice(self.slice).view(self.view).numbers(self.numbers);
        let options = self.mark.iter().fold(options, |options, mark| {
            let (name, class) = mark.rsplit_once('=').unwrap_or((mark, mark));
            options.mark(name, class)
        });
        Call::new(&self.job, global, &self.output)?.run(format, |job| {
            self.ample.into_iter().fold(self.ring.apply(job), Job::ample).plot(options)
        })
    }

    fn format_of_file(&self) -> Result<PlotFormat> {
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

fn parse_view(text: &str) -> Result<[f64; 2], &'static str> {
    let angle = |text: &str| text.trim().parse().ok().filter(|angle: &f64| angle.abs() <= 360.0);
    let angles =
        text.split_once(',').and_then(|(first, second)| Some([angle(first)?, angle(second)?]));
    angles.ok_or("expected two angles from -360 to 360, such as 40,20")
}
