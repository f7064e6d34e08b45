//! Most constants of the game and of the modes, each with its reason. A few stand beside their step.
//!
//! *Work* is counted in links, and each player's turn counts as a few links more. No constant
//! depends on the number of threads or on a clock. In this file, ρ is the entropy's resolution and
//! γ is modularity's resolution.

use std::ops::RangeInclusive;

use super::moving::{Order, Pace};

// Local moving.

/// The pace of the first pass on a large graph. Once a sweep saves under a fiftieth of a bit, the
/// remaining gains are cheaper to find after aggregation. Local moving has nearly always died down
/// by the eighth sweep.
pub(crate) const BRISK: Pace =
    Pace { most_sweeps: 8, least_gain: 0.02, order: Order::Ascending, may_draft: true };
/// The pace of the first pass on a small graph, where haste would save only milliseconds.
pub(crate) const CAREFUL: Pace = Pace { least_gain: 0.005, may_draft: false, ..BRISK };
/// The pace for making rival partitions in the fine search. The order is shuffled so that the
/// rivals differ from each other.
pub(crate) const THOROUGH: Pace = Pace { least_gain: 0.0, order: Order::Shuffled, ..CAREFUL };
/// The pace for modularity, and for the steps of a ladder or an exact count. It does not stop at a
/// small gain: modularity's gains are not bits, and even a small one decides where a whole
/// coalition goes.
pub(crate) const STEADY: Pace = Pace { least_gain: 0.0, ..CAREFUL };
/// When more than this share of the graph has changed, nearly every player is affected, so it does
/// not pay to find out which players are.
pub(crate) const WIDESPREAD: f64 = 0.25;

/// A player with this many links is tested for contentment (see `moving::pruning`) only if its home
/// keeps more than the returned share of its volume inside. In a looser home the test would seldom
/// succeed, except for a player with few links, whose own share can be far from its home's.
pub(crate) const fn least_knit_to_check(links: usize) -> f64 {
    if links < 24 { 0.0 } else { 0.8 }
}

// Batches.

/// The number of lanes in a batch, and so the most threads that can share the batch.
pub(crate) const LANES: usize = 16;
/// A strided batch takes one in this many players of a stretch, so that players with consecutive
/// numbers seldom choose at the same time.
pub(crate) const STRIDE: usize = 8;
/// The least work in a batch. A smaller batch would not repay synchronising the threads.
pub(crate) const BATCH_WORK: usize = 8192;
/// The number of batches in a sweep of all players. With fewer batches, players would choose from a
/// staler state. With more, the threads would synchronise too often.
pub(crate) const BATCHES: RangeInclusive<usize> = 16..=128;
/// The paper mode cuts a sweep into about this many batches, provided that each then has at least
/// [`PAPER_BATCH_WORK`]. The paper mode's results are promised to the byte, so neither constant may
/// change.
pub(crate) const PAPER_BATCHES: usize = 512;
pub(crate) const PAPER_BATCH_WORK: usize = 1024;
/// If a subtraction leaves less than this share of a link's weight, the rest is a rounding error
/// and counts as 0.
pub(crate) const RESIDUE: f64 = 1e-13;

// The multi-level game.

/// A graph of up to this many linked pairs takes only milliseconds, so haste would save little.
pub(crate) const MOST_PAIRS_TO_TAKE_CARE: usize = 100_000;
/// Returns the pace of the first pass on a graph of this many linked pairs, and the *warm-up*: the
/// multiples of the resolution at which the first sweeps play.
///
/// A high resolution keeps communities small until they are pure. That matters because a community
/// that swallowed its neighbour early would keep it for good. A large graph has one warm-up sweep
/// fewer, which costs about 0.1% of the entropy.
pub(crate) fn first_pass(pairs: usize) -> (Pace, &'static [f64]) {
    if pairs <= MOST_PAIRS_TO_TAKE_CARE {
        (CAREFUL, &[32.0, 8.0, 2.0])
    } else {
        (BRISK, &[16.0, 2.0])
    }
}
/// A draft gets a second sweep, and a level is aggregated, only if its gain so far is above this
/// factor times the pace's `least_gain`. Either step gains several times less than the step before
/// it.
pub(crate) const GAIN_FOR_ANOTHER_STEP: f64 = 10.0;
/// A move in a draft must gain this much for each unit of the player's degree, so that rounding
/// does not break ties.
pub(crate) const DRAFT_TOLERANCE: f64 = 1e-3;

