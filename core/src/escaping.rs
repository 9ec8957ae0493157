//! Users' text, made safe to write into a terminal or an XML document.

/// The text with escapes such as `\n` and `\u{1b}` for all characters that are not visible, and so
/// could steer a terminal or break a document.
pub fn printable(text: &str) -> String {
    // Quotes and backslashes are visible, but `escape_debug` would escape them.
    let is_kept = |character: char| matches!(character, '"' | '\'' | '\\');
    let show = |piece: &str| {
        let (rest, kept) = piece.split_at(piece.trim_end_matches(is_kept).len());
        format!("{}{kept}", rest.escape_debug())
    };
    text.split_inclusive(is_kept).map(show).collect()
}

/// Printable text as the content of an XML element or of an attribute in double quotes.
pub fn escape_xml(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}
