//! `gitfan plot`.

use std::process::Command;

use crate::program::{Run, case, gitfan, gitfan_on, root};
use crate::results::{fan, problem, small_fans};
use crate::singular::is_installed;

const ODD_NAMES: &str = r#"[problem]
    variables = ["x_(1,2)", "</text><a href=\"&", "\\input{x}%$#_^~", "λ", "b\uFFFF", "c", "d", "zero"]
    grading = [[1, 1, 1, 1, 1, 1, 1, 0], [0, 1, 0, 1, 1, 1, 1, 0], [0, 0, 1, 1, 1, 1, 1, 0]]"#;

fn plot(name: &str, flags: &[&str]) -> Run {
    gitfan(["plot", &case(name)].iter().chain(flags))
}

fn count(svg: &str, class: &str) -> usize {
    svg.matches(&format!("class=\"{class}\"")).count()
}

/// The numbers that are shown, and those that the note says are left out.
fn n_numbers(run: &Run) -> usize {
    let note =
        run.stderr.strip_prefix("note: ").and_then(|rest| rest.split_once(" of the numbers"));
    count(&run.stdout, "number") + note.map_or(0, |(count, _)| count.parse().unwrap())
}

/// The area of the first polygon of a class.
fn area(svg: &str, class: &str) -> f64 {
    let line =
        svg.lines().find(|line| line.starts_with("<polygon") && count(line, class) == 1).unwrap();
    let numbers: Vec<f64> =
        line.rsplit('"').nth(1).unwrap().split([' ', ',']).map(|x| x.parse().unwrap()).collect();
    let points = numbers.chunks(2);
    points
        .clone()
        .zip(points.cycle().skip(1))
        .map(|(a, b)| a[0] * b[1] - a[1] * b[0])
        .sum::<f64>()
        .abs()
        / 2.0
}

#[test]
fn the_pictures_in_the_docs_are_what_the_commands_give() {
    let page = std::fs::read_to_string(root().join("docs/pictures.md")).unwrap();
    let calls: Vec<_> =
        page.lines().filter_map(|line| line.strip_prefix("gitfan ")?.split_once(" -o ")).collect();
    for path in crate::program::files("docs/pictures", "svg") {
        let (call, _) = calls
            .iter()
            .find(|(_, file)| path.ends_with(file))
            .expect("each picture has its command");
        assert_eq!(
            gitfan(call.split(' ')).text(),
            std::fs::read_to_string(&path).unwrap(),
            "{call}"
        );
    }
}

#[test]
fn a_whole_picture_shows_every_chamber_and_variable() {
    let mut drawn = 0;
    for name in small_fans() {
        let (run, fan) = (plot(&name, &["--numbers"]), fan(&name, &["--count"]));
        if !(2..=4).contains(&fan["dim"].as_u64().unwrap())
            || run.stderr.contains("contains a line")
        {
            assert_eq!(run.code, Some(2), "{name}");
            continue;
        }
        assert_eq!(fan["n_chambers"], n_numbers(&run), "{name}");
        let svg = run.text();
        let is_named = |name: &String| {
            [format!("{name}\""), format!("{name},")].iter().any(|word| svg.contains(word))
        };
        assert!(problem(&name).ideal().names().iter().all(is_named), "{name}");
        assert!(!svg.contains("NaN") && !svg.contains("inf"), "{name}");
        drawn += 1;
    }
    assert!(drawn >= 20, "{drawn}");
}

#[test]
fn the_moving_cone_of_g24_is_a_quarter_of_the_triangle() {
    for name in ["g24", "edge-dependent-rows"] {
        let svg = plot(name, &[]).text();
        assert!((area(&svg, "support") / area(&svg, "moving-cone") - 4.0).abs() < 0.01, "{name}");
    }
}

