//! An optimisation: a player is skipped for as long as a bound proves that it would not move.
//!
//! A turn finds the player's *margin*: the amount by which staying beats every move. Each later
//! move of another player is *charged* to that margin, which means that the margin shrinks by the
//! most that the move could have cost. The player is *due* for another turn only when its margin is
//! used up.
//!
//! A move costs in two ways. Each neighbour of the moved player now has a link to the new community
//! instead of the old one. And the accounts of those two communities *drift*, which changes the
//! payoffs of every player in them or next to them.
//!
//! An *account* is a community's volume v and inner weight. Its *rate*, log₂(V / v) in a graph of
//! volume V, is what a player earns for each unit of weight that links it to the community. A
//! player's *home* is its own community, and its *foes* are its neighbours over negative edges.

use std::f64::consts::LOG2_E;
use std::sync::atomic::AtomicU32;
use std::sync::atomic::Ordering::Relaxed;

use fixedbitset::FixedBitSet;

use crate::entropy::{Entropy, at_least_zero};
use crate::game::board::{Board, Move};
use crate::game::objective::Objective;
use crate::game::tuning::{SLIGHT_DRIFT, WIDESPREAD};
use crate::machine::{grow, log2, log2_1p_at_most, map_parts, prefetch, zeroed_atomics};
use crate::network::{Csr, Label, Node};

/// Which accounts a player's margin depends on.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Exposure {
    /// The margin depends only on the home's account, because staying would win even if all the
    /// player's other links led to one community of the best rate. A neighbour's move can end that.
    Sheltered = 0,
    /// The margin also depends on the accounts of the adjacent communities.
    Exposed = 1,
}

pub(crate) struct Margins {
    entropy: Entropy,
    /// Each player's margin as the bits of an `f32`, whose lowest bit is replaced by the
    /// [`Exposure`]. The entries are atomic only so that all threads can write to one list.
    margins: Vec<AtomicU32>,
    due: FixedBitSet,
    /// For each community, an upper bound on how much has come or gone since its drift was last
    /// charged: (the inner weight moved) + log₂(e) · (the volume moved). [`drift_cost`] explains the factor.
    drift: Vec<f64>,
    /// Each player's *reach*: the larger of its degree and the weight of its links and loops, which
    /// differ if the graph is directed or a part of another. It is rounded up to the next `f32`.
    reaches: Vec<f32>,
}

impl Margins {
    /// Margins for `count` players. Every player must take a turn before any move is charged.
    pub(crate) fn new(count: usize, entropy: Entropy) -> Self {
        let margins = zeroed_atomics(count);
        let due = FixedBitSet::with_capacity(count);
        Self { entropy, margins, due, drift: Vec::new(), reaches: Vec::new() }
    }

    #[inline(always)]
    pub(super) fn set(&self, node: Node, margin: f64, exposure: Exposure) {
        // The cast to `f32` may round up. Taking the next lower `f32` keeps the stored margin a
        // lower bound.
        let bits = (at_least_zero(margin) as f32).to_bits().saturating_sub(1);
        self.margins[node].store(bits & !1 | exposure as u32, Relaxed);
    }

    #[inline(always)]
    fn exposure(&self, node: Node) -> Exposure {
        [Exposure::Sheltered, Exposure::Exposed][self.margins[node].load(Relaxed) as usize & 1]
    }

    /// Subtracts `cost` from the player's margin, and returns whether the margin is used up.
    #[inline(always)]
    fn charge(&self, node: Node, cost: f64, exposure: Exposure) -> bool {
        let left = f64::from(f32::from_bits(self.margins[node].load(Relaxed) & !1)) - cost;
        self.set(node, left, exposure);
        left < 0.0
    }

    /// Returns the players that are due, in ascending order, and empties that set. The caller must
    /// give each of them a turn.
    pub(crate) fn take_due(&mut self) -> Vec<Node> {
        let players = self.due.ones().map(Node::new).collect();
        self.due.clear();
        players
    }

    /// Charges the neighbours of each moved player for the link that now leads to another
    /// community. The link is priced at the highest rates that the old and the new community can
    /// have had. All foes of a moved player become due. Also adds the moves to the drift.
    pub(crate) fn charge_moves(&mut self, board: &Board<&Csr>, moves: &[Move]) {
        let csr = *board.graph();
        let labels = board.labels();
        grow(&mut self.drift, board.label_bound());
        for &Move { node, from, to } in moves {
            let player = csr.player(node);
            let drift = csr.links(node).weight() + player.loops + LOG2_E * player.degree;
            [from, to].iter().for_each(|&label| self.drift[label] += drift);
        }
        // At a high resolution a rate can be negative, and then even a new link into a player's
        // home lowers its margin. `loss` is the most by which any rate can be below 0.
        let loss = at_least_zero(-self.entropy.rate(log2(csr.volume())));
        for (index, &Move { node, from, to }) in moves.iter().enumerate() {
            for later in moves.get(index + 2).map_or(&[][..], |ahead| csr.neighbours(ahead.node)) {
                prefetch(labels, later.index());
                prefetch(&self.margins, later.index());
            }
            let [rate_from, rate_to] = [from, to].map(|label| {
                let least_volume = board.ledger()[label].volume - self.drift[label];
                self.entropy.best_rate(least_volume.max(csr.player(node).degree))
            });
            csr.links(node).for_each(|neighbour, weight| {
                let home = labels[neighbour];
                // A neighbour in the old community loses a link to its home. Any neighbour outside
                // the new community gains a link that draws it away.
                let rate = f64::from(home == from) * rate_from + f64::from(home != to) * rate_to;
                let exposure =
                    if home == to { self.exposure(neighbour) } else { Exposure::Exposed };
                if self.charge(neighbour, weight * (rate + 2.0 * loss), exposure) {
                    self.due.insert(neighbour.index());
                }
            });
            for foe in csr.foes().map_or(&[][..], |foes| foes.neighbours(node)) {
                self.due.insert(foe.index());
            }
        }
    }

