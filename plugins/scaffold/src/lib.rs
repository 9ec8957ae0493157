//! The files of a new plugin. They hold a working filter, and all of gitfan that it builds on.

use std::env::consts::{DLL_PREFIX, DLL_SUFFIX};

/// The name of the filter in the templates, and the stem of its library.
const SAMPLE: (&str, &str) = ("term-count", "term_count");

/// The crates `gitfan-core` and `gitfan-plugin`, by their paths in the workspace.
const SOURCES: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/sources.rs"));

/// Names that Rust or the vendored crates have taken, with `_` for `-`.
const TAKEN: [&str; 10] = [
    "alloc",
    "core",
    "crate",
    "gitfan_core",
    "gitfan_plugin",
    "proc_macro",
    "self",
    "std",
    "super",
    "test",
];

/// A new plugin.
#[derive(Debug)]
pub struct Scaffold {
    /// Each file's path in the new directory, and its text.
    pub files: Vec<(String, String)>,
    /// The command that builds it there.
    pub build: String,
    /// Where that leaves the library.
    pub library: String,
}

/// A name that suits a filter, a crate and a library alike.
#[derive(Debug)]
pub struct Name {
    name: String,
    stem: String,
}

impl Name {
    /// Checks a name.
    ///
    /// # Errors
    /// Why it is none.
    pub fn new(name: &str) -> Result<Self, &'static str> {
        let stem = name.replace('-', "_");
        if !stem.starts_with(|c: char| c.is_ascii_alphabetic())
            || !stem.chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
        {
            return Err("a name starts with a letter, and has only letters, digits, `-` and `_`");
        }
        if TAKEN.contains(&stem.as_str()) {
            return Err("a crate that the plugin needs has this name");
        }
        Ok(Self { name: name.to_owned(), stem })
    }

    /// A crate that builds anywhere. Its lock file is gitfan's, of which cargo keeps what it needs.
    pub fn in_rust(&self) -> Scaffold {
        let library = format!("target/release/{}", self.library());
        let mut files = vec![
            file("Cargo.toml", self.fill(include_str!("../template/Cargo.toml.in"))),
            file("src/lib.rs", self.fill(include_str!("../template/lib.rs"))),
            file(".gitignore", "/target\n"),
            file("Cargo.lock", include_str!("../../../Cargo.lock")),
            file("gitfan/Cargo.toml", workspace(include_str!("../../../Cargo.toml"))),
            file("gitfan/LICENSE-APACHE", include_str!("../../../LICENSE-APACHE")),
            file("gitfan/LICENSE-MIT", include_str!("../../../LICENSE-MIT")),
        ];
        files.extend(self.configurations(&library));
        files.extend(SOURCES.iter().map(|(path, text)| file(&format!("gitfan/{path}"), *text)));
        Scaffold { files, build: "cargo build --release".to_owned(), library }
    }

    /// One file of C, and the header.
    pub fn in_c(&self) -> Scaffold {
        let library = self.library();
        let source = include_str!("../../c/filter.c").replace(".so\n", &format!("{DLL_SUFFIX}\n"));
        let mut files = vec![
            file("filter.c", self.fill(&source)),
            file("gitfan_filter.h", include_str!("../../c/gitfan_filter.h")),
        ];
        files.extend(self.configurations(&library));
        Scaffold { files, build: format!("cc -O2 -shared -fPIC filter.c -o {library}"), library }
    }

    fn library(&self) -> String {
        format!("{DLL_PREFIX}{}{DLL_SUFFIX}", self.stem)
    }

    /// The strategy and the plan, which both load the library.
    fn configurations(&self, library: &str) -> [(String, String); 2] {
        let templates = [
            ("strategy.toml", include_str!("../template/strategy.toml")),
            ("plan.toml", include_str!("../template/plan.toml")),
        ];
        templates.map(|(path, template)| {
            file(path, self.fill(template).replacen("\"LIBRARY\"]", &format!("{library:?}]"), 1))
        })
    }

    /// Puts the name in the place of the sample's, which it may contain.
    fn fill(&self, template: &str) -> String {
        let parts = template.split(SAMPLE.0).map(|part| part.replace(SAMPLE.1, &self.stem));
        parts.collect::<Vec<_>>().join(&self.name)
    }
}

fn file(path: &str, text: impl Into<String>) -> (String, String) {
    (path.to_owned(), text.into())
}

/// A workspace of the vendored crates, with the tables of gitfan's manifest that they inherit.
fn workspace(manifest: &str) -> String {
    let mut is_inherited = false;
    let inherited = manifest.split_inclusive('\n').filter(|line| {
        if line.starts_with('[') {
            is_inherited = line.starts_with("[workspace.");
        }
        is_inherited && !line.starts_with('#')
    });
    let head = "# The part of gitfan that a plugin builds on. Leave it as it is.\n\
                [workspace]\nmembers = [\"core\", \"plugins/api\"]\nresolver = \"3\"\n\n";
    std::iter::once(head).chain(inherited).collect()
}
