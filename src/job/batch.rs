//! One question for many problems.
//!
//! Each worker takes the next problem and asks it as an ordinary job with one thread. The workers
//! share the configuration and the backends, so a small problem costs little more than its
//! mathematics. The calling thread hands on the answers in the order of the input.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, SyncSender};
use std::sync::{Arc, Mutex};
use std::time::Instant;

use gitfan_config::ConfigFile;
use gitfan_core::lock;

use super::input::ProblemSource;
use super::problems::{ProblemLabel, Unparsed, problems_in};
use super::supervisor::TICK;
use super::{Event, Input, Job, Observer, PROGRESS_INTERVAL, StopHandle};
use crate::backend::Registry;
use crate::{Error, JobError, Monitor};

/// The workers run at most so many problems ahead of the first that is not answered.
const AHEAD: usize = 4096;

/// Many problems that are asked the same question, in parallel.
///
/// ```
/// use gitfan::{Batch, FanOptions, Input};
///
/// let list = "{\"points\": [0, 1, 2, 3]}\n{\"grading\": \"none\"}\n{\"points\": [0, 1, 2]}";
/// let mut counts = Vec::new();
/// Batch::new([Input::text("list", list)]).run(
///     |job| Ok(job.fan(FanOptions::default())?.answer().map(|fan| fan.n_chambers().to_string())),
///     |item| Ok(counts.push(item.result.ok().flatten())),
/// )?;
/// assert_eq!(counts, [Some("4".into()), None, Some("2".into())]);
/// # Ok::<(), gitfan::JobError>(())
/// ```
#[derive(Clone)]
pub struct Batch {
    inputs: Vec<Input>,
    /// Its problem is replaced by each of the inputs.
    job: Job,
}

/// What became of one problem of a [`Batch`].
#[derive(Debug)]
#[non_exhaustive]
pub struct BatchItem<T> {
    /// Which problem it is.
    pub label: ProblemLabel,
    /// The notes of its job.
    pub notes: Vec<String>,
    /// What the question returned, or why the problem could not be read.
    pub result: Result<T, JobError>,
}

/// What a job of a batch is given, and need not make anew.
#[derive(Clone)]
pub(super) struct Prepared {
    pub config: Option<ConfigFile>,
    pub registry: Arc<Registry>,
}

impl Batch {
    /// A batch of these inputs. Each is one problem, or JSON Lines with a problem on each line.
    pub fn new(inputs: impl IntoIterator<Item = Input>) -> Self {
        Self { inputs: inputs.into_iter().collect(), job: Job::read(Input::text("", "")) }
    }

    /// Sets up the job of every problem, as in `batch.configure(|job| job.time_limit(limit))`.
    ///
    /// The limits on time and chambers hold for each problem, and that on memory for the process. The
    /// number of threads is that of the problems at work. The stop handle ends the whole batch.
    #[must_use]
    pub fn configure(self, set_up: impl FnOnce(Job) -> Job) -> Self {
        Self { job: set_up(self.job), ..self }
    }

    /// Asks `question` of each problem, and hands the results to `receive` in the order of the input.
    /// A problem that fails does not end the batch.
    ///
    /// # Errors
    /// If the configuration or a plugin is at fault, the job has a checkpoint, or `receive` fails;
    /// [`Error::Stopped`] if the job's handle is stopped.
    pub fn run<T: Send>(
        &self,
        question: impl Fn(&Job) -> Result<T, JobError> + Sync,
        receive: impl FnMut(BatchItem<T>) -> Result<(), JobError>,
    ) -> Result<(), JobError> {
        let (job, threads) = self.prepare()?;
        let (sender, queue) = mpsc::sync_channel(AHEAD);
        let problems = Mutex::new(self.inputs.iter().flat_map(problems_in));
        std::thread::scope(|scope| {
            let started = (0..threads).try_for_each(|_| {
                let (job, sender, problems, question) =
                    (job.clone(), sender.clone(), &problems, &question);
                let worker = move || work(job, problems, &sender, question);
                std::thread::Builder::new().spawn_scoped(scope, worker).map(drop)
            });
            drop(sender);
            let started =
                started.map_err(|error| Error::Failed(format!("cannot start a thread: {error}")));
            let ended = started.map_err(JobError::from).and_then(|()| self.collect(queue, receive));
            job.handle.stop();
            ended
        })
    }

