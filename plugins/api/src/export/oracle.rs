//! Exports filters and oracles.

use std::sync::Arc;

use abi_stable::sabi_trait::TD_Opaque;
use gitfan_core::backend::AFaceOracle;

use super::backends::select;
use super::host::Host;
use crate::abi::{self, Reply};
use crate::guard::{Guarded, guard};

pub(super) extern "C" fn build(order: abi::Order, ideal: abi::Ideal) -> Reply<abi::OracleBox> {
    guard(|| {
        let oracle = select(&order)?.oracle(&Arc::new(ideal.read()?))?;
        Ok(abi::OracleBox::from_value(Guarded::new(oracle), TD_Opaque))
    })
}

impl abi::Oracle for Guarded<Box<dyn AFaceOracle>> {
    fn decide(&self, face: abi::Face, interrupt: abi::InterruptRef<'_>) -> Reply<abi::Verdict> {
        guard(|| Ok((**self).decide(face.read()?, &Host(interrupt))?.into()))
    }
}
