//! How to put a problem to each peer on one core, and how to read its answer.

use std::fmt::Display;
use std::process::Command;

use clap::ValueEnum;
use gitfan::Int;
use gitfan_bench::{Launcher, Recording, Unfinished};
use gitfan_config::Language;

use crate::instance::Instance;
use crate::timing::Timing;

/// Singular needs a list of all elements of the group, which is written out up to this length.
const MAX_LISTED_GROUP: i64 = 100_000;
/// What gfan says before it aborts on a vector that does not fit machine integers.
const GFAN_OVERFLOW: &str = "INTEGER OVERFLOW";

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub(crate) enum Peer {
    /// `GITfan`, or `gkzFan` for the zero ideal
    Singular,
    /// `GITfan` with the group
    SingularSymmetric,
    /// `topcom-points2triangs --regular`
    Topcom,
    /// The same with the group
    TopcomSymmetric,
    /// `gfan _secondaryfan`
    Gfan,
    /// The same with the group
    GfanSymmetric,
}

impl Peer {
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Singular => "Singular, no symmetry",
            Self::SingularSymmetric => "Singular",
            Self::Topcom => "TOPCOM, no symmetry",
            Self::TopcomSymmetric => "TOPCOM",
            Self::Gfan => "gfan, no symmetry",
            Self::GfanSymmetric => "gfan",
        }
    }

    pub(crate) fn takes(self, instance: &Instance) -> bool {
        matches!(self, Self::Singular | Self::SingularSymmetric) || instance.is_gkz()
    }

    pub(crate) fn is_symmetric(self) -> bool {
        matches!(self, Self::SingularSymmetric | Self::TopcomSymmetric | Self::GfanSymmetric)
    }

    /// One run, to its end or to the time limit.
    pub(crate) fn run(
        self,
        instance: &Instance,
        launcher: Launcher<'_>,
    ) -> Result<Timing, Unfinished> {
        let symmetric = self.is_symmetric() && !instance.generators.is_empty();
        let call = match self {
            Self::Singular | Self::SingularSymmetric => singular(instance, self.is_symmetric())?,
            Self::Topcom | Self::TopcomSymmetric => topcom(instance, symmetric),
            Self::Gfan | Self::GfanSymmetric => gfan(instance, symmetric),
        };
        let run = launcher.record(call.command, &call.input)?;
        if run.messages.contains(GFAN_OVERFLOW) {
            return Err(Unfinished::Skipped("the problem overflows its integers".to_owned()));
        }
        let (is_complete, found) = (run.status.is_some(), (call.found)(&run));
        if is_complete {
            run.check()?;
            if found.is_none() {
                let start: String = run.output.trim().chars().take(200).collect();
                return Err(Unfinished::Failed(format!(
                    "there is no count in its output {start:?}"
                )));
            }
        }
        let (chambers, orbits) = if symmetric { (None, found) } else { (found, None) };
        Ok(Timing { seconds: vec![run.seconds], is_complete, chambers, orbits })
    }
}

struct Call {
    command: Command,
    input: String,
    /// Reads how many chambers it has found, or how many orbits if it was given the group.
    found: fn(&Recording) -> Option<Int>,
}

fn singular(instance: &Instance, symmetric: bool) -> Result<Call, Unfinished> {
    if symmetric && instance.generators.is_empty() {
        return Err(Unfinished::Skipped("there is no group of permutations for it".to_owned()));
    }
    if symmetric && instance.group_order > MAX_LISTED_GROUP.into() {
        return Err(Unfinished::Skipped("the group is too large to list".to_owned()));
    }
    let mut input = "LIB \"gitfan.lib\";\nsetcores(1);\n".to_owned();
    input += &Language::Singular.write(&instance.problem, "");
    if symmetric {
        input += "list G;\n";
        for (element, number) in instance.group().iter().zip(1..) {
            let images = joined(element.iter().map(|image| image + 1));
            input += &format!("G[{number}] = permutationFromIntvec(intvec({images}));\n");
        }
    }
    // `gkzFan` takes no group, but `GITfan` takes the zero ideal.
    let fan = match (symmetric, instance.is_gkz()) {
        (true, _) => "GITfan(J, Q, G)",
        (false, true) => "gkzFan(Q)",
        (false, false) => "GITfan(J, Q)",
    };
    input += &format!("print(\"cones: \" + string(nmaxcones({fan})));\nquit;\n");
    let mut command = Command::new("Singular");
    command.args(["--quiet", "--no-rc", "--no-tty", "--cpus=1"]);
    Ok(Call {
        command,
        input,
        found: |run| {
            run.output.lines().find_map(|line| line.strip_prefix("cones: "))?.trim().parse().ok()
        },
    })
}

