//! The lines of a problem in TOML.

use std::time::Duration;

use gitfan_core::algebra::{Constant, Field, Ideal};
use gitfan_core::arithmetic::{Int, Vector};
use gitfan_core::backend::{Choice, OptionValue};
use gitfan_core::{Support, Symmetry};

use crate::contents::Contents;
use crate::quantities::BARE_BYTES;
use crate::{Settings, Torsion};

pub(crate) fn document(contents: &Contents) -> Vec<String> {
    let (ideal, grading) = (contents.problem.ideal(), contents.problem.grading());
    let (names, count) = (ideal.names(), ideal.n_variables());
    let mut lines = Vec::new();
    // The default names are left out only if there is a grading that cannot seem transposed.
    if names != Ideal::default_names(count) || !(1..=count).contains(&grading.n_rows()) {
        lines.push(variables(names));
    }
    lines.extend(generators(ideal));
    if grading.n_rows() > 0 && contents.configuration.is_none() {
        lines.extend(array("grading", grading.rows().iter().map(|row| vector(row))));
    }
    tables(lines, contents)
}

/// The lines of the field and of all relations.
pub(crate) fn generators(ideal: &Ideal) -> Vec<String> {
    let equations = ideal.equations().iter().map(|f| string(&ideal.field().show(f, ideal.names())));
    [field_lines(ideal.field()), array("ideal", equations), general_lines(ideal)].concat()
}

/// The lines that declare a field.
fn field_lines(field: &Field) -> Vec<String> {
    let (parameters, roots): (Vec<&Constant>, Vec<&Constant>) =
        field.constants().iter().partition(|constant| constant.minimal_polynomial.is_none());
    let root = |root: &&Constant| {
        let polynomial = field.show(root.minimal_polynomial.as_ref()?, &[]);
        Some(format!("algebraic.{} = {}", string(&root.name), string(&polynomial)))
    };
    let names = joined(parameters.iter().map(|parameter| string(&parameter.name)));
    let declaration = (!parameters.is_empty()).then(|| format!("parameters = [{names}]"));
    declaration.into_iter().chain(roots.iter().filter_map(root)).collect()
}

/// The lines that ask for the general polynomials of an ideal.
pub(crate) fn general_lines(ideal: &Ideal) -> Vec<String> {
    match ideal.general() {
        [] => Vec::new(),
        all => array("general", all.iter().map(|polynomial| vector(polynomial.degree()))),
    }
}

pub(crate) fn variables(names: &[String]) -> String {
    format!("variables = [{}]", joined(names.iter().map(|name| string(name))))
}

/// All tables that are not empty, with `problem` as the first lines of `[problem]`.
pub(crate) fn tables(mut problem: Vec<String>, contents: &Contents) -> Vec<String> {
    if let Some(configuration) = &contents.configuration {
        problem
            .extend(array(configuration.key(), configuration.rows.iter().map(|row| vector(row))));
    } else if !contents.torsion.is_empty() {
        problem.extend(array("torsion", contents.torsion.iter().map(torsion)));
    }
    problem.extend(support(contents.problem.support()));
    headed([
        ("problem", problem),
        ("symmetry", symmetry(contents.problem.symmetry())),
        ("backends", backends(&contents.settings)),
        ("run", run(&contents.settings)),
    ])
}

/// The tables `[backends]` and `[run]` alone.
pub(crate) fn settings(settings: &Settings) -> Vec<String> {
    headed([("backends", backends(settings)), ("run", run(settings))])
}

fn headed<const N: usize>(tables: [(&str, Vec<String>); N]) -> Vec<String> {
    let filled = tables.into_iter().filter(|(_, lines)| !lines.is_empty());
    let lines = filled
        .flat_map(|(name, lines)| [String::new(), format!("[{name}]")].into_iter().chain(lines));
    lines.skip(1).collect()
}

fn torsion(factor: &Torsion) -> String {
    format!("{{ order = {}, degrees = {} }}", integer(factor.order()), vector(factor.degrees()))
}

