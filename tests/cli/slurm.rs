//! The job script of the manual, with stand-ins for Slurm's commands.

use std::fs::{self, Permissions};
use std::os::unix::fs::PermissionsExt;
use std::process::Command;

use crate::long_runs::Scratch;
use crate::program::{Run, case, root};

/// Runs the program as one task, without MPI and with the limits of the test.
const SRUN: &str = r#"#!/bin/bash
while [ "$1" != gitfan ]; do shift; done
shift
kept=()
while [ $# -gt 0 ]; do
    case "$1" in
        --config | --time-limit | --memory-limit) shift ;;
        *) kept+=("$1") ;;
    esac
    shift
done
exec "$PROGRAM" "${kept[@]}" $LIMITS
"#;

#[test]
fn the_job_queues_itself_again_only_at_the_time_limit() {
    let scratch = Scratch::new();
    let page = fs::read_to_string(root().join("docs/long-runs.md")).unwrap();
    let script = page.split("```").find_map(|block| block.strip_prefix("bash\n")).unwrap();
    for (name, text) in [("srun", SRUN), ("scontrol", "#!/bin/sh\necho \"$@\"\n")] {
        scratch.write(name, text);
        fs::set_permissions(scratch.path(name), Permissions::from_mode(0o755)).unwrap();
    }
    fs::copy(root().join(case("g26")), scratch.path("problem.toml")).unwrap();
    for (limits, restarts, code, asked) in [
        ("--time-limit 0", "0", 3, "requeue 7\n"),
        ("--time-limit 0", "1", 3, "requeue 7\n"),
        ("--memory-limit 1kB", "2", 3, ""),
        ("--time-limit 0", "1000", 3, ""),
        ("", "2", 0, ""),
    ] {
        let path = format!("{}:{}", scratch.path("").display(), std::env::var("PATH").unwrap());
        let mut job = Command::new("bash");
        job.args(["-c", script]).current_dir(scratch.path("")).env("PATH", path);
        job.envs([
            ("SLURM_JOB_ID", "7"),
            ("SLURM_CPUS_PER_TASK", "1"),
            ("SLURM_RESTART_COUNT", restarts),
        ]);
        job.envs([("PROGRAM", env!("CARGO_BIN_EXE_gitfan")), ("LIMITS", limits)]);
        let run = Run::of(job, "");
        assert_eq!(
            (run.code, run.stdout.as_str()),
            (Some(code), asked),
            "{limits}: {}",
            run.stderr
        );
        assert_eq!(scratch.path("result.json").exists(), code == 0);
    }
}
