//! What a filter in Python is asked about.

use std::sync::Arc;

use gitfan::{Ideal, Int, Polynomial, Term};
use pyo3::prelude::*;
use pyo3::types::{IntoPyDict, PyBytes, PyDict, PyInt, PyIterator, PyList, PyTuple};

/// A set of variables, with the equations that are left if all others are zero.
///
/// It is an a-face if they have a complex solution in which none of these variables is zero.
/// `len`, `in` and `for` see the numbers of the variables.
#[pyclass(frozen, module = "gitfan")]
pub(crate) struct Face {
    pub ideal: Arc<Ideal>,
    pub face: gitfan::Face,
}

#[pymethods]
impl Face {
    /// The numbers of the variables, counted from 1.
    #[getter]
    fn variables(&self) -> Vec<usize> {
        self.face.iter().map(|variable| variable.index() + 1).collect()
    }

    /// The names of the variables.
    #[getter]
    fn names(&self) -> Vec<&str> {
        self.face.iter().map(|variable| self.ideal.names()[variable.index()].as_str()).collect()
    }

    /// The equations that keep a term. Each maps the exponents of its terms, with one entry for each
    /// variable of the face, to their integer coefficients.
    #[getter]
    fn equations<'py>(&self, py: Python<'py>) -> PyResult<Vec<Bound<'py, PyDict>>> {
        let equation = |polynomial: Polynomial| {
            let terms = PyDict::new(py);
            for Term { coefficient, monomial } in polynomial.terms() {
                let exponents = Vec::from_iter(self.face.iter().map(|v| monomial.exponent(v)));
                terms.set_item(PyTuple::new(py, exponents)?, integer(py, coefficient)?)?;
            }
            Ok(terms)
        };
        self.restricted().map(equation).collect()
    }

    /// The same equations as text, such as `T1*T2 - T3^2`.
    #[getter]
    fn polynomials(&self) -> Vec<String> {
        self.restricted().map(|polynomial| polynomial.show(self.ideal.names())).collect()
    }

    fn __len__(&self) -> usize {
        self.face.len()
    }

    fn __iter__<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyIterator>> {
        PyList::new(py, self.variables())?.try_iter()
    }

    pub(crate) fn __repr__(&self) -> String {
        format!("<Face {} with the equations [{}]>", self.face, self.polynomials().join(", "))
    }
}

impl Face {
    fn restricted(&self) -> impl Iterator<Item = Polynomial> {
        let on_face = |generator: &Polynomial| {
            let terms = generator.terms_on(self.face);
            Polynomial::new(terms.map(|term| (term.coefficient.clone(), term.monomial.clone())))
        };
        self.ideal.generators().iter().map(on_face).filter(|f| !f.terms().is_empty())
    }
}

fn integer<'py>(py: Python<'py>, value: &Int) -> PyResult<Bound<'py, PyAny>> {
    if let Some(small) = value.to_i64() {
        return Ok(PyInt::new(py, small).into_any());
    }
    let (bytes, signed) = (PyBytes::new(py, &value.to_le_bytes()), [("signed", true)]);
    py.get_type::<PyInt>().call_method(
        "from_bytes",
        (bytes, "little"),
        Some(&signed.into_py_dict(py)?),
    )
}
