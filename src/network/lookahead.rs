//! Starts loading what the nodes a little later in a queue will need.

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
}
