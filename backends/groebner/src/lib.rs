//! The oracles `direct`, `torus` and `groebner`, which decide every face by a Groebner basis over Q.
//!
//! A face is an a-face if and only if the product of its variables is not in the radical of the
//! ideal restricted to it. The oracles differ in what they do before that test.

mod elimination;
mod engine;
mod lifting;
mod oracle;
mod reduction;
mod saturation;

use gitfan_core::arithmetic::{Int, Integer};
use gitfan_core::backend::Backend;

use oracle::{Method, Oracle};
pub use saturation::is_saturated;

/// The oracles `direct`, `torus` and `groebner`.
pub fn backends() -> Vec<Backend> {
    vec![
        Backend::oracle("direct", "the radical membership test on the face itself", |_, ideal| {
            Ok(Oracle::<Int>::new(ideal, Method::Direct))
        }),
        Backend::oracle(
            "torus",
            "the radical membership test after dividing out the torus",
            |_, ideal| Ok(Oracle::<Int>::new(ideal, Method::Torus)),
        ),
        groebner::<Int>("groebner", "elimination and torus reduction, then a Groebner basis"),
    ]
}

/// The oracle `groebner` under another name, with the integers `Z` as coefficients.
pub fn groebner<Z: Integer>(name: &str, summary: &str) -> Backend {
    Backend::oracle(name, summary, |options, ideal| {
        Ok(Oracle::<Z>::new(ideal, Method::Shortcuts { lift: options.flag("lift")? }))
    })
    .with_option("lift", true, "accept a zero modulo a prime that provably lifts")
}
