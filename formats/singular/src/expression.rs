//! The grammar of expressions. Each is evaluated as it is read.

use gitfan_core::arithmetic::{Int, Rational};
use gitfan_notation::{Kind, Sum, Token, Tokens, no_decimals, raised_monomial};
use gitfan_source::{Parsed, Span};

use crate::conversion::Item;
use crate::operators::Operator;
use crate::reader::Reader;
use crate::value::{Value, unfollowed};

/// How tightly `-` and `not` bind before a term: tighter than `*`, but not as `^`.
const PREFIX: u8 = 7;

/// Whether the tokens start with a symbol twice, as in `==`.
pub(crate) fn doubled(tokens: &[Token], symbol: char) -> bool {
    matches!(tokens, [a, b, ..] if a.is(symbol) && b.is(symbol) && !b.spaced)
}

/// The operator that the tokens start with, how tightly it binds, and its number of tokens.
fn operator(tokens: &[Token]) -> Option<(Operator, u8, usize)> {
    use std::cmp::Ordering::{Equal, Greater, Less};
    let first = tokens.first()?;
    let second = tokens.get(1).filter(|token| !token.spaced).map_or("", |token| token.text);
    Some(match (first.kind, first.text, second) {
        (Kind::Symbol('+'), _, "+") | (Kind::Symbol('-'), _, "-") => return None,
        (_, "&", "&") => (Operator::And, 1, 2),
        (_, "|", "|") => (Operator::Or, 1, 2),
        (_, "and", _) => (Operator::And, 1, 1),
        (_, "or", _) => (Operator::Or, 1, 1),
        (_, "=", "=") => (Operator::Is(Equal), 2, 2),
        (_, "!", "=") | (_, "<", ">") => (Operator::IsNot(Equal), 2, 2),
        (_, "<", "=") => (Operator::IsNot(Greater), 3, 2),
        (_, ">", "=") => (Operator::IsNot(Less), 3, 2),
        (_, "<", _) => (Operator::Is(Less), 3, 1),
        (_, ">", _) => (Operator::Is(Greater), 3, 1),
        (Kind::Range, ..) => (Operator::Range, 4, 1),
        (Kind::Symbol('+'), ..) => (Operator::Plus, 5, 1),
        (Kind::Symbol('-'), ..) => (Operator::Minus, 5, 1),
        (_, ":", _) => (Operator::Repeat, 5, 1),
        (Kind::Symbol('*'), ..) => (Operator::Times, 6, 1),
        (_, "/", _) => (Operator::Divide, 6, 1),
        (_, "div", _) => (Operator::Quotient, 6, 1),
        (_, "%" | "mod", _) => (Operator::Remainder, 6, 1),
        (Kind::Symbol('^'), ..) => (Operator::Power, PREFIX + 1, 1),
        _ => return None,
    })
}

