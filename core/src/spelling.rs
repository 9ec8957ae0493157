//! Suggestions for misspelt names.

/// The candidate nearest to `name`, if one is near enough to have been meant.
pub fn nearest<'a>(name: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let name: String = name.chars().take(100).flat_map(char::to_lowercase).collect();
    let distance = |candidate: &str| strsim::damerau_levenshtein(&name, &candidate.to_lowercase());
    let (distance, best) = candidates.into_iter().map(|c| (distance(c), c)).min_by_key(|c| c.0)?;
    (2 * distance <= name.len().max(best.len())).then_some(best)
}
