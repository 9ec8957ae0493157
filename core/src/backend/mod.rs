//! The extension points, and the registry in which their implementations are found by name.

mod chambers;
mod descriptor;
mod kernel;
mod options;
mod oracle;
mod registry;
mod search;
mod team;
mod through_model;
mod traversal;

pub use chambers::{ChamberRule, ChamberStrategy, FaceService};
pub use descriptor::{Backend, Kind, Origin, Selection};
pub use kernel::{ConeKernel, Generators, Wall, WallFinder, Walls, guide};
pub use options::{OptionSpec, OptionValue, Options};
pub use oracle::{AFaceOracle, Verdict};
pub use registry::{Choice, Registry, Strategy};
pub use search::Search;
pub use team::{Alone, Team};
pub use traversal::{
    Edges, Explorer, Frontier, Graph, Key, Node, Nodes, Slope, Traversal, on_each_thread,
    on_threads,
};

pub use crate::interrupt::{Interrupt, Uninterrupted};
