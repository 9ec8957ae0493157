//! The one way in which ranks talk: a number from each to each, then as many words.

use std::time::{Duration, Instant};

use gitfan_core::{Error, Result};
use mpi::Count;
use mpi::datatype::{Partition, PartitionMut};
use mpi::topology::SimpleCommunicator;
use mpi::traits::CommunicatorCollectives;

/// A rank that has waited so long sleeps between its looks at the network, and frees its core.
const PATIENCE: Duration = Duration::from_millis(2);
const LONGEST_NAP: Duration = Duration::from_millis(5);

/// Sends one number to each rank, and returns the number from each.
pub(crate) fn announce(numbers: &[i64]) -> Vec<i64> {
    let (mut received, began) = (vec![0; numbers.len()], Instant::now());
    mpi::request::scope(|scope| {
        let world = SimpleCommunicator::world();
        let mut request = world.immediate_all_to_all_into(scope, numbers, &mut received[..]);
        while let Err(pending) = request.test() {
            request = pending;
            match began.elapsed() {
                waited if waited < PATIENCE => std::thread::yield_now(),
                waited => std::thread::sleep(LONGEST_NAP.min(waited / 32)),
            }
        }
    });
    received
}

/// Sends the letters, and receives those whose lengths were announced.
pub(crate) fn transfer(letters: Vec<Vec<u64>>, lengths: &[i64]) -> Vec<Vec<u64>> {
    let world = SimpleCommunicator::world();
    let own = letters.iter().map(|letter| letter.len() as i64);
    let ((counts, starts), outgoing) = (layout(own), letters.concat());
    drop(letters);
    let (incoming_counts, incoming_starts) = layout(lengths.iter().copied());
    let mut incoming = vec![0_u64; lengths.iter().sum::<i64>() as usize];
    world.all_to_all_varcount_into(
        &Partition::new(&outgoing[..], counts, starts),
        &mut PartitionMut::new(&mut incoming[..], &incoming_counts[..], &incoming_starts[..]),
    );
    let letter = |(&start, &count)| incoming[start as usize..][..count as usize].to_vec();
    incoming_starts.iter().zip(&incoming_counts).map(letter).collect()
}

/// MPI counts words in 32 bits. If no letter exceeds its share of them, no rank's total does.
pub(crate) fn check_lengths(letters: &[Vec<u64>]) -> Result<()> {
    match letters.iter().find(|letter| letter.len() > Count::MAX as usize / letters.len()) {
        None => Ok(()),
        Some(letter) => Err(Error::Failed(format!(
            "a message of {} bytes to each of {} ranks is more than MPI can send at once",
            size_of_val(&letter[..]),
            letters.len()
        ))),
    }
}

fn layout(lengths: impl Iterator<Item = i64>) -> (Vec<Count>, Vec<Count>) {
    let mut end = 0;
    let place = |length| {
        end += length as Count;
        (length as Count, end - length as Count)
    };
    lengths.map(place).unzip()
}
