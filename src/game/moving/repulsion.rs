//! The payoffs of a player that has foes.

use super::best_response::{Payoffs, Response, best_response};
use crate::entropy::Ledger;
use crate::game::board::Board;
use crate::game::gains::Gains;
use crate::game::objective::Objective;
use crate::game::rules::Rules;
use crate::network::{Adjacency, Csr, Label, Node, Sum, Tally};

/// The payoffs of a ledger, less what the player's foes in each community cost.
struct Repelled<'a> {
    ledger: &'a Ledger,
    /// The weight of the player's foes in each community other than its home.
    foes: &'a Tally,
    home: Label,
    foes_at_home: f64,
}

impl Payoffs for Repelled<'_> {
    fn label_bound(&self) -> usize {
        self.ledger.label_bound()
    }

    fn staying(&self, gains: Gains<impl Objective>, home: Label, link: f64) -> f64 {
        self.ledger.staying(gains, home, link) - gains.objective.repulsion() * self.foes_at_home
    }

    fn joining(&self, gains: Gains<impl Objective>, other: Sum, to_beat: f64) -> f64 {
        let cost = gains.objective.repulsion() * self.foes.sum_of(other.label, self.home);
        let raised = to_beat + cost;
        let joining = self.ledger.joining(gains, other, raised);
        // If `joining` does not beat `raised`, the result must not beat `to_beat`. Subtracting the
        // cost again could round to just above `to_beat`, hence the `min`.
        if joining > raised { joining - cost } else { (joining - cost).min(to_beat) }
    }
}

/// The [`best_response`] of a player in a graph with these `foes`. The player still considers only
/// the communities of its friends, since it could add nothing to any other community.
#[cold]
pub(super) fn respond_among_foes(
    board: &Board<impl Adjacency>,
    foes: &Csr,
    node: Node,
    rules: Rules<impl Objective>,
    tally: &mut Tally,
) -> Response {
    let at = board.position(node);
    let ledger = board.ledger();
    let mut sums = tally.spare.take().unwrap_or_default();
    let home = at.labels[node];
    let foes_at_home = sums.sum(foes.links(node), at.labels, home, ledger.label_bound());
    let response =
        best_response(at, &Repelled { ledger, foes: &sums, home, foes_at_home }, rules, tally);
    sums.drain().for_each(drop);
    tally.spare = Some(sums);
    response
}
