//! A library that has answered the handshake, which is plain C and touches no Rust type.
#![allow(unsafe_code)]

use std::fmt::Display;
use std::path::{Path, PathBuf};

use gitfan_core::backend::{Kind, Origin};
use gitfan_core::{Error, Result};
use gitfan_plugin::abi::VERSION;

use crate::identity::Identity;
use crate::refusal::refusal;

/// The symbol of `uint32_t gitfan_plugin_abi(void)`.
pub(crate) const HANDSHAKE: &str = "gitfan_plugin_abi";

pub(crate) struct Library {
    /// As the user gave it.
    path: PathBuf,
    /// Never closed: backends, their threads and their thread-local values point into it.
    handle: &'static libloading::Library,
}

impl Library {
    /// Opens the file at `absolute`, since a bare name would be looked up in system directories.
    pub(crate) fn open(path: &Path, absolute: &Path) -> Result<Self> {
        // SAFETY: This runs the library's initialisers. The user asked for it and so trusts it.
        let handle = unsafe { open_now(absolute) }.map_err(|error| {
            // The system's own words, such as the name of a missing symbol, are in the source.
            refusal(path, std::error::Error::source(&error).unwrap_or(&error))
        })?;
        let library = Self { path: path.to_owned(), handle: Box::leak(Box::new(handle)) };
        // SAFETY: The handshake has this signature in every version of the ABI.
        let handshake = unsafe { library.symbol::<extern "C" fn() -> u32>(HANDSHAKE) };
        match handshake.ok_or_else(|| refusal(path, format!("`{HANDSHAKE}` is not a function")))?()
        {
            VERSION => Ok(library),
            other => Err(refusal(
                path,
                format!("it was built for ABI version {other}, but this gitfan has {VERSION}"),
            )),
        }
    }

    /// The address of a symbol, if the library has it.
    ///
    /// # Safety
    /// `T` is a pointer to what the symbol is.
    pub(crate) unsafe fn symbol<T: Copy>(&self, name: &str) -> Option<T> {
        // SAFETY: The caller knows the type, and the address stays valid as the library stays open.
        unsafe { self.handle.get::<T>(name) }.ok().map(|symbol| *symbol)
    }

    pub(crate) fn path(&self) -> &Path {
        &self.path
    }

    pub(crate) fn origin(&self) -> Origin {
        Origin::Loaded(self.path.display().to_string())
    }

    pub(crate) fn identity(&self, kind: Kind, name: &str) -> Identity {
        Identity::new(kind, name, self.origin())
    }

    /// The error for a plugin that fails while it describes itself.
    pub(crate) fn fault(&self, cause: impl Display) -> Error {
        Error::Failed(refusal(&self.path, cause).to_string())
    }
}

/// Resolves all symbols at once, so that a missing one is an error now and no crash later.
///
/// # Safety
/// The library's initialisers are sound.
#[cfg(unix)]
unsafe fn open_now(path: &Path) -> Result<libloading::Library, libloading::Error> {
    use libloading::os::unix::{Library, RTLD_LOCAL, RTLD_NOW};
    // SAFETY: The caller's promise.
    unsafe { Library::open(Some(path), RTLD_NOW | RTLD_LOCAL) }.map(Into::into)
}

/// # Safety
/// The library's initialisers are sound.
#[cfg(not(unix))]
unsafe fn open_now(path: &Path) -> Result<libloading::Library, libloading::Error> {
    // SAFETY: The caller's promise.
    unsafe { libloading::Library::new(path) }
}
