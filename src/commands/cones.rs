//! `gitfan cones`.

use std::io::Write;

use clap::Args;
use gitfan::{Cone, Solver, Vector};
use gitfan_core::arithmetic::negated;
use gitfan_structure::{OrbitCone, orbit_cones};

use crate::failure::{Outcome, note};
use crate::output::{Format, ResultArgs, json, text};
use crate::session::{GlobalArgs, ProblemArgs, Session};

/// The orbit cones of more a-faces are listed only on request.
const FEW_AFACES: u32 = 5_000;
/// The rays of a moving cone that may have more are listed only on request.
const FEW_RAYS: f64 = 1e9;

/// Compute the effective cone, the moving cone and the orbit cones
#[derive(Args)]
#[command(after_help = "\
Without a choice of cones all are given, less the parts that would be very long; a note names those.

Examples:
  gitfan cones examples/g24.toml
  gitfan cones examples/del-pezzo-3.toml --effective --moving --format json
  gitfan cones examples/del-pezzo-4.toml --moving --no-rays")]
pub(crate) struct ConesArgs {
    #[command(flatten)]
    problem: ProblemArgs,
    /// Give the cone over all degrees
    #[arg(long)]
    effective: bool,
    /// Give the intersection of the cones over all degrees but one
    #[arg(long)]
    moving: bool,
    /// Give the distinct cones over the degrees of the a-faces
    #[arg(long)]
    orbit_cones: bool,
    /// Leave out the rays of the moving cone, which can be far more than its facets
    #[arg(long)]
    no_rays: bool,
    #[command(flatten)]
    output: ResultArgs,
}

struct Answer {
    effective: Option<Cone>,
    moving: Option<Moving>,
    orbit_cones: Option<Vec<OrbitCone>>,
}

enum Moving {
    Whole(Cone),
    Bounds { facets: Vec<Vector>, equations: Vec<Vector> },
}

impl ConesArgs {
    pub(crate) fn run(self, global: &GlobalArgs) -> Outcome {
        let session = Session::open(&self.problem, global)?;
        session.file.require_grading()?;
        let destination = self.output.file.destination(&session.inputs)?;
        session.run(|watch| {
            let answer = self.compute(&session.solver)?;
            watch.finish();
            destination.write(|out| match self.output.format() {
                Format::Text => answer.write_text(out, &session),
                Format::Json => answer.write_json(out, &session),
            })
        })
    }

    fn compute(&self, solver: &Solver) -> Outcome<Answer> {
        let all = !(self.effective || self.moving || self.orbit_cones);
        let mut afaces = (all || self.orbit_cones).then(|| solver.afaces()).transpose()?;
        if let Some(many) = afaces.take_if(|afaces| all && afaces.count() > FEW_AFACES.into()) {
            let count = text::grouped(many.count());
            note(&format!(
                "note: the orbit cones of the {count} a-faces are left out; --orbit-cones asks for them"
            ));
        }
        Ok(Answer {
            orbit_cones: afaces.map(|afaces| orbit_cones(solver, &afaces)).transpose()?,
            effective: (all || self.effective).then(|| solver.effective_cone()).transpose()?,
            moving: (all || self.moving).then(|| self.moving_cone(solver, all)).transpose()?,
        })
    }

    fn moving_cone(&self, solver: &Solver, is_implied: bool) -> gitfan::Result<Moving> {
        let facets = solver.moving_inequalities()?;
        let is_large = most_rays(facets.len(), solver.problem().grading().n_rows()) > FEW_RAYS;
        match (is_large && !self.no_rays, is_implied) {
            (true, true) => note(
                "note: the rays of the moving cone are left out, as they may be very many; --moving asks for them",
            ),
            (true, false) => note(
                "note: the rays of this moving cone may take very long; --no-rays gives its facets alone",
            ),
            _ => {}
        }
        if !(self.no_rays || is_large && is_implied) {
            return solver.moving_cone().map(Moving::Whole);
        }
        let is_thin = facets.iter().any(|form| facets.binary_search(&negated(form)).is_ok());
        if is_thin {
            let Cone { facets, equations, .. } = solver.moving_cone()?;
            return Ok(Moving::Bounds { facets, equations });
        }
        Ok(Moving::Bounds { facets, equations: solver.effective_cone()?.equations })
    }
}

/// The order of magnitude of the upper bound theorem's number of rays.
fn most_rays(facets: usize, dimension: usize) -> f64 {
    let half = dimension / 2;
    (0..half).map(|i| facets.saturating_sub(half + i) as f64 / (i + 1) as f64).product()
}

impl Answer {
    fn write_json(&self, out: &mut dyn Write, session: &Session) -> Outcome {
        let rows = session.solver.problem().grading().n_rows();
        let moving = self.moving.as_ref().map(|moving| match moving {
            Moving::Whole(cone) => json::cone(cone),
            Moving::Bounds { facets, equations } => {
                let [dim, facets, equations] = [
                    (rows - equations.len()).to_string(),
                    json::matrix(facets),
                    json::matrix(equations),
                ];
                format!(r#""dim":{dim},"facets":{facets},"equations":{equations}"#)
            }
        });
        let mut head = json::Object::new();
        for (key, members) in
            [("effective", self.effective.as_ref().map(json::cone)), ("moving", moving)]
        {
            if let Some(members) = members {
                head = head.with_json(key, format_args!("{{{members}}}"));
            }
        }
        let head = head.with_some("stats", session.stats_json());
        let Some(cones) = &self.orbit_cones else { return Ok(head.write(out)?) };
        let mut list = head.with("n_orbit_cones", cones.len()).open_list("orbit_cones", out)?;
        for OrbitCone { cone, afaces } in cones {
            list.push(format_args!(
                r#"{{{},"afaces":{}}}"#,
                json::cone(cone),
                json::faces(afaces)
            ))?;
        }
        Ok(list.close()?)
    }

    fn write_text(&self, out: &mut dyn Write, session: &Session) -> Outcome {
        session.note_stats();
        let rows = session.solver.problem().grading().n_rows();
        let effective =
            self.effective.iter().map(|cone| format!("effective cone\n{}", text::cone(cone, "  ")));
        let moving = self.moving.iter().map(|moving| match moving {
            Moving::Whole(cone) => format!("moving cone\n{}", text::cone(cone, "  ")),
            Moving::Bounds { facets, equations } => {
                format!(
                    "moving cone\n{}",
                    text::bounds(rows - equations.len(), facets, equations, "  ")
                )
            }
        });
        let orbit_cones = self.orbit_cones.iter().flatten().zip(1..).map(
            |(OrbitCone { cone, afaces }, number)| {
                let afaces = Vec::from_iter(afaces.iter().map(ToString::to_string)).join(" ");
                format!(
                    "orbit cone {number}\n{}{}",
                    text::field("  a-faces", afaces),
                    text::cone(cone, "  ")
                )
            },
        );
        for (position, block) in effective.chain(moving).chain(orbit_cones).enumerate() {
            write!(out, "{}{block}", if position == 0 { "" } else { "\n" })?;
        }
        Ok(())
    }
}
