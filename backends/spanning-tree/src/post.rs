//! Nodes on their way to the members that own them.
//!
//! A letter is its sender's status, then one parcel from each of its threads. A parcel is its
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

/// One thread's parcel for each member.
pub(crate) struct Outbox {
    parcels: Vec<Vec<u64>>,
    rank: usize,
}

impl Outbox {
    pub(crate) fn new(team: &dyn Team) -> Self {
        Self { parcels: vec![Vec::new(); team.size()], rank: team.rank() }
    }

    /// Takes a node that belongs to another member, and gives back one that belongs to this one.
    #[inline]
    pub(crate) fn route<'a>(&mut self, node: Node<'a>) -> Option<Node<'a>> {
        let (low, high) = (node.key.0 as u64, (node.key.0 >> 64) as u64);
        let owner = ((u128::from(low) * self.parcels.len() as u128) >> 64) as usize;
        if owner == self.rank {
            return Some(node);
        }
        self.parcels[owner].extend([low, high, node.data.len() as u64]);
        self.parcels[owner].extend_from_slice(node.data);
        None
    }
}

/// The letters from all members.
pub(crate) struct Delivery(Vec<Vec<u64>>);

/// Empties the outboxes in one exchange.
pub(crate) fn deliver<'a>(
    team: &dyn Team,
    status: Status,
    outboxes: impl IntoIterator<Item = &'a mut Outbox>,
) -> Result<Delivery> {
    let head = [status.wants_pause, status.is_level_open, status.has_level].map(u64::from);
    let mut letters = vec![head.to_vec(); team.size()];
    for outbox in outboxes {
        let pairs = letters.iter_mut().zip(&mut outbox.parcels);
        for (letter, parcel) in pairs.filter(|(_, parcel)| !parcel.is_empty()) {
            letter.push(parcel.len() as u64);
            letter.append(parcel);
        }
    }
    team.exchange(letters).map(Delivery)
}

impl Delivery {
    pub(crate) fn status(&self) -> Status {
        let [wants_pause, is_level_open, has_level] =
            [0, 1, 2].map(|field| self.0.iter().any(|letter| letter[field] == 1));
        Status { wants_pause, is_level_open, has_level }
    }

    pub(crate) fn parcels(&self) -> Vec<&[u64]> {
        let mut parcels = Vec::new();
        for mut rest in self.0.iter().map(|letter| &letter[3..]) {
            parcels.extend(std::iter::from_fn(|| counted(&mut rest)));
        }
        parcels
    }
}

pub(crate) fn nodes(mut parcel: &[u64]) -> impl Iterator<Item = Node<'_>> {
    std::iter::from_fn(move || {
        let halves = parcel.split_off(..2)?;
        let key = Key(u128::from(halves[0]) | u128::from(halves[1]) << 64);
        Some(Node { key, data: counted(&mut parcel)? })
    })
}

/// Splits off a length and so many words.
fn counted<'a>(words: &mut &'a [u64]) -> Option<&'a [u64]> {
    let length = *words.split_off_first()? as usize;
    words.split_off(..length)
}
