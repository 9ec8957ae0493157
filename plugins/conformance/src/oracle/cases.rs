//! The ideals of the suite.

use fastrand::Rng;
use gitfan_core::algebra::{Face, Variable};

use super::case::{Case, all_faces, non_zero, product_of_primes, term};
use super::subspaces::union_of_subspaces;

pub(super) fn cases() -> Vec<Case> {
    let mut random = Rng::with_seed(1);
    let mut cases = special_cases();
    cases.extend([4, 5].map(|n| grassmannian(n, &mut random)));
    cases.extend((0..90).map(|_| union_of_subspaces(&mut random)));
    cases.extend((0..90).map(|_| sparse(&mut random)));
    cases
}

/// Each a-face is written as the digits of its variables.
fn special_cases() -> Vec<Case> {
    let p = product_of_primes();
    let case = |kind, n_variables, generators: &str, afaces: &[&str]| {
        let face =
            |digits: &&str| digits.bytes().map(|d| Variable::new((d - b'1').into())).collect();
        let generators = generators.replace('P', &p.to_string());
        Case {
            kind,
            n_variables,
            generators: generators.split_terminator(',').map(str::to_owned).collect(),
            afaces: Some(afaces.iter().map(face).collect()),
        }
    };
    let unlucky = "an ideal that changes modulo many primes";
    let not_real = "an ideal with a face that has no real point";
    let large = "an ideal with large exponents";
    vec![
        case("the zero ideal", 2, "", &["", "1", "2", "12"]),
        case("the zero ideal", 1, "T1 - T1", &["", "1"]),
        case("the whole ring", 2, "T1*T2 - 1, T1*T2 - 2", &[]),
        case("the whole ring", 1, "3", &[]),
        case("an ideal with a monomial", 3, "T1^2 - T2*T3, T1^3 + T1*T2*T3", &["", "2", "3"]),
        case("a non-saturated ideal", 3, "T1*T2 - T1*T3", &["", "1", "2", "3", "23", "123"]),
        case("a non-radical ideal", 3, "(T1 - T2)^3, (T1 - T2 + T3)^2", &["", "12"]),
        case(
            "a reducible ideal",
            2,
            "(T1 - 1)*(T2 - 1), T1*(T1 - 1), T2*(T2 - 1)",
            &["1", "2", "12"],
        ),
        case(not_real, 2, "T1^2 + T2^2", &["", "12"]),
        case(not_real, 3, "T1^2 + 1, T2^2 + 2, T3 - T1*T2", &["123"]),
        case(not_real, 2, "T1^2 + 1, T2 - T1^4 + 1", &["1"]),
        case(unlucky, 3, "T1 + T2, T1 + (P + 1)*T2 + T3", &["", "123"]),
        case(unlucky, 2, "T1^2 + T2^2 - 1, T1^2 + T2^2 - 1 - P", &[]),
        case(unlucky, 2, "T1^2 + T1 + T2^2 + T2 - 1, T1^2 + T1 + T2^2 + T2 - 1 - P", &[]),
        case(unlucky, 2, "T1^2 + T1*T2 + T2^2 + 3, T1^2 + (P + 1)*T1*T2 + T2^2 + 3", &["1", "2"]),
        case(unlucky, 2, "P*T1^2 + T1, T2^2 - P*T1", &["", "12"]),
        case(large, 3, "T1^1000000 - T2^999999*T3", &["", "2", "3", "123"]),
        case(large, 2, "T1^70000 - T2^70000, T1^140000 + T2^140000", &[""]),
        case(large, 2, "T1^60*T2 - 1, T1*T2^60 - 1, T1^59 - T2^59", &["12"]),
    ]
}

/// The Plücker relations of G(2,n), with the variables shuffled and scaled. Two columns of a matrix
/// of rank 2 have a non-zero minor if both are non-zero and they are not parallel.
fn grassmannian(n: usize, random: &mut Rng) -> Case {
    let mut pairs: Vec<[usize; 2]> = (0..n).flat_map(|j| (0..j).map(move |i| [i, j])).collect();
    random.shuffle(&mut pairs);
    let scaled = |number| format!("({}*T{number})", non_zero(random));
    let minors: Vec<String> = (1..=pairs.len()).map(scaled).collect();
    let p = |i, j| &minors[pairs.iter().take_while(|&&pair| pair != [i, j]).count()];
    let mut generators = Vec::new();
    for (&[i, j], &[k, l]) in pairs.iter().flat_map(|a| pairs.iter().map(move |b| (a, b))) {
        if j < k {
            let [a, b, c, d, e, f] = [p(i, j), p(k, l), p(i, k), p(j, l), p(i, l), p(j, k)];
            generators.push(format!("{a}*{b} - {c}*{d} + {e}*{f}"));
        }
    }
    let is_aface = |face: &Face| {
        let edges: Vec<[usize; 2]> = face.iter().map(|x| pairs[x.index()]).collect();
        let joined = |i: usize, j: usize| edges.contains(&[i.min(j), i.max(j)]);
        edges.iter().flatten().all(|&k| edges.iter().all(|&[i, j]| joined(i, k) || joined(j, k)))
    };
    let afaces = Some(all_faces(pairs.len()).into_iter().filter(is_aface).collect());
    Case { kind: "a Plücker ideal", n_variables: pairs.len(), generators, afaces }
}

/// A few short polynomials of low degree, not homogeneous.
fn sparse(random: &mut Rng) -> Case {
    let n_variables = random.usize(2..=5);
    let generators = (0..random.usize(1..=4)).map(|_| {
        let terms = (0..random.usize(2..=4)).map(|_| term(n_variables, 3, random));
        terms.collect::<Vec<_>>().join(" + ")
    });
    Case { kind: "a random ideal", n_variables, generators: generators.collect(), afaces: None }
}
