//! How the program was started: as an executable, or as the script of the Python package.

use std::env;
use std::ffi::OsString;
use std::io;
use std::path::{self, PathBuf};
use std::sync::OnceLock;

/// The path of a script and its arguments, if the process is that of its interpreter.
pub(crate) static SCRIPT: OnceLock<Vec<OsString>> = OnceLock::new();

/// The words of the command line, from the name of the program on.
pub(crate) fn words() -> Vec<OsString> {
    SCRIPT.get().cloned().unwrap_or_else(|| env::args_os().collect())
}

/// The file that starts this program once more.
pub(crate) fn program() -> io::Result<PathBuf> {
    SCRIPT.get().and_then(|words| words.first()).map_or_else(env::current_exe, path::absolute)
}
