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
    /// Where it was before the batch; `None` if it was added.
    pub from: Option<CommunityId>,
    /// Where it is now; `None` if it was removed.
    pub to: Option<CommunityId>,
}

/// The beginning or the end of a community.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub enum Event {
    /// A community formed of new nodes alone.
    Born(CommunityId),
    /// A community formed of nodes that were elsewhere.
    #[non_exhaustive]
    Split {
        /// Where most of them were.
        from: CommunityId,
        /// The new community.
        into: CommunityId,
    },
    /// A community ended, and its nodes went elsewhere.
    #[non_exhaustive]
    Merged {
        /// The community that ended.
        from: CommunityId,
        /// Where most of them went.
        into: CommunityId,
    },
    /// A community ended because all its nodes were removed.
    Vanished(CommunityId),
}

impl<N> Update<N> {
    /// `ended` and `begun` must ascend.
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

/// For each first id, the second that it is paired with most often, or the oldest of those.
fn commonest_partners(
    pairs: impl Iterator<Item = (CommunityId, CommunityId)>,
) -> BTreeMap<CommunityId, CommunityId> {
    let mut pairs: Vec<_> = pairs.collect();
    pairs.sort_unstable();
    let mut runs: Vec<_> = pairs.chunk_by(|a, b| a == b).collect();
    runs.sort_by_key(|run| Reverse(run.len()));
    // Of the entries for one key, the last stays.
    runs.iter().rev().map(|run| run[0]).collect()
}
