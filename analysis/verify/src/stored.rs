//! Reading what `gitfan fan` writes as JSON or JSON Lines.

use std::io::{self, BufReader, Read};

use gitfan_core::arithmetic::{Int, Vector};
use gitfan_core::{Error, Monitor, Subject, Task};
use serde::de::{Error as _, IgnoredAny};
use serde::{Deserialize, Deserializer};
use serde_json::value::RawValue;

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

/// The keys that are read first, since they tell whether the rest can be.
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
    varieties: Option<IgnoredAny>,
    base_loci: Option<IgnoredAny>,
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
    triangulation: Option<IgnoredAny>,
}

impl StoredFan {
    /// Reads a result.
    ///
    /// # Errors
    /// [`Error::Input`] if it is malformed, partial, of a later version, or lists no chambers; or
    /// if the run is stopped.
    pub fn parse(text: &str, monitor: &Monitor) -> Result<Self, Error> {
        let refusal = |cause: &str| Error::input(Subject::Call, cause);
        let malformed = |error: serde_json::Error| match error.is_io() {
            true => Error::Stopped,
            false => {
                refusal(&format!("it is no result of `gitfan fan` in JSON or JSON Lines: {error}"))
            }
        };
        let reader = || {
            let task = monitor.task("reading the result", Some(text.len() as u64));
            serde_json::Deserializer::from_reader(BufReader::new(CountedBytes {
                rest: text.as_bytes(),
                task,
            }))
        };
        let Preamble { version, complete } =
            Preamble::deserialize(&mut reader()).map_err(malformed)?;
        if let Some(version) = version.filter(|version| !(1..=VERSION).contains(version)) {
            return Err(refusal(&format!(
                "it has format version {version}, but this gitfan reads only version {VERSION}"
            )));
        }
        if complete == Some(false) {
            return Err(refusal(
                "it is partial: a limit ended the run before all chambers were found",
            ));
        }
        let mut reader = reader();
        let mut summary = Summary::deserialize(&mut reader).map_err(malformed)?;
        let lines: Vec<Entry> = reader.into_iter().collect::<Result<_, _>>().map_err(malformed)?;
        let entries = match (summary.chambers.take(), summary.orbits.take(), lines.is_empty()) {
            (Some(entries), None, true) | (None, Some(entries), true) => entries,
            (None, None, false) => lines,
            (None, None, true) => {
                return Err(refusal(
                    "it lists no chambers; store the output of `gitfan fan` without --count",
                ));
            }
            _ => return Err(refusal("it has more than one list of chambers")),
        };
        if summary.symmetries.is_none() && entries.iter().any(|entry| entry.size.is_some()) {
            return Err(refusal("it lists orbits, but not the `symmetries` that expand them"));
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
        let Summary { f_vector, n_edges, varieties, base_loci, .. } = self.summary;
        let parts = [
            ("f_vector", f_vector),
            ("graph", n_edges),
            ("varieties", varieties),
            ("base_loci", base_loci),
            ("triangulations", self.entries.iter().find_map(|entry| entry.triangulation)),
        ];
        parts.into_iter().filter_map(|(name, part)| part.map(|_| name)).collect()
    }
}

impl<'de> Deserialize<'de> for Number {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        // As text, since `serde_json` rounds an integer beyond 64 bits to a float.
        let written = Box::<RawValue>::deserialize(deserializer)?;
        let refusal = |_| D::Error::custom(format!("{:.60} is no integer", written.get()));
        written.get().parse().map(Self).map_err(refusal)
    }
}

/// A text that counts the bytes read from it. Reading fails only if the run is stopped.
struct CountedBytes<'a> {
    rest: &'a [u8],
    task: Task<'a>,
}

impl Read for CountedBytes<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let length = self.rest.read(buffer)?;
        self.task.advance(length as u64).map_err(io::Error::other)?;
        Ok(length)
    }
}

pub(crate) fn vectors(matrix: &Matrix) -> Vec<Vector> {
    matrix.iter().map(|row| row.iter().map(|number| number.0.clone()).collect()).collect()
}
