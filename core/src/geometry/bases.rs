//! All bases among the directions of the degrees, each with the facets of its cone.
//!
//! The facets of a basis are the rows of its inverse, so those of a neighbour follow by one pivot.
//! The search takes each member of a basis in turn as the first that is left out, and exchanges it
//! for any vector that is still allowed. So every step gives a new basis.

use rustc_hash::FxHashMap;

use super::{Arrangement, ConeTable, Halfspace, WeightSpace};
use crate::arithmetic::{Echelon, Int, Vector, combine, dot, make_primitive, negated};
use crate::interrupt::Interrupt;
use crate::{Result, Task, bits};

/// The bases of at most [`Bases::CAPACITY`] vectors that span the space. A set of vectors is the
/// bits of a `u64`.
pub(crate) struct Bases {
    pub vectors: Vec<Vector>,
    /// The hyperplanes that the vectors span, and any others that were added.
    pub arrangement: Arrangement,
    /// For each hyperplane, the values of its normal on the vectors.
    values: Vec<Vector>,
    /// For each hyperplane, the vectors on its positive and on its negative side.
    sides: Vec<[u64; 2]>,
    /// The members of each basis.
    pub sets: Vec<u64>,
    /// For each basis and each member in ascending order, the facet that does not contain the
    /// member.
    facets: Vec<Halfspace>,
}

impl Bases {
    pub(crate) const CAPACITY: usize = 64;

    pub(crate) fn new(space: &WeightSpace) -> Result<Self> {
        let (vectors, dimension) =
            (space.frame.degrees_of(space.directions.all()), space.frame.dimension());
        let task = space.monitor.task("listing bases", None);
        let mut span = Echelon::new(dimension);
        let first: Vec<usize> = (0..vectors.len()).filter(|&i| span.insert(&vectors[i])).collect();
        let (values, sides, sets, facets) = Default::default();
        let bases =
            Self { vectors, arrangement: Arrangement::new(dimension), values, sides, sets, facets };
        let mut search = Search { bases, by_zeros: FxHashMap::default(), task };
        let mut rows = Vec::new();
        for &member in &first {
            let vectors = &search.bases.vectors;
            let others =
                first.iter().filter(|&&other| other != member).map(|&other| &vectors[other]);
            let normal =
                Echelon::try_span(dimension, others, &search.task)?.kernel().swap_remove(0);
            rows.push((member, search.intern(&normal, member)));
        }
        search.visit(&rows, 0, 0)?;
        Ok(search.bases)
    }

    /// The halfspace with this primitive inward normal, added if it is new.
    pub(crate) fn intern(&mut self, normal: &[Int]) -> Halfspace {
        let halfspace = self.arrangement.intern(normal);
        if halfspace.hyperplane() == self.values.len() {
            let values: Vector = self.vectors.iter().map(|vector| dot(normal, vector)).collect();
            let side = |sign| {
                values.iter().rev().fold(0, |set, value| set << 1 | u64::from(value.sign() == sign))
            };
            self.sides.push([std::cmp::Ordering::Greater, std::cmp::Ordering::Less].map(side));
            self.values.push(values);
        }
        halfspace
    }

    pub(crate) fn facets(&self, basis: usize) -> &[Halfspace] {
        let dimension = self.arrangement.dimension();
        &self.facets[basis * dimension..][..dimension]
    }

    /// The vectors strictly inside a halfspace.
    #[inline]
    pub(crate) fn inside(&self, halfspace: Halfspace) -> u64 {
        self.sides[halfspace.hyperplane()][usize::from(!halfspace.is_positive())]
    }

    /// The *circuit* of a halfspace: the primitive vector of the values of its normal on the
    /// vectors.
    pub(crate) fn circuit(&self, halfspace: Halfspace) -> Vector {
        let values = &self.values[halfspace.hyperplane()];
        let mut circuit = if halfspace.is_positive() { values.clone() } else { negated(values) };
        make_primitive(&mut circuit);
        circuit
    }

