//! Write a backend for gitfan, and export it as a plugin.
//!
//! Implement a trait of [`backend`], describe it as a [`Backend`](backend::Backend), and name the
//! function that lists your backends in [`export!`]. The crate's type is `cdylib`.
//!
//! ```
//! use std::sync::Arc;
//!
//! use gitfan_plugin::backend::{AFaceOracle, Backend, Interrupt, Verdict};
//! use gitfan_plugin::{Face, Ideal, Result};
//!
//! /// Where no term survives, every point of the torus is a zero.
//! struct Vanishing(Arc<Ideal>);
//!
//! impl AFaceOracle for Vanishing {
//!     fn decide(&self, face: Face, _: &dyn Interrupt) -> Result<Verdict> {
//!         let vanishes = self.0.generators().iter().all(|f| f.terms_on(face).count() == 0);
//!         Ok(if vanishes { Verdict::Yes } else { Verdict::Unknown })
//!     }
//! }
//!
//! fn backends() -> Vec<Backend> {
//!     let summary = "says yes if no term survives";
//!     vec![Backend::filter("vanishing", summary, |_, ideal| Ok(Vanishing(ideal.clone())))]
//! }
//!
//! gitfan_plugin::export!(backends);
//! # fn main() {}
//! ```

#[doc(hidden)]
pub mod abi;
#[doc(hidden)]
pub mod convert;
#[doc(hidden)]
pub mod export;
#[doc(hidden)]
pub mod guard;

pub use gitfan_core::algebra::{Face, Ideal, Monomial, Polynomial, Term, Variable};
pub use gitfan_core::arithmetic::{Int, Rational, Vector};
pub use gitfan_core::geometry::{Arrangement, Halfspace, Perturbed};
pub use gitfan_core::{Error, Result, Subject, backend, bits};

/// Makes the crate a plugin with the backends that one or more functions `fn() -> Vec<Backend>`
/// return. A library calls it once.
#[macro_export]
macro_rules! export {
    ($($backends:expr),+ $(,)?) => {
        #[cfg(panic = "abort")]
        compile_error!("a plugin reports its panics as errors, so it needs `panic = \"unwind\"`");

        #[allow(unsafe_code, non_upper_case_globals)]
        const _: () = {
            struct ThisPlugin;

            impl $crate::export::Plugin for ThisPlugin {
                fn backends() -> ::std::vec::Vec<$crate::backend::Backend> {
                    [$($backends()),+].concat()
                }
            }

            #[unsafe(no_mangle)]
            extern "C" fn gitfan_plugin_abi() -> u32 {
                $crate::abi::VERSION
            }

            #[unsafe(no_mangle)]
            static gitfan_plugin_header: $crate::export::LibHeader =
                $crate::export::header::<ThisPlugin>();
        };
    };
}
