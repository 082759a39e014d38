//! Ranking by a number, in one place so that the page carries one copy of the sort.

/// The indices of `keys` from the least to the greatest; equal keys stay in order.
pub(crate) fn ascending(keys: impl Iterator<Item = f64>) -> Vec<usize> {
    rank(keys.zip(0..).collect())
}

fn rank(mut keyed: Vec<(f64, usize)>) -> Vec<usize> {
    keyed.sort_unstable_by(|a, b| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1)));
    keyed.into_iter().map(|(_, index)| index).collect()
}
