//! The colours of the chambers by their stable base loci, and the keys to them.

use gitfan_core::algebra::{Face, Variable};
use gitfan_core::{Chamber, Result};

use crate::legend::Key;
use crate::palette::{Fill, Stroke};
use crate::shown_fan::ShownFan;
use crate::word::Word;

/// With more regions the legend explains none.
const MOST_KEYS: usize = 12;
/// A longer run of consecutive variables shows only its ends.
const LONGEST_RUN: usize = 4;
/// A longer list of such runs, or of components, shows only its start.
const LONGEST_LIST: usize = 4;

#[derive(Default)]
pub(crate) struct Regions {
    /// The colour of each chamber, if there is a variety.
    pub fills: Vec<Option<Fill>>,
    pub keys: Vec<Key>,
    /// What the legend says in place of the keys.
    pub note: Option<&'static str>,
}

impl Regions {
    pub(crate) fn new(shown: &ShownFan, chambers: &[Chamber]) -> Result<Self> {
        let mut result = Self { fills: vec![None; chambers.len()], ..Self::default() };
        let Some(variety) = &shown.variety else { return Ok(result) };
        for region in variety.loci.regions(&shown.fan, chambers)? {
            let locus = &region.stable_base_locus;
            let fill = if locus.is_empty() { Fill::Nef } else { Fill::Region(result.keys.len()) };
            region.chambers.iter().for_each(|&position| result.fills[position] = Some(fill));
            if fill != Fill::Nef {
                let meaning = written(locus, shown.solver.problem().ideal().names());
                result.keys.push(Key { fill: Some(fill), stroke: Stroke::Wall, meaning });
            }
        }
        if result.keys.len() > MOST_KEYS {
            (result.keys, result.note) = (Vec::new(), Some("each colour is one stable base locus"));
        }
        Ok(result)
    }
}

/// A locus such as `V(T1) ∪ V(T2, …, T9)`. Dots between two names stand for all variables between
/// them, and dots at the end of a list for a rest that has no room.
fn written(locus: &[Face], names: &[String]) -> Word {
    let name = |x: &Variable| Word::name(&names[x.index()]);
    let run = |run: &[Variable]| match run {
        [first, .., last] if run.len() > LONGEST_RUN => vec![name(first), dots(), name(last)],
        _ => run.iter().map(name).collect(),
    };
    let component = |zeros: &Face| {
        let zeros = Vec::from_iter(zeros.iter());
        let runs = zeros.chunk_by(|x, y| x.index() + 1 == y.index()).map(run);
        let variables = shortened(runs.map(|words| Word::joined(words, ", ")), ", ");
        Word::joined([Word::name("V"), Word::plain("("), variables, Word::plain(")")], "")
    };
    shortened(locus.iter().map(component), " \u{222a} ")
}

fn shortened(mut words: impl Iterator<Item = Word>, separator: &str) -> Word {
    let mut shown = Vec::from_iter(words.by_ref().take(LONGEST_LIST));
    shown.extend(words.next().map(|_| dots()));
    Word::joined(shown, separator)
}

fn dots() -> Word {
    Word::plain("\u{2026}")
}

#[cfg(test)]
mod tests {
    use gitfan_core::algebra::Ideal;

    use super::*;

    #[test]
    fn dots_between_names_skip_no_variable() {
        let text = |numbers: &[usize]| {
            let zeros = numbers.iter().map(|number| Variable::new(number - 1)).collect();
            written(&[zeros], &Ideal::default_names(12)).text
        };
        assert_eq!(text(&[1, 2, 3, 4, 5, 9]), "V(T1, …, T5, T9)");
        assert_eq!(text(&[1, 2, 4, 5, 9]), "V(T1, T2, T4, T5, T9)");
        assert_eq!(text(&[1, 3, 5, 7, 9, 11]), "V(T1, T3, T5, T7, …)");
    }
}
