//! Tells what became of each community of an earlier hierarchy.

use std::collections::HashSet;

use super::Revision;
use crate::communities::{CommunityId, Hierarchy, fresh_ids, inherit_by_passages};
use crate::network::{Label, Node, any_in_each, first_members};

/// Passes the lasting ids of the `earlier` hierarchy on to `today`'s, whose own must count from 0.
/// `places` gives the position of each of today's nodes among the earlier ones, if it was there.
pub(super) fn compare<N>(
    earlier: &Hierarchy<N>,
    today: Hierarchy<N>,
    places: &[Option<Node>],
) -> Revision<N> {
    let same = same_communities(earlier, &today, places);
    let kept: HashSet<CommunityId> = same.iter().flatten().copied().collect();

    // The other ids go to the communities that hold most of their members, level by level.
    let added = today.levels().len().saturating_sub(earlier.levels().len());
    let mut passages = Vec::new();
    for level in 0..today.levels().len() {
        let passage = |level: usize, node: Node, place: Node| {
            let heir = Label::new(id_at(&today, level, node).index());
            same[heir].is_none().then(|| (id_at(earlier, level.saturating_sub(added), place), heir))
        };
        for (node, place) in Node::all(places.len()).zip(places) {
            // Where both communities only repeat their children, the node has been counted already.
            if let Some(place) = *place
                && let Some(here) = passage(level, node, place)
                && (level == 0 || passage(level - 1, node, place) != Some(here))
            {
                passages.push(here);
            }
        }
    }
    let heirs =
        inherit_by_passages(passages.into_iter().filter(|(id, _)| !kept.contains(id)), same.len());

    let old_ids = earlier.distinct_branches().map(|branch| branch.lasting_id());
    let mut fresh = fresh_ids(old_ids.clone().max(), old_ids.clone());
    let mut unchanged = Vec::new();
    let mut changed = Vec::new();
    let mut new = Vec::new();
    let mut ids = Vec::new();
    for community in Label::all(same.len()) {
        let (id, list) = match (same[community], heirs.get(&community)) {
            (Some(id), _) => (id, &mut unchanged),
            (None, Some(&id)) => (id, &mut changed),
            (None, None) => (fresh.next().expect("the fresh ids never end"), &mut new),
        };
        list.push(id);
        ids.push(id);
    }
    let mut gone: Vec<CommunityId> = old_ids.filter(|id| !kept.contains(id)).collect();
    let carried_on: HashSet<&CommunityId> = changed.iter().collect();
    gone.retain(|id| !carried_on.contains(id));
    gone.sort_unstable();
    Revision { hierarchy: today.with_lasting_ids(ids), unchanged, changed, new, gone }
}

/// For each of today's distinct communities, the earlier one of any level that had the same members.
fn same_communities<N>(
    earlier: &Hierarchy<N>,
    today: &Hierarchy<N>,
    places: &[Option<Node>],
) -> Vec<Option<CommunityId>> {
    let mut same = vec![None; today.distinct_branches().count()];
    for (level, partition) in today.levels().iter().enumerate() {
        // The only candidate is the earlier community of the first member that was just as large.
        let mut candidates = Vec::new();
        for (community, first) in
            partition.iter().zip(first_members(&partition.labels, partition.len()))
        {
            candidates.push(
                places[first].and_then(|place| level_of_size(earlier, place, community.len())),
            );
        }
        let has_stranger = any_in_each(&partition.labels, partition.len(), |node| {
            let Some((level, id)) = candidates[partition.labels[node]] else { return true };
            places[node].is_none_or(|place| id_at(earlier, level, place) != id)
        });
        for community in Label::all(partition.len()).filter(|&it| !has_stranger[it]) {
            let own = today.lasting_id(level, CommunityId::of(community));
            same[own.index()] = candidates[community].map(|(_, id)| id);
        }
    }
    same
}

/// A level at which the community of `node` has so many members, and that community's lasting id.
fn level_of_size<N>(
    hierarchy: &Hierarchy<N>,
    node: Node,
    members: usize,
) -> Option<(usize, CommunityId)> {
    let level = hierarchy.levels().iter().position(|partition| {
        partition
            .community(CommunityId::of(partition.labels[node]))
            .is_some_and(|it| it.len() == members)
    })?;
    Some((level, id_at(hierarchy, level, node)))
}

/// The lasting id of the community that holds `node` at this `level`.
fn id_at<N>(hierarchy: &Hierarchy<N>, level: usize, node: Node) -> CommunityId {
    hierarchy.lasting_id(level, CommunityId::of(hierarchy.levels()[level].labels[node]))
}
