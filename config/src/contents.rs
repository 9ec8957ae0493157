//! What a problem file says, in whichever language.

use gitfan_core::Problem;

use crate::{Settings, Torsion};

#[derive(Clone, Debug)]
pub(crate) struct Contents {
    pub(crate) problem: Problem,
    pub(crate) torsion: Vec<Torsion>,
    pub(crate) settings: Settings,
}
