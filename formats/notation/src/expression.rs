//! The grammar of one polynomial.
//!
//! ```text
//! equation = sum ["=" sum]
//! sum      = product {("+" | "-") product}
//! product  = factor {["*" | "/"] factor}
//! factor   = {"+" | "-"} (number | name | "(" sum ")") ["^" exponent]
//! ```

use gitfan_core::algebra::{Field, Polynomial};
use gitfan_core::arithmetic::Int;
use gitfan_core::backend::Interrupt;
use gitfan_source::{Fault, Parsed, Span};

use crate::expansion::{Budget, Sum, exponent_too_large};
use crate::folding::unfold;
use crate::lexer::SUPERSCRIPTS;
use crate::words::{Factors, split_word};
use crate::{Kind, Names, Token, Tokens, limits, no_decimals};

/// The ring in which the polynomials of one file are read.
pub struct Ring<'a> {
    /// The variables.
    pub names: Names,
    field: Field,
    budget: Budget<'a>,
}

impl<'a> Ring<'a> {
    /// A ring with the whole budget for expanding brackets, which `interrupt` can stop.
    pub fn new(names: Names, interrupt: &'a dyn Interrupt) -> Self {
        Self { names, field: Field::default(), budget: Budget::new(interrupt) }
    }

    /// A new ring over a field other than Q, which is declared at `span`.
    pub fn over(mut self, field: &Field, span: Span) -> Parsed<Self> {
        self.names.declare_constants(field, span)?;
        Ok(Self { field: field.clone(), ..self })
    }

    /// Reads all of `tokens` as one generator.
    pub fn generator(&mut self, tokens: Tokens) -> Parsed<Polynomial> {
        let sum = self.equation(tokens)?;

        self.budget.finish(sum, &self.field, tokens.span())
    }

    /// Reads all of `tokens` as one polynomial, with `a = b` for `a - b`.
    fn equation(&mut self, mut tokens: Tokens) -> Parsed<Sum> {
        let span = tokens.span();
        let mut sum = self.sum(&mut tokens, 0)?;
        if tokens.eat('=') {
            sum.add(self.sum(&mut tokens, 0)?, true);
        }
        match tokens.peek() {
            Some(token) if token.closes() => Err(token.span.fault("this bracket closes none")),
            Some(token) if token.is('%') => Err(no_characteristic(token.span)),
            _ => tokens.finish("an operator").and_then(|()| self.budget.collect(sum, span)),
        }
    }

    fn sum(&mut self, tokens: &mut Tokens, depth: usize) -> Parsed<Sum> {
        let mut sum = self.product(tokens, depth)?;
        let mut distinct = 0;
        loop {
            if let Some(sign) = tokens.next_if(is_sign) {
                sum.add(self.product(tokens, depth)?, sign.is('-'));
                continue;
            }
            let Some(folded) = tokens.next_of(Kind::Terms) else { return Ok(sum) };
            let rest = &unfold(folded, tokens.interrupt)?;
            let mut terms = Tokens::new(rest, folded.span, tokens.interrupt);
            while let Some(sign) = terms.next_if(is_sign) {
                sum.add(self.product(&mut terms, depth)?, sign.is('-'));
            }
            terms.finish("an operator")?;
            // Terms that repeat a monomial must not pile up.
            if sum.n_terms() > 2 * distinct {
                sum = self.budget.collect(sum, folded.span)?;
                distinct = sum.n_terms();
            }
        }
    }