    /// Charges the drift of each community's account since the last call to the community's
    /// members, and to the exposed players next to the community.
    ///
    /// A community that has drifted far, or any one if only few have changed, is *traced*: those
    /// players are found by following its members' links. For the slight drift of the others, every
    /// exposed player in the graph pays one toll. If too much of the graph would have to be traced,
    /// every exposed player becomes due instead.
    pub(crate) fn charge_drift(&mut self, board: &Board<&Csr>) {
        let csr = *board.graph();
        let labels = board.labels();
        let ledger = board.ledger();
        let changed: Vec<Label> =
            Label::all(self.drift.len()).filter(|&label| self.drift[label] > 0.0).collect();
        if changed.is_empty() {
            return;
        }
        self.measure_reaches(csr);
        let share = |labels: &[Label]| {
            labels.iter().map(|&label| ledger[label].volume).sum::<f64>() / csr.volume()
        };
        let are_few = share(&changed) * (csr.link_count() as f64) < labels.len() as f64;
        let (traced, slight): (Vec<Label>, _) = changed.iter().partition(|&&label| {
            are_few || self.drift[label] > SLIGHT_DRIFT * ledger[label].volume
        });
        // What every exposed player is charged, for each unit of its reach, for the drift of the
        // communities that are not traced.
        let mut toll = slight
            .iter()
            .map(|&label| LOG2_E * self.drift[label] / (ledger[label].volume - self.drift[label]))
            .fold(0.0, f64::max);
        let mut is_traced = vec![false; self.drift.len()];
        if share(&traced) > WIDESPREAD {
            toll = f64::INFINITY;
        } else {
            traced.iter().for_each(|&label| is_traced[label] = true);
        }
        let charges = map_parts(&mut vec![(); csr.threads()], csr.node_jobs(), |(), nodes| {
            let mut charges = Vec::new();
            for node in nodes.filter(|&node| toll > 0.0 || is_traced[labels[node]]) {
                let home = labels[node];
                let reach = self.reaches[node].into();
                let exposure = self.exposure(node);
                let elsewhere = if exposure == Exposure::Exposed { toll * reach } else { 0.0 };
                let at_home = drift_cost(self.drift[home], ledger[home].volume - reach, reach);
                if self.charge(node, at_home + elsewhere, exposure) {
                    // The threads cannot mark a player as due, so an endless cost does that below.
                    charges.push((node, f64::INFINITY));
                }
                for &other in if is_traced[home] { csr.neighbours(node) } else { &[] } {
                    if labels[other] != home && self.exposure(other) == Exposure::Exposed {
                        charges.push((
                            other,
                            drift_cost(
                                self.drift[home],
                                ledger[home].volume,
                                self.reaches[other].into(),
                            ),
                        ));
                    }
                }
            }
            charges
        });
        for &(node, cost) in charges.iter().flatten() {
            if self.charge(node, cost, self.exposure(node)) {
                self.due.insert(node.index());
            }
        }
        self.drift.fill(0.0);
    }

    fn measure_reaches(&mut self, csr: &Csr) {
        let reach =
            |node| (csr.links(node).weight() + csr.player(node).loops).max(csr.player(node).degree);
        if self.reaches.is_empty() {
            self.reaches = csr.map_nodes(|node| (reach(node) as f32).next_up());
        }
    }
}

/// An upper bound on how much a community's `drift` can change a player's payoff from that
/// community. `volume` is the community's volume without the player.
///
/// The payoff is k · rate(v + d) − i · log(1 + d/v). Here d is the player's degree, k is the weight
/// of its loops and its links to the community, and v and i are the community's volume and inner
/// weight. The payoff changes by at most log(1 + d/v) for each unit of i, and by at most log
/// e · max(k, d) / (v + d) for each unit of v.
#[inline(always)]
fn drift_cost(drift: f64, volume: f64, reach: f64) -> f64 {
    match volume - drift {
        _ if drift == 0.0 => 0.0,
        least_volume if least_volume > 0.0 => drift * log2_1p_at_most(reach / least_volume),
        _ => f64::INFINITY,
    }
}
