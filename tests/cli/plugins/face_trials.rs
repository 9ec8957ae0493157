//! Faces put to a filter that hangs or crashes.

use serde_json::json;
use tempfile::tempdir;

use super::{compile, path_in};
use crate::bench_faces::column;
use crate::program::{gitfan, parse_json};

#[test]
fn a_filter_that_hangs_or_crashes_costs_one_trial() {
    let directory = tempdir().unwrap();
    let library = compile("tests/plugins/unruly.c", &directory, "unruly", &[]);
    let list =
        "[[ideals]]\nideal = 'T1*T3 - T2*T4'\nfaces = [{ face = 1 }, { face = 2 }, { face = 3 }]";
    let plan = "[bench]\nfaces = 'list'\ntime_limit = 1\n[[strategies]]\nfilters = 'unruly'";
    for (name, text) in [("list", list), ("plan", plan)] {
        std::fs::write(directory.path().join(name), text).unwrap();
    }
    let run =
        gitfan(["bench", &path_in(&directory, "plan"), "--plugin", &library, "--format=json"]);
    assert!(run.code == Some(1) && run.stderr.contains("list/2: `unruly` failed"), "{run:?}");
    let statuses = json!(["timed_out", "finished", "failed", "finished", "finished", "finished"]);
    assert_eq!(column(&parse_json(&run.stdout)["trials"], "status"), statuses);
}
