//! Stable base loci of random rings against their definition, on the list of all a-faces.

use std::collections::{BTreeMap, BTreeSet};

use fastrand::Rng;
use gitfan::{
    Cone, Face, FanOptions, Input, Int, Job, Rational, Solver, VarietyOptions, Vector,
    default_strategy,
};

/// A toric variety or a quadric of Picard rank 3, often with repeated degrees.
fn random_ring(random: &mut Rng) -> String {
    let mut degree = || [1, random.i64(-1..=1), random.i64(-1..=1)];
    let mut degrees = Vec::from_iter((0..8).map(|_| degree()));
    if random.bool() {
        return format!("problem.degrees = {degrees:?}");
    }
    let relation = [2, random.i64(0..=1), random.i64(0..=1)];
    for pair in degrees[..6].chunks_mut(2) {
        pair[1] = [0, 1, 2].map(|i| relation[i] - pair[0][i]);
    }
    format!("problem.degrees = {degrees:?}\nproblem.ideal = ['T1*T2 + T3*T4 + T5*T6']")
}

fn rational(vector: &[Int]) -> Vec<Rational> {
    vector.iter().cloned().map(Rational::from).collect()
}

fn sum<'a>(vectors: impl Iterator<Item = &'a Vector> + Clone) -> Vector {
    (0..3).map(|i| vectors.clone().map(|vector| vector[i].clone()).sum()).collect()
}

/// The zeros of the maximal relevant faces whose cones miss the divisor.
fn by_definition(cones: &[(Face, Cone)], ample: &[Int], divisor: &[Int]) -> BTreeSet<Face> {
    let value = |facet: &Vector| facet.iter().zip(ample).map(|(a, b)| a * b).sum::<Int>();
    let is_relevant =
        |cone: &Cone| cone.contains(ample) && cone.facets.iter().all(|f| !value(f).is_zero());
    let missing = cones.iter().filter(|(_, cone)| is_relevant(cone) && !cone.contains(divisor));
    let faces = Vec::from_iter(missing.map(|(face, _)| *face));
    let is_maximal =
        |&&face: &&Face| faces.iter().all(|&other| other == face || !face.is_subset(other));
    faces.iter().filter(is_maximal).map(|&face| Face::full(8) - face).collect()
}

#[test]
fn loci_and_regions_follow_the_definition() {
    let (mut random, mut n_shared, mut n_on_walls) = (Rng::with_seed(16), 0, 0);
    for _ in 0..60 {
        let text = random_ring(&mut random);
        let job = Job::read(Input::text("random", &text)).threads(1);
        let plain = job.fan(FanOptions::default()).unwrap().into_complete().unwrap();
        let solver = Solver::new(plain.problem().clone(), default_strategy()).unwrap();
        let afaces = solver.afaces().unwrap();
        let cones =
            Vec::from_iter(afaces.iter().map(|face| (face, solver.cone_over(face).unwrap())));
        let degrees = plain.problem().grading().degrees();
        let ample = sum(Vec::from_iter(degrees.iter().filter(|_| random.u8(..4) > 0)).into_iter());
        let fan = match job.clone().ample(rational(&ample)).fan(FanOptions::default()) {
            Ok(outcome) => outcome.into_complete().unwrap(),
            Err(error) if error.is_input() => continue,
            Err(error) => panic!("{text}: {error}"),
        };
        let mut expected = BTreeMap::<BTreeSet<Face>, Vec<usize>>::new();
        for entry in fan.chambers().unwrap().map(Result::unwrap) {
            let locus = by_definition(&cones, &ample, &sum(entry.cone.rays.iter()));
            expected.entry(locus).or_default().push(entry.position);
        }
        let regions = fan.base_loci().unwrap().iter();
        let found = Vec::from_iter(
            regions.map(|r| (BTreeSet::from_iter(r.stable_base_locus.clone()), r.chambers.clone())),
        );
        assert_eq!(
            (found.len(), BTreeMap::from_iter(found)),
            (expected.len(), expected.clone()),
            "{text}, {ample:?}"
        );
        n_shared += usize::from(expected.values().any(|chambers| chambers.len() > 1));

        let divisor = sum(random.choose_multiple(degrees, 2).into_iter());
        let options = VarietyOptions::default().divisor(rational(&divisor));
        let variety = job.variety(rational(&ample), options).unwrap().into_complete().unwrap();
        let locus = BTreeSet::from_iter(variety.divisor.unwrap().stable_base_locus);
        assert_eq!(
            locus,
            by_definition(&cones, &ample, &divisor),
            "{text}, {ample:?}, {divisor:?}"
        );
        n_on_walls += usize::from(!variety.invariants.is_q_factorial);
    }
    assert!(n_shared >= 5 && n_on_walls >= 5, "{n_shared} and {n_on_walls}");
}
