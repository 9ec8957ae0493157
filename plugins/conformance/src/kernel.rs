//! The suite for [`ConeKernel`]: generators and walls of cones whose answers are known.

mod cases;

use std::collections::BTreeSet;
use std::fmt;
use std::sync::atomic::{AtomicUsize, Ordering};

use gitfan_core::arithmetic::{
    Echelon, Farkas, Int, Vector, dot, farkas, interior_point, make_primitive, negated, show,
};
use gitfan_core::backend::{
    ConeKernel, Generators, Interrupt, Selection, Uninterrupted, Wall, Walls,
};
use gitfan_core::geometry::{Arrangement, Halfspace};
use gitfan_core::{Error, bits};

use cases::{Case, cases};

/// What a kernel that passed was asked.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Summary {
    /// The number of cones whose generators it gave.
    pub n_cones: usize,
    /// The number of walls that it found.
    pub n_walls: usize,
}

impl fmt::Display for Summary {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "the generators of {} cones, and {} walls", self.n_cones, self.n_walls)
    }
}

/// A cone on which a kernel is wrong.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Counterexample {
    /// The dimension of the ambient space.
    pub dimension: usize,
    /// The inequalities that cut out the cone.
    pub inequalities: Vec<Vector>,
    /// What is wrong.
    pub fault: String,
}

impl fmt::Display for Counterexample {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { dimension, inequalities, fault } = self;
        write!(
            f,
            "{fault}, for the cone in dimension {dimension} with the {} inequalities",
            inequalities.len()
        )?;
        inequalities.iter().try_for_each(|normal| write!(f, "\n  {}", show(normal)))
    }
}

impl std::error::Error for Counterexample {}

/// Asks a kernel about several hundred cones: degenerate, thin and non-pointed ones, some with
/// entries beyond 128 bits, with more than 64 facets, or in up to 40 dimensions. A wall finder that
/// is asked to stop must do so, or else answer rightly.
///
/// # Errors
/// The smallest cone with a wrong answer or none.
pub fn check_kernel(selection: &Selection) -> Result<Summary, Box<Counterexample>> {
    let (kernel, mut summary) = (selection.kernel(), Summary::default());
    let mut cases = cases();
    cases.sort_by_key(|case| (case.dimension, case.inequalities.len()));
    for case in cases {
        let check = || {
            let kernel = kernel.as_deref().map_err(ToString::to_string)?;
            check_generators(kernel, &case)?;
            check_walls(kernel, &case)
        };
        let checked = check();
        let Case { dimension, inequalities, .. } = case;
        summary.n_walls +=
            checked.map_err(|fault| Counterexample { dimension, inequalities, fault })?;
        summary.n_cones += 1;
    }
    Ok(summary)
}

fn require(holds: bool, fault: impl FnOnce() -> String) -> Result<(), String> {
    if holds { Ok(()) } else { Err(fault()) }
}

fn primitive(vector: &[Int]) -> Vector {
    let mut vector = vector.to_vec();
    make_primitive(&mut vector);
    vector
}

fn check_generators(kernel: &dyn ConeKernel, case: &Case) -> Result<(), String> {
    let found = kernel.generators(case.dimension, &case.inequalities, &Uninterrupted);
    let Generators { rays, lineality } =
        found.map_err(|error| format!("no generators ({error})"))?;
    require(rays.iter().chain(&lineality).all(|v| v.len() == case.dimension), || {
        "a generator has the wrong length".into()
    })?;
    let lines = Echelon::span(case.dimension, &case.truth.lineality);
    let is_basis =
        lineality.len() == lines.rank() && Echelon::span(case.dimension, &lineality) == lines;
    require(is_basis, || {
        format!("the lineality space has the basis {:?}, not {lineality:?}", lines.rows())
    })?;
    require(rays.iter().all(|ray| primitive(ray) == *ray), || "a ray is not primitive".into())?;
    let [found, wanted] = [&rays, &case.truth.rays].map(|rays| {
        let mut reduced: Vec<Vector> = rays.iter().map(|ray| lines.reduce(ray)).collect();
        reduced.sort_unstable();
        reduced
    });
    require(found == wanted, || format!("the rays are {wanted:?}, not {found:?}"))
}