    /// Reads the configuration and loads the plugins. Returns the job for the workers, and their number.
    fn prepare(&self) -> Result<(Job, usize), JobError> {
        let mut job = Job { handle: StopHandle::default(), ..self.job.clone() };
        if job.checkpoint.is_some() {
            return Err(JobError::call("a checkpoint holds one problem, and not several"));
        }
        let config =
            job.config.take().map(|input| ConfigFile::parse(input.source()?)).transpose()?;
        let configured =
            config.as_ref().map(|config| config.settings().clone()).unwrap_or_default();
        let settings = configured.overridden_by(job.settings.clone());
        let mut registry = job
            .plugins
            .clone()
            .with_settings(&settings)
            .registry(|text| job.observer.note(text))?;
        job.backends.drain(..).for_each(|backend| _ = registry.register(backend));
        crate::strategy(&registry, &settings).map_err(|error| {
            config
                .as_ref()
                .and_then(|config| config.explain(&error))
                .map_or(error.into(), JobError::Input)
        })?;
        let cores = || std::thread::available_parallelism().map_or(1, usize::from);
        let threads = settings.threads.filter(|&threads| threads > 0).unwrap_or_else(cores);
        job.prepared = Some(Prepared { config, registry: Arc::new(registry) });
        Ok((Job { settings, ..job }, threads))
    }

    /// Awaits the items in their order, and meanwhile reports progress and looks at the stop handle.
    fn collect<T>(
        &self,
        queue: Receiver<Receiver<BatchItem<T>>>,
        mut receive: impl FnMut(BatchItem<T>) -> Result<(), JobError>,
    ) -> Result<(), JobError> {
        let monitor = Monitor::default();
        let task = monitor.task("problems answered", None);
        let (mut awaited, mut progress_due) =
            (None::<Receiver<_>>, Instant::now() + PROGRESS_INTERVAL);
        while !self.job.handle.is_stopped() {
            if Instant::now() >= progress_due {
                progress_due = Instant::now() + PROGRESS_INTERVAL;
                self.job.observer.progress(&monitor.stats());
            }
            match awaited.as_ref().map(|item| item.recv_timeout(TICK)) {
                Some(Ok(item)) => {
                    awaited = None;
                    receive(item)?;
                    task.advance(1)?;
                }
                Some(Err(RecvTimeoutError::Timeout)) => {}
                Some(Err(_)) => {
                    return Err(Error::Failed("a thread of the batch has failed".to_owned()).into());
                }
                None => match queue.recv_timeout(TICK) {
                    Err(RecvTimeoutError::Disconnected) => return Ok(()),
                    next => awaited = next.ok(),
                },
            }
        }
        Err(Error::Stopped.into())
    }
}

/// Answers problems until none is left. Each gets its place in `queue` at the moment it is taken.
fn work<T>(
    mut job: Job,
    problems: &Mutex<impl Iterator<Item = Unparsed>>,
    queue: &SyncSender<Receiver<BatchItem<T>>>,
    question: &impl Fn(&Job) -> Result<T, JobError>,
) {
    let notes = Arc::new(Mutex::new(Vec::new()));
    let noted = notes.clone();
    job.observer = Observer::new(move |event| {
        if let Event::Note(text) = event {
            lock(&noted).push(text.to_owned());
        }
    });
    while !job.handle.is_stopped() {
        let (sender, item) = mpsc::sync_channel(1);
        let mut unanswered = lock(problems);
        let Some((label, input)) = unanswered.next().filter(|_| queue.send(item).is_ok()) else {
            return;
        };
        drop(unanswered);
        let result = input.map_err(JobError::from).and_then(|input| ask(&mut job, input, question));
        drop(sender.send(BatchItem { label, notes: std::mem::take(&mut lock(&notes)), result }));
    }
}

fn ask<T>(
    job: &mut Job,
    input: Input,
    question: &impl Fn(&Job) -> Result<T, JobError>,
) -> Result<T, JobError> {
    job.problem = ProblemSource::Unread(input);
    catch_unwind(AssertUnwindSafe(|| question(job)))
        .unwrap_or_else(|_| Err(Error::Failed("the computation has panicked".to_owned()).into()))
}
