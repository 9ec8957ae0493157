//! How to put a problem to each peer on one core, and how to read its answer.

use std::fmt::Display;
use std::process::Command;

use clap::ValueEnum;
use gitfan::Int;
use gitfan_bench::{Launcher, Unfinished};
use gitfan_config::Language;

use crate::instance::Instance;

/// Singular needs a list of all elements of the group, which is written out up to this length.
const LISTED_GROUP: i64 = 100_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub(crate) enum Peer {
    /// `GITfan`, or `gkzFan` for the zero ideal
    Singular,
    /// `GITfan` with the group
    SingularSymmetric,
    /// `topcom-points2ntriangs --regular`
    Topcom,
    /// The same with the group
    TopcomSymmetric,
    /// `gfan _secondaryfan`
    Gfan,
    /// The same with the group
    GfanSymmetric,
}

/// The one number that a peer reports.
#[derive(Debug, PartialEq, Eq)]
pub(crate) enum Counted {
    Chambers(Int),
    Orbits(Int),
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

    /// The wall time and the answer of one run.
    pub(crate) fn run(
        self,
        instance: &Instance,
        launcher: Launcher<'_>,
    ) -> Result<(f64, Counted), Unfinished> {
        let wants_group =
            matches!(self, Self::SingularSymmetric | Self::TopcomSymmetric | Self::GfanSymmetric);
        let symmetric = wants_group && !instance.generators.is_empty();
        let call = match self {
            Self::Singular | Self::SingularSymmetric => singular(instance, wants_group)?,
            Self::Topcom | Self::TopcomSymmetric => topcom(instance, symmetric),
            Self::Gfan | Self::GfanSymmetric => gfan(instance, symmetric),
        };
        let finished = launcher.run(call.command, &call.input)?;
        let count = (call.read)(&finished.output).and_then(|count| count.trim().parse().ok());
        let count = count.ok_or_else(|| {
            let start: String = finished.output.trim().chars().take(200).collect();
            Unfinished::Failed(format!("there is no count in its output {start:?}"))
        })?;
        Ok((finished.seconds, (call.counted)(count)))
    }
}

struct Call {
    command: Command,
    input: String,
    /// Finds the number in the output.
    read: fn(&str) -> Option<&str>,
    /// What it counts.
    counted: fn(Int) -> Counted,
}

fn singular(instance: &Instance, symmetric: bool) -> Result<Call, Unfinished> {
    if symmetric && instance.generators.is_empty() {
        return Err(Unfinished::Skipped("there is no group of permutations for it".to_owned()));
    }
    if symmetric && instance.group_order > LISTED_GROUP.into() {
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
        read: |output| output.lines().find_map(|line| line.strip_prefix("cones: ")),
        counted: if symmetric { Counted::Orbits } else { Counted::Chambers },
    })
}

fn topcom(instance: &Instance, symmetric: bool) -> Call {
    let mut command = Command::new("topcom-points2ntriangs");
    command.arg("--regular");
    if symmetric {
        // The group acts linearly on the Gale dual, so one test of regularity serves a whole orbit.
        command.args(["--affinesymmetries", "--noorbitcount"]);
    }
    Call {
        command,
        input: configuration(instance, symmetric, ["[", "[", "]", "]"]),
        read: |output| output.lines().last(),
        counted: if symmetric { Counted::Orbits } else { Counted::Chambers },
    }
}

fn gfan(instance: &Instance, symmetric: bool) -> Call {
    let mut command = Command::new("gfan");
    command.args(["_secondaryfan", "--nocones"]).args(symmetric.then_some("--symmetry"));
    Call {
        command,
        input: configuration(instance, symmetric, ["{", "(", ")", "}"]),
        read: |output| output.split_once("F_VECTOR\n")?.1.lines().next()?.split_whitespace().last(),
        counted: Counted::Chambers,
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
            let expected = match peer {
                Peer::SingularSymmetric | Peer::TopcomSymmetric => Counted::Orbits(orbits.into()),
                _ => Counted::Chambers(12.into()),
            };
            assert_eq!(peer.run(&instance, launcher).unwrap().1, expected, "{peer:?}");
        }
    }
}
