//! The chamber strategies: all orbit cones first, or one of the two lazy algorithms of Keicher's
//! *Computing the GIT-fan*, which test a face only when its cone would shrink the chamber.

mod lazy;
mod projected;

use gitfan_core::backend::{Backend, ChamberStrategy};

use crate::lazy::{Evidence, Lazy};

/// The strategies `auto`, `precomputed`, `fundamental-domain`, `flips`, `lazy-walls` and `lazy-cones`.
pub fn backends() -> Vec<Backend> {
    let lazy = |name: &str, summary: &str, evidence: Evidence| {
        let backend = Backend::chambers(name, summary, move |options| {
            Ok(ChamberStrategy::Lazy(Box::new(Lazy::new(
                evidence,
                options.flag("point_location")?,
            ))))
        });
        backend.with_option(
            "point_location",
            true,
            "skip cones that a known hyperplane separates from the weight",
        )
    };
    vec![
        Backend::chambers(
            "auto",
            "flips or the fundamental domain where they win, otherwise precomputed",
            |_| Ok(ChamberStrategy::Auto),
        ),
        Backend::chambers(
            "flips",
            "for the zero ideal, flips of triangulations, without any rays",
            |_| Ok(ChamberStrategy::Flips),
        ),
        Backend::chambers(
            "fundamental-domain",
            "precomputed, within the fundamental domain if reflections generate the group",
            |_| Ok(ChamberStrategy::FundamentalDomain),
        ),
        Backend::chambers(
            "precomputed",
            "the orbit cones first, then walls crossed incrementally",
            |_| Ok(ChamberStrategy::Precomputed),
        ),
        lazy(
            "lazy-walls",
            "Keicher's chamber algorithm, from (k-1)-dimensional orbit cones",
            Evidence::Facets,
        ),
        lazy(
            "lazy-cones",
            "Keicher's second chamber algorithm, from k-dimensional orbit cones",
            Evidence::Cone,
        ),
    ]
}