#[test]
fn slices_may_lie_in_walls_and_in_the_boundary() {
    let regions = |name: &str, weights: &[&str]| {
        let flags: Vec<&str> =
            weights.iter().flat_map(|weight| ["--slice", weight]).chain(["--numbers"]).collect();
        n_numbers(&plot(name, &flags))
    };
    assert_eq!(regions("g24", &["T1", "T2", "1/2,1/3,5"]), 4);
    assert_eq!(regions("g24", &["T1", "T6"]), 2);
    assert_eq!(regions("g24", &["T4", "T5"]), 1);
    // A facet of the fan of G(2,5) is the fan of G(2,4).
    assert_eq!(regions("g25", &["T1", "T2", "T3"]), 4);
    assert_eq!(regions("edge-lineality", &["-1,0,0", "0,1,0", "0,1,1"]), 2);
    // This needs none of the 33 million chambers that the plane misses.
    assert!(
        count(
            &plot("g28-s8", &["--slice", "T1", "--slice", "T28", "--slice", "1,2,3,4,5,6,7,8"])
                .text(),
            "wall"
        ) > 0
    );
}

#[test]
fn what_cannot_be_drawn_is_refused() {
    plot("g26", &[]).fails(2, &["rank 5", "--slice"]);
    plot("edge-whole-line", &[]).fails(2, &["rank 1"]);
    plot("edge-lineality", &[]).fails(2, &["contains a line", "--slice"]);
    plot("g24", &["--slice", "T1"]).fails(2, &["two or three"]);
    plot("g24", &["--slice", "T1", "--slice", "2,0,0"]).fails(2, &["depends linearly"]);
    plot("g24", &["--slice", "T1", "--slice", "1,1"]).fails(2, &["2 entries"]);
    plot("g24", &["--slice", "T1", "--slice", "T9"]).fails(2, &["T9"]);
    plot("g24", &["--slice", "T1", "--slice", "0,1,-1"]).fails(2, &["nothing to draw"]);
    plot("g24", &["--view", "10,10"]).fails(2, &["rank 4"]);
    plot("g25", &["--view", "NaN,10"]).fails(2, &["two angles"]);
    plot("g24", &["-o", "fan.png"]).fails(2, &["SVG or TikZ"]);
}

#[test]
fn names_stay_text() {
    let svg = gitfan_on(ODD_NAMES, ["plot", "-"]).text();
    assert!(
        svg.contains("&lt;/text&gt;&lt;a href=&quot;&amp;")
            && !svg.contains("<a ")
            && !svg.contains('\u{ffff}')
    );
    let tikz = gitfan_on(ODD_NAMES, ["plot", "-", "--format", "tikz"]).text();
    assert!(
        tikz.contains(r"\texttt{\char92}input\{x\}\%\$\#\_") && tikz.contains("$x_{1,2}$"),
        "{tikz}"
    );
}

#[test]
fn tikz_compiles() {
    if !is_installed("pdflatex", "tikz_compiles") {
        return;
    }
    let directory = tempfile::tempdir().unwrap();
    let file = |name: &str| directory.path().join(name).display().to_string();
    gitfan_on(ODD_NAMES, ["plot", "-", "-o", &file("a.tex")]).text();
    plot("g25", &["--numbers", "-o", &file("b.tex")]).text();
    plot("edge-complete-fan", &["-o", &file("c.tex")]).text();
    plot("g24", &["--slice", "T4", "--slice", "-1,1,1/2", "-o", &file("d.tex")]).text();
    let paper = r"\documentclass{article}\usepackage{tikz}\begin{document}\input{a}\input{b}\input{c}\input{d}\end{document}";
    std::fs::write(file("paper.tex"), paper).unwrap();
    let mut latex = Command::new("pdflatex");
    latex.args(["-halt-on-error", "-draftmode", "paper.tex"]).current_dir(directory.path());
    let run = Run::of(latex, "");
    assert_eq!(run.code, Some(0), "{}", run.stdout);
}

