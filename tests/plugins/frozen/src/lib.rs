//! A plugin that uses nothing of today's `gitfan-plugin`, so that a change to a layout or to an
//! encoding there shows in the tests.
//!
//! It has never heard of the capability named by `FROZEN_BEFORE`, as if the host had gained that
//! one later, and answers the one named by `FROZEN_ALTERED` with a table of another layout.

mod abi;
mod kernel;
mod traversal;

use abi_stable::library::{self, CheckTypeLayout, LibHeader, RootModuleResult};
use abi_stable::prefix_type::PrefixTypeTrait;
use abi_stable::sabi_trait::TD_Opaque;
use abi_stable::std_types::{RErr, RNone, ROk, ROption, RSome, RStr, RVec};
use abi_stable::{StableAbi, rvec};

use abi::Reply;

#[unsafe(no_mangle)]
extern "C" fn gitfan_plugin_abi() -> u32 {
    1
}

// SAFETY: `root` returns a `RootRef`.
#[unsafe(no_mangle)]
#[allow(non_upper_case_globals)]
static gitfan_plugin_header: LibHeader =
    unsafe { LibHeader::from_constructor::<abi::RootRef>(root, CheckTypeLayout::Yes) };

extern "C" fn root() -> RootModuleResult {
    library::__call_root_module_loader(|| abi::Root { start, table }.leak_into_prefix())
}

extern "C" fn start(_: RStr<'_>) -> Reply<()> {
    ROk(())
}

extern "C" fn table(name: RStr<'_>) -> ROption<abi::Table> {
    let is_named_by = |variable| std::env::var(variable).is_ok_and(|value| value == name.as_str());
    match name.as_str() {
        _ if is_named_by("FROZEN_BEFORE") => RNone,
        _ if is_named_by("FROZEN_ALTERED") => leak(offer("frozen-altered")),
        "oracles/1" => {
            leak(abi::Oracles { filters: offer("frozen-filter"), oracles: rvec![], build: filter })
        }
        "kernels/1" => leak(abi::Kernels { offers: offer("frozen-kernel"), build: kernel::build }),
        "traversals/1" => {
            leak(abi::Traversals { offers: offer("frozen-traversal"), build: traversal::build })
        }
        "chambers/1" => leak(abi::Chambers { offers: offer("frozen-chambers"), build: chambers }),
        _ => RNone,
    }
}

fn leak<T: StableAbi>(table: T) -> ROption<abi::Table> {
    let address = Box::into_raw(Box::new(table)).cast_const().cast();
    RSome(abi::Table { layout: T::LAYOUT, address })
}

fn offer(name: &str) -> RVec<abi::Offer> {
    let value = abi::Value::Integer(abi::Integer(rvec![0, 0, 0, 0, 0, 0, 0, 0, 255]));
    let default = abi::Setting { name: "number".into(), value };
    let options = rvec![abi::OptionSpec { default, summary: "-2^64 by default".into() }];
    rvec![abi::Offer { name: name.into(), summary: "frozen".into(), options }]
}

extern "C" fn chambers(_: abi::Order) -> Reply<ROption<abi::RuleBox>> {
    ROk(RNone)
}

extern "C" fn filter(_: abi::Order, ideal: abi::Ideal) -> Reply<abi::OracleBox> {
    ROk(abi::OracleBox::from_value(ideal, TD_Opaque))
}

/// Decides the faces on which at most one generator survives.
impl abi::Oracle for abi::Ideal {
    fn decide(&self, face: abi::Face, interrupt: abi::InterruptRef<'_>) -> Reply<abi::Verdict> {
        if interrupt.is_raised() {
            return RErr(abi::Fault::Stopped);
        }
        let survives = |term: &&abi::Term| term.support.0.iter().all(|i| face.0.contains(i));
        let counts = self.generators.iter().map(|terms| terms.iter().filter(survives).count());
        ROk(match counts.filter(|&count| count > 0).collect::<Vec<_>>().as_slice() {
            counts if counts.contains(&1) => abi::Verdict::No,
            [] | [_] => abi::Verdict::Yes,
            _ => abi::Verdict::Unknown,
        })
    }
}
