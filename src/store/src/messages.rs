//! Values that the members of a team tell each other.

use gitfan_core::backend::Team;
use gitfan_core::{Error, Result};

use crate::Stored;

/// The value of each member, by rank.
///
/// # Errors
/// Those of [`Team::exchange`].
pub fn gather<T: Stored>(team: &dyn Team, value: &T) -> Result<Vec<T>> {
    team.exchange(vec![letter(value); team.size()])?.iter().map(|letter| open(letter)).collect()
}

/// The values of all members for the first one, and none for the others.
pub(crate) fn send_to_leader<T: Stored>(team: &dyn Team, value: &T) -> Result<Vec<T>> {
    let mut letters = vec![Vec::new(); team.size()];
    letters[0] = letter(value);
    let letters = team.exchange(letters)?;
    letters.iter().filter(|letter| !letter.is_empty()).map(|letter| open(letter)).collect()
}

/// The result of `work`, which only the first member does while the others wait.
pub(crate) fn from_leader<T: Stored>(
    team: &dyn Team,
    work: impl FnOnce() -> Result<T>,
) -> Result<T> {
    if team.size() == 1 {
        return work();
    }
    let own = if team.rank() == 0 { letter(&work()?) } else { Vec::new() };
    open(&team.exchange(vec![own; team.size()])?[0])
}

fn letter(value: &impl Stored) -> Vec<u64> {
    let mut bytes = value.to_bytes();
    bytes.resize(bytes.len().next_multiple_of(8), 0);
    bytes.as_chunks().0.iter().copied().map(u64::from_le_bytes).collect()
}

fn open<T: Stored>(letter: &[u64]) -> Result<T> {
    let bytes: Vec<u8> = letter.iter().flat_map(|word| word.to_le_bytes()).collect();
    T::take(&mut &bytes[..]).ok_or_else(|| Error::Failed("the ranks are out of step".to_owned()))
}
