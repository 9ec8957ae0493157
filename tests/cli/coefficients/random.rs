//! Small random problems with parameters, algebraic numbers and general polynomials.

use fastrand::Rng;

/// Coefficients that differ from 1 for general `t`, but not for any small integer.
const UNLUCKY: [&str; 2] =
    ["(1 + t*(t^2 - 1)*(t^2 - 4)*(t^2 - 9)*(t - 4)*(t - 5))", "(1 + 4294967291*t)"];

/// A field, with coefficients in it among which many products agree.
pub(super) struct Field {
    pub parameters: &'static [&'static str],
    pub roots: &'static [(&'static str, &'static str)],
    coefficients: &'static [&'static str],
}

pub(super) const FIELDS: [Field; 7] = [
    Field { parameters: &[], roots: &[], coefficients: &["-1", "2"] },
    Field {
        parameters: &["t"],
        roots: &[],
        coefficients: &["t", "(t - 1)", UNLUCKY[0], UNLUCKY[1]],
    },
    Field { parameters: &["s", "t"], roots: &[], coefficients: &["s", "t", "(s*t)", "(s - t)"] },
    Field {
        parameters: &[],
        roots: &[("z", "z^2 + z + 1")],
        coefficients: &["z", "z^2", "(-1 - z)", "(z^3 - 1)"],
    },
    Field {
        parameters: &[],
        roots: &[("z", "z^2 - 2"), ("w", "w^2 - z")],
        coefficients: &["z", "w", "w^2", "2"],
    },
    Field {
        parameters: &["t"],
        roots: &[("z", "z^2 + 1")],
        coefficients: &["z", "-1", "t", "(z*t)"],
    },
    Field { parameters: &["t"], roots: &[("z", "z^2 - t")], coefficients: &["z", "t", "z^2"] },
];

pub(super) struct Example {
    pub field: &'static Field,
    pub n_variables: usize,
    pub grading: Vec<Vec<i64>>,
    pub equations: Vec<String>,
    pub general: Vec<Vec<i64>>,
    /// The general polynomials with random coefficients of 9 digits.
    pub written_out: Vec<String>,
}

impl Example {
    pub(super) fn new(seed: u64) -> Self {
        let mut random = Rng::with_seed(seed);
        let (field, n) = (&FIELDS[seed as usize % FIELDS.len()], random.usize(4..7));
        let mut row = |low, high| Vec::from_iter((0..n).map(|_| random.i64(low..high)));
        let grading = vec![vec![1; n], row(0, 3)];
        let mut example = Self {
            field,
            n_variables: n,
            grading,
            equations: Vec::new(),
            general: Vec::new(),
            written_out: Vec::new(),
        };
        let has_general = field.parameters.len() + field.roots.len() == 0 || random.u8(..4) == 0;
        for _ in 0..if has_general { random.usize(1..4) } else { 0 } {
            let (degree, monomials) = example.degree(&mut random);
            let term = |m: &String| format!("{}*{m}", random.u32(100_000_000..1_000_000_000));
            example.written_out.push(Vec::from_iter(monomials.iter().map(term)).join(" + "));
            example.general.push(degree);
        }
        for _ in 0..random.usize(usize::from(!has_general)..3) {
            example.add_similar_equations(&mut random);
        }
        example
    }

    /// A degree that has several monomials if one is found, with all of them.
    fn degree(&self, random: &mut Rng) -> (Vec<i64>, Vec<String>) {
        let (n, weights) = (self.n_variables, &self.grading[1]);
        loop {
            let length = random.u32(1..4);
            let factors = |code: usize| Vec::from_iter((0..length).map(|i| code / n.pow(i) % n));
            let weight = |factors: &[usize]| factors.iter().map(|&x| weights[x]).sum::<i64>();
            let wanted = weight(&factors(random.usize(..n.pow(length))));
            let all =
                (0..n.pow(length)).map(factors).filter(|f| f.is_sorted() && weight(f) == wanted);
            let name =
                |f: Vec<usize>| Vec::from_iter(f.iter().map(|x| format!("T{}", x + 1))).join("*");
            let monomials = Vec::from_iter(all.map(name));
            if monomials.len() > 1 {
                return (vec![length.into(), wanted], monomials);
            }
        }
    }

    /// Adds an equation, and often a multiple of it with a few terms changed.
    fn add_similar_equations(&mut self, random: &mut Rng) {
        let (_, mut monomials) = self.degree(random);
        random.shuffle(&mut monomials);
        monomials.truncate(random.usize(2..5));
        let choices = [self.field.coefficients, &["1", "1"]].concat();
        let pick = |random: &mut Rng| choices[random.usize(..choices.len())];
        let terms = Vec::from_iter(monomials.iter().map(|m| format!("({})*{m}", pick(random))));
        self.equations.push(terms.join(" + "));
        if random.bool() {
            let factor = pick(random);
            let changed = |term: &String| {
                let own = if random.u8(..3) == 0 { pick(random) } else { factor };
                format!("({own})*{term}")
            };
            self.equations.push(Vec::from_iter(terms.iter().map(changed)).join(" + "));
        }
    }

    pub(super) fn toml(&self) -> String {
        let Self { field, grading, equations, general, .. } = self;
        let roots = field.roots.iter().map(|(name, f)| format!("algebraic.{name} = {f:?}\n"));
        let (parameters, roots) = (field.parameters, String::from_iter(roots));
        format!(
            "[problem]\nparameters = {parameters:?}\n{roots}ideal = {equations:?}\n\
             general = {general:?}\ngrading = {grading:?}\n"
        )
    }

    /// The problem over Q with huge values for the parameters and the general coefficients, and
    /// with the algebraic numbers as variables of degree zero.
    pub(super) fn rational_toml(&self) -> String {
        let roots = self.field.roots;
        let all = self.equations.iter().chain(&self.written_out).map(String::as_str);
        let with_values = |f: &str| f.replace('s', "(918273645)").replace('t', "(564738291)");
        let ideal = Vec::from_iter(all.chain(roots.iter().map(|root| root.1)).map(with_values));
        let names = (1..=self.n_variables).map(|number| format!("T{number}"));
        let names = Vec::from_iter(names.chain(roots.iter().map(|root| root.0.to_owned())));
        let grading = self.grading.iter().map(|row| [row.clone(), vec![0; roots.len()]].concat());
        let grading = Vec::from_iter(grading);
        format!("[problem]\nvariables = {names:?}\nideal = {ideal:?}\ngrading = {grading:?}\n")
    }
}
