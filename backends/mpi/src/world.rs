//! The ranks of the job as a team, and how that ends.
//!
//! Every exchange begins with the lengths of its letters. A rank that leaves takes part in one more,
//! with its exit code in place of a length. So wherever the others are, they all learn of it in
//! their next exchange, which is their last.

use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};
use std::time::{Duration, Instant};

use gitfan_core::backend::Team;
use gitfan_core::{Error, Result};
use mpi::Threading;
use mpi::environment::Universe;
use mpi::traits::Communicator;

use crate::transport;

/// MPI can be started only once in a process.
static WORLD: OnceLock<Result<Arc<World>>> = OnceLock::new();

/// This process as a rank of its MPI job.
pub struct World {
    rank: usize,
    size: usize,
    /// Its lock lets one thread at a time call MPI.
    connection: Mutex<Connection>,
    departure: OnceLock<Departure>,
}

struct Connection {
    universe: Option<Universe>,
    traffic: Traffic,
}

/// The rank that left first. Of several, it is the first one that failed, if any did.
#[derive(Clone, Copy, Debug)]
pub struct Departure {
    /// Its number.
    pub rank: usize,
    /// Its exit code.
    pub code: u8,
}

/// What one rank has exchanged with the others.
#[derive(Clone, Copy, Debug, Default)]
pub struct Traffic {
    /// The number of exchanges.
    pub exchanges: u64,
    /// The bytes that it has sent to other ranks.
    pub bytes_sent: u64,
    /// The time it has waited for the other ranks to be ready.
    pub waiting: Duration,
    /// The time in which letters were under way.
    pub sending: Duration,
}

impl World {
    /// Starts MPI, unless this function has done so before.
    ///
    /// # Errors
    /// If other code has started it, or the library cannot be called from several threads in turn.
    pub fn join() -> Result<Arc<Self>> {
        WORLD.get_or_init(Self::start).clone()
    }

    /// The world, if the process has joined it.
    pub fn joined() -> Option<&'static Self> {
        WORLD.get()?.as_deref().ok()
    }

    fn start() -> Result<Arc<Self>> {
        let (universe, threading) = mpi::initialize_with_threading(Threading::Serialized)
            .ok_or_else(|| Error::Failed("MPI was started by other code".to_owned()))?;
        if threading < Threading::Serialized {
            return Err(Error::Failed("this MPI library lacks MPI_THREAD_SERIALIZED".to_owned()));
        }
        let (rank, size) = (universe.world().rank() as usize, universe.world().size() as usize);
        let connection = Connection { universe: Some(universe), traffic: Traffic::default() };
        Ok(Arc::new(Self { rank, size, connection: connection.into(), departure: OnceLock::new() }))
    }

    /// The traffic so far.
    pub fn traffic(&self) -> Traffic {
        self.connection().traffic
    }

    /// The rank that has ended the team, if one has.
    pub fn departure(&self) -> Option<Departure> {
        self.departure.get().copied()
    }

    /// Ends the team with an exit code, unless another rank has ended it, and returns who did.
    pub fn leave(&self, code: u8) -> Departure {
        let _turn = self.connection();
        *self.departure.get_or_init(|| {
            let numbers = transport::announce(&vec![-1 - i64::from(code); self.size]);
            first_departure(&numbers).unwrap_or(Departure { rank: self.rank, code })
        })
    }

    /// Shuts MPI down, after [`World::leave`] and on the thread that joined. It waits for all ranks.
    pub fn close(&self) {
        self.connection().universe = None;
    }

    fn connection(&self) -> MutexGuard<'_, Connection> {
        self.connection.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

fn first_departure(numbers: &[i64]) -> Option<Departure> {
    let codes = numbers.iter().map(|number| u8::try_from(-1 - number).ok());
    let departures =
        codes.enumerate().filter_map(|(rank, code)| Some(Departure { rank, code: code? }));
    departures.min_by_key(|departure| departure.code == 0)
}

impl Team for World {
    fn size(&self) -> usize {
        self.size
    }

    fn rank(&self) -> usize {
        self.rank
    }

    fn exchange(&self, letters: Vec<Vec<u64>>) -> Result<Vec<Vec<u64>>> {
        let traffic = &mut self.connection().traffic;
        if self.departure().is_some() {
            return Err(Error::Stopped);
        }
        transport::check_lengths(&letters)?;
        let own: Vec<i64> = letters.iter().map(|letter| letter.len() as i64).collect();
        let began = Instant::now();
        let lengths = transport::announce(&own);
        if let Some(departure) = first_departure(&lengths) {
            self.departure.get_or_init(|| departure);
            return Err(Error::Stopped);
        }
        let ready = Instant::now();
        let received = transport::transfer(letters, &lengths);
        traffic.exchanges += 1;
        traffic.bytes_sent += 8 * (own.iter().sum::<i64>() - own[self.rank]) as u64;
        traffic.waiting += ready - began;
        traffic.sending += ready.elapsed();
        Ok(received)
    }
}
