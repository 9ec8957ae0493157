//! One strategy of a plan, on one of its problems or on its faces.

use gitfan_core::{Error, Symmetry};

use super::Plan;
use super::problems::PlannedProblem;
use super::strategies::PlannedStrategy;
use crate::contents::Contents;
use crate::tables::writing;
use crate::{ConfigFile, Diagnostic, Language, Settings};

/// One strategy of a plan, on one of its problems or on its faces.
#[derive(Clone, Debug)]
pub struct Setup<'a> {
    pub(super) plan: &'a Plan,
    /// `None` for faces.
    pub(super) problem: Option<&'a PlannedProblem>,
    pub(super) strategy: &'a PlannedStrategy,
}

impl Setup<'_> {
    /// The name of the strategy.
    pub fn strategy(&self) -> &str {
        &self.strategy.name
    }

    /// The problem's settings under the strategy's, with the plugins of plan and strategy. Limits
    /// are left out, since the plan has its own and a partial result compares with nothing.
    pub fn settings(&self) -> Settings {
        let of_problem = self.problem.map(|problem| problem.file.settings().clone());
        let of_config = self.strategy.config.as_ref().map(ConfigFile::settings).cloned();
        let chosen = of_problem
            .unwrap_or_default()
            .overridden_by(of_config.unwrap_or_default())
            .overridden_by(self.strategy.settings.clone());
        let both = |first: &Option<Vec<_>>, second: &Option<Vec<_>>| {
            Some(first.iter().chain(second).flatten().cloned().collect())
        };
        Settings {
            plugin_files: both(&self.plan.plugins.plugin_files, &chosen.plugin_files),
            plugin_dirs: both(&self.plan.plugins.plugin_dirs, &chosen.plugin_dirs),
            time_limit: None,
            max_chambers: None,
            memory_limit: None,
            checkpoint_every: None,
            ..chosen
        }
    }

    /// The text of a problem file that holds all of the setup but its plugins. For faces it is that
    /// of a configuration file.
    ///
    /// # Errors
    /// If the strategy's file has symmetries that do not fit the problem.
    pub fn input(&self) -> Result<String, Diagnostic> {
        let Some(PlannedProblem { file, .. }) = self.problem else {
            return Ok(writing::settings(&self.settings()).join("\n"));
        };
        let mut problem = file.problem().clone();
        if let Some(config) = &self.strategy.config {
            problem = config.apply_symmetry(problem)?;
        }
        let symmetry = match (self.strategy.symmetry, problem.symmetry()) {
            (Some(false), _) => Symmetry::Trivial,
            (Some(true), Symmetry::Trivial) => Symmetry::Detect,
            (_, given) => given.clone(),
        };
        let problem = problem.with_symmetry(symmetry).map_err(|error| self.explain(&error))?;
        let contents = Contents { settings: self.settings(), ..Contents::new(problem) };
        Ok(Language::Toml.write_contents(&contents, ""))
    }

    /// Points an error to its cause in the plan, the strategy's file or the problem's.
    pub fn explain(&self, error: &Error) -> Diagnostic {
        let in_plan = self.strategy.places.locate(error).map(|f| self.plan.source.diagnose(f));
        in_plan
            .or_else(|| self.strategy.config.as_ref()?.explain(error))
            .or_else(|| self.problem?.file.explain(error))
            .unwrap_or_else(|| Diagnostic::new(error.to_string()))
    }
}
