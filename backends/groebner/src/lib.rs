//! The oracles `direct`, `torus` and `groebner`, which decide every face, if need be by a Groebner basis.
//!
//! A face is an a-face if and only if the product of its variables is not in the radical of the
//! ideal restricted to it. The oracles differ in what they do before that test.

mod elimination;
mod engine;
mod generic;
mod modular;
mod oracle;
mod race;
mod radical;
mod reduction;
mod saturation;

use gitfan_core::arithmetic::{Int, Integer};
use gitfan_core::backend::Backend;
use gitfan_equations::Proving;

use generic::Generic;
pub use generic::Strata;
pub use modular::has_no_modular_zero;
use oracle::{Method, Oracle};
pub use saturation::is_saturated;

/// The oracles `direct`, `torus` and `groebner`.
pub fn backends() -> Vec<Backend> {
    let direct = "the radical membership test on the face itself";
    let torus = "the radical membership test after dividing out the torus";
    vec![
        backend::<Int>("direct", direct, Method::Direct),
        backend::<Int>("torus", torus, Method::Torus),
        groebner::<Int>("groebner", "subsystems, elimination and Groebner bases, in turns"),
    ]
}

/// The oracle `groebner` under another name, with the integers `Z` as coefficients.
pub fn groebner<Z: Integer>(name: &str, summary: &str) -> Backend {
    backend::<Z>(name, summary, Method::Race)
}

fn backend<Z: Integer>(name: &str, summary: &str, method: Method) -> Backend {
    Backend::oracle(name, summary, move |options, ideal| {
        let modular = options.flag("modular")?;
        Ok(Proving(Generic::new(ideal, modular, |ideal| Oracle::<Z>::new(ideal, method, modular))))
    })
    .over_any_field()
    .with_option(
        "modular",
        method == Method::Race,
        "use results modulo a prime where they provably carry over to Q",
    )
}
