//! The same arrangement in coordinates in which floats can tell its hyperplanes apart.
//!
//! Working coordinates make all degrees about equally long. If a few are huge, that squeezes the
//! others towards a subspace, and most chambers become thinner than floats resolve. The values of
//! the shortest normals are then better coordinates, which shows in shorter normals throughout.

use gitfan_core::arithmetic::{Echelon, Int, Vector, dot, make_primitive};
use gitfan_core::backend::{Interrupt, Walls, guide};
use gitfan_core::geometry::Arrangement;
use self_cell::self_cell;

use crate::arithmetic::Abort;
use crate::walls::{Finder, Request};

/// So many normals are rewritten to see whether that makes them shorter.
const SAMPLE: usize = 32;
/// New coordinates are tried only if the longest normal has so many bits more than the shortest, in
/// each coordinate on average. Most arrangements have no such gap.
const GAP_BITS: u64 = 8;

type AnyFinder<'a> = Box<dyn Finder + 'a>;

self_cell!(
    struct OwningFinder {
        owner: Arrangement,
        #[not_covariant]
        dependent: AnyFinder,
    }
);

/// A finder that works in other coordinates.
pub(crate) struct Rebased {
    finder: OwningFinder,
    /// Roughly the new axes, in the old coordinates.
    axes: Vec<Vec<f32>>,
    walls: Walls,
}

/// The bits of all coordinates together.
fn length(normal: &[Int]) -> u64 {
    normal.iter().map(Int::bits).sum()
}

/// The rays of the cone that the shortest independent normals cut out, unless it has a line or
/// they are hardly shorter than the others.
fn shortest_axes(
    arrangement: &Arrangement,
    interrupt: &dyn Interrupt,
) -> Result<Option<Vec<Vector>>, Abort> {
    let dimension = arrangement.dimension();
    let mut normals: Vec<&Vector> = arrangement.hyperplanes().collect();
    normals.sort_by_cached_key(|normal| length(normal));
    if normals
        .first()
        .zip(normals.last())
        .is_none_or(|(a, b)| length(b) < length(a) + GAP_BITS * dimension as u64)
    {
        return Ok(None);
    }
    let (mut span, mut basis) = (Echelon::new(dimension), Vec::new());
    for normal in normals {
        Abort::if_stopped(interrupt)?;
        if basis.len() < dimension && span.insert(normal) {
            basis.push(normal);
        }
    }
    let axis = |omitted: usize| {
        let others = basis[..omitted].iter().chain(&basis[omitted + 1..]);
        let others = Echelon::try_span(dimension, others, interrupt).map_err(|_| Abort::Stopped)?;
        Ok(others.kernel().remove(0))
    };
    (basis.len() == dimension).then(|| (0..dimension).map(axis).collect()).transpose()
}

impl Rebased {
    /// `None` unless the new coordinates make the normals shorter.
    pub(crate) fn new(
        arrangement: &Arrangement,
        finder: impl FnOnce(&Arrangement) -> AnyFinder<'_>,
        interrupt: &dyn Interrupt,
    ) -> Result<Option<Self>, Abort> {
        let Some(axes) = shortest_axes(arrangement, interrupt)? else { return Ok(None) };
        let rewrite = |normal: &Vector| {
            let mut values: Vector = axes.iter().map(|axis| dot(normal, axis)).collect();
            make_primitive(&mut values);
            Abort::if_stopped(interrupt).map(|()| values)
        };
        let (mut before, mut after) = (0, 0);
        for normal in
            arrangement.hyperplanes().step_by(arrangement.hyperplanes().len().div_ceil(SAMPLE))
        {
            before += length(normal);
            after += length(&rewrite(normal)?);
        }
        if after >= before {
            return Ok(None);
        }
        let mut rewritten = Arrangement::new(arrangement.dimension());
        for normal in arrangement.hyperplanes() {
            rewritten.intern(&rewrite(normal)?);
        }
        Ok(Some(Self {
            axes: guide(&axes.concat()).chunks(axes.len()).map(<[f32]>::to_vec).collect(),
            walls: Walls::new(arrangement),
            finder: OwningFinder::new(rewritten, finder),
        }))
    }
}

impl Finder for Rebased {
    /// A guide in the old coordinates is too rough to be of use in the new.
    fn find(&mut self, request: Request, walls: &mut Walls) -> Result<(), Abort> {
        let mut point = vec![0.0; self.axes.len()];
        self.walls.clear();
        let request = Request { guide: &point, ..request };
        self.finder.with_dependent_mut(|_, finder| finder.find(request, &mut self.walls))?;
        for wall in self.walls.iter() {
            for (i, entry) in point.iter_mut().enumerate() {
                *entry = self.axes.iter().zip(wall.guide).map(|(axis, x)| axis[i] * x).sum();
            }
            walls.push(wall.halfspace, wall.violated, &point);
        }
        Ok(())
    }

    fn used_big_integers(&self) -> bool {
        self.finder.with_dependent(|_, finder| finder.used_big_integers())
    }
}
