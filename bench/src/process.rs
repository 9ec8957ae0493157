//! Running a program under a time limit, so that none of its processes outlives the run.

use std::fmt;
use std::fs::File;
use std::io::{self, Read, Seek, Write};
use std::process::{Child, Command, ExitStatus};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::{Duration, Instant};

/// How soon a request to stop is noticed.
pub(crate) const TICK: Duration = Duration::from_millis(50);
/// So many characters from the end of a failed program's message are kept.
const MESSAGE_LENGTH: usize = 300;

/// Runs programs one at a time.
#[derive(Clone, Copy, Debug)]
pub struct Launcher<'a> {
    /// The wall time that one run may take.
    pub time_limit: Duration,
    /// Once this is set, the current run ends and no other starts.
    pub stop: &'a AtomicBool,
}

/// A run that ended with success.
#[derive(Clone, Debug)]
pub struct Finished {
    /// The wall time from the start of the process to its end.
    pub seconds: f64,
    /// Its standard output.
    pub output: String,
}

/// A run with all that it wrote, however it ended.
#[derive(Clone, Debug)]
pub struct Recording {
    /// The wall time from the start of the process to its end, or the time limit.
    pub seconds: f64,
    /// How it ended, unless the time limit ended it.
    pub status: Option<ExitStatus>,
    /// Its standard output.
    pub output: String,
    /// Its standard error.
    pub messages: String,
}

impl Recording {
    /// Checks that the run ended with success.
    ///
    /// # Errors
    /// If the program failed or took too long.
    pub fn check(&self) -> Result<(), Unfinished> {
        match self.status.ok_or(Unfinished::TimedOut)? {
            status if status.success() => Ok(()),
            status => Err(Unfinished::Failed(explain(status, &self.messages))),
        }
    }
}

/// Why there is no result.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Unfinished {
    /// The time limit was reached.
    TimedOut,
    /// The program crashed or refused, for this reason.
    Failed(String),
    /// It was not run, or not to its end, for this reason.
    Skipped(String),
}

impl Unfinished {
    pub(crate) fn interrupted() -> Self {
        Self::Skipped("interrupted".to_owned())
    }

    /// Its state in CSV and JSON, and the reason for it.
    pub(crate) fn status(&self) -> (&'static str, Option<&str>) {
        match self {
            Self::TimedOut => ("timed_out", None),
            Self::Failed(reason) => ("failed", Some(reason)),
            Self::Skipped(reason) => ("skipped", Some(reason)),
        }
    }
}

impl fmt::Display for Unfinished {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::TimedOut => f.write_str("timed out"),
            Self::Failed(reason) => write!(f, "failed: {reason}"),
            Self::Skipped(reason) => write!(f, "skipped: {reason}"),
        }
    }
}

impl From<io::Error> for Unfinished {
    fn from(error: io::Error) -> Self {
        Self::Failed(format!("cannot run it: {error}"))
    }
}

impl Launcher<'_> {
    /// Runs a command with `input` on its standard input.
    ///
    /// # Errors
    /// If the program is missing, fails, takes too long or is stopped.
    pub fn run(self, command: Command, input: &str) -> Result<Finished, Unfinished> {
        let recording = self.record(command, input)?;
        recording.check()?;
        Ok(Finished { seconds: recording.seconds, output: recording.output })
    }

    /// The same, but keeps the output of a program that fails or takes too long.
    ///
    /// # Errors
    /// If the program is missing or is stopped.
    pub fn record(self, mut command: Command, input: &str) -> Result<Recording, Unfinished> {
        self.check_stop()?;
        // Files without names never fill up as pipes do, and vanish however this process ends.
        let [mut stdin, stdout, stderr] =
            [tempfile::tempfile()?, tempfile::tempfile()?, tempfile::tempfile()?];
        stdin.write_all(input.as_bytes())?;
        stdin.rewind()?;
        command.stdin(stdin).stdout(stdout.try_clone()?).stderr(stderr.try_clone()?);

        let guard = Guard::start(&mut command)?;
        let began = Instant::now();
        let child = command.spawn().map_err(|error| match error.kind() {
            io::ErrorKind::NotFound => {
                Unfinished::Skipped(format!("{} is not installed", command.get_program().display()))
            }
            _ => error.into(),
        })?;
        let (status, time) = match self.wait(child, guard, began) {
            Ok((status, ended)) => (Some(status), ended - began),
            Err(Unfinished::TimedOut) => (None, self.time_limit),
            Err(why) => return Err(why),
        };
        let (output, messages) = (text_of(stdout)?, text_of(stderr)?);
        Ok(Recording { seconds: time.as_secs_f64(), status, output, messages })
    }

    /// A thread sleeps on the child, since polling would round its time.
    fn wait(
        self,
        mut child: Child,
        guard: Guard,
        began: Instant,
    ) -> Result<(ExitStatus, Instant), Unfinished> {
        std::thread::scope(|scope| {
            // It is dropped before the scope joins the thread, which thus never waits for long.
            let _guard = guard;
            let (sender, ends) = mpsc::channel();
            scope.spawn(move || sender.send(child.wait().map(|status| (status, Instant::now()))));
            loop {
                let left = self.time_limit.saturating_sub(began.elapsed());
                match ends.recv_timeout(left.min(TICK)) {
                    Ok(end) => return Ok(end?),
                    Err(RecvTimeoutError::Timeout) if !left.is_zero() => self.check_stop()?,
                    Err(_) => return Err(Unfinished::TimedOut),
                }
            }
        })
    }

    fn check_stop(self) -> Result<(), Unfinished> {
        match self.stop.load(Ordering::Relaxed) {
            true => Err(Unfinished::interrupted()),
            false => Ok(()),
        }
    }
}