// Settling.

/// While settling, a player measures its margin up to this share of the worth that it adds to its
/// home. A larger share would spare turns later, but would read more accounts now.
pub(crate) const MARGIN: f64 = 0.25;
/// If a community's churn (see `moving::margins`) is at most this share of its volume, a small cost
/// is charged to the margins of all exposed players. That is cheaper than finding the community's
/// neighbours.
pub(crate) const SLIGHT_DRIFT: f64 = 0.02;
/// How many times settling may look at a player before it becomes stricter. The constant part is
/// about a second's work. The part per player is several times what any graph needs, unless its
/// communities *creep*: shift along a chain, for a tiny gain at each step.
pub(crate) const fn settling_budget(players: usize) -> usize {
    players.saturating_mul(64).saturating_add(30_000_000)
}
/// Listing the players that are due reads one bit for each player. So many bits cost the budget as
/// much as one look at a player, whatever the machine's word size.
pub(crate) const PLAYERS_LISTED_PER_LOOK: usize = 64;
/// Once the budget is spent, each further pass over the players multiplies the gain that a move
/// needs by this factor. A dozen such passes end any creep.
pub(crate) const STRICTER: f64 = 8.0;
/// If the user's starting partition has not settled after this many sweeps, a fresh first pass
/// competes with it. Such a start has little worth keeping, and may take very long to settle.
pub(crate) const MOST_SWEEPS_FROM_A_START: usize = 200;

// Rivals.

/// The total work of the *free rounds*, which are the rounds of refinement that are played besides
/// those that the effort buys. This much work takes some milliseconds.
pub(crate) const FREE_WORK: usize = 125_000;
/// Applications often run many graphs of up to this many nodes in a loop. So at effort 0, the lower
/// cap of [`FREE_ROUNDS`] applies to such graphs.
pub(crate) const MOST_NODES_IN_A_HURRY: usize = 100;
/// The two caps on the number of free rounds. The lower cap is for the graphs of
/// [`MOST_NODES_IN_A_HURRY`], and gives an entropy within about 0.1% of what the upper cap gives.
/// Beyond the upper cap, a small graph has nothing left to find.
pub(crate) const FREE_ROUNDS: RangeInclusive<usize> = 6..=100;
/// A starting partition is good, and gets no free rounds, if settling and merging it gain at most
/// this share of the resulting worth.
pub(crate) const GOOD_START: f64 = 0.1;
/// A rival that is grown afresh draws one of these multiples of the resolution for its warm-up.
/// They lie far apart, so that the rivals differ.
pub(crate) const OTHER_WARM_UPS: [f64; 6] = [0.25, 0.5, 1.0, 4.0, 16.0, 64.0];
/// Refinement recurses only while aggregation leaves less than this share of the players. A level
/// that shrinks less does not repay another refinement.
pub(crate) const MOST_KEPT: f64 = 0.9;
/// A community that keeps this share of its volume inside is hardly ever worth dissolving.
pub(crate) const STRONG: f64 = 0.7;
/// Up to this many players, all partitions are tried. The work triples with each further one.
pub(crate) const MOST_PLAYERS_TO_EXHAUST: usize = 10;

// Foes.

/// What a unit of weight between foes in one community costs under the entropy. It is as much as a
/// unit between friends earns in a community that has a quarter of the graph's volume. A higher
/// cost would let a few wrong signs tear up large communities.
pub(crate) const REPULSION_IN_BITS: f64 = 2.0;

