//! A job leaves the process as it found it. This test needs a process of its own.

use gitfan::{ConesOptions, FanOptions, Format, Input, Job, PlotOptions};

#[test]
fn jobs_do_not_start_the_global_thread_pool() -> Result<(), Box<dyn std::error::Error>> {
    let job = Job::read(Input::text("g24", include_str!("cases/g24.toml")));
    let fan = job.fan(FanOptions::default().rays(true).f_vector(true).graph(true))?;
    let mut stored = Vec::new();
    fan.write(Format::Json, &mut stored)?;
    assert_eq!(fan.into_complete()?.chambers().map(Iterator::count), Some(4));
    let verification = job.verify(Input::text("stored", str::from_utf8(&stored)?))?;
    assert!(verification.into_complete()?.verdict.is_ok());
    job.afaces()?.write(Format::Text, std::io::sink())?;
    job.cones(ConesOptions::default())?.write(Format::Json, std::io::sink())?;
    job.plot(PlotOptions::default())?.write(Format::Svg, std::io::sink())?;

    // This fails if anything has used the pool.
    Ok(rayon::ThreadPoolBuilder::new().build_global()?)
}
