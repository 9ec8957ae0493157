//! Between the values of `gitfan_core` and those of the ABI, for both sides of the boundary.

use abi_stable::std_types::RString;
use gitfan_core::backend::{
    Backend, Frontier, Key, Node, OptionSpec, OptionValue, Options, Slope, Verdict,
};

use crate::Vector;
use crate::{Error, Face, Ideal, Int, Monomial, Polynomial, Result, Subject, Term, Variable, abi};

/// Converts both ways between enums with the same variants.
macro_rules! same_variants {
    ($name:ident: $($variant:ident),+) => {
        impl From<$name> for abi::$name {
            #[inline]
            fn from(value: $name) -> Self {
                match value { $($name::$variant => Self::$variant),+ }
            }
        }
        impl From<abi::$name> for $name {
            #[inline]
            fn from(value: abi::$name) -> Self {
                match value { $(abi::$name::$variant => Self::$variant),+ }
            }
        }
    };
}
same_variants!(Verdict: Yes, No, Unknown);
same_variants!(Slope: Down, Level, Up);

fn malformed(what: &str) -> Error {
    Error::Failed(format!("malformed {what}"))
}

impl From<Error> for abi::Fault {
    fn from(error: Error) -> Self {
        match error {
            Error::Stopped => Self::Stopped,
            Error::Input { subject, message } => {
                let option = match subject {
                    Subject::BackendOption { option, .. } => Some(option.into()),
                    _ => None,
                };
                Self::Input { option: option.into(), message: message.into() }
            }
            other => Self::Failed(other.to_string().into()),
        }
    }
}

impl From<abi::Fault> for Error {
    fn from(fault: abi::Fault) -> Self {
        match fault {
            abi::Fault::Stopped => Self::Stopped,
            abi::Fault::Input { message, .. } => Self::input(Subject::Call, message),
            abi::Fault::Failed(message) => Self::Failed(message.into()),
            abi::Fault::Panicked(message) => Self::Failed(format!("panicked: {message}")),
        }
    }
}

impl From<&Int> for abi::Integer {
    fn from(value: &Int) -> Self {
        Self(value.to_le_bytes().into())
    }
}

impl From<&abi::Integer> for Int {
    fn from(value: &abi::Integer) -> Self {
        Self::from_le_bytes(&value.0)
    }
}

impl abi::Vectors {
    pub fn new<'a>(vectors: impl IntoIterator<Item = &'a Vector, IntoIter: Clone>) -> Self {
        let vectors = vectors.into_iter();
        let lengths: Vec<usize> = vectors.clone().map(Vec::len).collect();
        let (mut entries, mut large) = (Vec::with_capacity(lengths.iter().sum()), Vec::new());
        for entry in vectors.flatten() {
            let small = entry.to_i64().unwrap_or(i64::MIN);
            if small == i64::MIN {
                large.push(entry.into());
            }
            entries.push(small);
        }
        Self { lengths: lengths.into(), entries: entries.into(), large: large.into() }
    }

    pub fn read(&self) -> Result<Vec<Vector>> {
        let n_large = self.entries.iter().filter(|&&entry| entry == i64::MIN).count();
        let total = self.lengths.iter().try_fold(0_usize, |sum, &length| sum.checked_add(length));
        if n_large != self.large.len() || total != Some(self.entries.len()) {
            return Err(malformed("vectors"));
        }
        let mut large = self.large.iter().map(Int::from);
        let mut entries = self.entries.iter().map(|&entry| match entry {
            i64::MIN => large.next().expect("they were counted"),
            small => small.into(),
        });
        Ok(self.lengths.iter().map(|&length| entries.by_ref().take(length).collect()).collect())
    }
}

impl From<Face> for abi::Face {
    fn from(face: Face) -> Self {
        Self(face.iter().map(Variable::index).collect())
    }
}

impl abi::Face {
    pub fn read(&self) -> Result<Face> {
        let variable = |&index: &usize| (index < Face::CAPACITY).then(|| Variable::new(index));
        self.0.iter().map(variable).collect::<Option<_>>().ok_or_else(|| {
            Error::Failed(format!("a face with a variable beyond the first {}", Face::CAPACITY))
        })
    }
}

impl From<&Ideal> for abi::Ideal {
    fn from(ideal: &Ideal) -> Self {
        let term = |Term { coefficient, monomial }: &Term| abi::Term {
            coefficient: coefficient.into(),
            support: monomial.support().into(),
            exponents: monomial.powers().iter().map(|&(_, exponent)| exponent).collect(),
        };
        let terms = |generator: &Polynomial| generator.terms().iter().map(term).collect();
        Self {
            names: ideal.names().iter().map(|name| RString::from(name.as_str())).collect(),
            generators: ideal.generators().iter().map(terms).collect(),
        }
    }
}

