//! The variables of a ring, found under every spelling of their names.

use gitfan_core::algebra::{Field, Ideal, Variable};
use gitfan_core::nearest;
use gitfan_source::{Fault, Parsed, Span, quote};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::lexer::{SUBSCRIPTS, single_name};
use crate::{Kind, Token, limits, not_unicode};

/// The names of the variables. `T1`, `T_1`, `T(1)` and `T[1]` are the same variable, unless the
/// ring has several of them.
#[derive(Clone, Debug, Default)]
pub struct Names {
    written: Vec<String>,
    /// The parameters and algebraic numbers, which are found like variables.
    constants: Vec<String>,
    exact: FxHashMap<String, Variable>,
    /// By [`loose_spelling`]; `None` where variables share one.
    loose: FxHashMap<String, Option<Variable>>,
    /// The names without their indices.
    stems: FxHashSet<String>,
    /// The names that are any other text, and so cannot stand in a polynomial.
    labels: Vec<String>,
    /// Whether these are the default names, for want of a declaration.
    undeclared: bool,
}

impl Names {
    /// The names of an existing ring.
    pub fn of(names: &[String]) -> Self {
        let mut all = Self::default();
        names.iter().for_each(|name| _ = all.insert(name));
        all
    }

    /// The names `T1` to `Tr`.
    pub fn undeclared(count: usize) -> Self {
        Self { undeclared: true, ..Self::of(&Ideal::default_names(count)) }
    }

    /// Adds a variable that the user names.
    pub fn declare(&mut self, name: &str, span: Span) -> Parsed<()> {
        let fault = if self.written.len() == limits::VARIABLES {
            return Err(too_many_variables(span));
        } else if name.contains(char::REPLACEMENT_CHARACTER) {
            return Err(not_unicode(span));
        } else if name.is_empty() || name.contains(char::is_control) {
            "the name of a variable must not be empty or hold control characters".to_owned()
        } else if name.chars().count() > limits::NAME_LENGTH {
            format!("this name is longer than the limit of {} characters", limits::NAME_LENGTH)
        } else if self.insert(name) {
            return Ok(());
        } else {
            format!("the variable {} is declared twice", quote(name))
        };
        Err(span.fault(fault))
    }

    /// Adds the constants of a field, after all variables.
    pub fn declare_constants(&mut self, field: &Field, span: Span) -> Parsed<()> {
        if self.written.len() + field.constants().len() > limits::VARIABLES {
            return Err(too_many_variables(span).help("parameters and algebraic numbers count too"));
        }
        for constant in field.constants() {
            let name = quote(&constant.name);
            if single_name(&constant.name).is_none() {
                return Err(span.fault(format!("the name {name} cannot stand in a polynomial")));
            }
            if !self.index(&constant.name, constant.variable) {
                return Err(span.fault(format!("the name {name} is declared twice")));
            }
            self.constants.push(constant.name.clone());
        }
        Ok(())
    }

    /// Adds a variable, and tells whether its name is new.
    fn insert(&mut self, name: &str) -> bool {
        let variable = Variable::new(self.written.len());
        self.written.push(name.to_owned());
        self.index(name, variable)
    }

    /// Lets a name be found, and tells whether it is new.
    fn index(&mut self, name: &str, variable: Variable) -> bool {
        let Some(spelling) = single_name(name) else {
            self.labels.push(name.to_owned());
            return self.exact.insert(name.to_owned(), variable).is_none();
        };
        let loose = loose_spelling(&spelling);
        self.stems.extend(loose.split(' ').next().map(str::to_owned));
        self.loose.entry(loose).and_modify(|v| *v = None).or_insert(Some(variable));
        self.exact.insert(spelling, variable).is_none()
    }

    /// The names as they were declared.
    pub fn written(&self) -> &[String] {
        &self.written
    }

    /// The names that cannot stand in a polynomial, such as `D 1`.
    pub fn labels(&self) -> &[String] {
        &self.labels
    }

    /// The variable that a spelling means, if it means exactly one.
    pub fn find(&self, spelling: &str) -> Option<Variable> {
        self.exact.get(spelling).copied().or_else(|| *self.loose.get(&loose_spelling(spelling))?)
    }