/// The search on modularity.
pub(crate) mod modularity {
    /// The first groups count as pure if the nodes' last moves add at most this share of the
    /// modularity. Where they add more, a first pass can end 3% below what refinement reaches.
    pub(crate) const MOST_GAIN_IF_PURE: f64 = 0.05;
    /// Dissolving runs on one thread, and hardly ever succeeds for a community of more players than
    /// this. Such a community is still tried on a coarser level, where its parts are the players.
    pub(crate) const MOST_PLAYERS_TO_DISSOLVE: usize = 1000;
    /// The rounds of refinement for impure groups, in a graph whose sweep takes this much `work`. The
    /// first round gains the most. The others guard against a poor local maximum, and are played only
    /// as far as they take some tens of milliseconds.
    pub(crate) fn rounds_if_impure(work: usize) -> usize {
        (1_000_000 / work.max(1)).clamp(1, 4)
    }
}

/// The ladder of scales.
pub(crate) mod ladder {
    use super::{MOST_PAIRS_TO_TAKE_CARE, Pace, STEADY};

    /// The pace of the moves on modularity in a graph of this many linked pairs. In a large graph,
    /// a sweep that adds under 0.01 is the last: those after it would add a few thousandths in all.
    pub(crate) fn pace(pairs: usize) -> Pace {
        if pairs <= MOST_PAIRS_TO_TAKE_CARE { STEADY } else { Pace { least_gain: 0.01, ..STEADY } }
    }
    /// The values of γ at which `scales::groups` looks for the borders of sparse communities, one
    /// after the other. The first value keeps many large communities apart. But if there are only
    /// two or three, it cuts them into parts that are as impure as the groups, so a lower value
    /// follows.
    pub(crate) const BORDER_GAMMAS: [f64; 2] = [1.0, 0.7];
    /// How many times to go through [`BORDER_GAMMAS`] in a graph with foes. Two small groups have
    /// hardly any foes between them, so the foes tell more each time that the communities have
    /// grown purer.
    pub(crate) const BORDER_ROUNDS_WITH_FOES: usize = 2;
    /// Groups count as loose only if more than this share of their edges lead outside. The
    /// groups of a road network keep most of their edges inside, and are pure although chance could
    /// explain them.
    pub(crate) const LOOSE_CUT: f64 = 0.5;
    /// A graph of up to this many nodes always grows its groups a second time. In so small a graph,
    /// one node that the warm-up has misplaced can decide between two rungs, and the second game
    /// costs little.
    pub(crate) const MOST_NODES_TO_REGROW: usize = 1000;
    /// The ρ at which the entropy makes the pieces. At ρ = 1, the entropy cuts up a clique that has
    /// over a third of the volume, and modularity would mend that clique only after merging all the
    /// small cliques. At ρ = ¼, one sparse community can swallow the next.
    pub(crate) const RHO_OF_PIECES: f64 = 0.5;
    /// Above γ = 1, the gap between two successive values of γ widens by half an octave each time γ
    /// has risen by this many half octaves. (An octave is a factor of 2.) The rungs at a high γ
    /// have the most communities, and they differ little in their figures.
    pub(crate) const HALF_OCTAVES_PER_WIDENING: u32 = 4;
    /// The highest γ of a ladder that has this many pieces: min(pieces, 4 · √pieces).
    ///
    /// At a γ above the number of pieces, two pieces of the mean volume cannot merge, however well
    /// they are linked. Where the pieces are many, few merge until γ is far lower still, and each
    /// rung on the way would cost a pass over nearly all of them.
    pub(crate) fn highest_gamma(pieces: usize) -> f64 {
        pieces.min(4 * pieces.isqrt()) as f64
    }
    /// A ladder keeps the network of its pieces only up to this many links. A larger one would raise
    /// the peak of memory by a quarter, so it is made again when it is needed.
    pub(crate) const MOST_LINKS_TO_KEEP: usize = 1 << 23;
    /// Each rung costs a pass over the links between the communities below it, and where many edges
    /// lead far away those links hardly grow fewer. So a large graph's rungs lie an octave of γ
    /// apart for each such share of its links that is left. That bounds the ladder's cost.
    pub(crate) const HEAVY_SHARE: f64 = 0.125;
    /// While more than [`HEAVY_SHARE`] is left, a step makes a rung only if it merges more than this
    /// share of the communities. The next step makes those few mergers too.
    pub(crate) const FEWEST_MERGERS_IF_HEAVY: f64 = 0.02;
    /// A community's *likeness* to its parent is (its nodes / the parent's nodes), raised to this
    /// power.
    pub(crate) const LIKENESS_POWER: usize = 4;
    /// The highest ρ that a result reports. Above this ρ, a small community's high rate would draw
    /// nodes out of a large community to which they have more links.
    pub(crate) const HIGHEST_RHO: f64 = 0.25;
    /// Communities that exist already, in a start or in a tracker, merge at the resolution of the
    /// chosen rung, but they split only at that resolution divided by this factor. Many of a rung's
    /// communities have only just formed, and would otherwise come apart and merge by turns. A
    /// tracker also multiplies the change that it allows between two reviews by this factor.
    pub(crate) const HYSTERESIS: f64 = 2.0;
    /// Communities that stay apart down to this resolution might as well have no link between them.
    pub(crate) const LOWEST_RESOLUTION: f64 = 1.0 / (1 << 20) as f64;
}

