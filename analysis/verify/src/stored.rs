//! Reading what `gitfan fan` writes as JSON or JSON Lines.

use gitfan_core::arithmetic::{Int, Vector};
use gitfan_core::backend::Interrupt;
use gitfan_core::{Error, Monitor, Subject};
use serde::de::{Error as _, IgnoredAny};
use serde::{Deserialize, Deserializer};

/// The latest version of the format that is understood.
const VERSION: u64 = 1;

/// A result as it was stored: well-formed, complete, and not yet checked.
pub struct StoredFan {
    pub(crate) summary: Summary,
    pub(crate) entries: Vec<Entry>,
}

/// An integer of any length.
#[derive(Clone)]
pub(crate) struct Number(pub Int);

pub(crate) type Matrix = Vec<Vec<Number>>;

/// What decides whether the rest can be read.
#[derive(Deserialize)]
#[serde(expecting = "a result of `gitfan fan`")]
struct Preamble {
    version: Option<u64>,
    complete: Option<bool>,
}

/// The statements about the whole fan. Those that are absent are not checked.
#[derive(Deserialize)]
pub(crate) struct Summary {
    pub dim: Option<usize>,
    pub lineality: Option<Matrix>,
    pub equations: Option<Matrix>,
    pub support: Option<String>,
    pub n_chambers: Option<Number>,
    pub n_orbits: Option<Number>,
    pub group_order: Option<Number>,
    pub orbit_sizes: Option<Vec<OrbitSize>>,
    pub symmetries: Option<Vec<Matrix>>,
    pub n_rays: Option<Number>,
    pub rays: Option<Matrix>,
    f_vector: Option<IgnoredAny>,
    n_edges: Option<IgnoredAny>,
    chambers: Option<Vec<Entry>>,
    orbits: Option<Vec<Entry>>,
}

#[derive(Deserialize)]
#[serde(expecting = "an object with `size` and `number`")]
pub(crate) struct OrbitSize {
    pub size: Number,
    pub number: Number,
}

/// A chamber, or with a size the representative of an orbit.
#[derive(Deserialize)]
#[serde(expecting = "a chamber")]
pub(crate) struct Entry {
    pub size: Option<Number>,
    pub facets: Matrix,
    pub rays: Option<Matrix>,
}

impl StoredFan {
    /// Reads a result.
    ///
    /// # Errors
    /// [`Error::Input`] if it is malformed, partial, of a later version, or lists no chambers; or
    /// if the run is stopped.
    pub fn parse(text: &str, monitor: &Monitor) -> Result<Self, Error> {
        monitor.check()?;
        Self::read(text).map_err(|cause| Error::input(Subject::Call, cause))
    }

    fn read(text: &str) -> Result<Self, String> {
        let malformed =
            |error| format!("it is no result of `gitfan fan` in JSON or JSON Lines: {error}");
        let reader = || serde_json::Deserializer::from_str(text);
        let Preamble { version, complete } =
            Preamble::deserialize(&mut reader()).map_err(malformed)?;
        if let Some(version) = version.filter(|version| !(1..=VERSION).contains(version)) {
            return Err(format!(
                "it has format version {version}, but this gitfan reads only version {VERSION}"
            ));
        }
        if complete == Some(false) {
            return Err(
                "it is partial: a limit ended the run before all chambers were found".to_owned()
            );
        }
        let mut reader = reader();
        let mut summary = Summary::deserialize(&mut reader).map_err(malformed)?;
        let lines: Vec<Entry> = reader.into_iter().collect::<Result<_, _>>().map_err(malformed)?;
        let entries = match (summary.chambers.take(), summary.orbits.take(), lines.is_empty()) {
            (Some(entries), None, true) | (None, Some(entries), true) => entries,
            (None, None, false) => lines,
            (None, None, true) => {
                return Err(
                    "it lists no chambers; store the output of `gitfan fan` without --count"
                        .to_owned(),
                );
            }
            _ => return Err("it has more than one list of chambers".to_owned()),
        };
        if summary.symmetries.is_none() && entries.iter().any(|entry| entry.size.is_some()) {
            return Err("it lists orbits, but not the `symmetries` that expand them".to_owned());
        }
        Ok(Self { summary, entries })
    }

    /// The number of chambers that the entries stand for.
    pub fn n_listed(&self) -> Int {
        self.entries
            .iter()
            .map(|entry| entry.size.as_ref().map_or(Int::ONE, |size| size.0.abs()))
            .sum()
    }

    /// The parts of the result that are derived from the chambers and that no check looks at.
    pub fn unchecked(&self) -> Vec<&'static str> {
        let parts = [("f_vector", self.summary.f_vector), ("graph", self.summary.n_edges)];
        parts.into_iter().filter_map(|(name, part)| part.map(|_| name)).collect()
    }
}

impl<'de> Deserialize<'de> for Number {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let number = serde_json::Number::deserialize(deserializer)?;
        let integer = number.as_i64().map(Int::from).or_else(|| number.as_str().parse().ok());
        integer.map(Self).ok_or_else(|| D::Error::custom(format!("{number} is no integer")))
    }
}

pub(crate) fn plain(matrix: &Matrix) -> Vec<Vector> {
    matrix.iter().map(|row| row.iter().map(|number| number.0.clone()).collect()).collect()
}
