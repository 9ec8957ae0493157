//! What the result of `gitfan fan` says before its list.

use gitfan_core::arithmetic::show;
use gitfan_results::json::{self, Json, Object};
use gitfan_results::text::{self, field, grouped};
use gitfan_results::varieties::json::{model_json, region_json};
use gitfan_results::varieties::text::{models, regions};

use crate::{Fan, Graph, Int, Listing, Support};

fn support(fan: &Fan) -> &'static str {
    match fan.problem().support() {
        Support::Effective => "effective",
        Support::Moving => "moving",
        _ => "given",
    }
}

/// Adds the summary to `head`. `is_partial` tells whether that says so.
pub(super) fn json(fan: &Fan, head: Object, is_partial: bool) -> Object {
    let geometry = fan.geometry();
    let size =
        |(size, &number): (&Int, &u64)| Object::default().with("size", size).with("number", number);
    let symmetries =
        || geometry.symmetries().iter().map(|rows| json::matrix(rows)).collect::<Json>();
    let edges = |graph: &Graph| -> Json {
        graph.edges().map(|(from, to)| Json::from_iter([from + 1, to + 1])).collect()
    };
    let model = |model| model_json(model, fan.options.listing == Listing::Orbits);
    head.with_some("count_complete", (is_partial && fan.is_count_complete()).then_some(true))
        .with("dim", geometry.dimension())
        .with("lineality", json::matrix(&geometry.lineality()))
        .with("equations", json::matrix(&geometry.equations()))
        .with("support", support(fan))
        .with("n_chambers", fan.n_chambers())
        .with("n_orbits", fan.n_orbits())
        .with("group_order", geometry.group_order())
        .with_some("group_may_be_larger", geometry.group_may_be_larger().then_some(true))
        .with_some(
            "orbit_sizes",
            fan.orbit_sizes().map(|all| all.iter().map(size).collect::<Json>()),
        )
        .with_some("symmetries", (fan.options.listing == Listing::Orbits).then(symmetries))
        .with_some("n_rays", fan.rays().map(<[_]>::len))
        .with_some("rays", fan.rays().map(json::matrix))
        .with_some("f_vector", fan.f_vector().map(Json::from_iter))
        .with_some("n_moving", fan.n_moving())
        .with_some("n_edges", fan.graph().map(Graph::n_edges))
        .with_some("varieties", fan.varieties().map(|all| all.iter().map(model).collect::<Json>()))
        .with_some(
            "base_loci",
            fan.base_loci().map(|all| all.iter().map(region_json).collect::<Json>()),
        )
        // The edges refer to the list, so they come only with one.
        .with_some("edges", fan.graph().filter(|_| fan.orbits().is_some()).map(edges))
}

pub(super) fn text(fan: &Fan, is_partial: bool) -> String {
    let geometry = fan.geometry();
    let (lineality, equations) = (geometry.lineality(), geometry.equations());
    let mut lines = field("dimension", geometry.dimension());
    lines += &match lineality.len() {
        0 => field("lineality", 0),
        n => field("lineality", format!("{n}, spanned by {}", text::vectors(&lineality))),
    };
    lines.extend((!equations.is_empty()).then(|| field("equations", text::vectors(&equations))));
    lines += &field("support", format!("the {} cone", support(fan)));
    let remark = if is_partial && fan.is_count_complete() { ", which are all" } else { "" };
    lines += &field("chambers", grouped(fan.n_chambers()) + remark);
    if *geometry.group_order() != Int::ONE {
        let (orbits, order) = (grouped(fan.n_orbits()), grouped(geometry.group_order()));
        lines += &field("orbits", format!("{orbits}, under a symmetry group of order {order}"));
    }
    if geometry.group_may_be_larger() {
        lines +=
            &field("symmetry", "the group may be larger, as its detection ended at its budget");
    }
    lines.extend(fan.f_vector().map(|counts| field("f-vector", show(counts))));
    lines.extend(fan.graph().map(|graph| field("inner walls", grouped(graph.n_edges()))));
    lines.extend(fan.n_moving().map(|count| field("in moving cone", grouped(count))));
    if let Some(rays) = fan.rays() {
        lines += &field("rays", grouped(rays.len()));
        lines.extend(rays.iter().map(|ray| format!("  {}\n", show(ray))));
    }
    lines.extend(fan.base_loci().map(|all| field("base loci", grouped(all.len()))));
    let are_orbits = fan.options.listing == Listing::Orbits;
    lines.extend(fan.varieties().map(|all| format!("\n{}", models(all, are_orbits))));
    lines.extend(fan.base_loci().map(|all| regions(all, fan.problem().ideal().names())));
    lines
}
