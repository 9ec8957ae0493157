//! The tables `[[strategies]]` of a plan, each with its cross product of choices.

use std::path::Path;

use gitfan_core::backend::Choice;
use gitfan_source::{Parsed, Places, quote};

use super::Workload;
use crate::tables::entries::{EntryError, UsedNames, allow, read_file, some_items};
use crate::tables::{Node, THREADS, Table, keys, read_choice, read_search};
use crate::{ConfigFile, Settings};

/// The keys beside the backends' that may be set or varied.
const KEYS: &[&str] = &["config", "symmetry", "threads", "seed", "audit"];
/// Those of them, and of the backends', that bear on the test of one face.
const KEYS_FOR_FACES: &[&str] = &["config", "threads", "filters", "oracle"];
/// The most strategies that one table may stand for.
const PRODUCT: usize = 1000;
/// The name of a strategy that chooses nothing.
const DEFAULT: &str = "default";

#[derive(Clone, Debug, Default)]
pub(super) struct PlannedStrategy {
    pub(super) name: String,
    pub(super) config: Option<ConfigFile>,
    /// The keys in the plan, which override `config`.
    pub(super) settings: Settings,
    pub(super) symmetry: Option<bool>,
    pub(super) places: Places,
}

pub(super) fn read(
    list: Option<Node>,
    workload: &Workload,
    directory: &Path,
) -> Result<Vec<PlannedStrategy>, EntryError> {
    let Some(list) = list else {
        return Ok(vec![PlannedStrategy { name: DEFAULT.to_owned(), ..Default::default() }]);
    };
    let keys = match workload {
        Workload::Problems(_) => [KEYS, keys::BACKENDS].concat(),
        Workload::Faces(_) => KEYS_FOR_FACES.to_vec(),
    };
    let (mut names, mut strategies) = (UsedNames::default(), Vec::new());
    for node in some_items(list)? {
        let table = node.table()?;
        allow(table, &[&["name", "vary"], keys.as_slice()].concat())?;
        for varied in combinations(table, &keys)? {
            let strategy = PlannedStrategy::read(table, &varied, directory)?;
            names.claim(&strategy.name, node.span)?;
            strategies.push(strategy);
        }
    }
    Ok(strategies)
}

/// Each way to take one value from every list in `vary`. The last list varies fastest.
fn combinations<'a>(table: Table<'a>, keys: &[&str]) -> Parsed<Vec<Vec<Node<'a>>>> {
    let mut product = vec![Vec::new()];
    let Some(vary) = table.optional("vary", Node::table)? else { return Ok(product) };
    allow(vary, keys)?;
    for list in as_written(vary) {
        if table.get(list.key).is_some() {
            return Err(list.key_span.fault(format!("{} is both set and varied", quote(list.key))));
        }
        let values = some_items(list)?;
        if product.len() * values.len() > PRODUCT {
            let message = format!("this makes more strategies than the limit of {PRODUCT}");
            return Err(list.span.fault(message));
        }
        let extended = product.iter().flat_map(|taken: &Vec<Node>| {
            values.iter().map(|value| [taken.as_slice(), &[*value]].concat())
        });
        product = extended.collect();
    }
    Ok(product)
}

fn as_written(table: Table) -> Vec<Node> {
    let mut nodes: Vec<Node> = table.nodes().collect();
    nodes.sort_by_key(|node| node.key_span.start);
    nodes
}

impl PlannedStrategy {
    /// Its name is `name` and its varied choices, or all its choices if it has neither.
    fn read(table: Table, varied: &[Node], directory: &Path) -> Result<Self, EntryError> {
        let mut strategy = Self::default();
        let mut words = Vec::new();
        for node in as_written(table).into_iter().filter(|n| !matches!(n.key, "name" | "vary")) {
            words.push(strategy.set(node, directory)?);
        }
        match table.optional("name", Node::string)? {
            Some(name) => words = vec![name.to_owned()],
            None if !varied.is_empty() => words.clear(),
            None => {}
        }
        for &node in varied {
            words.push(strategy.set(node, directory)?);
        }
        strategy.name = if words.is_empty() { DEFAULT.to_owned() } else { words.join(", ") };
        Ok(strategy)
    }

    /// Takes over one choice, and gives the words for it.
    fn set(&mut self, node: Node, directory: &Path) -> Result<String, EntryError> {
        let Self { settings, places, .. } = self;
        let mut choose = |role: &mut Option<Choice>| -> Parsed<String> {
            Ok(describe(role.insert(read_choice(node, places)?)))
        };
        let switch = |on: bool| format!("{}{}", if on { "" } else { "no " }, node.key);
        Ok(match node.key {
            "config" => {
                let (source, name) = read_file(node, directory)?;
                self.config = Some(ConfigFile::parse(source).map_err(EntryError::InNamedFile)?);
                name
            }
            "filters" => {
                let filters = node.items().map(|item| read_choice(item, places));
                match settings.filters.insert(filters.collect::<Parsed<_>>()?).as_slice() {
                    [] => switch(false),
                    filters => filters.iter().map(describe).collect::<Vec<_>>().join("+"),
                }
            }
            "search" => settings.search.insert(read_search(node)?).to_string(),
            "oracle" => choose(&mut settings.oracle)?,
            "chambers" => choose(&mut settings.chambers)?,
            "kernel" => choose(&mut settings.kernel)?,
            "traversal" => choose(&mut settings.traversal)?,
            "symmetry" => switch(*self.symmetry.insert(node.flag()?)),
            "audit" => switch(*settings.audit.insert(node.flag()?)),
            "seed" => format!("seed {}", settings.seed.insert(node.count(0..=u64::MAX)?)),
            "threads" => match *settings.threads.insert(node.count(1..=THREADS)? as usize) {
                1 => "1 thread".to_owned(),
                threads => format!("{threads} threads"),
            },
            key => unreachable!("the key `{key}` was allowed but has no reader"),
        })
    }
}

fn describe(choice: &Choice) -> String {
    let options = choice.options.iter().map(|(key, value)| format!(" {key}={value}"));
    choice.name.clone() + &options.collect::<String>()
}
