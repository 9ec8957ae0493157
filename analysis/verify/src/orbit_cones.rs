//! Compares every listed cone with every full-dimensional orbit cone: none may cut it, and those that
//! contain it must give all its facets.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use gitfan_core::algebra::{Face, Variable};
use gitfan_core::arithmetic::{Vector, dot, show, sum};
use gitfan_core::backend::Interrupt;
use gitfan_core::{Error, Monitor, Result, Subject, bits};
use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::fault::Checked;
use crate::full_cone::FullCone;
use crate::hull::Hull;
use crate::weight_space::WeightSpace;
use crate::{Fault, FaultKind};

/// The most pairs of an inequality and a ray whose sign is stored, in two bits each.
const MOST_SIGNS: usize = 1 << 34;

pub(crate) struct OrbitCones<'a> {
    pub space: &'a WeightSpace<'a>,
    /// The distinct inequalities of all orbit cones, and the position of each.
    pub forms: Vec<Vector>,
    positions: FxHashMap<Vector, usize>,
    /// Those of large a-faces come first.
    pub cones: Vec<OrbitCone>,
    /// The signs of the forms at each generator of a listed cone.
    pub signs: FxHashMap<Vector, Signs>,
}

pub(crate) struct OrbitCone {
    pub face: Face,
    /// The positions of its inequalities.
    pub forms: Vec<usize>,
    /// Whether it is not full-dimensional.
    is_thin: bool,
    /// Set once a chamber is found in it.
    pub has_chamber: AtomicBool,
}

/// Bit sets of the forms that are positive, and negative, somewhere.
pub(crate) struct Signs {
    pub positive: Vec<u64>,
    pub negative: Vec<u64>,
}

impl Signs {
    fn none(n_forms: usize) -> Self {
        Self { positive: vec![0; n_forms.div_ceil(64)], negative: vec![0; n_forms.div_ceil(64)] }
    }

    fn at(point: &Vector, forms: &[Vector]) -> Self {
        let mut signs = Self::none(forms.len());
        for (position, form) in forms.iter().enumerate() {
            match dot(form, point).sign() {
                std::cmp::Ordering::Greater => bits::insert(&mut signs.positive, position),
                std::cmp::Ordering::Less => bits::insert(&mut signs.negative, position),
                std::cmp::Ordering::Equal => {}
            }
        }
        signs
    }
}

impl<'a> OrbitCones<'a> {
    pub(crate) fn new(
        space: &'a WeightSpace,
        faces: &[Face],
        chambers: &[FullCone],
        monitor: &Monitor,
    ) -> Checked<Self> {
        let task = monitor.task("computing orbit cones", Some(faces.len() as u64));
        let (mut forms, mut positions, mut cones) = (Vec::new(), FxHashMap::default(), Vec::new());
        for batch in faces.rchunks(1024) {
            let dual = |&face: &Face| {
                task.advance(1)?;
                Ok((face, space.inequalities(space.grading.degrees_of(face))?))
            };
            for (face, inequalities) in
                batch.par_iter().rev().map(dual).collect::<Result<Vec<_>>>()?
            {
                let vanishes = |form: &Vector| {
                    space
                        .grading
                        .degrees_of(face)
                        .into_iter()
                        .all(|degree| dot(form, degree).is_zero())
                };
                let is_thin = inequalities.iter().any(vanishes);
                let number = |form: Vector| {
                    *positions.entry(form).or_insert_with_key(|form: &Vector| {
                        forms.push(form.clone());
                        forms.len() - 1
                    })
                };
                let forms = inequalities.into_iter().map(number).collect();
                cones.push(OrbitCone { face, forms, is_thin, has_chamber: AtomicBool::new(false) });
            }
        }
        drop(task);
        let mut points = FxHashSet::default();
        for chamber in chambers {
            monitor.check()?;
            points.extend(chamber.generators());
        }
        if points.len().saturating_mul(forms.len()) > MOST_SIGNS {
            let (rays, forms) = (points.len(), forms.len());
            let message =
                format!("the signs of {forms} inequalities on {rays} rays would not fit in memory");
            return Err(Error::input(Subject::Call, message).into());
        }
        let task = monitor.task("evaluating inequalities on rays", Some(points.len() as u64));
        let row = |point: Vector| {
            task.advance(1).map(|()| Signs::at(&point, &forms)).map(|signs| (point, signs))
        };
        let signs = points.into_par_iter().map(row).collect::<Result<_>>()?;
        Ok(Self { space, forms, positions, cones, signs })
    }

