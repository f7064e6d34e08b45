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
    pub(crate) gain: f64,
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

/// The players that have moved so far in this batch, and the communities that they have left or
/// joined. Both sets are empty between batches.
#[derive(Default)]
pub(super) struct Changes {
    players: Folded,
    communities: Folded,
}

/// A set of numbers, stored modulo [`Self::BITS`] so that it stays in the cache. It may therefore
/// report a number that was never inserted.
struct Folded(FixedBitSet);

impl Default for Folded {
    fn default() -> Self {
        Self(FixedBitSet::with_capacity(Self::BITS))
    }
}

impl Folded {
    const BITS: usize = 1 << 19;

    fn may_hold(&self, number: u32) -> bool {
        self.0[number as usize % Self::BITS]
    }

    fn set(&mut self, number: u32, is_held: bool) {
        self.0.set(number as usize % Self::BITS, is_held);
    }
}

impl Changes {
    fn mark(&mut self, made: Move, has_changed: bool) {
        self.players.set(made.node.0, has_changed);
        self.communities.set(made.from.0, has_changed);
        self.communities.set(made.to.0, has_changed);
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
        for lane in proposals.lanes() {
            lane.iter().for_each(|&transfer| board.prefetch(transfer));
            for mut transfer in lane.iter().copied() {
                if [transfer.from, transfer.to]
                    .iter()
                    .any(|label| self.communities.may_hold(label.0))
                {
                    self.refresh(board.graph(), &outcome.moves[first..], &mut transfer);
                }
                let is_still_linked = transfer.link_to > 0.0 || transfer.to == Label::NONE;
                if is_still_linked && let Some(made) = outcome.commit(board, transfer, rules) {
                    self.mark(made, true);
                }
            }
        }
        outcome.moves[first..].iter().for_each(|&made| self.mark(made, false));
        outcome.moves.len() - first
    }

    /// A transfer was proposed before the batch's `moves` were made. This corrects its `link_from`
    /// and `link_to` for the neighbours that have moved since.
    #[inline(always)]
    fn refresh(&self, csr: &Csr, moves: &[Move], transfer: &mut Transfer) {
        let Transfer { node, from, to, link_from, link_to } = transfer;
        csr.links(*node).for_each(|neighbour, weight| {
            let find = || moves.binary_search_by_key(&neighbour, |made| made.node).ok();
            let Some(index) = self.players.may_hold(neighbour.0).then(find).flatten() else {
                return;
            };
            let made = moves[index];
            for (label, link) in [(*from, &mut *link_from), (*to, &mut *link_to)] {
                let change = i32::from(made.to == label) - i32::from(made.from == label);
                let corrected = *link + weight * f64::from(change);
                *link = if corrected > RESIDUE * *link { corrected } else { 0.0 };
            }
        });
    }
}
