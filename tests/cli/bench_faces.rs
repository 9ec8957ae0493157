//! `gitfan bench` on lists of faces, and the lists that runs write.

use std::sync::atomic::AtomicBool;
use std::time::Duration;

use gitfan::backend::{AFaceOracle, Backend, Interrupt, Verdict};
use gitfan::{Face, FaceList, Input, Job, Result, Settings};
use gitfan_bench::Bundled;
use gitfan_bench::faces::{Chain, FaceBench, FaceReport};
use gitfan_config::Catalogue;
use serde_json::{Value, json};
use tempfile::{TempDir, tempdir};

use crate::program::{Run, gitfan, parse_json};

const LIST: &str = r#"
[[ideals]]
variables = "x, y, z"
ideal = "x*y - z^2"
faces = [
  { name = "torus", face = "x, y, z", is_aface = true },
  { name = "plane", face = [1, 2], is_aface = false, reason = "x*y is left" },
  { class = "=axes<b>", face = "x" },
]
"#;

/// One key of each object of a list.
pub(crate) fn column(list: &Value, key: &str) -> Value {
    list.as_array().unwrap().iter().map(|item| item[key].clone()).collect()
}

fn path(directory: &TempDir, name: &str) -> String {
    directory.path().join(name).to_str().unwrap().to_owned()
}

/// Runs a plan on the list `cone.toml`.
fn bench(directory: &TempDir, list: &str, rest: &str, flags: &[&str]) -> Run {
    std::fs::write(path(directory, "cone.toml"), list).unwrap();
    let plan = path(directory, "plan.toml");
    std::fs::write(&plan, format!("[bench]\nfaces = ['cone.toml']\ntime_limit = 60\n{rest}"))
        .unwrap();
    gitfan(["bench", &plan].iter().chain(flags))
}

#[test]
fn one_run_gives_all_reports_by_class() {
    let directory = tempdir().unwrap();
    let [csv, json, svg] = ["csv", "json", "svg"].map(|name| path(&directory, name));
    let flags = ["--csv", &csv, "--json", &json, "--svg", &svg];
    let text =
        bench(&directory, LIST, "repeats = 3\n[[strategies]]\nfilters = 'newton'", &flags).text();
    assert!(
        text.starts_with("cone: 1 yes, 1 no, 0 unknown") && text.contains("all classes"),
        "{text}"
    );
    let [csv, json, svg] = [csv, json, svg].map(|path| std::fs::read_to_string(path).unwrap());
    assert!(
        csv.lines().count() == 7 && csv.contains("1,'=axes<b>,3,newton,finished,,,true,groebner,"),
        "{csv}"
    );
    assert!(svg.contains(">3 by groebner alone<"), "{svg}");

    let report = parse_json(&json);
    assert_eq!(column(&report["classes"], "name"), json!(["cone", "=axes<b>"]));
    assert_eq!(column(&report["chains"], "yes"), json!([2, 2]));
    let (filter, trials) = (&report["chains"][0]["filters"][0], &report["trials"]);
    assert_eq!(json!([filter["asked"], filter["yes"], filter["no"]]), json!([3, 0, 1]));
    let seconds = |trial: usize, key: &str| trials[trial][key].as_f64().unwrap();
    let is_near = |key: &str, sum: f64| (filter[key].as_f64().unwrap() - sum).abs() < 1e-12;
    assert!(is_near("saved_seconds", seconds(3, "seconds") - seconds(2, "seconds")), "{report}");
    assert!(
        is_near("wasted_seconds", seconds(0, "filter_seconds") + seconds(4, "filter_seconds")),
        "{report}"
    );
}

#[test]
fn a_wrong_verdict_is_a_failure_with_its_face() {
    let run = bench(&tempdir().unwrap(), &LIST.replace("false", "true"), "", &[]);
    let fault = "cone/plane: `groebner` in the chain `groebner alone` says no, which is wrong (x*y is left)";
    assert!(
        run.code == Some(1) && run.stdout.contains(fault) && run.stderr.contains("cone/plane"),
        "{run:?}"
    );
}