    /// The variable with a number counted from 1.
    pub(crate) fn numbered(&self, number: &str, span: Span) -> Parsed<Variable> {
        let count = self.written.len();
        let found = number.parse().ok().filter(|number| (1..=count).contains(number));
        found.map(|number| Variable::new(number - 1)).ok_or_else(|| {
            let number = quote(number);
            span.fault(format!("there is no variable {number}: they count from 1 to {count}"))
        })
    }

    /// Whether some variable is `word`, or `word` with indices.
    pub fn has_stem(&self, word: &str) -> bool {
        self.stems.contains(word)
    }

    /// Whether a token is a word that has nothing to do with the variables.
    pub(crate) fn is_foreign(&self, token: &Token) -> bool {
        token.kind == Kind::Word && !self.has_stem(token.text) && self.find(token.text).is_none()
    }

    /// Whether every name is one letter, which is when Singular prints `x2y` for `x^2*y`.
    pub(crate) fn are_letters(&self) -> bool {
        let mut names = self.written.iter().chain(&self.constants);
        names.all(|name| matches!(name.as_bytes(), [c] if c.is_ascii_alphabetic()))
    }

    pub(crate) fn unknown(&self, spelling: &str, span: Span) -> Fault {
        if self.loose.contains_key(&loose_spelling(spelling)) {
            return span
                .fault(format!("{} is ambiguous: it resembles several variables", quote(spelling)))
                .help("spell it as it is declared");
        }
        span.fault(format!("unknown variable {}", quote(spelling))).help(self.advice(spelling))
    }

    /// What to do about a name that is no variable.
    fn advice(&self, spelling: &str) -> String {
        const CONSTANTS: &str = "a coefficient is declared in `parameters` or `algebraic`";
        let loose = loose_spelling(spelling);
        let mut parts = loose.split(' ');
        let stem = parts.next().unwrap_or_default();
        let has = |index: &usize| self.loose.contains_key(&format!("{stem} {index}"));
        // Taking the nearest name for `T0` would shift the ideal against the grading.
        if parts.next() == Some("0") && has(&1) && !has(&0) {
            // The full number of default names means that nothing tells how many there are.
            let count = (1..).take_while(has).count();
            let last = if count == limits::VARIABLES { 9 } else { count - 1 };
            let range = format!("{stem}(0..{last})");
            let how = if self.undeclared {
                format!("set variables = \"{range}\"")
            } else {
                format!("declare them as {range}")
            };
            return format!("the variables count from 1; to count from 0, {how}");
        }
        if self.undeclared && !self.has_stem(stem) {
            return format!(
                "set `variables` to the names of the ring, in order, as in variables = \"a, b, c\"; \
                 without it they are T1, T2, ..., and {CONSTANTS}"
            );
        }
        let known = match self.written.as_slice() {
            [] => "there are no variables".to_owned(),
            [first, second, _, _, _, .., last] => {
                format!("the variables are {first}, {second}, ..., {last}")
            }
            few => format!("the variables are {}", few.join(", ")),
        };
        let known = known + if self.undeclared { " unless `variables` lists others" } else { "" };
        match nearest(spelling, self.written.iter().chain(&self.constants).map(String::as_str)) {
            Some(meant) => {
                format!("did you mean `{meant}`? Here {known}; {CONSTANTS}")
            }
            None => format!("{known}; {CONSTANTS}"),
        }
    }
}

/// The fault for more than [`limits::VARIABLES`] variables.
pub fn too_many_variables(span: Span) -> Fault {
    span.fault(format!("there are more variables than the limit of {}", limits::VARIABLES))
}

/// The runs of letters and of digits in a name, with a space between them: `x 1 2` for
/// `x_(1,2)`, `x[1][2]` and `x1_2`.
fn loose_spelling(spelling: &str) -> String {
    let mut loose = String::with_capacity(spelling.len() + 2);
    let mut previous = None;
    for character in spelling.chars() {
        let lowered = SUBSCRIPTS.clone().zip('0'..='9').find(|pair| pair.0 == character);
        let character = lowered.map_or(character, |pair| pair.1);
        let class = (!"_()[]{},".contains(character)).then_some(character.is_ascii_digit());
        if class.is_some() {
            if class != previous && !loose.is_empty() {
                loose.push(' ');
            }
            loose.push(character);
        }
        previous = class;
    }
    loose
}
