use std::time::Duration;

use gitfan_config::{ConfigFile, Source};
use gitfan_core::backend::Choice;
use gitfan_core::{Error, Subject, Symmetry};

use crate::accepted;

fn config(text: &str) -> ConfigFile {
    ConfigFile::parse(Source::new("config", text)).unwrap()
}

#[test]
fn backends_are_names_or_tables() {
    let inline = config(
        "[backends]\nfilters = ['a', { name = 'b', n = 1 }]\nkernel = { name = 'c', on = true }",
    );
    let headed = config(
        "[[backends.filters]]\nname = 'a'\n[[backends.filters]]\nname = 'b'\nn = 1\n\
         [backends.kernel]\nname = 'c'\non = true",
    );
    assert_eq!(inline.settings(), headed.settings());
    assert_eq!(inline.settings().filters, Some(vec!["a".into(), Choice::from("b").with("n", 1)]));
    assert_eq!(inline.settings().kernel, Some(Choice::from("c").with("on", true)));
    let line =
        |subject| headed.explain(&Error::input(subject, "cause")).map(|d| d.place().unwrap().1);
    assert_eq!(line(Subject::Backend("c".into())), Some(7));
    assert_eq!(line(Subject::BackendOption { backend: "b".into(), option: "n".into() }), Some(5));
    assert_eq!(line(Subject::Ideal), None);
}

#[test]
fn a_configuration_overrides_settings_by_key_and_symmetry_whole() {
    let file = accepted(
        "[problem]\ngrading = [1, 1]\n[symmetry]\ngenerators = ['(1 2)']\n[run]\nthreads = 3\nseed = 1",
    );
    let other = config("version = 1\n[run]\nseed = 2\ntime_limit = 0.5\nmemory_limit = '2GB'");
    let merged = file.settings().clone().overridden_by(other.settings().clone());
    assert_eq!((merged.threads, merged.seed, merged.audit), (Some(3), Some(2), None));
    assert_eq!(merged.time_limit, Some(Duration::from_millis(500)));
    assert_eq!(merged.memory_limit, Some(2_000_000_000));

    let symmetry =
        |text| config(text).apply_symmetry(file.problem().clone()).map(|p| p.symmetry().clone());
    assert_eq!(symmetry("").as_ref(), Ok(file.problem().symmetry()));
    assert_eq!(symmetry("symmetry.detect = false"), Ok(Symmetry::Trivial));
    assert_eq!(symmetry("symmetry.generators = []"), Ok(Symmetry::Detect));
    let beyond = symmetry("symmetry.generators = ['(1 3)']").unwrap_err();
    assert_eq!(beyond.place(), Some(("config", 1, 28)));
}

#[test]
fn plugins_are_relative_to_the_file() {
    let directory = tempfile::tempdir().unwrap();
    let path = directory.path().join("config.toml");
    std::fs::write(&path, "[plugins]\nfiles = ['a.so', '/b.so']\ndirs = ['c']").unwrap();
    let file = ConfigFile::parse(Source::read(&path).unwrap()).unwrap();
    assert_eq!(
        file.settings().plugin_files,
        Some(vec![directory.path().join("a.so"), "/b.so".into()])
    );
    assert_eq!(file.settings().plugin_dirs, Some(vec![directory.path().join("c")]));
}

#[test]
fn faults_are_named() {
    for (text, phrase) in [
        ("[run]\nthreads = 0", "from 1 to"),
        ("[run]\nthread = 1", "did you mean `threads`"),
        ("[run]\naudit = 'yes'", "true or false"),
        ("[run]\ntime_limit = -1", "no duration"),
        ("[run]\nmemory_limit = '2 parsecs'", "no size"),
        ("kernel = 'lp'", "under the heading [backends]"),
        ("[backends]\nkernel = { n = 1 }", "needs the key `name`"),
        ("[backends]\nkernel = { name = 'a', n = [1] }", "an integer or a string"),
        ("[problem]", "cannot hold a problem"),
    ] {
        let rendered = ConfigFile::parse(Source::new("config", text)).unwrap_err().render(false);
        assert!(rendered.contains(phrase), "{rendered}");
    }
}
