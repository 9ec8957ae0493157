use gitfan_config::Language;
use gitfan_core::algebra::Variable;
use gitfan_core::arithmetic::Int;
use gitfan_core::{Error, Subject, Support, Symmetry};

use crate::{accepted, refused};

const CONE: &str = "[problem]\nvariables = ['x', 'y', 'z']\nideal = ['x*y - z^2']\n";
const GRADING: &str = "grading = [[1, 1, 1], [1, -1, 0]]\n";

#[test]
fn gradings_are_written_in_any_way() {
    let plain = accepted(&format!("{CONE}{GRADING}"));
    for grading in [
        "degrees = [[1, 1], [1, -1], [1, 0]]",
        "degrees = '''\n[1 1]\n[1 -1]\n[1 0]'''",
        "grading = [['1', 0x1, +1], [1, '−1', 0]]",
        "grading = ['1 1 1', '1 -1 0']",
        "grading = '''\n1  1 1\n1\t-1 0\n'''",
        "grading = '''\n1,1,1,\n1,-1,0;'''",
        "grading = '''\n| 1 1  1 |\n| 1 -1 0 |'''",
        "grading = '''[[1, 1,\n 1], [1,\n -1, 0]]'''",
        "grading = '''[1 1 1\n 1 -1 0]'''",
        "grading = 'ZZ[1 1 1; 1 -1 0]'",
        "grading = '''1;1;1\n1;-1;0'''",
        "grading = '''intmat Q[2][3] = 1,1,\n1,1,-1,0;'''",
        "grading = 'Q = matrix {{1,1,1},{1,-1,0}}'",
        "grading = 'matrix(ZZ, [(1, 1, 1), (1, -1, 0)])'",
        "grading = '1 & 1 & 1 \\\\ 1 & -1 & 0'",
    ] {
        assert_eq!(accepted(&format!("{CONE}{grading}")).problem(), plain.problem(), "{grading}");
    }
    for flat in ["grading = [1, 3, 2]", "degrees = [1, 3, 2]", "grading = '''[[1,\n3, 2]]'''"] {
        let file = accepted(&format!("{CONE}{flat}"));
        assert_eq!(file.problem().grading().rows(), [[1, 3, 2].map(Int::from)]);
    }
    let huge = accepted("[problem]\ngrading = [[-36893488147419103232, '36893488147419103232']]");
    assert_eq!(huge.problem().grading().rows(), [[-Int::from(2).pow(65), Int::from(2).pow(65)]]);
}

#[test]
fn variables_come_from_ranges_the_grading_or_the_ideal() {
    for (lines, names) in [
        ("variables = 'x(1..2)(0..1), a..c'", "x(1)(0) x(1)(1) x(2)(0) x(2)(1) a b c"),
        ("variables = ['../a', 'y_9..y_10', 'α']", "../a y_9 y_10 α"),
        ("variables = '(T[1:2], u v)'", "T[1] T[2] u v"),
        ("grading = [[1, 1]]", "T1 T2"),
        ("ideal = 'T1 - T(3)'", "T1 T2 T3"),
    ] {
        assert_eq!(
            accepted(&format!("[problem]\n{lines}")).problem().ideal().names().join(" "),
            names
        );
    }
    assert!(accepted(CONE).require_grading().unwrap_err().to_string().contains("no grading"));
    assert_eq!(accepted(&format!("{CONE}{GRADING}")).require_grading(), Ok(()));
}

