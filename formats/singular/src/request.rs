//! Which of a script's ideals, matrices and cones make the problem.

use std::rc::Rc;

use gitfan_core::Support;
use gitfan_core::algebra::{Field, Polynomial};
use gitfan_core::arithmetic::Vector;
use gitfan_notation::{Permutation, Point, Sum, limits};
use gitfan_source::{Fault, Parsed, Span};

use crate::reader::Reader;
use crate::ring::Ring;
use crate::stages::Cone;
use crate::value::{Ideal, Matrix, Value};

type Generators = Vec<(Polynomial, Span)>;

/// The images under each permutation, with its place.
pub(crate) type Group = Vec<(Rc<Vector>, Span)>;

/// The way out for a script with several rings, ideals or matrices.
pub(crate) const NAME_IN_A_CALL: &str = "say which are meant with a call such as GITfan(J, Q);";

/// The parts of a problem, each with its place.
#[derive(Debug, Default)]
pub(crate) struct Request {
    pub(crate) ring: Option<(Vec<String>, Span)>,
    pub(crate) field: Field,
    pub(crate) ideal: Option<(Generators, Span)>,
    pub(crate) matrix: Option<(Vec<Vector>, Span)>,
    pub(crate) group: Vec<(Permutation, Span)>,
    pub(crate) support: Option<(Support, Span)>,
    pub(crate) weight: Option<Vector>,
}

/// A call for a GIT-fan, or for one of its cones.
pub(crate) struct Question {
    pub(crate) ideal: Rc<Ideal>,
    pub(crate) matrix: Matrix,
    /// A call for one cone has none.
    pub(crate) support: Option<Support>,
    /// `None` if the call has no argument for it.
    pub(crate) group: Option<Group>,
    pub(crate) span: Span,
}

/// What the calls of gitfan.lib's procedures have asked for, and what the others were given.
#[derive(Default)]
pub(crate) struct Calls {
    git_fan: Option<Question>,
    gkz_fan: Option<(Matrix, Option<Rc<Ring>>)>,
    pub(crate) ideals: Vec<(Parsed<Rc<Ideal>>, Span)>,
    pub(crate) matrices: Vec<(Parsed<Matrix>, Span)>,
    pub(crate) cones: Vec<(Parsed<Cone>, Span)>,
    /// The weight of each call for one cone, if it is known.
    pub(crate) weights: Vec<Option<Vector>>,
}

impl Calls {
    pub(crate) fn has_fan(&self) -> bool {
        self.git_fan.is_some() || self.gkz_fan.is_some()
    }

    pub(crate) fn ask_gkz(
        &mut self,
        matrix: Matrix,
        ring: Option<Rc<Ring>>,
        span: Span,
    ) -> Parsed<()> {
        // The GKZ fan needs no ring, so scripts declare any.
        let ring = ring.filter(|ring| ring.n_variables() == matrix.width());
        let (first, _) = self.gkz_fan.get_or_insert((matrix.clone(), ring));
        if first.rows == matrix.rows { Ok(()) } else { Err(second_fan("matrix", span)) }
    }
}

fn second_fan(part: &str, span: Span) -> Fault {
    span.fault(format!("the script asks for a second, different fan, with another {part}"))
        .help("keep one call, and give each other problem a file of its own")
}

/// The permutations that some values are or list; none unless all are permutations.
pub(crate) fn permutations<'v, 'a: 'v>(values: impl Iterator<Item = &'v Value<'a>>) -> Group {
    let items = values.flat_map(|value| match value {
        Value::List(items) => items.as_slice(),
        _ => std::slice::from_ref(value),
    });
    let permutation = |item: &Value| match item {
        Value::Permutation(images, span) => Some((images.clone(), *span)),
        _ => None,
    };
    items.map(permutation).collect::<Option<_>>().unwrap_or_default()
}

impl<'a> Reader<'a> {
    /// Takes a call. All of them must be about one fan.
    pub(crate) fn ask(&mut self, new: Question) -> Parsed<()> {
        let Some(first) = &self.calls.git_fan else {
            self.calls.git_fan = Some(new);
            return Ok(());
        };
        let (ideal, ring) = (first.ideal.clone(), &first.ideal.ring);
        let supports = first.support.as_ref().zip(new.support.as_ref());
        if !ring.is_like(&new.ideal.ring) {
            return Err(second_fan("ring", new.span));
        } else if first.matrix.rows != new.matrix.rows {
            return Err(second_fan("matrix", new.span));
        } else if supports.is_some_and(|(a, b)| a != b) {
            return Err(second_fan("cone", new.span));
        } else if !self.are_equal(&ideal, &new.ideal)? {
            return Err(second_fan("ideal", new.span));
        }
        if let Some(first) = &mut self.calls.git_fan {
            first.support = first.support.take().or(new.support);
            first.group = first.group.take().filter(|group| !group.is_empty()).or(new.group);
        }
        Ok(())
    }

