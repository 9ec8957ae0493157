//! `gitfan backends`.

use std::io::Write;
use std::path::PathBuf;

use clap::Args;
use gitfan::backend::{Backend, OptionSpec, OptionValue};
use gitfan_config::{ConfigFile, Source};
use serde_json::{Value, json};

use crate::failure::Outcome;
use crate::output::{Format, ResultArgs, json};
use crate::session::GlobalArgs;

/// List the backends that a strategy can select, with their options
#[derive(Args)]
#[command(after_help = "\
Examples:
  gitfan backends
  gitfan backends --format json")]
pub(crate) struct BackendsArgs {
    /// Also load the plugins that this configuration file names
    #[arg(long, value_name = "FILE")]
    config: Option<PathBuf>,
    #[command(flatten)]
    output: ResultArgs,
}

impl BackendsArgs {
    pub(crate) fn run(self, global: &GlobalArgs) -> Outcome {
        let read = |path: &PathBuf| ConfigFile::parse(Source::read(path)?);
        let config = self.config.as_ref().map(read).transpose()?;
        let settings = config.map(|file| file.settings().clone()).unwrap_or_default();
        let registry = global.registry(&settings)?;
        let inputs =
            Vec::from_iter(self.config.iter().chain(global.plugins.named(&settings)).cloned());
        let mut backends: Vec<&Backend> = registry.backends().collect();
        backends.sort_by_key(|backend| backend.kind());
        self.output.file.destination(&inputs)?.write(|out| match self.output.format() {
            Format::Text => backends.iter().try_for_each(|backend| write_text(out, backend)),
            Format::Json => {
                let list: Value = backends.iter().map(|backend| describe(backend)).collect();
                Ok(json::Object::new().with("backends", list).write(out)?)
            }
        })
    }
}

fn write_text(out: &mut dyn Write, backend: &Backend) -> Outcome {
    let plain = |text: &str| text.replace(char::is_control, " ");
    let (name, origin) = (plain(backend.name()), plain(&backend.origin().to_string()));
    writeln!(out, "{name:<20} {:<10} {origin}\n    {}", backend.kind(), plain(backend.summary()))?;
    for OptionSpec { name, default, summary, .. } in backend.options() {
        writeln!(out, "    {} = {default}: {}", plain(name), plain(summary))?;
    }
    Ok(())
}

fn describe(backend: &Backend) -> Value {
    let option = |spec: &OptionSpec| {
        let default = match &spec.default {
            OptionValue::Flag(flag) => Value::from(*flag),
            OptionValue::Integer(integer) => json::integer(integer),
            OptionValue::Text(text) => text.as_str().into(),
            other => other.to_string().into(),
        };
        json!({ "name": spec.name, "default": default, "summary": spec.summary })
    };
    json!({
        "name": backend.name(),
        "kind": backend.kind().to_string(),
        "origin": backend.origin().to_string(),
        "summary": backend.summary(),
        "options": backend.options().iter().map(option).collect::<Value>(),
    })
}
