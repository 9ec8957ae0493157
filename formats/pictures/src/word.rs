//! The text of labels: how a name is set in type, and how wide that is.

/// The size of the type, in points.
pub(crate) const FONT: f64 = 10.0;
/// The size of indices and of the numbers of chambers.
pub(crate) const SMALL_FONT: f64 = 7.0;

/// A piece of text.
#[derive(Clone)]
pub(crate) struct Word {
    /// As the user wrote it.
    pub text: String,
    /// For a name such as `T12`, `x_3` or `p(1,2)`: its ASCII letters, and digits and commas for
    /// the index. Only these are set as mathematics.
    pub symbol: Option<(String, String)>,
}

impl Word {
    pub(crate) fn plain(text: impl Into<String>) -> Self {
        Self { text: text.into(), symbol: None }
    }

    pub(crate) fn name(name: &str) -> Self {
        let (stem, rest) =
            name.split_at(name.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(name.len()));
        let rest = rest.strip_prefix('_').filter(|rest| !rest.is_empty()).unwrap_or(rest);
        let within = |open: char, close: char| {
            rest.strip_prefix(open)?.strip_suffix(close).filter(|i| !i.is_empty())
        };
        let index =
            within('(', ')').or_else(|| within('[', ']')).unwrap_or(rest).replace(")(", ",");
        let is_symbol = !stem.is_empty() && index.chars().all(|c| c.is_ascii_digit() || c == ',');
        Self { text: name.to_owned(), symbol: is_symbol.then(|| (stem.to_owned(), index)) }
    }

    /// The text with escapes for the characters that XML and TeX do not take.
    pub(crate) fn printable(&self) -> String {
        let is_unprintable = |c: char| c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}');
        let spell =
            |c: char| if is_unprintable(c) { c.escape_default().to_string() } else { c.into() };
        self.text.chars().map(spell).collect()
    }

    /// The width in points. It is a generous guess, since the typeface is not known.
    pub(crate) fn width(&self) -> f64 {
        match &self.symbol {
            Some((stem, index)) => {
                0.65 * FONT * stem.len() as f64 + 0.57 * SMALL_FONT * index.len() as f64
            }
            None => self.printable().chars().map(advance).sum::<f64>() * FONT,
        }
    }
}

/// The width of a character as a multiple of the size of the type.
fn advance(character: char) -> f64 {
    match character {
        ' ' | ',' | '(' | ')' => 0.35,
        'a'..='z' | '0'..='9' => 0.5,
        _ => 0.8,
    }
}
