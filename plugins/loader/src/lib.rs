//! Finds and loads plugins, and turns what they offer into backends like any other.
//!
//! A plugin is trusted not to corrupt memory, but not to be right: what it returns is checked
//! before the pipeline sees it, and every error that it causes names its file.

mod c_filter;
mod callbacks;
mod identity;
mod inspect;
mod library;
mod plugins;
mod refusal;
mod rust;

pub use plugins::Plugins;
