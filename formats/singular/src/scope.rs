//! The names that a script has declared so far, and its current ring.

use std::rc::Rc;

use gitfan_source::{Fault, Parsed, Span, quote};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::ring::Ring;
use crate::value::{PASTE_THE_VALUE, Type, Value};

pub(crate) struct Binding<'a> {
    pub(crate) kind: Type,
    pub(crate) value: Value<'a>,
    /// The ring outside of which Singular does not see the name.
    ring: Option<Rc<Ring>>,
    pub(crate) span: Span,
}

/// The global names, or the local names of one call of a procedure.
#[derive(Default)]
pub(crate) struct Frame<'a> {
    pub(crate) bindings: FxHashMap<String, Binding<'a>>,
    /// How often a known value has become unknown here.
    n_forgotten: usize,
    /// Whether the statement under way has mentioned a name. Singular fetches its value only when it
    /// applies the operator, so a procedure that is called meanwhile could still change it.
    pub(crate) has_operands: bool,
}

/// It is unknown whether the current statements run, or how often.
#[derive(Clone)]
pub(crate) struct Doubt {
    pub(crate) reason: Rc<Fault>,
    /// The number of frames that it concerns. The local names of a procedure that is called later
    /// stay known, since they exist only if that call happens.
    pub(crate) frames: usize,
}

pub(crate) struct Scope<'a> {
    /// The global frame, then one for each call. Only the first and the last are visible.
    pub(crate) frames: Vec<Frame<'a>>,
    /// The current ring, or why it is unknown.
    pub(crate) ring: Option<Parsed<Rc<Ring>>>,
    /// The place of each declaration of a ring.
    pub(crate) rings: Vec<Span>,
    pub(crate) doubt: Option<Doubt>,
    /// `f`, once a name such as `f(1)` is declared.
    stems: FxHashSet<String>,
    /// The names that another ring may still hold with a value of its own.
    reused: FxHashSet<String>,
}

impl<'a> Scope<'a> {
    pub(crate) fn new() -> Self {
        let (frames, stems, reused) = (vec![Frame::default()], <_>::default(), <_>::default());
        Self { frames, ring: None, rings: Vec::new(), doubt: None, stems, reused }
    }

    pub(crate) fn level(&self) -> usize {
        self.frames.len() - 1
    }