    fn product(&mut self, tokens: &mut Tokens, depth: usize) -> Parsed<Sum> {
        let start = tokens.span();
        let mut product = self.factor(tokens, depth)?;
        // Whether the last operator has divided something that is no plain number.
        let mut has_divisor = false;
        while let Some(next) = tokens.peek() {
            let follows_divisor = has_divisor;
            has_divisor = next.is('/') && product.value().is_none();
            let factor = if tokens.eat('/') {
                let divisor = self.factor(tokens, depth)?;
                self.budget.reciprocal(divisor, &self.field, next.span.to(tokens.last))?
            } else if tokens.eat('*') {
                self.factor(tokens, depth)?
            } else if next.kind == Kind::Word || next.closer().is_some() {
                let factor = self.juxtaposed(tokens, next, depth)?;
                // A variable cannot be meant as a part of the divisor, but the `t` of `x/2t` can.
                if follows_divisor && factor.is_in(&self.field) {
                    let message = "this factor is ambiguous: it may belong to the divisor or not";
                    return Err(next.span.fault(message).help("add brackets, or `*` before it"));
                }
                factor
            } else {
                break;
            };
            product = self.budget.multiply(&product, &factor, start.to(tokens.last))?;
        }
        Ok(product)
    }

    /// A factor that follows another without `*`.
    fn juxtaposed(&mut self, tokens: &mut Tokens, next: &Token, depth: usize) -> Parsed<Sum> {
        if next.indent.is_some() {
            return Err(tokens
                .last
                .fault("expected a comma or an operator at the end of the line"));
        }
        let before = tokens.last;
        let scientific = next
            .text
            .strip_prefix(['e', 'E'])
            .is_some_and(|digits| !next.spaced && digits.bytes().all(|byte| byte.is_ascii_digit()));
        if scientific && !self.names.has_stem(&next.text[..1]) {
            return Err(no_decimals(before.to(next.span)));
        }
        self.factor(tokens, depth)
    }

    fn factor(&mut self, tokens: &mut Tokens, depth: usize) -> Parsed<Sum> {
        tokens.interrupt.check()?;
        let mut negative = false;
        while let Some(sign) = tokens.next_if(is_sign) {
            negative ^= sign.is('-');
        }
        let start = tokens.span();
        let value = match self.operand(tokens, depth)? {
            Some(base) => self.raised(base, tokens, start, depth)?,
            None => self.word(tokens, depth)?,
        };
        if !negative {
            return Ok(value);
        }
        let mut negated = Sum::default();
        negated.add(value, true);
        Ok(negated)
    }

    /// Reads a number, a bracket, or a variable by its number: Magma's `$.2`, Singular's `var(2)`.
    fn operand(&mut self, tokens: &mut Tokens, depth: usize) -> Parsed<Option<Sum>> {
        let (length, number) = match tokens.rest {
            [open, ..] if open.closer().is_some() => return self.bracket(tokens, depth).map(Some),
            [frac, ..] if matches!(frac.text, "\\frac" | "\\tfrac" | "\\dfrac") => {
                return self.fraction(tokens, depth).map(Some);
            }
            [ring, dot, n, ..] if dot.is('.') && (ring.is('$') || self.names.is_foreign(ring)) => {
                (3, n)
            }
            [var, open, n, close, ..]
                if var.text == "var"
                    && open.is('(')
                    && close.is(')')
                    && self.names.is_foreign(var) =>
            {
                (4, n)
            }
            _ => return Ok(tokens.number()?.map(Sum::constant)),
        };
        Ok(Some(Sum::variable(self.names.numbered(number.text, tokens.take(length).span())?)))
    }

    /// Reads LaTeX's `\frac{a}{b}`.
    fn fraction(&mut self, tokens: &mut Tokens, depth: usize) -> Parsed<Sum> {
        let start = tokens.take(1).span();
        let mut part = || match tokens.peek() {
            Some(open) if open.is('{') => self.bracket(tokens, depth),
            _ => Err(tokens.expected("a part of the fraction in braces")),
        };
        let (numerator, denominator, span) = (part()?, part()?, start.to(tokens.last));
        let inverse = self.budget.reciprocal(denominator, &self.field, span)?;
        self.budget.multiply(&numerator, &inverse, span)
    }

    fn bracket(&mut self, tokens: &mut Tokens, depth: usize) -> Parsed<Sum> {
        let open = tokens.take(1).rest[0];
        if depth == limits::NESTING {
            let message = format!("brackets are nested deeper than the limit of {depth}");
            return Err(open.span.fault(message));
        }
        let sum = self.sum(tokens, depth + 1)?;
        if tokens.is_empty() {
            return Err(open.span.fault("this bracket is never closed"));
        }
        tokens.expect(open.closer().unwrap_or_default())?;
        let span = open.span.to(tokens.last);
        self.budget.spend(sum.n_terms() / 2, span)?;
        self.budget.collect(sum, span)
    }

