//! A plugin that was built for version 1 of the ABI loads for ever.

use super::{LIST, built, fan, loaded};
use crate::program::{Run, case, command, gitfan};

/// Each capability, with the role that it fills.
const CAPABILITIES: [(&str, &str); 4] = [
    ("oracles/1", "filters = ['frozen-filter']"),
    ("kernels/1", "kernel = 'frozen-kernel'"),
    ("traversals/1", "traversal = 'frozen-traversal'"),
    ("chambers/1", "chambers = 'frozen-chambers'"),
];

fn run(variable: &str, capability: &str, args: &[&str], input: &str) -> Run {
    let mut command = command(args);
    command.args(["--plugin", &built("frozen_plugin")]).env(variable, capability);
    Run::of(command, input)
}

#[test]
fn its_layouts_and_encodings_still_hold() {
    let library = built("frozen_plugin");
    let report = gitfan(["plugin", "check", &library]).text();
    assert_eq!(report.matches("passes").count(), CAPABILITIES.len(), "{report}");
    let listed = gitfan(["backends", "--plugin", &library]).text();
    assert!(listed.contains("number = -18446744073709551616"), "{listed}");
}

#[test]
fn it_keeps_working_when_the_host_gains_a_capability() {
    for (gained, _) in CAPABILITIES {
        let known = CAPABILITIES.iter().filter(|(name, _)| *name != gained);
        let roles: Vec<&str> = known.map(|(_, role)| *role).collect();
        assert_eq!(loaded(run("FROZEN_BEFORE", gained, &LIST, "")).len(), roles.len());
        let config = format!("[backends]\n{}", roles.join("\n"));
        for name in ["g25", "edge-huge-degrees"] {
            let args = ["fan", &case(name), "--format", "json", "--config", "-"];
            assert_eq!(
                run("FROZEN_BEFORE", gained, &args, &config).text(),
                fan(name, "", &[]).text()
            );
        }
    }
}

#[test]
fn a_table_of_another_layout_is_refused() {
    for (name, _) in CAPABILITIES {
        run("FROZEN_ALTERED", name, &LIST, "").fails(2, &[&built("frozen_plugin"), name, "layout"]);
    }
}
