//! The GIT-fan from its definition: all subsets, all cells of the arrangement, and no shortcut.

use std::collections::{BTreeMap, BTreeSet};

use gitfan::backend::{Kind, Uninterrupted, Verdict};
use gitfan::{Problem, Support, Variable};

pub(super) type Point = Vec<i128>;
/// A union of cells, by their numbers.
pub(super) type Region = BTreeSet<usize>;

pub(super) fn dot(a: &[i128], b: &[i128]) -> i128 {
    a.iter().zip(b).map(|(x, y)| x * y).sum()
}

pub(super) fn narrow(vector: &[gitfan::Int]) -> Point {
    vector.iter().map(|entry| entry.to_i64().unwrap().into()).collect()
}

pub(super) fn determinant(rows: &[Point]) -> i128 {
    let Some((first, rest)) = rows.split_first() else { return 1 };
    dot(first, &normal(rest))
}

/// The cross product of one vector fewer than the dimension.
pub(super) fn normal(rows: &[Point]) -> Point {
    let minor = |j: usize| {
        determinant(&rows.iter().map(|r| [&r[..j], &r[j + 1..]].concat()).collect::<Vec<_>>())
    };
    (0..=rows.len()).map(|j| if j % 2 == 0 { minor(j) } else { -minor(j) }).collect()
}

pub(super) fn primitive(vector: &[i128]) -> Point {
    fn gcd(a: i128, b: i128) -> i128 {
        if b == 0 { a.abs() } else { gcd(b, a % b) }
    }
    let divisor = vector.iter().copied().fold(0, gcd).max(1);
    vector.iter().map(|entry| entry / divisor).collect()
}

/// The subsets of one size, as bit masks with their members.
pub(super) fn subsets(points: &[Point], size: usize) -> impl Iterator<Item = (u32, Vec<Point>)> {
    let members = |set: u32| {
        (0..points.len()).filter(|i| set >> i & 1 == 1).map(|i| points[i].clone()).collect()
    };
    (0..1_u32 << points.len())
        .filter(move |set| set.count_ones() as usize == size)
        .map(move |set| (set, members(set)))
}

/// A point `p0 + e p1 + ...` in each cell that some hyperplanes cut a subspace into: every cell lies
/// next to a cell of one of the hyperplanes.
fn cells(basis: &[Point], normals: &BTreeSet<Point>) -> Vec<Vec<Point>> {
    let mut found = BTreeMap::new();
    let mut traces = BTreeSet::new();
    for normal in normals {
        let trace = primitive(&basis.iter().map(|b| dot(normal, b)).collect::<Point>());
        let Some(pivot) = trace.iter().position(|&value| value != 0) else { continue };
        if !traces
            .insert(trace.iter().map(|value| value * trace[pivot].signum()).collect::<Point>())
        {
            continue;
        }
        let slide = |i: usize| {
            (0..normal.len())
                .map(|j| trace[pivot] * basis[i][j] - trace[i] * basis[pivot][j])
                .collect::<Point>()
        };
        let hyperplane: Vec<Point> =
            (0..basis.len()).filter(|&i| i != pivot).map(|i| primitive(&slide(i))).collect();
        for cell in cells(&hyperplane, normals) {
            for side in [1, -1] {
                let point =
                    [cell.clone(), vec![basis[pivot].iter().map(|x| x * side).collect()]].concat();
                found.insert(normals.iter().map(|n| sign(n, &point)).collect::<Vec<_>>(), point);
            }
        }
    }
    if found.is_empty() { vec![basis.to_vec()] } else { found.into_values().collect() }
}

fn sign(normal: &[i128], point: &[Point]) -> i8 {
    point.iter().map(|term| dot(normal, term).signum() as i8).find(|&sign| sign != 0).unwrap_or(0)
}

/// The a-faces as bit masks, from the direct radical membership test on every subset.
pub(super) fn afaces(problem: &Problem) -> BTreeSet<u32> {
    let (ideal, count) = (problem.ideal(), problem.ideal().n_variables());
    let oracle =
        gitfan::registry().select(Kind::Oracle, &"direct".into()).unwrap().oracle(ideal).unwrap();
    let face = |set: u32| (0..count).filter(|i| set >> i & 1 == 1).map(Variable::new).collect();
    (0..1 << count)
        .filter(|&set| oracle.decide(face(set), &Uninterrupted).unwrap() == Verdict::Yes)
        .collect()
}

