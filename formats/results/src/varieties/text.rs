//! Varieties and base loci for people.

use std::collections::BTreeSet;
use std::fmt::Display;

use gitfan_core::algebra::Face;
use gitfan_core::arithmetic::{Int, Vector, show};
use gitfan_varieties::{
    ChamberModel, Divisor, IntersectionNumber, Invariants, Known, Region, ToricFan,
};

use crate::text::{grouped, vectors};

/// A line with a label in a column that the longest one here fits.
pub fn field(label: &str, value: impl Display) -> String {
    format!("{label:<17} {value}\n")
}

fn known<T, S: Display>(label: &str, value: &Known<T>, write: impl Fn(&T) -> S) -> String {
    match value {
        Ok(value) => field(label, write(value)),
        Err(reason) => field(label, format!("-  ({reason})")),
    }
}

fn yes_or_no(is_true: &bool) -> &'static str {
    if *is_true { "yes" } else { "no" }
}

fn joined(face: Face, names: &[String], separator: &str) -> String {
    Vec::from_iter(face.iter().map(|variable| &*names[variable.index()])).join(separator)
}

/// A group with cyclic factors of these orders, such as `Z^2 + Z/3`.
fn group(orders: &Vector) -> String {
    let rank = orders.iter().filter(|order| order.is_zero()).count();
    let free = (rank > 0).then(|| if rank == 1 { "Z".to_owned() } else { format!("Z^{rank}") });
    let finite = orders.iter().filter(|order| !order.is_zero()).map(|order| format!("Z/{order}"));
    let factors = Vec::from_iter(free.into_iter().chain(finite));
    if factors.is_empty() { "0".to_owned() } else { factors.join(" + ") }
}

/// All invariants, one on each line.
pub fn invariants(all: &Invariants, names: &[String]) -> String {
    let mut lines = String::new();
    if !all.contracted.is_empty() {
        let contracted = joined(all.contracted, names, ", ");
        lines += &field("contracted", format!("{contracted}; classes are taken modulo theirs"));
    }
    let smooth = |_: &bool| match all.singular_stratum {
        None => "yes".to_owned(),
        Some(Face::EMPTY) => "no, at the origin".to_owned(),
        Some(face) => {
            format!("no, at a point that is non-zero just in {}", joined(face, names, ", "))
        }
    };
    // What fails for want of -K refers to the reason in its line.
    let brief = |line: String| match &all.anticanonical_class {
        Err(reason) => line.replace(&reason.to_string(), "likewise"),
        Ok(_) => line,
    };
    lines.extend([
        known("dimension", &all.dim, usize::clone),
        field("projective", yes_or_no(&all.is_projective)),
        known("class group", &all.class_group, group),
        known("Picard group", &all.picard_group, group),
        known("Picard index", &all.picard_index, Int::clone),
        field("Q-factorial", yes_or_no(&all.is_q_factorial)),
        field("factorial", yes_or_no(&all.is_factorial)),
        known("smooth", &all.is_smooth, smooth),
        known("-K", &all.anticanonical_class, |class| show(class)),
    ]);
    lines.extend(
        [
            known("Fano", &all.is_fano, yes_or_no),
            known("Gorenstein index", &all.gorenstein_index, Int::clone),
            known("Fano index", &all.fano_index, Int::clone),
            known("degree of -K", &all.anticanonical_degree, ToString::to_string),
        ]
        .map(brief),
    );
    lines
}

/// The rays and cones of the ambient variety, the cones by the variables of their rays.
pub fn ambient_fan(fan: &ToricFan, names: &[String]) -> String {
    let variables = Vec::from_iter(fan.variables.iter());
    let cone = |rays: &Vec<usize>| {
        format!("{{{}}}", joined(rays.iter().map(|&ray| variables[ray]).collect(), names, ", "))
    };
    let cones = Vec::from_iter(fan.maximal_cones.iter().map(cone));
    field("ambient rays", vectors(&fan.rays)) + &field("ambient cones", cones.join(" "))
}

/// A stable base locus, such as `V(x) + V(y, z)`.
pub fn locus(components: &[Face], names: &[String]) -> String {
    let component = |&zeros: &Face| format!("V({})", joined(zeros, names, ", "));
    match components {
        [] => "empty".to_owned(),
        [Face::EMPTY] => "the whole variety".to_owned(),
        _ => Vec::from_iter(components.iter().map(component)).join(" + "),
    }
}

