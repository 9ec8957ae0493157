//! The levels as a [`Frontier`], which checkpoints store.
//!
//! A frontier keeps the levels apart. If it did not, a level that takes longer than the time between
//! two pauses would never end, and no key would ever be forgotten.
//!
//! Its closed keys are a series of parts, one from each member. A part begins with four counts: the
//! open nodes of the current and of the next level, which it takes from the open list in turn, and
//! the keys of the previous level and of the expanded nodes, which follow.

use gitfan_core::backend::{Frontier, Key, Node, Nodes, Team};
use gitfan_core::{Error, Result};

use crate::exchange::{self, Outbox, Status};
use crate::levels::{Levels, Shard, shard_of};

/// The nodes that a member deals out in one exchange.
const NODES_PER_EXCHANGE: usize = 1 << 16;

/// In the order of the counts.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Place {
    Current,
    Next,
    Previous,
    Expanded,
}

/// Frees the levels piece by piece, since a pause may be due to a lack of memory.
pub(crate) fn pack(levels: Levels, team: &dyn Team) -> Frontier {
    let Levels { shards, expanded, skipped, .. } = levels;
    let mut frontier = Frontier { open: Nodes::default(), closed: vec![Key(0); 4] };
    let (mut current, mut next) = (Vec::new(), Vec::new());
    for shard in shards {
        frontier.closed.extend(keys(&shard.previous.nodes));
        current.push((shard.current.nodes, shard.earlier));
        next.push(shard.next.nodes);
    }
    let n_previous = frontier.closed.len() - 4;
    let n_shards = current.len();
    for (shard, (nodes, earlier)) in current.into_iter().enumerate() {
        frontier.closed.extend(keys(&nodes).take(earlier));
        for index in earlier..nodes.len() {
            let position = Levels::position(shard, n_shards, index - earlier);
            if position < expanded && !skipped.contains(&position) {
                frontier.closed.push(nodes.key(index));
            } else {
                frontier.open.push(nodes.get(index));
            }
        }
    }
    let n_current = frontier.open.len();
    next.into_iter().for_each(|nodes| frontier.open.append(nodes));
    let (n_open, n_closed) = (frontier.open.len(), frontier.closed.len() - 4);
    // Another member may have open nodes, and need the keys of this one.
    if n_open == 0 && (team.size() == 1 || n_closed == 0) {
        return Frontier::default();
    }
    let counts = [n_current, n_open - n_current, n_previous, n_closed - n_previous];
    frontier.closed[..4].copy_from_slice(&counts.map(|count| Key(count as u128)));
    frontier
}

fn keys(nodes: &Nodes) -> impl Iterator<Item = Key> {
    (0..nodes.len()).map(|position| nodes.key(position))
}

/// Deals the parts of all members out to their owners.
pub(crate) fn unpack(frontier: Frontier, team: &dyn Team, shards: usize) -> Result<Levels> {
    let malformed = || Error::Failed("the frontier is not that of a spanning tree".to_owned());
    let parts = parts(&frontier).ok_or_else(malformed)?;
    let (mut levels, mut outbox): (Vec<Shard>, _) =
        ((0..shards).map(|_| Shard::default()).collect(), Outbox::new(team));
    for place in [Place::Expanded, Place::Current, Place::Next, Place::Previous] {
        let positions = parts.iter().flat_map(|part| part[place as usize].clone());
        let mut nodes = positions.map(|position| match place {
            Place::Current | Place::Next => frontier.open.get(position),
            _ => Node { key: frontier.closed[position], data: &[] },
        });
        // Here `is_level_open` says that some member has more nodes to send.
        let mut status = Status { is_level_open: true, ..Status::default() };
        while status.is_level_open {
            let mut dealt = 0;
            for node in nodes.by_ref().take(NODES_PER_EXCHANGE) {
                dealt += 1;
                outbox.route(node).into_iter().for_each(|own| insert(&mut levels, place, own));
            }
            status.is_level_open = dealt == NODES_PER_EXCHANGE;
            let inbox = exchange::send(team, status, [&mut outbox])?;
            let received = inbox.buffers().into_iter().flat_map(exchange::nodes);
            received.for_each(|node| insert(&mut levels, place, node));
            status = inbox.status();
        }
    }
    Ok(Levels::new(levels))
}

/// For each part and place, the positions in the open or the closed list.
fn parts(frontier: &Frontier) -> Option<Vec<[std::ops::Range<usize>; 4]>> {
    let Frontier { open, closed } = frontier;
    if closed.is_empty() {
        return Some(vec![[0..open.len(), 0..0, 0..0, 0..0]]);
    }
    let take = |cursor: &mut usize, count: Key| {
        let end = cursor.checked_add(count.0.try_into().ok()?)?;
        Some(std::mem::replace(cursor, end)..end)
    };
    let (mut parts, mut in_open, mut in_closed) = (Vec::new(), 0, 0);
    while in_closed < closed.len() {
        let counts = closed.get(take(&mut in_closed, Key(4))?)?;
        parts.push([
            take(&mut in_open, counts[0])?,
            take(&mut in_open, counts[1])?,
            take(&mut in_closed, counts[2])?,
            take(&mut in_closed, counts[3])?,
        ]);
    }
    (in_open == open.len() && in_closed == closed.len()).then_some(parts)
}

/// Each member starts with the first node, so a node can arrive more than once.
fn insert(shards: &mut [Shard], place: Place, node: Node<'_>) {
    let shard = &mut shards[shard_of(node.key, shards.len())];
    match place {
        Place::Current => shard.current.insert(node),
        Place::Next => shard.next.insert(node),
        Place::Previous => shard.previous.insert(node),
        Place::Expanded => {
            shard.current.insert(node);
            shard.earlier = shard.current.nodes.len();
        }
    }
}
