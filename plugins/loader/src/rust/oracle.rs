//! Imports filters and oracles.

use std::sync::Arc;

use gitfan_core::Result;
use gitfan_core::algebra::{Face, Ideal};
use gitfan_core::backend::{AFaceOracle, Backend, Interrupt, Kind, Options, Verdict};
use gitfan_plugin::abi;

use super::complete;
use crate::blame::{Blame, Watched};
use crate::library::Library;

pub(super) fn backends(table: &'static abi::Oracles, library: &Library) -> Vec<Backend> {
    let import = |kind, offer: &'static abi::Offer| {
        let blame = library.blame(kind, &offer.name);
        let build = move |options: &Options, ideal: &Arc<Ideal>| {
            let built = (table.build)(abi::Order::new(&offer.name, options), (&**ideal).into());
            Ok(Oracle { oracle: blame.settle(built)?, blame: blame.clone() })
        };
        let new = if kind == Kind::Filter { Backend::filter } else { Backend::oracle };
        complete(new(&offer.name, &offer.summary, build), offer, library)
    };
    let filters = table.filters.iter().map(|offer| import(Kind::Filter, offer));
    filters.chain(table.oracles.iter().map(|offer| import(Kind::Oracle, offer))).collect()
}

struct Oracle {
    oracle: abi::OracleBox,
    blame: Blame,
}

impl AFaceOracle for Oracle {
    fn decide(&self, face: Face, interrupt: &dyn Interrupt) -> Result<Verdict> {
        let interrupt = Watched::new(interrupt);
        let reply = self.oracle.decide(face.into(), interrupt.lend());
        interrupt.settle(&self.blame, reply).map(Verdict::from)
    }
}