/// TOPCOM prints each triangulation when it finds it, which costs little beside its linear program.
fn topcom(instance: &Instance, symmetric: bool) -> Call {
    let mut command = Command::new("topcom-points2triangs");
    command.arg("--regular");
    if symmetric {
        // The group acts linearly on the Gale dual, so one test of regularity serves a whole orbit.
        command.args(["--affinesymmetries", "--noorbitcount"]);
        // On points it also keeps volumes, so GKZ vectors can tell triangulations apart.
        if instance.gale_dual().iter().all(|vector| vector.first() == Some(&Int::ONE)) {
            command.args(["--isometricsymmetries", "--usegkz"]);
        }
    }
    Call {
        command,
        input: configuration(instance, symmetric, ["[", "[", "]", "]"]),
        found: |run| Some(run.output.lines().filter(|line| line.starts_with("T[")).count().into()),
    }
}

/// The log of gfan counts the cones that it has visited, and calls them facets.
fn gfan(instance: &Instance, symmetric: bool) -> Call {
    let mut command = Command::new("gfan");
    command.args(["_secondaryfan", "--nocones", "--log1"]).args(symmetric.then_some("--symmetry"));
    Call {
        command,
        input: configuration(instance, symmetric, ["{", "(", ")", "}"]),
        found: |run| {
            let mut reports = run.messages.rsplit("Completed facets: ");
            reports.find_map(|report| report.split_once(',')?.0.parse().ok())
        },
    }
}

/// The Gale dual and then the generators, each as a list of lists in these brackets.
fn configuration(instance: &Instance, symmetric: bool, brackets: [&str; 4]) -> String {
    let [outer, inner, inner_end, outer_end] = brackets;
    let list = |rows: Vec<String>| {
        let rows = rows.iter().map(|row| format!("{inner}{row}{inner_end}"));
        format!("{outer}{}{outer_end}\n", joined(rows))
    };
    let group = symmetric.then(|| list(instance.generators.iter().map(joined).collect()));
    list(instance.gale_dual().iter().map(joined).collect()) + &group.unwrap_or_default()
}

fn joined(items: impl IntoIterator<Item = impl Display>) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(",")
}

#[cfg(test)]
mod tests {
    use std::sync::atomic::AtomicBool;
    use std::time::Duration;

    use super::*;

    #[test]
    #[ignore = "needs Singular, TOPCOM and gfan"]
    fn every_peer_finds_the_twelve_chambers_of_a_small_gkz_fan() {
        let instance = Instance::new("gkz-g24").unwrap();
        let launcher =
            Launcher { time_limit: Duration::from_mins(1), stop: &AtomicBool::new(false) };
        let solver = gitfan::Solver::new(instance.problem.clone(), gitfan::default_strategy());
        let orbits = solver.unwrap().fan().unwrap().count().unwrap().n_orbits();
        for &peer in Peer::value_variants() {
            let run = peer.run(&instance, launcher).unwrap();
            let expected = match peer.is_symmetric() {
                true => (None, Some(orbits.into())),
                false => (Some(12.into()), None),
            };
            assert!(run.is_complete, "{peer:?}");
            assert_eq!((run.chambers, run.orbits), expected, "{peer:?}");
        }
    }

    #[test]
    #[ignore = "needs TOPCOM and gfan"]
    fn a_peer_that_reaches_the_time_limit_tells_what_it_has_found() {
        let instance = Instance::new("cube-4").unwrap();
        let launcher =
            Launcher { time_limit: Duration::from_secs(5), stop: &AtomicBool::new(false) };
        for peer in [Peer::TopcomSymmetric, Peer::GfanSymmetric] {
            let run = peer.run(&instance, launcher).unwrap();
            assert!(!run.is_complete && run.orbits > Some(Int::ZERO), "{peer:?}: {run:?}");
        }
    }
}