/// Ends the processes of one run when it is dropped.
///
/// It is a shell that leads a new process group, and ends that group when its input
/// closes. The system closes it even if this process gets `SIGKILL`, which no handler can catch.
struct Guard(Child);

impl Guard {
    #[cfg(unix)]
    fn start(command: &mut Command) -> io::Result<Self> {
        use std::os::unix::process::CommandExt;
        use std::process::Stdio;

        let mut shell = Command::new("/bin/sh");
        // With SIGHUP ignored it survives the orphaning of a group in which a process is stopped.
        shell.args(["-c", "trap '' HUP; echo; read _; kill -s KILL 0"]).process_group(0);
        shell.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::null());
        let mut guard = Self(shell.spawn()?);
        // Its start must not compete with the run that is timed.
        guard.0.stdout.as_mut().expect("it is piped").read_exact(&mut [0])?;
        command.process_group(guard.0.id().cast_signed());
        Ok(guard)
    }

    #[cfg(not(unix))]
    fn start(_: &mut Command) -> io::Result<Self> {
        Err(io::Error::other("benchmarks need the process groups of Unix"))
    }
}

impl Drop for Guard {
    fn drop(&mut self) {
        // Waiting closes its input.
        let _ = self.0.wait();
    }
}

fn text_of(mut file: File) -> io::Result<String> {
    let mut bytes = Vec::new();
    file.rewind()?;
    file.read_to_end(&mut bytes)?;
    Ok(String::from_utf8_lossy(&bytes).into_owned())
}

/// How a program ended, with its message on one line.
fn explain(status: ExitStatus, message: &str) -> String {
    // The excerpt below a diagnostic shows the input of the run, which is no file of the user's.
    let lines = message.lines().map(str::trim).take_while(|line| !line.starts_with(",-["));
    let lines = lines.map(|line| line.strip_prefix("x ").unwrap_or(line));
    let words = lines.flat_map(str::split_whitespace).collect::<Vec<_>>().join(" ");
    let skipped = words.chars().count().saturating_sub(MESSAGE_LENGTH);
    format!("{} ({status})", words.chars().skip(skipped).collect::<String>()).trim().to_owned()
}

#[cfg(all(test, unix))]
mod tests {
    use super::*;

    fn shell(script: &str, milliseconds: u64) -> Result<Finished, Unfinished> {
        let mut command = Command::new("sh");
        command.args(["-c", script]);
        let time_limit = Duration::from_millis(milliseconds);
        Launcher { time_limit, stop: &AtomicBool::new(false) }.run(command, "input")
    }

    #[test]
    fn each_way_to_end_is_told_apart() {
        let finished = shell("sleep 0.1; cat", 60_000).unwrap();
        assert!(finished.output == "input" && finished.seconds >= 0.1, "{finished:?}");
        let failed = shell("echo sorry >&2; exit 3", 60_000).unwrap_err();
        assert_eq!(failed.to_string(), "failed: sorry (exit status: 3)");
        assert!(shell("kill -s KILL $$", 60_000).unwrap_err().to_string().contains("SIGKILL"));
        assert_eq!(shell("sleep 600", 50).unwrap_err(), Unfinished::TimedOut);
    }

    #[test]
    fn no_descendant_outlives_its_run() {
        for (rest, limit) in [("wait", 1000), ("exit", 60_000)] {
            let directory = tempfile::tempdir().unwrap();
            let pipe = directory.path().join("pipe");
            assert!(Command::new("mkfifo").arg(&pipe).status().unwrap().success());
            let script = format!("exec 3>'{}'; sleep 30 & {rest}", pipe.display());
            // Reading ends when the last process that holds the pipe has gone.
            let began = Instant::now();
            let reader = std::thread::spawn(|| std::fs::read(pipe).unwrap());
            assert_eq!(shell(&script, limit).is_ok(), rest == "exit");
            reader.join().unwrap();
            assert!(began.elapsed() < Duration::from_secs(20));
        }
    }
}
