//! Several problems in one call.

use serde_json::Value;

use crate::program::{case, gitfan, gitfan_on, parse_json};

fn lines(text: &str) -> Vec<Value> {
    text.lines().map(parse_json).collect()
}

#[test]
fn each_file_has_the_result_that_it_has_alone() {
    let files = ["g26", "g24", "del-pezzo-5"].map(case);
    let words = ["fan", "--format", "jsonl"].map(String::from).into_iter().chain(files.clone());
    let all = lines(&gitfan(words).text());
    assert_eq!(all.len(), 3);
    for (line, file) in all.iter().zip(&files) {
        assert_eq!(line["input"], **file);
        assert_eq!(line["result"], gitfan(["fan", file, "--format", "json"]).json());
    }
}

#[test]
fn a_bad_ring_gets_its_line_and_the_others_go_on() {
    // The points 1 to n on a line have 2^(n-2) triangulations.
    let ring = |i: usize| match i % 7 {
        0 => "{\"name\": \"bad\", \"grading\": [1], \"ideal\": \"y\"}".to_owned(),
        n => format!("{{\"version\": 1, \"points\": {:?}}}", Vec::from_iter(0..n + 2)),
    };
    let list = Vec::from_iter((0..70).map(ring)).join("\n\n");
    let run =
        gitfan_on(&list, ["fan", "-", "--batch", "--count", "--format", "jsonl", "--threads", "3"]);
    assert_eq!((run.code, run.stdout.lines().count()), (Some(2), 70));
    assert!(run.stderr.contains("10 refused, 60 complete"), "{}", run.stderr);
    for (i, line) in lines(&run.stdout).iter().enumerate() {
        assert_eq!(line["line"], 2 * i + 1);
        match i % 7 {
            0 => assert!(line["name"] == "bad" && line["error"]["column"] == 43, "{line}"),
            n => assert_eq!(line["result"]["n_chambers"], 1 << n),
        }
    }
}

#[test]
fn a_list_may_be_in_utf16() {
    let directory = tempfile::tempdir().unwrap();
    let path = directory.path().join("rings.jsonl");
    let list = "\u{feff}{\"points\": [0, 1, 2]}\r\n{\"points\": [0, 1, 2, 3]}\r\n";
    std::fs::write(&path, Vec::from_iter(list.encode_utf16().flat_map(u16::to_le_bytes))).unwrap();
    let all = lines(&gitfan(["fan", path.to_str().unwrap(), "--format", "jsonl"]).text());
    assert_eq!(Vec::from_iter(all.iter().map(|line| &line["result"]["n_chambers"])), [2, 4]);
}

#[test]
fn a_name_arrives_unchanged_or_is_refused() {
    let directory = tempfile::tempdir().unwrap();
    let path = directory.path().join("RINGS.JSONL");
    let names: [&[u8]; 2] = [br"\ud835\udc0f\u00b2\/Z", b"Gr\xf6bner"];
    let line =
        |name: &[u8]| [&b"{\"name\": \""[..], name, b"\", \"points\": [0, 1, 2]}\n"].concat();
    std::fs::write(&path, names.map(line).concat()).unwrap();
    let all = lines(&gitfan(["fan", path.to_str().unwrap(), "--format", "jsonl"]).stdout);
    assert_eq!(all[0]["name"], "𝐏²/Z");
    assert!(all[1]["error"]["message"].as_str().unwrap().contains("UTF-8"), "{}", all[1]);
}

#[test]
fn a_limit_ends_only_its_own_ring() {
    let endless =
        format!("{{\"points\": {:?}, \"run\": {{\"time_limit\": 0.2}}}}", Vec::from_iter(0..50));
    let list = format!("{endless}\n{{\"points\": [0, 1, 2]}}");
    let run = gitfan_on(&list, ["fan", "-", "--batch", "--threads", "1"]);
    assert_eq!(run.code, Some(3), "{}", run.stderr);
    let lines = Vec::from_iter(run.stdout.lines());
    assert!(lines[0].starts_with("-:1: partial") && lines[1].contains("; chambers 2"), "{lines:?}");
}

#[test]
fn a_fault_of_the_call_ends_it_before_any_ring() {
    let call = |flags: [&str; 2]| {
        gitfan_on(
            "backends.oracle = 'none'",
            ["fan", &case("g24"), &case("g25")].into_iter().chain(flags),
        )
    };
    call(["--config", "-"]).fails(2, &["none"]);
    call(["--format", "dot"]).fails(2, &["text or JSON Lines"]);
    call(["--checkpoint", "unused"]).fails(2, &["one problem"]);
}
