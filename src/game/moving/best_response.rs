//! One player's best response: stay, transfer or leave, whichever has the largest Δ_T.

use super::pruning::{self, LinkTest};
use crate::entropy::{Ledger, Transfer};
use crate::game::board::Position;
use crate::game::gains::Gains;
use crate::network::{Label, Node, Player, Sum, Tally};

/// The strategies open to a player.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Strategies {
    /// As published.
    StayOrTransfer,
    /// A player may also leave to be alone.
    All,
    /// A player must transfer if it can, even at a loss.
    TransferOnly,
}

pub(crate) struct Response {
    /// `None` to stay.
    pub(crate) transfer: Option<Transfer>,
    /// Whether the player would stay by a margin. See [`pruning::RATE_SLACK`].
    pub(super) is_content: bool,
}

#[inline(always)]
pub(crate) fn best_response(
    at: Position<'_>,
    strategies: Strategies,
    tally: &mut Tally,
) -> Response {
    let Some((turn, test)) = Turn::begin(at, strategies, tally) else {
        return Response { transfer: None, is_content: true };
    };
    let mut is_content = !test.passes(0.0);
    let adjacent = tally.sum_sifted(at.ledger.accounts().len());
    let candidates = adjacent.filter(|sum| test.passes(sum.weight)).inspect(|_| is_content = false);
    Response { transfer: turn.choose(candidates, at.ledger, strategies), is_content }
}

/// What a player knows before it looks at other communities' accounts.
#[derive(Clone, Copy)]
pub(super) struct Turn {
    pub(super) node: Node,
    pub(super) home: Label,
    player: Player,
    link_home: f64,
    /// At most what the player adds to the worth of its home.
    floor: f64,
}

impl Turn {
    /// Leaves the links that lead away from home in `tally`. `None` if even all of them together
    /// could not outbid home, which is how most turns end.
    #[inline(always)]
    pub(super) fn begin(
        at: Position<'_>,
        strategies: Strategies,
        tally: &mut Tally,
    ) -> Option<(Self, LinkTest)> {
        let Position { node, gains, links, labels, ledger } = at;
        let home = labels[node];
        let (link_home, link_away) = tally.sift(links, labels, home);
        let floor = match strategies {
            Strategies::TransferOnly => f64::NEG_INFINITY,
            _ => pruning::staying_at_least(gains, &ledger[home], link_home),
        };
        let test = LinkTest::new(gains, link_home, floor);
        let turn = Self { node, home, player: gains.player, link_home, floor };
        test.passes(link_away).then_some((turn, test))
    }

    /// Of two transfers, the one that adds more where it arrives has the larger Δ_T.
    #[inline(always)]
    pub(super) fn choose(
        &self,
        candidates: impl Iterator<Item = Sum>,
        ledger: &Ledger,
        strategies: Strategies,
    ) -> Option<Transfer> {
        let Self { player, floor, home, link_home, .. } = *self;
        let gains = Gains { objective: ledger.objective, player };
        let (mut best, mut best_joining, alone) = (None, floor, gains.alone());
        if strategies == Strategies::All && alone > floor {
            (best, best_joining) = (Some(Sum { label: Label::NONE, weight: 0.0 }), alone);
        }
        for candidate in candidates {
            let (account, link) = (&ledger[candidate.label], candidate.weight);
            if pruning::joining_may_exceed(gains, account, link, best_joining) {
                let joining = gains.joining(account, link);
                if joining > best_joining && ledger.allows(account.load + player.load) {
                    (best, best_joining) = (Some(candidate), joining);
                }
            }
        }
        let Sum { label: to, weight: link_to } = best?;
        let staying = match strategies {
            Strategies::TransferOnly => floor,
            _ if ledger[home].load == player.load => alone,
            _ => gains.staying(&ledger[home], link_home),
        };
        let transfer = Transfer { from: home, to, link_from: link_home, link_to };
        (Gains::transfer(staying, best_joining) > 0.0).then_some(transfer)
    }
}
