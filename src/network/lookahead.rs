//! Prefetching. A pass takes its nodes from a queue. While it works on the first node, these
//! functions start loading into the cache what the nodes a little later in the queue will need.

use super::csr::Csr;
use super::ids::{Label, Node};
use super::player::Weights;
use crate::machine::prefetch;

/// The labels and accounts of up to this many nodes fit in a core's cache.
const MOST_CACHED_NODES: usize = 1 << 17;

impl Csr {
    /// Prefetches the row offset and the degree of the node that is 12 turns ahead in `queue`.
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

    /// Prefetches in two stages, since a row can be found only once its offset is loaded: the
    /// offset for the node that is 12 turns ahead in `queue`, and the start of the row for the node
    /// that is 6 turns ahead.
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

    /// Whether [`prefetch_labels`](Self::prefetch_labels) pays. It does if the labels are too many
    /// for a core's cache, and the rows are long enough to be worth reading twice.
    pub(crate) fn gains_by_prefetching_labels(&self) -> bool {
        self.node_count() > 1 << 18 && self.link_count > 8 * self.node_count()
    }

    /// Prefetches the labels of the neighbours of the node that is 2 turns ahead in `queue`.
    #[inline(always)]
    pub(crate) fn prefetch_labels(&self, queue: &[Node], labels: &[Label]) {
        if let Some(&next) = queue.get(2) {
            self.neighbours(next).iter().for_each(|neighbour| prefetch(labels, neighbour.index()));
        }
    }

    /// Whether a pass in node order will often meet neighbours that are not in the cache. That is
    /// assumed if over a quarter of a sample of links join nodes whose numbers are far apart.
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

/// Prefetches for a pass over some players, in the way that suits the graph.
#[derive(Clone, Copy)]
pub(crate) struct Lookahead<'a> {
    csr: &'a Csr,
    /// Whether the labels and accounts of a player's neighbours are seldom in the cache.
    are_neighbours_far: bool,
    /// Whether the rows are short. The processor often mispredicts where a row ends, so with short
    /// rows it cannot run far enough ahead to hide the wait for memory by itself.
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

    /// Adapts the prefetching to a pass over these `players`, which must be in ascending order.
    pub(crate) fn over(self, players: &[Node]) -> Self {
        let are_players_consecutive =
            matches!(players, [first, .., last] if last.index() - first.index() < players.len());
        Self { are_players_consecutive, ..self }
    }

    /// Call this before the turn of `players[index]`. It starts loading what the following players
    /// need. `load_community` must prefetch whatever the pass reads about a community.
    #[inline(always)]
    pub(crate) fn load(
        self,
        players: &[Node],
        index: usize,
        labels: &[Label],
        load_community: impl Fn(Label),
    ) {
        // If the players are consecutive, the neighbours of this many players are prefetched at a
        // time.
        let group = if self.are_rows_short { 8 } else { 1 };
        let csr = self.csr;
        let queue = &players[index..];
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
            // The rows of consecutive players lie end to end, so the processor prefetches them by
            // itself, and the neighbours of a group of players are one slice.
            let start =
                |groups: usize| csr.offsets[queue[0].index() + queue.len().min(groups * group)];
            let [soon, later] = [start(usize::from(index > 0))..start(2), start(2)..start(3)]
                .map(|links| &csr.neighbours[links]);
            load_neighbours(soon, later, labels, load_community);
        }
    }
}

/// Prefetches in two stages, since a community can be found only once the label is loaded: the
/// labels of the `later` nodes, and the communities of the nodes that are needed `soon`.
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
