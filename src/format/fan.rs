//! The result of `gitfan fan`.

use gitfan_results::json::{self, Json, Object};
use gitfan_results::text::{self, grouped};
use gitfan_results::{dot, gfan, graph, polymake};

use super::list::List;
use super::{Format, Render, Writer, summary, with_completeness};
use crate::job::TICK;
use crate::questions::{Chunk, RemainingEntries};
use crate::{Entry, Fan, Int, JobError, Listing, StopReason};

/// An output above this many bytes is announced.
const LARGE_OUTPUT: f64 = 2e9;

impl Render for Fan {
    const FORMATS: &[Format] = &[
        Format::Text,
        Format::Json,
        Format::JsonLines,
        Format::Gfan,
        Format::Polymake,
        Format::Dot,
    ];

    fn render(&self, writer: &mut Writer<'_>) -> Result<(), JobError> {
        match writer.format {
            Format::Text => write_text(self, writer),
            Format::Gfan => write_gfan(self, writer),
            Format::Polymake => write_polymake(self, writer),
            Format::Dot => {
                let graph = self.graph().ok_or_else(|| JobError::call("DOT needs the graph"))?;
                Ok(dot::write(&mut writer.out, graph, self.problem().ideal().names())?)
            }
            _ => write_json(self, writer),
        }
    }
}

/// What is listed, and how many entries that has.
fn entries(fan: &Fan) -> Option<(RemainingEntries, Int)> {
    match fan.lists_chambers() {
        true => Some((RemainingEntries::chambers(fan)?, fan.n_chambers().clone())),
        false => Some((RemainingEntries::orbits(fan)?, fan.n_orbits().into())),
    }
}

fn write_json(fan: &Fan, writer: &mut Writer<'_>) -> Result<(), JobError> {
    let head = summary::json(fan, writer.head(), writer.stop.is_some());
    let Some((entries, total)) = entries(fan) else { return Ok(writer.object(head)?) };
    let key = if fan.lists_chambers() { "chambers" } else { "orbits" };
    write_list(writer.json_list(head, key, &total)?, entries, &total, |fan, entry| {
        entry_json(fan, &entry, !fan.lists_chambers())
    })
}

/// An entry of the list of orbits, or of chambers. A graph belongs to only one of these lists.
fn entry_json(fan: &Fan, entry: &Entry, is_orbit: bool) -> String {
    let object = Object::default()
        .with_some("size", is_orbit.then_some(&entry.orbit_size))
        .with("facets", json::matrix(&entry.cone.facets))
        .with("rays", json::matrix(&entry.cone.rays))
        .with_some("triangulation", entry.triangulation.as_deref().map(json::faces));
    match fan.graph().filter(|_| is_orbit != fan.lists_chambers()) {
        Some(graph) => graph::node_json(object, &graph.nodes[entry.position]).to_string(),
        None => object.to_string(),
    }
}

/// The JSON in pieces, for a front end that reads the list lazily. Not a stable API.
#[doc(hidden)]
impl Fan {
    pub fn summary_json(&self, stop: Option<StopReason>) -> String {
        summary::json(self, with_completeness(Object::result(), stop), stop.is_some()).to_string()
    }

    pub fn entries_json(
        &self,
        of_orbits: bool,
    ) -> Option<impl Iterator<Item = crate::Result<String>> + Send + use<>> {
        let (fan, entries) =
            (self.clone(), if of_orbits { self.orbits() } else { self.chambers() });
        Some(entries?.map(move |entry| Ok(entry_json(&fan, &entry?, of_orbits))))
    }
}

