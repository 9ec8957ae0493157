//! The stages in which a script may reach its fan: a-faces, orbit cones, then a traversal.
//!
//! The lists between the stages are not computed here, but each remembers its ideal, its matrix and
//! the cone with which it has been intersected.

use std::rc::Rc;

use gitfan_core::Support;
use gitfan_core::arithmetic::Vector;
use gitfan_notation::{Tokens, transpose};
use gitfan_source::{Fault, Parsed, Span};

use crate::control::Loop;
use crate::conversion::Item;
use crate::reader::Reader;
use crate::value::{Ideal, Matrix, Value, unfollowed};

/// A cone, by the call that has made it.
#[derive(Clone, PartialEq)]
pub(crate) enum Cone {
    /// The moving cone of the grading with these rows.
    Moving(Rc<Vec<Vector>>),
    Rays(Rc<Vec<Vector>>),
    Inequalities(Rc<Vec<Vector>>),
}

impl Cone {
    /// The cone as the support of a problem with this grading.
    pub(crate) fn support(&self, grading: &Matrix, span: Span) -> Parsed<Support> {
        match self {
            Self::Moving(rows) if *rows == grading.rows => Ok(Support::Moving),
            Self::Moving(_) => {
                Err(span.fault("this is the moving cone of another matrix").help(ASK_DIRECTLY))
            }
            Self::Rays(rays) if **rays == transpose(&grading.rows) => Ok(Support::Effective),
            Self::Rays(rays) => Ok(Support::Rays(rays.to_vec())),
            Self::Inequalities(forms) => Ok(Support::Inequalities(forms.to_vec())),
        }
    }
}

/// A list that a procedure of gitfan.lib has made from the a-faces of an ideal.
#[derive(Clone)]
pub(crate) struct Stage {
    content: Content,
    pub(crate) ideal: Rc<Ideal>,
    /// The faces with fewer variables, and the cones of lower dimension, are left out.
    least_dimension: i32,
    pub(crate) matrix: Option<Matrix>,
    /// The cone with which all orbit cones have been intersected.
    pub(crate) cut: Option<Cone>,
}

/// What the list of a [`Stage`] holds.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Content {
    Faces,
    /// The a-faces among those that the script lists, one for each orbit.
    Representatives,
    FaceOrbits,
    Cones,
    ConeOrbits,
    /// `L[1]` of the orbits `L`, to which a loop is about to add the others.
    FirstConeOrbit,
}

impl Stage {
    fn with<'a>(&self, content: Content) -> Value<'a> {
        Value::Stage(Rc::new(Self { content, ..self.clone() }))
    }

    pub(crate) fn first_orbit<'a>(&self, span: Span) -> Parsed<Value<'a>> {
        let is_orbits = self.content == Content::ConeOrbits;
        if is_orbits { Ok(self.with(Content::FirstConeOrbit)) } else { Err(unfollowed(span)) }
    }

    /// The same list, once it is checked to hold all that the fan of `matrix` needs.
    pub(crate) fn graded(&self, matrix: Matrix, span: Span) -> Parsed<Self> {
        if self.matrix.as_ref().is_some_and(|own| own.rows != matrix.rows) {
            Err(span.fault("this list was made for another matrix").help(ASK_DIRECTLY))
        } else if i64::from(self.least_dimension) > matrix.rows.len() as i64 {
            Err(span.fault("this list leaves out orbit cones of full dimension").help(ASK_DIRECTLY))
        } else {
            Ok(Self { matrix: Some(matrix), ..self.clone() })
        }
    }
}

/// The way out for a fan whose stages cannot be followed.
pub(crate) const ASK_DIRECTLY: &str = "ask for the fan with GITfan(J, Q), and for a support with a line such as \
    //@gitfan problem.support = { rays = [[1, 0], [1, 2]] }";

/// The fault for a list that is not known to come from `afaces`.
pub(crate) fn untraced(span: Span) -> Fault {
    span.fault("gitfan cannot tell that this list holds all orbit cones of one ideal")
        .help(ASK_DIRECTLY)
}

/// An argument that must be a known ideal. The next three functions do the same for other types.
pub(crate) fn ideal((value, span): &Item) -> Parsed<Rc<Ideal>> {
    if let Value::Ideal(ideal) = value { Ok(ideal.clone()) } else { Err(value.unusable(*span)) }
}

pub(crate) fn matrix((value, span): &Item) -> Parsed<Matrix> {
    if let Value::Matrix(matrix) = value { Ok(matrix.clone()) } else { Err(value.unusable(*span)) }
}

pub(crate) fn cone((value, span): &Item) -> Parsed<Cone> {
    let Value::Cone(cone) = value else {
        return Err(span
            .fault("this cone is computed in a way that gitfan does not follow")
            .help(ASK_DIRECTLY));
    };
    Ok(cone.clone())
}

pub(crate) fn stage<'v>((value, span): &'v Item, wanted: &[Content]) -> Parsed<&'v Stage> {
    match value {
        Value::Stage(stage) if wanted.contains(&stage.content) => Ok(stage),
        Value::Unknown(fault) => Err(Fault::clone(fault).help(ASK_DIRECTLY)),
        _ => Err(untraced(*span)),
    }
}

