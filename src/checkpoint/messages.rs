//! Values that the members of a team tell each other.

use gitfan_core::backend::Team;
use gitfan_core::{Error, Result};

use super::Stored;

/// The value of each member, by rank.
pub(crate) fn gather<T: Stored>(team: &dyn Team, value: &T) -> Result<Vec<T>> {
    team.exchange(vec![encode(value); team.size()])?.iter().map(|message| decode(message)).collect()
}

/// The values of all members for the first one, and none for the others.
pub(super) fn send_to_leader<T: Stored>(team: &dyn Team, value: &T) -> Result<Vec<T>> {
    let mut messages = vec![Vec::new(); team.size()];
    messages[0] = encode(value);
    let messages = team.exchange(messages)?;
    messages.iter().filter(|message| !message.is_empty()).map(|message| decode(message)).collect()
}

/// The result of `work`, which only the first member does while the others wait.
pub(super) fn from_leader<T: Stored>(
    team: &dyn Team,
    work: impl FnOnce() -> Result<T>,
) -> Result<T> {
    if team.size() == 1 {
        return work();
    }
    let own = if team.rank() == 0 { encode(&work()?) } else { Vec::new() };
    decode(&team.exchange(vec![own; team.size()])?[0])
}

fn encode(value: &impl Stored) -> Vec<u64> {
    let mut bytes = value.to_bytes();
    bytes.resize(bytes.len().next_multiple_of(8), 0);
    bytes.as_chunks().0.iter().copied().map(u64::from_le_bytes).collect()
}

fn decode<T: Stored>(message: &[u64]) -> Result<T> {
    let bytes: Vec<u8> = message.iter().flat_map(|word| word.to_le_bytes()).collect();
    T::take(&mut &bytes[..]).ok_or_else(|| Error::Failed("the ranks are out of step".to_owned()))
}
