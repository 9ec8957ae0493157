//! The long lists of answers, which Python reads a piece at a time.

use std::sync::{Arc, Mutex};

use gitfan::{
    AFaceList, Answer, Cones, FaceVerdict, Fan, Plot, Result, StopReason, Variety, Verification,
    WeightCone,
};
use gitfan_core::lock;
use gitfan_results::json::{Json, Object};
use pyo3::prelude::*;

use crate::caller::run;
use crate::errors::exception;

/// An answer that may end in a list which is too long to hold.
pub(crate) trait Listable: Answer + Send + Sync + 'static {
    /// Its JSON without that list, if it has one.
    fn summary(&self, _stop: Option<StopReason>) -> Option<String> {
        None
    }

    /// That list, with one entry for each orbit or with all.
    fn list(&self, _orbits: bool) -> Option<List> {
        None
    }
}

impl Listable for Fan {
    fn summary(&self, stop: Option<StopReason>) -> Option<String> {
        Some(self.summary_json(stop))
    }

    fn list(&self, orbits: bool) -> Option<List> {
        self.entries_json(orbits).map(List::new)
    }
}

impl Listable for AFaceList {
    fn summary(&self, _: Option<StopReason>) -> Option<String> {
        Some(
            Object::default()
                .with("complete", true)
                .with("n_afaces", self.afaces.count())
                .to_string(),
        )
    }

    fn list(&self, _: bool) -> Option<List> {
        Some(List::new(self.afaces.iter().map(|face| Ok(Json::from(face).to_string()))))
    }
}

impl Listable for Cones {}
impl Listable for FaceVerdict {}
impl Listable for Plot {}
impl Listable for Variety {}
impl Listable for Verification {}
impl Listable for WeightCone {}

/// Entries in JSON that are computed as they are read.
#[pyclass(frozen, module = "gitfan._native")]
pub(crate) struct List(Arc<Mutex<Box<dyn Iterator<Item = Result<String>> + Send>>>);

impl List {
    fn new(entries: impl Iterator<Item = Result<String>> + Send + 'static) -> Self {
        Self(Arc::new(Mutex::new(Box::new(entries))))
    }
}

#[pymethods]
impl List {
    /// The next entries as an array. It has fewer than `count` only at the end.
    fn take(&self, py: Python<'_>, count: usize) -> PyResult<String> {
        let entries = self.0.clone();
        let take = move |_| -> Result<Json> {
            let mut entries = lock(&entries);
            entries.by_ref().take(count).map(|entry| entry.map(Json::Raw)).collect()
        };
        Ok(run(py, take)?.map_err(exception)?.to_string())
    }
}
