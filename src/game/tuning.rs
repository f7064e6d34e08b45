//! The constants that can change an answer, each with its reason.
//!
//! *Work* is counted in links, and a turn counts as a few links more. No constant depends on the number
//! of threads or on a clock.

use std::ops::RangeInclusive;

use super::moving::{Order, Pace};

// Local moving.

/// For the first pass on a large graph. Whatever a sweep that saves under a fiftieth of a bit leaves undone
/// is cheaper to find at the next level. Local moving has nearly always died down by the eighth sweep.
pub(super) const BRISK: Pace =
    Pace { most_sweeps: 8, least_gain: 0.02, order: Order::Ascending, may_draft: true };
/// For the first pass on a small graph, where haste would save only milliseconds.
pub(super) const CAREFUL: Pace = Pace { least_gain: 0.005, may_draft: false, ..BRISK };
/// For rivals, which should differ from each other.
pub(super) const THOROUGH: Pace = Pace { least_gain: 0.0, order: Order::Shuffled, ..CAREFUL };
/// For modularity. Its gains are not bits, and even small ones decide where a whole coalition goes.
pub(super) const STEADY: Pace = Pace { least_gain: 0.0, ..CAREFUL };
/// When more than this share of the graph has changed, few players are out of its reach.
pub(super) const WIDESPREAD: f64 = 0.25;

/// The share of its volume that a community must keep inside, for a member with so many links to be checked
/// for contentment. Only short rows stray far from their community's mean.
pub(super) const fn least_knit_to_check(links: usize) -> f64 {
    if links < 24 { 0.0 } else { 0.8 }
}

// Batches.

/// So many threads can share a batch.
pub(super) const LANES: usize = 16;
/// Players whose numbers are closer than this never share a strided batch.
pub(super) const STRIDE: usize = 8;
/// A batch with less work is not worth the threads' meeting for.
pub(super) const BATCH_WORK: usize = 8192;
/// The number of batches in a sweep of everyone. With fewer, players would choose from a staler state.
/// With more, the threads would meet too often.
pub(super) const BATCHES: RangeInclusive<usize> = 16..=128;
/// The published game has this many batches, if each has [`PAPER_BATCH_WORK`]. Its results are promised
/// to the byte, so neither may change.
pub(super) const PAPER_BATCHES: usize = 512;
pub(super) const PAPER_BATCH_WORK: usize = 1024;
/// Less than this share of a link is the rounding of what was taken from it.
pub(super) const RESIDUE: f64 = 1e-13;

// The multi-level game.

/// The pace of the first pass on a graph of so many linked pairs, and its *warm-up*: the multiples of the
/// resolution at which the first sweeps play. Those keep communities small until they are pure, since one
/// that swallowed its neighbour early would keep it for good. A large graph gives up about 0.1% of the
/// entropy for a sweep less.
pub(super) fn first_pass(pairs: usize) -> (Pace, &'static [f64]) {
    if pairs <= 100_000 { (CAREFUL, &[32.0, 8.0, 2.0]) } else { (BRISK, &[16.0, 2.0]) }
}
/// A draft is swept again, and a level is aggregated, if it gained this many times what the pace asks of a
/// sweep. Either step gains several times less than the one before it.
pub(super) const WORTH_ANOTHER_STEP: f64 = 10.0;
/// For each unit of degree, what a draft's move must gain, so that rounding does not break ties.
pub(super) const DRAFT_TOLERANCE: f64 = 1e-3;

// Settling.

/// The share of what a player adds at home up to which it works out its margin. More would spare turns
/// later, but read more accounts now.
pub(super) const MARGIN: f64 = 0.25;
/// A community whose churn is under this share of its volume charges everyone a little, which is
/// cheaper than finding its neighbours.
pub(super) const SLIGHT_DRIFT: f64 = 0.02;
/// How many players settling may look at: about a second's work, and for each player several times
/// what it takes on any graph whose communities do not creep.
pub(super) const fn settling_budget(players: usize) -> usize {
    players.saturating_mul(64).saturating_add(30_000_000)
}
/// Beyond the budget, each pass asks this many times more of a move. A dozen steps end any creep.
pub(super) const STRICTER: f64 = 8.0;
/// A start that takes longer to settle has little worth keeping, and may take very long.
pub(super) const MOST_SWEEPS_FROM_A_START: usize = 200;

// Rivals.