fn support(support: &Support) -> Vec<String> {
    let cone = |key, vectors: &[Vector]| array(key, vectors.iter().map(|row| vector(row)));
    match support {
        Support::Moving => vec![r#"support = "moving""#.to_owned()],
        Support::Rays(rays) => cone("support.rays", rays),
        Support::Inequalities(forms) => cone("support.inequalities", forms),
        _ => Vec::new(),
    }
}

fn symmetry(symmetry: &Symmetry) -> Vec<String> {
    match symmetry {
        Symmetry::Detect => Vec::new(),
        Symmetry::Generators(generators) if !generators.is_empty() => {
            let lists =
                generators.iter().map(|images| joined(images.iter().map(|v| v.index() + 1)));
            array("generators", lists.map(|list| format!("[{list}]")))
        }
        _ => vec!["detect = false".to_owned()],
    }
}

fn backends(settings: &Settings) -> Vec<String> {
    let filters = settings.filters.as_ref();
    assignments([
        ("search", settings.search.map(|search| string(search.name()))),
        ("filters", filters.map(|filters| format!("[{}]", joined(filters.iter().map(choice))))),
        ("oracle", settings.oracle.as_ref().map(choice)),
        ("chambers", settings.chambers.as_ref().map(choice)),
        ("kernel", settings.kernel.as_ref().map(choice)),
        ("traversal", settings.traversal.as_ref().map(choice)),
    ])
}

fn choice(choice: &Choice) -> String {
    let option = |(key, value): (&String, &OptionValue)| {
        let bare =
            !key.is_empty() && key.chars().all(|c| c.is_ascii_alphanumeric() || "_-".contains(c));
        let key = if bare { key.clone() } else { string(key) };
        match value {
            OptionValue::Integer(value) => format!("{key} = {}", integer(value)),
            OptionValue::Text(text) => format!("{key} = {}", string(text)),
            flag => format!("{key} = {flag}"),
        }
    };
    if choice.options.is_empty() {
        return string(&choice.name);
    }
    format!("{{ name = {}, {} }}", string(&choice.name), joined(choice.options.iter().map(option)))
}

fn run(settings: &Settings) -> Vec<String> {
    let count = |count: u64| integer(&count.into());
    let size = |bytes| if bytes < BARE_BYTES { format!("\"{bytes}B\"") } else { count(bytes) };
    let seconds = |time: Duration| {
        let digits = format!("{}.{:09}", time.as_secs(), time.subsec_nanos());
        digits.trim_end_matches('0').trim_end_matches('.').to_owned()
    };
    assignments([
        ("threads", settings.threads.map(|threads| threads.to_string())),
        ("seed", settings.seed.map(count)),
        ("audit", settings.audit.map(|audit| audit.to_string())),
        ("time_limit", settings.time_limit.map(seconds)),
        ("max_chambers", settings.max_chambers.map(count)),
        ("memory_limit", settings.memory_limit.map(size)),
        ("checkpoint_every", settings.checkpoint_every.map(seconds)),
    ])
}

pub(crate) fn assignments<const N: usize>(values: [(&str, Option<String>); N]) -> Vec<String> {
    values.into_iter().filter_map(|(key, value)| Some(format!("{key} = {}", value?))).collect()
}

/// An array with each item on a line.
fn array(key: &str, items: impl Iterator<Item = String>) -> Vec<String> {
    let items: Vec<String> = items.map(|item| format!("  {item},")).collect();
    if items.is_empty() {
        return vec![format!("{key} = []")];
    }
    [format!("{key} = [")].into_iter().chain(items).chain(["]".to_owned()]).collect()
}

pub(crate) fn joined<T: ToString>(items: impl IntoIterator<Item = T>) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(", ")
}

fn vector(entries: &[Int]) -> String {
    format!("[{}]", joined(entries.iter().map(integer)))
}

/// Other readers of TOML stop at 64 bits.
fn integer(value: &Int) -> String {
    if value.to_i64().is_some() { value.to_string() } else { format!("\"{value}\"") }
}

pub(crate) fn string(text: &str) -> String {
    let escaped = |character: char| match character {
        '"' | '\\' => format!("\\{character}"),
        c if c.is_control() => format!("\\u{:04X}", c as u32),
        c => c.to_string(),
    };
    format!("\"{}\"", text.chars().map(escaped).collect::<String>())
}
