//! Which of a script's ideals and matrices make the problem.

use gitfan_core::algebra::Polynomial;
use gitfan_core::arithmetic::Vector;
use gitfan_notation::{Permutation, Tokens};
use gitfan_source::{Parsed, Span, quote};

use crate::scope::{Binding, Scope, Type, Value};

type Generators = Vec<(Polynomial, Span)>;

/// The parts of a problem, each with its place.
#[derive(Debug, Default)]
pub(crate) struct Request {
    pub(crate) ring: Option<(Vec<String>, Span)>,
    pub(crate) ideal: Option<(Generators, Span)>,
    pub(crate) matrix: Option<(Vec<Vector>, Span)>,
    pub(crate) group: Vec<(Permutation, Span)>,
    pub(crate) moving: bool,
}

impl Request {
    fn same_fan(&self, other: &Self) -> bool {
        let parts = |request: &'_ Self| {
            let generators = request.ideal.iter().flat_map(|ideal| &ideal.0).map(|g| g.0.clone());
            (generators.collect::<Vec<_>>(), request.matrix.as_ref().map(|matrix| matrix.0.clone()))
        };
        parts(self) == parts(other)
    }
}

/// What the calls of gitfan.lib's procedures have asked for.
#[derive(Debug, Default)]
pub(crate) struct Calls {
    git_fan: Option<Request>,
    gkz_fan: Option<Request>,
    afaces: Option<(Generators, Span)>,
    moving: bool,
}

impl Calls {
    pub(crate) fn has_fan(&self) -> bool {
        self.git_fan.is_some() || self.gkz_fan.is_some()
    }

    /// Takes the arguments of the first call in a statement.
    pub(crate) fn note(&mut self, scope: &mut Scope, mut tokens: Tokens) -> Parsed<()> {
        const PROCEDURES: [&str; 6] =
            ["GITfan", "gitFan", "gitCone", "gkzFan", "afaces", "intersectOrbitsWithMovingCone"];
        let found =
            tokens.rest.windows(2).position(|w| PROCEDURES.contains(&w[0].text) && w[1].is('('));
        let Some(at) = found else { return Ok(()) };
        let name = tokens.take(at + 1).rest[at];
        let arguments: Vec<Tokens> = tokens.group().into_iter().flat_map(Tokens::items).collect();
        let ideal = |scope: &mut Scope, tokens: &Tokens| -> Parsed<_> {
            Ok((scope.ideal(*tokens, 0)?, place(scope, *tokens)))
        };
        let matrix = |scope: &mut Scope, tokens: &Tokens| -> Parsed<_> {
            Ok((scope.matrix(*tokens, 0)?, place(scope, *tokens)))
        };
        let mut request = Request::default();
        let slot = match (name.text, arguments.as_slice()) {
            ("GITfan" | "gitFan" | "gitCone", [generators, grading, rest @ ..]) => {
                request.ideal = Some(ideal(scope, generators)?);
                request.matrix = Some(matrix(scope, grading)?);
                // A group that is computed is left to detection; the chambers are the same.
                request.group =
                    rest.first().and_then(|group| scope.group(*group).ok()).unwrap_or_default();
                &mut self.git_fan
            }
            ("gkzFan", [grading]) => {
                request.matrix = Some(matrix(scope, grading)?);
                &mut self.gkz_fan
            }
            ("afaces", [generators, ..]) => {
                self.afaces = Some(ideal(scope, generators)?);
                return Ok(());
            }
            ("intersectOrbitsWithMovingCone", _) => {
                self.moving = true;
                return Ok(());
            }
            _ => return Err(name.span.fault("this call has the wrong number of arguments")),
        };
        match slot {
            Some(first) if !first.same_fan(&request) => Err(name
                .span
                .fault("the script asks for a second, different fan")
                .help("keep one call")),
            Some(first) if !first.group.is_empty() => Ok(()),
            _ => {
                *slot = Some(request);
                Ok(())
            }
        }
    }

    /// The problem that a call asks for, or else that of the only ideal and the only matrix.
    pub(crate) fn finish(self, scope: &mut Scope) -> Parsed<Request> {
        let ring = scope.ring.as_ref().map(|(ring, span)| (ring.names.written().to_vec(), *span));
        if let Some(request) = self.git_fan {
            return Ok(Request { ring, ..request });
        }
        if let Some(request) = self.gkz_fan {
            // The GKZ fan needs no ring, so scripts declare any.
            let width = request.matrix.as_ref().map(|(rows, _)| rows[0].len());
            return Ok(Request {
                ring: ring.filter(|ring| Some(ring.0.len()) == width),
                ..request
            });
        }
        let ideal = match self.afaces {
            None => only_ideal(scope)?,
            ideal => ideal,
        };
        // Weights are matrices too, but have not one column for each variable.
        let width = ring.as_ref().map(|(names, _)| names.len());
        let misfits = |b: &Binding| matches!(&b.value, Ok(Value::IntMat(rows)) if Some(rows[0].len()) != width);
        let any_fits = scope.bindings.values().any(|b| b.kind == Type::IntMat && !misfits(b));
        let matrix =
            match only(scope, "matrices", |b| b.kind == Type::IntMat && !(any_fits && misfits(b)))?
            {
                Some((Value::IntMat(rows), span)) => Some((rows, span)),
                _ => None,
            };
        let listed = |b: &Binding| matches!(&b.value, Ok(Value::Group(group)) if !group.is_empty());
        let group = match only(scope, "groups", listed) {
            Ok(Some((Value::Group(group), _))) => group,
            _ => Vec::new(),
        };
        Ok(Request { ring, ideal, matrix, group, moving: self.moving })
    }
}

/// The declaration of an argument that is a name, and else the argument.
fn place(scope: &Scope, tokens: Tokens) -> Span {
    match tokens.rest {
        [name] => scope.bindings.get(name.text).map_or(name.span, |binding| binding.span),
        _ => tokens.span(),
    }
}

fn only_ideal(scope: &mut Scope) -> Parsed<Option<(Generators, Span)>> {
    if let Some((Value::Ideal(generators), span)) =
        only(scope, "ideals", |b| b.kind == Type::Ideal)?
    {
        return Ok(Some((generators, span)));
    }
    let meant = scope.bindings.values().filter(|b| matches!(b.kind, Type::Poly | Type::Unknown));
    match meant.map(|binding| binding.span).min_by_key(|span| span.start) {
        Some(span) => Err(span
            .fault("the script sets this, but declares no ideal")
            .help("add `ideal J = ...;`")),
        None => Ok(None),
    }
}

/// The value of the one binding that is `wanted`, if there is any.
fn only<'a>(
    scope: &mut Scope<'a>,
    plural: &str,
    wanted: impl Fn(&Binding) -> bool,
) -> Parsed<Option<(Value<'a>, Span)>> {
    let found = scope.bindings.iter().filter(|(_, binding)| wanted(binding));
    let mut found: Vec<(String, Span)> = found.map(|(name, b)| (name.clone(), b.span)).collect();
    found.sort_by_key(|(_, span)| span.start);
    match found.as_slice() {
        [] => Ok(None),
        [(name, span)] => Ok(Some((scope.value(name, *span)?, *span))),
        [(first, _), (second, span), ..] => {
            let (first, second) = (quote(first), quote(second));
            let message = format!(
                "the script has several {plural}, {first} and {second}, so it is ambiguous"
            );
            Err(span.fault(message).help("say which are meant with a call such as GITfan(J, Q);"))
        }
    }
}
