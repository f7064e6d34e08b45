//! An optimisation: a player takes no turn while its last one still proves that it stays.
//!
//! A turn finds the *margin* by which home outbids every other strategy. Each later move is charged
//! against it, at the most that the move could have cost, and the player is *due* for another turn only
//! when the margin is used up. A move costs in two ways. It takes a link from one community to another
//! for each of its neighbours. And it makes two accounts *drift*, for everyone in or next to them.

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

/// Whether a margin rests on the accounts of other communities than home, or holds whatever they are.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Exposure {
    Sheltered = 0,
    Exposed = 1,
}

pub(crate) struct Margins {
    entropy: Entropy,
    /// Each player's margin as an `f32`, with its [`Exposure`] for the last bit. The atomics only let all
    /// threads write to one list.
    margins: Vec<AtomicU32>,
    due: FixedBitSet,
    /// For each community, what has come or gone since its drift was last charged: at least the inner
    /// weight, plus log e times the volume.
    churn: Vec<f64>,
    /// For each player, at least its degree, and at least its links and loops together.
    reaches: Vec<f32>,
}

impl Margins {
    /// Everyone must take a turn before any move is charged.
    pub(in crate::game) fn new(count: usize, entropy: Entropy) -> Self {
        let (margins, due) = (zeroed_atomics(count), FixedBitSet::with_capacity(count));
        Self { entropy, margins, due, churn: Vec::new(), reaches: Vec::new() }
    }

    #[inline(always)]
    pub(super) fn set(&self, node: Node, margin: f64, exposure: Exposure) {
        // One step down undoes the rounding.
        let bits = (at_least_zero(margin) as f32).to_bits().saturating_sub(1);
        self.margins[node].store(bits & !1 | exposure as u32, Relaxed);
    }

    #[inline(always)]
    fn exposure(&self, node: Node) -> Exposure {
        [Exposure::Sheltered, Exposure::Exposed][self.margins[node].load(Relaxed) as usize & 1]
    }

    /// Says whether the margin is used up.
    #[inline(always)]
    fn charge(&self, node: Node, cost: f64, exposure: Exposure) -> bool {
        let left = f64::from(f32::from_bits(self.margins[node].load(Relaxed) & !1)) - cost;
        self.set(node, left, exposure);
        left < 0.0
    }

    /// The players that are due, ascending. Each must then take its turn.
    pub(in crate::game) fn take_due(&mut self) -> Vec<Node> {
        let players = self.due.ones().map(Node::new).collect();
        self.due.clear();
        players
    }

    /// Charges each link that `moves` have taken along, at the highest rates of its two communities. The
    /// foes of a player that has moved are all due.
    pub(in crate::game) fn charge_moves(&mut self, board: &Board<&Csr>, moves: &[Move]) {
        let (csr, labels) = (*board.graph(), board.labels());
        grow(&mut self.churn, board.label_bound());
        for &Move { node, from, to } in moves {
            let player = csr.player(node);
            let churn = csr.links(node).weight() + player.loops + LOG2_E * player.degree;
            [from, to].iter().for_each(|&label| self.churn[label] += churn);
        }
        // At a high resolution a rate can be negative, and then even a new link to home costs.
        let loss = at_least_zero(-self.entropy.rate(log2(csr.volume())));
        for (index, &Move { node, from, to }) in moves.iter().enumerate() {
            for later in moves.get(index + 2).map_or(&[][..], |made| csr.neighbours(made.node)) {
                prefetch(labels, later.index());
                prefetch(&self.margins, later.index());
            }
            let [rate_from, rate_to] = [from, to].map(|label| {
                let least_volume = board.ledger()[label].volume - self.churn[label];
                self.entropy.best_rate(least_volume.max(csr.player(node).degree))
            });
            csr.links(node).for_each(|neighbour, weight| {
                let home = labels[neighbour];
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

    /// Charges the drift of each account since the last call: to its members, and to the exposed players
    /// next to it. Those are found by *tracing* its members' links, where that is cheaper than charging all.
    pub(in crate::game) fn charge_drift(&mut self, board: &Board<&Csr>) {
        let (csr, labels, ledger) = (*board.graph(), board.labels(), board.ledger());
        let changed: Vec<Label> =
            Label::all(self.churn.len()).filter(|&label| self.churn[label] > 0.0).collect();
        if changed.is_empty() {
            return;
        }
        self.measure_reaches(csr);
        let share = |labels: &[Label]| {
            labels.iter().map(|&label| ledger[label].volume).sum::<f64>() / csr.volume()
        };
        let are_few = share(&changed) * (csr.link_count() as f64) < labels.len() as f64;
        let (traced, slight): (Vec<Label>, _) = changed.iter().partition(|&&label| {
            are_few || self.churn[label] > SLIGHT_DRIFT * ledger[label].volume
        });
        // What any exposed player pays for each unit of its reach, on account of those that are not traced.
        let mut toll = slight
            .iter()
            .map(|&label| LOG2_E * self.churn[label] / (ledger[label].volume - self.churn[label]))
            .fold(0.0, f64::max);
        let mut is_traced = vec![false; self.churn.len()];
        if share(&traced) > WIDESPREAD {
            toll = f64::INFINITY;
        } else {
            traced.iter().for_each(|&label| is_traced[label] = true);
        }
        let charges = map_parts(&mut vec![(); csr.threads()], csr.node_jobs(), |(), nodes| {
            let mut charges = Vec::new();
            for node in nodes.filter(|&node| toll > 0.0 || is_traced[labels[node]]) {
                let (home, reach, exposure) =
                    (labels[node], self.reaches[node].into(), self.exposure(node));
                let elsewhere = if exposure == Exposure::Exposed { toll * reach } else { 0.0 };
                let at_home = drift_cost(self.churn[home], ledger[home].volume - reach, reach);
                if self.charge(node, at_home + elsewhere, exposure) {
                    charges.push((node, f64::INFINITY));
                }
                for &other in if is_traced[home] { csr.neighbours(node) } else { &[] } {
                    if labels[other] != home && self.exposure(other) == Exposure::Exposed {
                        charges.push((
                            other,
                            drift_cost(
                                self.churn[home],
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
        self.churn.fill(0.0);
    }

    fn measure_reaches(&mut self, csr: &Csr) {
        let reach =
            |node| (csr.links(node).weight() + csr.player(node).loops).max(csr.player(node).degree);
        if self.reaches.is_empty() {
            self.reaches = csr.map_nodes(|node| (reach(node) as f32).next_up());
        }
    }
}

/// At most what `churn` in a community can change its payoff to a player, beside whom it has so much `volume`.
///
/// The payoff is k · rate(v + d) − i · log(1 + d/v), for links and loops k. It changes by log(1 + d/v) at
/// most for each unit of i, and by log e · max(k, d) / (v + d) at most for each unit of v.
#[inline(always)]
fn drift_cost(churn: f64, volume: f64, reach: f64) -> f64 {
    match volume - churn {
        _ if churn == 0.0 => 0.0,
        least_volume if least_volume > 0.0 => churn * log2_1p_at_most(reach / least_volume),
        _ => f64::INFINITY,
    }
}
