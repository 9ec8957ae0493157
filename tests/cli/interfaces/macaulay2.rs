//! The package GitfanLink. Macaulay2 takes seconds to start, so one script holds all the checks.

use super::{System, with_interface};

const MACAULAY2: System = System { command: &["M2", "--script"], language: "macaulay2" };

#[test]
#[ignore = "needs Macaulay2"]
fn the_snippets_of_the_manual_work() {
    MACAULAY2.check_manual();
}

#[test]
#[ignore = "needs Macaulay2"]
fn the_package_passes_its_checks() {
    let directory = with_interface("macaulay2");
    assert_eq!(MACAULAY2.run_in(directory.path(), include_str!("checks.m2")), "all hold\n");
}