    pub(crate) fn frame(&mut self) -> &mut Frame<'a> {
        let level = self.level();
        &mut self.frames[level]
    }

    pub(crate) fn ring(&self, span: Span) -> Parsed<Rc<Ring>> {
        self.ring.clone().unwrap_or_else(|| Err(span.fault("no ring is declared before this")))
    }

    /// The level of the frame in which Singular finds a name.
    pub(crate) fn level_of(&self, name: &str) -> Option<usize> {
        [self.level(), 0].into_iter().find(|&level| self.frames[level].bindings.contains_key(name))
    }

    pub(crate) fn binding(&self, name: &str) -> Option<&Binding<'a>> {
        self.frames[self.level_of(name)?].bindings.get(name)
    }

    pub(crate) fn has_stem(&self, word: &str) -> bool {
        self.stems.contains(word)
    }

    fn is_visible(&self, binding: &Binding) -> bool {
        let current = self.ring.as_ref().and_then(|ring| ring.as_ref().ok());
        binding.ring.as_ref().is_none_or(|own| current.is_some_and(|ring| Rc::ptr_eq(own, ring)))
    }

    /// The value of a name, if it is declared.
    pub(crate) fn value(&self, name: &str, span: Span) -> Option<Value<'a>> {
        let binding = self.binding(name)?;
        if self.is_visible(binding) {
            return Some(binding.value.clone());
        }
        Some(self.ring(span).err().unwrap_or_else(|| other_ring(name, span)).into())
    }

    /// Takes the value out of a name, so that an entry can be changed without a copy of the rest.
    pub(crate) fn take(&mut self, name: &str, span: Span) -> Option<Value<'a>> {
        let (value, level) = (self.value(name, span)?, self.level_of(name)?);
        if !matches!(value, Value::Unknown(_)) {
            self.frames[level].bindings.get_mut(name)?.value = Value::Int(0);
        }
        Some(value)
    }

    /// Declares a name in the current frame, in the place of one that is there.
    pub(crate) fn declare(&mut self, name: &str, kind: Type, value: Value<'a>, span: Span) {
        let level = self.level();
        self.stems.extend(name.split_once('(').map(|(stem, _)| stem.to_owned()));
        if self.binding(name).is_some_and(|old| !self.is_visible(old)) {
            self.reused.insert(name.to_owned());
        }
        let mut kind = kind;
        if let Some(reason) = self.doubt_at(level) {
            // If the declaration does not run, the name keeps its old meaning, local or global.
            if self.binding(name).is_some_and(|old| old.kind != kind) {
                kind = Type::Unknown;
            }
            if self.level_of(name).is_some_and(|old| old < level) {
                self.forget(0, name, Value::Unknown(reason));
            }
        }
        self.store(level, name, Binding { kind, value, ring: None, span });
    }

    /// Gives a declared name a value that has been converted to its type.
    pub(crate) fn assign(&mut self, name: &str, value: Value<'a>, span: Span) -> Parsed<()> {
        let Some((level, old)) = self.level_of(name).zip(self.binding(name)) else {
            return Err(undeclared(name, span));
        };
        let callers = &self.frames[..self.level()];
        if level < self.level() && callers.iter().any(|frame| frame.has_operands) {
            let fault = span.fault("a procedure changes this in the middle of an expression");
            return Err(fault.help("call the procedure in a statement of its own"));
        }
        let (kind, value) = match old.kind {
            _ if !self.is_visible(old) => (Type::Unknown, other_ring(name, span).into()),
            Type::Def if self.doubt_at(level).is_some() => (Type::Unknown, value),
            Type::Def => (value.kind(), value),
            kind => (kind, value),
        };
        self.store(level, name, Binding { kind, value, ring: None, span });
        Ok(())
    }

    fn store(&mut self, level: usize, name: &str, mut binding: Binding<'a>) {
        if let Some(reason) = self.doubt_at(level) {
            binding.value = Value::Unknown(reason);
        }
        if binding.value.needs_ring() {
            binding.ring = self.ring.clone().and_then(Result::ok);
        }
        let is_known = |binding: &Binding| !matches!(binding.value, Value::Unknown(_));
        let (frame, stays_known) = (&mut self.frames[level], is_known(&binding));
        let old = frame.bindings.insert(name.to_owned(), binding);
        frame.n_forgotten += usize::from(!stays_known && old.is_none_or(|old| is_known(&old)));
    }

    /// Makes the value and the type of a name unknown.
    fn forget(&mut self, level: usize, name: &str, unknown: Value<'a>) {
        let span = self.frames[level].bindings.get(name).map(|old| old.span).unwrap_or_default();
        self.store(level, name, Binding { kind: Type::Unknown, value: unknown, ring: None, span });
    }

    pub(crate) fn kill(&mut self, name: &str, span: Span) {
        let Some((level, old)) = self.level_of(name).zip(self.binding(name)) else { return };
        let is_visible = self.is_visible(old);
        if let (Value::Ring(ring), Some(Ok(current))) = (&old.value, &self.ring)
            && Rc::ptr_eq(ring, current)
        {
            self.ring = Some(Err(span.fault("the ring is killed here")));
        }
        match self.doubt_at(level) {
            Some(reason) => self.forget(level, name, Value::Unknown(reason)),
            None if is_visible => drop(self.frames[level].bindings.remove(name)),
            None => {}
        }
    }

    /// Makes a new ring the current one.
    pub(crate) fn enter(&mut self, ring: Parsed<Rc<Ring>>) {
        let ring = self.doubt_at(self.level()).map_or(ring, |reason| Err(Fault::clone(&reason)));
        let is_lost = ring.is_err() && !matches!(self.ring, Some(Err(_)));
        self.frame().n_forgotten += usize::from(is_lost);
        self.ring = Some(ring);
    }

    /// Goes back to an earlier ring, and gives the number of names that this makes unknown.
    pub(crate) fn return_to(&mut self, ring: Parsed<Rc<Ring>>, span: Span) -> usize {
        self.enter(ring);
        for name in self.reused.clone() {
            let level = self.level_of(&name).unwrap_or(0);
            self.forget(level, &name, other_ring(&name, span).into());
        }
        self.reused.len()
    }

    fn doubt_at(&self, level: usize) -> Option<Rc<Fault>> {
        self.doubt.as_ref().filter(|doubt| level < doubt.frames).map(|doubt| doubt.reason.clone())
    }

    /// A number that grows whenever something becomes unknown.
    pub(crate) fn n_forgotten(&self) -> usize {
        self.frames.iter().map(|frame| frame.n_forgotten).sum()
    }
}

fn other_ring(name: &str, span: Span) -> Fault {
    span.fault(format!("{} is declared in another ring, or before `minpoly`", quote(name)))
        .help("declare it after the ring in which it is used, under a name of its own")
}

pub(crate) fn undeclared(name: &str, span: Span) -> Fault {
    span.fault(format!("{} is not declared", quote(name)))
        .help("declare it with its type, as in `ideal J = ...;`, or remove the statement")
}

/// The reason for a [`Doubt`] about the statements that depend on a condition.
pub(crate) fn undecided(condition: Span) -> Fault {
    condition
        .fault(
            "the problem depends on this condition, which is computed beyond what gitfan follows",
        )
        .help(PASTE_THE_VALUE)
}
