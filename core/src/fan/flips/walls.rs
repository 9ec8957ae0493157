//! Which flips of a chamber are walls.
//!
//! A flip is written as a *circuit*: the values of its normal on all vectors, most of which are
//! zero. It is a wall unless it is a non-negative combination of the others. Signs alone settle
//! most: a flip that alone has its sign in some coordinate is a wall. And suppose that a wall is
//! positive in a coordinate in which no flip is negative and no undecided flip is positive. Then it
//! occurs in no combination that gives an undecided flip, and is set aside; likewise with the signs
//! exchanged. The simplex method decides the rest in a [`Dictionary`]: in 16 bits, after an
//! overflow in 64, and after another in integers of any size.

use super::dictionary::{Bounded, Dictionary, Row};
use crate::arithmetic::{Int, Vector};
use crate::backend::Interrupt;
use crate::geometry::{Bases, Halfspace};
use crate::{Error, Result};

/// Circuits of more coordinates are always taken in integers of any size.
const WIDTH: usize = 32;

type Short = Bounded<i16, WIDTH>;

/// The circuit of each halfspace.
pub(in crate::fan) struct Circuits {
    /// The coordinates in which it is positive, and those in which it is negative.
    signs: Vec<[u64; 2]>,
    n_inside: Vec<u8>,
    /// Its entries, if they fit.
    short: Vec<Option<Short>>,
}

impl Circuits {
    pub(super) fn new(bases: &Bases, interrupt: &dyn Interrupt) -> Result<Self> {
        let size = 64 * bases.arrangement.words();
        let mut circuits =
            Self { signs: vec![[0; 2]; size], n_inside: vec![0; size], short: vec![None; size] };
        for halfspace in bases.arrangement.halfspaces() {
            interrupt.check()?;
            circuits.signs[halfspace.index()] =
                [halfspace, halfspace.opposite()].map(|h| bases.inside(h));
            circuits.n_inside[halfspace.index()] = bases.inside(halfspace).count_ones() as u8;
            circuits.short[halfspace.index()] = shorten(&bases.circuit(halfspace));
        }
        Ok(circuits)
    }

    #[inline]
    pub(super) fn n_inside(&self, halfspace: Halfspace) -> usize {
        self.n_inside[halfspace.index()].into()
    }
}

fn shorten(circuit: &[Int]) -> Option<Short> {
    let mut short = [0; WIDTH];
    for (position, entry) in circuit.iter().enumerate() {
        *short.get_mut(position)? = entry.to_i64().filter(|_| entry.bits() < 16)? as i16;
    }
    Some(Bounded { entries: short, bound: short.iter().map(|entry| entry.abs()).max()? })
}

fn widen(Bounded { entries, bound }: Short) -> Bounded<i64, WIDTH> {
    Bounded { entries: entries.map(i64::from), bound: bound.into() }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Status {
    Open,
    Wall,
    Redundant,
}

/// One thread's buffers.
pub(super) struct WallSelector {
    /// The status of each flip.
    pub status: Vec<Status>,
    /// The flips that may occur in a combination, each with its signs.
    active: Vec<(usize, [u64; 2])>,
    short: Dictionary<Short>,
    word: Dictionary<Bounded<i64, WIDTH>>,
    long: Dictionary<Vector>,
    /// How many chambers needed more than 64 bits.
    pub overflows: u64,
}

impl WallSelector {
    pub(super) fn new() -> Self {
        let (short, word, long) = (Dictionary::new(), Dictionary::new(), Dictionary::new());
        Self { status: Vec::new(), active: Vec::new(), short, word, long, overflows: 0 }
    }

    /// Sets the status of each of the distinct inequalities that cut out a chamber.
    pub(super) fn select(
        &mut self,
        flips: &[Halfspace],
        bases: &Bases,
        circuits: &Circuits,
        interrupt: &dyn Interrupt,
    ) -> Result<()> {
        // A pointed cone has at least as many facets as dimensions.
        let is_simplicial = flips.len() == bases.arrangement.dimension();
        self.status.clear();
        self.status.resize(flips.len(), if is_simplicial { Status::Wall } else { Status::Open });
        if is_simplicial {
            return Ok(());
        }
        self.active.clear();
        self.active.extend(flips.iter().map(|flip| circuits.signs[flip.index()]).enumerate());
        let Some(coordinates) = self.settle_by_signs() else { return Ok(()) };
        let Self { status, active, short, word, long, overflows } = self;
        let mut open = OpenFlips { status, active, coordinates };
        let entries = |flip: usize| circuits.short[flips[flip].index()];
        if open.settle(short, entries, || true)
            || open.settle(word, |flip| entries(flip).map(widen), || true)
        {
            return Ok(());
        }
        *overflows += 1;
        match open.settle(
            long,
            |flip| Some(bases.circuit(flips[flip])),
            || interrupt.check().is_ok(),
        ) {
            true => Ok(()),
            false => Err(Error::Stopped),
        }
    }

    /// Applies the rules on signs as long as they help. If flips stay open, returns the coordinates
    /// in which the active ones do not all vanish.
    #[inline]
    fn settle_by_signs(&mut self) -> Option<u64> {
        loop {
            let (mut once, mut twice) = ([0; 2], [0; 2]);
            for (_, signs) in &self.active {
                for side in 0..2 {
                    twice[side] |= once[side] & signs[side];
                    once[side] |= signs[side];
                }
            }
            let mut open = [0; 2];
            for &(flip, [positive, negative]) in &self.active {
                let is_alone = positive & !twice[0] | negative & !twice[1] != 0;
                let is_open = !is_alone & (self.status[flip] == Status::Open);
                self.status[flip] = if is_open { Status::Open } else { Status::Wall };
                let mask = if is_open { u64::MAX } else { 0 };
                open = [open[0] | positive & mask, open[1] | negative & mask];
            }
            if open == [0; 2] {
                return None;
            }
            let useless = [!once[1] & !open[0], !once[0] & !open[1]];
            let mut kept = 0;
            for position in 0..self.active.len() {
                let entry @ (_, [positive, negative]) = self.active[position];
                self.active[kept] = entry;
                kept += usize::from(positive & useless[0] | negative & useless[1] == 0);
            }
            if kept == self.active.len() {
                return Some(once[0] | once[1]);
            }
            self.active.truncate(kept);
        }
    }
}

/// What the rules on signs have left.
struct OpenFlips<'a> {
    status: &'a mut [Status],
    active: &'a [(usize, [u64; 2])],
    coordinates: u64,
}

impl OpenFlips<'_> {
    /// Decides flips until a number does not fit or it may not go on. Returns whether all are
    /// decided.
    #[inline]
    fn settle<R: Row>(
        &mut self,
        dictionary: &mut Dictionary<R>,
        row: impl Fn(usize) -> Option<R>,
        may_go_on: impl Fn() -> bool,
    ) -> bool {
        let remaining =
            self.active.iter().filter(|&&(flip, _)| self.status[flip] != Status::Redundant);
        if dictionary
            .load(remaining.map(|&(flip, _)| Some((row(flip)?, flip))), self.coordinates)
            .is_err()
        {
            return false;
        }
        let mut open =
            self.status.iter_mut().enumerate().filter(|(_, status)| **status == Status::Open);
        open.all(|(flip, status)| {
            let decided = dictionary.is_extreme(flip);
            decided
                .map(|is_wall| *status = if is_wall { Status::Wall } else { Status::Redundant })
                .is_ok()
                && may_go_on()
        })
    }
}
