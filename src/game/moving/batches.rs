//! The order of a sweep, and how it is cut into batches for several threads.
//!
//! The players are cut into [`LANES`] *lanes*, and each lane into *stretches* of about equal work. A
//! batch takes one stretch from each lane, and a thread plays one stretch at a time.

use std::borrow::Cow;

use crate::game::tuning::{BATCH_WORK, BATCHES, LANES, PAPER_BATCH_WORK, PAPER_BATCHES, STRIDE};
use crate::machine::Random;
use crate::network::{Csr, LINKS_PER_TURN, Node};

/// Every `stride`th player of each of the `stretches`, which ascend.
pub(super) struct Batch<'a> {
    pub(super) stretches: [&'a [Node]; LANES],
    pub(super) stride: usize,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::game) enum Order {
    /// By number, and so in batches of consecutive players.
    Published,
    /// By number within each lane.
    Ascending,
    /// Every [`STRIDE`]th player first, and then those in between.
    Strided,
    /// In strides too, where there are batches.
    Shuffled,
}

impl Order {
    /// Among singletons nearly everyone moves, and neighbours often have consecutive numbers. In one batch
    /// they would only swap places. And where weights rise along the numbers, each would join the next,
    /// only for it to leave for the one after.
    pub(in crate::game) fn for_singletons(self) -> Self {
        if self == Self::Ascending { Self::Strided } else { self }
    }

    /// The batches for `players`, which must ascend, or `None` if they are too few to share out. This
    /// depends on the graph alone, and never on the number of threads.
    pub(super) fn batches<'a>(
        self,
        csr: &Csr,
        players: &'a [Node],
        random: &mut Random,
    ) -> Option<Vec<Batch<'a>>> {
        if self == Self::Published {
            return consecutive_batches(csr, players);
        }
        let (work, stride) =
            (csr.work_of(players), if self == Self::Ascending { 1 } else { STRIDE });
        let per_lane = (work / BATCH_WORK).min(*BATCHES.end()) / stride;
        // A few players out of many are seldom neighbours, and may share fewer batches.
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

    /// For players that take their turns one after the other.
    pub(super) fn arrange<'a>(self, players: &'a [Node], random: &mut Random) -> Cow<'a, [Node]> {
        let stride = |index| players.iter().skip(first_of_stride(index)).step_by(STRIDE).copied();
        let mut players = match self {
            // Fewer players have no others in between.
            Self::Strided if players.len() > STRIDE => (0..STRIDE).flat_map(stride).collect(),
            _ => Cow::Borrowed(players),
        };
        if self == Self::Shuffled {
            random.shuffle(players.to_mut());
        }
        players
    }
}

/// The bits of the `index` in reverse, so that each stride falls midway between earlier ones.
fn first_of_stride(index: usize) -> usize {
    index.reverse_bits() >> (usize::BITS - STRIDE.ilog2())
}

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
