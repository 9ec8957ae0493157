//! The declaration of a ring, and its `minpoly`.

use std::rc::Rc;

use gitfan_core::algebra::{Field, Monomial, Polynomial, Variable};
use gitfan_notation::{Kind, Names, Sum, Token, Tokens, limits, no_characteristic};
use gitfan_source::{Parsed, Span};
use rustc_hash::FxHashMap;

use crate::reader::Reader;
use crate::value::{Type, Value};

/// The orderings in which every variable is greater than 1, and the words that may accompany them.
const GLOBAL: [&str; 9] = ["dp", "Dp", "lp", "rp", "wp", "Wp", "c", "C", "L"];

#[derive(Clone)]
pub(crate) struct Ring {
    pub(crate) names: Names,
    pub(crate) field: Field,
    /// The variables and the parameters, exactly as they are spelt.
    spellings: FxHashMap<String, Variable>,
    /// Whether the ordering is known to be global.
    pub(crate) is_global: bool,
    pub(crate) span: Span,
}

impl Ring {
    /// The variable or the parameter with this name.
    pub(crate) fn variable(&self, name: &str) -> Option<Variable> {
        self.spellings.get(name).copied()
    }

    pub(crate) fn n_variables(&self) -> usize {
        self.names.written().len()
    }

    /// Whether both have the same variables and coefficients.
    pub(crate) fn is_like(&self, other: &Self) -> bool {
        self.names.written() == other.names.written() && self.field == other.field
    }

    pub(crate) fn element<'a>(&self, variable: Variable) -> Value<'a> {
        let is_parameter = variable.index() >= self.n_variables();
        (if is_parameter { Value::Number } else { Value::Poly })(Sum::variable(variable))
    }

    /// The factors of a word such as `x2y`: variables of one letter, each with its exponent.
    pub(crate) fn short_form(&self, mut word: &str) -> Option<Vec<(Variable, i32)>> {
        let mut powers = Vec::new();
        while !word.is_empty() {
            let (letter, after) = word.split_at_checked(1)?;
            word = after.trim_start_matches(|c: char| c.is_ascii_digit());
            let exponent = match &after[..after.len() - word.len()] {
                "" => 1,
                digits => digits.parse().ok()?,
            };
            powers.push((self.variable(letter)?, exponent));
        }
        Some(powers)
    }
}

impl<'a> Reader<'a> {
    /// Reads what follows `ring` or `qring`. A ring that gitfan cannot take is only a fault once the
    /// problem needs it.
    pub(crate) fn declare_ring(&mut self, word: &Token, mut tokens: Tokens<'a>) -> Parsed<()> {
        let name = tokens.next_of(Kind::Word).ok_or_else(|| tokens.expected("a name"))?;
        let ring = if word.text == "qring" {
            self.value_of(tokens.expect('=').map(|()| tokens)?)?;
            let fault = word.span.fault("quotient rings are not supported");
            Err(fault.help("declare the polynomial ring and the ideal"))
        } else if tokens.is_empty() {
            let help = "a ring without a definition has characteristic 32003; write ring R = 0, (x, y), dp;";
            Err(no_characteristic(name.span).help(help))
        } else {
            tokens.expect('=')?;
            self.ring(tokens, name.span)?.map(Rc::new)
        };
        self.scope.rings.push(name.span);
        self.scope.declare(name.text, Type::Ring, ring.clone().map(Value::Ring).into(), name.span);
        self.scope.enter(ring);
        Ok(())
    }