impl abi::Ideal {
    pub fn read(&self) -> Result<Ideal> {
        let term = |term: &abi::Term| {
            let powers = term.support.read()?.iter().zip(term.exponents.iter().copied());
            Ok((Int::from(&term.coefficient), Monomial::new(powers)))
        };
        let generators = self
            .generators
            .iter()
            .map(|terms| terms.iter().map(term).collect::<Result<Vec<_>>>().map(Polynomial::new));
        let names = self.names.iter().map(RString::to_string).collect();
        Ideal::new(names, generators.collect::<Result<_>>()?)
    }
}

impl abi::Setting {
    fn new(name: &str, value: &OptionValue) -> Self {
        let value = match value {
            OptionValue::Flag(flag) => abi::Value::Flag(*flag),
            OptionValue::Integer(integer) => abi::Value::Integer(integer.into()),
            OptionValue::Text(text) => abi::Value::Text(text.as_str().into()),
            other => abi::Value::Text(other.to_string().into()),
        };
        Self { name: name.into(), value }
    }

    pub fn read(&self) -> (String, OptionValue) {
        let value = match &self.value {
            abi::Value::Flag(flag) => OptionValue::Flag(*flag),
            abi::Value::Integer(integer) => OptionValue::Integer(integer.into()),
            abi::Value::Text(text) => OptionValue::Text(text.to_string()),
        };
        (self.name.to_string(), value)
    }
}

impl From<&Backend> for abi::Offer {
    fn from(backend: &Backend) -> Self {
        let option = |spec: &OptionSpec| abi::OptionSpec {
            default: abi::Setting::new(&spec.name, &spec.default),
            summary: spec.summary.as_str().into(),
        };
        Self {
            name: backend.name().into(),
            summary: backend.summary().into(),
            options: backend.options().iter().map(option).collect(),
        }
    }
}

impl abi::Order {
    pub fn new(name: &str, options: &Options) -> Self {
        let settings = options.values().iter().map(|(name, value)| abi::Setting::new(name, value));
        Self { name: name.into(), settings: settings.collect() }
    }
}

impl From<Key> for abi::Key {
    #[inline]
    fn from(key: Key) -> Self {
        Self { low: key.0 as u64, high: (key.0 >> 64) as u64 }
    }
}

impl From<abi::Key> for Key {
    #[inline]
    fn from(key: abi::Key) -> Self {
        Self(u128::from(key.high) << 64 | u128::from(key.low))
    }
}

impl From<Frontier> for abi::Frontier {
    fn from(frontier: Frontier) -> Self {
        let mut data = Vec::new();
        let append = |node: Node<'_>| {
            data.extend_from_slice(node.data);
            abi::Node { key: node.key.into(), end: data.len() }
        };
        let open = frontier.open.iter().map(append).collect();
        let closed = frontier.closed.into_iter().map(Into::into).collect();
        Self { open, data: data.into(), closed }
    }
}

impl abi::Frontier {
    /// Takes the value, since a frontier may fill much of the memory.
    pub fn read(self) -> Result<Frontier> {
        let mut start = 0;
        let node = |&abi::Node { key, end }: &abi::Node| {
            let data = self.data.get(std::mem::replace(&mut start, end)..end)?;
            Some(Node { key: key.into(), data })
        };
        let open = self.open.iter().map(node).collect::<Option<_>>();
        let closed = self.closed.iter().map(|&key| key.into()).collect();
        Ok(Frontier { open: open.ok_or_else(|| malformed("nodes"))?, closed })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn integers_around_the_word_boundary_cross_intact() {
        let edges = [0, 1, (1 << 63) - 1, 1 << 63, (1 << 63) + 1, 3 << 100];
        let row = |sign: i128| edges.iter().map(|edge| Int::from(sign * edge)).collect();
        let vectors = vec![row(1), Vec::new(), row(-1), vec![Int::from(-7).pow(333)]];
        assert_eq!(abi::Vectors::new(&vectors).read(), Ok(vectors));
    }

    #[test]
    fn an_ideal_crosses_intact() {
        let power = |index, exponent| Monomial::new([(Variable::new(index), exponent)]);
        let terms = [(Int::from(-3).pow(99), power(255, u32::MAX)), (2.into(), power(0, 0))];
        let generators = vec![Polynomial::default(), Polynomial::new(terms)];
        let ideal = Ideal::new(Ideal::default_names(256), generators).unwrap();
        assert_eq!(abi::Ideal::from(&ideal).read(), Ok(ideal));
    }

    #[test]
    fn lengths_that_do_not_fit_are_refused() {
        let vectors = |lengths: &[usize], entries: &[i64]| abi::Vectors {
            lengths: lengths.into(),
            entries: entries.into(),
            large: Default::default(),
        };
        assert!(vectors(&[2, 1], &[1, 2]).read().is_err());
        assert!(vectors(&[usize::MAX, 2], &[1]).read().is_err());
        assert!(vectors(&[1], &[i64::MIN]).read().is_err());
        assert!(abi::Face(vec![Face::CAPACITY].into()).read().is_err());

        let open = vec![abi::Node { key: Key(1).into(), end: 1 }].into();
        assert!(abi::Frontier { open, ..Frontier::default().into() }.read().is_err());
    }
}
