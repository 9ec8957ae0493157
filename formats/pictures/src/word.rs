//! The text of labels: how a name is set in type, and how wide that is.

/// The size of the type, in points.
pub(crate) const FONT: f64 = 10.0;
/// The size of indices and of the numbers of chambers.
pub(crate) const SMALL_FONT: f64 = 7.0;

/// A piece of text that is not broken.
#[derive(Clone)]
pub(crate) struct Word {
    /// As the user wrote it, with escapes for the characters that XML and TeX do not take.
    pub text: String,
    pub parts: Vec<Part>,
}

#[derive(Clone)]
pub(crate) enum Part {
    Text(String),
    /// Letters, with digits and commas as their index. Only these are set as mathematics.
    Symbol {
        stem: String,
        index: String,
    },
}

impl Word {
    pub(crate) fn plain(text: &str) -> Self {
        let is_unprintable = |c: char| c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}');
        let spell =
            |c: char| if is_unprintable(c) { c.escape_default().to_string() } else { c.into() };
        let text: String = text.chars().map(spell).collect();
        Self { parts: vec![Part::Text(text.clone())], text }
    }

    /// A name such as `T12`, `x_10_2`, `Γ_1`, `U_{01}` or `p(1,2)` as a symbol, and any other as text.
    pub(crate) fn name(name: &str) -> Self {
        let (stem, rest) =
            name.split_at(name.find(|c: char| !c.is_alphabetic()).unwrap_or(name.len()));
        let numbers = rest.split(|c| "_,()[]{}".contains(c)).filter(|number| !number.is_empty());
        let index = Vec::from_iter(numbers).join(",");
        let is_index = index.chars().all(|c| c.is_ascii_digit() || c == ',');
        if stem.is_empty() || !is_index || index.is_empty() != rest.is_empty() {
            return Self::plain(name);
        }
        Self { text: name.to_owned(), parts: vec![Part::Symbol { stem: stem.to_owned(), index }] }
    }

    /// A sum of names with coefficients, such as `-K` or `2H - E1`.
    pub(crate) fn formula(mut text: &str) -> Self {
        let mut words = Vec::new();
        while !text.is_empty() {
            let (signs, rest) = text.split_at(text.find(char::is_alphabetic).unwrap_or(text.len()));
            let (name, rest) = rest.split_at(rest.find(['+', '-', ' ']).unwrap_or(rest.len()));
            words.extend([Self::plain(&signs.replace('-', "\u{2212}")), Self::name(name)]);
            text = rest;
        }
        Self::joined(words, "")
    }

    pub(crate) fn joined(words: impl IntoIterator<Item = Self>, separator: &str) -> Self {
        let mut whole = Self { text: String::new(), parts: Vec::new() };
        for (position, word) in words.into_iter().enumerate() {
            let separator = Self::plain(if position == 0 { "" } else { separator });
            for Self { text, parts } in [separator, word].into_iter().filter(|w| !w.text.is_empty())
            {
                whole.text += &text;
                whole.parts.extend(parts);
            }
        }
        whole
    }

    /// The width in points. The typeface is not known, so this is the width in a broad one.
    pub(crate) fn width(&self) -> f64 {
        let length = |text: &str| text.chars().map(advance).sum::<f64>();
        let width = |part: &Part| match part {
            Part::Text(text) => length(text) * FONT,
            Part::Symbol { stem, index } => length(stem) * FONT + length(index) * SMALL_FONT,
        };
        self.parts.iter().map(width).sum()
    }
}

/// The width of a character as a multiple of the size of the type.
fn advance(character: char) -> f64 {
    match character {
        ' ' | ',' | '.' | ':' | '(' | ')' | 'i' | 'j' | 'l' => 0.38,
        'm' | 'w' | 'M' | 'W' => 1.0,
        'a'..='z' | '0'..='9' | 'α'..='ω' => 0.64,
        'A'..='Z' | 'Α'..='Ω' => 0.8,
        _ => 1.0,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_after_letters_become_the_index() {
        let symbol = |name| match &Word::name(name).parts[..] {
            [Part::Symbol { stem, index }] => Some(format!("{stem} {index}")),
            _ => None,
        };
        let names = ["T12", "x_10_2", "Γ_1", "U_{01}", "p(1)(2)", "q[3,4]", "y", "x_", "a1b", "_1"];
        let expected = ["T 12", "x 10,2", "Γ 1", "U 01", "p 1,2", "q 3,4", "y "];
        assert_eq!(Vec::from_iter(names.into_iter().filter_map(symbol)), expected);
    }
}
