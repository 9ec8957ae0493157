//! What `-o` does with descriptors, links and permissions.

use std::fs::{self, Permissions};
use std::os::unix::fs::{PermissionsExt, symlink};
use std::process::Command;

use crate::long_runs::Scratch;
use crate::program::{Run, root};

const CALL: &str = "fan tests/cases/g24.toml";

/// Runs the call with the rest of a shell's command line.
fn in_shell(scratch: &Scratch, rest: &str) -> Run {
    let mut shell = Command::new("sh");
    let line = scratch.args(&format!("\"$0\" {CALL} {rest}")).join(" ");
    shell.args(["-c", &line, env!("CARGO_BIN_EXE_gitfan")]).current_dir(root());
    Run::of(shell, "")
}

fn read(scratch: &Scratch, name: &str) -> String {
    fs::read_to_string(scratch.path(name)).unwrap()
}

#[test]
fn a_log_that_the_caller_has_opened_is_appended_to() {
    let scratch = Scratch::new();
    let result = scratch.run(CALL).text();
    symlink("/dev/stdout", scratch.path("link")).unwrap();
    for rest in ["/dev/stdout >>", "/dev/stderr 2>>", "/dev/fd/3 3>>", "@/link >>", "@/log >>"] {
        scratch.write("log", "earlier\n");
        in_shell(&scratch, &format!("-o {rest}@/log")).text();
        assert_eq!(read(&scratch, "log"), format!("earlier\n{result}"), "{rest}");
    }
    scratch.write("log", "earlier\n");
    in_shell(&scratch, "-o /dev/stdin <@/log").fails(2, &["read-only"]);
    assert_eq!(read(&scratch, "log"), "earlier\n");
}

#[test]
fn a_link_stays_a_link() {
    let scratch = Scratch::new();
    for (link, target) in
        [("first", "second"), ("second", "file"), ("loop", "loop"), ("lost", "absent/file")]
    {
        symlink(target, scratch.path(link)).unwrap();
    }
    for _ in ["dangling", "leading to a file"] {
        scratch.run(&format!("{CALL} -o @/first")).text();
        assert_eq!(read(&scratch, "file"), scratch.run(CALL).text());
    }
    scratch.run(&format!("{CALL} -o @/loop")).fails(2, &["loop"]);
    scratch.run(&format!("{CALL} -o @/lost")).fails(2, &["No such file"]);
    scratch.run(&format!("{CALL} -o @/new/")).fails(2, &["directory"]);
    assert!(["first", "second", "loop", "lost"].iter().all(|link| scratch.path(link).is_symlink()));
}

#[test]
fn a_read_only_file_is_not_replaced() {
    let scratch = Scratch::new();
    scratch.write("out", "as it was");
    scratch.write("out.partial", "as it was");
    fs::set_permissions(scratch.path("out.partial"), Permissions::from_mode(0o444)).unwrap();
    let before = scratch.files("");
    for flags in ["-o @/out.partial", "-o @/out --time-limit 0"] {
        scratch.run(&format!("{CALL} {flags}")).fails(2, &["out.partial: it is read-only"]);
    }
    assert_eq!(scratch.files(""), before);
}
