//! Problem files, configuration files, and the notations in which people write them.
//!
//! ```
//! use gitfan_config::{ProblemFile, Source};
//!
//! let text = r#"
//! [problem]
//! variables = ["x", "y", "z"]
//! ideal = ["x*y = z**2"]
//! grading = [[1, 1, 1], [1, -1, 0]]
//! "#;
//! let file = ProblemFile::parse(Source::new("cone.toml", text))?;
//! let ideal = file.problem().ideal();
//! assert_eq!(ideal.generators()[0].show(ideal.names()), "x*y - z^2");
//! # Ok::<(), gitfan_config::Diagnostic>(())
//! ```

mod arguments;
mod config_file;
mod limits;
mod notation;
mod places;
mod plan;
mod problem_file;
mod script;
mod settings;
mod tables;
mod text;
mod torsion;
mod writing;

pub use arguments::{parse_duration, parse_face, parse_size, parse_weight};
pub use config_file::ConfigFile;
pub use plan::{Plan, Setup, Task};
pub use problem_file::ProblemFile;
pub use settings::Settings;
pub use text::{Diagnostic, Source};
pub use torsion::Torsion;
pub use writing::Language;
