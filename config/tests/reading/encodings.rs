use gitfan_config::{Diagnostic, ProblemFile, Source};

use crate::{accepted, parse};

const TOML: &str = "# Plücker\n[problem]\nvariables = [\"x\", 'y']\nideal = \"\"\"\nx*y - 1\n\"\"\"\ngrading = [[1, -1]]\n";
const SCRIPT: &str =
    "// Plücker\nring R = 0, (x, y), dp;\nideal J = x*y - 1;\nintmat Q[1][2] = 1, -1;\n";

fn read(bytes: &[u8]) -> Result<ProblemFile, Diagnostic> {
    ProblemFile::parse(Source::from_reader("test", bytes)?)
}

fn latin1(text: &str) -> Vec<u8> {
    text.chars().map(|c| c as u8).collect()
}

#[test]
fn files_read_the_same_however_they_are_saved() {
    for text in [TOML, SCRIPT] {
        let marked = format!("\u{feff}{text}");
        let mut variants = vec![latin1(text), latin1(&text.replace(' ', "\u{a0}"))];
        for text in [text, &marked] {
            variants.push(text.encode_utf16().flat_map(u16::to_le_bytes).collect());
            variants.push(text.encode_utf16().flat_map(u16::to_be_bytes).collect());
            variants.push(text.chars().flat_map(|c| u32::from(c).to_le_bytes()).collect());
            variants.push(text.chars().flat_map(|c| u32::from(c).to_be_bytes()).collect());
        }
        let typed = [
            marked.clone(),
            text.replace('\n', "\r\n"),
            text.replace('\n', "\r"),
            text.replace('-', "−"),
            text.replace('=', "\u{1b}[1;32m=\u{1b}[m"),
            text.replace(' ', "\u{200b}\u{202f}"),
            text.replace('"', "”").replace("'y'", "‘y’"),
            text.replace("ü", "\u{1b}\u{c}"),
            format!("{text}\u{1a}"),
            format!("```\n{text}```\n"),
        ];
        for bytes in variants.into_iter().chain(typed.map(String::into_bytes)) {
            let shown = String::from_utf8_lossy(&bytes);
            let file = read(&bytes).unwrap_or_else(|e| panic!("{shown}\n{}", e.render(false)));
            assert_eq!(file.problem(), accepted(TOML).problem());
        }
    }
}

#[test]
fn what_is_no_text_is_named() {
    for (bytes, phrase) in [
        (latin1(&TOML.replace('y', "µ")), "unknown encoding"),
        (latin1(&SCRIPT.replace("x*y", "x²")), "unknown encoding"),
        (b"\x1f\x8b\x08\x00".to_vec(), "compressed"),
        (b"\x7fELF\x02\x01\x00\x00\x03".to_vec(), "binary"),
    ] {
        assert!(read(&bytes).unwrap_err().to_string().contains(phrase), "{phrase}");
    }
}

#[test]
fn messages_are_short_and_harmless_on_any_line() {
    let terms = "T1 + ".repeat(50_000);
    let error = parse(&format!("[problem]\nideal = '{terms}\u{202e}\t{terms}'")).unwrap_err();
    assert_eq!(error.place(), Some(("test", 2, 250_010)));
    let text = error.render(false);
    assert!(
        text.len() < 500 && text.contains("test:2:250010") && !text.contains('\u{202e}'),
        "{text}"
    );
    let text = parse("[problem]\n\"\\u001b[2J\" = 1 # \u{1b}[2J").unwrap_err().render(false);
    assert!(text.contains("unknown key") && !text.contains('\u{1b}'), "{text}");
}
