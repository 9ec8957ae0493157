//! The look of a diagnostic, which scripts may search.

use gitfan_source::{Diagnostic, Source, Span};

fn diagnostic(span: std::ops::Range<usize>) -> Diagnostic {
    let source = Source::new("ring.toml", format!("{}中\t= xy\n", "\n".repeat(9)));
    source.diagnose(Span::from(span).fault("unknown").help("declare it"))
}

#[test]
fn the_caret_stands_under_the_fault() {
    let lines = [
        "  x unknown",
        "    ,-[ring.toml:10:5]",
        " 10 | 中 = xy ",
        "    :      ^^",
        "    `----",
        "  help: declare it\n",
    ];
    assert_eq!(diagnostic(15..17).render(false), lines.join("\n"));
    assert_eq!(Diagnostic::new("no place").render(false), "  x no place\n");
}

#[test]
fn a_terminal_gets_colours_and_box_drawing() {
    let lines = [
        "  \u{1b}[31m×\u{1b}[0m unknown",
        "    ╭─[\u{1b}[36;1;4mring.toml:10:5\u{1b}[0m]",
        " \u{1b}[2m10\u{1b}[0m │ 中 = xy ",
        "    · \u{1b}[35;1m     ▲\u{1b}[0m",
        "    ╰────",
        "\u{1b}[36m  help: \u{1b}[0mdeclare it\n",
    ];
    assert_eq!(diagnostic(15..15).render(true), lines.join("\n"));
}
