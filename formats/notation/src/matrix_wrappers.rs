//! What computer algebra systems write around the entries of a matrix.

use gitfan_core::arithmetic::Int;
use gitfan_source::{Parsed, Span};

use crate::{Kind, Token, Tokens};

/// The size that the text around the entries states.
pub(crate) struct Size {
    pub(crate) height: Int,
    pub(crate) width: Int,
    pub(crate) span: Span,
}

impl Size {
    fn new(height: &Token, width: &Token) -> Parsed<Self> {
        let span = height.span.to(width.span);
        Ok(Self { height: height.integer()?, width: width.integer()?, span })
    }
}

/// Removes Julia's heading `2×3 Matrix{Int64}:` or Macaulay2's trailer `o2 : Matrix ZZ <-- ZZ`.
pub(crate) fn strip_display(tokens: &mut Tokens) -> Parsed<Option<Size>> {
    let lines: Vec<&[Token]> = tokens.lines().collect();
    if let Some(heading @ [height, times, width, .., colon]) = lines.first().copied()
        && (is_number(height) && times.is('*') && is_number(width) && colon.is(':'))
    {
        tokens.take(heading.len());
        return Size::new(height, width).map(Some);
    }
    let Some((trailer @ [_, colon, class, rings @ ..], above)) =
        lines.split_last().map(|(last, above)| (*last, above))
    else {
        return Ok(None);
    };
    let plain = rings.iter().all(|token| matches!(token.text, "ZZ" | "QQ" | "<" | "-"));
    if !(colon.is(':') && matches!(class.text, "Matrix" | "List") && plain) {
        return Ok(None);
    }
    *tokens = tokens.take(tokens.rest.len() - trailer.len());
    // Every row ends in a bar, so bare numbers below one are the exponents of the trailer.
    match above {
        [.., [.., bar], [height, width]]
            if bar.is('|') && is_number(height) && is_number(width) =>
        {
            *tokens = tokens.take(tokens.rest.len() - 2);
            Size::new(height, width).map(Some)
        }
        _ => Ok(None),
    }
}

/// Skips `Q =`, and then `ZZ`, `matrix`, `matrix(ZZ,` or `Matrix(Integers(), 2, 3,`.
pub(crate) fn skip_constructor(tokens: &mut Tokens) -> Parsed<Option<Size>> {
    if matches!(tokens.rest, [name, is, ..] if name.kind == Kind::Word && is.is('=')) {
        tokens.take(2);
    }
    let named = tokens.next_if(|token| matches!(token.text, "matrix" | "Matrix" | "ZZ" | "QQ"));
    if named.is_none() || !tokens.peek().is_some_and(|open| open.is('(')) {
        return Ok(None);
    }
    let mut after = *tokens;
    let Some(inside) = after.group().filter(|_| after.items().next().is_none()) else {
        return Ok(None);
    };
    let arguments: Vec<Tokens> = inside.items().collect();
    let ring = arguments.first().is_some_and(|first| is_ring(first.rest));
    let is_list = |list: &Tokens| list.peek().and_then(Token::closer).is_some();
    match arguments[usize::from(ring)..] {
        [Tokens { rest: [height], .. }, Tokens { rest: [width], .. }, list]
            if is_number(height) && is_number(width) && is_list(&list) =>
        {
            *tokens = list;
            Size::new(height, width).map(Some)
        }
        [Tokens { rest: [side], .. }, list] if is_number(side) && is_list(&list) => Err(side
            .span
            .fault("one size is ambiguous: Sage means the rows, and Magma the columns")
            .help("give the numbers of rows and of columns, as in matrix(ZZ, 2, 3, [...])")),
        _ => {
            if ring {
                tokens.take(1 + arguments[0].rest.len());
            }
            Ok(None)
        }
    }
}

fn is_ring(tokens: &[Token]) -> bool {
    match tokens {
        [name] => matches!(name.text, "ZZ" | "QQ"),
        [name, open, _] if open.is('(') => {
            matches!(name.text, "Integers" | "IntegerRing" | "Rationals" | "RationalField")
        }
        _ => false,
    }
}

fn is_number(token: &Token) -> bool {
    token.kind == Kind::Number
}
