//! Whether the strategies gave the same result, with as few orbits expanded as possible.

use crate::{Agreement, Cell, Measurement, Unfinished};

/// Compares the cells of one problem. `expand` computes the digest of all chambers for the cell at
/// a position; it is asked once for each way in which a group has formed orbits, if there are several.
pub(crate) fn judge(
    cells: &[Cell],
    mut expand: impl FnMut(usize) -> Result<String, Unfinished>,
) -> Agreement {
    let finished: Vec<(usize, &Measurement)> =
        cells.iter().enumerate().filter_map(|(i, c)| Some((i, c.outcome.as_ref().ok()?))).collect();
    let [(first, reference), _, ..] = finished[..] else { return Agreement::NothingToCompare };
    let name = |position: usize| &cells[position].strategy;
    if let Some(&(other, runs)) =
        finished.iter().find(|f| f.1.answer.count != reference.answer.count)
    {
        let (one, two) = (&reference.answer.count, &runs.answer.count);
        let how = format!("`{}` counts {one}, but `{}` counts {two}", name(first), name(other));
        return Agreement::Different(how);
    }

    let mut digests: Vec<_> = finished.iter().map(|&(i, runs)| (i, runs.digest.clone())).collect();
    dedup(&mut digests);
    if digests.iter().filter(|(_, digest)| digest.is_ok()).count() > 1 {
        for (position, digest) in &mut digests {
            if digest.is_ok() && cells[*position].outcome.as_ref().is_ok_and(has_large_orbit) {
                *digest = expand(*position);
            }
        }
        dedup(&mut digests);
    }
    let mut known = digests.iter().filter(|(_, digest)| digest.is_ok()).map(|(i, _)| name(*i));
    if let (Some(one), Some(two)) = (known.next(), known.next()) {
        return Agreement::Different(format!("`{one}` and `{two}` have equal counts only"));
    }
    match digests.iter().find_map(|(i, digest)| Some((name(*i), digest.as_ref().err()?))) {
        Some((name, why)) => Agreement::Unconfirmed(format!("the digest of `{name}`: {why}")),
        None => Agreement::Same,
    }
}

/// Whether some orbit has several chambers, so that expanding it changes the digest.
fn has_large_orbit(runs: &Measurement) -> bool {
    runs.answer.orbits.is_some_and(|orbits| runs.answer.count != orbits.into())
}

/// Keeps the first cell with each digest.
fn dedup(digests: &mut Vec<(usize, Result<String, Unfinished>)>) {
    let mut seen = std::collections::BTreeSet::new();
    digests.retain(|(_, digest)| digest.as_ref().map_or(true, |d| seen.insert(d.clone())));
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Answer;

    /// The verdict on cells `(chambers, orbits, digest)`, and the positions that were expanded.
    fn verdict(cells: &[(i64, u64, &str)], expanded: Option<&str>) -> (&'static str, Vec<usize>) {
        let cell = |&(count, orbits, digest): &(i64, u64, &str)| {
            let runs = Measurement::of_times(
                vec![1.0],
                Answer { count: count.into(), orbits: Some(orbits) },
            );
            let outcome = Ok(Measurement { digest: Ok(digest.to_owned()), ..runs });
            Cell { strategy: digest.to_owned(), outcome }
        };
        let mut asked = Vec::new();
        let agreement = judge(&cells.iter().map(cell).collect::<Vec<_>>(), |position| {
            asked.push(position);
            expanded.map(str::to_owned).ok_or(Unfinished::TimedOut)
        });
        (agreement.key(), asked)
    }

    #[test]
    fn equal_counts_are_not_enough() {
        assert_eq!(verdict(&[(6, 6, "a"), (7, 7, "a")], None), ("different", vec![]));
        assert_eq!(verdict(&[(6, 6, "a"), (6, 6, "a"), (6, 6, "b")], None), ("different", vec![]));
        assert_eq!(verdict(&[(6, 2, "a"), (6, 6, "b")], Some("c")), ("different", vec![0]));
        assert_eq!(verdict(&[(6, 2, "a"), (6, 6, "b")], None), ("unconfirmed", vec![0]));
        assert_eq!(verdict(&[(6, 2, "a")], None), ("nothing_to_compare", vec![]));
    }

    #[test]
    fn orbits_are_expanded_once_for_each_group_and_only_between_groups() {
        assert_eq!(verdict(&[(6, 2, "a"), (6, 2, "a")], None), ("same", vec![]));
        let cells = [(6, 6, "all"), (6, 2, "a"), (6, 2, "a"), (6, 3, "b")];
        assert_eq!(verdict(&cells, Some("all")), ("same", vec![1, 3]));
    }
}
