//! What a batch did.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use crate::communities::CommunityId;

/// How a batch changed the communities. Returned by [`Tracker::apply`](crate::Tracker::apply).
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Update<N> {
    /// The nodes that were added, removed, or ended in another community than they began in.
    pub moves: Vec<Move<N>>,
    /// One event for each id that came into use or went out of it, in the order of those ids.
    pub events: Vec<Event>,
}

/// A node's change of community.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Move<N> {
    /// The node.
    pub node: N,
    /// The node's community before the batch; `None` if the node was added.
    pub from: Option<CommunityId>,
    /// The node's community now; `None` if the node was removed.
    pub to: Option<CommunityId>,
}

/// The beginning or the end of a community.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub enum Event {
    /// A community formed of new nodes alone.
    Born(CommunityId),
    /// A community formed, and at least some of its nodes came from other communities.
    #[non_exhaustive]
    Split {
        /// The community that most of those nodes were in.
        from: CommunityId,
        /// The new community.
        into: CommunityId,
    },
    /// A community ended, and at least some of its nodes went to other communities.
    #[non_exhaustive]
    Merged {
        /// The community that ended.
        from: CommunityId,
        /// The community that most of those nodes went to.
        into: CommunityId,
    },
    /// A community ended because all its nodes were removed.
    Vanished(CommunityId),
}

impl<N> Update<N> {
    /// Derives the events from the `moves`. `ended` and `begun` are the ids that went out of use
    /// and came into use, each in ascending order.
    pub(super) fn new(moves: Vec<Move<N>>, ended: &[CommunityId], begun: &[CommunityId]) -> Self {
        let passages = moves.iter().filter_map(|made| made.from.zip(made.to));
        let destinations = commonest_partners(passages.clone());
        let origins = commonest_partners(passages.map(|(from, to)| (to, from)));
        let end = |&from| match destinations.get(&from) {
            Some(&into) => Event::Merged { from, into },
            None => Event::Vanished(from),
        };
        let beginning = |&into| match origins.get(&into) {
            Some(&from) => Event::Split { from, into },
            None => Event::Born(into),
        };
        let events = ended.iter().map(end).chain(begun.iter().map(beginning)).collect();
        Self { moves, events }
    }
}

/// Maps each id `a` to the id `b` for which `(a, b)` occurs most often in `pairs`. In a tie, the
/// oldest `b` wins.
fn commonest_partners(
    pairs: impl Iterator<Item = (CommunityId, CommunityId)>,
) -> BTreeMap<CommunityId, CommunityId> {
    let mut pairs: Vec<_> = pairs.collect();
    pairs.sort_unstable();
    let mut runs: Vec<_> = pairs.chunk_by(|a, b| a == b).collect();
    runs.sort_by_key(|run| Reverse(run.len()));
    // A map keeps the last entry that it is given for a key, so the commonest pairs must come last.
    runs.iter().rev().map(|run| run[0]).collect()
}
