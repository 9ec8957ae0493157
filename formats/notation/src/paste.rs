//! What surrounds a pasted value, whichever system it comes from. From the outside in: a prompt and
//! its echo, a description in words, an assignment, and calls that wrap the value. Only what is known
//! to leave the value as it is gets removed. Anything else stays, and the reader of the value refuses it.

use gitfan_core::arithmetic::Int;
use gitfan_source::{Parsed, Span};

use crate::{Kind, Token, Tokens, no_characteristic};

// In these patterns `?` is any token, `#` a number, and `i#` a word such as `i12`.
const PROMPTS: [&str; 7] = ["> > >", ">", "sage :", "julia >", "gap >", "i# :", "In [ # ] :"];
/// The first and the last words of each description that may stand before a value. It is on one
/// line, unless it goes on after `of` to describe a ring.
const HEADINGS: [(&str, &str); 12] = [
    ("# × #", ":"),
    ("# - element", ":"),
    ("Out [ # ]", ":"),
    ("Ideal generated", "by"),
    ("Ideal of", "Basis :"),
    ("Ideal of", "basis :"),
    ("Quotient of", "by the ideal"),
    ("Quotient of", "by ideal"),
    ("?", "graded by"),
    ("The # gradings", "are :"),
    ("The grading", "is :"),
    ("Permutation group", "generators"),
];

/// The numbers of rows and of columns that the text around a value states.
pub(crate) struct Size {
    pub(crate) height: Int,
    pub(crate) width: Option<Int>,
    pub(crate) span: Span,
}

/// A value without its prompt and its description.
pub(crate) struct Shown<'a> {
    pub(crate) tokens: Tokens<'a>,
    pub(crate) size: Option<Size>,
    /// Whether the heading is one below which each line is an item.
    pub(crate) by_lines: bool,
}

/// Removes the prompt, the heading, and Macaulay2's `o2 =` with its trailer `o2 : Matrix ZZ <-- ZZ`.
/// `is_foreign` tells the words that are no variables.
pub(crate) fn shown<'a>(
    tokens: Tokens<'a>,
    is_foreign: impl Fn(&Token) -> bool,
) -> Parsed<Shown<'a>> {
    let mut shown = Shown { tokens: without_prompts(tokens)?, size: None, by_lines: false };
    let tokens = &mut shown.tokens;
    if let Some(rule) = tokens.lines().find(|line| line.len() > 8 && line.iter().all(|t| t.is('-')))
    {
        let fault =
            rule[0].span.fault("a display that is wrapped at a line of dashes cannot be read");
        return Err(fault.help("in Macaulay2, set `printWidth = 0` first"));
    }
    let heading = HEADINGS.iter().find_map(|(first, last)| {
        starts(tokens.rest, first)?;
        let end = |at: usize| Some(at + starts(&tokens.rest[at..], last)?);
        match first.ends_with("of") {
            true => (0..tokens.rest.len()).find_map(end),
            false => (0..tokens.lines().next()?.len()).rev().find_map(end),
        }
    });
    if let Some(length) = heading {
        let mut heading = tokens.take(length);
        shown.size = match heading.rest {
            [height, times, width, ..] if times.is('*') => Some(size(height, Some(width))?),
            [count, ..] | [_, count, ..] if count.kind == Kind::Number => Some(size(count, None)?),
            _ => None,
        };
        let is_quotient = starts(heading.rest, "Quotient of").is_some()
            && heading.rest[length - 1].text == "ideal";
        shown.by_lines = !is_quotient && heading.rest[0].text != "Out";
        heading.take(is_quotient.into());
        check_field(heading)?;
    }
    if starts(tokens.rest, "o# =").is_some() && is_foreign(&tokens.rest[0]) {
        tokens.take(2);
    }
    if let Some(at) =
        (0..tokens.rest.len()).find(|&at| starts(&tokens.rest[at..], "o# :").is_some())
    {
        let value = tokens.take(at);
        let trailer = tokens.take(tokens.lines().next().map_or(0, <[_]>::len));
        tokens.finish("the end of the display").and_then(|()| check_field(trailer))?;
        *tokens = value;
        // Every row ends in a bar, so bare numbers below one are the exponents of the trailer.
        if let [.., bar, height, width] = value.rest
            && bar.is('|')
            && height.indent.is_some()
            && starts(&value.rest[at - 2..], "# #").is_some()
        {
            (*tokens, shown.size) = (tokens.take(at - 2), Some(size(height, Some(width))?));
        }
    }
    Ok(shown)
}

pub(crate) fn size(height: &Token, width: Option<&Token>) -> Parsed<Size> {
    let span = height.span.to(width.unwrap_or(height).span);
    Ok(Size { height: height.integer()?, width: width.map(Token::integer).transpose()?, span })
}

