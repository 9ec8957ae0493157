//! The results of `gitfan afaces`.

use gitfan_core::printable;
use gitfan_results::json::Json;
use gitfan_results::text::{field, grouped, monomial};

use super::{Format, Render, Writer};
use crate::{AFaceList, Decision, Face, FaceVerdict, Ideal, JobError};

/// A list of more a-faces takes gigabytes, and is announced.
const MANY: u64 = 50_000_000;
/// The names of the variables stand in a column, which starts no further to the right.
const COLUMN: usize = 32;

impl Render for AFaceList {
    fn render(&self, writer: &mut Writer<'_>) -> Result<(), JobError> {
        let count = self.afaces.count();
        if self.is_listed && count > MANY.into() {
            let count = grouped(&count);
            writer
                .context
                .note(&format!("this lists {count} a-faces, in gigabytes; --count lists none"));
        }
        if writer.format == Format::Json {
            let head = writer.head().with("n_afaces", &count);
            if !self.is_listed {
                return Ok(writer.object(head)?);
            }
            let items = self.afaces.iter().map(|face| Json::from(face).to_string());
            return writer.json_list(head, "afaces", &count)?.write_all(items);
        }
        writer.text(&field("a-faces", grouped(&count)))?;
        if !self.is_listed {
            return Ok(());
        }
        let names = given_names(&self.ideal);
        let width = Face::full(self.ideal.n_variables()).to_string().len().min(COLUMN);
        writer.list(&count).write_all(self.afaces.iter().map(|face| match names {
            Some(names) => format!("{:<width$}  {}", face.to_string(), monomial(face, names)),
            None => face.to_string(),
        }))
    }
}

impl Render for FaceVerdict {
    fn render(&self, writer: &mut Writer<'_>) -> Result<(), JobError> {
        let (face, Decision { is_aface, decided_by, .. }) = (self.face, &self.decision);
        if writer.format == Format::Json {
            let result = writer.head().with("face", face).with("is_aface", *is_aface);
            return Ok(writer.object(result.with("decided_by", decided_by.as_str()))?);
        }
        let face = match given_names(&self.ideal) {
            Some(names) => format!("{face} ({})", monomial(face, names)),
            None => face.to_string(),
        };
        let (answer, verb) = if *is_aface { ("yes", "is") } else { ("no", "is not") };
        let decider = printable(decided_by);
        Ok(writer.text(&format!("{answer}: {face} {verb} an a-face, decided by {decider}\n"))?)
    }
}

/// The names of the variables, unless they only repeat their numbers.
fn given_names(ideal: &Ideal) -> Option<&[String]> {
    let names = ideal.names();
    (*names != *Ideal::default_names(names.len())).then_some(names)
}
