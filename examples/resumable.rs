//! Does what `gitfan fan PROBLEM --checkpoint DIR --time-limit TIME --format json` does:
//!
//!     cargo run --example resumable -- examples/g26.toml g26.checkpoint 10s

use std::process::ExitCode;

use gitfan::{FanOptions, Format, Input, Job, parse_duration};

fn main() -> Result<ExitCode, Box<dyn std::error::Error>> {
    let [_, problem, directory, time] = &Vec::from_iter(std::env::args())[..] else {
        return Err("usage: resumable PROBLEM DIR TIME".into());
    };
    let job =
        Job::read(Input::file(problem)).checkpoint(directory).time_limit(parse_duration(time)?);
    let stop_reason = job.fan(FanOptions::default())?.write(Format::Json, std::io::stdout())?;
    Ok(if stop_reason.is_some() { ExitCode::from(3) } else { ExitCode::SUCCESS })
}
