//! Seeded property tests and mutation fuzzing. `GITFAN_FUZZ_ROUNDS` makes them run longer.

use fastrand::Rng;
use gitfan_config::{ConfigFile, Language, ProblemFile, Source, parse_size, parse_weight};
use gitfan_core::arithmetic::{Int, Rational};

use crate::{accepted, pasted};

fn seeds(default: u64) -> impl Iterator<Item = Rng> {
    let rounds = std::env::var("GITFAN_FUZZ_ROUNDS").map_or(default, |text| text.parse().unwrap());
    (0..rounds).map(Rng::with_seed)
}

fn pick<'a>(rng: &mut Rng, choices: &[&'a str]) -> &'a str {
    choices[rng.usize(..choices.len())]
}

const POINT: [i32; 3] = [101, -37, 13];

/// A random expression in T1 to T3 and its value at [`POINT`].
fn expression(rng: &mut Rng, depth: u32) -> (String, Rational) {
    if depth == 0 {
        let (index, number) = (rng.usize(..3), rng.i32(0..20));
        if rng.u8(..3) == 0 {
            return (number.to_string(), Int::from(number).into());
        }
        let name = pick(rng, &["T#", "T_#", "T(#)", "T[#]", "T_{#}", "$.#"]);
        return (name.replace('#', &(index + 1).to_string()), Int::from(POINT[index]).into());
    }
    let shallower = rng.u32(..depth);
    let ((a, x), (b, y)) = (expression(rng, depth - 1), expression(rng, shallower));
    let n = rng.i32(1..4);
    match rng.u8(..6) {
        0 => (format!("{a} + {b}"), x + y),
        1 => (format!("{a}{}({b})", pick(rng, &["-", " − ", " + -"])), x - y),
        2 => (format!("({a}){}({b})", pick(rng, &["*", " ", "", " · "])), x * y),
        3 => (format!("({a}){}{n}", pick(rng, &["/", "//"])), x / Int::from(n)),
        4 => (
            format!("-({a}){}{n}", pick(rng, &["^", "**"])),
            -(0..n).map(|_| &x).product::<Rational>(),
        ),
        _ => (format!("{n}({a})"), x * Int::from(n)),
    }
}

#[test]
fn expansion_keeps_the_value() {
    for mut rng in seeds(500) {
        let (text, value) = expression(&mut rng, 4);
        // Generators are scaled, so the term in T4 records the factor.
        let file = accepted(&pasted("T1..T4", &format!("T4 = {text}")));
        let (scale, terms) = file.problem().ideal().generators()[0].terms().split_first().unwrap();
        let at_point = terms.iter().map(|term| {
            let powers = term.monomial.powers().iter();
            powers.map(|&(v, e)| Int::from(POINT[v.index()]).pow(e)).product::<Int>()
                * &term.coefficient
        });
        assert_eq!(
            Rational::new(-at_point.sum::<Int>(), scale.coefficient.clone()),
            value,
            "{text}"
        );
    }
}

const SAMPLES: [&str; 5] = [
    "[problem]\nideal = '''J[1]=T1-T2\nJ[2]=-T3'''\ngrading = 'intmat Q[2][3] = 1,1,1, 0,0,-1;'",
    "version = 1\n[problem]\nvariables = [\"x\", \"y\", \"z_1..z_2\"]\nideal = [\"x*y = 3/4z[1]^2\"]\n\
     degrees = '''\n1 1\n1 -1\n1 0\n2 0'''\ntorsion = [{ order = 2, degrees = [1, 1, 0, 1] }]\n\
     support = { rays = [[1, 0]] }\n[symmetry]\ngenerators = ['(x y)', [2, 1, 3, 4]]",
    "[problem]\nvariables = 'a..c'\nideal = '''I = ideal(R, [(a+b)^2 - c², $.1 - 2bc3]) of ZZ'''",
    "LIB \"a\"; int n = 3; ring R = 0, (T(1..n)), dp; poly f = T(1)-T(2); ideal J = f^2, var(3)*f;\n\
     J[3] = f; intmat Q[1][n] = 1:3; list G = permutationFromIntvec(intvec(2, 1, 3)); /* c */\n\
     if (n == 3) { n++; } GITfan(J, Q, G);\n//@gitfan problem.support = 'moving'",
    "[backends]\nfilters = ['a', { name = 'b', n = 1 }]\n[run]\ntime_limit = '2h'\n[plugins]\ndirs = ['.']",
];

fn mutate(rng: &mut Rng, bytes: &mut Vec<u8>) {
    const PIECES: &str = "( ) [ ] { } ^ ** / // /* = , ; . .. - 0 \" ' ''' \\ # \n \r é ² “ \u{feff} _ $ \
        99999999999999999999 ideal intmat ring proc transpose( Group < | > : T(";
    let start = rng.usize(..=bytes.len());
    let end = (start + rng.usize(..8)).min(bytes.len());
    let sample = pick(rng, &SAMPLES).as_bytes();
    let (range, new) = match rng.u8(..5) {
        0 => (start..end, Vec::new()),
        1 => (start..start, vec![rng.u8(..)]),
        2 => {
            (start..end, sample.iter().skip(rng.usize(..sample.len())).take(12).copied().collect())
        }
        _ => (start..start, pick(rng, &PIECES.split(' ').collect::<Vec<_>>()).into()),
    };
    bytes.splice(range, new);
}

#[test]
fn damaged_files_give_an_error_or_a_problem_that_converts_back() {
    let (mut read, mut refused) = (0, 0);
    for mut rng in seeds(10_000) {
        let mut bytes = pick(&mut rng, &SAMPLES).as_bytes().to_vec();
        (0..rng.u8(1..4)).for_each(|_| mutate(&mut rng, &mut bytes));
        let Ok(source) = Source::from_reader("fuzz", bytes.as_slice()) else { continue };
        let text = source.text().to_owned();
        _ = (parse_weight(&text), parse_size(&text), ConfigFile::parse(source.clone()));
        match ProblemFile::parse(source) {
            Ok(file) => {
                read += 1;
                for language in [Language::Toml, Language::Singular] {
                    let again = accepted(&file.write(language));
                    assert_eq!(
                        (again.problem(), again.torsion()),
                        (file.problem(), file.torsion()),
                        "{text}"
                    );
                }
            }
            Err(error) => {
                refused += 1;
                let (_, line, column) = error.place().unwrap();
                assert!(error.render(false).contains(&format!("fuzz:{line}:{column}")), "{text}");
            }
        }
    }
    assert!(read > refused / 50 && refused > read, "{read} read, {refused} refused");
}
