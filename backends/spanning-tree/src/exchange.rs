//! Nodes on their way to the members that own them.
//!
//! A message is its sender's status, then one buffer from each of its threads. A buffer is its
//! length, then nodes, each as its key, the length of its data, and the data.

use gitfan_core::Result;
use gitfan_core::backend::{Key, Node, Team};

/// What holds for one member, or for at least one member of a team.
#[derive(Clone, Copy, Default)]
pub(crate) struct Status {
    pub wants_pause: bool,
    /// Some nodes of the current level are still to be expanded.
    pub is_level_open: bool,
    /// The current level is not empty.
    pub has_level: bool,
}

/// One thread's buffer for each member.
pub(crate) struct Outbox {
    buffers: Vec<Vec<u64>>,
    rank: usize,
}

impl Outbox {
    pub(crate) fn new(team: &dyn Team) -> Self {
        Self { buffers: vec![Vec::new(); team.size()], rank: team.rank() }
    }

    /// Takes a node that belongs to another member, and gives back one that belongs to this one.
    #[inline]
    pub(crate) fn route<'a>(&mut self, node: Node<'a>) -> Option<Node<'a>> {
        let (low, high) = (node.key.0 as u64, (node.key.0 >> 64) as u64);
        let owner = ((u128::from(low) * self.buffers.len() as u128) >> 64) as usize;
        if owner == self.rank {
            return Some(node);
        }
        self.buffers[owner].extend([low, high, node.data.len() as u64]);
        self.buffers[owner].extend_from_slice(node.data);
        None
    }
}

/// The messages from all members.
pub(crate) struct Inbox(Vec<Vec<u64>>);

/// Empties the outboxes in one exchange.
pub(crate) fn send<'a>(
    team: &dyn Team,
    status: Status,
    outboxes: impl IntoIterator<Item = &'a mut Outbox>,
) -> Result<Inbox> {
    let head = [status.wants_pause, status.is_level_open, status.has_level].map(u64::from);
    let mut messages = vec![head.to_vec(); team.size()];
    for outbox in outboxes {
        let pairs = messages.iter_mut().zip(&mut outbox.buffers);
        for (message, buffer) in pairs.filter(|(_, buffer)| !buffer.is_empty()) {
            message.push(buffer.len() as u64);
            message.append(buffer);
        }
    }
    team.exchange(messages).map(Inbox)
}

impl Inbox {
    pub(crate) fn status(&self) -> Status {
        let [wants_pause, is_level_open, has_level] =
            [0, 1, 2].map(|field| self.0.iter().any(|message| message[field] == 1));
        Status { wants_pause, is_level_open, has_level }
    }

    pub(crate) fn buffers(&self) -> Vec<&[u64]> {
        let mut buffers = Vec::new();
        for mut rest in self.0.iter().map(|message| &message[3..]) {
            buffers.extend(std::iter::from_fn(|| counted(&mut rest)));
        }
        buffers
    }
}

pub(crate) fn nodes(mut buffer: &[u64]) -> impl Iterator<Item = Node<'_>> {
    std::iter::from_fn(move || {
        let halves = buffer.split_off(..2)?;
        let key = Key(u128::from(halves[0]) | u128::from(halves[1]) << 64);
        Some(Node { key, data: counted(&mut buffer)? })
    })
}

/// Splits off a length and so many words.
fn counted<'a>(words: &mut &'a [u64]) -> Option<&'a [u64]> {
    let length = *words.split_off_first()? as usize;
    words.split_off(..length)
}
