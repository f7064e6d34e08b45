//! Makes the moves that a batch proposed, one after the other, each only if it still gains.

use fixedbitset::FixedBitSet;

use super::propose::Proposals;
use crate::entropy::Transfer;
use crate::game::board::{Board, Move};
use crate::game::objective::Objective;
use crate::game::rules::Rules;
use crate::game::tuning::RESIDUE;
use crate::network::{Adjacency, Csr, Label};

/// What a sweep did.
#[derive(Default)]
pub(crate) struct Outcome {
    pub(crate) moves: Vec<Move>,
    /// What those moves added to the total worth.
    pub(in crate::game) gain: f64,
}

impl Outcome {
    /// Makes the transfer if it gains.
    #[inline(always)]
    pub(super) fn commit(
        &mut self,
        board: &mut Board<impl Adjacency>,
        transfer: Transfer,
        rules: Rules<impl Objective>,
    ) -> Option<Move> {
        let (made, gain) = board.commit(transfer, rules)?;
        self.moves.push(made);
        self.gain += gain;
        Some(made)
    }
}

/// What the batch's moves so far have changed. Both sets are empty between batches.
pub(super) struct Changes {
    players: FixedBitSet,
    communities: FixedBitSet,
}

impl Changes {
    pub(super) fn new(board: &Board<&Csr>) -> Self {
        let [players, communities] =
            [board.labels().len(), board.label_bound()].map(FixedBitSet::with_capacity);
        Self { players, communities }
    }

    /// Commits a batch's `proposals`, whose players must ascend. Returns the number of moves.
    pub(super) fn commit(
        &mut self,
        board: &mut Board<&Csr>,
        proposals: &Proposals<Transfer>,
        rules: Rules<impl Objective>,
        outcome: &mut Outcome,
    ) -> usize {
        let first = outcome.moves.len();
        proposals.all().for_each(|&transfer| board.prefetch(transfer));
        for mut transfer in proposals.all().copied() {
            if self.communities[transfer.from.index()] | self.communities[transfer.to.index()] {
                self.refresh(board.graph(), &outcome.moves[first..], &mut transfer);
            }
            let is_still_linked = transfer.link_to > 0.0 || transfer.to == Label::NONE;
            if is_still_linked && let Some(made) = outcome.commit(board, transfer, rules) {
                self.players.insert(made.node.index());
                self.communities.insert(made.from.index());
                self.communities.grow_and_insert(made.to.index());
            }
        }
        for made in &outcome.moves[first..] {
            self.players.remove(made.node.index());
            self.communities.remove(made.from.index());
            self.communities.remove(made.to.index());
        }
        outcome.moves.len() - first
    }

    /// Corrects a transfer's links for the neighbours that are among the batch's `moves`.
    #[inline(always)]
    fn refresh(&self, csr: &Csr, moves: &[Move], transfer: &mut Transfer) {
        let Transfer { node, from, to, link_from, link_to } = transfer;
        csr.links(*node).for_each(|neighbour, weight| {
            if !self.players[neighbour.index()] {
                return;
            }
            let made = moves[moves.partition_point(|made| made.node < neighbour)];
            for (label, link) in [(*from, &mut *link_from), (*to, &mut *link_to)] {
                let change = i32::from(made.to == label) - i32::from(made.from == label);
                let corrected = *link + weight * f64::from(change);
                *link = if corrected > RESIDUE * *link { corrected } else { 0.0 };
            }
        });
    }
}