/// What a session shows: the answer below its last input, or else that input.
fn without_prompts(mut tokens: Tokens<'_>) -> Parsed<Tokens<'_>> {
    let prompt = |line: &[Token]| PROMPTS.iter().find_map(|prompt| starts(line, prompt));
    if let Some(last) = tokens.lines().last().filter(|last| prompt(last) == Some(last.len()))
        && (last.len() > 1 || prompt(tokens.rest).is_some())
    {
        tokens = tokens.take(tokens.rest.len() - last.len());
    }
    let Some(length) = prompt(tokens.rest) else { return Ok(tokens) };
    let mut answer = tokens;
    tokens.take(length);
    while let Some(length) = prompt(answer.rest) {
        // An input goes on while a bracket is open, and after `>` up to its semicolon.
        let (all, is_statement) = (answer.rest, length == 1);
        let ends = |at: usize| {
            all[at].indent.is_some() && !all[at].closes() && (!is_statement || all[at - 1].is(';'))
        };
        let end = answer.outer().skip(1).find(|&(at, _)| ends(at));
        let input = answer.take(end.map_or(all.len(), |end| end.0)).rest;
        // Macaulay2's `I_*` is complete, although it ends in an operator.
        let is_unfinished = matches!(input, [.., before, last] if !before.text.ends_with('_')
            && matches!(last.kind, Kind::Symbol(',' | '+' | '-' | '*' | '=')));
        let is_silent = is_statement && input.iter().any(|token| token.is('='));
        if !answer.is_empty() && prompt(answer.rest).is_none() && !is_silent && !is_unfinished {
            tokens = answer;
        }
    }
    match tokens
        .lines()
        .skip(1)
        .find(|line| prompt(line).is_some() && line.len() > 1 && !line[1].is(';'))
    {
        Some(line) => Err(line[0]
            .span
            .fault(format!("this `{}` begins a second input; paste only one", line[0].text))),
        None => Ok(tokens),
    }
}

/// The number of tokens in a pattern, if `tokens` start with it.
pub(crate) fn starts(tokens: &[Token], pattern: &str) -> Option<usize> {
    let is_number = |text: &str| !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit());
    let fits = |token: &Token, word: &str| match word.strip_suffix('#') {
        Some(stem) => token.text.strip_prefix(stem).is_some_and(is_number),
        None => token.text == word || word == "?",
    };
    let mut words = pattern.split(' ').enumerate();
    words.try_fold(0, |_, (at, word)| fits(tokens.get(at)?, word).then_some(at + 1))
}

/// What follows `Q =`, `Q :=`, `Degrees =>` or `ideal J =`, and the name that is assigned.
pub(crate) fn assigned<'a>(mut tokens: Tokens<'a>) -> Option<(&'a Token<'a>, Tokens<'a>)> {
    let is_typed =
        matches!(tokens.rest, [kind, name, ..] if kind.text == "ideal" && name.kind == Kind::Word);
    let name = tokens.next_of(Kind::Word)?;
    tokens.take(is_typed.into());
    tokens.eat('=').then(|| {
        tokens.next_if(|arrow| arrow.is('>') && !arrow.spaced);
        (name, tokens)
    })
}

/// The name of a call such as `f(x)`, `R.f(x)`, `f[x]` or `f x`, if `is_known` accepts it, and
/// all that follows the name.
pub(crate) fn call<'a>(
    mut tokens: Tokens<'a>,
    is_known: impl Fn(&Token) -> bool,
) -> Option<(&'a str, Tokens<'a>)> {
    if matches!(tokens.rest, [owner, dot, ..] if owner.kind == Kind::Word && dot.is('.')) {
        tokens.take(2);
    }
    let name = tokens.next_if(is_known)?.text;
    Some((name, tokens))
}

/// What follows the name of a call, without round brackets that enclose all of it.
pub(crate) fn arguments(tokens: Tokens<'_>) -> Tokens<'_> {
    enclosed(tokens).filter(|_| tokens.rest[0].is('(')).unwrap_or(tokens)
}

/// The inside of the brackets, if one pair encloses all but final commas and semicolons.
pub(crate) fn enclosed(mut tokens: Tokens<'_>) -> Option<Tokens<'_>> {
    tokens.group().filter(|_| tokens.rest.iter().all(Token::is_separator))
}

/// Whether this is a name of the integers or of the rational numbers.
pub(crate) fn is_rational(ring: &[Token]) -> bool {
    let called = ["Integers ( )", "IntegerRing ( )", "Rationals ( )", "RationalField ( )"];
    ["ZZ", "QQ"].iter().chain(&called).any(|name| starts(ring, name) == Some(ring.len()))
}

/// Refuses the description of a ring that is no polynomial ring of characteristic 0.
pub(crate) fn check_field(description: Tokens) -> Parsed<()> {
    for (index, token) in description.rest.iter().enumerate() {
        let is_before =
            |symbol| description.rest.get(index + 1).is_some_and(|next| next.is(symbol));
        let word = token.text.to_lowercase();
        let finite = ["fq", "fp", "zzmod"].iter().any(|prefix| word.starts_with(prefix));
        match word.as_str() {
            "finite" | "gf" | "modulo" | "prime" | "residue" => {
                return Err(no_characteristic(token.span));
            }
            "zz" if is_before('/') => return Err(no_characteristic(token.span)),
            _ if finite && (word.ends_with("elem") || word.ends_with("matrix")) => {
                return Err(no_characteristic(token.span));
            }
            "ideal" if is_before('(') => {
                return Err(token.span.fault("here begins a second ideal; paste only one"));
            }
            "quotient" | "quotientring" | "mpolyquoringelem" | "laurent" => {
                let fault = token.span.fault("only ideals of a polynomial ring are supported");
                return Err(fault.help("paste the preimage of the ideal in the polynomial ring"));
            }
            _ => {}
        }
    }
    Ok(())
}