/// The rule that chooses a rung.
pub(crate) mod rule {
    /// Each weight is capped at this many times the 99th percentile of the weights.
    pub(crate) const HEAVIEST: f64 = 10.0;
    /// The share of the weights' common floor that is subtracted from them. The remainder keeps
    /// every weight above 0, and keeps small differences within a clique from looking large.
    pub(crate) const FLOOR_REMOVED: f64 = 0.97;
    /// Only a rung with this share of the highest modularity counts. A giant beside some crumbs
    /// lasts long and holds nearly all the weight, but it has far less.
    pub(crate) const LEAST_MODULARITY: f64 = 0.7;
    /// A rung is *cliques* if its mean density is at least this. A few nodes that belong to several
    /// cliques keep it just below 1. Planted graphs come out the same from 0.95 to 0.98, and the
    /// highest of those is the safest, since uneven weights make loose groups look denser.
    pub(crate) const CLIQUE_DENSITY: f64 = 0.98;
    /// Cliques must also last for more than this many octaves, which the pairs and triangles that can
    /// be cut out of any graph do not.
    pub(crate) const CLIQUE_LIFETIME: f64 = 2.0;
    /// A rung that is not cliques beats modularity's own only if its lifetime times its coverage is
    /// above this. Planted graphs come out the same from 2.75 to 3.75.
    pub(crate) const FIRM_LIFETIME: f64 = 3.25;
    /// The share of the highest modularity that a finer rung with more evidence needs, if it lasts
    /// so many `times` as long as the rung that it replaces. Joining unrelated communities raises
    /// modularity by little. It raises it by more if they overlap, but such unions hardly last.
    pub(crate) fn nearly_highest(times: f64) -> f64 {
        if times > 2.0 { 0.9 } else { 0.95 }
    }
    /// A rung whose typical size is at most this many octaves below the best rung's is chosen in its
    /// place. The figures are means, so they hardly notice when a rare community is swallowed.
    pub(crate) const SAME_SCALE: f64 = 0.1;
    /// Communities beat chance if saving > (1 + `DOUBT` · mixing) · cost. The threshold grows with
    /// the mixing, because communities that keep few edges inside can pick the heaviest edges. In a
    /// random graph, such communities save up to 1.3 times their cost.
    pub(crate) const DOUBT: f64 = 0.5;
}