    /// Reads a name, which may be several variables in a row, and its exponent.
    fn word(&mut self, tokens: &mut Tokens, depth: usize) -> Parsed<Sum> {
        let (word, span) = tokens.name().ok_or_else(|| tokens.expected("a term"))?;
        if let Some(variable) = self.names.find(&word) {
            return self.raised(Sum::variable(variable), tokens, span, depth);
        }
        if word == "mod" {
            return Err(no_characteristic(span));
        }
        let Factors { powers, short } = split_word(&word, span, &self.names, &mut self.budget)?;
        let raised = tokens.peek().filter(|token| is_power(token));
        if let Some(power) = raised.filter(|_| short) {
            return Err(raised_monomial(span.to(power.span)));
        }
        let mut product = Sum::constant(Int::ONE);
        for (index, &(variable, exponent)) in powers.iter().enumerate() {
            let mut factor = self.budget.power(&Sum::variable(variable), exponent, span)?;
            if index + 1 == powers.len() {
                factor = self.raised(factor, tokens, span, depth)?;
            }
            product = self.budget.multiply(&product, &factor, span)?;
        }
        Ok(product)
    }

    /// The base with the exponent that follows, if one does.
    fn raised(&mut self, base: Sum, tokens: &mut Tokens, start: Span, depth: usize) -> Parsed<Sum> {
        let Some(power) = tokens.next_if(is_power) else { return Ok(base) };
        let exponent = match power.kind {
            Kind::Superscript => raised_digits(power.text),
            _ => self.exponent(tokens, depth)?,
        };
        let span = start.to(tokens.last);
        if let Some(again) = tokens.next_if(is_power) {
            let fault = span.to(again.span).fault("a power of a power is ambiguous");
            return Err(fault.help("add brackets, as in (x^2)^3"));
        }
        let exponent = exponent.filter(|&exponent| exponent <= limits::EXPONENT);
        self.budget.power(&base, exponent.ok_or_else(|| exponent_too_large(span))?, span)
    }

    /// Reads an exponent; `None` if it is beyond 32 bits.
    fn exponent(&mut self, tokens: &mut Tokens, depth: usize) -> Parsed<Option<u32>> {
        let start = tokens.span();
        let value = match tokens.peek() {
            Some(open) if open.closer().is_some() => self.bracket(tokens, depth)?.value(),
            _ => Some(tokens.integer()?.into()),
        };
        let span = start.to(tokens.last);
        match value {
            Some(value) if value.numer().sign().is_lt() => Err(span
                .fault("negative exponents are not supported")
                .help("multiply the generator by a monomial that clears them")),
            Some(value) if value.is_integer() => {
                Ok(value.numer().to_i64().and_then(|value| value.try_into().ok()))
            }
            _ => Err(span.fault("an exponent must be an integer")),
        }
    }
}

fn is_sign(token: &Token) -> bool {
    token.is('+') || token.is('-')
}

fn is_power(token: &Token) -> bool {
    token.is('^') || token.kind == Kind::Superscript
}

fn raised_digits(text: &str) -> Option<u32> {
    text.chars().try_fold(0_u32, |value, raised| {
        let digit = SUPERSCRIPTS.chars().position(|c| c == raised)?;
        value.checked_mul(10)?.checked_add(digit as u32)
    })
}

/// The fault for a power of a monomial in short form, such as `x2y^3`.
pub fn raised_monomial(span: Span) -> Fault {
    span.fault(
        "this power is ambiguous: Singular raises the whole monomial, others its last factor",
    )
    .help("add `*` or brackets, as in 2*x^2, (2*x)^2 or 3/(4^2)")
}

/// The fault for a finite field.
pub fn no_characteristic(span: Span) -> Fault {
    span.fault("positive characteristic is not supported")
        .help("gitfan computes in characteristic 0")
}
