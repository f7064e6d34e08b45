//! How well a partition matches a few known communities.

use std::borrow::Borrow;
use std::hash::Hash;

use crate::communities::Partition;
use crate::network::mean_best_match;

/// How well `partition` matches some example communities, from 0 to 1: the mean over the examples A
/// of the highest |A ∩ B| / √(|A| · |B|) with any of its communities B.
///
/// Unlike [`compare`](super::compare), this counts the members of B that are in no example, so the
/// examples need not cover the graph. Ids that the partition lacks are ignored. The result is 0 if it
/// lacks them all.
///
/// ```
/// use codeseg::{Network, Options, metrics};
///
/// let pairs = Network::undirected([("ann", "bo", ()), ("cy", "di", ())])?.partition(&Options::auto())?;
/// assert_eq!(metrics::resemblance(&pairs, [["ann", "bo"]]), 1.0);
/// assert_eq!(metrics::resemblance(&pairs, [["ann", "bo"], ["bo", "cy"]]), 0.75);
/// # Ok::<(), codeseg::Error>(())
/// ```
pub fn resemblance<'q, N: Eq + Hash + Borrow<Q>, Q: Eq + Hash + ?Sized + 'q>(
    partition: &Partition<N>,
    examples: impl IntoIterator<Item = impl IntoIterator<Item = &'q Q>>,
) -> f64 {
    let sizes: Vec<u32> = partition.accounts.iter().map(|account| account.load.nodes).collect();
    mean_best_match(&partition.roster.find_sets(examples), &sizes, |node| partition.labels[node])
}
