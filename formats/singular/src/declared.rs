//! The parts of the problem that no call names: each is the only one that the script declares.

use std::rc::Rc;

use gitfan_source::{Parsed, Span, quote};

use crate::reader::Reader;
use crate::request::{Group, NAME_IN_A_CALL, permutations};
use crate::ring::Ring;
use crate::scope::Binding;
use crate::value::{Ideal, Matrix, Type, Value};

impl<'a> Reader<'a> {
    pub(crate) fn only_ring(&self) -> Parsed<Option<Rc<Ring>>> {
        let current = self.scope.ring.clone().transpose()?;
        match self.scope.rings[..] {
            [_, second, ..] => {
                Err(second.fault("the script declares more than one ring").help(NAME_IN_A_CALL))
            }
            [ring] if current.is_none() => {
                Err(ring.fault("this ring is local to a procedure").help(NAME_IN_A_CALL))
            }
            _ => Ok(current),
        }
    }

    pub(crate) fn only_ideal(&self) -> Parsed<Option<Rc<Ideal>>> {
        // A name of unknown type may be an ideal.
        let may_be_ideal = |b: &Binding| matches!(b.kind, Type::Poly | Type::Def | Type::Unknown);
        match self.only("ideals", |binding| binding.kind == Type::Ideal)? {
            Some((Value::Ideal(ideal), _)) => Ok(Some(ideal)),
            Some((other, span)) => Err(other.unusable(span)),
            None => self.globals(may_be_ideal).first().map_or(Ok(None), |(_, span)| {
                Err(span
                    .fault("the script sets this, but declares no ideal")
                    .help("add `ideal J = ...;`"))
            }),
        }
    }

    pub(crate) fn only_matrix(&self, ring: Option<&Ring>) -> Parsed<Option<Matrix>> {
        // Weights are matrices too, but have not one column for each variable.
        let width = ring.map(Ring::n_variables);
        let is_matrix = |b: &Binding| matches!(b.kind, Type::IntMat | Type::BigIntMat);
        let fits = |b: &Binding| {
            is_matrix(b) && !matches!(&b.value, Value::Matrix(m) if Some(m.width()) != width)
        };
        let any_fits = !self.globals(fits).is_empty();
        match self.only("matrices", |b| if any_fits { fits(b) } else { is_matrix(b) })? {
            Some((Value::Matrix(matrix), _)) => Ok(Some(matrix)),
            Some((other, span)) => Err(other.unusable(span)),
            None => Ok(None),
        }
    }

    pub(crate) fn only_group(&self) -> Group {
        let group = |value: &Value| permutations([value].into_iter());
        let only = self.only("groups", |binding| !group(&binding.value).is_empty());
        only.ok().flatten().map(|(value, _)| group(&value)).unwrap_or_default()
    }

    /// The global names that are `wanted`, in the order of the text.
    fn globals(&self, wanted: impl Fn(&Binding) -> bool) -> Vec<(&str, Span)> {
        let found = self.scope.frames[0].bindings.iter().filter(|(_, binding)| wanted(binding));
        let mut found = Vec::from_iter(found.map(|(name, binding)| (name.as_str(), binding.span)));
        found.sort_by_key(|&(name, span)| (span.start, name));
        found
    }

    /// The value of the one global name that is `wanted`, if there is any.
    fn only(
        &self,
        plural: &str,
        wanted: impl Fn(&Binding) -> bool,
    ) -> Parsed<Option<(Value<'a>, Span)>> {
        match self.globals(wanted)[..] {
            [] => Ok(None),
            [(name, span)] => Ok(self.scope.value(name, span).map(|value| (value, span))),
            [(first, _), (second, span), ..] => {
                let (first, second) = (quote(first), quote(second));
                let message = format!(
                    "the script has several {plural}, {first} and {second}, so it is ambiguous"
                );
                Err(span.fault(message).help(NAME_IN_A_CALL))
            }
        }
    }
}
