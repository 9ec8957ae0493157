//! The backends of this library.

use std::sync::OnceLock;

use abi_stable::std_types::RVec;
use gitfan_core::backend::{Backend, Kind, Selection};

use crate::{Error, Result, abi};

/// Set when the host starts the plugin.
pub(super) static BACKENDS: OnceLock<Vec<Backend>> = OnceLock::new();

fn backends() -> impl Iterator<Item = &'static Backend> {
    BACKENDS.get().into_iter().flatten()
}

pub(super) fn offers(kind: Kind) -> RVec<abi::Offer> {
    backends().filter(|backend| backend.kind() == kind).map(Into::into).collect()
}

/// The backend that the host orders, with its options.
pub(super) fn select(order: &abi::Order) -> Result<Selection> {
    let backend = backends().find(|backend| backend.name() == order.name.as_str());
    let backend = backend.ok_or_else(|| Error::Failed(format!("no backend `{}`", order.name)))?;
    backend.select(&order.settings.iter().map(abi::Setting::read).collect())
}
