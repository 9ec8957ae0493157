//! `gitfan verify`.

use std::fs::File;
use std::io::{self, IsTerminal, Read, Write};
use std::path::{Path, PathBuf};

use clap::Args;
use gitfan::Int;
use gitfan_config::Source;
use gitfan_verify::{Fault, Proof, StoredFan, verify};
use serde_json::json;

use crate::failure::{Failure, Outcome, note};
use crate::output::{Destination, Format, ResultArgs, json, text};
use crate::session::{GlobalArgs, ProblemArgs, Session};

/// A result takes about ten times its size in memory.
const LARGEST_FILE: u64 = 1 << 29;
/// More pairs of a chamber and an a-face take minutes, and are announced.
const MANY_PAIRS: u64 = 1_000_000_000;

/// Check a stored fan from the definitions
#[derive(Args)]
#[command(after_help = "\
Examples:
  gitfan fan examples/g26.toml --format json -o g26.json
  gitfan verify examples/g26.toml g26.json
  gitfan verify examples/g26.toml g26.json --audit --format json

The table [backends] of the problem file is ignored; only --config chooses backends.
Exit codes: 0 the result holds; 1 it is wrong, with a witness; 2 it cannot be checked.")]
pub(crate) struct VerifyArgs {
    #[command(flatten)]
    problem: ProblemArgs,
    /// What `gitfan fan` wrote as JSON or JSON Lines; `-` reads standard input
    result: PathBuf,
    #[command(flatten)]
    output: ResultArgs,
}

impl VerifyArgs {
    pub(crate) fn run(mut self, global: &GlobalArgs) -> Outcome {
        if self.result == *"-" && self.problem.inputs().any(|input| *input == self.result) {
            return Err(Failure::call("only one file can come from standard input"));
        }
        self.problem.no_symmetry = true;
        // Options of backends can be assertions, which the result may rest on.
        self.problem.ignores_backends = true;
        let session = Session::open(&self.problem, global)?;
        session.file.require_grading()?;
        let stored = read(&self.result).and_then(|text| {
            StoredFan::parse(&text, session.solver.monitor()).map_err(|error| error.to_string())
        });
        let stored = stored.map_err(|cause| {
            Failure::call(format!("cannot check {}: {cause}", self.result.display()))
        })?;
        let inputs = Vec::from_iter(session.inputs.iter().chain([&self.result]).cloned());
        let destination = self.output.file.destination(&inputs)?;
        let shows_witness = matches!(destination, Destination::Stdout)
            && (self.output.format() == Format::Text || io::stdout().is_terminal());
        session.run(|watch| {
            let afaces = session.solver.afaces()?;
            announce(&stored.n_listed(), &afaces.count());
            let verdict =
                verify(session.solver.problem(), &afaces, &stored, session.solver.monitor())?;
            watch.finish();
            let written = destination.write(|out| match &verdict {
                Ok(proof) => self.write_proof(out, &session, proof, &stored.unchecked()),
                Err(fault) => self.write_fault(out, &session, fault),
            });
            // A closed pipe must not turn a wrong result into a success.
            verdict.map_err(|fault| match shows_witness && written.is_ok() {
                true => Failure::other("the result is wrong"),
                false => Failure::other(format!("the result is wrong: {}", fault.message)),
            })?;
            written
        })
    }

    fn write_proof(
        &self,
        out: &mut dyn Write,
        session: &Session,
        proof: &Proof,
        unchecked: &[&str],
    ) -> Outcome {
        if self.output.format() == Format::Json {
            let result = json::Object::new()
                .with("valid", true)
                .with("n_chambers", proof.n_chambers)
                .with("n_edges", proof.n_edges)
                .with("n_afaces", proof.n_afaces)
                .with("unchecked", unchecked);
            return Ok(result.with_some("stats", session.stats_json()).write(out)?);
        }
        session.note_stats();
        let [chambers, walls, afaces] =
            [proof.n_chambers, proof.n_edges, proof.n_afaces].map(text::grouped);
        let mut lines = text::field("verdict", "the result is the GIT-fan of the problem");
        lines += &text::field(
            "chambers",
            format!("{chambers}, each the chamber of its interior points"),
        );
        lines += &text::field("a-faces", format!("{afaces}, whose cones cut no chamber"));
        lines += &text::field(
            "inner walls",
            format!("{walls}, each between two chambers, so the support is covered"),
        );
        lines.extend(
            (!unchecked.is_empty()).then(|| text::field("not checked", unchecked.join(", "))),
        );
        Ok(out.write_all(lines.as_bytes())?)
    }

    fn write_fault(&self, out: &mut dyn Write, session: &Session, fault: &Fault) -> Outcome {
        if self.output.format() == Format::Text {
            session.note_stats();
            let verdict = text::field("verdict", "the result is wrong");
            return Ok(write!(out, "{verdict}{}", text::field("witness", &fault.message))?);
        }
        let witness = json!({
            "kind": fault.kind.name(),
            "message": fault.message,
            "entry": fault.entry.map(|position| position + 1),
            "point": fault.point.as_ref().map(|point| Vec::from_iter(point.iter().map(json::integer))),
            "aface": fault.face.map(json::face),
        });
        let result = json::Object::new().with("valid", false).with("witness", witness);
        Ok(result.with_some("stats", session.stats_json()).write(out)?)
    }
}

fn read(path: &Path) -> Result<String, String> {
    let load = || -> io::Result<Vec<u8>> {
        let reader: Box<dyn Read> =
            if path == "-" { Box::new(io::stdin()) } else { Box::new(File::open(path)?) };
        let mut bytes = Vec::new();
        reader.take(LARGEST_FILE + 1).read_to_end(&mut bytes).map(|_| bytes)
    };
    let bytes = load().map_err(|error| error.to_string())?;
    if bytes.len() as u64 > LARGEST_FILE {
        return Err(format!(
            "it is larger than {} MiB, and would not fit in memory",
            LARGEST_FILE >> 20
        ));
    }
    match String::from_utf8(bytes) {
        Ok(text) if !text.contains(['\0', '\u{feff}']) => Ok(text),
        // Some shells redirect output as UTF-16, or add a byte-order mark.
        other => {
            let bytes = other.map_or_else(|error| error.into_bytes(), String::into_bytes);
            let source =
                Source::from_reader("it", bytes.as_slice()).map_err(|error| error.to_string())?;
            Ok(source.text().to_owned())
        }
    }
}

fn announce(chambers: &Int, afaces: &Int) {
    if chambers * afaces > MANY_PAIRS.into() {
        let [chambers, afaces] = [chambers, afaces].map(text::grouped);
        note(&format!(
            "note: comparing {chambers} chambers with the cones of {afaces} a-faces takes minutes or more"
        ));
    }
}