/// What the rounds that are played at effort 0 may cost together: some milliseconds.
pub(super) const FREE_WORK: usize = 125_000;
/// Applications ask for graphs of up to this many nodes in loops, so at effort 0 those get the fewest
/// free rounds.
pub(super) const MOST_NODES_IN_A_HURRY: usize = 100;
/// The caps on the free rounds. The lower one is for graphs in a hurry, and ends within about 0.1% of the
/// entropy that the upper one reaches. Beyond the upper one, a small graph has nothing left to find.
pub(super) const FREE_ROUNDS: RangeInclusive<usize> = 6..=100;
/// A start is good, and gets no free rounds, if it lacks at most this share of the worth that it reaches.
pub(super) const GOOD_START: f64 = 0.1;
/// Multiples of the resolution for another partition's warm-up: far apart, so that rivals differ.
pub(super) const OTHER_WARM_UPS: [f64; 6] = [0.25, 0.5, 1.0, 4.0, 16.0, 64.0];
/// A level that keeps a larger share of its players does not repay another refinement.
pub(super) const MOST_KEPT: f64 = 0.9;
/// A community that keeps this share of its volume inside is hardly ever worth dissolving.
pub(super) const STRONG: f64 = 0.7;
/// Up to this many players, all partitions are tried. The work triples with each further one.
pub(super) const MOST_PLAYERS_TO_EXHAUST: usize = 10;

// Foes.

/// What a unit of weight between foes costs in the entropy: as much as friends earn in a community that has a
/// quarter of the volume. More would let a few wrong signs tear up large communities.
pub(super) const REPULSION_IN_BITS: f64 = 2.0;

/// The ladder of scales.
pub(super) mod ladder {
    /// The values of γ at which to look for the borders of sparse communities, one after the other. The first
    /// keeps many large communities apart, but cuts two or three into parts as impure as the groups.
    pub(crate) const BORDER_GAMMAS: [f64; 2] = [1.0, 0.7];
    /// How often to look for borders where there are foes. A small group has hardly any foes in another small
    /// one, so the foes tell more each time that the communities have grown purer.
    pub(crate) const BORDER_ROUNDS_WITH_FOES: usize = 2;
    /// Groups of a higher mixing lose most of their edges. Those of a road network keep most, and are pure
    /// although chance could explain them.
    pub(crate) const LOOSE_MIXING: f64 = 0.5;
    /// Among so few nodes, one that the warm-up has misplaced can decide between two rungs, and a second game
    /// costs little.
    pub(crate) const MOST_NODES_TO_REGROW: usize = 1000;
    /// At ρ = 1 the entropy cuts up a clique that has over a third of the volume, and modularity would mend
    /// it only after merging all the small ones. At ¼, one sparse community can swallow the next.
    pub(crate) const RHO_OF_PIECES: f64 = 0.5;
    /// After each so many half octaves above γ = 1, the stride between two rungs grows by half an octave.
    /// The rungs at a high γ are the largest, and they differ little in their score.
    pub(crate) const HALF_OCTAVES_PER_STRIDE: u32 = 4;
    /// The γ at which modularity starts to gather so many pieces. At a γ above their number, pieces of the
    /// mean volume cannot merge, however well linked. Where there are many, few merge until γ is far lower,
    /// and each rung on the way would cost a pass over nearly all of them.
    pub(crate) fn highest_gamma(pieces: usize) -> f64 {
        pieces.min(4 * pieces.isqrt()) as f64
    }
    /// Above this ρ, a small community's high rate draws nodes from a large one where they have more links.
    pub(crate) const HIGHEST_RHO: f64 = 0.25;
    /// Communities that stay apart down to this resolution might as well have no link between them.
    pub(crate) const LOWEST_RESOLUTION: f64 = 1.0 / (1 << 20) as f64;
}

/// The rule that chooses a rung.
pub(super) mod rule {
    /// No weight counts for more than this many times the 99th percentile.
    pub(crate) const HEAVIEST: f64 = 10.0;
    /// The share of a common floor that is taken from the weights. The rest keeps every link a link, and
    /// keeps the small differences within a clique small.
    pub(crate) const FLOOR_REMOVED: f64 = 0.97;
    /// A community's *likeness* to its parent is its share of the parent's nodes, raised to this power.
    pub(crate) const LIKENESS_POWER: usize = 4;
    /// The power of the lifetime in a rung's score.
    pub(crate) const LIFETIME_POWER: f64 = 1.0 / 3.0;
    /// A rung that is at most this many bits finer than the best rung is chosen in its place.
    /// The score is a mean over the nodes, so it hardly notices when a rare community is swallowed.
    pub(crate) const SAME_SCALE: f64 = 0.1;
    /// Communities beat chance if saving > (1 + `DOUBT` · mixing) · cost. The margin grows with the mixing
    /// because communities that keep few edges can keep the heaviest ones. In a random graph they then save
    /// up to 1.3 times their cost.
    pub(crate) const DOUBT: f64 = 0.5;
}