/// An exact count.
pub(crate) mod count {
    /// An exact count starts from no rung below this γ. There, one community swallows all but a few
    /// stray nodes, and the strays would make up the count.
    pub(crate) const LOWEST_GAMMA: f64 = 0.5;
    /// How many of the mergers that are still `needed` among so many `players` one round makes. Each
    /// merger changes the cost of the others, so a round makes only a third of them. But mergers of
    /// one player in sixteen seldom touch each other, and each round costs a quotient.
    pub(crate) fn mergers_in_a_round(needed: usize, players: usize) -> usize {
        needed.div_ceil(3).max(needed.min(players / 16))
    }
    /// To meet the size limits, nodes are moved in one pass for each of these shares. A node may
    /// move if its link to the new community weighs at least that share of its link to home. So the
    /// nodes that lose the least move first.
    pub(crate) const LEAST_SHARES: [f64; 4] = [0.75, 0.5, 0.25, 0.0];
    /// The most turns that a node gets in one pass. Without a limit, a hub that cannot move would
    /// take another turn after each neighbour's move.
    pub(crate) const MOST_TURNS: u8 = 4;
}

/// The levels of a hierarchy.
pub(crate) mod levels {
    /// The hierarchy of auto or of an exact count has at most this many levels, including the
    /// chosen partition.
    pub(crate) const MOST_LEVELS: usize = 5;
    /// The typical sizes of any two such levels differ by at least this many octaves, so that no two
    /// are nearly the same.
    pub(crate) const LEAST_GAP: f64 = 0.5;
    /// How many times each of those levels is picked. Further rounds seldom change a pick.
    pub(crate) const PICKING_ROUNDS: usize = 4;
    /// A level of an encoding tree must lower the number of communities by at least (the
    /// communities that have a neighbour / this number). Otherwise it nearly repeats the level
    /// below.
    pub(crate) const LINKED_PER_MERGER: usize = 4;
    /// A level must also lower the number of communities by at least min(n / this number, √n) for n
    /// communities, so that mergers in a few small components do not make a level for the whole
    /// graph.
    pub(crate) const ALL_PER_MERGER: usize = 10;
    /// When a community above the leaf size is divided, each part has at most this many thirds of
    /// the community's size, or the leaf size if that is more. So even a clique or a star is soon
    /// small enough.
    pub(crate) const MOST_THIRDS_KEPT: u64 = 2;
    /// Leaves of one parent merge, if they fit the leaf size, where they have this share of the edges
    /// that chance would put between them within the parent. With fewer, they are hardly related.
    pub(crate) const PACKING_GAMMA: f64 = 0.1;
}

/// Updating a hierarchy. The gains are shares of the weight of a player's links.
pub(crate) mod update {
    /// What a move must gain where the graph has grown: that of a newcomer's neighbour, or of a whole
    /// leaf between two communities that have changed anyway.
    pub(crate) const CLEAR_GAIN: f64 = 0.15;
    /// What any other old node must gain. A fresh hierarchy has hardly any such node.
    pub(crate) const GLARING_GAIN: f64 = 2.0 / 3.0;
    /// A group of newcomers is a topic if it keeps more than this share of its volume inside.
    pub(crate) const TOPIC_SHARE: f64 = 0.5;
    /// A community has come apart if its parts have less than this share of the edges that chance
    /// would put between them. It is below 1, so that parts do not merge and split by turns.
    pub(crate) const APART_GAMMA: f64 = 0.5;
    /// No part may have more than this share of the community's volume. Even a fresh community often
    /// has a loosely tied piece at its rim.
    pub(crate) const LARGEST_PART: f64 = 2.0 / 3.0;
}