#[test]
fn faults_in_a_list_or_its_plan_are_placed() {
    let directory = tempdir().unwrap();
    for (from, to, phrases) in [
        ("[[ideals]]", "version = 2\n[[ideals]]", ["version 2", "cone.toml:2:11"]),
        ("[[ideals]]", "[problem]", ["unknown key `problem`", ":2:2"]),
        ("[1, 2]", "[1, 4]", ["from 1 to 3", ":7:32"]),
        ("[1, 2]", "[0]", ["from 1 to 3", ":7:29"]),
        (r#""x" }"#, r#""w" }"#, ["`w`", ":8:33"]),
        ("plane", "torus", ["`cone/torus` is used twice", ":7:3"]),
        ("is_aface = true", "is_aface = 'yes'", ["true or false", ":6:50"]),
        ("reason", "why", ["unknown key `why`", ":7:54"]),
        (r#", face = "x" }"#, " }", ["needs the key `face`", ":8:3"]),
        ("z^2", "z^^2", ["cone.toml", ":4:"]),
        ("ideal =", "file =", ["either `ideal`", ":2:1"]),
    ] {
        bench(&directory, &LIST.replacen(from, to, 1), "", &[]).fails(2, &phrases);
    }
    bench(&directory, "ideals = []", "", &[]).fails(2, &["no face", "plan.toml:2:9"]);
    bench(&directory, LIST, "[[strategies]]\nkernel = 'lp'", &[]).fails(2, &["`kernel`", ":5:1"]);
    bench(&directory, LIST, "task = 'fan'", &[]).fails(2, &["`faces`", ":2:1"]);
    let list = path(&directory, "cone.toml");
    bench(&directory, LIST, "", &["--slow-faces", &list]).fails(2, &["would be lost"]);
    gitfan(["bench", &list]).fails(2, &["a list of faces, and no plan"]);
    gitfan(["afaces", "examples/g24.toml", "-o", &list, "--slow-faces", &list])
        .fails(2, &["no other output"]);
}

#[test]
fn a_list_reads_back_as_it_was_written() {
    let mut lists = vec![FaceList::default(), FaceList::parse("a\"\\\n.toml", LIST).unwrap()];
    lists.extend(["binomials", "pfaffians"].map(|class| Bundled.corpus(class).unwrap()));
    for list in lists {
        assert!(FaceList::parse("other", &list.to_string()).unwrap().faces == list.faces);
    }
    let named =
        FaceList::parse("l", "[[ideals]]\nfile = 'examples/g24.toml'\nfaces.face = '{1, T6}'")
            .unwrap();
    assert_eq!(
        (named.faces[0].face.to_string(), named.faces[0].ideal.n_variables()),
        ("{1, 6}".into(), 6)
    );
}

/// A filter that is a function of the face, and never looks at the stop flag.
struct Deaf(fn(Face) -> Verdict);

impl AFaceOracle for Deaf {
    fn decide(&self, face: Face, _: &dyn Interrupt) -> Result<Verdict> {
        Ok(self.0(face))
    }
}

fn deaf(decide: fn(Face) -> Verdict) -> (Backend, Settings) {
    let mut settings = Settings::default();
    settings.filters = Some(vec!["deaf".into()]);
    (Backend::filter("deaf", "", move |_, _| Ok(Deaf(decide))), settings)
}

fn sleep(_: Face) -> Verdict {
    std::thread::sleep(Duration::from_secs(600));
    Verdict::Unknown
}

fn in_process(decide: fn(Face) -> Verdict) -> FaceReport {
    let ((backend, settings), mut registry) = (deaf(decide), gitfan::registry());
    registry.register(backend);
    let chain = Chain::new("mine", gitfan::strategy(&registry, &settings).unwrap());
    let (time_limit, stop) = (Duration::from_secs(1), &AtomicBool::new(false));
    let list = FaceList::parse("cone", LIST).unwrap();
    FaceBench { time_limit, warmup: 0, repeats: 1, stop }.run(&list, &[chain], |_| ())
}

#[test]
fn in_one_process_a_filter_may_err_panic_or_hang() {
    let faults = in_process(|_| Verdict::No).faults();
    assert!(faults.len() == 2 && faults[0].starts_with("cone/torus: `deaf`"), "{faults:?}");
    assert!(faults[1].ends_with("says yes, but `deaf` in the chain `mine` says no"), "{faults:?}");

    let report = in_process(|face| match face.len() {
        1 => sleep(face),
        2 => panic!("on purpose"),
        _ => Verdict::Yes,
    });
    assert_eq!(report.faults(), ["cone/plane: `mine` failed: it panicked"]);
    let chain = &parse_json(&report.json())["chains"][0];
    assert_eq!(json!([chain["yes"], chain["failed"], chain["timed_out"]]), json!([1, 1, 1]));
    assert!(report.slow_faces(Duration::from_secs(1)).faces.is_empty());
    assert_eq!(report.slow_faces(Duration::ZERO).faces.len(), 3);
}

#[test]
fn a_job_lists_the_face_on_which_it_was_abandoned() {
    let (backend, settings) = deaf(sleep);
    let job = Job::read(Input::file("examples/g24.toml")).backend(backend).settings(settings);
    let outcome = job.time_limit(Duration::from_secs(1)).decide("1, 2, 5, 6").unwrap();
    let [slow] = &outcome.slow_faces(Duration::from_millis(500)).faces[..] else { panic!() };
    assert_eq!((slow.face.to_string().as_str(), slow.is_aface), ("{1, 2, 5, 6}", None));
    assert!(outcome.slow_faces(Duration::from_secs(500)).faces.is_empty());
}

#[test]
fn the_slow_faces_of_a_run_can_be_benchmarked() {
    let directory = tempdir().unwrap();
    let slow = path(&directory, "slow.toml");
    gitfan(["afaces", "examples/g24.toml", "--slow-faces", &slow, "--slow-after", "0"]).text();
    let list = FaceList::read(&slow).unwrap();
    assert!(
        !list.faces.is_empty()
            && list.faces.iter().all(|f| f.class == "slow" && f.is_aface.is_some())
    );
    let again = path(&directory, "again.toml");
    bench(&directory, &list.to_string(), "", &["--slow-faces", &again, "--slow-after", "0"]).text();
    assert!(FaceList::read(again).unwrap().faces == list.faces);
}

#[cfg(unix)]
#[test]
fn a_limit_or_a_signal_leaves_the_face_under_test_in_the_list() {
    let directory = tempdir().unwrap();
    let (problem, slow) = (path(&directory, "problem.toml"), path(&directory, "slow.toml"));
    let ideal = "'T1 + T2 + T3', 'T1^1000000 + T2^1000000 + T3^1000000', 'T1^999999 + T2^999999 + T3^999999'";
    std::fs::write(
        &problem,
        format!("[problem]\nideal = [{ideal}]\n[backends]\nfilters = []\noracle = 'direct'"),
    )
    .unwrap();
    let args = ["afaces", &problem, "--face", "1,2,3", "--slow-faces", &slow];
    let assert_listed = || {
        let [face] = &FaceList::read(&slow).unwrap().faces[..] else { panic!() };
        assert_eq!((face.face, face.is_aface), (Face::full(3), None));
        std::fs::remove_file(&slow).unwrap();
    };
    assert_eq!(gitfan(args.iter().chain(&["--time-limit", "1"])).code, Some(3));
    assert_listed();

    let mut child =
        crate::program::command(args).stderr(std::process::Stdio::null()).spawn().unwrap();
    std::thread::sleep(Duration::from_secs(2));
    let kill = format!("kill -s TERM {}", child.id());
    assert!(std::process::Command::new("sh").args(["-c", &kill]).status().unwrap().success());
    assert_eq!(child.wait().unwrap().code(), Some(130));
    assert_listed();
}
