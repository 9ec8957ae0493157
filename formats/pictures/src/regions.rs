//! The colours of the chambers by their stable base loci, and the keys to them.

use gitfan_core::algebra::Face;
use gitfan_core::{Chamber, Result};

use crate::legend::Key;
use crate::palette::{Fill, Stroke};
use crate::shown_fan::ShownFan;
use crate::word::Word;

/// With more regions the legend explains none.
const MOST_KEYS: usize = 12;
/// A longer list of variables, or of components, shows only its ends.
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

fn written(locus: &[Face], names: &[String]) -> Word {
    let component = |zeros: &Face| {
        let variables =
            shortened(zeros.iter().map(|x| Word::name(&names[x.index()])).collect(), ", ");
        Word::joined([Word::name("V"), Word::plain("("), variables, Word::plain(")")], "")
    };
    shortened(locus.iter().map(component).collect(), " \u{222a} ")
}

fn shortened(mut words: Vec<Word>, separator: &str) -> Word {
    if words.len() > LONGEST_LIST {
        words.splice(1..words.len() - 1, [Word::plain("\u{2026}")]);
    }
    Word::joined(words, separator)
}
