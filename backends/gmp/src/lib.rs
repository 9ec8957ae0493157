//! Backends that run the generic code of the default ones on the integers of GMP.
//!
//! Building this crate compiles GMP, which needs `m4` and `make`.

mod integer;

use gitfan_core::backend::Backend;

pub use integer::GmpInt;

/// The oracle `groebner-gmp`, and the kernels `double-description-gmp` and `lp-gmp`.
pub fn backends() -> Vec<Backend> {
    vec![
        gitfan_groebner::groebner::<GmpInt>("groebner-gmp", "`groebner` with GMP's integers"),
        gitfan_double_description::backend::<GmpInt>(
            "double-description-gmp",
            "`double-description` with GMP's as its big integers",
        ),
        gitfan_lp::backend::<GmpInt>("lp-gmp", "`lp` with GMP's integers"),
    ]
}
