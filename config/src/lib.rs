//! The files of gitfan: problems in each of their languages, configurations, plans and lists of faces.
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

mod annotated_script;
mod config_file;
mod contents;
mod face_list;
mod foreign;
mod gale;
mod language;
mod plan;
mod point_configuration;
mod problem_file;
mod progress;
mod quantities;
mod settings;
mod tables;
mod topcom;
mod torsion;

pub use config_file::ConfigFile;
pub use face_list::{FaceList, ListedFace};
pub use gitfan_notation::{parse_face, parse_weight};
pub use gitfan_source::{Diagnostic, Source};
pub use language::Language;
pub use plan::{Catalogue, Plan, Setup, Task, Workload};
pub use problem_file::ProblemFile;
pub use quantities::{parse_duration, parse_size};
pub use settings::Settings;
pub use tables::name_in_json;
pub use torsion::Torsion;
