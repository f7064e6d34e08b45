//! Which community inherits each id of an earlier result.

use std::cell::LazyCell;
use std::cmp::Reverse;
use std::collections::{BTreeMap, HashSet};
use std::hash::Hash;

use super::{CommunityId, Partition};
use crate::network::Label;

/// The members that an earlier community and a present one have in common.
#[derive(Clone, Copy)]
pub(crate) struct Legacy {
    /// The id of the earlier community.
    pub(crate) id: CommunityId,
    pub(crate) heir: Label,
    pub(crate) members: usize,
    /// Whether the heir is known to be the earlier community itself, as it can be in a tracker.
    pub(crate) stays: bool,
}

/// The id that each community inherits, if any. `legacies` must have those of one id next to each other.
///
/// An id goes to the community that holds most of its members, and ends if that has more members of
/// another. In a tie, an id stays where it is, and then the elder comes first.
pub(crate) fn inherit(legacies: &[Legacy]) -> BTreeMap<Label, CommunityId> {
    let mut claims = Vec::new();
    for rivals in legacies.chunk_by(|one, next| one.id == next.id) {
        let most = rivals.iter().map(|rival| rival.members).max().filter(|&most| most > 0);
        claims.extend(rivals.iter().filter(|rival| Some(rival.members) == most));
    }
    claims.sort_unstable_by_key(|it: &Legacy| (Reverse(it.members), !it.stays, it.id, it.heir));
    let mut heirs = BTreeMap::new();
    let mut inherited = HashSet::with_capacity(claims.len());
    for Legacy { id, heir, .. } in claims {
        if !heirs.contains_key(&heir) && inherited.insert(id) {
            heirs.insert(heir, id);
        }
    }
    heirs
}

/// As [`inherit`], given a *passage* for each member: its earlier id, and its present community, which
/// must be below `count`.
pub(crate) fn inherit_by_passages(
    passages: impl IntoIterator<Item = (CommunityId, Label)>,
    count: usize,
) -> BTreeMap<Label, CommunityId> {
    // Most members of a community come from where its last one did, which spares sorting them all.
    let mut legacies: Vec<Legacy> = Vec::new();
    let mut latest = vec![usize::MAX; count];
    for (id, heir) in passages {
        match legacies.get_mut(latest[heir]) {
            Some(legacy) if legacy.id == id => legacy.members += 1,
            _ => {
                latest[heir] = legacies.len();
                legacies.push(Legacy { id, heir, members: 1, stays: false });
            }
        }
    }
    legacies.sort_unstable_by_key(|legacy| (legacy.id, legacy.heir));
    legacies.dedup_by(|repeat, first| {
        let is_repeat = (repeat.id, repeat.heir) == (first.id, first.heir);
        if is_repeat {
            first.members += repeat.members;
        }
        is_repeat
    });
    inherit(&legacies)
}

/// New ids, from above the `highest` earlier one. Past the last number that there is, they start again
/// from 0, and skip those `in_use`.
pub(crate) fn fresh_ids(
    highest: Option<CommunityId>,
    in_use: impl Iterator<Item = CommunityId>,
) -> impl Iterator<Item = CommunityId> {
    let first = highest.map_or(0, |id| id.index().saturating_add(1));
    let in_use = LazyCell::new(|| in_use.collect::<HashSet<_>>());
    let unused = (0..).map(CommunityId::new).filter(move |id| !in_use.contains(id));
    (first..usize::MAX).map(CommunityId::new).chain(unused)
}

impl<N: Eq + Hash> Partition<N> {
    /// For each community in order, an id that carries on from an `earlier` result, as a
    /// [`Tracker`](crate::Tracker)'s ids do. O(n log n).
    ///
    /// An earlier id goes to the community that holds most of its members, unless that holds more members of
    /// another. The other communities get new ids, above all the earlier ones. Earlier nodes that are gone count
    /// for nothing, and a node's last id counts.
    ///
    /// ```
    /// use codeseg::{CommunityId, Network, Options};
    ///
    /// let monday = Network::undirected([("ann", "bo", ()), ("cy", "di", ())])?.partition(&Options::auto())?;
    /// let tuesday = Network::undirected([("ed", "flo", ()), ("cy", "di", ())])?.partition(&Options::auto())?;
    /// assert_eq!(tuesday.inherited_ids(monday.assignments()), [2, 1].map(CommunityId::new));
    /// # Ok::<(), codeseg::Error>(())
    /// ```
    pub fn inherited_ids(
        &self,
        earlier: impl IntoIterator<Item = (N, CommunityId)>,
    ) -> Vec<CommunityId> {
        let mut ids = vec![None; self.labels.len()];
        let mut highest = None;
        for (node, id) in earlier {
            highest = highest.max(Some(id));
            if let Some(node) = self.roster.find(&node) {
                ids[node] = Some(id);
            }
        }
        let known = ids.iter().zip(&self.labels).filter_map(|(id, &label)| Some(((*id)?, label)));
        let heirs = inherit_by_passages(known, self.len());

        let mut fresh = fresh_ids(highest, heirs.values().copied());
        let id = |label| heirs.get(&Label::new(label)).copied().or_else(|| fresh.next());
        (0..self.len()).filter_map(id).collect()
    }
}
