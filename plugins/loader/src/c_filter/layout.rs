//! The types of `gitfan_filter.h`, where they are documented, and an ideal laid out in them.

use std::ffi::{CString, c_char, c_int, c_void};

use gitfan_core::algebra;

pub(super) const UNKNOWN: c_int = 0;
pub(super) const YES: c_int = 1;
pub(super) const NO: c_int = 2;
pub(super) const READY: c_int = 0;
pub(super) const FAILED: c_int = -1;
pub(super) const STOPPED: c_int = -2;

pub(super) const FLAG: c_int = 0;
pub(super) const INTEGER: c_int = 1;
pub(super) const TEXT: c_int = 2;

pub(super) const MESSAGE: usize = 256;

#[repr(C)]
struct Term {
    coefficient: *const c_char,
    exponents: *const u32,
}

#[repr(C)]
struct Polynomial {
    n_terms: usize,
    terms: *const Term,
}

#[repr(C)]
pub(super) struct Ideal {
    n_variables: usize,
    n_generators: usize,
    generators: *const Polynomial,
}

#[repr(C)]
pub(super) struct Call {
    pub should_stop: unsafe extern "C" fn(*const Call) -> c_int,
    pub host: *const c_void,
    pub message: [u8; MESSAGE],
}

#[repr(C)]
pub(super) struct OptionSpec {
    pub name: *const c_char,
    pub summary: *const c_char,
    pub kind: c_int,
    pub preset: *const c_char,
}

pub(super) type Create =
    unsafe extern "C" fn(*const Ideal, *const *const c_char, *mut *mut c_void, *mut Call) -> c_int;
pub(super) type Decide = unsafe extern "C" fn(*mut c_void, *const u8, *mut Call) -> c_int;
pub(super) type Destroy = unsafe extern "C" fn(*mut c_void);

#[repr(C)]
pub(super) struct Filter {
    pub name: *const c_char,
    pub summary: *const c_char,
    pub n_options: usize,
    pub options: *const OptionSpec,
    pub is_thread_safe: c_int,
    pub create: Option<Create>,
    pub decide: Option<Decide>,
    pub destroy: Option<Destroy>,
}

/// An ideal with the buffers that it points into. Moving a `Vec` leaves its contents in place.
pub(super) struct OwnedIdeal {
    ideal: Vec<Ideal>,
    _generators: Vec<Polynomial>,
    _terms: Vec<Vec<Term>>,
    _contents: Vec<Vec<(Vec<u8>, Vec<u32>)>>,
}

impl OwnedIdeal {
    pub(super) fn new(ideal: &algebra::Ideal) -> Self {
        let n_variables = ideal.n_variables();
        let content = |term: &algebra::Term| {
            let mut exponents = vec![0; n_variables];
            for &(variable, exponent) in term.monomial.powers() {
                exponents[variable.index()] = exponent;
            }
            let digits = CString::new(term.coefficient.to_string()).expect("digits are not NUL");
            (digits.into_bytes_with_nul(), exponents)
        };
        let contents: Vec<Vec<_>> =
            ideal.generators().iter().map(|f| f.terms().iter().map(content).collect()).collect();
        let term = |(digits, exponents): &(Vec<u8>, Vec<u32>)| Term {
            coefficient: digits.as_ptr().cast(),
            exponents: exponents.as_ptr(),
        };
        let terms: Vec<Vec<_>> = contents.iter().map(|f| f.iter().map(term).collect()).collect();
        let generators: Vec<_> =
            terms.iter().map(|f| Polynomial { n_terms: f.len(), terms: f.as_ptr() }).collect();
        let ideal =
            Ideal { n_variables, n_generators: generators.len(), generators: generators.as_ptr() };
        Self { ideal: vec![ideal], _generators: generators, _terms: terms, _contents: contents }
    }

    pub(super) fn as_ptr(&self) -> *const Ideal {
        self.ideal.as_ptr()
    }
}