fn write_text(fan: &Fan, writer: &mut Writer<'_>) -> Result<(), JobError> {
    writer.partial_line()?;
    writer.text(&summary::text(fan, writer.stop.is_some()))?;
    let Some((entries, total)) = entries(fan) else {
        if matches!(fan.options.listing, Listing::ChambersUpTo(few) if *fan.n_chambers() > few.into())
        {
            writer.text("\nFor the chambers, add --orbits, --list or --format json.\n")?;
        }
        return Ok(());
    };
    write_list(
        writer.list(&total),
        entries,
        &total,
        |fan, Entry { position, cone, orbit_size, triangulation }| {
            let (noun, size) = match fan.lists_chambers() {
                true => ("chamber", String::new()),
                false => ("orbit", format!(", of size {}", grouped(orbit_size))),
            };
            let (number, facets, rays) =
                (position + 1, text::vectors(&cone.facets), text::vectors(&cone.rays));
            let mut lines =
                format!("\n{noun} {number}{size}\n  facets  {facets}\n  rays    {rays}\n");
            if let Some(simplices) = triangulation {
                let simplices = Vec::from_iter(simplices.iter().map(ToString::to_string));
                lines += &format!("  simplices  {}\n", simplices.join(" "));
            }
            if let Some(graph) = fan.graph() {
                let names = fan.problem().ideal().names();
                lines += &graph::node_text(&graph.nodes[position], &cone.facets, noun, names);
            }
            lines.truncate(lines.trim_end().len());
            lines
        },
    )
}

fn write_gfan(fan: &Fan, writer: &mut Writer<'_>) -> Result<(), JobError> {
    let Some((rays, entries)) = fan.rays().zip(RemainingEntries::chambers(fan)) else {
        return Err(JobError::call("the format of gfan needs the rays and the chambers"));
    };
    if rays.iter().chain(&fan.geometry().lineality()).flatten().any(|entry| entry.bits() > 31) {
        writer.context.note(
            "some entries exceed 32 bits, which Singular's fanFromString misreads; JSON has no such limit",
        );
    }
    let (width, total) = (fan.problem().grading().n_rows(), fan.n_chambers());
    gfan::write_head(&mut writer.out, fan.geometry(), width, rays, fan.f_vector())?;
    write_list(writer.list(total), entries, total, |fan, entry| {
        gfan::cone(&ray_positions(fan, &entry))
    })
}

fn write_polymake(fan: &Fan, writer: &mut Writer<'_>) -> Result<(), JobError> {
    let Some((rays, entries)) = fan.rays().zip(RemainingEntries::chambers(fan)) else {
        return Err(JobError::call("the format of polymake needs the rays and the chambers"));
    };
    let (width, total) = (fan.problem().grading().n_rows(), fan.n_chambers());
    let head = polymake::head(fan.geometry(), width, rays, fan.f_vector());
    let list = writer.list_in(head, polymake::CHAMBERS, total)?;
    write_list(list, entries, total, |fan, entry| {
        Json::from_iter(ray_positions(fan, &entry)).to_string()
    })
}

/// The positions of a chamber's rays among those of the fan, which are sorted.
fn ray_positions(fan: &Fan, entry: &Entry) -> Vec<usize> {
    let all = fan.rays().unwrap_or_default();
    let position = |ray| all.binary_search(ray).expect("a chamber's ray is a ray of the fan");
    entry.cone.rays.iter().map(position).collect()
}

/// The job's threads compute and format the entries, while this one writes them in order. So the
/// list can be cut short even within an orbit or a cone that takes long.
fn write_list(
    mut list: List<'_, '_>,
    entries: RemainingEntries,
    total: &Int,
    format: fn(&Fan, Entry) -> String,
) -> Result<(), JobError> {
    let (mut running, mut written) = (Some(entries.start(format)?), 0);
    // An empty chunk follows a last one that is full. It is awaited whatever the limits, so that a
    // whole list is not marked as cut short, and no other thread still holds the fan.
    while let Some(chunk) = &mut running
        && (*total == written.into() || list.goes_on())
    {
        let Some(Chunk { items: texts, rest }) = chunk.wait(TICK).transpose()? else { continue };
        running = rest.map(|rest| rest.start(format)).transpose()?;
        if written == 0 {
            announce(list.writer, &texts, total);
        }
        written += texts.len();
        texts.iter().try_for_each(|text| list.push(text))?;
    }
    list.close()
}

fn announce(writer: &Writer<'_>, sample: &[String], total: &Int) {
    let average = sample.iter().map(String::len).sum::<usize>() as f64 / sample.len() as f64;
    let bytes = average * total.approximate();
    if bytes > LARGE_OUTPUT {
        writer.context.note(&format!(
            "this lists {} cones, in about {} GB; --orbits lists one chamber of each orbit, and --count none",
            grouped(total),
            grouped(format!("{:.0}", bytes / 1e9)),
        ));
    }
}
