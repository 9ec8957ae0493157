//! The table `[backends]`.

use gitfan_core::Subject;
use gitfan_core::backend::{Choice, OptionValue};
use gitfan_source::{Parsed, Places};
use toml::de::DeValue;

use super::{Node, Table};
use crate::Settings;

/// Reads the choices of a table like `[backends]`. The caller refuses other keys.
pub(crate) fn read_backends(table: Table, places: &mut Places) -> Parsed<Settings> {
    let mut choice = |node: Node| read_choice(node, places);
    Ok(Settings {
        filters: table
            .optional("filters", |node| node.items().into_iter().map(&mut choice).collect())?,
        oracle: table.optional("oracle", &mut choice)?,
        chambers: table.optional("chambers", &mut choice)?,
        kernel: table.optional("kernel", &mut choice)?,
        traversal: table.optional("traversal", &mut choice)?,
        ..Settings::default()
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
