//! The files in `config/strategies`.

use crate::cases::quick;
use crate::program::{case, files, gitfan, root};

#[test]
fn every_strategy_file_gives_the_bytes_of_the_default() {
    let strategies = files("config/strategies", "toml");
    for name in quick() {
        let args = ["fan", &case(&name), "--format", "json"];
        let default = gitfan(args);
        for path in &strategies {
            let run = gitfan(args.into_iter().chain(["--config", path.to_str().unwrap()]));
            let same = (run.code, &run.stdout) == (default.code, &default.stdout);
            assert!(same, "{name} under {}: {:?} {}", path.display(), run.code, run.stderr);
        }
    }
}

#[test]
fn every_backend_has_a_file_and_every_file_is_in_the_plan_and_the_manual() {
    let read = |path: &std::path::Path| std::fs::read_to_string(root().join(path)).unwrap();
    let strategies = files("config/strategies", "toml");
    let texts: String =
        strategies.iter().chain(&files("config/optional", "toml")).map(|p| read(p)).collect();
    for backend in gitfan::registry().backends() {
        assert!(texts.contains(&format!("\"{}\"", backend.name())), "{}", backend.name());
    }
    for listing in ["config/bench/strategies.toml", "docs/strategies.md"] {
        let text = read(listing.as_ref());
        for name in strategies.iter().map(|path| path.file_name().unwrap().to_str().unwrap()) {
            assert!(text.contains(name), "{listing} lacks {name}");
        }
    }
}
