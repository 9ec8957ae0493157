//! Singular scripts with TOML in their comments, for what Singular has no declaration for: the
//! torsion, the support, the symmetry, the settings, and names that Singular does not take.

use gitfan_core::arithmetic::Vector;
use gitfan_core::backend::Interrupt;
use gitfan_singular::{Script, accepts_names, declarations, has_declaration};
use gitfan_source::{Parsed, Places, Span};

use crate::contents::Contents;
use crate::tables::{
    Table, read_configuration, read_contents, read_torsion, read_variables, refuse_oversized,
    with_general, with_support, writing,
};

/// The start of a comment line that holds TOML.
pub(crate) const ANNOTATION: &str = "//@gitfan";

/// Whether the text is a script rather than TOML.
pub(crate) fn is_script(text: &str) -> bool {
    !text.lines().any(|line| line.trim_start().starts_with("[problem]")) && has_declaration(text)
}

/// What a script says. `weight` learns the weight whose GIT cone it asks for.
pub(crate) fn read_script(
    text: &str,
    places: &mut Places,
    weight: &mut Option<Vector>,
    interrupt: &dyn Interrupt,
) -> Parsed<Contents> {
    let script = Script::read(text, interrupt)?;
    *weight = script.weight().cloned();
    let toml = annotations(text)?;
    refuse_oversized(&toml, interrupt)?;
    Table::read(&toml, interrupt, |top| {
        read_contents(top, places, |places| {
            let keys = ["variables", "general", "support", "torsion", "points", "rays"];
            let table = top.optional("problem", |node| node.table()?.allow(&keys))?;
            let names =
                table.map_or(Ok(None), |table| table.optional("variables", read_variables))?;
            let script =
                if top.get("symmetry").is_some() { script.without_group() } else { script };
            let problem = script.into_problem(names, places, interrupt)?;
            let Some(table) = table else { return Ok(Contents::new(problem)) };
            let mut torsion = read_torsion(table, problem.ideal(), places)?;
            let configuration = read_configuration(table)?;
            if let Some(configuration) = &configuration {
                torsion = configuration.torsion_beside(&problem, places, interrupt)?;
            }
            let problem = with_general(table, problem, &torsion, places)?;
            Ok(Contents {
                torsion,
                configuration,
                ..Contents::new(with_support(table, problem, places)?)
            })
        })
    })
}

/// The text with everything but its annotations blanked, so that positions stay the same.
fn annotations(text: &str) -> Parsed<String> {
    let mut kept = String::with_capacity(text.len());
    for line in text.split('\n') {
        let toml = line.trim_start().strip_prefix(ANNOTATION).unwrap_or_default();
        if let Some((code, comment)) = line.split_once("//").filter(|_| toml.is_empty())
            && let Some(meant) = comment.trim_start().strip_prefix("@gitfan")
            && !meant.is_empty()
        {
            let start = kept.len() + code.len();
            let fault = Span::from(start..kept.len() + line.len())
                .fault("this annotation would be skipped");
            return Err(
                fault.help(format!("give it a line of its own that starts with {ANNOTATION}"))
            );
        }
        kept.extend(std::iter::repeat_n(' ', line.len() - toml.len()));
        kept += toml;
        kept.push('\n');
    }
    Ok(kept)
}

/// The lines of a script that reads back as `contents`.
pub(crate) fn write_script(contents: &Contents) -> Vec<String> {
    let mut lines = declarations(&contents.problem);
    let names = contents.problem.ideal().names();
    let renamed = (!accepts_names(names)).then(|| writing::variables(names));
    let general = writing::general_lines(contents.problem.ideal());
    let annotations = writing::tables(renamed.into_iter().chain(general).collect(), contents);
    if !annotations.is_empty() {
        lines.push("// Singular skips the following lines; gitfan reads them.".to_owned());
    }
    let annotations = annotations.into_iter().filter(|line| !line.is_empty());
    lines.into_iter().chain(annotations.map(|line| format!("{ANNOTATION} {line}"))).collect()
}
