//! Smoothness of random complete intersections in scrolls, against the Jacobian criterion in Singular.

use std::process::Command;

use fastrand::Rng;

use super::run;
use crate::program::Run;
use crate::singular::is_installed;

/// A P^5-bundle over P^1: the base has T1 and T2, and the others have the degrees (-twist, 1).
struct Scroll([i64; 6]);

impl Scroll {
    fn grading(&self) -> String {
        let twists = self.0.map(|twist| (-twist).to_string()).join(", ");
        format!("grading = [[1, 1, {twists}], [0, 0, 1, 1, 1, 1, 1, 1]]")
    }

    /// The monomials whose degree in the fibre is 1 or 2.
    fn monomials(&self, [base, fibre]: [i64; 2]) -> Vec<String> {
        let choices = |i: usize| match fibre {
            1 => vec![vec![i]],
            _ => (0..=i).map(|j| vec![i, j]).collect(),
        };
        let monomials = (0..6).flat_map(choices).flat_map(|factors| {
            let degree = base + factors.iter().map(|&i| self.0[i]).sum::<i64>();
            let tail: String = factors.iter().map(|i| format!("*T{}", i + 3)).collect();
            (0..=degree).map(move |e| format!("T1^{e}*T2^{}{tail}", degree - e))
        });
        monomials.collect()
    }
}

#[test]
fn smoothness_agrees_with_singular() {
    if !is_installed("Singular", "smoothness_agrees_with_singular") {
        return;
    }
    let (mut random, mut ours) = (Rng::with_seed(16), Vec::new());
    let mut script =
        "ring r = 32003, (T1, T2, T3, T4, T5, T6, T7, T8), dp; ideal I, S; int i, j, smooth;\n"
            .to_owned();
    for round in 0..100 {
        let scroll =
            Scroll([0..=0, 0..=0, 0..=1, 1..=2, 1..=2, 1..=2].map(|range| random.i64(range)));
        let mut degrees = vec![[random.i64(-2..=0), 2], [random.i64(-1..=0), 1]];
        degrees.truncate(random.usize(1..=2));
        let is_general = round % 2 == 0;
        let mut polynomial = |&degree: &[i64; 2]| {
            let mut terms = scroll.monomials(degree);
            terms.retain(|_| is_general || random.u8(..3) > 0);
            let terms = terms.iter().map(|monomial| format!("+{}*{monomial}", random.u32(1..1000)));
            format!("0{}", String::from_iter(terms))
        };
        let ideal = Vec::from_iter(degrees.iter().map(&mut polynomial));
        let relations = if is_general {
            format!("general = {degrees:?}")
        } else {
            format!("ideal = {ideal:?}")
        };
        let problem = format!("{}\n{relations}", scroll.grading());
        let answer = run(&problem, "--weight 1,1");
        if answer.code == Some(2) || ideal.iter().any(|f| f == "0") {
            continue;
        }
        ours.push((answer.json()["is_smooth"].as_bool().expect(&problem), is_general, problem));
        script += &format!(
            "I = {}; S = I + minor(jacob(I), {}); smooth = 1;
             for (i = 1; i <= 2; i++) {{ for (j = 3; j <= 8; j++) {{
               if (dim(std(subst(S, var(i), 1, var(j), 1))) >= 0) {{ smooth = 0; }} }} }}
             smooth;\n",
            ideal.join(", "),
            ideal.len()
        );
    }
    let mut singular = Command::new("Singular");
    singular.args(["-q", "--no-rc"]);
    let theirs = Run::of(singular, &(script + "quit;")).text();
    assert_eq!(theirs.lines().count(), ours.len(), "{theirs}");
    for ((is_smooth, _, problem), line) in ours.iter().zip(theirs.lines()) {
        assert_eq!(*is_smooth, line == "1", "{problem}");
    }
    for kind in [(false, false), (false, true), (true, false), (true, true)] {
        let count = ours.iter().filter(|answer| (answer.0, answer.1) == kind).count();
        assert!(count >= 3, "only {count} with (smooth, general) = {kind:?}");
    }
}
