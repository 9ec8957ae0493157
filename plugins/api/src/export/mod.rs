//! The plugin's side of the boundary: an author's backends behind the traits of the ABI.

mod backends;
mod chambers;
mod host;
mod kernel;
mod oracle;
mod traversal;

pub use abi_stable::library::LibHeader;
use abi_stable::library::{self, CheckTypeLayout, RootModuleResult};
use abi_stable::prefix_type::PrefixTypeTrait;
use abi_stable::std_types::{ROption, RStr};
use gitfan_core::backend::{Backend, Kind};

use self::backends::{BACKENDS, offers};
use crate::abi::{self, Capability, Reply};
use crate::guard::{guard, record_panics};

/// What [`export!`](crate::export!) knows of a library.
pub trait Plugin {
    /// All its backends.
    fn backends() -> Vec<Backend>;
}

/// The value of the symbol `gitfan_plugin_header`. It is what `#[export_root_module]` would make,
/// which only crates that depend on `abi_stable` themselves can use.
#[allow(unsafe_code)]
pub const fn header<P: Plugin>() -> LibHeader {
    // SAFETY: `root` returns a `RootRef`, the type whose layout the header records.
    unsafe { LibHeader::from_constructor::<abi::RootRef>(root::<P>, CheckTypeLayout::Yes) }
}

extern "C" fn root<P: Plugin>() -> RootModuleResult {
    library::__call_root_module_loader(|| abi::Root { start: start::<P>, table }.leak_into_prefix())
}

extern "C" fn start<P: Plugin>(name: RStr<'_>) -> Reply<()> {
    record_panics(&name);
    guard(|| {
        BACKENDS.get_or_init(P::backends);
        Ok(())
    })
}

extern "C" fn table(name: RStr<'_>) -> ROption<abi::Table> {
    let of = |kind| Some(offers(kind)).filter(|offers| !offers.is_empty());
    let table = match name.as_str() {
        abi::Oracles::NAME => of(Kind::Filter).or(of(Kind::Oracle)).map(|_| {
            let (filters, oracles) = (offers(Kind::Filter), offers(Kind::Oracle));
            leak(abi::Oracles { filters, oracles, build: oracle::build })
        }),
        abi::Kernels::NAME => {
            of(Kind::Kernel).map(|offers| leak(abi::Kernels { offers, build: kernel::build }))
        }
        abi::InterruptibleKernels::NAME => of(Kind::Kernel).map(|offers| {
            leak(abi::InterruptibleKernels { offers, build: kernel::build_interruptible })
        }),
        abi::Traversals::NAME => of(Kind::Traversal)
            .map(|offers| leak(abi::Traversals { offers, build: traversal::build })),
        abi::Chambers::NAME => {
            of(Kind::Chambers).map(|offers| leak(abi::Chambers { offers, build: chambers::build }))
        }
        abi::ChamberMethods::NAME => Some(leak(abi::ChamberMethods { name: chambers::method })),
        _ => None,
    };
    table.into()
}

fn leak<C: Capability>(table: C) -> abi::Table {
    abi::Table { layout: C::LAYOUT, address: Box::into_raw(Box::new(table)).cast_const().cast() }
}
