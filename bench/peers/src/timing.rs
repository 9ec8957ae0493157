//! How far a program came in what time, and how two programs compare.

use gitfan::Int;
use gitfan_bench::Unfinished;

/// The runs of one program on one problem.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Timing {
    /// The wall times, ascending and not empty.
    pub seconds: Vec<f64>,
    /// If not, the time limit ended the run, and the counts are what it had found by then.
    pub is_complete: bool,
    pub chambers: Option<Int>,
    /// Only a program that uses the group counts these.
    pub orbits: Option<Int>,
}

/// How many times as fast one program is as another.
#[derive(Debug, PartialEq)]
pub(crate) enum Ratio {
    /// Both finished.
    OfTimes(f64),
    /// One did not finish, but told how much it had found.
    OfRates(f64),
    /// The other reached the time limit with nothing to show.
    Above(f64),
}

impl Timing {
    pub(crate) fn median(&self) -> f64 {
        let runs = self.seconds.len();
        self.seconds[(runs - 1) / 2].midpoint(self.seconds[runs / 2])
    }

    /// What it counted, orbits first.
    pub(crate) fn counts(&self) -> impl Iterator<Item = (&'static str, &Int)> {
        let counts = [("orbits", &self.orbits), ("chambers", &self.chambers)].into_iter();
        counts.filter_map(|(unit, count)| Some((unit, count.as_ref()?)))
    }

    /// What both counted, orbits first.
    fn shared_counts<'a>(
        &'a self,
        other: &'a Self,
    ) -> impl Iterator<Item = (&'static str, &'a Int, &'a Int)> {
        self.counts().filter_map(|(unit, count)| {
            Some((unit, count, other.counts().find(|(same, _)| *same == unit)?.1))
        })
    }

    /// Checks the counts against gitfan's: neither may have found more than a complete run.
    pub(crate) fn confirmed_by(self, gitfan: &Self) -> Result<Self, Unfinished> {
        for (unit, found, ours) in self.shared_counts(gitfan) {
            if (gitfan.is_complete && found > ours) || (self.is_complete && ours > found) {
                let how = format!("THE RESULTS DIFFER: {found} {unit}, but gitfan has {ours}");
                return Err(Unfinished::Failed(how));
            }
        }
        Ok(self)
    }

    /// How many times as fast this is as the peer, if anything can be said.
    pub(crate) fn lead_over(&self, peer: &Self) -> Option<Ratio> {
        let of_times = peer.median() / self.median();
        if self.is_complete && peer.is_complete {
            return Some(Ratio::OfTimes(of_times));
        }
        match self.shared_counts(peer).find(|(_, _, theirs)| !theirs.is_zero()) {
            Some((_, ours, theirs)) => {
                Some(Ratio::OfRates(of_times * ours.approximate() / theirs.approximate()))
            }
            None => self.is_complete.then_some(Ratio::Above(of_times)),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn timing(seconds: f64, is_complete: bool, counts: [Option<i64>; 2]) -> Timing {
        let [chambers, orbits] = counts.map(|count| count.map(Int::from));
        Timing { seconds: vec![seconds], is_complete, chambers, orbits }
    }

    #[test]
    fn a_count_that_contradicts_gitfan_is_a_failure() {
        let agrees = |ours_is_complete, is_complete, counts| {
            let ours = timing(1.0, ours_is_complete, [Some(76), Some(6)]);
            timing(1.0, is_complete, counts).confirmed_by(&ours).is_ok()
        };
        assert!(agrees(true, true, [None, Some(6)]));
        assert!(!agrees(true, true, [Some(6), None]));
        assert!(!agrees(true, true, [None, Some(76)]));
        assert!(agrees(true, false, [None, Some(5)]));
        assert!(!agrees(true, false, [None, Some(7)]));
        assert!(agrees(false, false, [None, Some(7)]));
    }

    #[test]
    fn the_ratio_is_of_times_or_of_rates_or_a_bound() {
        let [whole, part] = [true, false].map(|end| timing(0.5, end, [Some(800), Some(100)]));
        let peer = |is_complete, counts| timing(10.0, is_complete, counts);
        assert_eq!(whole.lead_over(&peer(true, [Some(800), None])), Some(Ratio::OfTimes(20.0)));
        assert_eq!(whole.lead_over(&peer(false, [None, Some(4)])), Some(Ratio::OfRates(500.0)));
        assert_eq!(part.lead_over(&peer(false, [Some(4), None])), Some(Ratio::OfRates(4000.0)));
        assert_eq!(whole.lead_over(&peer(false, [None, Some(0)])), Some(Ratio::Above(20.0)));
        assert_eq!(part.lead_over(&peer(false, [None, None])), None);
    }
}
