//! Finding phrases among tokens.
//!
//! A pattern lists tokens with a space between them. In it `?` is any token, `#` a number, and `i#`
//! a word such as `i12`.

use crate::{Token, Tokens};

impl Tokens<'_> {
    /// Reads the tokens of a pattern, if they come next.
    pub(crate) fn eat_pattern(&mut self, pattern: &str) -> Option<Self> {
        let mut words = pattern.split(' ').enumerate();
        let length =
            words.try_fold(0, |_, (at, word)| fits(self.rest.get(at)?, word).then_some(at + 1))?;
        Some(self.take(length))
    }

    pub(crate) fn starts_with(mut self, pattern: &str) -> bool {
        self.eat_pattern(pattern).is_some()
    }

    /// Whether the pattern is all that is left.
    pub(crate) fn matches(mut self, pattern: &str) -> bool {
        self.eat_pattern(pattern).is_some() && self.is_empty()
    }

    /// For each occurrence of a pattern, the tokens before it and those after it.
    pub(crate) fn splits(self, pattern: &str) -> impl DoubleEndedIterator<Item = (Self, Self)> {
        (0..self.rest.len()).filter_map(move |at| {
            let mut after = self;
            let before = after.take(at);
            after.eat_pattern(pattern).map(|_| (before, after))
        })
    }
}

fn fits(token: &Token, word: &str) -> bool {
    let is_number = |text: &str| !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit());
    match word.strip_suffix('#') {
        Some(stem) => token.text.strip_prefix(stem).is_some_and(is_number),
        None => word == "?" || token.text == word || word.parse().is_ok_and(|c| token.is(c)),
    }
}
