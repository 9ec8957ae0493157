//! Checkpoints, under kills, damage and misuse.

use std::fs;
use std::process::Command;
use std::time::Instant;

use crate::long_runs::{Scratch, partial};
use crate::program::{Run, root};

const G27: &str = "fan tests/cases/g27.toml --no-symmetry --format json";

#[test]
fn killed_runs_give_the_same_bytes() {
    let calls = [
        ("fan tests/cases/kostant-a6.toml --count --format json", "spanning-tree"),
        ("fan tests/cases/g28-s8.toml --orbits --format jsonl", "spanning-tree"),
        ("fan tests/cases/g28-s8.toml --orbits", "open-facets"),
        ("fan tests/cases/gkz-g26.toml --orbits --format json", "reverse-search"),
        ("fan tests/cases/del-pezzo-3.toml --no-symmetry --format json", "spanning-tree"),
        ("afaces tests/cases/g37-afaces.toml", "spanning-tree"),
    ];
    let (mut random, mut in_traversal) = (fastrand::Rng::with_seed(7), 0);
    for (call, traversal) in calls {
        let scratch = Scratch::new();
        scratch.write("c.toml", format!("[backends]\ntraversal = '{traversal}'"));
        let began = Instant::now();
        let expected = scratch.run(&format!("{call} --config @/c.toml")).text();
        let (mut window, mut kills) = (began.elapsed() / 3, 0);
        while kills < 10 {
            let _ = fs::remove_dir_all(scratch.path("c"));
            let _ = fs::remove_file(scratch.path("out"));
            // The window grows, so that a run that is slowed down still ends.
            for attempt in 0.. {
                let flags = "--config @/c.toml --checkpoint @/c --checkpoint-every 5ms -o @/out";
                let mut running =
                    scratch.start(&format!("{call} {flags} --threads {}", random.u8(1..4)));
                std::thread::sleep(window.mul_f64(random.f64() * 1.15_f64.powi(attempt)));
                running.0.kill().unwrap();
                let run = running.end();
                assert!(!run.stderr.contains("damaged") && !run.stderr.contains("anew"), "{run:?}");
                in_traversal += usize::from(run.stderr.contains("resuming the traversal"));
                let written = fs::read_to_string(scratch.path("out"));
                assert!(
                    written.as_ref().map_or(run.code.is_none(), |out| *out == expected),
                    "{call}: {run:?}"
                );
                if run.code.is_some() {
                    assert_eq!(run.code, Some(0), "{run:?}");
                    break;
                }
                kills += 1;
            }
            window /= 2;
        }
    }
    assert!(in_traversal >= 10, "only {in_traversal} runs resumed a traversal");
}

#[test]
fn a_run_in_steps_is_whole_and_stays_finished() {
    let scratch = Scratch::new();
    let expected = scratch.run(G27).text();
    for strategy in ["traversal = 'spanning-tree'", "traversal = 'reverse-search'"] {
        scratch.write("c.toml", format!("[backends]\n{strategy}"));
        let call = format!("{G27} --config @/c.toml --checkpoint @/c --max-chambers 600");
        partial(&scratch.run(&format!("{call} --threads 1")), "resumes from");
        partial(&scratch.run(&format!("{call} --threads 3")), "resuming the traversal");
        assert!(scratch.run(&call).text() == expected);
        let finished = scratch.files("c");
        let again = scratch.run(&call);
        assert!(again.stderr.contains("at 1,684 chambers"), "{}", again.stderr);
        assert!(again.text() == expected && scratch.files("c") == finished);
    }
}

#[test]
fn the_faces_of_one_command_serve_the_next() {
    let (scratch, call) =
        (Scratch::new(), "tests/cases/g26.toml --checkpoint @/c --format json --stats");
    let tests = |call: String| scratch.run(&call).json()["stats"]["aface_tests"].as_u64().unwrap();
    assert!(tests(format!("afaces {call}")) > 0);
    assert_eq!(tests(format!("afaces {call}")), 0);
    assert_eq!(tests(format!("fan {call}")), 0);
    assert!(tests(format!("fan {call} --audit")) > 0);
}