#[test]
fn numbers_touch_neither_lines_nor_each_other() {
    let value = |line: &str, key: &str| -> f64 {
        line.split(&format!(" {key}=\""))
            .nth(1)
            .unwrap()
            .split('"')
            .next()
            .unwrap()
            .parse()
            .unwrap()
    };
    // The corners of the digits.
    let patch = |line: &str| {
        let [x, y, size] = ["x", "y", "font-size"].map(|key| value(line, key));
        let reach = 0.25 * size * line.split(['>', '<']).nth(2).unwrap().len() as f64;
        [[x - reach, y - 0.66 * size], [x + reach, y]]
    };
    let overlap =
        |a: [[f64; 2]; 2], b: [[f64; 2]; 2]| (0..2).all(|i| a[0][i] < b[1][i] && b[0][i] < a[1][i]);
    let thin = "[problem]\ngrading = [[1, 1, 1, 0, 30], [0, 20, 21, 1, 1]]".to_owned();
    let example = |name| gitfan(["example", name]).text();
    for (problem, chambers) in [(example("kostant-b3"), 23), (example("g25"), 12), (thin, 4)] {
        let run = gitfan_on(&problem, ["plot", "-", "--numbers"]);
        assert_eq!(n_numbers(&run), chambers);
        let svg = run.text();
        let patches =
            Vec::from_iter(svg.lines().filter(|line| count(line, "number") == 1).map(patch));
        assert!(2 * patches.len() >= chambers, "{svg}");
        for (position, &own) in patches.iter().enumerate() {
            assert!(patches[..position].iter().all(|&other| !overlap(own, other)), "{svg}");
            for line in svg.lines().filter(|line| line.starts_with("<line")) {
                let [x1, y1, x2, y2] = ["x1", "y1", "x2", "y2"].map(|key| value(line, key));
                let shares = (0..=500).map(|step| f64::from(step) / 500.0);
                let mut points = shares.map(|t| [x1 + t * (x2 - x1), y1 + t * (y2 - y1)]);
                assert!(points.all(|point| !overlap(own, [point; 2])), "{line}");
            }
        }
    }
}

#[test]
fn a_moving_cone_that_is_the_origin_is_not_in_the_legend() {
    let has_legend = |grading: &str| {
        gitfan_on(&format!("[problem]\ngrading = {grading}"), ["plot", "-"])
            .text()
            .contains("moving")
    };
    assert!(!has_legend("[[1, 0, -1, 0], [0, 1, -1, 0]]"));
    assert!(has_legend("[[1, 1, 0], [0, 1, 1]]"));
}

#[test]
fn large_weights_give_no_slivers() {
    let problem = "problem.grading = [[1, 1000, 0, 1000, 1], [0, 1, 1, 2, 1000]]";
    let run = gitfan_on(problem, ["plot", "-", "--numbers"]);
    assert_eq!((count(&run.stdout, "number"), count(&run.stdout, "degree")), (4, 5));
    assert!(run.stdout.contains("not to scale") && !run.stdout.contains("font-size=\"3\""));
    let small = gitfan_on("problem.grading = [[1, 1, 0, -2], [0, 0, 1, 1]]", ["plot", "-"]).text();
    assert!(!small.contains("not to scale") && count(&small, "lattice") > 0);
}

#[test]
fn a_variety_colours_its_regions_and_marks_have_their_names() {
    let ring = gitfan(["example", "complete-collineations-3"]).text();
    let flags = ["plot", "-", "--ample", "1,1,1", "--mark", "<H_1=1,1,2", "--mark", "far=-1,0,0"];
    let run = gitfan_on(&ring, flags);
    // Each colour also has a box in the legend.
    let mut sizes =
        Vec::from_iter((1..=8).map(|number| count(&run.stdout, &format!("region-{number}"))));
    sizes.sort_unstable();
    assert_eq!((sizes, count(&run.stdout, "nef-cone")), (vec![0, 2, 2, 2, 2, 2, 2, 3], 2));
    assert_eq!(count(&run.stdout, "wall-in-region"), 1);
    assert!(
        run.stdout.contains("aria-label=\"&lt;H_1\"") && run.stderr.contains("no place for far")
    );
    gitfan_on(&ring, ["plot", "-", "--mark", "-K"]).fails(2, &["no complete intersection"]);
    gitfan_on(&ring, ["plot", "-", "--mark", "1,1"]).fails(2, &["has 2 entries"]);
}