/// Overlap by significance.
pub(crate) mod overlap {
    /// A guest needs at least this many links to its host community. A single link is never enough,
    /// however improbable it is.
    pub(crate) const FEWEST_LINKS: usize = 2;
    /// A factor just above 1 that absorbs rounding errors, so that a tie falls the same way in any
    /// unit of weight.
    pub(crate) const NUDGE: f64 = 1.0 + 1e-9;
    /// A community is a node's *second home* if the node's link to it weighs at least this share of
    /// the node's link to home, and [`SECOND_HOME_OF_AWAY`] is met too.
    pub(crate) const SECOND_HOME_OF_HOME: f64 = 0.5;
    /// The node's second homes must also get at least this share of the weight of its links that
    /// leave home.
    pub(crate) const SECOND_HOME_OF_AWAY: f64 = 0.75;
    /// Several communities count together towards that share only if the node's link to each weighs
    /// at most this many times as much as a mean member's. A heavier link is a hub's.
    pub(crate) const MOST_OF_A_MEMBER: f64 = 2.0;
    /// With more trials than this, the links count as not significant. The binomial tail would lose
    /// its precision, and links that are so light beside the node's other links mean nothing.
    pub(crate) const MOST_TRIALS: f64 = 1e10;
    /// A guest's link to its host community must weigh at least this share of its link to home.
    /// Otherwise a node with many links would join many communities, each for a few significant
    /// links.
    pub(crate) const LEAST_SHARE: f64 = 1.0 / 3.0;
}

/// Following a changing graph.
pub(crate) mod tracker {
    /// A tracker recomputes all its sums once the weight that has come or gone, counted at the
    /// edges and again at the nodes, reaches this many times the graph's volume. That clears the
    /// rounding errors of the running sums, and renews the unit of weight and auto's cap and floor.
    pub(crate) const MOST_CHURN: f64 = 1.0;
    /// A batch counts as multiplying all weights by one factor if the edges' factors differ by at
    /// most this share. That covers rounding errors, even those of an `f32`.
    pub(crate) const SAME_FACTOR: f64 = 1e-6;
    /// The rounding error that many additions and subtractions can leave on an edge, as a share of
    /// the heaviest weight that the edge has held. That weight is not recorded, so the graph's
    /// heaviest weight stands in for it.
    pub(crate) const SUM_ROUNDING: f64 = 1e-13;
    /// What a subtraction leaves on an edge is never taken for a rounding error if it is more than
    /// this share of the weight that was subtracted.
    pub(crate) const MOST_ROUNDING: f64 = 1e-3;
    /// Every move gains, so the game ends by itself. This limit only guards against sums that
    /// rounding has made meaningless, as it can when weights lie many orders of magnitude apart.
    pub(crate) const MOST_MOVES_PER_NODE: usize = 1000;
    /// The share of a community's volume, or of the graph's volume, that may change between two
    /// reviews of the community. (A *review* tries to split or merge it.) Such a change shifts a
    /// rate by 0.4 bits at most.
    pub(crate) const CHURN_PER_REVIEW: f64 = 0.25;
    /// A tracker that is still choosing its scale, or that holds a typical size, chooses afresh each
    /// time its graph has grown by this factor. All those runs together cost five times as much as
    /// the last run.
    pub(crate) const GROWTH_PER_CHOICE: f64 = 1.25;
    /// A tracker makes rival partitions only for a graph of up to this many links, where one round
    /// of refinement takes about a millisecond.
    pub(crate) const MOST_WORK: usize = 8192;
    /// In the cost of a rival, this many places for nodes, whether used or vacant, count as one
    /// link.
    pub(crate) const PLACES_PER_LINK: usize = 128;
    /// Each edit earns this much credit, in links. A tracker makes a rival once the credit covers
    /// its graph.
    pub(crate) const WORK_PER_EDIT: usize = 16;
    /// A rival replaces the tracker's communities only if it lowers the entropy, or raises the
    /// modularity, by this share. A smaller gain is not worth the upheaval.
    pub(crate) const LEAST_GAIN: f64 = 0.01;
}