#[test]
fn a_state_that_does_not_fit_is_kept_and_not_used() {
    let scratch = Scratch::new();
    let expected = scratch.run(G27).text();
    scratch.write("c.toml", "[backends]\ntraversal = 'open-facets'");
    let others = [
        ("--count", "only counts"),
        ("--config @/c.toml", "another traversal"),
        ("--seed 5", "numbers the cones differently"),
    ];
    for (index, (flags, reason)) in others.into_iter().enumerate() {
        let call = format!("{G27} --checkpoint @/{index}");
        partial(&scratch.run(&format!("{call} {flags} --max-chambers 1300")), "limit");
        let (before, run) = (scratch.files(&index.to_string()), scratch.run(&call));
        assert!(run.stderr.contains(reason), "{}", run.stderr);
        assert!(run.text() == expected);
        assert!(before.iter().all(|(path, contents)| fs::read(path).unwrap() == *contents));
    }
    // A listing serves a count, and a count serves the summary that shows a small fan.
    let count = scratch.run(&format!("{G27} --checkpoint @/1 --count"));
    assert!(count.stderr.contains("at 1,684 chambers"), "{}", count.stderr);
    let small = "fan tests/cases/g25.toml --no-symmetry";
    scratch.run(&format!("{small} --checkpoint @/small --count --max-chambers 5"));
    assert_eq!(
        scratch.run(&format!("{small} --checkpoint @/small")).text(),
        scratch.run(small).text()
    );
}

#[test]
fn the_checkpoint_of_another_problem_is_refused_and_untouched() {
    let scratch = Scratch::new();
    scratch.run("fan tests/cases/g26.toml --checkpoint @/c").text();
    let before = scratch.files("c");
    for other in ["g25.toml", "edge-moving-g26.toml", "gkz-g26.toml", "g26.toml --no-symmetry"] {
        scratch.run(&format!("fan tests/cases/{other} --checkpoint @/c")).fails(2, &["another"]);
    }
    assert_eq!(scratch.files("c"), before);
    scratch.write("file", "text");
    scratch.run("fan tests/cases/g24.toml --checkpoint @/file").fails(2, &["not a directory"]);
}

#[test]
fn damage_to_any_file_is_survived_or_named() {
    let (scratch, call) = (Scratch::new(), "fan tests/cases/g26.toml --no-symmetry --format json");
    let expected = scratch.run(call).text();
    let call = format!("{call} --checkpoint @/c --threads 1");
    for _ in 0..2 {
        partial(&scratch.run(&format!("{call} --max-chambers 20")), "limit");
    }
    let (intact, mut random) = (scratch.files("c"), fastrand::Rng::with_seed(3));
    assert_eq!(intact.len(), 9);
    for (victim, contents) in intact.iter().filter(|(_, contents)| !contents.is_empty()) {
        for harm in 0..5 {
            scratch.files("c").keys().for_each(|path| fs::remove_file(path).unwrap());
            intact.iter().for_each(|(path, contents)| fs::write(path, contents).unwrap());
            let (mut harmed, place) = (contents.clone(), random.usize(..contents.len()));
            match harm {
                0 => fs::remove_file(victim),
                1 => fs::write(victim, &harmed[..place]),
                _ => {
                    harmed[if harm == 2 { 7 } else { place }] ^= 1 << random.u8(..8);
                    fs::write(victim, harmed)
                }
            }
            .unwrap();
            // Only the first journal is needed by both states.
            match scratch.run(&call) {
                run if victim.ends_with("orbits-0-1.ckpt") => run.fails(2, &["orbits-0-1"]),
                run => assert!(run.text() == expected, "{victim:?}"),
            }
        }
    }
}

#[test]
fn a_full_disk_is_named_and_the_last_state_survives() {
    let (scratch, call) = (Scratch::new(), format!("{G27} --checkpoint @/c"));
    let expected = scratch.run(G27).text();
    partial(&scratch.run(&format!("{call} --max-chambers 100")), "limit");
    for flags in ["--max-chambers 100", ""] {
        let mut cramped = Command::new("sh");
        cramped.args(["-c", "ulimit -f 1; exec \"$@\"", "sh", env!("CARGO_BIN_EXE_gitfan")]);
        cramped.args(scratch.args(&format!("{call} {flags}"))).current_dir(root());
        Run::of(cramped, "").fails(1, &["cannot write the checkpoint"]);
    }
    let resumed = scratch.run(&call);
    assert!(resumed.stderr.contains("resuming the traversal at 1"), "{}", resumed.stderr);
    assert!(resumed.text() == expected);
}

/// Copies a checkpoint that the first release wrote. Its traversal has the fingerprint 1, which
/// no fan has.
fn version_1() -> Scratch {
    copy_of("tests/checkpoint-v1")
}

