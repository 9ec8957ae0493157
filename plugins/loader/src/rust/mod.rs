//! The backends of a plugin in Rust, one capability at a time.

mod chambers;
mod kernel;
mod offer;
mod oracle;
mod traversal;

use abi_stable::abi_stability::check_layout_compatibility;
use abi_stable::library::AbiHeaderRef;
use gitfan_core::backend::Backend;
use gitfan_core::{Error, Result};
use gitfan_plugin::abi::{self, Capability};

use crate::library::Library;
use crate::refusal::refusal;

/// The backends behind the library's root module, if it has one.
pub(crate) fn backends(library: &Library) -> Result<Vec<Backend>> {
    let Some(module) = Module::start(library)? else { return Ok(Vec::new()) };
    let mut kernels = module.import(kernel::interruptible_backends)?;
    if kernels.is_empty() {
        kernels = module.import(kernel::backends)?;
    }
    let methods = module.table()?;
    let lists = [
        module.import(oracle::backends)?,
        kernels,
        module.import(traversal::backends)?,
        module.import(|table, library| chambers::backends(table, methods, library))?,
    ];
    Ok(lists.concat())
}

struct Module<'a> {
    library: &'a Library,
    root: abi::RootRef,
}

#[allow(unsafe_code)]
impl<'a> Module<'a> {
    /// `RootModule::load_from_file` would return the first plugin for every later path.
    fn start(library: &'a Library) -> Result<Option<Self>> {
        // SAFETY: The handshake promises that this symbol, if present, is a header of `abi_stable`.
        let header = unsafe { library.symbol::<AbiHeaderRef>("gitfan_plugin_header") };
        let Some(header) = header else { return Ok(None) };
        let root = header.upgrade().and_then(|header| header.init_root_module::<abi::RootRef>());
        let root = root.map_err(|_| mismatch(library, "root module"))?;
        let started = root.start()(library.origin().to_string().as_str().into());
        started
            .into_result()
            .map_err(|fault| library.fault(format!("it {}", Error::from(fault))))?;
        Ok(Some(Self { library, root }))
    }

    /// The backends of one capability: none if the plugin is older than it or has no use for it.
    fn import<C: Capability>(
        &self,
        backends: impl FnOnce(&'static C, &Library) -> Vec<Backend>,
    ) -> Result<Vec<Backend>> {
        Ok(self.table()?.map_or(Vec::new(), |table| backends(table, self.library)))
    }

    fn table<C: Capability>(&self) -> Result<Option<&'static C>> {
        let Some(table) = self.root.table()(C::NAME.into()).into_option() else {
            return Ok(None);
        };
        if check_layout_compatibility(C::LAYOUT, table.layout).is_err() {
            return Err(mismatch(self.library, &format!("table `{}`", C::NAME)));
        }
        // SAFETY: The table has the layout of a `C`, and lives as long as the process.
        Ok(Some(unsafe { &*table.address.cast::<C>() }))
    }
}

fn mismatch(library: &Library, part: &str) -> Error {
    let cause = format!(
        "its {part} does not have the layout of ABI version {}; build it with an unchanged \
         `gitfan-plugin`",
        abi::VERSION
    );
    refusal(library.path(), cause)
}
