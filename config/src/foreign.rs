//! Files of other programs, which are named for what they are.

use gitfan_source::{Fault, Span};

use crate::tables::{INVALID, is_json};

/// What to tell somebody whose file states no problem.
pub(crate) const SHAPE: &str = "a problem file is a Singular script, or TOML with the line [problem] and then \
    keys like variables = \"x, y, z\", ideal = \"x*y - z^2\" and grading = [[1, 1, 1], [1, -1, 0]]; \
    `gitfan example g24` prints one";

const PASTE: &str = "paste its variables, ideal and grading into TOML with the line [problem]; `gitfan example g24` prints one";
const VECTORS: &str = "paste its vectors under [problem] as `points`, `rays` or `degrees`";
const RESULT: &str = "gitfan needs the ring or the points that it was computed from";

/// Each kind of file, with advice and with phrases of which it has one. The first that fits counts.
const KINDS: [(&str, &str, &[&str]); 12] = [
    ("a result of gitfan", RESULT, &["\"n_chambers\""]),
    (
        "a file saved by Oscar (mrdi)",
        "load it in Oscar, and paste what that prints into a problem file",
        &["\"Oscar\""],
    ),
    (
        "a file saved by polymake",
        VECTORS,
        &["\"polymake\"", "polymake/", "\nPOINTS\n", "\nVERTICES\n"],
    ),
    ("a fan or cone in the format of gfan", RESULT, &["_application ", "\nAMBIENT_DIM\n"]),
    ("an input file of gfan", PASTE, &["\nQ["]),
    ("an input file of Normaliz", VECTORS, &["amb_space"]),
    ("an input file of cdd or lrs", VECTORS, &["V-representation", "H-representation"]),
    ("a LaTeX document", PASTE, &["\\documentclass", "\\begin{"]),
    ("a script for Oscar", PASTE, &["using Oscar", "polynomial_ring(", "julia>"]),
    ("a script for Magma or GAP", PASTE, &[":="]),
    ("a script for Sage", PASTE, &["PolynomialRing(", ".<", "sage:"]),
    ("a script for Macaulay2", PASTE, &["QQ[", "needsPackage", "loadPackage", "\ni1 :"]),
];
/// So many bytes at the start of a file tell its kind.
const HEAD: usize = 1 << 16;

/// A text without the keys of a problem is more likely meant for another system than faulty. Its
/// fault names the kind of file, or else tells the [`SHAPE`] of ours.
pub(crate) fn name_the_kind(text: &str, fault: Fault) -> Fault {
    let headed = |line: &str| line.trim_start_matches([' ', '[']).starts_with("problem");
    let keys = ["\"problem\"", "\"grading\"", "\"degrees\"", "\"points\""];
    let is_ours = match is_json(text) {
        true => !text.contains("\"_ns\"") && keys.iter().any(|key| text.contains(key)),
        false => text.lines().any(headed) || !fault.message.starts_with(INVALID),
    };
    match refusal(text) {
        _ if is_ours => fault,
        Some(refusal) => refusal,
        None if is_json(text) => fault,
        None => fault.help(SHAPE),
    }
}

/// The refusal of a text that is no problem, if it is of a known kind.
fn refusal(text: &str) -> Option<Fault> {
    let head = format!("\n{}", &text[..text.floor_char_boundary(HEAD)]);
    let first = head.trim_start().lines().next()?;
    let is_numbers = |text: &str| text.chars().all(|c| c.is_ascii_digit() || " \t\n,-".contains(c));
    let (kind, advice) = if first.starts_with("98 ") && is_numbers(first) {
        (
            "a dump of Singular (ssi)",
            "read it in Singular, and write the ring, the ideal and the grading as a script",
        )
    } else if first
        .trim_end()
        .strip_suffix(':')
        .is_some_and(|size| size.contains(',') && is_numbers(size))
    {
        ("a chirotope of TOPCOM", "gitfan needs the coordinates of the points")
    } else if is_numbers(&head) {
        (
            "a bare matrix, as for 4ti2 or PALP",
            "paste its rows, without a line for its size, under [problem] as `grading`, `points` or `rays`",
        )
    } else {
        let kind = KINDS.iter().find(|kind| kind.2.iter().any(|phrase| head.contains(phrase)))?;
        (kind.0, kind.1)
    };
    Some(
        Span::default()
            .fault(format!("this looks like {kind}, which gitfan does not read"))
            .help(advice),
    )
}
