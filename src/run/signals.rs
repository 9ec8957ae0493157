//! Ctrl-C and SIGTERM. They end the process at once, unless it has work to save.

use std::fs::{self, File};
use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};
use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, Ordering::SeqCst};

use super::limits::Stop;
use super::{lock, ranks};
use crate::failure::{Failure, INTERRUPTED};

static IS_RECEIVED: AtomicBool = AtomicBool::new(false);
static IS_DEFERRED: AtomicBool = AtomicBool::new(false);
static DRAFTS: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());

/// Starts the thread that waits for signals. If it cannot, they end the process the usual way.
#[cfg(unix)]
pub(crate) fn listen() {
    use signal_hook::consts::{SIGINT, SIGTERM, SIGXFSZ};
    use std::time::{Duration, Instant};

    /// A signal may come twice, to the process and to its group. A later Ctrl-C is meant to insist.
    const ECHO: Duration = Duration::from_secs(1);

    // With SIGXFSZ caught, a limit on the size of files gives an error as a full disk does.
    let Ok(mut signals) = signal_hook::iterator::Signals::new([SIGINT, SIGTERM, SIGXFSZ]) else {
        return;
    };
    std::thread::spawn(move || {
        let mut first = None;
        for signal in signals.forever().filter(|&signal| signal != SIGXFSZ) {
            IS_RECEIVED.store(true, SeqCst);
            let since = first.get_or_insert_with(Instant::now).elapsed();
            if !IS_DEFERRED.load(SeqCst) || (signal == SIGINT && since > ECHO) {
                exit(Failure::Early(INTERRUPTED, Stop::Signal.describe().to_owned()));
            }
        }
    });
}

#[cfg(not(unix))]
pub(crate) fn listen() {}

pub(super) fn is_received() -> bool {
    IS_RECEIVED.load(SeqCst)
}

/// While `work` runs, a signal only shows in [`is_received`]. The caller must look once more after.
pub(super) fn deferred<T>(defers: bool, work: impl FnOnce() -> T) -> T {
    IS_DEFERRED.store(defers, SeqCst);
    let result = work();
    IS_DEFERRED.store(false, SeqCst);
    result
}

/// From now on a signal only sets the flag, for a command that has its own way to stop.
pub(crate) fn take_over() -> &'static AtomicBool {
    IS_DEFERRED.store(true, SeqCst);
    &IS_RECEIVED
}

/// Creates a file that is removed if the process ends without unwinding.
pub(crate) fn create_draft(path: &Path) -> io::Result<File> {
    let mut drafts = lock(&DRAFTS);
    File::create_new(path).inspect(|_| drafts.push(path.to_owned()))
}

/// Ends the process from any thread, whatever the others are doing.
pub(super) fn exit(failure: Failure) -> ! {
    // The lock is kept to the end, so that no further draft appears.
    let drafts = lock(&DRAFTS);
    drafts.iter().for_each(|draft| drop(fs::remove_file(draft)));
    let code = failure.code();
    if code != INTERRUPTED || ranks::is_first() {
        if io::stderr().is_terminal() {
            // Wipes the progress line.
            let _ = io::Write::write_all(&mut io::stderr(), b"\r\x1b[2K");
        }
        failure.report();
    }
    signal_hook::low_level::exit(code.into())
}