/// Checks the wall finder, and gives the number of walls. A cone without interior is passed over.
fn check_walls(kernel: &dyn ConeKernel, case: &Case) -> Result<usize, String> {
    let nonzero = |vectors: &[Vector]| -> BTreeSet<Vector> {
        vectors.iter().filter(|v| !v.iter().all(Int::is_zero)).map(|v| primitive(v)).collect()
    };
    let normals = Vec::from_iter(nonzero(&case.inequalities));
    if interior_point(case.dimension, &normals, &Uninterrupted) == Ok(None) {
        return Ok(0);
    }
    let mut arrangement = Arrangement::new(case.dimension);
    // Interning the opposite of every other normal makes both sides occur.
    for (normal, flip) in
        nonzero(&case.other_normals).iter().chain(&normals).zip([true, false].iter().cycle())
    {
        arrangement.intern(&if *flip { negated(normal) } else { normal.clone() });
    }
    let halfspace = |normal: &Vector| arrangement.find(normal).expect("it is interned");
    let wanted: BTreeSet<Halfspace> =
        case.truth.facets(&normals).iter().map(|(i, _)| halfspace(&normals[*i])).collect();
    let asked = arrangement.set(normals.iter().map(halfspace));

    let no_walls = |error| format!("no walls ({error})");
    let (mut finder, mut walls) =
        (kernel.wall_finder(&arrangement).map_err(no_walls)?, Walls::new(&arrangement));
    let check = |walls: &Walls| {
        let found: BTreeSet<Halfspace> = walls.iter().map(|wall| wall.halfspace).collect();
        require(found == wanted && walls.iter().len() == wanted.len(), || {
            let facets: Vec<_> = wanted.iter().map(|&facet| arrangement.normal(facet)).collect();
            format!(
                "the walls have the normals {facets:?}, but {} others were given",
                walls.iter().len()
            )
        })
    };
    let check_all_violated = |walls: &Walls| {
        walls.iter().try_for_each(|wall| check_violated(case, &arrangement, &wanted, wall))
    };
    for useless_guide in [0.0, -1.0, f32::NAN] {
        walls.clear();
        finder.find(&asked, &vec![useless_guide; case.dimension], &mut walls).map_err(no_walls)?;
        check(&walls)?;
    }
    check_all_violated(&walls)?;

    // A finder that has stopped is not used again, so each request gets a new one.
    for patience in [usize::MAX, 0, 1, 4] {
        let mut finder = kernel.wall_finder(&arrangement).map_err(no_walls)?;
        let (guide, interrupt) = (vec![0.0; case.dimension], Countdown::new(patience));
        walls.clear();
        let checked = match finder.find_interruptibly(&asked, &guide, &mut walls, &interrupt) {
            Err(Error::Stopped) if interrupt.has_asked_to_stop() => Ok(()),
            Err(error) => Err(no_walls(error)),
            Ok(()) => check(&walls).and_then(|()| check_all_violated(&walls)),
        };
        let context = if interrupt.has_asked_to_stop() { "after a request to stop, " } else { "" };
        checked.map_err(|fault| format!("{context}{fault}"))?;
    }
    Ok(wanted.len())
}

/// An interrupt that asks to stop once it has been checked `patience` times.
struct Countdown {
    patience: usize,
    checks: AtomicUsize,
}

impl Countdown {
    fn new(patience: usize) -> Self {
        Self { patience, checks: AtomicUsize::new(0) }
    }

    fn has_asked_to_stop(&self) -> bool {
        self.checks.load(Ordering::Relaxed) > self.patience
    }
}

impl Interrupt for Countdown {
    fn check(&self) -> Result<(), Error> {
        if self.checks.fetch_add(1, Ordering::Relaxed) < self.patience {
            Ok(())
        } else {
            Err(Error::Stopped)
        }
    }
}

/// Checks the field [`Wall::violated`]: no marked halfspace contains the wall, and the unmarked ones
/// have a common point in its relative interior.
fn check_violated(
    case: &Case,
    arrangement: &Arrangement,
    facets: &BTreeSet<Halfspace>,
    wall: Wall<'_>,
) -> Result<(), String> {
    let normal = arrangement.normal(wall.halfspace);
    let mut on_wall = case.truth.spanning();
    on_wall.retain(|vector| dot(normal, vector).is_zero());
    let (mut kept, mut is_cut) = (Vec::new(), false);
    for halfspace in arrangement.halfspaces() {
        let other = arrangement.normal(halfspace);
        let contains_wall = on_wall.iter().all(|vector| dot(other, vector).sign().is_ge());
        if bits::contains(wall.violated, halfspace.index()) {
            require(!contains_wall, || {
                format!("the wall {} lies in the halfspace {}", show(normal), show(other))
            })?;
        } else {
            kept.push(other);
            is_cut |= !contains_wall;
        }
    }
    let vanishes = |facet: &Halfspace| {
        matches!(
            farkas(&kept, &negated(arrangement.normal(*facet)), &Uninterrupted),
            Ok(Farkas::Inside(_))
        )
    };
    require(
        !is_cut || !facets.iter().filter(|&&facet| facet != wall.halfspace).any(vanishes),
        || {
            format!(
                "no inner point of the wall {} lies in all halfspaces that are not marked violated",
                show(normal)
            )
        },
    )
}
