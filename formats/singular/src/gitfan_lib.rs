//! What the calls of gitfan.lib's procedures say about the problem.

use gitfan_core::Support;
use gitfan_core::arithmetic::Vector;
use gitfan_source::{Parsed, Span};

use crate::conversion::Item;
use crate::reader::Reader;
use crate::request::{Question, permutations};
use crate::stages::{ASK_DIRECTLY, Content, cone, ideal, matrix, next_stage, stage, untraced};
use crate::value::Value;

/// What the names of all procedures that ask for a fan or a chamber contain.
pub(crate) const FAN_PROCEDURES: [&str; 5] = ["GITfan", "gitFan", "gkzFan", "gitCone", "GITcone"];

impl<'a> Reader<'a> {
    /// Notes what a call asks for or names, and gives its result if it is a step towards a fan.
    pub(crate) fn library_call(
        &mut self,
        name: &str,
        arguments: &[Item<'a>],
        span: Span,
    ) -> Parsed<Option<Value<'a>>> {
        for (value, _) in arguments {
            match value {
                Value::Matrix(matrix) => {
                    self.count_steps(matrix.rows.len() * matrix.width() / 16, span)?
                }
                Value::IntVec(entries) => self.count_steps(entries.len() / 16, span)?,
                _ => {}
            }
        }
        let question =
            |ideal, matrix, support| Question { ideal, matrix, support, group: None, span };
        match (name, arguments) {
            ("GITfan" | "gitFan", [generators, grading, group @ ..]) => {
                let mut fan =
                    question(ideal(generators)?, matrix(grading)?, Some(Support::Effective));
                // A group that is unknown is left to detection; the chambers are the same.
                let group = permutations(group.iter().map(|item| &item.0));
                if self.has_gitfanlink && group.is_empty() && arguments.len() > 2 {
                    let message = "this argument of gitfanlink.lib may change the fan";
                    return Err(arguments[2].1.fault(message).help(ASK_DIRECTLY));
                }
                self.count_steps(group.len(), span)?;
                fan.group = Some(group);
                self.ask(fan)?;
            }
            ("gitCone", [generators, grading, point]) => {
                let cone = question(ideal(generators)?, matrix(grading)?, None);
                self.ask(Question { group: Some(Vec::new()), ..cone })?;
                self.calls.weights.push(weight(point));
            }
            ("GITcone", [cones, point]) => {
                let cones = stage(cones, &[Content::Cones])?;
                let grading = cones.matrix.clone().ok_or_else(|| untraced(span))?;
                let support =
                    cones.cut.as_ref().map(|cut| cut.support(&grading, span)).transpose()?;
                self.ask(question(cones.ideal.clone(), grading, support))?;
                self.calls.weights.push(weight(point));
            }
            (
                "GITfanFromOrbitCones"
                | "GITfanParallel"
                | "GITfanSymmetric"
                | "GITfanParallelSymmetric",
                [cones, grading, region, ..],
            ) => {
                let grading = matrix(grading)?;
                let cones = stage(cones, &[Content::Cones])?.graded(grading.clone(), span)?;
                let support = cone(region)?.support(&grading, region.1)?;
                let fits = match &cones.cut {
                    Some(cut) => cut.support(&grading, span)? == support,
                    None => matches!(support, Support::Effective | Support::Moving),
                };
                if !fits {
                    let fault =
                        region.1.fault("the orbit cones were not intersected with this cone");
                    return Err(fault.help(ASK_DIRECTLY));
                }
                self.ask(question(cones.ideal, grading, Some(support)))?;
            }
            ("gkzFan", [grading]) => {
                let ring = self.scope.ring(span).ok();
                self.calls.ask_gkz(matrix(grading)?, ring, span)?;
            }
            _ if FAN_PROCEDURES.iter().any(|known| name.starts_with(known)) => {
                return Err(span
                    .fault("gitfan does not know this call, or its number of arguments")
                    .help(ASK_DIRECTLY));
            }
            ("afaces" | "isAface", [generators, ..]) => {
                self.calls.ideals.push((ideal(generators), span))
            }
            ("movingCone", [grading])
            | (
                "fullDimImages" | "orbitCones" | "orbitConeOrbits" | "groupActionOnQImage",
                [_, grading, ..],
            ) => {
                self.calls.matrices.push((matrix(grading), span));
            }
            ("intersectOrbitsWithMovingCone", [_, region]) => {
                self.calls.cones.push((cone(region), region.1))
            }
            _ => {}
        }
        Ok(next_stage(name, arguments, span).unwrap_or_else(|fault| Some(fault.into())))
    }
}

fn weight((value, _): &Item) -> Option<Vector> {
    match value {
        Value::Matrix(matrix) if matrix.rows.len() == 1 => Some(matrix.rows[0].clone()),
        Value::IntVec(entries) => Some(entries.to_vec()),
        _ => None,
    }
}
