//! What a tracker's past has left in it. With its state, this decides all that it will do.

use super::Tracker;
use super::review::RoundRobin;
use super::totals::Totals;
use crate::entropy::Account;
use crate::network::{Label, Load, Node, Unit};

pub(crate) struct History {
    pub(crate) unit: Unit,
    /// Both in the reverse order of their next use.
    pub(crate) vacant_places: Vec<Node>,
    pub(crate) vacant_labels: Vec<Label>,
    /// By label: the running volume, inner weight and churn, whose rounding decides ties.
    pub(crate) sums: Vec<[f64; 3]>,
    pub(crate) totals: Totals,
    pub(crate) round_robin: RoundRobin,
    pub(crate) credit: usize,
    pub(crate) peak: usize,
}

impl History {
    pub(crate) fn of<N>(
        Tracker { roster, game, round_robin, credit, peak, .. }: &Tracker<N>,
    ) -> Self {
        let sums = game.board.ledger().accounts().iter().zip(&game.churn);
        Self {
            unit: game.board.graph().unit(),
            vacant_places: roster.vacant.clone(),
            vacant_labels: game.board.ledger().vacant().to_vec(),
            sums: sums.map(|(account, &churn)| [account.volume, account.inner, churn]).collect(),
            totals: game.totals,
            round_robin: *round_robin,
            credit: *credit,
            peak: *peak,
        }
    }

    /// `tracker` must be fresh from the state that goes with this history.
    pub(crate) fn restore<N>(self, tracker: &mut Tracker<N>) {
        let game = &mut tracker.game;
        game.board.graph_mut().measure_in(self.unit);
        for (label, [volume, inner, churn]) in Label::all(self.sums.len()).zip(self.sums) {
            let load = game.board.ledger()[label].load;
            game.restore_account(label, Account::new(volume, inner, load));
            game.churn[label] = churn;
        }
        for label in self.vacant_labels {
            // The ledger lists a label as it falls vacant.
            game.board.set_account(label, Account::new(0.0, 0.0, Load::ONE_NODE));
            game.restore_account(label, Account::default());
        }
        game.totals = self.totals;
        tracker.roster.vacant = self.vacant_places;
        (tracker.round_robin, tracker.credit, tracker.peak) =
            (self.round_robin, self.credit, self.peak);
    }
}
