//! The order of a sweep, and how it is cut into batches for several threads.
//!
//! The players are cut into [`LANES`] *lanes*, and each lane into *stretches* of about equal work. A
//! batch takes one stretch from each lane, and a thread plays one stretch at a time.

use std::borrow::Cow;

use crate::game::tuning::{BATCH_WORK, BATCHES, LANES, PAPER_BATCH_WORK, PAPER_BATCHES, STRIDE};
use crate::machine::Random;
use crate::network::{Csr, LINKS_PER_TURN, Node};

/// The players that choose at the same time: every `stride`th player of each of the `stretches`.
/// The players ascend within a stretch, and from one stretch to the next.
pub(super) struct Batch<'a> {
    pub(super) stretches: [&'a [Node]; LANES],
    pub(super) stride: usize,
}

/// The order in which the players of a sweep take their turns.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Order {
    /// The paper mode's order: ascending by number, so that a batch holds consecutive players.
    Published,
    /// Ascending by number within each lane.
    Ascending,
    /// Every [`STRIDE`]th player first, and then those in between.
    Strided,
    /// A random order. If the sweep has batches, they are made as for `Strided`, and the order of
    /// the batches is shuffled.
    Shuffled,
}

impl Order {
    /// The order to use when every player starts alone: `Strided` instead of `Ascending`.
    ///
    /// Nearly every singleton moves, and neighbours often have consecutive numbers. Two neighbours
    /// in one batch would join each other's community, and so only swap places. And where weights
    /// rise with the numbers, each player would join the next player, only for that one to leave
    /// and join the one after.
    pub(crate) fn for_singletons(self) -> Self {
        if self == Self::Ascending { Self::Strided } else { self }
    }

    /// Cuts `players`, which must ascend, into batches. Returns `None` if they are too few to share
    /// among threads. The batches never depend on the number of threads.
    pub(super) fn batches<'a>(
        self,
        csr: &Csr,
        players: &'a [Node],
        random: &mut Random,
    ) -> Option<Vec<Batch<'a>>> {
        if self == Self::Published {
            return consecutive_batches(csr, players);
        }
        let work = csr.work_of(players);
        let stride = if self == Self::Ascending { 1 } else { STRIDE };
        let per_lane = (work / BATCH_WORK).min(*BATCHES.end()) / stride;
        // Players that are a small share of the graph are seldom neighbours, so the least number of
        // batches shrinks in proportion to that share.
        if per_lane == 0 || per_lane * stride < BATCHES.start() * players.len() / csr.node_count() {
            return None;
        }
        let stretches = csr.cut_evenly(players, work, LANES * per_lane);
        let batch = |index: usize| {
            let stretch = |lane: usize| stretches[lane * per_lane + index / stride];
            let stretches = std::array::from_fn(|lane| {
                stretch(lane).get(first_of_stride(index % stride)..).unwrap_or_default()
            });
            Batch { stretches, stride }
        };
        let mut batches: Vec<Batch<'_>> = (0..per_lane * stride).map(batch).collect();
        if self == Self::Shuffled {
            random.shuffle(&mut batches);
        }
        Some(batches)
    }

    /// Puts `players` in this order, for a sweep without batches.
    pub(super) fn arrange<'a>(self, players: &'a [Node], random: &mut Random) -> Cow<'a, [Node]> {
        let stride = |index| players.iter().skip(first_of_stride(index)).step_by(STRIDE).copied();
        let mut players = match self {
            // With up to `STRIDE` players, each stride would hold at most one, so the players keep
            // their order.
            Self::Strided if players.len() > STRIDE => (0..STRIDE).flat_map(stride).collect(),
            _ => Cow::Borrowed(players),
        };
        if self == Self::Shuffled {
            random.shuffle(players.to_mut());
        }
        players
    }
}

/// The offset at which stride number `index` begins: 0, 4, 2, 6, 1, 5, 3, 7. Reversing the bits of
/// `index` puts each stride midway between earlier strides.
fn first_of_stride(index: usize) -> usize {
    index.reverse_bits() >> (usize::BITS - STRIDE.ilog2())
}

/// The paper mode's batches of consecutive players, or `None` if the graph is too small for
/// batches.
fn consecutive_batches<'a>(csr: &Csr, players: &'a [Node]) -> Option<Vec<Batch<'a>>> {
    let size = csr.node_count() / PAPER_BATCHES;
    let work = size * (csr.link_count() / csr.node_count().max(1) + LINKS_PER_TURN);
    let batch = |players: &'a [Node]| {
        let start = |lane: usize| players.len() * lane / LANES;
        Batch {
            stretches: std::array::from_fn(|lane| &players[start(lane)..start(lane + 1)]),
            stride: 1,
        }
    };
    (size > 1 && work >= PAPER_BATCH_WORK).then(|| players.chunks(size).map(batch).collect())
}
