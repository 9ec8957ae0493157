//! What a word stands for: a declared name, a variable, a monomial such as `x2y`, or a call.

use gitfan_notation::{Kind, Token, Tokens, limits, raised_monomial};
use gitfan_source::{Parsed, Span, quote};

use crate::conversion::Item;
use crate::expression::doubled;
use crate::libraries::is_harmless;
use crate::operators::Operator;
use crate::reader::Reader;
use crate::statements::may_change_anything;
use crate::value::{Type, Value, unfollowed};

impl<'a> Reader<'a> {
    /// Reads a word with its indices: `T(1..3)` is three names, and `x(i)(2)` one.
    pub(crate) fn names(&mut self, tokens: &mut Tokens<'a>) -> Parsed<(Vec<String>, Span)> {
        let word = tokens.next_of(Kind::Word).ok_or_else(|| tokens.expected("a name"))?;
        Ok((self.indexed(word, tokens)??, word.span.to(tokens.last)))
    }

    /// Reads all of `tokens` as names with commas between them.
    pub(crate) fn name_list(&mut self, tokens: Tokens<'a>) -> Parsed<Vec<(String, Span)>> {
        let mut all = Vec::new();
        for mut item in tokens.items() {
            let (names, span) = self.names(&mut item)?;
            item.finish("`,`")?;
            all.extend(names.into_iter().map(|name| (name, span)));
        }
        Ok(all)
    }

    /// Reads the indices after a word. The inner fault says that the names are unknown.
    fn indexed(&mut self, word: &Token, tokens: &mut Tokens<'a>) -> Parsed<Parsed<Vec<String>>> {
        let mut names = Ok(vec![word.text.to_owned()]);
        while tokens.eat('(') {
            let indices = self.arguments(tokens, ')')?;
            names = names.and_then(|names| self.append(names, indices, word.span.to(tokens.last)));
        }
        Ok(names)
    }

    fn append(
        &mut self,
        mut names: Vec<String>,
        indices: Vec<Item<'a>>,
        span: Span,
    ) -> Parsed<Vec<String>> {
        for (place, index) in indices.into_iter().enumerate() {
            let (numbers, before) =
                (self.integers(vec![index], false)?, if place == 0 { '(' } else { ',' });
            if names[0].len() > limits::NAME_LENGTH {
                return Err(span.fault("this name is longer than the limit"));
            }
            self.count_repeated((names.len() * numbers.len() - 1).saturating_mul(16), span)?;
            let each = |name| numbers.iter().map(move |number| format!("{name}{before}{number}"));
            names = names.iter().flat_map(each).collect();
        }
        Ok(names.into_iter().map(|name| name + ")").collect())
    }

    /// Reads a term that starts with a word.
    pub(crate) fn named(&mut self, tokens: &mut Tokens<'a>) -> Parsed<Value<'a>> {
        let mut word = &tokens.take(1).rest[0];
        if word.text == "Gitfan" && doubled(tokens.rest, ':') {
            tokens.take(2);
            word = tokens.next_of(Kind::Word).ok_or_else(|| tokens.expected("a name"))?;
        }
        if doubled(tokens.rest, ':') {
            return Err(may_change_anything(word));
        }
        let is_declared = self.scope.binding(word.text).is_some();
        let is_stem = self.scope.has_stem(word.text)
            || matches!(&self.scope.ring, Some(Ok(ring)) if ring.names.has_stem(word.text));
        if (is_declared || !is_stem || is_harmless(word.text)) && tokens.eat('(') {
            return self.call(word, tokens);
        }
        let names = match self.indexed(word, tokens)? {
            Ok(names) => names,
            Err(fault) => return Ok(fault.into()),
        };
        let (span, is_raised) =
            (word.span.to(tokens.last), tokens.peek().is_some_and(|t| t.is('^')));
        let mut values = Vec::with_capacity(names.len());
        for name in names {
            values.push(match self.scope.binding(&name).map(|binding| binding.kind) {
                // It is handed on, as to `apply`, and may be called any number of times.
                Some(Type::Procedure) => return Err(may_change_anything(word)),
                Some(_) => self.declared(&name, span).into(),
                None if name == "basering" => self.scope.ring(span).map(Value::Ring).into(),
                None => self.ring_element(&name, is_raised, span).into(),
            });
        }
        Ok(Value::gather(values))
    }

    fn declared(&mut self, name: &str, span: Span) -> Parsed<Value<'a>> {
        self.scope.frame().has_operands = true;
        // In a procedure, it depends on the origin of the ring whether its variable comes first.
        if self.scope.level_of(name) < Some(self.scope.level())
            && self.scope.ring(span).is_ok_and(|ring| ring.variable(name).is_some())
        {
            let fault = span.fault(format!("{} is both a variable and a global name", quote(name)));
            return Err(fault.help("rename one of them"));
        }
        let value = self.scope.value(name, span).ok_or_else(|| unfollowed(span))?;
        self.count_copy(&value, span).map(|()| value)
    }

    /// Counts the size of a value that has been copied.
    pub(crate) fn count_copy(&mut self, value: &Value, span: Span) -> Parsed<()> {
        match value {
            Value::Number(element) | Value::Poly(element) => {
                self.budget.spend(element.size(), span)
            }
            Value::BigInt(integer) => self.count_repeated(integer.bits() as usize / 256, span),
            _ => Ok(()),
        }
    }

    /// A variable, a parameter, or a product of them in Singular's short form.
    fn ring_element(&mut self, word: &str, is_raised: bool, span: Span) -> Parsed<Value<'a>> {
        let ring = self.scope.ring(span)?;
        match (ring.variable(word), ring.short_form(word)) {
            (Some(variable), _) => Ok(ring.element(variable)),
            (None, Some(_)) if is_raised => Err(raised_monomial(span)),
            _ => self.product(word, span),
        }
    }

    /// Reads the word that follows a coefficient, as in `2x2y`. No declared name counts there.
    pub(crate) fn monomial(&mut self, tokens: &mut Tokens<'a>) -> Parsed<Value<'a>> {
        let (names, span) = self.names(tokens)?;
        Ok(if let [name] = &names[..] { self.product(name, span) } else { Err(unfollowed(span)) }
            .into())
    }

    fn product(&mut self, word: &str, span: Span) -> Parsed<Value<'a>> {
        let ring = self.scope.ring(span)?;
        // Singular knows no other spelling, such as `T1` for `T(1)`, so it cannot mean another thing.
        let powers = ring.short_form(word).or_else(|| Some(vec![(ring.names.find(word)?, 1)]));
        let powers = powers.ok_or_else(|| {
            span.fault(format!("unknown variable {}", quote(word)))
                .help("declare it, or list it in the ring; a parameter t is listed as in ring R = (0, t), ...")
        })?;
        powers.into_iter().try_fold(Value::Int(1), |product, (variable, exponent)| {
            let power =
                self.operate(Operator::Power, ring.element(variable), Value::Int(exponent), span)?;
            self.operate(Operator::Times, product, power, span)
        })
    }
}
