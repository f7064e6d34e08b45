//! A tracker's communities, one by one.

use std::collections::btree_map;
use std::fmt;
use std::iter::FusedIterator;

use super::live_game::LiveGame;
use super::publish::Published;
use crate::communities::{Community, CommunityId};
use crate::network::Label;

/// The iterator of [`Tracker::iter`](crate::Tracker::iter).
pub struct TrackerIter<'a, N> {
    published: &'a Published<N>,
    game: &'a LiveGame,
    ids: btree_map::Keys<'a, CommunityId, Label>,
}

impl<'a, N> TrackerIter<'a, N> {
    pub(super) fn new(published: &'a Published<N>, game: &'a LiveGame) -> Self {
        Self { published, game, ids: published.labels.keys() }
    }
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
        self.published.community(self.game, *self.ids.next()?)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.ids.size_hint()
    }
}

impl<N> ExactSizeIterator for TrackerIter<'_, N> {}

impl<N> FusedIterator for TrackerIter<'_, N> {}