    /// Checks each listed cone, and reports the first that fails.
    pub(crate) fn check_all(&self, chambers: &[FullCone], monitor: &Monitor) -> Checked {
        let task = monitor.task("comparing chambers with orbit cones", Some(chambers.len() as u64));
        let check = |chamber| -> Checked {
            self.check(chamber, monitor)?;
            Ok(task.advance(1)?)
        };
        chambers.par_iter().find_map_first(|chamber| check(chamber).err()).map_or(Ok(()), Err)
    }

    /// Checks that no orbit cone cuts the cone, and that it is the chamber of its interior points.
    fn check(&self, chamber: &FullCone, interrupt: &dyn Interrupt) -> Checked {
        interrupt.check()?;
        let mut signs = Signs::none(self.forms.len());
        for at_point in chamber.generators().map(|point| &self.signs[&point]) {
            bits::unite(&mut signs.positive, &at_point.positive);
            bits::unite(&mut signs.negative, &at_point.negative);
        }
        let hull = self.space.cut_out(&chamber.facets)?;
        // Faces whose cones miss the interior, and hence those of their subsets too.
        let mut apart: Vec<Face> = chamber.facets.iter().map(|facet| self.behind(facet)).collect();
        let mut bounding = vec![0; signs.positive.len()];
        for OrbitCone { face, forms, is_thin, has_chamber } in &self.cones {
            if *is_thin || forms.iter().any(|&form| !bits::contains(&signs.positive, form)) {
                continue;
            }
            let mut cutting =
                forms.iter().filter(|&&form| bits::contains(&signs.negative, form)).peekable();
            if cutting.peek().is_none() {
                has_chamber.store(true, Relaxed);
                forms.iter().for_each(|&form| bits::insert(&mut bounding, form));
            } else if !apart.iter().any(|larger| face.is_subset(*larger)) {
                let cutting = cutting.map(|&form| &self.forms[form]);
                match shared_interior_point(chamber, hull.clone(), cutting, interrupt)? {
                    Some(point) => return Err(cut(chamber, *face, point).into()),
                    None => apart.push(*face),
                }
            }
        }
        let is_given = |facet: &Vector| {
            self.space.support.contains(facet)
                || self.positions.get(facet).is_some_and(|&form| bits::contains(&bounding, form))
        };
        let Some(facet) = chamber.facets.iter().find(|facet| !is_given(facet)) else {
            return Ok(());
        };
        let point = sum(self.space.width, &chamber.rays);
        let rest = format!(
            "is smaller than the chamber of its interior point {}: neither the support nor an orbit \
             cone that contains this point has the facet {}",
            show(&point),
            show(facet)
        );
        Err(chamber.origin.fault(FaultKind::TooSmall, rest).at(point).into())
    }

    /// The variables on whose degrees a form is not positive.
    fn behind(&self, form: &Vector) -> Face {
        let degrees = self.space.grading.degrees();
        (0..degrees.len())
            .filter(|&i| dot(form, &degrees[i]).sign().is_le())
            .map(Variable::new)
            .collect()
    }
}

/// An interior point of the cone, whose generators are `hull`, at which the forms are non-negative.
fn shared_interior_point<'f>(
    chamber: &FullCone,
    mut hull: Hull,
    forms: impl Iterator<Item = &'f Vector>,
    interrupt: &dyn Interrupt,
) -> Result<Option<Vector>> {
    for form in forms {
        hull.cut(form, interrupt)?;
        if hull.is_flat(chamber.facets.len()) {
            return Ok(None);
        }
    }
    Ok(Some(hull.inside()))
}

fn cut(chamber: &FullCone, face: Face, point: Vector) -> Fault {
    let rest = format!(
        "is cut by the orbit cone of the a-face {face}, which contains its interior point {} but not all of it",
        show(&point)
    );
    Fault { face: Some(face), ..chamber.origin.fault(FaultKind::Cut, rest).at(point) }
}
