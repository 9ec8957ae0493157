//! Imports filters and oracles.

use std::sync::Arc;

use gitfan_core::Result;
use gitfan_core::algebra::{Face, Ideal};
use gitfan_core::backend::{AFaceOracle, Backend, Interrupt, Kind, Options, Verdict};
use gitfan_plugin::abi;

use super::offer::with_offer;
use crate::callbacks::TrackedInterrupt;
use crate::identity::Identity;
use crate::library::Library;

pub(super) fn backends(table: &'static abi::Oracles, library: &Library) -> Vec<Backend> {
    let import = |kind, offer: &'static abi::Offer| {
        let identity = library.identity(kind, &offer.name);
        let build = move |options: &Options, ideal: &Arc<Ideal>| {
            let built = (table.build)(abi::Order::new(&offer.name, options), (&**ideal).into());
            Ok(Oracle { oracle: identity.result_of(built)?, identity: identity.clone() })
        };
        let new = if kind == Kind::Filter { Backend::filter } else { Backend::oracle };
        with_offer(new(&offer.name, &offer.summary, build), offer, library)
    };
    let filters = table.filters.iter().map(|offer| import(Kind::Filter, offer));
    filters.chain(table.oracles.iter().map(|offer| import(Kind::Oracle, offer))).collect()
}

struct Oracle {
    oracle: abi::OracleBox,
    identity: Identity,
}

impl AFaceOracle for Oracle {
    fn decide(&self, face: Face, interrupt: &dyn Interrupt) -> Result<Verdict> {
        let interrupt = TrackedInterrupt::new(interrupt);
        let reply = self.oracle.decide(face.into(), interrupt.as_abi());
        interrupt.result_of(&self.identity, reply).map(Verdict::from)
    }
}
