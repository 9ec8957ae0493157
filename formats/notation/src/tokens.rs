//! Tokens, and a cursor over them.

use std::borrow::Cow;

use gitfan_core::arithmetic::Int;
use gitfan_core::backend::Interrupt;
use gitfan_source::{Fault, Parsed, Span, quote};

use crate::limits;

/// What a token is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// A run of digits.
    Number,
    /// A name without its bracketed indices.
    Word,
    /// A run of raised digits.
    Superscript,
    /// The two dots of `1..5`.
    Range,
    /// A string of a script, with its quotes.
    Text,
    /// A comment or a string that runs to the end of the text.
    Unclosed,
    /// In a very long ideal, a stretch of terms, each with its sign.
    Terms,
    /// In a very long ideal, a stretch of whole generators.
    Generators,
    /// Any other character, with the variants of an operator mapped to its ASCII form.
    Symbol(char),
}

/// A number, a word or a symbol of a text.
#[derive(Clone, Copy, Debug)]
pub struct Token<'a> {
    /// What it is.
    pub kind: Kind,
    /// The text as it is written.
    pub text: &'a str,
    /// Its place in the source.
    pub span: Span,
    /// Whether white space precedes it.
    pub spaced: bool,
    /// Its indentation, if it is the first token of a line.
    pub indent: Option<u16>,
}

impl Token<'_> {
    /// Whether it is this symbol.
    pub fn is(&self, symbol: char) -> bool {
        self.kind == Kind::Symbol(symbol)
    }

    /// Whether it is a comma or a semicolon.
    pub fn is_separator(&self) -> bool {
        self.is(',') || self.is(';')
    }

    /// The bracket that closes this one.
    pub fn closer(&self) -> Option<char> {
        [('(', ')'), ('[', ']'), ('{', '}')].iter().find(|pair| self.is(pair.0)).map(|pair| pair.1)
    }

    /// Whether it is a closing bracket.
    pub fn closes(&self) -> bool {
        matches!(self.kind, Kind::Symbol(')' | ']' | '}'))
    }

    /// Whether a polynomial may end with it.
    pub(crate) fn ends_operand(&self) -> bool {
        matches!(
            self.kind,
            Kind::Number | Kind::Word | Kind::Superscript | Kind::Terms | Kind::Generators
        ) || self.closes()
    }

    /// The value of a [`Kind::Number`].
    pub fn integer(&self) -> Parsed<Int> {
        if let Ok(small) = self.text.parse::<i64>() {
            return Ok(small.into());
        }
        let digits: String = self.text.chars().filter(char::is_ascii_digit).collect();
        let value = if digits.len() <= limits::DIGITS { digits.parse().ok() } else { None };
        value.ok_or_else(|| too_many_digits(self.span))
    }
}

pub(crate) fn too_many_digits(span: Span) -> Fault {
    span.fault(format!("a number here is longer than the limit of {} digits", limits::DIGITS))
}

/// The tokens that are still to be read.
#[derive(Clone, Copy)]
pub struct Tokens<'a> {
    /// The unread tokens.
    pub rest: &'a [Token<'a>],
    /// The token read last, where a fault is shown if nothing is left to read.
    pub last: Span,
    /// Asked in every loop whose length the text decides.
    pub interrupt: &'a dyn Interrupt,
}

