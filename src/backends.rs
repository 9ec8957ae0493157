//! The bundled backends, and which of them are the default.

use gitfan_config::Settings;
use gitfan_core::backend::{Choice, Kind, Registry, Selection, Strategy};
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
        #[cfg(feature = "gmp")]
        gitfan_gmp::backends,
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
    let role = |kind, choice: &Option<Choice>, default: &str| {
        select(registry, kind, choice.as_ref().unwrap_or(&default.into()))
    };
    let mut strategy = Strategy::new(
        role(Kind::Oracle, &settings.oracle, "groebner")?,
        role(Kind::Chambers, &settings.chambers, "auto")?,
        role(Kind::Kernel, &settings.kernel, "double-description")?,
        role(Kind::Traversal, &settings.traversal, "spanning-tree")?,
    );
    for filter in settings.filters.as_deref().unwrap_or(&["witness".into()]) {
        strategy.filters.push(select(registry, Kind::Filter, filter)?);
    }
    strategy.search = settings.search.unwrap_or_default();
    strategy.audit = settings.audit.unwrap_or_default();
    strategy.seed = settings.seed.unwrap_or_default();
    Ok(strategy)
}

/// The name of an opt-in backend is no misspelling, so the error says how to get it.
fn select(registry: &Registry, kind: Kind, choice: &Choice) -> Result<Selection> {
    let name = choice.name.as_str();
    let (feature, needs) = match name {
        _ if registry.backends().any(|backend| backend.name() == name) => {
            return registry.select(kind, choice);
        }
        "mpi" => ("mpi", "an MPI library and libclang"),
        "groebner-gmp" | "double-description-gmp" | "lp-gmp" => ("gmp", "m4 and make"),
        _ => return registry.select(kind, choice),
    };
    let message = format!(
        "this build has no {kind} `{name}`; install {needs}, then run \
         `cargo install --path . --features {feature}`"
    );
    Err(Error::input(Subject::Backend(name.to_owned()), message))
}

/// The fastest exact choice of bundled backends.
pub fn default_strategy() -> Strategy {
    strategy(&registry(), &Settings::default()).expect("the default backends are bundled")
}
