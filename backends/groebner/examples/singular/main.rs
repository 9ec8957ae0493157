//! Times the Groebner oracles beside Singular's `std`, and checks that all give the same answers.
//!
//! ```text
//! cargo run --release -p gitfan-groebner --example singular -- [PROBLEM.toml]...
//! ```
//!
//! The faces are those of seeded dense complete intersections, and the largest of each problem.

mod faces;
mod peer;

use std::error::Error;
use std::time::{Duration, Instant};

use gitfan_core::backend::{Choice, Interrupt, Kind, Registry, Selection, Verdict};

use faces::FaceSet;
use peer::Method;

/// The time for one face. A run that exceeds it counts as this long, and its sum is marked `>`.
const LIMIT: Duration = Duration::from_secs(10);

type Result<T> = std::result::Result<T, Box<dyn Error>>;

/// The answer and the time, unless the limit came first.
type Outcome = Option<(Verdict, Duration)>;

fn main() -> Result<()> {
    if !peer::is_installed() {
        println!("skipped: there is no program `Singular` on the PATH");
        return Ok(());
    }
    let mut sets = faces::complete_intersections()?;
    for path in std::env::args().skip(1) {
        sets.push(faces::largest(path.as_ref())?);
    }
    let mut registry = Registry::default();
    gitfan_groebner::backends().into_iter().for_each(|backend| drop(registry.register(backend)));
    let choices =
        ["groebner".into(), Choice::from("groebner").with("modular", false), "direct".into()];
    let select = |choice| registry.select(Kind::Oracle, choice);
    let oracles: Vec<Selection> = choices.iter().map(select).collect::<gitfan_core::Result<_>>()?;

    let titles = ["groebner", "not modular", "direct", "std, 1-tx", "std, revlex"];
    println!("{:32}{}", "seconds", titles.map(|title| format!("{title:>13}")).concat());
    let mut all = vec![Vec::new(); titles.len()];
    for set in &sets {
        let columns = measure(set, &oracles)?;
        print_row(&format!("{} ({} faces)", set.name, set.faces.len()), &columns);
        all.iter_mut().zip(columns).for_each(|(all, column)| all.extend(column));
    }
    print_row("whole set", &all);
    Ok(())
}

fn measure(set: &FaceSet, oracles: &[Selection]) -> Result<Vec<Vec<Outcome>>> {
    let mut columns: Vec<Vec<Outcome>> = Vec::new();
    for selection in oracles {
        let oracle = selection.oracle(&set.ideal)?;
        let time = |&face| {
            let clock = Clock(Instant::now());
            match oracle.decide(face, &clock) {
                Err(gitfan_core::Error::Stopped) => Ok(None),
                verdict => Ok(Some((verdict?, clock.0.elapsed()))),
            }
        };
        columns.push(set.faces.iter().map(time).collect::<Result<_>>()?);
    }
    for method in [Method::Rabinowitsch, Method::Bayer] {
        let time = |&face| peer::decide(&set.ideal, face, method);
        columns.push(set.faces.iter().map(time).collect::<Result<_>>()?);
    }
    for (index, face) in set.faces.iter().enumerate() {
        let verdicts: Vec<Verdict> = columns.iter().filter_map(|c| Some(c[index]?.0)).collect();
        if verdicts.iter().any(|verdict| *verdict != verdicts[0]) {
            return Err(
                format!("{}, face {face}: the answers differ: {verdicts:?}", set.name).into()
            );
        }
    }
    Ok(columns)
}

fn print_row(name: &str, columns: &[Vec<Outcome>]) {
    let cell = |column: &Vec<Outcome>| {
        let total: Duration = column.iter().map(|outcome| outcome.map_or(LIMIT, |o| o.1)).sum();
        let mark = if column.contains(&None) { ">" } else { "" };
        format!("{:>13}", format!("{mark}{:.4}", total.as_secs_f64()))
    };
    println!("{name:32}{}", columns.iter().map(cell).collect::<String>());
}

/// Stops the work at the limit.
struct Clock(Instant);

impl Interrupt for Clock {
    fn check(&self) -> gitfan_core::Result<()> {
        if self.0.elapsed() < LIMIT { Ok(()) } else { Err(gitfan_core::Error::Stopped) }
    }
}
