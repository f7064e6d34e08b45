//! The exact payoffs, with bounds that spare most of the work and never change a best response.

use super::best_response::{Payoffs, Response, best_response};
use super::repulsion::respond_among_foes;
use crate::entropy::Ledger;
use crate::game::board::{Board, Position};
use crate::game::gains::Gains;
use crate::game::objective::Objective;
use crate::game::rules::Rules;
use crate::game::tuning::least_knit_to_check;
use crate::network::{Adjacency, Label, Node, Sum, Tally};

impl Payoffs for Ledger {
    #[inline(always)]
    fn label_bound(&self) -> usize {
        self.accounts().len()
    }

    #[inline(always)]
    fn staying(&self, gains: Gains<impl Objective>, home: Label, link: f64) -> f64 {
        let is_alone = self[home].load == gains.player.load.into();
        if is_alone { gains.alone() } else { gains.staying(&self[home], link) }
    }

    #[inline(always)]
    fn joining(&self, gains: Gains<impl Objective>, other: Sum, to_beat: f64) -> f64 {
        let Gains { objective, player } = gains;
        let account = &self[other.label];
        let at_most =
            objective.joining_at_most(player, account.volume, account.inner, other.weight);
        if at_most <= to_beat {
            at_most
        } else if self.allows(self.load(other.label) + player.load) {
            gains.joining(account, other.weight)
        } else {
            to_beat
        }
    }
}

/// The [`best_response`] of a player on a board, with exact payoffs and with the cost of any foes.
#[inline(always)]
pub(crate) fn respond(
    board: &Board<impl Adjacency>,
    node: Node,
    rules: Rules<impl Objective>,
    tally: &mut Tally,
) -> Response {
    match board.graph().foes() {
        None => respond_among_friends(board, node, rules, tally),
        Some(foes) => respond_among_foes(board, foes, node, rules, tally),
    }
}

/// This function is never inlined, so that the variables of its callers' loops fit in the registers.
#[inline(never)]
fn respond_among_friends(
    board: &Board<impl Adjacency>,
    node: Node,
    rules: Rules<impl Objective>,
    tally: &mut Tally,
) -> Response {
    best_response(board.position(node), board.ledger(), rules, tally)
}

/// Returns a lower bound on the player's margin if the player is *content*: staying wins even if
/// all its links away from home led to one community with the best possible rate.
///
/// Most players of a well-knit community are content, and need not sum their links by community.
/// `None` means only that the player needs a full turn. In a graph with foes the result is always
/// `None`, since foes could drive out any player.
#[inline(always)]
pub(super) fn contentment(
    board: &Board<impl Adjacency>,
    node: Node,
    rules: Rules<impl Objective>,
) -> Option<f64> {
    let Position { player, links, labels, .. } = board.position(node);
    let home = &board.ledger()[labels[node]];
    let objective = rules.objective;
    if home.inner <= least_knit_to_check(links.neighbours.len()) * home.volume
        || board.graph().foes().is_some()
    {
        return None;
    }
    let (link_home, link_away) = links.weight_into_and_past(labels, labels[node]);
    let staying = objective.staying_at_least(player, home, link_home);
    let margin = staying - (link_away + player.loops) * objective.best_rate(player.degree);
    (margin >= rules.margin * staying.abs()).then_some(margin)
}
