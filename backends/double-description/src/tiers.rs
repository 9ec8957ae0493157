//! The wall finder that gives each chamber to the cheapest method that can finish it.
//!
//! First come 16-bit integers, after an overflow the wide arithmetic, and once the cone has too many
//! rays, linear programming.

use std::sync::atomic::Ordering;

use gitfan_clarkson::Clarkson;
use gitfan_core::arithmetic::Integer;
use gitfan_core::backend::{Interrupt, Uninterrupted, WallFinder, Walls};
use gitfan_core::geometry::Arrangement;
use gitfan_core::{Error, Result};

use crate::arithmetic::Abort;
use crate::big::{Big, BigTable};
use crate::narrow::{Narrow, NarrowTable};
use crate::processor::Processor;
use crate::walls::{Finder, Request, Search};
use crate::wide;
use crate::{DoubleDescription, Width};

/// Linear programs on wide numbers are so much slower that this many times more rays pay.
const WIDE_RAY_FACTOR: usize = 4;
/// A method that keeps failing is still tried on one chamber in so many.
const LONGEST_PAUSE: u32 = 64;

/// Neighbouring chambers are alike, so a method that has failed sits out the next ones. The pause
/// doubles with each failure, and halves with each success.
#[derive(Default)]
struct Backoff {
    pause: u32,
    remaining: u32,
}

impl Backoff {
    /// Whether the method is to be tried on the next chamber.
    fn is_due(&mut self) -> bool {
        let is_due = self.remaining == 0;
        self.remaining = self.remaining.saturating_sub(1);
        is_due
    }

    fn record(&mut self, has_failed: bool) {
        if has_failed {
            self.remaining = self.pause;
            self.pause = (2 * self.pause + 1).min(LONGEST_PAUSE);
        } else {
            self.pause /= 2;
        }
    }
}

/// All methods but the first are set up when a chamber needs them.
pub(crate) struct Tiers<'a, Z: Integer> {
    kernel: &'a DoubleDescription<Z>,
    arrangement: &'a Arrangement,
    narrow: Option<Box<dyn Finder>>,
    /// For numbers of any size.
    wide: Option<Box<dyn Finder + 'a>>,
    linear_programs: Option<Clarkson<'a, Z>>,
    /// When to skip the 16-bit integers.
    overflows: Backoff,
    /// When to go straight to linear programming.
    hand_overs: Backoff,
}

impl<'a, Z: Integer> Tiers<'a, Z> {
    pub(crate) fn new(kernel: &'a DoubleDescription<Z>, arrangement: &'a Arrangement) -> Self {
        let narrow =
            (kernel.first == Width::Narrow).then(|| narrow_finder(kernel.processor, arrangement));
        let (wide, linear_programs, overflows, hand_overs) = Default::default();
        Self {
            kernel,
            arrangement,
            narrow: narrow.flatten(),
            wide,
            linear_programs,
            overflows,
            hand_overs,
        }
    }

    /// About the number of rays that take as long as linear programs on these halfspaces. In
    /// dimension d, those on m halfspaces take some 100 m d² ns, and r rays about r² / 10 ns.
    fn break_even(&self, halfspaces: &[u64]) -> usize {
        let count: usize = halfspaces.iter().map(|word| word.count_ones() as usize).sum();
        32 * self.arrangement.dimension() * (count.isqrt() + 1)
    }

    fn by_rays(&mut self, mut request: Request, walls: &mut Walls) -> Result<(), Abort> {
        let (arrangement, processor) = (self.arrangement, self.kernel.processor);
        if let Some(narrow) = &mut self.narrow
            && self.overflows.is_due()
        {
            let result = narrow.find(request, walls);
            self.overflows.record(result == Err(Abort::Overflow));
            if result != Err(Abort::Overflow) {
                return result;
            }
        }
        if self.kernel.max_rays.is_none() {
            request.max_rays = request.max_rays.saturating_mul(WIDE_RAY_FACTOR);
        }
        let finder = match &mut self.wide {
            Some(finder) => finder,
            none if self.kernel.first == Width::Big => {
                let big = Big::<Z>::new(arrangement.dimension());
                none.insert(Box::new(Search::new(big, BigTable::new(arrangement), processor)))
            }
            none => none.insert(wide::finder::<Z>(arrangement, processor, request.interrupt)?),
        };
        let result = finder.find(request, walls);
        if finder.used_big_integers() {
            self.kernel.fallbacks.fetch_add(1, Ordering::Relaxed);
        }
        result
    }
}

#[inline(never)]
fn narrow_finder(processor: Processor, arrangement: &Arrangement) -> Option<Box<dyn Finder>> {
    fn padded<const N: usize>(
        processor: Processor,
        arrangement: &Arrangement,
    ) -> Option<Box<dyn Finder>> {
        let table = NarrowTable::<N>::new(arrangement, processor)?;
        Some(Box::new(Search::new(Narrow::new(arrangement.dimension()), table, processor)))
    }
    match arrangement.dimension() {
        0..=8 => padded::<8>(processor, arrangement),
        9..=16 => padded::<16>(processor, arrangement),
        17..=32 => padded::<32>(processor, arrangement),
        _ => None,
    }
}

impl<Z: Integer> WallFinder for Tiers<'_, Z> {
    fn find(&mut self, halfspaces: &[u64], guide: &[f32], walls: &mut Walls) -> Result<()> {
        self.find_interruptibly(halfspaces, guide, walls, &Uninterrupted)
    }

    fn find_interruptibly(
        &mut self,
        halfspaces: &[u64],
        guide: &[f32],
        walls: &mut Walls,
        interrupt: &dyn Interrupt,
    ) -> Result<()> {
        interrupt.check()?;
        if halfspaces.iter().any(|word| word & word.rotate_left(32) != 0) {
            return Err(Error::Failed("a chamber lies on both sides of a hyperplane".to_owned()));
        }
        if self.hand_overs.is_due() {
            let max_rays = self.kernel.max_rays.unwrap_or_else(|| self.break_even(halfspaces));
            let result = self.by_rays(Request { halfspaces, guide, max_rays, interrupt }, walls);
            self.hand_overs.record(result == Err(Abort::TooManyRays));
            if result != Err(Abort::TooManyRays) {
                return result.map_err(Abort::into_error);
            }
        }
        let finder = self.linear_programs.get_or_insert_with(|| Clarkson::new(self.arrangement));
        finder.find_interruptibly(halfspaces, guide, walls, interrupt)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_failing_method_is_rarely_tried_and_recovers() {
        let mut backoff = Backoff::default();
        let mut attempts = |chambers: usize, has_failed: bool| {
            let mut attempt = || backoff.is_due().then(|| backoff.record(has_failed));
            (0..chambers).filter_map(|_| attempt()).count()
        };
        assert_eq!(attempts(100, false), 100);
        assert!(attempts(1000, true) < 25);
        assert!(attempts(100, false) >= 100 - LONGEST_PAUSE as usize);
        assert_eq!(attempts(1, true), 1);
        assert_eq!(attempts(10, false), 10);
    }
}