/// The chambers of a problem whose grading has full rank. They may overlap.
pub(super) struct NaiveFan {
    normals: BTreeSet<Point>,
    cells: Vec<Vec<Point>>,
    pub chambers: BTreeSet<Region>,
}

impl NaiveFan {
    pub(super) fn new(problem: &Problem, afaces: &BTreeSet<u32>) -> Self {
        let degrees: Vec<Point> = problem.grading().degrees().iter().map(|q| narrow(q)).collect();
        let (rank, all) = (problem.grading().n_rows(), (1_u32 << degrees.len()) - 1);
        let given: Vec<Point> = match problem.support() {
            Support::Inequalities(forms) => forms.iter().map(|form| narrow(form)).collect(),
            _ => Vec::new(),
        };
        let normals =
            subsets(&degrees, rank - 1).map(|(_, rows)| normal(&rows)).chain(given.clone());
        let axes: Vec<Point> =
            (0..rank).map(|i| (0..rank).map(|j| i128::from(i == j)).collect()).collect();
        let oriented =
            |normal: Point| primitive(&normal.iter().map(|x| -x).collect::<Point>().max(normal));
        let normals = normals.map(oriented).collect();
        let mut fan = Self { cells: cells(&axes, &normals), normals, chambers: BTreeSet::new() };

        let simplex = |rows: &[Point]| {
            let facet = |i: usize| {
                let normal = normal(&[&rows[..i], &rows[i + 1..]].concat());
                normal.iter().map(|entry| entry * dot(&normal, &rows[i]).signum()).collect()
            };
            fan.region(&(0..rank).map(facet).collect::<Vec<_>>())
        };
        let bases = subsets(&degrees, rank).filter(|(_, rows)| determinant(rows) != 0);
        let simplices: Vec<(u32, Region)> =
            bases.map(|(set, rows)| (set, simplex(&rows))).collect();
        let cone = |face: u32| -> Region {
            simplices
                .iter()
                .filter(|(set, _)| set & !face == 0)
                .flat_map(|(_, region)| region)
                .copied()
                .collect()
        };
        let mut support = &cone(all) & &fan.region(&given);
        if *problem.support() == Support::Moving {
            (0..degrees.len()).for_each(|i| support = &support & &cone(all & !(1 << i)));
        }
        let orbit_cones: BTreeSet<Region> = afaces.iter().map(|&face| cone(face)).collect();
        let chamber = |cell| {
            orbit_cones
                .iter()
                .filter(|cone| cone.contains(cell))
                .fold(support.clone(), |a, b| &a & b)
        };
        fan.chambers = support.iter().map(chamber).collect();
        fan
    }

    pub(super) fn region(&self, inequalities: &[Point]) -> Region {
        (0..self.cells.len())
            .filter(|&cell| inequalities.iter().all(|n| sign(n, &self.cells[cell]) >= 0))
            .collect()
    }

    /// Whether no two chambers overlap, and all that lies beyond one wall is a single chamber.
    pub(super) fn is_fan(&self) -> bool {
        let signs = |cell: usize| {
            self.normals.iter().map(|n| sign(n, &self.cells[cell])).collect::<Vec<_>>()
        };
        let cells = self
            .chambers
            .iter()
            .enumerate()
            .flat_map(|(i, c)| c.iter().map(move |&cell| (cell, i)));
        let owners: BTreeMap<Vec<i8>, usize> =
            cells.clone().map(|(cell, owner)| (signs(cell), owner)).collect();
        let mut beyond = BTreeMap::new();
        owners.len() == cells.count()
            && owners.iter().all(|(signs, owner)| {
                (0..signs.len()).all(|wall| {
                    let mut flipped = signs.clone();
                    flipped[wall] *= -1;
                    let other = owners.get(&flipped).filter(|&other| other != owner);
                    other.is_none_or(|other| *beyond.entry((owner, wall)).or_insert(other) == other)
                })
            })
    }
}
