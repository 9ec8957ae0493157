//! Tokens for very long ideals.
//!
//! A token takes 48 bytes, and may stand for one byte of text. So within a long text, each plain
//! stretch of terms or of whole generators is folded into one token, which its reader unfolds when it
//! gets there. Both ends of the text stay as they are, with whatever wraps the generators.

use std::ops::Range;

use gitfan_core::backend::Interrupt;
use gitfan_source::{Parsed, Span};

use crate::{Dialect, Kind, Token, lex, tokenise};

/// The number of tokens that are looked at together.
const WINDOW: usize = 4096;

/// Like [`tokenise`] for a pasted text, but only for [`read_generators`](crate::read_generators).
///
/// # Errors
/// If `interrupt` asks to stop.
pub fn tokenise_ideal<'a>(
    text: &'a str,
    locate: impl Fn(Span) -> Span,
    interrupt: &dyn Interrupt,
) -> Parsed<Vec<Token<'a>>> {
    let (mut kept, mut unread) = (Vec::new(), Vec::new());
    for token in lex(text, Dialect::Pasted) {
        interrupt.check()?;
        unread.push(token);
        if unread.len() < 2 * WINDOW {
            continue;
        }
        let mut done = 0;
        for (kind, range) in if kept.is_empty() { Vec::new() } else { stretches(&unread[..WINDOW]) }
        {
            let (first, last) = (unread[range.start], unread[range.end - 1]);
            let span = first.span.to(last.span);
            kept.extend(&unread[done..range.start]);
            kept.push(Token { kind, text: &text[span.start..span.end], span, ..first });
            done = range.end;
        }
        kept.extend(unread.drain(..WINDOW).skip(done));
    }
    kept.append(&mut unread);
    kept.iter_mut().for_each(|token| token.span = locate(token.span));
    Ok(kept)
}

/// The tokens that a folded one stands for.
pub(crate) fn unfold<'a>(folded: &Token<'a>, interrupt: &dyn Interrupt) -> Parsed<Vec<Token<'a>>> {
    let Span { start, end } = folded.span;
    let is_verbatim = end - start == folded.text.len();
    let locate = |span: Span| {
        if is_verbatim { (start + span.start..start + span.end).into() } else { folded.span }
    };
    let mut tokens = tokenise(folded.text, Dialect::Pasted, locate, interrupt)?;
    tokens[0].indent = folded.indent;
    Ok(tokens)
}

/// The stretches of a window that can be folded, in their order.
fn stretches(window: &[Token]) -> Vec<(Kind, Range<usize>)> {
    let mut depth = 0;
    let depths = Vec::from_iter(window.iter().map(|token| {
        depth += i32::from(token.closer().is_some()) - i32::from(token.closes());
        depth - i32::from(token.closer().is_some())
    }));
    let least = depths.iter().min().copied();
    let is_outer = |at: usize| Some(depths[at]) == least;
    let follows_operand = |at: usize| window[at - 1].ends_operand();
    // The reader of the whole text must see headings, labels, rows of dashes and decimal commas.
    let is_special = |at: usize| {
        let (before, token) = (&window[at - 1], &window[at]);
        matches!(token.kind, Kind::Symbol(':' | '|' | '<' | '>'))
            || before.is(']') && token.is('=')
            || before.is('-') && token.is('-')
            || before.text == "0" && token.is(',')
    };
    let outer = || (1..window.len()).filter(|&at| is_outer(at));
    let commas = Vec::from_iter(outer().filter(|&at| window[at].is_separator()));
    let lines = Vec::from_iter(outer().filter(|&at| {
        window[at].indent.is_some()
            && follows_operand(at)
            && matches!(window[at].kind, Kind::Word | Kind::Number)
    }));
    match (&commas[..], &lines[..]) {
        _ if (1..window.len()).any(is_special) => {}
        (&[first, _, .., last], _) => return vec![(Kind::Generators, first + 1..last)],
        ([], &[first, .., last]) => return vec![(Kind::Generators, first..last)],
        _ => {}
    }
    // A stretch of terms runs from a sign to just before another, with no end of a generator between.
    let (mut found, mut open): (Vec<(Kind, Range<usize>)>, _) = (Vec::new(), None);
    for (at, token) in window.iter().enumerate().skip(1) {
        let may_begin = token.indent.is_some() && follows_operand(at) && !token.is('+');
        if is_special(at) || may_begin || token.is('=') || token.is_separator() && is_outer(at) {
            open = None;
        } else if is_outer(at) && follows_operand(at) && (token.is('+') || token.is('-')) {
            let start = *open.get_or_insert(at);
            found.pop_if(|(_, shorter)| shorter.start == start);
            found.extend((start < at).then_some((Kind::Terms, start..at)));
        }
    }
    found
}
