//! Products written as one word: Singular's short form `x2y`, and names in a row like `T1T6`.

use gitfan_core::algebra::Variable;
use gitfan_source::{Parsed, Span, quote};

use crate::expansion::{Budget, exponent_too_large};
use crate::{Names, limits};

/// The factors of a word.
pub(crate) struct Factors {
    pub(crate) powers: Vec<(Variable, u32)>,
    /// Whether the word holds exponents.
    pub(crate) short: bool,
}

/// Reads a word that is no variable as a product, if there is exactly one way to.
pub(crate) fn split_word(
    word: &str,
    span: Span,
    names: &Names,
    budget: &mut Budget,
) -> Parsed<Factors> {
    let letters = word.char_indices().filter(|(_, c)| c.is_alphabetic()).map(|(at, _)| at);
    let cuts: Vec<usize> = letters.chain([word.len()]).collect();
    let powers = if cuts[0] != 0 {
        None
    } else if names.are_letters() {
        short_form(word, &cuts, names)
    } else {
        // Each stretch between two letters is looked up as a name.
        budget.spend((cuts.len() as u64).pow(2) / 2 * (1 + word.len() as u64 / 16) / 4, span)?;
        names_in_a_row(word, &cuts, names, span)?
    };
    let powers = powers.ok_or_else(|| names.unknown(word, span))?;
    if powers.iter().any(|power| power.1 > limits::EXPONENT) {
        return Err(exponent_too_large(span));
    }
    Ok(Factors { short: names.are_letters() && word.len() > powers.len(), powers })
}

fn short_form(word: &str, cuts: &[usize], names: &Names) -> Option<Vec<(Variable, u32)>> {
    let power = |ends: &[usize]| {
        let (letter, digits) = word[ends[0]..ends[1]].split_at_checked(1)?;
        // Singular never prints the exponents 0 and 1, so `x1` is more likely a misspelt name.
        let is_exponent = !digits.starts_with('0') && digits != "1";
        let exponent = if digits.is_empty() { 1 } else { digits.parse().unwrap_or(u32::MAX) };
        (is_exponent && digits.bytes().all(|byte| byte.is_ascii_digit()))
            .then_some((names.find(letter)?, exponent))
    };
    cuts.windows(2).map(power).collect()
}

fn names_in_a_row(
    word: &str,
    cuts: &[usize],
    names: &Names,
    span: Span,
) -> Parsed<Option<Vec<(Variable, u32)>>> {
    // For each cut: the number of readings of the word from there, and the first step of one.
    let last = cuts.len() - 1;
    let mut readings = vec![(0_usize, None); cuts.len()];
    readings[last].0 = 1;
    for from in (0..last).rev() {
        for to in from + 1..=last {
            if readings[to].0 > 0
                && let Some(variable) = names.find(&word[cuts[from]..cuts[to]])
            {
                readings[from] =
                    (readings[from].0.saturating_add(readings[to].0), Some((variable, to)));
            }
        }
    }
    let steps = std::iter::successors(readings[0].1, |&(_, to)| readings[to].1);
    match readings[0].0 {
        0 => Ok(None),
        1 => Ok(Some(steps.map(|(variable, _)| (variable, 1)).collect())),
        _ => Err(span
            .fault(format!("{} is ambiguous: it is a product in several ways", quote(word)))
            .help("write `*` between the factors")),
    }
}