#[test]
fn faults_have_their_place() {
    for (rest, phrase, place) in [
        ("gradng = [[1]]", "did you mean `grading`", (4, 1)),
        ("grading = [[1, 1, 1],\n  [1, 1]]", "ragged", (5, 3)),
        ("grading = '''\n1 1 1\n1 1'''", "ragged", (6, 1)),
        ("grading = [[1, 1, 2]]", "x*y has degree (2), but z^2 has degree (4)", (3, 11)),
        ("grading = [[1, 1.0, 1]]", "decimal", (4, 16)),
        ("grading = '1,000 1'", "leading zero", (4, 14)),
        ("grading = '1 1/2 1'", "fractions", (4, 15)),
        ("grading = [[1, 1]]", "3 variables, but 2 degrees", (4, 1)),
        ("grading = [[1, 1], [1, -1], [1, 0]]", "transposed", (4, 1)),
        ("degrees = [[1, 1, 1], [1, -1, 0]]", "transposed", (4, 1)),
        ("grading = [[1, 1, 2], [1, -1, 0], [1, 0, 1]]", "transposed", (3, 11)),
        ("grading = [[1, 1, 1]", "invalid TOML", (4, 21)),
        ("grading = []", "no entries", (4, 11)),
        ("characteristic = 7", "positive characteristic", (4, 18)),
        ("support = 'movng'", "did you mean \"moving\"", (4, 11)),
        ("grading = [1, 1, 1]\nsupport.rays = [[1, 2]]", "has 2 entries", (5, 1)),
        (
            "torsion = [{ order = 2, degrees = [1, 0, 1] }]",
            "not homogeneous for the torsion Z/2",
            (3, 11),
        ),
        ("torsion = [{ order = 1, degrees = [1, 0, 1] }]", "at least 2", (4, 22)),
        ("[symmetry]\nsupport = 'moving'", "under the heading [problem]", (5, 1)),
        ("[symmetry]\ngenerators = [[1, 0, 2]]", "count from 1 to 3", (5, 19)),
        ("[symmetry]\ngenerators = [[1, 1, 2]]", "no permutation", (5, 15)),
        ("[symmetry]\ngenerators = ['(1 2)(2 3)']", "disjoint", (5, 22)),
        ("[plugins]\nfiles = ['a.so']", "must not run code", (4, 2)),
    ] {
        assert_eq!(refused(&format!("{CONE}{rest}"), phrase), place, "{rest}");
    }
    assert_eq!(refused("[problem]\nideal = ['T1 − T3']\ngrading = [1, 1]", "`T3`"), (2, 16));
    refused("[problem]\nideal = ['T1 - T3']\ngrading = [[1], [1], [1]]", "transposed");
    refused("[problem]\ngrading = [[1, 0], [0, 1], [1, 1]]", "transposed");
    refused("[problem]\nvariables = ['x', 'x']", "declared twice");
    refused(
        "[problem]\nvariables = ['x', 'y', 'x*y']\nideal = 'x*y'",
        "cannot stand in a polynomial",
    );
    refused("version = 2\n[future]", "version 2");
    refused("# nothing", "empty");
}

#[test]
fn symmetries_are_images_or_cycles() {
    let symmetry =
        |table: &str| accepted(&format!("{CONE}[symmetry]\n{table}")).problem().symmetry().clone();
    let expected = Symmetry::Generators(
        [[1, 0, 2], [1, 2, 0]].map(|g| g.map(Variable::new).to_vec()).to_vec(),
    );
    for generators in [
        "[[2, 1, 3], ['y', 'z', 'x']]",
        "['(1 2)(3)', '(x, y, z)']",
        "'(1,2), [2,3,1]'",
        "'Group([ (1,2), (1,2,3) ])'",
    ] {
        assert_eq!(symmetry(&format!("detect = false\ngenerators = {generators}")), expected);
    }
    assert_eq!(symmetry("generators = []"), Symmetry::Detect);
    assert_eq!(symmetry("detect = false"), Symmetry::Trivial);
}

#[test]
fn later_errors_are_pointed_to_the_file() {
    let file =
        accepted(&format!("{CONE}{GRADING}support = 'moving'\n[symmetry]\ngenerators = ['(1 3)']"));
    assert_eq!(file.problem().support(), &Support::Moving);
    let line =
        |subject| file.explain(&Error::input(subject, "cause")).map(|d| d.place().unwrap().1);
    let subjects =
        [Subject::Ideal, Subject::Grading, Subject::Support, Subject::Symmetry(0), Subject::Call];
    assert_eq!(subjects.map(line), [Some(3), Some(4), Some(5), Some(7), None]);
}

#[test]
fn conversion_keeps_everything() {
    let file = accepted(
        r#"# A title; with "quotes" \
        [problem]
        variables = ["std", "x_(1,2)", "a\"; system(\"sh\"); </svg> \\", "é"]
        ideal = ["std^2 - 36893488147419103232*x[1,2]*é"]
        grading = [[1, 1, "36893488147419103232", 1]]
        torsion = [{ order = 2, degrees = [1, 1, 0, 3] }]
        support = { inequalities = [[1]] }
        [symmetry]
        generators = ["(2 4)"]
        [backends]
        filters = ["newton", { name = "veronese", degrees = 1, "a b" = "c\n", fast = true }]
        [run]
        time_limit = "1.5s"
        seed = 18446744073709551615
        "#,
    );
    for language in [Language::Toml, Language::Singular] {
        let text = file.write(language);
        let again = accepted(&text);
        assert_eq!(again.language(), language);
        assert_eq!(
            (again.problem(), again.torsion(), again.settings()),
            (file.problem(), file.torsion(), file.settings())
        );
        assert!(text.lines().next().unwrap().ends_with("A title; with \"quotes\""));
        assert_eq!(again.write(Language::Toml), file.write(Language::Toml));
    }
    let script = file.write(Language::Singular);
    assert!(script.lines().all(|line| line.starts_with("//") || !line.contains("system")));
}
