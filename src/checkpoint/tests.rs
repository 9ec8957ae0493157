//! The contents of a checkpoint that the first release wrote, value by value.

use std::fs;
use std::path::Path;

use super::{Checkpoint, StateLog, TraversalKey, Verdicts};
use crate::backend::{Alone, Key};
use crate::{Int, Solver};

fn copy(from: &Path, to: &Path) {
    fs::create_dir(to).unwrap();
    for path in fs::read_dir(from).unwrap().map(|entry| entry.unwrap().path()) {
        let target = to.join(path.file_name().unwrap());
        if path.is_dir() {
            copy(&path, &target);
        } else {
            fs::copy(&path, target).unwrap();
        }
    }
}

#[test]
fn version_1_is_read() {
    let scratch = tempfile::tempdir().unwrap();
    let directory = scratch.path().join("c");
    copy(&Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/checkpoint-v1"), &directory);
    let problem = crate::parse_problem(&fs::read_to_string(directory.join("g25.toml")).unwrap());
    let solver = Solver::new(problem.unwrap(), crate::default_strategy()).unwrap();
    let checkpoint = Checkpoint::open(&directory, solver.problem(), &Alone).unwrap();
    let no_note = |text: &str| panic!("{text}");
    assert_eq!(Verdicts::recall(&checkpoint, &solver, &no_note).unwrap().count(), 57);
    for (face, is_aface) in solver.verdicts() {
        assert_eq!(solver.decide(face).unwrap().is_aface, is_aface);
    }

    let key = TraversalKey {
        is_version_1: true,
        fingerprint: 1,
        traversal: "spanning-tree",
        lists: true,
    };
    let (log, progress) = StateLog::open(&checkpoint, key, &Alone, &no_note).unwrap();
    let crate::Progress { frontier, tally } = progress.unwrap();
    let sizes = [(Int::from(3), 1), (Int::from(10).pow(30), 1)];
    assert_eq!(*tally.orbit_sizes(), sizes.clone().into());
    let open: Vec<_> = frontier.open.iter().map(|node| (node.key, node.data)).collect();
    assert_eq!(open, [(Key(u128::MAX), &[5, u64::MAX][..]), (Key(6), &[])]);
    assert_eq!(frontier.closed, [1, 1, 1, 0, 7].map(Key));
    let orbits = std::sync::Mutex::new(Vec::new());
    log.replay(&orbits).unwrap();
    let read = orbits.into_inner().unwrap().into_iter().map(|orbit| {
        (Vec::from_iter(orbit.representative.facets().iter().map(|facet| facet.0)), orbit.size)
    });
    assert!(read.eq(sizes.map(|(size, _)| (vec![0, 9, 70_000], size))));
}