impl<'a> Tokens<'a> {
    /// A cursor at the first token. `last` is the place of a fault if there is none.
    pub fn new(rest: &'a [Token<'a>], last: Span, interrupt: &'a dyn Interrupt) -> Self {
        Self { rest, last, interrupt }
    }

    /// Whether all tokens are read.
    pub fn is_empty(&self) -> bool {
        self.rest.is_empty()
    }

    /// The next token, which stays unread.
    pub fn peek(&self) -> Option<&'a Token<'a>> {
        self.rest.first()
    }

    /// The span of all that is left.
    pub fn span(&self) -> Span {
        self.rest.first().zip(self.rest.last()).map_or(self.last, |(a, z)| a.span.to(z.span))
    }

    /// Reads the next `count` tokens.
    pub fn take(&mut self, count: usize) -> Self {
        let (taken, rest) = self.rest.split_at(count);
        let taken = Self { rest: taken, ..*self };
        (self.rest, self.last) = (rest, taken.rest.last().map_or(self.last, |token| token.span));
        taken
    }

    /// Reads the next token if it is `wanted`.
    pub fn next_if(&mut self, wanted: impl Fn(&Token) -> bool) -> Option<&'a Token<'a>> {
        let token = self.peek().filter(|token| wanted(token))?;
        self.take(1);
        Some(token)
    }

    /// Reads the next token if it is of this kind.
    pub fn next_of(&mut self, kind: Kind) -> Option<&'a Token<'a>> {
        self.next_if(|token| token.kind == kind)
    }

    /// Reads the next token if it is this symbol, and tells whether it was.
    pub fn eat(&mut self, symbol: char) -> bool {
        self.next_of(Kind::Symbol(symbol)).is_some()
    }

    /// Reads the next token if it is this word, and tells whether it was.
    pub fn eat_word(&mut self, word: &str) -> bool {
        self.next_if(|token| token.text == word).is_some()
    }

    /// Reads from an opening bracket to the one that closes it, and gives the tokens between them.
    pub fn group(&mut self) -> Option<Self> {
        let closer = self.peek()?.closer()?;
        let (end, last) = self.outer().nth(1).filter(|(_, token)| token.is(closer))?;
        self.take(1);
        let inside = self.take(end - 1);
        (self.rest, self.last) = (&self.rest[1..], last.span);
        Some(inside)
    }

    /// The inside of the brackets, if one pair encloses all but final commas and semicolons.
    pub(crate) fn enclosed(mut self) -> Option<Self> {
        self.group().filter(|_| self.rest.iter().all(Token::is_separator))
    }

    /// The inside of the brackets if one pair encloses all, and otherwise all.
    #[must_use]
    pub fn unbracketed(self) -> Self {
        let mut after = self;
        after.group().filter(|_| after.is_empty()).unwrap_or(self)
    }

    /// The tokens that are inside no brackets, with their positions.
    pub fn outer(&self) -> impl Iterator<Item = (usize, &'a Token<'a>)> + use<'a> {
        let mut depth = 0_usize;
        self.rest.iter().enumerate().filter(move |(_, token)| {
            depth = depth.saturating_sub(token.closes().into());
            let outer = depth == 0;
            depth += usize::from(token.closer().is_some());
            outer
        })
    }

    /// The tokens of each line that has some.
    pub(crate) fn lines(self) -> impl Iterator<Item = Self> {
        self.rest.chunk_by(|_, next| next.indent.is_none()).map(move |rest| Self { rest, ..self })
    }

    /// The non-empty parts between the commas and semicolons that are inside no brackets.
    pub fn items(mut self) -> impl Iterator<Item = Self> {
        std::iter::from_fn(move || {
            while self.next_if(|token| token.is_separator()).is_some() {}
            let end = self.outer().find(|(_, token)| token.is_separator());
            Some(self.take(end.map_or(self.rest.len(), |end| end.0))).filter(|i| !i.is_empty())
        })
    }

    /// Reads a word with its indices, such as `x_(1,2)` or `T[3]`, and spells it without spaces.
    pub fn name(&mut self) -> Option<(Cow<'a, str>, Span)> {
        let word = self.next_of(Kind::Word)?;
        let mut spelling = Cow::Borrowed(word.text);
        while let Some(closer) = self.peek().filter(|t| t.indent.is_none()).and_then(Token::closer)
        {
            // LaTeX's `x_{a}` may have letters too.
            let is_subscript = closer == '}' && spelling.ends_with('_');
            let is_index =
                |t: &Token| t.kind == Kind::Number || is_subscript && t.kind == Kind::Word;
            let in_index = |t: &&Token| is_index(t) || t.is(',') || t.is('-');
            let length = self.rest[1..].iter().take_while(in_index).count();
            let closed = self
                .rest
                .get(length + 1)
                .is_some_and(|token| token.is(closer) && token.text.len() == 1);
            if !closed || !is_index(&self.rest[length]) {
                break;
            }
            spelling.to_mut().extend(self.take(length + 2).rest.iter().map(|token| token.text));
        }
        Some((spelling, word.span.to(self.last)))
    }

    /// Reads an integer with an optional sign.
    pub fn integer(&mut self) -> Parsed<Int> {
        self.interrupt.check()?;
        let negative = !self.eat('+') && self.eat('-');
        let value = self.number()?.ok_or_else(|| self.expected("an integer"))?;
        Ok(if negative { -value } else { value })
    }

    /// Reads a number without a sign, if one comes next.
    pub(crate) fn number(&mut self) -> Parsed<Option<Int>> {
        let decimal = match self.rest {
            [a, b, c, ..] if a.kind == Kind::Number && b.is('.') && c.kind == Kind::Number => c,
            [a, b, ..] if a.kind == Kind::Number && b.is('.') => b,
            [a, b, ..] if a.is('.') && b.kind == Kind::Number => b,
            _ => return self.next_of(Kind::Number).map(Token::integer).transpose(),
        };
        Err(no_decimals(self.span().to(decimal.span)))
    }

    /// Reads a symbol that must come next.
    pub fn expect(&mut self, symbol: char) -> Parsed<()> {
        if self.eat(symbol) { Ok(()) } else { Err(self.expected(&format!("`{symbol}`"))) }
    }

    /// Checks that nothing is left; `wanted` is what else might have followed.
    pub fn finish(&self, wanted: &str) -> Parsed<()> {
        if self.is_empty() { Ok(()) } else { Err(self.expected(wanted)) }
    }

    /// The fault that the next token is not what is `wanted`.
    pub fn expected(&self, wanted: &str) -> Fault {
        let Some(token) = self.peek() else {
            return self.last.fault(format!("expected {wanted} after this"));
        };
        match token.kind {
            Kind::Symbol(char::REPLACEMENT_CHARACTER) => not_unicode(token.span),
            Kind::Unclosed => token.span.fault("this comment or string is never closed"),
            Kind::Symbol(c) if !c.is_ascii() => {
                token.span.fault(format!("expected {wanted}, found `{c}` (U+{:04X})", c as u32))
            }
            _ => token.span.fault(format!("expected {wanted}, found {}", quote(token.text))),
        }
    }
}

/// The fault for a number such as `0.5`.
pub fn no_decimals(span: Span) -> Fault {
    span.fault("decimal numbers are not supported, since they may have been rounded")
        .help("write an integer or, for a coefficient or a weight, a fraction such as 3/4")
}

/// The fault for a byte that could not be decoded.
pub fn not_unicode(span: Span) -> Fault {
    span.fault("this character is in an unknown encoding").help("save the file as UTF-8")
}
