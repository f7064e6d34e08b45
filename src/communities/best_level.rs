//! Chooses a level of a hierarchy from the graph alone.
//!
//! Modularity finds factions that the entropy cuts up, but in a large graph it also favours merging
//! small communities that are real. So a level is also judged within its parents, where the size of
//! the rest of the graph plays no part.

use super::hierarchy::parents_of;
use super::partition::Partition;
use crate::entropy::Account;

/// Communities that are this modular within their parents stand by themselves.
const VERY_MODULAR: f64 = 0.7;
/// A near tie goes to the finer level.
const CLEARLY_MORE: f64 = 1.01;

/// Climbs to the nearest level that is more modular, overall and within its communities, while there
/// is one. A level in between may be a poor one.
pub(crate) fn best_level<N>(levels: &[Partition<N>]) -> usize {
    let surpasses = |above: &Partition<N>, below: &Partition<N>| {
        let parents = parents_of(below, above);
        let within = modularity(&below.accounts, &above.accounts, |child| parents[child].index());
        within < VERY_MODULAR
            && overall(&above.accounts) > CLEARLY_MORE * overall(&below.accounts).max(within)
    };
    let climb = |best, level| if surpasses(&levels[level], &levels[best]) { level } else { best };
    (1..levels.len()).fold(0, climb)
}

fn overall(accounts: &[Account]) -> f64 {
    let volume = accounts.iter().map(|account| account.volume).sum();
    modularity(accounts, &[Account { volume, inner: volume, ..Account::default() }], |_| 0)
}

/// The share of the parents' inner weight that lies inside their children, beyond what chance would
/// put there if each parent were a graph of its own.
fn modularity(
    children: &[Account],
    parents: &[Account],
    parent_of: impl Fn(usize) -> usize,
) -> f64 {
    let excess = |(index, child): (usize, &Account)| {
        let parent = &parents[parent_of(index)];
        let share = child.volume / parent.volume.max(f64::MIN_POSITIVE);
        child.inner - parent.inner * share * share
    };
    let inner: f64 = parents.iter().map(|parent| parent.inner).sum();
    children.iter().enumerate().map(excess).sum::<f64>() / inner
}
