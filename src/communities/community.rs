//! One community of a partition.

use std::fmt;

use crate::entropy::Account;
use crate::network::{Label, Unit};

/// Names a community.
///
/// In a result, ids run from 0 without gaps, in the order of the communities' first members. A
/// [`Tracker`](crate::Tracker) keeps its ids stable instead, so they have gaps.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(transparent))]
pub struct CommunityId(usize);

impl CommunityId {
    /// The id with this number.
    pub const fn new(index: usize) -> Self {
        Self(index)
    }

    /// The id's number.
    pub const fn index(self) -> usize {
        self.0
    }

    #[inline]
    pub(crate) fn of(label: Label) -> Self {
        Self(label.index())
    }
}

impl fmt::Display for CommunityId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// One community of a [`Partition`](crate::Partition) or a [`Tracker`](crate::Tracker).
pub struct Community<'a, N> {
    id: CommunityId,
    members: &'a [N],
    account: &'a Account,
    total_volume: f64,
    unit: Unit,
    pub(super) persistence: Option<f64>,
}

#[expect(clippy::len_without_is_empty, reason = "a community is never empty")]
impl<'a, N> Community<'a, N> {
    pub(crate) fn new(
        id: CommunityId,
        members: &'a [N],
        account: &'a Account,
        total_volume: f64,
        unit: Unit,
    ) -> Self {
        Self { id, members, account, total_volume, unit, persistence: None }
    }

    /// Its id.
    pub fn id(&self) -> CommunityId {
        self.id
    }

    /// Its nodes, in the graph's order if it is a partition's.
    pub fn members(&self) -> &'a [N] {
        self.members
    }

    /// The number of its nodes, at least 1.
    pub fn len(&self) -> usize {
        self.members.len()
    }

    /// The sum of its members' weighted degrees; in a directed graph, their in-degrees.
    pub fn volume(&self) -> f64 {
        self.unit.restore(self.account.volume)
    }

    /// The weight of the edges that enter it from outside.
    pub fn cut(&self) -> f64 {
        self.unit.restore(self.account.cut())
    }

    /// Its cut over its own volume or that of the rest of the graph, whichever is smaller; 0 if
    /// that is 0. Lower means better separated.
    pub fn conductance(&self) -> f64 {
        self.account.conductance(self.total_volume)
    }

    /// How firm it is, from 0 to 1: L / (L + 1) if it stays nearly the same while the resolution halves
    /// L times.
    ///
    /// Clear communities mostly have 0.7 to 0.9, and parts that are cut out of one have less. A whole
    /// connected component has nothing to merge with, and has 1.
    ///
    /// The results of [`Options::auto`], a typical size and [`Options::communities`] have it, at every
    /// level but those of [`max_leaf_size`]. A tracker's communities do not.
    ///
    /// [`Options::auto`]: crate::Options::auto
    /// [`Options::communities`]: crate::Options::communities
    /// [`max_leaf_size`]: crate::Options::max_leaf_size
    pub fn persistence(&self) -> Option<f64> {
        self.persistence
    }
}

// Not derived, which would ask the same of `N`.
impl<N> Clone for Community<'_, N> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<N> Copy for Community<'_, N> {}

/// Its members.
impl<'a, N> IntoIterator for &Community<'a, N> {
    type Item = &'a N;
    type IntoIter = std::slice::Iter<'a, N>;

    fn into_iter(self) -> Self::IntoIter {
        self.members.iter()
    }
}

/// Its members.
impl<'a, N> IntoIterator for Community<'a, N> {
    type Item = &'a N;
    type IntoIter = std::slice::Iter<'a, N>;

    fn into_iter(self) -> Self::IntoIter {
        self.members.iter()
    }
}

impl<N: fmt::Debug> fmt::Debug for Community<'_, N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Community")
            .field("id", &self.id)
            .field("members", &self.members)
            .finish_non_exhaustive()
    }
}
