//! Keeps panics on their side of the boundary, where crossing it would end the process.

use std::any::Any;
use std::io::{self, Write};
use std::ops::{Deref, DerefMut};
use std::panic::{self, AssertUnwindSafe};
use std::sync::{Mutex, OnceLock};

use abi_stable::std_types::{RErr, ROk};
use gitfan_core::lock;

use crate::Result;
use crate::abi::{Fault, Reply};

/// The name of this plugin. Each library has its own statics, and its own panic hook.
static PLUGIN: OnceLock<String> = OnceLock::new();
/// Where the last panic began, which may have been on another thread than the one that catches it.
static PLACE: Mutex<Option<String>> = Mutex::new(None);

/// Makes this library's panics silent, since each ends as an error, unless a backtrace is wanted.
pub(crate) fn record_panics(plugin: &str) {
    if PLUGIN.set(plugin.to_owned()).is_err() {
        return;
    }
    let print = panic::take_hook();
    panic::set_hook(Box::new(move |panic| {
        let place = panic.location().map(ToString::to_string);
        *lock(&PLACE) = place;
        if std::env::var_os("RUST_BACKTRACE").is_some_and(|value| value != "0") {
            print(panic);
        }
    }));
}

/// Runs `work`, and turns its panic into a fault. After one the run ends, so no broken state is
/// relied on.
#[inline]
pub fn guard<T>(work: impl FnOnce() -> Result<T>) -> Reply<T> {
    match panic::catch_unwind(AssertUnwindSafe(work)) {
        Ok(Ok(value)) => ROk(value),
        Ok(Err(error)) => RErr(error.into()),
        Err(payload) => RErr(Fault::Panicked(describe(&*payload).into())),
    }
}

fn describe(payload: &(dyn Any + Send)) -> String {
    let literal = payload.downcast_ref::<&str>().copied();
    let message = literal.or(payload.downcast_ref::<String>().map(String::as_str));
    let message = message.unwrap_or("no message");
    match &*lock(&PLACE) {
        Some(place) => format!("{message} (at {place})"),
        None => message.to_owned(),
    }
}

/// A value of the plugin that the host drops. By then its work is done and there is no call left
/// to fail, so a panic in its destructor is a warning.
pub(crate) struct Guarded<T>(Option<T>);

impl<T> Guarded<T> {
    pub(crate) fn new(value: T) -> Self {
        Self(Some(value))
    }
}

impl<T> Deref for Guarded<T> {
    type Target = T;

    fn deref(&self) -> &T {
        self.0.as_ref().expect("only the destructor takes the value")
    }
}

impl<T> DerefMut for Guarded<T> {
    fn deref_mut(&mut self) -> &mut T {
        self.0.as_mut().expect("only the destructor takes the value")
    }
}

impl<T> Drop for Guarded<T> {
    fn drop(&mut self) {
        if let Err(payload) = panic::catch_unwind(AssertUnwindSafe(|| drop(self.0.take()))) {
            let (plugin, cause) = (PLUGIN.get().map_or("a plugin", |s| s), describe(&*payload));
            let _ = writeln!(io::stderr(), "warning: {plugin} panicked after its work: {cause}");
        }
    }
}
