//! Overlapping communities.

use std::borrow::Borrow;
use std::hash::Hash;
use std::iter::FusedIterator;
use std::ops::Range;

use super::community::CommunityId;
use super::partition::Partition;
use crate::error::Error;
use crate::game::Affiliation;
use crate::network::{Lists, Node};

/// Overlapping communities: a [`Partition`] whose nodes may also be guests in other communities.
///
/// ```
/// use codeseg::petgraph::graphmap::UnGraphMap;
/// use codeseg::{Detector, Options};
///
/// // Two cliques that share node 5.
/// let clique = |first: u32| (first..first + 6).flat_map(move |x| (first..x).map(move |y| (x, y)));
/// let graph = UnGraphMap::<_, ()>::from_edges(clique(0).chain(clique(5)));
/// let cover = graph.network()?.cover(&Options::auto())?;
/// let strengths: Vec<f64> = cover.memberships(5).iter().map(|each| each.strength).collect();
/// assert_eq!(strengths, [0.5, 0.5]);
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

impl<N: Clone> Cover<N> {
    /// `memberships` must list each node's home before its other communities.
    pub(crate) fn new(partition: Partition<N>, memberships: Lists<Membership>) -> Self {
        let places = partition.roster.ids().iter().enumerate().flat_map(|(node, id)| {
            memberships[node]
                .iter()
                .map(move |membership| (membership.community.index(), id.clone()))
        });
        Self { members: Lists::gather(partition.len(), places), partition, memberships }
    }

    /// The same communities under other node ids, as with [`Partition::map_ids`].
    ///
    /// # Errors
    ///
    /// [`Error::DuplicateId`].
    pub fn map_ids<M: Clone + Eq + Hash>(self, id: impl FnMut(N) -> M) -> Result<Cover<M>, Error> {
        Ok(Cover::new(self.partition.map_ids(id)?, self.memberships))
    }

    pub(crate) fn of_affiliations(partition: Partition<N>, places: &[Affiliation]) -> Self {
        let mut totals = vec![0.0; partition.labels.len()];
        for place in places.iter() {
            totals[place.node] += place.link;
        }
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

impl<N: Eq + Hash> Cover<N> {
    /// The communities of `node`, its home first. Empty if the graph did not have that node.
    pub fn memberships(&self, node: N) -> &[Membership] {
        self.memberships_of_key(&node)
    }

    /// [`memberships`](Self::memberships) for a borrowed id, such as a `&str` for a `String`.
    pub fn memberships_of_key<Q: Eq + Hash + ?Sized>(&self, node: &Q) -> &[Membership]
    where
        N: Borrow<Q>,
    {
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
    pub fn iter(&self) -> CoverIter<'_, N> {
        CoverIter { members: &self.members, ids: 0..self.len() }
    }
}

impl<'a, N> IntoIterator for &'a Cover<N> {
    type Item = &'a [N];
    type IntoIter = CoverIter<'a, N>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

/// The iterator of [`Cover::iter`].
#[derive(Debug)]
pub struct CoverIter<'a, N> {
    members: &'a Lists<N>,
    ids: Range<usize>,
}

impl<N> Clone for CoverIter<'_, N> {
    fn clone(&self) -> Self {
        Self { ids: self.ids.clone(), ..*self }
    }
}

impl<'a, N> Iterator for CoverIter<'a, N> {
    type Item = &'a [N];

    fn next(&mut self) -> Option<Self::Item> {
        self.members.get(self.ids.next()?)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.ids.size_hint()
    }
}

impl<N> ExactSizeIterator for CoverIter<'_, N> {}

impl<N> FusedIterator for CoverIter<'_, N> {}
