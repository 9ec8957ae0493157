//! Declarations and assignments.

use std::rc::Rc;

use gitfan_notation::{Kind, Token, Tokens, limits};
use gitfan_source::{Parsed, Span, quote};
use rustc_hash::FxHashSet;

use crate::conversion::{Item, zero_matrix};
use crate::expression::doubled;
use crate::operators::Operator;
use crate::reader::Reader;
use crate::scope::undeclared;
use crate::value::{Type, Value, all_known, unfollowed};

/// The variables of Singular that only govern what it prints.
const DISPLAY: [&str; 7] = ["echo", "printlevel", "short", "timer", "rtimer", "TRACE", "pagewidth"];

/// What stands left of `=`.
struct Target<'a> {
    name: String,
    span: Span,
    /// The values in the square brackets of `Q[1, 2]`, or `None` for the whole.
    index: Option<Vec<Value<'a>>>,
}

/// Cuts a statement at its `=`, unless it has only comparisons.
fn split_assignment(mut tokens: Tokens) -> Option<(Tokens, Tokens)> {
    let all = tokens.rest;
    let (at, _) = tokens.outer().find(|(_, token)| token.is('='))?;
    let compares = at > 0 && matches!(all[at - 1].kind, Kind::Symbol('<' | '>' | '!'));
    if compares || doubled(&all[at..], '=') {
        return None;
    }
    let left = tokens.take(at);
    tokens.take(1);
    Some((left, tokens))
}

impl<'a> Reader<'a> {
    /// Reads what follows the type in `int a, b = 1, 2` or `intmat Q[2][3]`. As in Singular, the
    /// names are declared before the right side is read.
    pub(crate) fn declaration(&mut self, word: &Token, tokens: Tokens<'a>) -> Parsed<()> {
        let (left, right) = split_assignment(tokens).map_or((tokens, None), |(l, r)| (l, Some(r)));
        let mut targets = Vec::new();
        for mut item in left.items() {
            let (names, span) = self.names(&mut item)?;
            let mut size = Vec::new();
            while item.eat('[') {
                size.extend(self.arguments(&mut item, ']')?);
            }
            item.finish("`=` or `;`")?;
            for name in names {
                let (kind, value) = match Type::named(word.text) {
                    Some(kind) => (kind, self.initial(kind, &size, span).into()),
                    None => {
                        let message = format!("{} is no type that gitfan knows", quote(word.text));
                        (Type::Unknown, word.span.fault(message).into())
                    }
                };
                self.scope.declare(&name, kind, value, span);
                targets.push(Target { name, span, index: None });
            }
        }
        right.map_or(Ok(()), |right| self.assign_all(targets, right))
    }

    /// The value of a name that is only declared.
    fn initial(&mut self, kind: Type, size: &[Item<'a>], span: Span) -> Parsed<Value<'a>> {
        match (kind, size) {
            (Type::IntMat | Type::BigIntMat, [height, width]) => {
                let (height, width) = (matrix_size(height)?, matrix_size(width)?);
                self.count_steps(height * width, span)?;
                Ok(Value::Matrix(zero_matrix(height, width, kind == Type::BigIntMat, span)))
            }
            (Type::IntMat | Type::BigIntMat, _) => {
                Err(span.fault("this matrix has no size").help("declare it as intmat Q[2][5]"))
            }
            (Type::List, []) => Ok(Value::List(Rc::default())),
            (Type::Def, _) | (_, [_, ..]) => Err(unfollowed(span)),
            _ => self.convert(kind, vec![(Value::Int(0), span)], None, span),
        }
    }

    /// Carries out a statement such as `J[2] = f` or `i++`, and tells whether it is one.
    pub(crate) fn assignment(&mut self, mut tokens: Tokens<'a>) -> Parsed<bool> {
        if let Some((left, right)) = split_assignment(tokens) {
            let left = left.unbracketed();
            if matches!(left.rest, [name] if DISPLAY.contains(&name.text)) {
                return self.value_of(right).map(|_| true);
            }
            let mut targets = Vec::new();
            for item in left.items() {
                targets.extend(self.targets(item)?);
            }
            return self.assign_all(targets, right).map(|()| true);
        }
        let length = tokens.rest.len().saturating_sub(2);
        let step = [('+', 1), ('-', -1)].into_iter().find(|s| doubled(&tokens.rest[length..], s.0));
        let Some((_, step)) = step else { return Ok(false) };
        for Target { name, span, index } in self.targets(tokens.take(length))? {
            let value = match self.scope.value(&name, span) {
                Some(old @ Value::Int(_)) if index.is_none() => {
                    self.operate(Operator::Plus, old, Value::Int(step), span).into()
                }
                old => old.ok_or_else(|| undeclared(&name, span))?.unusable(span).into(),
            };
            self.scope.assign(&name, value, span)?;
        }
        Ok(true)
    }

    fn targets(&mut self, mut tokens: Tokens<'a>) -> Parsed<Vec<Target<'a>>> {
        let (names, span) = self.names(&mut tokens)?;
        let mut index = None;
        if tokens.eat('[') {
            index = Some(self.arguments(&mut tokens, ']')?.into_iter().map(|i| i.0).collect());
        }
        if !tokens.is_empty() {
            // A part of a part, as in `L[1][2]` or `sigma.image`, is not followed.
            self.suffixes(Value::Int(0), &mut tokens, span)?;
            index = Some(vec![unfollowed(span).into()]);
        }
        tokens.finish("`=`")?;
        Ok(names.into_iter().map(|name| Target { name, span, index: index.clone() }).collect())
    }

    fn assign_all(&mut self, targets: Vec<Target<'a>>, mut right: Tokens<'a>) -> Parsed<()> {
        let span = right.span();
        // Singular assigns in turn, so a later value may come from a name that has just changed.
        let stems = FxHashSet::from_iter(targets.iter().flat_map(|t| t.name.split('(').next()));
        let reads_a_target = right.rest.iter().any(|token| stems.contains(token.text));
        let (items, is_single) = (self.items(&mut right)?, targets.len() == 1);
        right.finish("an operator, `,` or `;`")?;
        let shares: Vec<Vec<Item>> = match all_known(items.iter().map(|item| &item.0)) {
            _ if is_single => vec![items],
            Ok(()) if items.len() == targets.len() => items.into_iter().map(|i| vec![i]).collect(),
            known => {
                let unknown = Value::from(known.err().unwrap_or_else(|| unfollowed(span)));
                vec![vec![(unknown, span)]; targets.len()]
            }
        };
        for (Target { name, span, index }, share) in targets.into_iter().zip(shares) {
            let kind = self.scope.binding(&name).ok_or_else(|| undeclared(&name, span))?.kind;
            let old = self.scope.take(&name, span).ok_or_else(|| undeclared(&name, span))?;
            let value = match index {
                _ if reads_a_target && !is_single => Err(unfollowed(span)),
                Some(_) if reads_a_target && share.len() > 1 => Err(unfollowed(span)),
                None => self.convert(kind, share, Some(&old), span),
                Some(index) => self.with_entries(old, &index, share, span),
            };
            self.scope.assign(&name, value.into(), span)?;
        }
        Ok(())
    }
}

/// The number of rows or of columns of a matrix.
pub(crate) fn matrix_size((value, span): &Item) -> Parsed<usize> {
    let limit = limits::GRADING_ROWS;
    all_known([value])?;
    match *value {
        Value::Int(length @ 1..) if length as usize <= limit => Ok(length as usize),
        _ => Err(span.fault(format!("expected a size from 1 to the limit of {limit}"))),
    }
}
