//! Times the default chain beside Singular on the corpus of hard faces, and checks every answer.
//!
//! ```text
//! cargo run --release -p gitfan-groebner --example singular -- [SECONDS [CLASS]...]
//! ```
//!
//! Each face has the time limit `SECONDS`, 5 by default. Singular gets two methods, and the faster
//! one counts. The single faces go to standard error, and the sums by class to standard output.

mod peer;

use std::error::Error;
use std::time::{Duration, Instant};

use gitfan_core::backend::{Interrupt, Verdict};
use gitfan_families::corpus::{self, ProvedFace};

use peer::Method;

type Result<T> = std::result::Result<T, Box<dyn Error>>;

/// The answer and the time, unless the limit came first.
type Outcome = Option<(Verdict, Duration)>;

/// The times of one face, where it was decided.
#[derive(Clone, Copy)]
struct Times {
    own: Option<Duration>,
    singular: Option<Duration>,
}

fn main() -> Result<()> {
    if !peer::is_installed() {
        println!("skipped: there is no program `Singular` on the PATH");
        return Ok(());
    }
    let mut arguments = std::env::args().skip(1);
    let limit = Duration::try_from_secs_f64(arguments.next().map_or(Ok(5.0), |s| s.parse())?)?;
    let mut classes = Vec::from_iter(arguments);
    if classes.is_empty() {
        classes.extend(corpus::CLASSES.iter().map(|class| class.name.to_owned()));
    }
    println!("{:>68}{:>28}", "faces decided by", "seconds where both decide");
    let titles = ["faces", "gitfan", "Singular", "only Singular", "gitfan", "Singular"];
    println!("{:12}{}", "class", titles.map(|title| format!("{title:>14}")).concat());
    let mut all = Vec::new();
    for class in &classes {
        let faces = corpus::faces(class)?;
        let times = faces.iter().map(|face| measure(face, limit)).collect::<Result<Vec<_>>>()?;
        print_row(class, &times);
        all.extend(times);
    }
    print_row("all", &all);
    let total = |time: fn(&Times) -> Option<Duration>| -> Duration {
        all.iter().map(|times| time(times).unwrap_or(limit)).sum()
    };
    let [own, singular] = [total(|times| times.own), total(|times| times.singular)];
    println!("with the limit for each undecided face: gitfan {own:.1?}, Singular {singular:.1?}");
    Ok(())
}

fn measure(proved: &ProvedFace, limit: Duration) -> Result<Times> {
    let checked = |outcome: Outcome, who: &str| match outcome {
        Some((verdict, _)) if verdict != proved.is_aface.into() => {
            Err(format!("{who} says {verdict:?} on {}, but {}", proved.name, proved.reason))
        }
        _ => Ok(outcome.map(|(_, time)| time)),
    };
    let own = checked(default_chain(proved, limit)?, "gitfan")?;
    let mut singular = None;
    for method in [Method::Bayer, Method::Rabinowitsch] {
        let outcome = peer::decide(&proved.ideal, proved.face, method, singular.unwrap_or(limit))?;
        singular = singular.into_iter().chain(checked(outcome, "Singular")?).min();
    }
    let show = |time: Option<Duration>| time.map_or("undecided".to_owned(), |t| format!("{t:.1?}"));
    eprintln!("  {:40}{:>12}{:>12}", proved.name, show(own), show(singular));
    Ok(Times { own, singular })
}

/// Building the chain counts too.
fn default_chain(proved: &ProvedFace, limit: Duration) -> Result<Outcome> {
    let backends = [gitfan_witness::backends(), gitfan_groebner::backends()].concat();
    let clock = Clock { start: Instant::now(), limit };
    for name in ["witness", "groebner"] {
        let backend = backends.iter().find(|b| b.name() == name).ok_or("no backend")?;
        let link = backend.select(&[].into())?.oracle(&proved.ideal)?;
        match link.decide(proved.face, &clock) {
            Ok(Verdict::Unknown) => {}
            Err(gitfan_core::Error::Stopped) => break,
            verdict => return Ok(Some((verdict?, clock.start.elapsed()))),
        }
    }
    Ok(None)
}

fn print_row(name: &str, faces: &[Times]) {
    let count = |is_counted: fn(&&Times) -> bool| faces.iter().filter(is_counted).count();
    let counts = [
        faces.len(),
        count(|times| times.own.is_some()),
        count(|times| times.singular.is_some()),
        count(|times| times.singular.is_some() && times.own.is_none()),
    ];
    let (own, singular): (Vec<_>, Vec<_>) =
        faces.iter().filter_map(|times| times.own.zip(times.singular)).unzip();
    let seconds = [own, singular].map(|times| times.iter().sum::<Duration>().as_secs_f64());
    let counts = counts.map(|count| format!("{count:>14}")).concat();
    println!("{name:12}{counts}{}", seconds.map(|sum| format!("{sum:>14.3}")).concat());
}

/// Stops the work at the limit.
struct Clock {
    start: Instant,
    limit: Duration,
}

impl Interrupt for Clock {
    fn check(&self) -> gitfan_core::Result<()> {
        if self.start.elapsed() < self.limit { Ok(()) } else { Err(gitfan_core::Error::Stopped) }
    }
}
