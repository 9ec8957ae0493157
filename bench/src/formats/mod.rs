//! The forms of a report.

mod chart;
mod csv;
mod json;
mod text;

/// A time with three significant digits and its unit.
pub fn show_seconds(seconds: f64) -> String {
    let (value, unit) = match seconds {
        0.0 => return "0".to_owned(),
        ..0.000_999_5 => (seconds * 1e6, "µs"),
        ..0.999_5 => (seconds * 1e3, "ms"),
        _ => (seconds, "s"),
    };
    let decimals = usize::from(value < 99.95) + usize::from(value < 9.995);
    format!("{value:.decimals$} {unit}")
}

/// The text with escapes for all that is not visible, and so could steer a terminal or break XML.
pub fn printable(text: &str) -> String {
    // Quotes and backslashes are visible, but `escape_debug` would escape them.
    let is_kept = |character: char| matches!(character, '"' | '\'' | '\\');
    let show = |piece: &str| {
        let (rest, kept) = piece.split_at(piece.trim_end_matches(is_kept).len());
        format!("{}{kept}", rest.escape_debug())
    };
    text.split_inclusive(is_kept).map(show).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn times_have_three_digits() {
        let shown = [0.000_012_34, 0.000_999_9, 0.099_99, 0.999_9, 12.34, 1234.5].map(show_seconds);
        assert_eq!(shown, ["12.3 µs", "1.00 ms", "100 ms", "1.00 s", "12.3 s", "1234 s"]);
    }

    #[test]
    fn only_the_invisible_is_escaped() {
        assert_eq!(printable("é \"a\\\" \u{1b}[0m\n\u{202e}"), r#"é "a\" \u{1b}[0m\n\u{202e}"#);
    }
}
