//! Starts loading what the nodes a little later in a queue will need.

use std::ops::Range;

use super::csr::Csr;
use super::ids::{Label, Node};
use super::player::Weights;
use crate::machine::prefetch;

impl Csr {
    #[inline(always)]
    pub(super) fn prefetch_place(&self, queue: &[Node]) {
        if let Some(later) = queue.get(12) {
            prefetch(&self.offsets, later.index());
            prefetch(&self.degrees, later.index());
        }
    }

    /// First a row's place, and some turns later the row.
    #[inline(always)]
    pub(crate) fn prefetch_rows(&self, queue: &[Node]) {
        self.prefetch_place(queue);
        if let Some(&soon) = queue.get(6) {
            let start = self.offsets[soon];
            prefetch(&self.neighbours, start);
            prefetch(&self.neighbours, start + 16);
            if let Weights::Listed(weights) = &self.weights {
                prefetch(weights, start);
            }
        }
    }

    /// Whether the labels outgrow a core's cache, and rows are long enough to repay a second loop.
    pub(crate) fn gains_by_prefetching_labels(&self) -> bool {
        self.node_count() > 1 << 18 && self.link_count > 8 * self.node_count()
    }

    #[inline(always)]
    pub(crate) fn prefetch_labels(&self, queue: &[Node], labels: &[Label]) {
        if let Some(&next) = queue.get(2) {
            self.neighbours(next).iter().for_each(|neighbour| prefetch(labels, neighbour.index()));
        }
    }

    /// Whether a pass in node order often meets neighbours that are not in the cache, by a sample.
    pub(crate) fn has_far_neighbours(&self) -> bool {
        const SAMPLES: usize = 256;
        const NEAR: usize = 1 << 15;
        let is_far = |&at: &usize| {
            let node = self.offsets.partition_point(|&start| start <= at);
            self.neighbours[at].index().abs_diff(node) > NEAR
        };
        let sample = (0..self.neighbours.len()).step_by(1 + self.neighbours.len() / SAMPLES);
        self.node_count() > 4 * NEAR && sample.filter(is_far).count() > SAMPLES / 4
    }

    /// Whether a pass in node order would wait for its neighbours' labels: they are far, or the rows
    /// are so short that their unpredictable ends keep the processor from running ahead.
    pub(crate) fn gains_by_looking_ahead(&self) -> bool {
        self.has_far_neighbours()
            || (self.node_count() > 1 << 18 && self.link_count < 4 * self.node_count())
    }

    /// For a pass over consecutive `nodes`.
    pub(crate) fn lookahead(&self, nodes: Range<usize>) -> Lookahead<'_> {
        let neighbours = &self.neighbours[..self.offsets[nodes.end]];
        Lookahead { offsets: &self.offsets, neighbours, next: self.offsets[nodes.start], soon: &[] }
    }
}

/// Runs ahead of a pass in steps that ignore the rows' ends, so that its loops are predictable.
pub(crate) struct Lookahead<'a> {
    offsets: &'a [usize],
    neighbours: &'a [Node],
    next: usize,
    soon: &'a [Node],
}

impl<'a> Lookahead<'a> {
    /// The neighbours that it gave last time, and the next ones; until it is well ahead of `node`.
    #[inline(always)]
    pub(crate) fn advance(&mut self, node: Node) -> Option<[&'a [Node]; 2]> {
        const STEP: usize = 32;
        if self.next > self.offsets[node.index() + 1] + 2 * STEP {
            return None;
        }
        let rest = self.neighbours.get(self.next..).unwrap_or_default();
        let later = &rest[..STEP.min(rest.len())];
        self.next += STEP;
        Some([std::mem::replace(&mut self.soon, later), later])
    }
}