fn copy_of(directory: &str) -> Scratch {
    let (scratch, original) = (Scratch::new(), root().join(directory));
    for (path, contents) in scratch.files(original.to_str().unwrap()) {
        let copy = scratch.path("c").join(path.strip_prefix(&original).unwrap());
        fs::create_dir_all(copy.parent().unwrap()).unwrap();
        fs::write(copy, contents).unwrap();
    }
    scratch
}

#[test]
fn version_1_is_resumed_as_far_as_it_fits() {
    let (scratch, call) = (version_1(), "fan @/c/g25.toml --format json");
    let (before, run) = (scratch.files("c"), scratch.run(&format!("{call} --checkpoint @/c")));
    for phrase in ["faces decided", "numbers the cones differently"] {
        assert!(run.stderr.contains(phrase), "{}", run.stderr);
    }
    assert_eq!(run.text(), scratch.run(call).text());
    assert!(before.iter().all(|(path, contents)| fs::read(path).unwrap() == *contents));
}

/// Checkpoints that the first release paused: the directory, the call, and the chambers found.
const PAUSED: [(&str, &str, u64); 11] = [
    ("g26-s6", "g26-s6.toml --orbits", 726),
    ("gkz-g25", "gkz-g25.toml --orbits", 120),
    ("no-symmetry", "g26.toml --no-symmetry", 40),
    ("moving", "gkz-g26.toml --support moving --orbits", 9120),
    ("count", "g27.toml --no-symmetry --count", 1204),
    ("open-facets", "g26.toml --no-symmetry --config config/strategies/open-facets.toml", 40),
    ("reverse-search", "g26.toml --no-symmetry --config config/strategies/reverse-search.toml", 40),
    ("lazy-cones", "g26.toml --no-symmetry --config config/strategies/lazy-cones.toml", 40),
    ("del-pezzo-4", "del-pezzo-4.toml --no-symmetry", 62),
    ("zero-ideal", "gkz-g25.toml --no-symmetry", 51),
    ("zero-ideal-symmetric", "kostant-a5.toml", 310),
];

/// Users' checkpoints depend on how cones are numbered and nodes are written, so those must stay.
#[test]
fn a_traversal_that_the_first_release_began_goes_on() {
    for (name, call, found) in PAUSED {
        let scratch = copy_of(&format!("tests/checkpoint-v1-paused/{name}"));
        let call = format!("fan tests/cases/{call} --format json --threads 1");
        // One step gives more chambers than were found, which it does not in a run that starts anew.
        let step = |flags: &str| {
            let run = scratch.run(&format!("{call} --max-chambers 1 {flags}"));
            partial(&run, "limit on the chambers")["n_chambers"].as_u64().unwrap()
        };
        let (fresh, resumed) = (step(""), step("--checkpoint @/c"));
        assert!(fresh < found && found < resumed, "{name}: {fresh}, {resumed}");
        let rest = scratch.run(&format!("{call} --checkpoint @/c"));
        assert!(!rest.stderr.contains("anew"), "{}", rest.stderr);
        assert!(rest.text() == scratch.run(&call).text(), "{name}");
    }
}

#[test]
fn the_faces_that_the_first_release_decided_are_not_tested_again() {
    let scratch = copy_of("tests/checkpoint-v1-paused/among-the-faces");
    let call = "fan tests/cases/del-pezzo-4.toml --no-symmetry --format json --stats";
    let resumed = scratch.run(&format!("{call} --checkpoint @/c"));
    assert!(resumed.stderr.contains("with 15 faces decided"), "{}", resumed.stderr);
    let mut results = [resumed.json(), scratch.run(call).json()];
    let [rest, all] =
        results.each_mut().map(|r| r["stats"].take()["aface_tests"].as_u64().unwrap());
    assert!(rest < all && results[0] == results[1], "{rest} of {all} tests");
}

#[test]
fn a_later_version_is_refused_and_untouched() {
    let scratch = version_1();
    let mut record = b"gitfan checkpoint\n\x02".to_vec();
    record.extend(xxhash_rust::xxh3::xxh3_128(&record).to_le_bytes());
    scratch.write("c/problem-2.ckpt", record);
    let before = scratch.files("c");
    scratch.run("fan @/c/g25.toml --checkpoint @/c").fails(2, &["version 2"]);
    assert_eq!(scratch.files("c"), before);
}
