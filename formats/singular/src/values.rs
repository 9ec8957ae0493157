//! The right-hand sides of declarations.

use gitfan_core::algebra::Polynomial;
use gitfan_core::arithmetic::{Int, Vector};
use gitfan_notation::{Kind, Permutation, Point, Ring, Token, Tokens, limits, reshape, transpose};
use gitfan_source::{Parsed, Span};

use crate::scope::{Scope, Type, Value, computed};

/// The depth to which calls such as `ideal(std(I), f)` are followed.
const DEPTH: usize = 8;

/// The arguments, if all of `tokens` is a call of one of the `functions`.
fn call<'a>(mut tokens: Tokens<'a>, functions: &[&str]) -> Option<Tokens<'a>> {
    tokens.next_if(|token| functions.contains(&token.text))?;
    tokens.group().filter(|_| tokens.is_empty())
}

impl<'a> Scope<'a> {
    /// The value, if all of `tokens` is one declared name.
    fn named(&mut self, tokens: Tokens) -> Parsed<Option<Value<'a>>> {
        match tokens.rest {
            [name] if self.kind(name).is_some() => self.value(name.text, name.span).map(Some),
            _ => Ok(None),
        }
    }

    pub(crate) fn ideal(
        &mut self,
        tokens: Tokens,
        depth: usize,
    ) -> Parsed<Vec<(Polynomial, Span)>> {
        let mut generators = Vec::new();
        for item in tokens.items() {
            tokens.interrupt.check()?;
            let is_ideal = |token: &Token| self.kind(token) == Some(Type::Ideal);
            // A standard basis generates the same ideal.
            if let Some(inside) =
                call(item, &["ideal", "std", "groebner"]).filter(|_| depth < DEPTH)
            {
                generators.extend(self.ideal(inside, depth + 1)?);
            } else if item
                .rest
                .split(|token| token.is('+'))
                .all(|s| matches!(s, [name] if is_ideal(name)))
            {
                for name in item.rest.iter().step_by(2) {
                    if let Value::Ideal(summand) = self.value(name.text, name.span)? {
                        generators.extend(summand);
                    }
                }
            } else {
                generators.push((self.ring_for(item)?.generator(item)?, item.span()));
            }
        }
        Ok(generators)
    }

    pub(crate) fn polynomial(&mut self, name: &Token, tokens: Tokens) -> Parsed<Value<'a>> {
        self.ring_for(tokens)?.define(name.text, tokens)?;
        Ok(Value::Poly)
    }

    /// The ring to read `tokens` in, unless they use a function, or a name that is no polynomial.
    fn ring_for(&mut self, tokens: Tokens) -> Parsed<&mut Ring<'a>> {
        let no_ring = || tokens.span().fault("no ring is declared before this");
        let (ring, _) = self.ring.as_mut().ok_or_else(no_ring)?;
        for (index, token) in tokens.rest.iter().enumerate().filter(|(_, t)| t.kind == Kind::Word) {
            tokens.interrupt.check()?;
            let next = tokens.rest.get(index + 1);
            match self.bindings.get(token.text).map(|binding| &binding.value) {
                Some(Ok(Value::Poly)) => {}
                Some(Ok(_)) => return Err(computed(tokens.span())),
                Some(Err(fault)) => return Err(fault.clone()),
                None if next.is_some_and(|next| next.is('('))
                    && token.text != "var"
                    && !ring.names.has_stem(token.text)
                    && token.text.len() > 2 =>
                {
                    return Err(computed(token.span));
                }
                None => {}
            }
        }
        Ok(ring)
    }

    /// Reads integers, ranges `1..5`, repetitions `0:3` and integer vectors as one list.
    pub(crate) fn integers(&mut self, tokens: Tokens, depth: usize) -> Parsed<Vector> {
        let mut entries = Vec::new();
        for mut item in tokens.items() {
            tokens.interrupt.check()?;
            let span = item.span();
            if let Some(inside) = call(item, &["intvec"]).filter(|_| depth < DEPTH) {
                entries.extend(self.integers(inside, depth + 1)?);
            } else if let Some(Value::IntVec(vector)) = self.named(item)? {
                entries.extend(vector);
            } else if item.peek().is_some_and(|token| token.kind == Kind::Word) {
                return Err(computed(span));
            } else {
                let first = item.integer()?;
                let (count, step) = if item.next_of(Kind::Range).is_some() {
                    let distance = item.integer()? - &first;
                    (distance.abs() + Int::ONE, distance.sign() as i32)
                } else if item.eat(':') {
                    (item.integer()?, 0)
                } else {
                    (Int::ONE, 0)
                };
                item.finish("`,` or `;`")?;
                let count =
                    count.to_i64().and_then(|count| count.try_into().ok()).unwrap_or(usize::MAX);
                self.repeat(
                    count.saturating_sub(1).saturating_mul(1 + first.bits() as usize / 256),
                    span,
                )?;
                entries.extend((0..count).map(|i| Int::from(i) * Int::from(step) + &first));
            }
        }
        Ok(entries)
    }

    /// Reads a matrix given by a name or a call.
    pub(crate) fn matrix(&mut self, tokens: Tokens, depth: usize) -> Parsed<Vec<Vector>> {
        if let Some(Value::IntMat(rows)) = self.named(tokens)? {
            return Ok(rows);
        }
        let inside = call(tokens, &["transpose", "intmat", "bigintmat"]).filter(|_| depth < DEPTH);
        match inside.into_iter().flat_map(Tokens::items).collect::<Vec<_>>()[..] {
            [rows] if tokens.rest[0].text == "transpose" => {
                Ok(transpose(&self.matrix(rows, depth + 1)?))
            }
            [rows] => self.matrix(rows, depth + 1),
            [entries, height, width] => self.shaped(entries, height, width),
            _ if tokens.peek().is_some_and(|token| token.kind == Kind::Word) => {
                Err(computed(tokens.span()))
            }
            _ => Err(tokens
                .span()
                .fault("this matrix has no size")
                .help("declare it as intmat Q[2][5]")),
        }
    }

    /// Reads the entries of a matrix of a given size, row by row.
    pub(crate) fn shaped(
        &mut self,
        entries: Tokens,
        height: Tokens,
        width: Tokens,
    ) -> Parsed<Vec<Vector>> {
        let span = height.span().to(width.span());
        let (height, width) = (self.side(height)?, self.side(width)?);
        if call(entries, &["transpose"]).is_some()
            || matches!(entries.rest, [name] if self.kind(name) == Some(Type::IntMat))
        {
            return self.matrix(entries, 0);
        }
        reshape(&self.integers(entries, 0)?, &height.into(), &width.into(), span)
    }

    fn side(&mut self, tokens: Tokens) -> Parsed<usize> {
        let variables = self.ring.as_ref().map(|(ring, _)| ring.names.written().len());
        let length = match call(tokens, &["nvars"]) {
            Some(_) => variables,
            None => match self.integers(tokens, 0)?.as_slice() {
                [length] => length.to_i64().and_then(|length| length.try_into().ok()),
                _ => None,
            },
        };
        let limit = limits::GRADING_ROWS;
        length.filter(|length| (1..=limit).contains(length)).ok_or_else(|| {
            tokens.span().fault(format!("expected a size from 1 to the limit of {limit}"))
        })
    }

    /// Reads a list of `permutationFromIntvec(intvec(..))`.
    pub(crate) fn group(&mut self, tokens: Tokens) -> Parsed<Vec<(Permutation, Span)>> {
        let mut permutations = Vec::new();
        for item in call(tokens, &["list"]).unwrap_or(tokens).items() {
            tokens.interrupt.check()?;
            let span = item.span();
            if let Some(Value::Group(named)) = self.named(item)? {
                permutations.extend(named);
                continue;
            }
            let images = call(item, &["permutationFromIntvec"]).ok_or_else(|| computed(span))?;
            let images = self.integers(images, 0)?;
            let points = images
                .iter()
                .take(limits::VARIABLES + 1)
                .map(|image| Point { text: image.to_string(), span });
            permutations.push((Permutation::Images(points.collect()), span));
        }
        Ok(permutations)
    }
}
