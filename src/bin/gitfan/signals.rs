//! The signals that ask a process to end. They do so at once, unless it has work to save.

use std::fs::{self, File};
use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering::SeqCst};
use std::sync::{LazyLock, Mutex};

use gitfan::StopHandle;
use gitfan_core::lock;

use crate::failure::{Failure, INTERRUPTED};

static HANDLE: LazyLock<StopHandle> = LazyLock::new(StopHandle::default);
static IS_RECEIVED: AtomicBool = AtomicBool::new(false);
static IS_DEFERRED: AtomicBool = AtomicBool::new(false);
static DRAFTS: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());

/// Starts the thread that waits for signals. If it cannot, they end the process the usual way.
#[cfg(unix)]
pub(crate) fn listen() {
    use signal_hook::consts::{SIGHUP, SIGINT, SIGTERM, SIGUSR1, SIGUSR2, SIGXCPU, SIGXFSZ};
    use std::time::{Duration, Instant};

    /// A signal may come twice, to the process and to its group. A Ctrl-C that comes later than this
    /// after the first signal ends the process without waiting for the checkpoint.
    const ECHO: Duration = Duration::from_secs(1);

    // With SIGXFSZ caught, a limit on the size of files gives an error as a full disk does.
    let all = [SIGINT, SIGTERM, SIGHUP, SIGUSR1, SIGUSR2, SIGXCPU, SIGXFSZ];
    // Where the system does not tell, SIGHUP is left alone, since `nohup` may have ignored it.
    let ignored = ignored_signals().unwrap_or(1 << (SIGHUP - 1));
    let caught = all.into_iter().filter(|signal| ignored >> (signal - 1) & 1 == 0);
    let Ok(mut signals) = signal_hook::iterator::Signals::new(caught) else { return };
    std::thread::spawn(move || {
        let mut first = None;
        for signal in signals.forever().filter(|&signal| signal != SIGXFSZ) {
            IS_RECEIVED.store(true, SeqCst);
            let since = first.get_or_insert_with(Instant::now).elapsed();
            if !IS_DEFERRED.load(SeqCst) || (signal == SIGINT && since > ECHO) {
                exit(&Failure::Stopped(gitfan::StopReason::Interrupted, String::new()));
            }
            HANDLE.stop();
        }
    });
}

#[cfg(not(unix))]
pub(crate) fn listen() {}

/// The signals that the process ignores, with bit `n - 1` for signal `n`. Only Linux tells.
#[cfg(unix)]
fn ignored_signals() -> Option<u128> {
    let status = fs::read_to_string("/proc/self/status").ok()?;
    let mask = status.lines().find_map(|line| line.strip_prefix("SigIgn:"))?;
    u128::from_str_radix(mask.trim(), 16).ok()
}

/// The handle that a deferred signal stops.
pub(crate) fn handle() -> StopHandle {
    HANDLE.clone()
}

pub(crate) fn is_received() -> bool {
    IS_RECEIVED.load(SeqCst)
}

/// With `defers`, a signal during `work` stops the [`handle`] and does not end the process. The
/// caller must ask [`is_received`] afterwards.
pub(crate) fn deferred<T>(defers: bool, work: impl FnOnce() -> T) -> T {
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
pub(crate) fn exit(failure: &Failure) -> ! {
    // The lock is kept to the end, so that no further draft appears.
    let drafts = lock(&DRAFTS);
    drafts.iter().for_each(|draft| drop(fs::remove_file(draft)));
    let code = failure.code();
    if code != INTERRUPTED || crate::ranks::is_first() {
        if io::stderr().is_terminal() {
            // Wipes the progress line.
            let _ = io::Write::write_all(&mut io::stderr(), b"\r\x1b[2K");
        }
        failure.report();
    }
    signal_hook::low_level::exit(code.into())
}
