//! One player's best response: stay, transfer or leave, whichever has the largest Δ_T.

use std::hint::select_unpredictable;

use crate::entropy::Transfer;
use crate::game::board::Position;
use crate::game::gains::Gains;
use crate::game::objective::Objective;
use crate::game::rules::{Rules, Strategies};
use crate::network::{Label, Slot, Sum, Tally};

/// A player's *payoff* from a community is the worth that the player adds to it. Payoffs are exact
/// if they come from a ledger, and estimates if they come from a draft.
pub(crate) trait Payoffs {
    /// One more than the highest label.
    fn label_bound(&self) -> usize;

    /// What the player adds to its `home`, to whose other members it has a `link` of this weight.
    fn staying(&self, gains: Gains<impl Objective>, home: Label, link: f64) -> f64;

    /// What the player would add to an `other` community. If the true payoff is at most `to_beat`,
    /// the result may be any figure from the true payoff up to `to_beat`. If the community has no
    /// room for the player, the result is at most `to_beat`.
    fn joining(&self, gains: Gains<impl Objective>, other: Sum, to_beat: f64) -> f64;
}

#[derive(Clone, Copy)]
pub(crate) struct Response {
    transfer: Transfer,
    /// If positive, the Δ_T of the best move. Otherwise the player stays, and this is an upper
    /// bound on the gain of any move.
    pub(crate) gain: f64,
}

impl Response {
    /// The best move, or `None` if the player stays.
    pub(crate) fn transfer(self) -> Option<Transfer> {
        (self.gain > 0.0).then_some(self.transfer)
    }
}

/// Finds the player's best move. Leaving home costs the same wherever the player goes, so the
/// community with the highest payoff has the largest Δ_T. A tie goes to the community that comes
/// first among the player's links.
#[inline(always)]
pub(crate) fn best_response(
    Position { node, player, links, labels }: Position<'_>,
    payoffs: &(impl Payoffs + ?Sized),
    rules: Rules<impl Objective>,
    tally: &mut Tally<impl Slot>,
) -> Response {
    let gains = Gains { objective: rules.objective, player };
    let from = labels[node];
    let link_from = tally.sum(links, labels, from, payoffs.label_bound());
    let staying = match rules.strategies {
        Strategies::TransferOnly => f64::MIN,
        _ => payoffs.staying(gains, from, link_from),
    };
    // `best` is the payoff to beat. It starts below the payoff of staying if the margin is wanted,
    // so that near misses are measured too.
    let mut best =
        if rules.margin > 0.0 { staying - rules.margin * staying.abs() } else { staying };
    let mut choice = Sum { label: Label::NONE, weight: 0.0 };
    if rules.strategies == Strategies::All {
        best = larger(best, gains.alone());
    }
    let best_rate = rules.objective.best_rate(player.degree);
    for other in tally.drain() {
        // Most links are too light to win even at the best rate, so their communities' accounts
        // need not be read.
        if (other.weight + player.loops) * best_rate > best {
            let joining = payoffs.joining(gains, other, larger(best, staying));
            choice = select_unpredictable(joining > best, other, choice);
            best = larger(best, joining);
        }
    }
    let transfer = Transfer { node, from, to: choice.label, link_from, link_to: choice.weight };
    Response { transfer, gain: gains.transfer(staying, best) }
}

/// Cheaper than `f64::max`, which must handle NaN.
#[inline(always)]
fn larger(a: f64, b: f64) -> f64 {
    if b > a { b } else { a }
}
