//! What a backend of any kind takes over from its description in the plugin.

use gitfan_core::backend::Backend;
use gitfan_plugin::abi;

use crate::library::Library;

/// The backend with the options of its offer, and with its origin.
pub(super) fn with_offer(backend: Backend, offer: &abi::Offer, library: &Library) -> Backend {
    offer.options.iter().fold(backend.with_origin(library.origin()), |backend, option| {
        let (name, default) = option.default.read();
        backend.with_option(&name, default, &option.summary)
    })
}
