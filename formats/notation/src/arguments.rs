//! Weights and faces, as they are given on a command line.

use gitfan_core::algebra::{Face, Ideal};
use gitfan_core::arithmetic::{Int, Rational};
use gitfan_core::backend::Uninterrupted;
use gitfan_source::{Diagnostic, Parsed, Span, quote};

use crate::permutation::read_points;
use crate::{Dialect, Names, Tokens, lex};

/// Reads a weight such as `1,-2,3/4`, in brackets or not.
///
/// # Errors
/// If there is no entry, or one is no integer or fraction.
pub fn parse_weight(text: &str) -> Result<Vec<Rational>, Diagnostic> {
    read_list(text, |tokens| {
        let (mut tokens, mut weight) = (tokens.unbracketed(), Vec::new());
        loop {
            let numerator = tokens.integer()?;
            let denominator = if tokens.eat('/') { tokens.integer()? } else { Int::ONE };
            if denominator.is_zero() {
                return Err(tokens.last.fault("division by zero"));
            }
            weight.push(Rational::new(numerator, denominator));
            let separated = tokens.eat(',') || tokens.peek().is_some_and(|next| next.spaced);
            if tokens.is_empty() || !separated {
                return tokens.finish("a comma").map(|()| weight);
            }
        }
    })
}

/// Reads a face such as `1,2,5` or `x,y`, in brackets or not. An empty list is the empty face.
///
/// # Errors
/// If an entry is no variable of the ideal's ring.
pub fn parse_face(text: &str, ideal: &Ideal) -> Result<Face, Diagnostic> {
    read_list(text, |tokens| read_face(tokens, &Names::of(ideal.names())))
}

/// Reads the numbers or names of some variables, separated by commas or spaces.
///
/// # Errors
/// If an entry is no variable.
pub fn read_face(tokens: Tokens, names: &Names) -> Parsed<Face> {
    read_points(tokens.unbracketed())?.iter().map(|point| point.resolve(names)).collect()
}

fn read_list<T>(text: &str, read: impl FnOnce(Tokens) -> Parsed<T>) -> Result<T, Diagnostic> {
    let tokens = Vec::from_iter(lex(text, Dialect::Pasted));
    let all = Tokens::new(&tokens, Span::default(), &Uninterrupted);
    read(all).map_err(|fault| {
        let help = fault.help.map(|help| format!("; {help}")).unwrap_or_default();
        Diagnostic::new(format!("in {}: {}{help}", quote(text), fault.message))
    })
}
