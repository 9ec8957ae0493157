//! Jobs of 1, 2 and 4 ranks, on this machine alone.

use std::process::Command;

use crate::long_runs::{HUGE, Running, Scratch, partial};
use crate::program::{Run, root};

const LAUNCHER: &str = "--allow-run-as-root --oversubscribe --quiet --bind-to none --timeout 120 \
    --mca plm isolated --mca pml ob1 --mca btl self,vader --mca oob_tcp_if_include lo \
    --mca btl_vader_single_copy_mechanism none";

/// A job of some groups of ranks, each with its call.
fn job(scratch: &Scratch, groups: &[(usize, &str)]) -> Command {
    let mut command = Command::new("mpirun");
    command.args(LAUNCHER.split_whitespace()).current_dir(root());
    for (index, (ranks, call)) in groups.iter().enumerate() {
        command.args((index > 0).then_some(":"));
        command.args(["-n", &ranks.to_string(), env!("CARGO_BIN_EXE_gitfan")]);
        command.args(scratch.args(&format!("{call} --config config/optional/mpi.toml")));
    }
    command
}

fn on(ranks: usize, scratch: &Scratch, call: &str) -> Run {
    Run::of(job(scratch, &[(ranks, call)]), "")
}

#[test]
fn any_number_of_ranks_gives_the_same_bytes() {
    let scratch = Scratch::new();
    for call in [
        "fan tests/cases/g27.toml --no-symmetry --format json --threads 2",
        "fan tests/cases/g36-s6.toml --orbits --threads 1",
        "fan tests/cases/edge-whole-line.toml --threads 1",
        "fan tests/cases/flips-cube.toml --orbits --threads 1",
        "afaces tests/cases/g26.toml --threads 1",
    ] {
        let expected = scratch.run(call).text();
        for ranks in [1, 2, 4] {
            assert!(on(ranks, &scratch, call).text() == expected, "{call} on {ranks}");
        }
    }
}

#[test]
fn the_ranks_share_the_tests_and_the_orbits() {
    let call = "fan tests/cases/g27.toml --no-symmetry --count --format json --stats --threads 1";
    let scratch = Scratch::new();
    let (alone, run) = (scratch.run(call).json(), on(4, &scratch, call));
    let column = |index| -> Vec<u64> {
        let cell = |row: &str| row.split_whitespace().nth(index).unwrap().replace(',', "");
        run.stderr.lines().skip(1).map(|row| cell(row).parse().unwrap()).collect()
    };
    for (shares, total) in
        [(column(1), &alone["stats"]["aface_tests"]), (column(2), &alone["n_orbits"])]
    {
        let sum: u64 = shares.iter().sum();
        assert_eq!((shares.len(), Some(sum)), (4, total.as_u64()));
        assert!(shares.iter().all(|&share| share > 0 && share < sum / 2), "{shares:?}");
    }
}

#[test]
fn a_checkpoint_resumes_on_other_numbers_of_ranks() {
    let (scratch, call) = (Scratch::new(), "fan tests/cases/g27.toml --no-symmetry --format json");
    let expected = scratch.run(call).text();
    let call = format!("{call} --checkpoint @/c --checkpoint-every 1ms --threads 1");
    let step = format!("{call} --max-chambers 200");
    let mut found = 0;
    for ranks in [4, 0, 2, 3, 1] {
        let run = if ranks == 0 { scratch.run(&step) } else { on(ranks, &scratch, &step) };
        assert_eq!(run.stderr.matches("resuming the traversal").count(), usize::from(found > 0));
        let now = partial(&run, "limit on the chambers")["n_chambers"].as_u64().unwrap();
        assert!(now >= found + 200);
        found = now;
    }
    assert!(on(4, &scratch, &call).text() == expected);
}

#[test]
fn a_limit_on_one_rank_stops_all() {
    let (scratch, call) = (Scratch::new(), &format!("{HUGE} --threads 1"));
    for limit in ["0", "1"] {
        let hasty = format!("{call} --time-limit {limit}");
        let run = Run::of(job(&scratch, &[(2, call), (1, &hasty)]), "");
        partial(&run, "time limit");
        assert_eq!(run.stderr.lines().count(), 1, "{run:?}");
    }
}

#[test]
fn a_signal_to_the_launcher_saves_the_traversal() {
    let (scratch, call) = (Scratch::new(), format!("{HUGE} --threads 1 --checkpoint @/c"));
    let running = Running::new(job(&scratch, &[(2, &call)]));
    scratch.wait_for("state-");
    running.send("TERM");
    assert_ne!(running.end().code, Some(0));
    scratch.wait_for("state-2");
    partial(&on(4, &scratch, &format!("{call} --max-chambers 1")), "resuming the traversal");
}

#[test]
fn an_error_on_any_rank_ends_all_with_one_message() {
    let (scratch, good) = (Scratch::new(), "fan tests/cases/g27.toml --no-symmetry");
    let faults: [(&[_], _); 6] = [
        (&[(4, "fan tests/cases/bad-inhomogeneous.toml")], "not homogeneous"),
        (&[(4, "fan tests/cases/bad-hidden-monomial.toml")], "contains a monomial"),
        (&[(3, good), (1, "fan absent.toml")], "absent.toml"),
        (&[(1, good), (1, "fan tests/cases/g25.toml")], "the same problem"),
        (&[(1, good), (1, "fan tests/cases/g27.toml --no-symmetry --seed 5")], "the same cones"),
        (&[(2, "fan tests/cases/g26.toml --checkpoint Cargo.toml")], "not a directory"),
    ];
    for (groups, message) in faults {
        let run = Run::of(job(&scratch, groups), "");
        run.fails(2, &[]);
        assert_eq!(run.stderr.matches(message).count(), 1, "{run:?}");
    }
    // Here the second rank fails in the traversal, as it does not see the directory of the first.
    let [first, second] = ["a", "b"].map(|name| format!("{good} --checkpoint @/{name}"));
    let run = Run::of(job(&scratch, &[(1, &first), (1, &second)]), "");
    run.fails(1, &[]);
    assert_eq!(run.stderr.matches("cannot write the checkpoint").count(), 1, "{run:?}");
}