    /// Reads `0, (x, y), dp` or `QQ[x, y]`. The inner fault says that the ring is unknown.
    fn ring(&mut self, mut tokens: Tokens<'a>, span: Span) -> Parsed<Parsed<Ring>> {
        let end = tokens.outer().find(|(_, token)| token.is(',') || token.is('['));
        let coefficients = tokens.take(end.map_or(tokens.rest.len(), |end| end.0));
        let mut parts = tokens.items();
        let Some(variables) = parts.next() else {
            return Ok(self.value_of(coefficients).map(|value| value.unusable(span)).and_then(Err));
        };
        let ordering = parts.next().unwrap_or(tokens.take(0));
        // A missing semicolon must not hide the next statement behind the ordering.
        let mut rest = ordering;
        rest.next_of(Kind::Word);
        rest.group();
        parts
            .next()
            .filter(|_| rest.is_empty())
            .unwrap_or(rest)
            .finish("`;` after the ordering")?;
        let is_global = ordering.rest.iter().all(|token| match token.kind {
            Kind::Number => !token.text.starts_with('0'),
            _ => GLOBAL.contains(&token.text) || ["(", ",", ":", ")"].contains(&token.text),
        });
        let field = match self.field(coefficients.unbracketed())? {
            Ok(field) => field,
            Err(fault) => return Ok(Err(fault)),
        };
        let (mut names, mut spellings) = (Names::default(), FxHashMap::default());
        for (name, span) in self.name_list(variables.unbracketed())? {
            names.declare(&name, span)?;
            spellings.insert(name, Variable::new(spellings.len()));
        }
        if spellings.is_empty() {
            return Err(variables.span().fault("the ring has no variables"));
        }
        names.declare_constants(&field, coefficients.span())?;
        spellings.extend(field.constants().iter().map(|c| (c.name.clone(), c.variable)));
        self.count_steps(16 * spellings.len(), span)?;
        Ok(Ok(Ring { names, field, spellings, is_global, span }))
    }

    /// Reads `0`, `QQ` or `0, s, t`. The inner fault says that gitfan has no such field.
    fn field(&mut self, mut tokens: Tokens<'a>) -> Parsed<Parsed<Field>> {
        let span = tokens.span();
        let end = tokens.outer().find(|(_, token)| token.is(','));
        let prime = tokens.take(end.map_or(tokens.rest.len(), |end| end.0));
        let fault = match prime.rest {
            [word] if word.text == "QQ" => None,
            [word, ..] if matches!(word.text, "real" | "complex") => Some(
                span.fault("decimal (floating-point) coefficients are not supported")
                    .help("declare the ring in characteristic 0"),
            ),
            [word, by, ..] if word.text == "ZZ" && by.is('/') => Some(no_characteristic(span)),
            _ => match self.value_of(prime)? {
                Value::Int(0) => None,
                Value::Int(_) => Some(no_characteristic(span)),
                _ => Some(
                    span.fault("these coefficients are not supported")
                        .help("write 0, QQ or (0, t) here"),
                ),
            },
        };
        if let Some(fault) = fault {
            return Ok(Err(fault));
        }
        let parameters = self.name_list(tokens)?;
        let adjoin = |field: Field, (name, span): &(String, Span)| {
            field.with_parameter(name).map_err(|error| span.locate(error))
        };
        Ok(parameters.iter().take(limits::VARIABLES).try_fold(Field::default(), adjoin))
    }

    /// Reads what follows `minpoly =`. As in Singular, the ring loses all that was declared in it.
    pub(crate) fn set_minimal_polynomial(&mut self, tokens: Tokens<'a>) -> Parsed<()> {
        let span = tokens.span();
        let value = self.value_of(tokens)?;
        let old = self.scope.ring(span)?;
        if self.scope.doubt.is_some() || self.scope.level() > 0 {
            return Err(span
                .fault("`minpoly` is set in a procedure, or under an unknown condition")
                .help("set it right after the ring"));
        }
        let parameter = match old.field.constants() {
            [parameter] if parameter.minimal_polynomial.is_none() => parameter,
            _ => {
                return Err(
                    span.fault("`minpoly` needs a ring with one parameter, and is set once")
                );
            }
        };
        let sum = self.polynomial(value, span)?;
        let polynomial = self.budget.finish(sum, &old.field, span)?;
        if !polynomial.variables().is_subset(old.field.variables()) {
            return Err(span.fault("`minpoly` must be a polynomial in the parameter alone"));
        }
        let in_first_variable = Polynomial::new(polynomial.terms().iter().map(|term| {
            let power = (Variable::new(0), term.monomial.exponent(parameter.variable));
            (term.coefficient.clone(), Monomial::new([power]))
        }));
        let field =
            Field::default().with_root(&parameter.name, &in_first_variable, tokens.interrupt);
        let field = field.map_err(|error| span.locate(error))?;
        let new = Rc::new(Ring { field, ..Ring::clone(&old) });
        self.count_steps(self.scope.frames[0].bindings.len(), span)?;
        for binding in self.scope.frame().bindings.values_mut() {
            if matches!(&binding.value, Value::Ring(ring) if Rc::ptr_eq(ring, &old)) {
                binding.value = Value::Ring(new.clone());
            }
        }
        self.scope.enter(Ok(new));
        Ok(())
    }
}