impl<'a> Reader<'a> {
    /// Reads all of `tokens` as expressions with commas between them.
    pub(crate) fn value_of(&mut self, mut tokens: Tokens<'a>) -> Parsed<Value<'a>> {
        let items = self.items(&mut tokens)?;
        tokens.finish("an operator, `,` or `;`")?;
        Ok(Value::gather(items.into_iter().map(|item| item.0).collect()))
    }

    /// Reads one or more expressions with commas between them.
    pub(crate) fn items(&mut self, tokens: &mut Tokens<'a>) -> Parsed<Vec<Item<'a>>> {
        let mut items = Vec::new();
        loop {
            let start = tokens.span();
            let value = self.expression(tokens, 0)?;
            let span = start.to(tokens.last);
            items.extend(value.spread().into_iter().map(|value| (value, span)));
            if !tokens.eat(',') {
                return Ok(items);
            }
        }
    }

    /// Reads what follows an opening bracket, up to and with its `closer`.
    pub(crate) fn arguments(
        &mut self,
        tokens: &mut Tokens<'a>,
        closer: char,
    ) -> Parsed<Vec<Item<'a>>> {
        if tokens.eat(closer) {
            return Ok(Vec::new());
        }
        let items = self.nested(tokens.last, |reader| reader.items(tokens))?;
        tokens.expect(closer).map(|()| items)
    }

    /// Reads terms and the operators between them that bind tighter than `floor`.
    fn expression(&mut self, tokens: &mut Tokens<'a>, floor: u8) -> Parsed<Value<'a>> {
        let start = tokens.span();
        let mut left = self.term(tokens)?;
        while let Some((operator, binding, length)) = operator(tokens.rest).filter(|o| o.1 > floor)
        {
            tokens.take(length);
            let right = self.expression(tokens, binding)?;
            left = self.operate(operator, left, right, start.to(tokens.last)).into();
        }
        Ok(left)
    }

    fn term(&mut self, tokens: &mut Tokens<'a>) -> Parsed<Value<'a>> {
        tokens.interrupt.check()?;
        let first = tokens.peek().ok_or_else(|| tokens.expected("a term"))?;
        let value = match first.kind {
            Kind::Symbol('-' | '+' | '!') => return self.prefixed(tokens),
            Kind::Word if first.text == "not" => return self.prefixed(tokens),
            Kind::Word => self.named(tokens)?,
            Kind::Number => self.literal(tokens)?,
            Kind::Symbol('(') => self.bracket(tokens)?,
            _ => self.opaque(tokens)?,
        };
        self.suffixes(value, tokens, first.span)
    }

    fn prefixed(&mut self, tokens: &mut Tokens<'a>) -> Parsed<Value<'a>> {
        let sign = tokens.take(1).rest[0];
        let value = self.nested(sign.span, |reader| reader.expression(tokens, PREFIX))?;
        let (operator, other) = match sign.kind {
            Kind::Symbol('+') => return Ok(value),
            Kind::Symbol('-') => (Operator::Times, -1),
            _ => (Operator::Is(std::cmp::Ordering::Equal), 0),
        };
        Ok(self.operate(operator, value, Value::Int(other), sign.span.to(tokens.last)).into())
    }

    fn bracket(&mut self, tokens: &mut Tokens<'a>) -> Parsed<Value<'a>> {
        let open = tokens.take(1).span();
        let values = self.arguments(tokens, ')')?.into_iter().map(|item| item.0);
        Ok(match Value::gather(values.collect()) {
            sum @ (Value::Number(_) | Value::Poly(_)) => {
                let span = open.to(tokens.last);
                self.convert(sum.kind(), vec![(sum, span)], None, span).into()
            }
            value => value,
        })
    }

    /// Reads a string, a vector in square brackets, or the list `#`.
    fn opaque(&mut self, tokens: &mut Tokens<'a>) -> Parsed<Value<'a>> {
        let start = tokens.span();
        if tokens.eat('[') {
            self.arguments(tokens, ']')?;
        } else if tokens.next_of(Kind::Text).is_none() && !tokens.eat('#') {
            return Err(tokens.expected("a term"));
        }
        Ok(unfollowed(start.to(tokens.last)).into())
    }

    /// Reads the indices and members after a term, as in `Q[1, 2]` and `sigma.image`.
    pub(crate) fn suffixes(
        &mut self,
        mut value: Value<'a>,
        tokens: &mut Tokens<'a>,
        start: Span,
    ) -> Parsed<Value<'a>> {
        loop {
            if tokens.eat('[') {
                let index = Vec::from_iter(self.arguments(tokens, ']')?.into_iter().map(|i| i.0));
                value = self.entries(&value, &index, start.to(tokens.last)).into();
            } else if tokens.eat('.') {
                tokens.next_of(Kind::Word).ok_or_else(|| tokens.expected("a name"))?;
                value = value.unusable(start.to(tokens.last)).into();
            } else {
                return Ok(value);
            }
        }
    }

    /// Reads what Singular takes for one token if it has no spaces: `2`, `2/3`, `2x2y` or `2/3x`.
    /// So `x/2/3` is x divided by two thirds, and `1/2` is a half where `1 / 2` is zero.
    fn literal(&mut self, tokens: &mut Tokens<'a>) -> Parsed<Value<'a>> {
        let start = tokens.span();
        let numerator = tokens.integer()?;
        let denominator = match tokens.rest {
            [bar, n, ..] if bar.is('/') && n.kind == Kind::Number && !bar.spaced && !n.spaced => {
                tokens.take(1);
                Some(tokens.integer()?)
            }
            _ => None,
        };
        if let [e, sign, digits, ..] = tokens.rest
            && (e.text, digits.kind) == ("e", Kind::Number)
            && (sign.is('+') || sign.is('-'))
            && !(e.spaced || sign.spaced || digits.spaced)
        {
            return Err(no_decimals(start.to(tokens.last).to(digits.span)));
        }
        let has_monomial =
            tokens.peek().is_some_and(|next| next.kind == Kind::Word && !next.spaced);
        if denominator.is_none() && !has_monomial {
            return Ok(Value::integer(numerator));
        }
        let monomial = if has_monomial { self.monomial(tokens)? } else { Value::Int(1) };
        let (span, denominator) = (start.to(tokens.last), denominator.unwrap_or(Int::ONE));
        if tokens.peek().is_some_and(|next| next.is('^')) {
            return Ok(raised_monomial(span).into());
        } else if denominator == Int::ZERO {
            return Ok(span.fault("division by zero").into());
        }
        let coefficient = Value::Number(Sum::constant(Rational::new(numerator, denominator)));
        Ok(self.operate(Operator::Times, coefficient, monomial, span).into())
    }
}
