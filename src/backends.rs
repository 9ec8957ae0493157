//! The bundled backends, and which of them are the default.

use gitfan_config::Settings;
use gitfan_core::backend::{Choice, Kind, Registry, Strategy};
use gitfan_core::{Error, Result, Subject};

/// The backends that are linked into this build.
pub fn registry() -> Registry {
    let crates = [
        gitfan_newton::backends,
        gitfan_veronese::backends,
        gitfan_linear::backends,
        gitfan_tropical::backends,
        gitfan_witness::backends,
        gitfan_groebner::backends,
        gitfan_chambers::backends,
        gitfan_double_description::backends,
        gitfan_lp::backends,
        gitfan_spanning_tree::backends,
        #[cfg(feature = "mpi")]
        gitfan_mpi::backends,
        gitfan_open_facets::backends,
        gitfan_reverse_search::backends,
    ];
    let mut registry = Registry::default();
    for backend in crates.into_iter().flat_map(|backends| backends()) {
        registry.register(backend);
    }
    registry
}

/// The strategy that `settings` select, with the fastest backend for each role they leave open.
///
/// # Errors
/// If a backend or an option is unknown.
pub fn strategy(registry: &Registry, settings: &Settings) -> Result<Strategy> {
    refuse_absent_mpi(registry, settings)?;
    let select = |kind, choice: &Option<Choice>, default: &str| {
        registry.select(kind, choice.as_ref().unwrap_or(&default.into()))
    };
    let mut strategy = Strategy::new(
        select(Kind::Oracle, &settings.oracle, "groebner")?,
        select(Kind::Chambers, &settings.chambers, "precomputed")?,
        select(Kind::Kernel, &settings.kernel, "double-description")?,
        select(Kind::Traversal, &settings.traversal, "spanning-tree")?,
    );
    for filter in settings.filters.as_deref().unwrap_or(&["witness".into()]) {
        strategy.filters.push(registry.select(Kind::Filter, filter)?);
    }
    strategy.audit = settings.audit.unwrap_or_default();
    strategy.seed = settings.seed.unwrap_or_default();
    Ok(strategy)
}

/// The traversal `mpi` is no misspelling, so the error says how to get it.
fn refuse_absent_mpi(registry: &Registry, settings: &Settings) -> Result<()> {
    let is_chosen = settings.traversal.as_ref().is_some_and(|choice| choice.name == "mpi");
    if !is_chosen || registry.backends().any(|backend| backend.name() == "mpi") {
        return Ok(());
    }
    let message = "this build has no traversal `mpi`; install an MPI library and libclang, then run \
                   `cargo install --path . --features mpi`";
    Err(Error::input(Subject::Backend("mpi".to_owned()), message))
}

/// The fastest exact choice of bundled backends.
pub fn default_strategy() -> Strategy {
    strategy(&registry(), &Settings::default()).expect("the default backends are bundled")
}
