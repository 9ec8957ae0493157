//! What a problem file says, in whichever language.

use gitfan_core::Problem;

use crate::point_configuration::Configuration;
use crate::{Settings, Torsion};

#[derive(Clone, Debug)]
pub(crate) struct Contents {
    pub(crate) problem: Problem,
    pub(crate) torsion: Vec<Torsion>,
    /// The points or rays to which the grading and the torsion are dual.
    pub(crate) configuration: Option<Configuration>,
    pub(crate) settings: Settings,
    /// What the reader has assumed.
    pub(crate) notes: Vec<String>,
}

impl Contents {
    pub(crate) fn new(problem: Problem) -> Self {
        let (torsion, configuration, settings, notes) = Default::default();
        Self { problem, torsion, configuration, settings, notes }
    }
}
