//! Starts loading what the nodes a little later in a queue will need.

use super::csr::Csr;
use super::ids::{Label, Node};
use super::player::Weights;
use crate::machine::prefetch;

/// The labels and accounts of so many nodes stay near a core.
const MOST_CACHED_NODES: usize = 1 << 17;

impl Csr {
    #[inline(always)]
    pub(super) fn prefetch_place(&self, queue: &[Node]) {
        if let Some(&later) = queue.get(12) {
            self.prefetch_player(later);
        }
    }

    #[inline(always)]
    pub(crate) fn prefetch_player(&self, node: Node) {
        prefetch(&self.offsets, node.index());
        prefetch(&self.degrees, node.index());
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
    fn has_far_neighbours(&self) -> bool {
        const SAMPLES: usize = 256;
        let is_far = |&at: &usize| {
            let node = self.offsets.partition_point(|&start| start <= at);
            self.neighbours[at].index().abs_diff(node) > MOST_CACHED_NODES / 4
        };
        let sample = (0..self.neighbours.len()).step_by(1 + self.neighbours.len() / SAMPLES);
        sample.filter(is_far).count() > SAMPLES / 4
    }
}

/// Hides the wait for memory in a pass over some players.
#[derive(Clone, Copy)]
pub(crate) struct Lookahead<'a> {
    csr: &'a Csr,
    /// Whether the neighbours' communities are seldom in the cache.
    are_neighbours_far: bool,
    /// Whether the rows are so short that their unpredictable ends keep the processor from running ahead.
    are_rows_short: bool,
    are_players_consecutive: bool,
}

impl<'a> Lookahead<'a> {
    pub(crate) fn new(csr: &'a Csr) -> Self {
        let are_rows_short = csr.link_count <= 8 * csr.node_count();
        let are_neighbours_far =
            csr.node_count() > MOST_CACHED_NODES && (are_rows_short || csr.has_far_neighbours());
        Self { csr, are_neighbours_far, are_rows_short, are_players_consecutive: false }
    }

    /// For these `players`, which must ascend.
    pub(crate) fn over(self, players: &[Node]) -> Self {
        let are_players_consecutive =
            matches!(players, [first, .., last] if last.index() - first.index() < players.len());
        Self { are_players_consecutive, ..self }
    }

    /// Before the turn of `players[index]`, starts loading what later ones need.
    #[inline(always)]
    pub(crate) fn load(
        self,
        players: &[Node],
        index: usize,
        labels: &[Label],
        load_community: impl Fn(Label),
    ) {
        // So many consecutive rows are loaded at a time.
        let group = if self.are_rows_short { 8 } else { 1 };
        let (csr, queue) = (self.csr, &players[index..]);
        if !self.are_players_consecutive {
            csr.prefetch_rows(queue);
            if self.are_neighbours_far
                && !self.are_rows_short
                && let [_, soon, _, later, ..] = *queue
            {
                load_neighbours(
                    csr.neighbours(soon),
                    csr.neighbours(later),
                    labels,
                    load_community,
                );
            }
        } else if self.are_neighbours_far && index.is_multiple_of(group) {
            // The processor foresees the reads of consecutive rows by itself, and they make one list.
            let start =
                |groups: usize| csr.offsets[queue[0].index() + queue.len().min(groups * group)];
            let [soon, later] = [start(usize::from(index > 0))..start(2), start(2)..start(3)]
                .map(|links| &csr.neighbours[links]);
            load_neighbours(soon, later, labels, load_community);
        }
    }
}

#[inline(never)]
fn load_neighbours(
    soon: &[Node],
    later: &[Node],
    labels: &[Label],
    load_community: impl Fn(Label),
) {
    later.iter().for_each(|node| prefetch(labels, node.index()));
    soon.iter().for_each(|&node| load_community(labels[node]));
}
