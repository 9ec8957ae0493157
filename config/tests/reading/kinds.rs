//! Problems in JSON, and the files of other programs.

use crate::{accepted, refused};

#[test]
fn json_has_the_keys_of_toml() {
    let toml =
        accepted("[problem]\nideal = 'T1/2 - T2'\ngrading = [1, 1]\n[symmetry]\ndetect = false");
    let (keys, rest) =
        (r#""ideal": "T1\/2 - T2", "grading": [1, 1]"#, r#""symmetry": {"detect": false}"#);
    for json in [
        format!("{{\"name\": \"a:b\", {keys}, {rest}}}"),
        format!("\n{{\n\"version\": 1,\n\"problem\": {{{keys}}},\n{rest}\n}}\n"),
    ] {
        assert_eq!(accepted(&json).problem(), toml.problem());
    }
    assert_eq!(refused(r#"{"grading": [1], "ideal": "T1 + y"}"#, "unknown variable"), (1, 33));
    refused(r#"{"grading": [1], "version": 2}"#, "version 2");
    refused(r#"{"grading": [1], "ideal": null}"#, "null");
    refused(r#"{"grading": [1], "idael": []}"#, "did you mean `ideal`");
    refused(r#"{"grading": [1]"#, "invalid JSON");
    refused(r#"{"grading": [1]} {"grading": [2]}"#, "invalid JSON");
    assert_eq!(refused("{\"grading\": [1]}\n{\"grading\": [2]}\n", "`--batch`"), (2, 1));
    refused(r#"{"grading": [1]} 2"#, "invalid JSON: unexpected content");
}

#[test]
fn other_files_are_named() {
    for (text, kind) in [
        ("98 13 4310 0 0\n15 0 2 1 x 1 y\n", "ssi"),
        ("_application fan\n_version 2.2\n", "gfan"),
        ("Q[a,b]\n{a-b}", "input file of gfan"),
        ("{\"_ns\":{\"Oscar\":[]},\"grading\":1}", "Oscar"),
        ("amb_space 2\ncone 1\n1 0", "Normaliz"),
        ("4,3:\n++++", "chirotope"),
        ("2 3\n1 1 0\n0 1 1", "bare matrix"),
        ("R = QQ[x,y]\nI = ideal(x)", "Macaulay2"),
    ] {
        refused(text, kind);
    }
}