/// The result of a procedure that leads towards a fan; `None` for any other call.
pub(crate) fn next_stage<'a>(
    name: &str,
    arguments: &[Item<'a>],
    span: Span,
) -> Parsed<Option<Value<'a>>> {
    use Content::{ConeOrbits, Cones, FaceOrbits, Faces, Representatives};
    let graded = |list, wanted, grading| stage(list, wanted)?.graded(matrix(grading)?, span);
    Ok(Some(match (name, arguments) {
        ("afaces", [generators, rest @ ..]) => {
            let (content, least_dimension) = match rest {
                [] => (Faces, 0),
                [(Value::Int(least_dimension), _)] => (Faces, *least_dimension),
                _ => (Representatives, 0),
            };
            Stage { content, ideal: ideal(generators)?, least_dimension, matrix: None, cut: None }
                .with(content)
        }
        ("fullDimImages", [faces, grading]) => {
            Value::Stage(Rc::new(graded(faces, &[Faces, Representatives], grading)?))
        }
        ("computeAfaceOrbits", [faces, _]) => {
            stage(faces, &[Faces, Representatives])?.with(FaceOrbits)
        }
        // Before `fullDimImages`, the minimal a-faces would be too small.
        ("minimalAfaces" | "minimalAfaceOrbits" | "minimalOrbitConeOrbits", [list]) => {
            let stage = stage(list, &[Faces, FaceOrbits, ConeOrbits])?;
            stage.matrix.as_ref().map(|_| list.0.clone()).ok_or_else(|| untraced(span))?
        }
        ("orbitCones", [faces, grading]) => graded(faces, &[Faces], grading)?.with(Cones),
        ("orbitCones", [faces, grading, (Value::Int(least_dimension), _)]) => {
            let faces = stage(faces, &[Faces])?;
            let faces = Stage {
                least_dimension: faces.least_dimension.max(*least_dimension),
                ..faces.clone()
            };
            faces.graded(matrix(grading)?, span)?.with(Cones)
        }
        ("orbitConeOrbits", [orbits, grading]) => {
            graded(orbits, &[FaceOrbits], grading)?.with(ConeOrbits)
        }
        ("intersectOrbitsWithMovingCone", [orbits, region]) => {
            let cut = |list: &Item<'a>, content| match stage(list, &[content])? {
                Stage { cut: Some(_), .. } => Err(untraced(span)),
                stage => Ok(Stage { cut: Some(cone(region)?), ..stage.clone() }.with(content)),
            };
            match &orbits.0 {
                Value::List(one) if one.len() == 1 => {
                    Value::List(Rc::new(vec![cut(&(one[0].clone(), span), Cones)?]))
                }
                _ => cut(orbits, ConeOrbits)?,
            }
        }
        ("movingCone", [grading]) => Value::Cone(Cone::Moving(matrix(grading)?.rows)),
        ("coneViaPoints", [rays]) => Value::Cone(Cone::Rays(matrix(rays)?.rows)),
        ("coneViaInequalities", [forms]) => Value::Cone(Cone::Inequalities(matrix(forms)?.rows)),
        ("canonicalizeCone", [region]) => Value::Cone(cone(region)?),
        _ => return Ok(None),
    }))
}

impl<'a> Reader<'a> {
    /// Follows the loop with which gitfan.lib's manual joins orbits of cones into one list,
    /// `for (i = 2; i <= size(L); i++) { C = C + L[i]; }`, and tells whether this is that loop.
    pub(crate) fn join_orbits(&mut self, parts: Loop<'a>) -> Parsed<bool> {
        let words =
            |tokens: Tokens<'a>| Vec::from_iter(tokens.rest.iter().take(10).map(|t| t.text));
        let (condition, body, span) =
            (words(parts.condition), words(parts.body), parts.body.span());
        let ([i, "<", "=", "size", "(", orbits, ")"], [all, ..]) = (&condition[..], &body[..])
        else {
            return Ok(false);
        };
        let value = |name| self.scope.value(name, span);
        let Some(Value::Stage(stage)) = value(orbits) else { return Ok(false) };
        let holds_earlier_orbits = match (value(i), value(all)) {
            (Some(Value::Int(1)), Some(Value::List(list))) => list.is_empty(),
            (Some(Value::Int(2)), Some(Value::Stage(first))) => {
                first.content == Content::FirstConeOrbit
                    && Rc::ptr_eq(&first.ideal, &stage.ideal)
                    && first.matrix.as_ref().map(|m| &m.rows)
                        == stage.matrix.as_ref().map(|m| &m.rows)
                    && first.cut == stage.cut
            }
            _ => false,
        };
        let joins = holds_earlier_orbits
            && stage.content == Content::ConeOrbits
            && words(parts.step) == [i, "+", "+"]
            && body == [all, "=", all, "+", orbits, "[", i, "]", ";"];
        if joins {
            self.scope.assign(all, stage.with(Content::Cones), span)?;
            self.scope.assign(i, unfollowed(span).into(), span)?;
        }
        Ok(joins)
    }
}