/// The properties of a divisor, one on each line.
pub fn divisor(divisor: &Divisor, names: &[String]) -> String {
    String::from_iter([
        field("divisor", show(&divisor.class)),
        field("effective", yes_or_no(&divisor.is_effective)),
        field("big", yes_or_no(&divisor.is_big)),
        field("movable", yes_or_no(&divisor.is_movable)),
        known("nef", &divisor.is_nef, yes_or_no),
        field("ample", yes_or_no(&divisor.is_ample)),
        field("stable base locus", locus(&divisor.stable_base_locus, names)),
    ])
}

/// Each product of the classes D1, D2, ... on a line.
pub fn intersection_numbers(numbers: &Known<Vec<IntersectionNumber>>) -> String {
    let Ok(numbers) = numbers else { return known("intersections", numbers, |_| "") };
    let line = |number: &IntersectionNumber| {
        let powers = number.exponents.iter().zip(1..).filter(|(exponent, _)| **exponent > 0);
        let power =
            |(&e, i): (&u32, usize)| if e == 1 { format!("D{i}") } else { format!("D{i}^{e}") };
        field(&Vec::from_iter(powers.map(power)).join("*"), &number.value)
    };
    numbers.iter().map(line).collect()
}

/// What all models in the moving cone share, and a row for each. Below stand the reasons for the gaps.
pub fn models(models: &[ChamberModel], are_orbits: bool) -> String {
    let Some(ChamberModel { invariants: first, .. }) = models.first() else {
        return field("models", "no chamber lies in the moving cone");
    };
    let mut reasons = BTreeSet::new();
    let headings = [
        "ample class",
        "Picard index",
        "smooth",
        "Fano",
        "Gorenstein index",
        "Fano index",
        "degree of -K",
    ];
    let start: &[&str] = if are_orbits { &["orbit", "size"] } else { &["chamber"] };
    let mut rows = vec![Vec::from_iter(start.iter().chain(&headings).map(ToString::to_string))];
    for ChamberModel { position, size, ample, invariants: all, .. } in models {
        let mut row = vec![(position + 1).to_string()];
        row.extend(are_orbits.then(|| grouped(size)).into_iter().chain([show(ample)]));
        let answer = |value: &Known<bool>| value.clone().map(|yes| yes_or_no(&yes).to_owned());
        let number = |value: &Known<Int>| value.clone().map(|number| number.to_string());
        for cell in [
            number(&all.picard_index),
            answer(&all.is_smooth),
            answer(&all.is_fano),
            number(&all.gorenstein_index),
            number(&all.fano_index),
            all.anticanonical_degree.clone().map(|degree| degree.to_string()),
        ] {
            reasons.extend(cell.as_ref().err().map(|reason| format!("-  {reason}\n")));
            row.push(cell.unwrap_or_else(|_| "-".to_owned()));
        }
        rows.push(row);
    }
    String::from_iter([
        known("dimension", &first.dim, usize::clone),
        known("class group", &first.class_group, group),
        known("-K", &first.anticanonical_class, |class| show(class)),
        table(&rows),
        String::from_iter(reasons),
    ])
}

/// Each region with its locus and its chambers.
pub fn regions(regions: &[Region], names: &[String]) -> String {
    let block = |(region, number): (&Region, usize)| {
        let chambers =
            Vec::from_iter(region.chambers.iter().map(|position| (position + 1).to_string()));
        let locus = locus(&region.stable_base_locus, names);
        format!("\nregion {number}\n  locus     {locus}\n  chambers  {}\n", chambers.join(", "))
    };
    regions.iter().zip(1..).map(block).collect()
}

/// Rows of equal length, in columns.
fn table(rows: &[Vec<String>]) -> String {
    let width = |column: usize| rows.iter().map(|row| row[column].len()).max().unwrap_or(0);
    let widths = Vec::from_iter((0..rows[0].len()).map(width));
    let line = |row: &Vec<String>| {
        let cells =
            Vec::from_iter(row.iter().zip(&widths).map(|(cell, &width)| format!("{cell:<width$}")));
        cells.join("  ").trim_end().to_owned() + "\n"
    };
    rows.iter().map(line).collect()
}
