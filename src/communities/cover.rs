//! Overlapping communities.

use std::hash::Hash;

use super::community::CommunityId;
use super::partition::Partition;
use crate::game::Affiliation;
use crate::network::{Lists, Node};

/// Overlapping communities: a [`Partition`] whose nodes may also be guests in other communities.
///
/// ```
/// use codeseg::Detector;
/// use codeseg::petgraph::graphmap::UnGraphMap;
///
/// // Two triangles that share node 2.
/// let graph = UnGraphMap::<_, ()>::from_edges([(0, 1), (1, 2), (2, 0), (2, 3), (3, 4), (4, 2)]);
/// let cover = graph.detect_overlapping_communities()?;
/// for membership in cover.memberships(2) {
///     println!("{}: {}", membership.community, membership.strength);
/// }
/// # Ok::<(), codeseg::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Cover<N> {
    partition: Partition<N>,
    /// By node, home first.
    pub(crate) memberships: Lists<Membership>,
    members: Lists<N>,
}

/// A node's place in one community of a [`Cover`].
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Membership {
    /// The community.
    pub community: CommunityId,
    /// The share of the node's edge weight into all its communities that goes into this one. A
    /// node's strengths sum to 1.
    pub strength: f64,
}

impl<N: Copy> Cover<N> {
    /// `memberships` must list each node's home before its other communities.
    pub(crate) fn new(partition: Partition<N>, memberships: Lists<Membership>) -> Self {
        let places = partition.roster.ids().iter().enumerate().flat_map(|(node, &id)| {
            memberships[node].iter().map(move |membership| (membership.community.index(), id))
        });
        Self { members: Lists::gather(partition.len(), places), partition, memberships }
    }

    pub(crate) fn of_affiliations(partition: Partition<N>, places: &[Affiliation]) -> Self {
        let mut totals = vec![0.0; partition.labels.len()];
        places.iter().for_each(|place| totals[place.node] += place.link);
        let memberships = places.iter().map(|place| {
            let strength =
                if totals[place.node] > 0.0 { place.link / totals[place.node] } else { 1.0 };
            (
                place.node.index(),
                Membership { community: CommunityId::of(place.community), strength },
            )
        });
        Self::new(partition, Lists::gather(totals.len(), memberships))
    }
}

impl<N: Copy + Eq + Hash> Cover<N> {
    /// The communities of `node`, its home first. Empty if the graph did not have that node.
    pub fn memberships(&self, node: N) -> &[Membership] {
        self.partition.roster.find(node).map_or(&[], |node: Node| &self.memberships[node.index()])
    }
}

impl<N> Cover<N> {
    /// Every node's home community. It shares its ids with the cover.
    pub fn partition(&self) -> &Partition<N> {
        &self.partition
    }

    /// The number of communities.
    pub fn len(&self) -> usize {
        self.partition.len()
    }

    /// Whether there are no communities, as in a graph without nodes.
    pub fn is_empty(&self) -> bool {
        self.partition.is_empty()
    }

    /// The members of a community, guests included, in the graph's order.
    pub fn members(&self, id: CommunityId) -> Option<&[N]> {
        self.members.get(id.index())
    }

    /// The members of each community, in the order of their ids.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = &[N]> + Clone {
        (0..self.len()).map(|index| &self.members[index])
    }
}
