//! One problem, put to gitfan and to each peer.

use std::collections::BTreeSet;

use gitfan::{Ideal, Int, Problem, Solver, Support, Symmetry, Variable, Vector};
use gitfan_bench::{Agreement, Answer, Cell, Comparison, Job, Measurement, Runner, Unfinished};
use gitfan_config::Language;
use gitfan_core::arithmetic::Echelon;

use crate::Outcome;
use crate::peer::{Counted, Peer};

/// The ways to run gitfan, each with its flags.
pub(crate) const GITFAN: [(&str, &[&str]); 4] = [
    ("gitfan", &["--threads=1"]),
    ("gitfan, 2 threads", &["--threads=2"]),
    ("gitfan, no symmetry", &["--threads=1", "--no-symmetry"]),
    ("gitfan, no symmetry, 2 threads", &["--threads=2", "--no-symmetry"]),
];

/// The images of `0..r`.
pub(crate) type Permutation = Vec<usize>;

pub(crate) struct Instance {
    pub name: String,
    /// Its variables are `T1` to `Tr`, which every peer takes.
    pub problem: Problem,
    /// Those of the group that gitfan uses. There are none if it does not permute the a-faces.
    pub generators: Vec<Permutation>,
    pub group_order: Int,
}

impl Instance {
    pub(crate) fn new(name: &str) -> Outcome<Self> {
        let example = gitfan_families::example(name)?.problem;
        if *example.support() != Support::Effective {
            return Err(format!("{name}: the peers decompose only the effective cone").into());
        }
        let names = Ideal::default_names(example.ideal().n_variables());
        let ideal = Ideal::new(names, example.ideal().generators().to_vec())?;
        let problem = Problem::new(ideal, example.grading().clone())?
            .with_symmetry(example.symmetry().clone())?;

        let solver = Solver::new(problem.clone(), gitfan::default_strategy())?;
        let fan = solver.fan()?;
        let mut generators = fan.group_generators();
        if !are_symmetries(&problem, &generators) {
            generators.clear();
        }
        let indices = |images: &Vec<Variable>| images.iter().map(|v| v.index()).collect();
        let generators = generators.iter().map(indices).collect();
        Ok(Self {
            name: name.to_owned(),
            problem,
            generators,
            group_order: fan.group_order().clone(),
        })
    }

    /// Whether the ideal is zero, so that the fan is the secondary fan of the Gale dual.
    pub(crate) fn is_gkz(&self) -> bool {
        self.problem.ideal().generators().is_empty()
    }

    /// A vector for each variable, such that their linear relations are the rows of the grading.
    pub(crate) fn gale_dual(&self) -> Vec<Vector> {
        let count = self.problem.ideal().n_variables();
        let kernel = Echelon::span(count, self.problem.grading().rows()).kernel();
        (0..count).map(|i| kernel.iter().map(|row| row[i].clone()).collect()).collect()
    }

    /// All elements of the group, with the identity first.
    pub(crate) fn group(&self) -> BTreeSet<Permutation> {
        let mut open: Vec<Permutation> = vec![(0..self.problem.ideal().n_variables()).collect()];
        let mut group = BTreeSet::from_iter(open.clone());
        while let Some(element) = open.pop() {
            let products = self.generators.iter().map(|g| element.iter().map(|&i| g[i]).collect());
            open.extend(products.filter(|product: &Permutation| group.insert(product.clone())));
        }
        group
    }

    /// Times gitfan, and then each peer that can take the problem.
    pub(crate) fn run(&self, runner: &Runner<'_>, peers: &[Peer]) -> Comparison {
        let input = Language::Toml.write(&self.problem, "");
        let jobs = GITFAN.map(|(name, flags)| Job {
            strategy: name.to_owned(),
            input: input.clone(),
            flags: flags.iter().map(Into::into).collect(),
        });
        let announce = |cell: &Cell| eprintln!("{}: {cell}", self.name);
        let mut comparison = runner.compare(&self.name, &jobs, announce);
        let ours = comparison.cells[0].outcome.clone().map(|runs| runs.answer);
        let ours = ours.map_err(|_| Unfinished::Skipped("gitfan gave no answer".to_owned()));
        for peer in peers.iter().filter(|peer| peer.takes(self)) {
            let outcome = ours.clone().and_then(|ours| {
                let (seconds, counted) = peer.run(self, runner.launcher)?;
                confirm(&counted, &ours)?;
                Ok(Measurement::single(seconds, ours))
            });
            if outcome.is_ok() && comparison.agreement == Agreement::NothingToCompare {
                comparison.agreement = Agreement::Same;
            }
            let cell = Cell { strategy: peer.name().to_owned(), outcome };
            announce(&cell);
            comparison.cells.push(cell);
        }
        comparison
    }
}

/// A fan may have more symmetry than its ideal, which Singular must not be given.
fn are_symmetries(problem: &Problem, generators: &[Vec<Variable>]) -> bool {
    let given = problem.clone().with_symmetry(Symmetry::Generators(generators.to_vec()));
    let solver = given.and_then(|problem| Solver::new(problem, gitfan::default_strategy()));
    solver.is_ok_and(|solver| solver.fan().is_ok())
}

fn confirm(theirs: &Counted, ours: &Answer) -> Result<(), Unfinished> {
    let (what, theirs, ours) = match theirs {
        Counted::Chambers(count) => ("chambers", count, ours.count.clone()),
        Counted::Orbits(count) => ("orbits", count, ours.orbits.unwrap_or_default().into()),
    };
    if *theirs == ours {
        return Ok(());
    }
    Err(Unfinished::Failed(format!("THE RESULTS DIFFER: {theirs} {what}, but gitfan has {ours}")))
}

#[cfg(test)]
mod tests {
    use gitfan_core::arithmetic::dot;

    use super::*;

    #[test]
    fn the_peers_get_the_whole_group_and_the_gale_dual() {
        let instance = Instance::new("gkz-g25").unwrap();
        assert_eq!((instance.group().len(), &instance.group_order), (24, &24.into()));
        assert_eq!(instance.group().first(), Some(&(0..10).collect()));
        let dual = gitfan::Grading::from_rows(&instance.gale_dual()).unwrap();
        assert_eq!(Echelon::span(10, dual.degrees()).rank(), 6);
        for row in instance.problem.grading().rows() {
            assert!(dual.degrees().iter().all(|coordinate| dot(coordinate, &row).is_zero()));
        }
    }

    #[test]
    fn another_count_is_a_failure() {
        let ours = Answer { count: 76.into(), orbits: Some(6) };
        assert_eq!(confirm(&Counted::Orbits(6.into()), &ours), Ok(()));
        assert!(confirm(&Counted::Chambers(6.into()), &ours).is_err());
        assert!(confirm(&Counted::Orbits(76.into()), &ours).is_err());
    }
}
