//! A tracker's communities, one by one.

use std::collections::btree_map;
use std::iter::FusedIterator;

use super::Tracker;
use crate::communities::{Community, CommunityId};
use crate::network::Label;

impl<'a, N> IntoIterator for &'a Tracker<N> {
    type Item = Community<'a, N>;
    type IntoIter = TrackerIter<'a, N>;

    fn into_iter(self) -> Self::IntoIter {
        TrackerIter { tracker: self, ids: self.published.labels.keys() }
    }
}

/// The iterator of [`Tracker::iter`].
#[derive(Debug)]
pub struct TrackerIter<'a, N> {
    tracker: &'a Tracker<N>,
    ids: btree_map::Keys<'a, CommunityId, Label>,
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
