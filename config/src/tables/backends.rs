//! The table `[backends]`.

use gitfan_core::backend::{Choice, OptionValue, Search};
use gitfan_core::{Subject, nearest};
use gitfan_source::{Parsed, Places};
use toml::de::DeValue;

use super::{Node, Table};
use crate::Settings;

/// Reads the choices of a table like `[backends]`. The caller refuses other keys.
pub(crate) fn read_backends(table: Table, places: &mut Places) -> Parsed<Settings> {
    let mut choice = |node: Node| read_choice(node, places);
    Ok(Settings {
        search: table.optional("search", read_search)?,
        filters: table.optional("filters", |node| node.items().map(&mut choice).collect())?,
        oracle: table.optional("oracle", &mut choice)?,
        chambers: table.optional("chambers", &mut choice)?,
        kernel: table.optional("kernel", &mut choice)?,
        traversal: table.optional("traversal", &mut choice)?,
        ..Settings::default()
    })
}

/// Reads the name of a search.
pub(crate) fn read_search(node: Node) -> Parsed<Search> {
    let (name, names) = (node.string()?, Search::ALL.iter().map(|search| search.name()));
    Search::ALL.iter().copied().find(|search| search.name() == name).ok_or_else(|| {
        let fault = node
            .expected(&format!("one of the searches {}", Vec::from_iter(names.clone()).join(", ")));
        match nearest(name, names) {
            Some(meant) => fault.help(format!("did you mean \"{meant}\"?")),
            None => fault,
        }
    })
}

/// Reads a backend's name, or a table of its name and options.
pub(crate) fn read_choice(node: Node, places: &mut Places) -> Parsed<Choice> {
    let (name, options) = match node.value {
        DeValue::String(_) => (node, None),
        DeValue::Table(_) => (node.table()?.required("name")?, Some(node.table()?)),
        _ => return Err(node.expected("a name, or a table with a name and options,")),
    };
    let mut choice = Choice::from(name.string()?);
    places.mark(Subject::Backend(choice.name.clone()), name.span);
    for option in options.into_iter().flat_map(Table::nodes).filter(|node| node.key != "name") {
        let value = match option.value {
            DeValue::Boolean(flag) => OptionValue::Flag(*flag),
            DeValue::Integer(_) => OptionValue::Integer(option.integer()?),
            DeValue::String(_) => option.string()?.into(),
            _ => return Err(option.expected("true, false, an integer or a string")),
        };
        let subject =
            Subject::BackendOption { backend: choice.name.clone(), option: option.key.to_owned() };
        places.mark(subject, option.key_span.to(option.span));
        choice = choice.with(option.key, value);
    }
    Ok(choice)
}
