//! A fan's summary, and its chambers as a stream.

use gitfan::{Chamber, Cone, GitFan, Int, Orbit, Problem, Support, Tally};
use rayon::prelude::*;
use serde_json::{Value, json};

use super::structure::{Structure, node_json, node_text};
use super::{json, text};
use crate::failure::{Outcome, note};

/// Chambers whose rays are computed together.
const BATCH: usize = 4096;
/// An output above this many bytes is announced.
const LARGE_OUTPUT: f64 = 2e9;

/// What is known of a fan without its chambers.
pub(crate) struct Summary<'a> {
    pub problem: &'a Problem,
    pub fan: &'a GitFan<'a>,
    pub tally: &'a Tally,
    /// False if a limit has ended the run, so that the tally counts only some chambers.
    pub is_complete: bool,
}

impl Summary<'_> {
    fn support(&self) -> &'static str {
        match self.problem.support() {
            Support::Effective => "effective",
            Support::Moving => "moving",
            _ => "given",
        }
    }

    pub(crate) fn json(&self) -> json::Object {
        let sizes = self.tally.orbit_sizes().iter();
        let sizes: Value =
            sizes.map(|(size, n)| json!({ "size": json::integer(size), "number": n })).collect();
        json::Object::new()
            .with("complete", self.is_complete)
            .with("dim", self.fan.dimension())
            .with("lineality", json::vectors(&self.fan.lineality()))
            .with("equations", json::vectors(&self.fan.equations()))
            .with("support", self.support())
            .with("n_chambers", json::integer(&self.tally.n_chambers()))
            .with("n_orbits", self.tally.n_orbits())
            .with("group_order", json::integer(self.fan.group_order()))
            .with("orbit_sizes", sizes)
    }

    pub(crate) fn text(&self) -> String {
        let (lineality, equations) = (self.fan.lineality(), self.fan.equations());
        let mut lines = if self.is_complete { String::new() } else { text::partial() };
        lines += &text::field("dimension", self.fan.dimension());
        lines += &match lineality.len() {
            0 => text::field("lineality", 0),
            dimension => text::field(
                "lineality",
                format!("{dimension}, spanned by {}", text::vectors(&lineality)),
            ),
        };
        lines.extend(
            (!equations.is_empty()).then(|| text::field("equations", text::vectors(&equations))),
        );
        lines += &text::field("support", format!("the {} cone", self.support()));
        lines += &text::field("chambers", text::grouped(self.tally.n_chambers()));
        if *self.fan.group_order() != Int::ONE {
            let (orbits, order) =
                (text::grouped(self.tally.n_orbits()), text::grouped(self.fan.group_order()));
            lines += &text::field(
                "orbits",
                format!("{orbits}, under a symmetry group of order {order}"),
            );
        }
        lines
    }
}

/// An item of a listing: a chamber, or the representative of an orbit of some size.
pub(crate) struct Entry<'a> {
    /// Counted from 1.
    pub number: u64,
    pub cone: &'a Cone,
    pub orbit_size: Option<&'a Int>,
}

impl Entry<'_> {
    pub(crate) fn json(&self, structure: &Structure) -> String {
        let size = self.orbit_size.map_or(String::new(), |size| format!("\"size\":{size},"));
        let marks = structure
            .node(self.number)
            .map_or(String::new(), |node| format!(",{}", node_json(node)));
        format!("{{{size}{}{marks}}}", json::facets_and_rays(self.cone))
    }

    pub(crate) fn text(&self, structure: &Structure, names: &[String]) -> String {
        let (noun, size) = match self.orbit_size {
            Some(size) => ("orbit", format!(", of size {}", text::grouped(size))),
            None => ("chamber", String::new()),
        };
        let (facets, rays) = (text::vectors(&self.cone.facets), text::vectors(&self.cone.rays));
        let mut lines =
            format!("\n{noun} {}{size}\n  facets  {facets}\n  rays    {rays}\n", self.number);
        lines.extend(
            structure.node(self.number).map(|node| node_text(node, &self.cone.facets, noun, names)),
        );
        lines
    }
}

/// Sorted orbits, to be listed by their representatives or with all their members.
pub(crate) struct Listing<'a, I> {
    pub summary: &'a Summary<'a>,
    pub orbits: I,
    pub expand: bool,
}

impl<I: Iterator<Item = Outcome<Orbit>>> Listing<'_, I> {
    /// Renders the entries in parallel, and emits them in order.
    pub(crate) fn stream(
        self,
        render: impl Fn(&Entry<'_>) -> String + Sync,
        mut emit: impl FnMut(&str) -> Outcome,
    ) -> Outcome {
        let Summary { fan, tally, .. } = *self.summary;
        let total = if self.expand { tally.n_chambers() } else { tally.n_orbits().into() };
        let mut written = 0;
        let mut flush = |batch: &mut Vec<(Chamber, Option<Int>)>| {
            let entry = |(position, (chamber, size)): (usize, &(Chamber, Option<Int>))| {
                let number = written + position as u64 + 1;
                Ok(render(&Entry { number, cone: &fan.cone(chamber)?, orbit_size: size.as_ref() }))
            };
            let texts: Vec<String> =
                batch.par_iter().enumerate().map(entry).collect::<gitfan::Result<_>>()?;
            if written == 0 {
                announce(&texts, &total);
            }
            written += batch.drain(..).len() as u64;
            texts.iter().try_for_each(|text| emit(text))
        };
        let mut batch = Vec::new();
        for orbit in self.orbits {
            let Orbit { representative, size } = orbit?;
            let chambers =
                if self.expand { fan.members(&representative) } else { vec![representative] };
            for chamber in chambers {
                batch.push((chamber, (!self.expand).then(|| size.clone())));
                if batch.len() == BATCH {
                    flush(&mut batch)?;
                }
            }
        }
        flush(&mut batch)
    }
}

fn announce(sample: &[String], total: &Int) {
    let bytes = sample.iter().map(String::len).sum::<usize>() as f64 / sample.len() as f64
        * total.approximate();
    if bytes > LARGE_OUTPUT {
        note(&format!(
            "note: this lists {} cones, in about {} GB; --orbits lists one chamber of each orbit, and --count none",
            text::grouped(total),
            text::grouped(format!("{:.0}", bytes / 1e9)),
        ));
    }
}