    fn are_equal(&mut self, a: &Rc<Ideal>, b: &Rc<Ideal>) -> Parsed<bool> {
        if Rc::ptr_eq(a, b) {
            return Ok(true);
        }
        self.count_repeated(a.size() + b.size(), b.span)?;
        let (first, second) = (self.generators(a)?, self.generators(b)?);
        Ok(a.ring.is_like(&b.ring) && first.iter().map(|g| &g.0).eq(second.iter().map(|g| &g.0)))
    }

    pub(crate) fn generators(&mut self, ideal: &Ideal) -> Parsed<Generators> {
        let finish = |(sum, span): &(Rc<Sum>, Span)| {
            Ok((self.budget.finish(Sum::clone(sum), &ideal.ring.field, *span)?, *span))
        };
        ideal.generators.iter().map(finish).collect()
    }

    /// The problem of the call for a fan. Without one, each part is what the other calls are given,
    /// or else the only one that is declared.
    pub(crate) fn request(mut self) -> Parsed<Request> {
        let Calls { git_fan, gkz_fan, ideals, matrices, cones, weights } =
            std::mem::take(&mut self.calls);
        let (ring, ideal, matrix, support, group) = match (git_fan, gkz_fan) {
            (Some(Question { ideal, matrix, support, group, span }), _) => {
                let support = support.map(|support| (support, span));
                (Some(ideal.ring.clone()), Some(ideal), Some(matrix), support, group)
            }
            (None, Some((matrix, ring))) => (ring, None, Some(matrix), None, Some(Vec::new())),
            (None, None) => {
                let (ring, ideal) = match agreed(ideals, "ideals", |a, b| self.are_equal(a, b))? {
                    Some((ideal, _)) => (Some(ideal.ring.clone()), Some(ideal)),
                    None => (self.only_ring()?, self.only_ideal()?),
                };
                let matrix = match agreed(matrices, "matrices", |a, b| Ok(a.rows == b.rows))? {
                    Some((matrix, _)) => Some(matrix),
                    None => self.only_matrix(ring.as_deref())?,
                };
                let cone = agreed(cones, "cones", |a, b| Ok(a == b))?.zip(matrix.as_ref());
                let support = cone
                    .map(|((cone, span), matrix)| cone.support(matrix, span).map(|s| (s, span)));
                (ring, ideal, matrix, support.transpose()?, None)
            }
        };
        let written = |(images, span): (Rc<Vector>, Span)| {
            let points = images.iter().take(limits::VARIABLES + 1);
            let points = points.map(|image| Point { text: image.to_string(), span });
            (Permutation::Images(points.collect()), span)
        };
        let group = group.unwrap_or_else(|| self.only_group());
        // A list may name one long permutation many times, and each is now written out.
        self.count_repeated(
            group.iter().map(|g| g.0.len() / 4).sum(),
            group.first().map(|g| g.1).unwrap_or_default(),
        )?;
        Ok(Request {
            field: ring.as_ref().map(|ring| ring.field.clone()).unwrap_or_default(),
            ring: ring.map(|ring| (ring.names.written().to_vec(), ring.span)),
            ideal: ideal
                .map(|ideal| self.generators(&ideal).map(|all| (all, ideal.span)))
                .transpose()?,
            matrix: matrix.map(|matrix| (matrix.rows.to_vec(), matrix.span)),
            group: group.into_iter().map(written).collect(),
            support,
            weight: weights
                .into_iter()
                .reduce(|a, b| a.filter(|a| Some(a) == b.as_ref()))
                .flatten(),
        })
    }
}

/// The one value that all calls were given, if there was any call.
fn agreed<T>(
    given: Vec<(Parsed<T>, Span)>,
    plural: &str,
    mut are_equal: impl FnMut(&T, &T) -> Parsed<bool>,
) -> Parsed<Option<(T, Span)>> {
    let mut given = given.into_iter().map(|(value, span)| value.map(|value| (value, span)));
    let Some(first) = given.next().transpose()? else { return Ok(None) };
    for other in given {
        let (other, span) = other?;
        if !are_equal(&first.0, &other)? {
            let message =
                format!("the script's calls are given several {plural}, so it is ambiguous");
            return Err(span.fault(message).help(NAME_IN_A_CALL));
        }
    }
    Ok(Some(first))
}