    /// The cones of the bases that contain no further vector. They cut out the chambers of the zero
    /// ideal, and are not cut with the support, which has these facets.
    pub(crate) fn cone_table(
        &self,
        support: &[Vector],
        interrupt: &dyn Interrupt,
    ) -> Result<ConeTable> {
        let mut arrangement = Arrangement::new(self.arrangement.dimension());
        let support = support.iter().map(|facet| arrangement.intern(facet)).collect();
        let has_no_further_vector = |&basis: &usize| {
            let outside =
                self.facets(basis).iter().fold(0, |set, facet| set | self.inside(facet.opposite()));
            (outside | self.sets[basis]).count_ones() as usize == self.vectors.len()
        };
        let mut numbers = vec![None; 64 * self.arrangement.words()];
        let mut number = |&facet: &Halfspace| {
            *numbers[facet.index()]
                .get_or_insert_with(|| arrangement.intern(self.arrangement.normal(facet)))
        };
        let mut cones = Vec::new();
        for basis in (0..self.sets.len()).filter(has_no_further_vector) {
            interrupt.check()?;
            cones.push(self.facets(basis).iter().map(&mut number).collect());
        }
        Ok(ConeTable { arrangement, support, cones, is_gkz: true }.renumbered())
    }
}

struct Search<'a> {
    bases: Bases,
    /// The hyperplanes by the vectors on them.
    by_zeros: FxHashMap<u64, usize>,
    task: Task<'a>,
}

/// A member of a basis, and the facet that does not contain it.
type Row = (usize, Halfspace);

impl Search<'_> {
    /// Records a basis, and all others that contain `kept` and none of `banned`.
    fn visit(&mut self, rows: &[Row], mut kept: u64, banned: u64) -> Result<()> {
        self.task.advance(1)?;
        let set = rows.iter().fold(0, |set, (member, _)| set | 1 << member);
        self.bases.sets.push(set);
        self.bases.facets.extend(rows.iter().map(|(_, facet)| facet));
        for &(leaving, facet) in
            rows.iter().filter(|(member, _)| kept >> member & 1 == 0).collect::<Vec<_>>()
        {
            let off_facet = self.bases.inside(facet) | self.bases.inside(facet.opposite());
            if let Some(entering) = bits::ones(off_facet & !set & !banned).next() {
                let pivot = |&(member, own): &Row| match member == leaving {
                    true => (entering, self.side_of(facet.hyperplane(), entering)),
                    false => (member, self.rotate(own, facet, entering, member)),
                };
                let mut next: Vec<Row> = rows.iter().map(pivot).collect();
                next.sort_unstable();
                self.visit(&next, kept, banned | 1 << leaving)?;
            }
            kept |= 1 << leaving;
        }
        Ok(())
    }

    /// Turns a facet around its intersection with `axis` until it contains the vector `onto`. The
    /// vector `inside` stays inside.
    fn rotate(
        &mut self,
        facet: Halfspace,
        axis: Halfspace,
        onto: usize,
        inside: usize,
    ) -> Halfspace {
        let [own, other] =
            [facet, axis].map(|halfspace| &self.bases.values[halfspace.hyperplane()]);
        if own[onto].is_zero() {
            return facet;
        }
        let is_on = |(a, b): (&Int, &Int)| a * &other[onto] == b * &own[onto];
        let zeros =
            own.iter().zip(other).rev().fold(0, |set, pair| set << 1 | u64::from(is_on(pair)));
        if let Some(&hyperplane) = self.by_zeros.get(&zeros) {
            return self.side_of(hyperplane, inside);
        }
        let [a, b] = [facet, axis]
            .map(|h| self.bases.arrangement.normal(Halfspace::new(h.hyperplane(), true)));
        let normal = combine(&other[onto], a, &-&own[onto], b);
        self.intern(&normal, inside)
    }

    /// Adds a hyperplane, and returns its side with the vector `inside`.
    fn intern(&mut self, normal: &[Int], inside: usize) -> Halfspace {
        let hyperplane = self.bases.intern(normal).hyperplane();
        let all = u64::MAX >> (64 - self.bases.vectors.len());
        let [positive, negative] = self.bases.sides[hyperplane];
        self.by_zeros.insert(all & !positive & !negative, hyperplane);
        self.side_of(hyperplane, inside)
    }

    fn side_of(&self, hyperplane: usize, vector: usize) -> Halfspace {
        Halfspace::new(hyperplane, self.bases.sides[hyperplane][0] >> vector & 1 == 1)
    }
}
