//! A tracker's communities, one by one.

use std::collections::btree_map;
use std::fmt;
use std::iter::FusedIterator;

use super::Tracker;
use crate::communities::{Community, CommunityId};
use crate::network::Label;

/// The iterator of [`Tracker::iter`](crate::Tracker::iter).
pub struct TrackerIter<'a, N> {
    pub(super) tracker: &'a Tracker<N>,
    pub(super) ids: btree_map::Keys<'a, CommunityId, Label>,
}

impl<N> fmt::Debug for TrackerIter<'_, N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("TrackerIter").field("ids", &self.ids).finish_non_exhaustive()
    }
}

impl<N> Clone for TrackerIter<'_, N> {
    fn clone(&self) -> Self {
        Self { ids: self.ids.clone(), ..*self }
    }
}

impl<'a, N> Iterator for TrackerIter<'a, N> {
    type Item = Community<'a, N>;

    fn next(&mut self) -> Option<Self::Item> {
        self.tracker.community(*self.ids.next()?)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.ids.size_hint()
    }
}

impl<N> ExactSizeIterator for TrackerIter<'_, N> {}

impl<N> FusedIterator for TrackerIter<'_, N> {}