/// An exact count.
pub(super) mod count {
    /// Below this γ, one community swallows all but a few strays, and those make up the count.
    pub(crate) const LOWEST_GAMMA: f64 = 0.5;
    /// Each round makes one in so many of the mergers still needed, since each changes the others' cost.
    pub(crate) const NEEDED_PER_MERGER: usize = 3;
    /// Of its link to home, what a node must have where it goes. Those that lose the least go first.
    pub(crate) const LEAST_SHARES: [f64; 4] = [0.75, 0.5, 0.25, 0.0];
    /// A hub that cannot move would otherwise look again after each neighbour's move.
    pub(crate) const MOST_TURNS: u8 = 4;
}

/// The levels of a hierarchy.
pub(super) mod levels {
    /// Auto and an exact count have at most this many levels, their own included.
    pub(crate) const MOST_LEVELS: usize = 5;
    /// Any two of those levels differ in fineness by at least the ladder's whole range divided by this
    /// number, so that they spread out.
    pub(crate) const GAPS: f64 = 7.0;
    /// They also differ by at least this many bits, so that no two are nearly the same.
    pub(crate) const LEAST_GAP: f64 = 0.5;
    /// A level merges one in so many of the communities that could merge, or it repeats the one below.
    pub(crate) const LINKED_PER_MERGER: usize = 4;
    /// And one in so many of all, so that a few small components do not make a level for everyone.
    pub(crate) const ALL_PER_MERGER: usize = 10;
    /// No part keeps more thirds of its parent, so that even a clique or a star is soon small enough.
    pub(crate) const MOST_THIRDS_KEPT: usize = 2;
}

/// Overlap by significance.
pub(super) mod overlap {
    /// One link is an acquaintance, however unlikely.
    pub(crate) const FEWEST_LINKS: usize = 2;
    /// Lets a tie fall the same way in any unit of weight.
    pub(crate) const NUDGE: f64 = 1.0 + 1e-9;
    /// A community is a node's second home if it gets this share of the link to home,
    pub(crate) const SECOND_HOME_OF_HOME: f64 = 0.5;
    /// and this share of all the other links.
    pub(crate) const SECOND_HOME_OF_AWAY: f64 = 0.75;
    /// The tail loses its precision beyond, and a link so light beside the others means nothing.
    pub(crate) const MOST_TRIALS: f64 = 1e10;
    /// The share of its link to home that a guest must have to its host. A well-linked node has a few significant links to many communities.
    pub(crate) const LEAST_SHARE: f64 = 1.0 / 3.0;
}

/// Following a changing graph.
pub(crate) mod tracker {
    /// Once so many times the graph's volume has come or gone, counted at the edges and again at the nodes, all
    /// is measured afresh. That clears the rounding of the running sums, and keeps the unit and auto's contrast
    /// in step with the weights.
    pub(crate) const MOST_CHURN: f64 = 1.0;
    /// Two factors that differ by a smaller share are the same but for rounding, even that of an `f32`.
    pub(crate) const SAME_FACTOR: f64 = 1e-6;
    /// What many additions and subtractions can leave on an edge, as a share of the heaviest weight that it has
    /// held. That weight is not recorded, so the graph's heaviest stands in for it.
    pub(crate) const SUM_ROUNDING: f64 = 1e-13;
    /// A difference of more than this share of the weight that is subtracted is never taken for rounding.
    pub(crate) const MOST_ROUNDING: f64 = 1e-3;
    /// Every move gains, so the game ends by itself. This only guards against sums that weights many
    /// orders of magnitude apart have rounded into nonsense.
    pub(crate) const MOST_MOVES_PER_NODE: usize = 1000;
    /// The share of a community's volume, or of the graph's, that may change between its reviews. It
    /// shifts a rate by 0.4 bits at most.
    pub(crate) const CHURN_PER_REVIEW: f64 = 0.25;
    /// With auto, communities merge at the resolution of the rung, but split or lose nodes only at a resolution
    /// so many times lower. Many of a rung's communities have only just formed, and would otherwise come apart
    /// and merge by turns. That slack also lets so many times more of a community change between its reviews.
    pub(crate) const SLACK_OF_AUTO: f64 = 2.0;
    /// A tracker that chooses its own scale does so when its graph has grown by this factor. All those choices
    /// together cost five times the last.
    pub(crate) const GROWTH_PER_CHOICE: f64 = 1.25;
    /// A round on so many links takes about a millisecond.
    pub(crate) const MOST_WORK: usize = 8192;
    /// Looking at so many places costs as much as a link.
    pub(crate) const PLACES_PER_LINK: usize = 128;
    /// Each edit pays for this many links of a rival.
    pub(crate) const WORK_PER_EDIT: usize = 16;
    /// A rival that saves a smaller share of the entropy is not worth unsettling the communities for.
    pub(crate) const LEAST_GAIN: f64 = 0.01;
}
