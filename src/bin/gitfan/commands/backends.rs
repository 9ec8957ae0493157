//! `gitfan backends`.

use std::io::Write;
use std::path::PathBuf;

use clap::Args;
use gitfan::backend::{Backend, OptionSpec, OptionValue, Registry};
use gitfan_config::{ConfigFile, Source};
use gitfan_core::printable;
use gitfan_results::json::{Json, Object};

use crate::failure::{Result, note};
use crate::flags::GlobalArgs;
use crate::format::{CommonFormat, ResultArgs};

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
    pub(crate) fn run(self, global: &GlobalArgs) -> Result {
        let read = |path: &PathBuf| ConfigFile::parse(Source::read(path)?);
        let config = self.config.as_ref().map(read).transpose()?;
        let settings = config.map(|file| file.settings().clone()).unwrap_or_default();
        let plugins = global.plugins()?.with_settings(&settings);
        let registry = plugins.registry(note)?;
        let inputs = Vec::from_iter(self.config.iter().chain(plugins.files()).cloned());
        let backends = by_kind(&registry);
        self.output.file.destination(&inputs)?.write(|out| match self.output.format() {
            CommonFormat::Text => backends.iter().try_for_each(|backend| write_text(out, backend)),
            CommonFormat::Json => Ok(writeln!(out, "{}", json(&registry))?),
        })
    }
}

fn by_kind(registry: &Registry) -> Vec<&Backend> {
    let mut backends = Vec::from_iter(registry.backends());
    backends.sort_by_key(|backend| backend.kind());
    backends
}

pub(crate) fn json(registry: &Registry) -> Object {
    Object::result().with("backends", by_kind(registry).into_iter().map(describe).collect::<Json>())
}

fn write_text(out: &mut dyn Write, backend: &Backend) -> Result {
    let (name, origin) = (printable(backend.name()), printable(&backend.origin().to_string()));
    writeln!(
        out,
        "{name:<20} {:<10} {origin}\n    {}",
        backend.kind(),
        printable(backend.summary())
    )?;
    for OptionSpec { name, default, summary, .. } in backend.options() {
        writeln!(out, "    {} = {default}: {}", printable(name), printable(summary))?;
    }
    Ok(())
}

fn describe(backend: &Backend) -> Object {
    let option = |spec: &OptionSpec| {
        let default = match &spec.default {
            OptionValue::Flag(flag) => Json::from(*flag),
            OptionValue::Integer(integer) => integer.into(),
            OptionValue::Text(text) => text.as_str().into(),
            other => other.to_string().into(),
        };
        Object::default()
            .with("name", &*spec.name)
            .with("default", default)
            .with("summary", &*spec.summary)
    };
    Object::default()
        .with("name", backend.name())
        .with("kind", backend.kind().to_string())
        .with("origin", backend.origin().to_string())
        .with("summary", backend.summary())
        .with("options", backend.options().iter().map(option).collect::<Json>())
}
